"""`recover=True` mends what has one plain mend, and without it the error says so."""

import io
import os
import random
import re

import musicxml40 as mx
import pytest
from lxml import etree

from scores import DOCTYPE, note, score, words
from support import CORPUS, needs_shared

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
SOUND = score(words("a"), prolog=DECLARATION + DOCTYPE)


def text(inner, **options):
    return score(words(inner), **options)


def encoded(xml):
    return xml.encode("utf-8", "surrogatepass")


# The damaged file, the sound one, the line, words of the error, and the number of mends
MENDS = {
    "bare-ampersand": (text("Air & Jig"), text("Air &amp; Jig"), 5, "'&'", 1),
    "ampersands": (text("R&B &&amp; &#; &"), text("R&amp;B &amp;&amp; &amp;#; &amp;"), 5, "'&'", 4),
    "in an attribute": (
        score('<sound segno="a&b"/>'),
        score('<sound segno="a&amp;b"/>'),
        5,
        "&",
        1,
    ),
    "undefined-entity": (text("a&nbsp;b", prolog=""), text("a\xa0b", prolog=""), 5, "&nbsp;", 1),
    "markup by entity": (text("&LT;&flat;"), text("&lt;♭"), 5, "&LT; is not defined", 2),
    "no entity of HTML": (text("Q&Ax; b"), text("Q&amp;Ax; b"), 5, "not defined", 1),
    "control-character": (text("la\v"), text("la"), 5, "U+000B", 1),
    "in CDATA": (text("<![CDATA[l\va]]>"), text("la"), 5, "XML does not allow", 1),
    "in an instruction": (score("<?a l\va?>"), score("<?a la?>"), 5, "XML does not allow", 1),
    "null": (text("l\0\0a\ufffe"), text("la"), 5, "U+0000", 2),
    "reference": (text("l&#11;&#x61;&#x110000;"), text("la"), 5, "U+000B", 2),
    "surrogate pair": (text("&#xD834;&#56606;"), text("𝄞"), 5, "U+D834", 1),
    "lone surrogate": (text("&#xD834;a"), text("a"), 5, "U+D834", 1),
    "capital X": (text("&#X61;"), text("a"), 5, "'&'", 1),
    "hyphens": (score("<!--a--b--->"), score("<!--a- -b- -->"), 5, "'--'", 1),
    "text-after-root": (SOUND + "\nwise><!--a-->", SOUND + "<!--a-->", 7, "after the root", 1),
    "an older end": (SOUND + "</part>\n</score-partwise>", SOUND, 6, "after the root", 1),
    "padding": (SOUND + "\0" * 99, SOUND, 6, "after the root", 1),
    "text before": (f"From: <a@b>\n{SOUND}", SOUND, 1, "From:", 1),
    "a second mark": (f"\ufeff\ufeff{SOUND}", SOUND, 1, "before the XML", 1),
    "text between": (SOUND.replace("\n<score", "\nx<score"), SOUND, 2, "'x'", 1),
    "late declaration": ("<!--a-->" + SOUND, SOUND.replace("?>", "?><!--a-->"), 1, "first", 1),
    "no version": (SOUND.replace('version="1.0" ', ""), SOUND, 1, "declaration is damaged", 1),
    "declaration in capitals": (SOUND.replace("?xml", "?XML"), SOUND, 1, "is damaged", 1),
    "declaration out of order": (
        SOUND.replace(" encoding", ' standalone="no"encoding'),
        SOUND.replace("?>", ' standalone="no"?>'),
        1,
        "declaration is damaged",
        1,
    ),
    "doctype-without-spaces": (
        SOUND.replace('C "', 'C"').replace('" "', '""'),
        SOUND,
        1,
        "spaces",
        1,
    ),
    "no space at all": (
        SOUND.replace("E score-partwise P", "Escore-partwiseP"),
        SOUND,
        1,
        "spaces",
        1,
    ),
    "lower case": (SOUND.replace("DOCTYPE", "doctype"), SOUND, 1, "a DOCTYPE has", 1),
    "cut-short": (
        score(note("<type>whole</type>")).partition("</type")[0] + "</type",
        score(note()),
        5,
        "the file is cut short",
        1,
    ),
    "cut in a value": (
        score(note("<staff>12</staff>")).partition("2</staff")[0],
        score(note()),
        5,
        "cut short",
        1,
    ),
}


@pytest.mark.parametrize("damaged, sound, line, said, count", MENDS.values(), ids=MENDS)
def test_each_mend(damaged, sound, line, said, count):
    data = encoded(damaged)
    for reader in (mx.read, lambda file: list(mx.iter_read(file, mx.Measure, problems=[]))):
        with pytest.raises(mx.ReadError, match=f"{re.escape(said)}.*; recover=True ") as caught:
            reader(io.BytesIO(data))
        assert caught.value.line == line and not re.search("xml[A-Z]|PCDATA", caught.value.cause)

    problems, streamed, expected = [], [], mx.from_xml(sound, strict=True)
    read = mx.from_xml(data, recover=True, problems=problems)
    assert mx.to_xml(read) == mx.to_xml(expected)
    assert [problem.line for problem in problems] == [line] * count
    measures = mx.iter_read(io.BytesIO(data), mx.Measure, recover=True, problems=streamed)
    assert list(measures) == expected.part[0].measure and streamed == problems
    with pytest.raises(mx.ValidationError):
        mx.from_xml(data, recover=True, strict=True)


def test_mends_do_not_depend_on_where_chunks_end():
    music = words("é & &nbsp;\ufffe\ud834\udd1e&#xD834;&#xDD1E;") + "\n<!-- & -->" + note("<x/>")
    data = encoded(score(f"<!--{' ' * 2**18}-->{music * 3}") + "x")
    start = data.index(b"-->")

    class Late(io.BytesIO):
        def read(self, size):
            return super().read(2 if self.tell() >= start else min(size, start - self.tell()))

    problems, again = [], []
    read = mx.from_xml(data, recover=True, problems=problems)
    assert read.part[0].measure[0].direction[2].direction_type[0].words[0].value == "é & \xa0𝄞𝄞"
    assert mx.read(Late(data), recover=True, problems=again) == read and again == problems


def test_lines_stay_as_they_are_in_the_file():
    problems = []
    mx.from_xml(
        "a\nb\n" + SOUND.replace("\n</measure>", "\n<x/></measure>"),
        recover=True,
        problems=problems,
    )
    assert [problem.line for problem in problems] == [1, 8]


@pytest.mark.parametrize(
    "xml, said",
    [
        (score("<note></rest>"), "mismatched tags: <note> of line 5 is closed by </rest>"),
        (score("<!-- a" + note()), "a comment does not end"),
        (score("<sound tempo=1/>"), "must stand between quotes"),
        (score('<sound tempo="1/>' + note()), "lacks its closing quote"),
        (score('<sound a="1" a="1"/>'), "the attribute a is given twice"),
        (text("a < b"), "a '<' that starts no tag"),
        ('<score-partwise version="4', "the file is cut short"),
        (DOCTYPE[:40], "the file is cut short"),
        (score(prolog=DOCTYPE * 2), "a second DOCTYPE"),
        (score("<a:b:c/>"), "the name a:b:c has a ':' out of place"),
        (score(prolog="<?xml version='1.0'"), "the XML declaration is damaged"),
        ("Just some words", "found the text"),
        ("%PDF-1.4 <a>", "a PDF document"),
    ],
    ids=lambda value: value[-20:],
)
@pytest.mark.parametrize("recover", [False, True])
def test_what_has_no_plain_mend_is_refused(xml, said, recover):
    with pytest.raises(mx.ReadError, match=re.escape(said)) as caught:
        mx.from_xml(xml, recover=recover)
    assert "recover" not in caught.value.cause


def test_a_damaged_declaration_still_gives_the_encoding():
    data = "<?XML encoding=' latin1 '?><words>é</words>".encode("latin-1")
    assert mx.from_xml(data, recover=True, problems=[]).value == "é"


def test_a_second_document_is_not_dropped():
    with pytest.raises(mx.ReadError, match="more after the root"):
        mx.from_xml(SOUND + score(prolog=""), recover=True)


def test_what_only_looks_damaged_stays():
    prolog = "<!DOCTYPE score-partwise SYSTEM 'a&b' [<!ENTITY nbsp 'own'>]><?a & ?>"
    xml = score(words("<![CDATA[&<a>]]><!-- & <b> -->&nbsp;&eacute;&#x20;"), prolog=prolog)
    assert mx.to_xml(mx.from_xml(xml, recover=True, strict=True)) == mx.to_xml(mx.from_xml(xml))


@pytest.mark.parametrize("codec", ["utf-8", "utf-16"])
def test_a_file_cut_anywhere_keeps_what_is_complete(codec):
    xml = score(note() + words("é&amp;𝄞") + "<!--a--><?b?>" + note("<staff a='b'>1</staff>"))
    data = xml.encode(codec)
    for size in range(len(xml[: xml.index("<note")].encode(codec)), len(data)):
        with pytest.raises(mx.ReadError, match="cut short"):
            mx.from_xml(data[:size])
        read = mx.from_xml(data[:size], recover=True, problems=[])
        kept, found = data[:size].decode(codec, "ignore"), mx.to_xml(read, problems=[]).decode()
        for name in ("step", "duration", "words", "staff"):
            assert found.count(f"</{name}>") == kept.count(f"</{name}>")


@pytest.mark.parametrize("place", [' version="4.0"', "<dot", "<note"])
def test_an_undeclared_xsi_is_read_and_then_declared(place):
    xml = score(note("<dot/>") * 150).replace(place, f'{place} xsi:a="b"').encode()
    problems, streamed = [], []
    read = mx.from_xml(xml, problems=problems)
    assert len(list(mx.iter_read(io.BytesIO(xml), mx.Note, problems=streamed))) == 150
    assert "prefix xsi is not declared" in problems[0].message and streamed[0] == problems[0]
    written = mx.to_xml(read, problems=[])
    assert etree.fromstring(written) is not None and written.count(b'xsi:a="b"') == xml.count(
        b"xsi"
    )


def test_no_other_prefix_hides_behind_xsi():
    with pytest.raises(mx.ReadError, match="prefix y is not declared"):
        mx.from_xml(score(note('<dot xsi:a=""/>') * 150 + "<y:z/>"))


def corpus(count):
    files = sorted(path for path in CORPUS.glob("musicxml/*/**/*") if path.is_file())
    if os.environ.get("SCOREBIND_TEST_CORPUS"):
        return files
    return random.Random(1).sample([path for path in files if path.stat().st_size < 10**5], count)


@needs_shared
@pytest.mark.slow
def test_recovery_changes_nothing_for_a_public_score():
    for path in corpus(60):
        plain, mended = [], []
        expected = mx.to_dict(mx.read(path, problems=plain))
        assert mx.to_dict(mx.read(path, problems=mended, recover=True)) == expected, path
        assert mended == plain, path


@needs_shared
@pytest.mark.slow
def test_a_public_score_that_is_cut_keeps_every_complete_note():
    chance, cuts = random.Random(2), 0
    for path in corpus(40):
        data = path.read_bytes()
        # Notes in comments are none.
        blanked = re.sub(rb"(?s)<!--.*?-->", lambda found: b" " * len(found[0]), data)
        ends = [found.end() for found in re.finditer(rb"</note\s*>|<note\s*/>", blanked)]
        notes = mx.find_all(mx.from_xml(data, problems=[]), mx.Note)
        for size in [chance.randrange(ends[0], ends[-1] + 1) for _ in range(3)] if ends else []:
            whole = sum(end <= size for end in ends)
            kept = mx.find_all(mx.from_xml(data[:size], recover=True, problems=[]), mx.Note)
            assert kept[:whole] == notes[:whole] and len(kept) <= whole + 1, (path, size)
            cuts += 1
    assert cuts > 50
