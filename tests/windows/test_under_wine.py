"""The main job in a Windows build of Python, which must give what it gives here."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from support import ROOT, SPECS, needs, needs_shared, scorebind

PYTHON = os.environ.get("SCOREBIND_TEST_WINDOWS", "")

pytestmark = [
    pytest.mark.slow,
    needs(PYTHON, "SCOREBIND_TEST_WINDOWS names no Windows Python under Wine; see .ci/run"),
]

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:include schemaLocation="{include}"/>
<xs:element name="曲"><xs:annotation><xs:documentation>Two lines,
  in B♭</xs:documentation></xs:annotation>
<xs:complexType><xs:attribute name="key" type="Key"/></xs:complexType></xs:element>
</xs:schema>
"""
KEYS = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:simpleType name="Key"><xs:restriction base="xs:string">
<xs:enumeration value="B♭"/><xs:enumeration value="{other}"/></xs:restriction></xs:simpleType>
</xs:schema>
"""


def on_drive(path):
    """Wine shows this system's files as the drive Z."""
    return "Z:" + str(path).replace("/", "\\")


def under_wine(*arguments, cwd, **environment):
    """Run the command line. Its two streams come as one, and as bytes."""
    inherited = {name: value for name, value in os.environ.items() if "SCOREBIND" not in name}
    return subprocess.run(
        [PYTHON, "-m", "scorebind", *arguments],
        cwd=cwd,
        env=inherited
        | {"PYTHONPATH": on_drive(ROOT / "generator"), "LC_ALL": "C.UTF-8", **environment},
        stdout=subprocess.PIPE,
        timeout=600,
    )


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def write_schema(folder, other="C", include="Parts\\the keys.xsd"):
    (folder / "Parts").mkdir(parents=True)
    (folder / "song.xsd").write_text(SCHEMA.format(include=include), "utf-8")
    (folder / "Parts/the keys.xsd").write_text(KEYS.format(other=other), "utf-8")


@pytest.fixture
def both(tmp_path):
    """Runs a command on each system, in twin folders, and gives what it printed on Windows."""

    def run(*arguments, status=0):
        if not run.windows.exists():
            shutil.copytree(run.linux, run.windows)
        here = scorebind(*arguments, cwd=run.linux)
        there = under_wine(*(each.replace("/", "\\") for each in arguments), cwd=run.windows)
        printed = there.stdout.decode()
        assert (here.returncode, there.returncode) == (status, status), here.stderr + printed
        assert printed.replace("\\", "/") == (here.stderr + here.stdout).replace("\\", "/")
        assert contents(run.windows) == contents(run.linux)
        return printed

    run.linux, run.windows = tmp_path / "linux", tmp_path / "Müller's songs"
    run.linux.mkdir()
    return run


@needs_shared
def test_the_official_files_give_the_committed_package():
    done = under_wine(
        "generate", "--check", "musicxml-4.0", cwd=ROOT, SCOREBIND_SPECS=on_drive(SPECS)
    )
    assert (done.returncode, done.stdout) == (0, b"generated\\musicxml40: up to date\n")


def test_a_format_of_ones_own(both):
    write_schema(both.linux / "one")
    write_schema(both.linux / "two", other="F♯")
    (both.linux / "songs").mkdir()
    for name in ("a.xml", "B.xml", "ü.xml"):
        (both.linux / "songs" / name).write_text('<曲 key="F♯"/>', "utf-8")

    both("add", "song-1", "one/song.xsd")
    both("generate", "song-1", "--docs")
    assert "F♯" in both("diff", "song-1", "two/song.xsd")
    assert "3 invalid" in both("validate", "songs", "--spec", "song-1", status=1)

    for path, data in contents(both.windows).items():
        (both.windows / path).write_bytes(data.replace(b"\n", b"\r\n"))
    done = under_wine("generate", "song-1", "--docs", "--check", cwd=both.windows)
    assert (done.returncode, done.stdout) == (0, b"generated\\song1: up to date\n")


def test_scores_are_converted(both):
    shutil.copy(ROOT / "examples/round.musicxml", both.linux)
    both("convert", "round.musicxml", "--to", "musicxml-3.0", "-o", "old.musicxml")
    both("convert", "round.musicxml", "--to", "musicxml-3.1", "-o", "old.musicxml")


def test_a_zip_has_the_same_members(tmp_path):
    def members(name):
        with zipfile.ZipFile(tmp_path / name) as archive:
            return [(x.filename, x.create_system, x.CRC) for x in archive.infolist()]

    score = ROOT / "examples/round.musicxml"
    scorebind("convert", score, "-o", "here.mxl", cwd=tmp_path)
    under_wine("convert", on_drive(score), "-o", "there.mxl", cwd=tmp_path)
    assert members("there.mxl") == members("here.mxl")


@pytest.mark.parametrize("spell", [on_drive, lambda path: f"file:///Z:{Path(path).as_uri()[7:]}"])
def test_a_location_may_have_a_drive(tmp_path, spell):
    write_schema(tmp_path, include=spell(tmp_path / "Parts/the keys.xsd"))
    done = under_wine("show", on_drive(tmp_path / "song.xsd"), "曲", cwd=ROOT)
    assert done.returncode == 0 and "B♭" in done.stdout.decode(), done.stdout
