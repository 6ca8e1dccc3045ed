"""Reading straight from the text gives just what reading from libxml2's tree gives."""

import importlib
import random
import re
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import capxml20
import musicxml40 as mx
import pytest
from musicxml40._runtime.reading.tables import table_of
from musicxml40._runtime.reading.text import steps
from musicxml40._runtime.reading.text.fragments import Fragments
from musicxml40._runtime.reading.tree_reader import TreeReader
from musicxml40._runtime.xmlio.parser import ParserInput

from cores import without_core
from scores import note, score, words
from support import CORPUS, ROOT, needs_shared

ROUND = (ROOT / "examples/round.musicxml").read_text()
LINK = '<link xlink:href="a.xml"/>'
SPLINTERS = [
    *["<", ">", "/", "/>", "</", '"', "'", "=", "&", " ", "\n", "\r", "\r\n", "\t", "\0", "\ufffe"],
    *["<!--", "-->", "--", "<?", "?>", "<![CDATA[", "]]>", "é", "0", "+", "x", "&amp;", "&eacute;"],
    *["<!--a-->", "<!--a\n<note>-->", "<?a b?>", "<?a  b ?>", "<?xml a?>", "<![CDATA[<a>]]>"],
    *["<dot/>", "<dot></dot>", "<x/>", "<x:dot/>", "<note>", "</note>", "</part>", LINK],
    *["</score-partwise>", '<instrument id="P1"/>', '<instrument id="P9"/>', "<staff>1</staff>"],
    *[' id="P1"', ' id="a"', ' x="1"', ' xmlns="urn:x"', ' xmlns:y="urn:y"', ' color="#>"'],
    *[' number="1"', ' xml:lang="de"', " default-x='1'", ' default-x="+1"', '\n default-y="1"'],
    *["\n<x/>\n", '<x a="1">t</x>', "<x><y/></x>", ' y = "2"', "&#233;", "&#0;", "&lt;", "> <"],
    *["<staff>+1</staff>", "<chord></chord>", "<rest> </rest>", "<voice\n>1</voice\n>"],
    *["<type>a\nb</type>", "<!--a\r\nb-->", "<lyric><text>a > b</text></lyric>"],
]


@pytest.fixture(autouse=True)
def in_python():
    """`tests/speedups` compares the compiled core with this reader."""
    with without_core(mx), without_core(capxml20):
        yield


def lines_of(obj, package):
    if isinstance(obj, list):
        return [lines_of(each, package) for each in obj]
    if isinstance(obj, package.Element):
        return [obj._line, *(lines_of(each, package) for each in obj._values().values())]
    return None


def outcome(data, package, **options):
    problems = []
    try:
        root = package.from_xml(data, problems=problems, **options)
    except package.ReadError as error:
        return str(error)
    written = package.to_xml(root, problems=[])
    return package.to_dict(root), written, problems, lines_of(root, package)


def assert_same(data, package=mx, **options):
    loading = importlib.import_module(f"{package.__name__}._runtime.reading.document")
    with mock.patch.object(loading, "Fragments", side_effect=loading.NeedsTree):
        expected = outcome(data, package, **options)
    # The second time, the pieces are known.
    assert [outcome(data, package, **options) for _ in range(2)] == [expected] * 2, data


def layouts(xml):
    return [xml, xml.replace("\n", "\r\n"), re.sub(r">\s+<", "><", xml), xml.replace(">\n", ">")]


@pytest.mark.parametrize(
    "music",
    [
        note(),
        "<!--a-->\n<?b c?>\n" + note("\n<!-- é\n<dot/>\n-->\n") + "\n<!--d-->",
        words("two\nlines &amp; caf&eacute;"),
        note("\n<unknown/>\n") + "\nstray\n" + note("\n<staff>0</staff>\n"),
        f"<note>\n<!--a-->\n<duration>+1</duration>\n<rest/>\n</note>\n{LINK}",
        note('\n<instrument id="P1"/>\n<instrument id="P2"/>\n') + '\n<barline id="P1"/>',
    ],
)
def test_the_usual_irregularities_need_no_whole_tree(music):
    for xml in layouts(score(music)) + layouts(ROUND.replace("<barline", f"{music}\n<barline")):
        assert_same(xml)
        with mock.patch.object(ParserInput, "tree", side_effect=AssertionError(xml)):
            mx.from_xml(xml, problems=[])


@pytest.mark.parametrize(
    "music",
    [
        note("<mood/>").replace("<note>", "<note mood='calm' default-x = \"+1\"\n>"),
        note("<type>crotchet</type><staff>0</staff>", "<chord></chord>"),
        words("Air &amp; Jig, &#233;\r\n > two"),
        '<sound id="a"/><sound id="b"/><!--two\nlines--><x a="1">t</x>',
    ],
)
def test_the_usual_quirks_need_no_parser_but_for_the_root(music):
    subset = '<!DOCTYPE score-partwise [<!ENTITY a "b"><!ATTLIST note x CDATA "1">]>'
    for xml in layouts(score(music)) + layouts(score(music, prolog=subset)):
        assert_same(xml)
        with (
            mock.patch.object(Fragments, "node", side_effect=AssertionError(xml)),
            mock.patch.object(TreeReader, "read", side_effect=AssertionError(xml)),
        ):
            mx.from_xml(xml, problems=[])


@pytest.mark.parametrize(
    "subset",
    [
        '<!ENTITY e "<print/>">',
        '<!ENTITY e "&#60;print/>">',
        '<!ENTITY e ""><!ATTLIST sound coda NMTOKEN #IMPLIED>',
        '<!ENTITY e ""><!ATTLIST sound coda (a|b) #IMPLIED>',
        '<!ENTITY e ""><!ATTLIST sound xmlns CDATA "urn:x">',
    ],
)
def test_an_internal_subset_that_changes_elements(subset):
    assert_same(score('\n&e;\n<sound coda=" a "/>', prolog=f"<!DOCTYPE score-partwise [{subset}]>"))


@pytest.mark.parametrize("seed", range(8))
def test_damaged_text(seed):
    draw = random.Random(seed)
    for _ in range(250):
        xml = draw.choice(layouts(ROUND))
        for _ in range(draw.randint(1, 3)):
            body = xml.index("<score-")
            seams = [found.end() for found in re.finditer(r">|\n|(?=/?>)", xml)]
            at = max(body + 8, draw.choice(seams if draw.random() < 0.8 else range(len(xml))))
            xml = xml[:at] + draw.choice(SPLINTERS) + xml[at + draw.choice([0, 0, 0, 1, 9]) :]
        assert_same(xml)


@pytest.mark.parametrize(
    "markup",
    [
        '<sound tempo="60" id="{}"/>',
        '<sound tempo="{}" dynamics="5"/>',
        '<sound coda="{}"/>',
        note('\n<instrument id="{}"/>\n'),
        note('\n<lyric>\n<text xml:lang="de" font-family="{}">"1"</text>\n</lyric>\n'),
        note('\n<lyric>\n<text xml:lang="de">"{}"</text>\n</lyric>\n'),
    ],
)
def test_a_piece_that_differs_from_an_earlier_one_only_between_quotes(markup):
    values = ["1", "P1", "a", "a", "", "-1", "+1", " 1", "é", "&amp;", "&#49;", "a\tb", ">", "2"]
    assert_same(score("\n".join(markup.format(value) for value in values)))
    for broken in ["<", "&", '"', '1"/>"', "\0", "\ufffe"]:
        assert_same(score(f"{markup.format(1)}\n{markup.format(1)}\n{markup.format(broken)}\n"))


@pytest.mark.parametrize("depth", range(8))
def test_the_limit_on_depth(depth):
    for xml in [*layouts(ROUND), ROUND.replace("<step>", "<step >"), score(words("&amp;"))]:
        assert_same(xml, limits=mx.Limits(depth=depth))


def test_lines_are_exact_past_what_libxml2_counts():
    problems = []
    mx.from_xml(score("\n" * 70_000 + note("<staff>0</staff>")), problems=problems)
    assert [problem.line for problem in problems] == [70_005]


def test_objects_from_one_piece_share_nothing():
    first, second = (mx.from_xml(ROUND).part[0].measure[0].note[0] for _ in range(2))
    first.pitch.octave, first.type.value = 7, "long"
    first.dot.append(mx.Dot())
    assert second == mx.from_xml(ROUND).part[0].measure[0].note[0] != first


def test_threads_read_right_while_the_cache_turns_over():
    def tempi(first):
        numbers = range(first, first + steps.MAX_CACHED_PIECES // 2)
        music = "\n".join(f'<sound tempo="{number}"/>' for number in numbers)
        return [each.tempo for each in mx.from_xml(score(music)).part[0].measure[0].sound] == [
            *numbers
        ]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(tempi, range(0, 40_000, 5_000)))
    tables = (table_of(name) for name in ("Measure", "Note", "Part", "ScorePartwise"))
    # Threads may miss one another's counts, so the bound is not exact.
    assert sum(len(table.steps) for table in tables) <= 1.1 * steps.MAX_CACHED_PIECES


@needs_shared
@pytest.mark.parametrize("folder, package", [("musicxml/testsuite", mx), ("capxml", capxml20)])
def test_public_scores(folder, package):
    paths = [path for path in (CORPUS / folder).rglob("*") if path.suffix.endswith(("xml", "capx"))]
    assert paths
    for path in paths:
        assert_same(path.read_bytes(), package)
