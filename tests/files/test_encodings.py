"""Text is never garbled in silence, and how a file is saved does not change what is read."""

import io
from pathlib import Path

import musicxml40 as mx
import pytest

import scorebind
from scorebind.runtime.xmlio.files import CHUNK
from scores import note, score, words


def titled(title, label, before=""):
    """`title` is bytes, on line 2."""
    prolog = f'<?xml version="1.0" encoding="{label}"?>{before}'
    return (
        score(header="<movement-title>@</movement-title>", prolog=prolog)
        .encode()
        .replace(b"@", title)
    )


def read(data, **options):
    problems, streamed = [], []
    title = mx.from_xml(data, problems=problems, **options).movement_title
    list(mx.iter_read(io.BytesIO(data), mx.Measure, problems=streamed, **options))
    assert streamed == problems
    return title, [problem.message for problem in problems]


@pytest.mark.parametrize(
    "title, label, codec",
    [
        ("Grüße", "ISO-8859-1", "latin-1"),
        ("«CAFÉ» à", "latin1", "latin-1"),
        ("CAFÉ\xa0!", "ISO-8859-1", "latin-1"),  # valid UTF-8 by accident, as are the next three
        ("groß“", "windows-1252", "cp1252"),
        ("VÝŠKA", "windows-1250", "cp1250"),
        ("谢谢", "GB2312", "gb2312"),
        ("樂譜", "GB2312", "gbk"),
        ("𝄞", "x-gbk", "gb18030"),
        ("①髙", "Shift_JIS", "cp932"),
        ("①さ", "EUC-JP", "euc_jis_2004"),
        ("さくら", "ISO-2022-JP", "iso2022_jp"),
        ("똠", "EUC-KR", "cp949"),
        ("€樂", "Big5", "cp950"),
        ("Песня", "windows-1251", "cp1251"),
        ("Ні", "windows-1251", "cp1251"),  # valid UTF-8 by accident
        ("Šťastný «Žižka»", "windows-1250", "cp1250"),
        ("Šťastný Žižka", "ISO-8859-2", "iso8859-2"),
        ("«MAÇÃ»\xa0© Ângelo", "ISO-8859-1", "latin-1"),
        ("Bourrée", "x-mac-roman", "mac-roman"),
        ("เพลง", "windows-874", "cp874"),
        ("é", "utf8", "utf-8"),
    ],
)
def test_a_true_label_or_its_superset_is_no_problem(title, label, codec):
    assert read(titled(title.encode(codec), label)) == (title, [])


@pytest.mark.parametrize("before", ["", f"<!--{' ' * 400_000}-->"], ids=["early", "late"])
@pytest.mark.parametrize(
    "title, label, codec",
    [
        ("Grüße", "ISO-8859-1", "UTF-8"),
        ("à", "windows-1252", "UTF-8"),
        ("Dvořák", "ISO-8859-2", "UTF-8"),
        ("Песня", "windows-1251", "UTF-8"),
        ("Ария", "windows-1251", "UTF-8"),
        ("Хор", "KOI8-R", "UTF-8"),
        ("שיר", "windows-1255", "UTF-8"),
        ("© 1900", "GB2312", "UTF-8"),
        ("さくら", "Shift_JIS", "UTF-8"),
        ("Grüße", "GB2312", "UTF-8"),
        ("♭", "US-ASCII", "UTF-8"),
        ("It’s", "ISO-8859-1", "windows-1252"),
        ("é", "US-ASCII", "windows-1252"),
        ("“ş”", "ISO-8859-9", "windows-1254"),
    ],
)
def test_an_untrue_label_is_a_problem(title, label, codec, before):
    said = f"the encoding is declared as {label}, but is not; it was read as {codec}"
    assert read(titled(title.encode(codec), label, before)) == (title, [said])


@pytest.mark.parametrize(
    "pasted, own, label",
    [
        *[(text, " é", "latin1") for text in ("Grüße", "über", "© 1900", "Песня", "さくら", "B♭")],
        ("Песня", " Хор", "windows-1251"),
    ],
)
def test_two_encodings_in_one_file_are_not_passed_over(pasted, own, label):
    title, problems = read(titled(pasted.encode() + own.encode(label), label))
    assert title.endswith(own) and "seems to be UTF-8, and may be garbled" in problems[-1]


@pytest.mark.parametrize(
    "label, data, title",
    [
        ("EUC-JP", b"\xf9\xf5\xfc\xe2\xa1\xc1\x8f\xa2\xb7~", "\ufa11\u9ad9\uff5e\uff5e~"),
        ("ISO-2022-JP", b"\x1b$Byu|b!A\x1b(B", "\ufa11\u9ad9\uff5e"),
        ("Big5", b"\xa4\xa2\x41\xa2\x41\x87\x7a", "\u4e10A\u2215\u3875"),
        ("GBK", b"\xfe\x59\x81\x35\xf4\x37\x80", "\u9fb4\ue7c7\u20ac"),
        ("KOI8-U", b"\xae\xbe", "\u045e\u040e"),
    ],
)
def test_what_python_decodes_otherwise_is_read_as_browsers_do_wherever_it_is_cut(
    label, data, title
):
    at = titled(data, label, "<!---->").index(data)
    for cut in range(len(data)):
        assert read(titled(data, label, f"<!--{' ' * (CHUNK - at - cut)}-->")) == (title, [])


@pytest.mark.parametrize("label, data", [("EUC-JP", b"\xae\xa1"), ("Shift_JIS", b"\xfd")])
def test_what_browsers_refuse_is_not_guessed(label, data):
    with pytest.raises(mx.ReadError, match=f"line 2: the text is not valid {label}"):
        mx.from_xml(titled(data, label))


def test_a_windows_code_page_that_is_no_superset_is_not_passed_over():
    data = titled("Šťastný".encode("cp1250"), "ISO-8859-2")
    assert "may be garbled; if it is in another encoding" in read(data)[1][0]
    assert read(data, encoding="windows-1250") == ("Šťastný", [])


def test_the_extensions_of_euc_jp():
    read = mx.read(Path(__file__).with_name("cases") / "euc-jp-extensions.musicxml", strict=True)
    assert read.part_list.score_part[0].part_name.value == "\ufa11\u9ad9"


def test_a_line_feed_after_lone_returns_leaves_the_lines_right():
    mx.from_xml(score("<x/>").replace("\n", "\r") + "\n", problems=(problems := []))
    assert [problem.line for problem in problems] == [5]


def test_utf8_that_turns_out_to_be_latin_is_refused():
    late = titled(b"\xe9", "ISO-8859-1", f"<!--Grüße{' ' * 400_000}-->")
    with pytest.raises(mx.ReadError, match="line 2: .*not valid UTF-8.*encoding="):
        mx.from_xml(late)


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_utf16_without_a_mark_may_start_with_a_blank_line(codec):
    assert mx.from_xml("\r\n<words>é</words>".encode(codec), strict=True).value == "é"


def test_the_caller_has_the_last_word():
    assert read(titled("ü".encode(), "ISO-8859-1"), encoding="latin-1") == ("Ã¼", [])
    assert read(titled(b"\x92", "ISO-8859-1"), encoding="latin-1") == ("\x92", [])


@pytest.mark.parametrize("recover", [False, True])
def test_bytes_that_leave_the_choice_open_are_refused(recover):
    with pytest.raises(mx.ReadError, match='line 2: .*encoding="windows-1252"'):
        mx.from_xml(titled(b"M\xe9lodie", "UTF-8"), recover=recover)


def everything(data):
    """What each reader makes of a file."""
    found = []
    for reader in (
        mx.read,
        lambda file, **options: mx.read(file, recover=True, **options),
        lambda file, **options: mx.from_xml(file.read(), **options),
        lambda file, **options: list(mx.iter_read(file, mx.Measure, **options)),
        scorebind.read,
    ):
        found.append((reader(io.BytesIO(data), problems=(problems := [])), problems))
    return found


@pytest.mark.parametrize("subset", ["", "<!DOCTYPE score-partwise [\n<!ENTITY a 'b'>]>"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "label, codec",
    [
        *[("UTF-8", "utf-8"), ("UTF-8", "utf-8-sig"), ("windows-1252", "cp1252")],
        *[("UTF-16", "utf-16"), ("UTF-16", "utf-16-be"), ("UTF-32", "utf-32")],
        ("GB18030", "gb18030"),
    ],
)
def test_encoding_line_end_and_mark_change_nothing_in_any_reader(label, codec, end, subset):
    music = "\n".join([words("“Grüße”\nà tous"), "<!-- é\n -->", note("\n<staff>0</staff>")])
    clean = score(music, prolog=f'<?xml version="1.0" encoding="UTF-8"?>\n{subset}')
    saved = clean.replace("UTF-8", label).replace("\n", end).encode(codec)
    expected = everything(clean.encode())
    assert everything(saved) == expected and all(problems for _, problems in expected)
