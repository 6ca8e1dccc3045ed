"""`scorebind validate`."""

import json

import pytest

from scores import note, score
from support import scorebind

BAR = "part[@id='P1']/measure[@number='1']"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "a.xml").write_text("<score-partwise>\n<a></b>")
    (tmp_path / "b.musicxml").write_text(score(note("<staff>0</staff>")))
    (tmp_path / "deep/c.XML").write_text(score(note()))
    (tmp_path / "notes.txt").write_text("not a score")
    return tmp_path


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_problem_is_a_line_and_a_bad_file_does_not_stop_the_run(folder, jobs):
    done = scorebind("validate", ".", "gone.xml", "--jobs", jobs, cwd=folder)
    lines = done.stdout.splitlines()
    assert lines[0].startswith("a.xml:2: error: not well-formed XML")
    assert lines[1:] == [
        f"b.musicxml:5: {BAR}/note[1]/staff: found '0'; expected an integer of at least 1",
        "gone.xml: error: No such file or directory",
        "4 files: 1 valid, 1 invalid, 2 unreadable",
    ]
    assert (done.returncode, done.stderr) == (2, "")


@pytest.mark.parametrize("name, status", [("deep", 0), ("b.musicxml", 1), ("notes.txt", 2)])
def test_the_exit_status(folder, name, status):
    assert scorebind("validate", name, cwd=folder).returncode == status


def test_json(folder):
    report = json.loads(scorebind("validate", ".", "--format", "json", cwd=folder).stdout)
    assert report["summary"] == {"valid": 1, "invalid": 1, "unreadable": 1}
    message = "found '0'; expected an integer of at least 1"
    assert report["files"][1] == {
        "file": "b.musicxml",
        "spec": "musicxml-4.0",
        "status": "invalid",
        "problems": [
            {"line": 5, "path": f"{BAR}/note[1]/staff", "message": message, "kind": "value"}
        ],
        "notes": [],
    }


def test_notes_on_the_version(tmp_path):
    (tmp_path / "a.xml").write_text(score(note("<listen><wait/></listen>"), root=' version="3.0"'))
    said = scorebind("validate", tmp_path).stdout
    assert "checked as musicxml-3.0; its DOCTYPE says 4.0, but its version is 3.0" in said
    assert "it would be valid as musicxml-4.0\n" in said
    assert scorebind("validate", tmp_path, "--spec", "musicxml-4.0").returncode == 0


@pytest.mark.parametrize("option", ["--max-size", "--max-depth"])
def test_a_limit_can_be_set(folder, option):
    done = scorebind("validate", "deep", option, 3, cwd=folder)
    assert done.returncode == 2 and "limit of 3" in done.stdout


def test_text_from_a_score_cannot_steer_the_terminal(tmp_path):
    (tmp_path / "\x1b[2J.xml").write_text(score(note("<staff>[red]\x9b2J[/red]</staff>")), "utf-8")
    said = scorebind("validate", tmp_path, FORCE_COLOR=1).stdout
    assert "\x1b[2J" not in said and "\x9b" not in said and "[red]" in said


def test_a_folder_without_documents_is_an_error(tmp_path):
    done = scorebind("validate", tmp_path)
    assert done.returncode == 2 and "no file that ends in" in done.stderr
