"""The manual's page on a new version is run as it is written."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from lxml import etree

import next_version
from support import ROOT, needs_shared

PAGE = (ROOT / "docs/when-a-spec-changes.md").read_text(encoding="utf-8")
MUSICXML, SETLIST = PAGE.split("## A format of your own")
PROGRAMS = {"scorebind": [sys.executable, "-m", "scorebind"], "python": [sys.executable]}


def run(command, home):
    program, *arguments = shlex.split(command)
    done = subprocess.run(
        [*PROGRAMS[program], *arguments],
        cwd=home,
        env=os.environ | {"SCOREBIND_CACHE": str(home / "cache")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout.splitlines()


def follow(text, home):
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if language == "toml":
            settings = home / "dtds/setlist-1.0/spec.toml"
            settings.write_text(block + settings.read_text())
            continue
        for line in block.splitlines():
            if line.startswith("$ "):
                printed = run(line[2:], home)
            elif line != "...":
                assert line in printed


@needs_shared
@pytest.mark.slow
def test_the_first_example_is_the_next_musicxml(tmp_path):
    edits = next_version.EDITS["accidental repeats"], next_version.EDITS["harmonic gains number"]
    next_version.edited_folder(tmp_path / "schema", *edits)
    # Formatting takes long, and has tests of its own.
    follow(MUSICXML.replace("generate musicxml-4.1", "generate musicxml-4.1 --no-format"), tmp_path)
    assert (tmp_path / "generated/musicxml41/musicxml41/note.py").is_file()


@pytest.mark.slow
def test_every_command_works_and_prints_what_is_shown(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    follow(SETLIST, tmp_path)
    for version in ("1.0", "1.1"):
        schema = etree.XMLSchema(file=ROOT / f"examples/setlist/{version}/setlist.xsd")
        concert = etree.parse(tmp_path / f"concert-{version}.xml")
        schema.assertValid(concert)
        assert concert.xpath("string(/*/@version)") == version
        assert concert.xpath("//title/text()") == ["Low Tide", "Second Ferry"]
