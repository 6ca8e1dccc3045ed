"""The odd files of ../shared/cases, each with its right result."""

import io

import musicxml40 as mx
import pytest

import scorebind
from scores import score
from support import SHARED, needs_shared

FOLDER = SHARED / "cases/files"
XSI = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'

# The title, the number of problems, and whether it takes recovery
CASES = {
    "broken-manifest.mxl": ("Tune", 1, False),
    "stale-manifest.mxl": ("Tune", 1, False),
    "zipped-folder.mxl": ("Tune", 1, False),
    "cp1252-member-name.mxl": ("Tune", 1, False),
    "pdf-listed-first.mxl": ("Tune", 1, False),
    "utf8-declared-latin1.musicxml": ("Grüße", 1, False),
    "cp1252-declared-latin1.musicxml": ("It’s", 1, False),
    "gbk-declared-gb2312.musicxml": ("樂譜", 0, False),
    "schema-location.musicxml": ("Tune", 0, False),
    "version-4.1.musicxml": ("Tune", 0, False),
    "bare-ampersand.musicxml": ("Air & Jig", 1, True),
    "undefined-entity.musicxml": ("a\xa0b", 1, True),
    "control-character.musicxml": ("Tune", 1, True),
    "text-after-root.musicxml": ("Tune", 1, True),
    "doctype-without-spaces.musicxml": (None, 1, True),
    "cut-short.musicxml": ("Tune", 1, True),
}


@needs_shared
@pytest.mark.parametrize("name", CASES)
def test_a_case_is_read_and_written_sound(name):
    (title, count, recover), problems = CASES[name], []
    if recover:
        with pytest.raises(ValueError, match=rf"{name}, line \d+: .*recover=True"):
            scorebind.read(FOLDER / name)
    read = scorebind.read(FOLDER / name, problems=problems, recover=recover)
    assert (read.movement_title, len(problems)) == (title, count)
    assert len(read.part[0].measure[0].note) == 1
    mx.write(read, target := io.BytesIO(), zipped=name.endswith("mxl"), strict=True)
    assert mx.from_xml(target.getvalue(), strict=True) == read


@needs_shared
def test_the_other_cases():
    with pytest.raises(ValueError, match="line 4: .*encoding="):
        scorebind.read(FOLDER / "cp1252-declared-utf8.musicxml")
    scorebind.read(FOLDER / "xsi-undeclared.musicxml", problems=(problems := []))
    assert (problems[0].line, "xsi is not declared" in problems[0].message) == (9, True)


def test_a_schema_location_is_valid_and_is_kept_by_convert(tmp_path):
    location = ' xsi:noNamespaceSchemaLocation="musicxml.xsd"'
    data = score(root=f' version="4.0"{XSI}{location}').encode()
    assert location.encode() in mx.to_xml(mx.from_xml(data, strict=True), strict=True)
    (tmp_path / "a.xml").write_bytes(data)
    scorebind.convert(tmp_path / "a.xml", "musicxml-3.1", tmp_path / "b.xml", strict=True)
    assert location in (tmp_path / "b.xml").read_text()
