"""`scorebind compare`: its reports, its exit status, and its work as git's diff driver."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import musicxml40 as mx
import pytest
from lxml import html

from browsers import chromium, needs_chromium
from scores import note, score, words
from support import ROOT, needs, scorebind

MANUAL = (ROOT / "docs/compare.md").read_text("utf-8")
MARKUP = "</pre><script>alert(1)</script><img src=x>\u202e"
needs_git = needs(shutil.which("git") and shutil.which("sh"), "git and sh are not installed")


@pytest.fixture
def folder(tmp_path):
    escaped = MARKUP.replace("<", "&lt;")
    new = f'<print/>{words(escaped)}{note()}</measure><measure number="{escaped}">'
    (tmp_path / "old.xml").write_text(score(words("a") + note("<dot/>")), "utf-8")
    (tmp_path / "new.xml").write_text(score(new), "utf-8")
    return tmp_path


def compare(folder, *arguments):
    return scorebind("compare", "old.xml", *arguments, cwd=folder)


def shell(commands, folder):
    """What they print, with this Python's `scorebind` and none of the user's settings for git."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    own = {"PATH": path, "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    return subprocess.run(
        ["sh", "-ec", commands], cwd=folder, env=os.environ | own, capture_output=True, text=True
    )


def test_the_exit_status_tells_equal_different_and_unusable_apart(folder):
    same = compare(folder, "old.xml")
    assert (same.returncode, same.stdout) == (0, "old.xml: no differences\n")
    text = compare(folder, "new.xml", "--ignore-layout", "--ignore", "dot")
    assert text.returncode == 1 and "2 differences (1 added, 1 changed)" in text.stdout
    assert "\u202e" not in text.stdout
    for arguments, cause in [
        (["absent.xml"], "absent.xml: No such file"),
        ([], "two documents"),
        (["new.xml", "-o", "old.xml"], "is one of the documents"),
    ]:
        done = compare(folder, *arguments)
        assert done.returncode == 2 and cause in done.stderr and "Traceback" not in done.stderr


def test_json_has_every_field(folder):
    report = json.loads(compare(folder, "new.xml", "--format", "json").stdout)
    assert report["summary"] == {"added": 2, "removed": 1, "changed": 1, "moved": 0}
    assert report["differences"][1] == {
        "kind": "changed",
        "path": "part[@id='P1']/measure[@number='1']/direction[1]/direction-type[1]/words[1]",
        "old": "a",
        "new": MARKUP,
        "old_line": 5,
        "new_line": 5,
    }


def test_in_the_page_text_stays_text_and_nothing_is_loaded(folder):
    page = html.fromstring(compare(folder, "new.xml", "--format", "html").stdout)
    assert len(page.xpath("//article")) == 4 and MARKUP in page.xpath("//ins/text()")
    assert len(page.xpath("//script")) == 1 and not page.xpath("//img | //link | //@src")


@needs_chromium
@pytest.mark.slow
def test_the_page_filters_by_kind_and_by_words(folder):
    compare(folder, "new.xml", "--format", "html", "-o", "page.html")
    with chromium(folder / "profile") as browser:
        browser.get((folder / "page.html").as_uri())
        browser.find_element("css selector", "input[value=added]").click()
        assert browser.find_element("id", "shown").text == "2 of 4 entries"
        browser.find_element("id", "words").send_keys("print")
        shown = [x.text for x in browser.find_elements("tag name", "article") if x.is_displayed()]
        assert len(shown) == 1 and "<print/>" in shown[0]
        assert browser.get_log("browser") == []


@needs_git
def test_the_manual_shows_real_output(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    lines = re.search("```console\n(.*?)```", MANUAL, re.DOTALL)[1].splitlines(keepends=True)
    commands = "".join(line[2:] for line in lines if line.startswith("$ "))
    assert shell(commands, tmp_path).stdout == "".join(x for x in lines if not x.startswith("$ "))


@needs_git
def test_the_manual_makes_it_the_diff_driver_of_git(tmp_path):
    root = mx.read(ROOT / "examples/round.musicxml")
    names = ["broken.musicxml", "gone.musicxml", "plain.musicxml", "the zip.mxl"]
    for name in names:
        mx.write(root, tmp_path / name)
    setup = re.search("```sh\n(.*?)```", MANUAL, re.DOTALL)[1]
    assert shell(f"git init -q\n{setup}git add .", tmp_path).returncode == 0
    root.part[0].measure[0].note[0].pitch.octave = 5
    for name in names[2:]:
        mx.write(root, tmp_path / name, indent="\t")
    (tmp_path / "broken.musicxml").write_text("<score-partwise>")
    (tmp_path / "gone.musicxml").unlink()
    done = shell("git diff", tmp_path)
    assert done.returncode == 0, done.stderr
    broken, gone, *others = done.stdout.splitlines()
    assert broken.startswith("broken.musicxml: not compared: ")
    assert gone == "gone.musicxml: the file was removed"
    assert others[::2] == [f"{name}: 1 difference (1 changed)" for name in names[2:]]
    assert all("measure[@number='1']/note[1]/pitch/octave" in each for each in others[1::2])
