"""`convert --keep-layout` rewrites only what the conversion changes."""

import io

import musicxml31
import pytest

import scorebind
from scores import note, score, words
from support import scorebind as run

DOCTYPE = (
    "<!-- first -->\n<!DOCTYPE score-partwise PUBLIC\n"
    "  '-//Recordare//DTD MusicXML 4.0 Partwise//EN' 'partwise.dtd'>"
)
MUSIC = f"\t{words('é &#65;')}\n\t<sound  tempo='60.0' />\n\t{note()}"
SCORE = f"<?xml version='1.0' encoding='ISO-8859-1'?>\n{score(MUSIC, prolog=DOCTYPE)}"
AS_UTF8 = SCORE.replace("ISO-8859-1", "UTF-8")


def converted(data, to=None, **options):
    output = io.BytesIO()
    result = scorebind.convert(io.BytesIO(data), to, output, keep_layout=True, **options)
    assert not result.problems
    return output.getvalue()


def test_the_command_mends_one_line(tmp_path):
    data = SCORE.replace("\n", "\r\n").encode("latin-1")
    (tmp_path / "in.xml").write_bytes(data.replace(b"tempo=", b"oops='1' tempo="))
    done = run("convert", "in.xml", "-o", "out.xml", "--keep-layout", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "out.xml").read_bytes() == data.replace(b"<sound  ", b"<sound ")


def test_another_version_changes_what_names_it_and_what_it_lacks():
    data = SCORE.replace("<sound", "<listening><sync type='none'/></listening>\n\t<sound")
    result = scorebind.convert(io.BytesIO(data.encode("latin-1")), "musicxml-3.1", keep_layout=True)
    old, new = SCORE.splitlines(), musicxml31.to_xml(result.document).decode("latin-1").splitlines()
    assert new[:2] == old[:2] and "MusicXML 3.1" in new[2]
    assert new[3:] == [old[4].replace("4.0", "3.1"), *old[5:]]


@pytest.mark.parametrize(
    "data, options, expected",
    [
        (SCORE.encode("latin-1"), {}, SCORE.encode("latin-1")),
        (SCORE.encode(), {}, AS_UTF8.encode()),
        (b"\n" + AS_UTF8.encode(), {}, AS_UTF8.encode()),
        (AS_UTF8.encode("cp850"), {"encoding": "cp850"}, AS_UTF8.encode()),
        (AS_UTF8[:-17].encode(), {"recover": True}, AS_UTF8.encode()),
    ],
    ids=["sound", "mislabelled", "blank start", "named encoding", "cut short"],
)
def test_the_faults_of_the_file_itself_are_mended(data, options, expected):
    assert converted(data, **options) == expected


def test_an_undeclared_xsi_is_declared():
    root = ' version="4.0" xsi:noNamespaceSchemaLocation="a.xsd"'
    problems = []
    written = converted(score(note(), root=root).encode())
    scorebind.read(io.BytesIO(written), problems=problems)
    assert problems == [] and note().encode() in written


def test_the_layout_is_kept_only_if_that_is_asked_for():
    root = scorebind.read(io.BytesIO(SCORE.encode("latin-1")), keep_layout=True)
    for keep_layout in (False, True):
        scorebind.convert(root, None, output := io.BytesIO(), keep_layout=keep_layout)
        assert (b"tempo='60.0'" in output.getvalue()) == keep_layout
