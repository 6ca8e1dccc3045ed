"""The public scores, judged from outside."""

import subprocess
import sys

import musicxml_sounds30
import pytest

from scores import canonical
from support import CORPUS, SHARED, SPECS, needs_shared

pytestmark = needs_shared


@pytest.mark.slow
@pytest.mark.parametrize(
    "folder, options, count",
    [
        ("musicxml", [], 802),
        ("musicxml/testsuite", ["--package", "musicxml40"], 148),
        ("musicxml/testsuite", ["--package", "musicxml10"], 148),
    ],
)
def test_every_score_comes_back_with_the_verdict_of_libxml2(folder, options, count):
    command = [sys.executable, SHARED / "tools/check_corpus.py", *options, CORPUS / folder]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout == f"{count} of {count} files hold\n", done.stderr


@pytest.mark.parametrize("version, count", [("3.0", 886), ("3.1", 886), ("4.0", 894)])
def test_the_standard_sounds_come_back(version, count):
    path = SPECS / f"musicxml-{version}/sounds.xml"
    sounds = musicxml_sounds30.read(path, strict=True)
    assert len(sounds.sound) == count
    assert canonical(musicxml_sounds30.to_xml(sounds)) == canonical(path.read_bytes())
