"""What generating does to the folder that it writes."""

from pathlib import Path

import pytest

import scorebind
from support import scorebind as command


@pytest.fixture
def schema(tmp_path):
    (tmp_path / "extra.mod").write_text("<!ELEMENT b EMPTY>")
    path = tmp_path / "tunes.dtd"
    path.write_text('<!ELEMENT a (b*)><!ENTITY % extra SYSTEM "extra.mod">%extra;')
    return path


def generate(schema, **options):
    return scorebind.generate(schema, schema.parent / "out", format=False, **options)


def content(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_its_own_stale_files_go_and_the_users_stay(schema):
    project = generate(schema)
    assert (project / "tunes/extra.py").exists()
    mine = [project / "notes.txt", project / "tunes/mine.py", project / "tests/data/a.xml"]
    for path in mine:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    schema.write_text("<!ELEMENT a EMPTY>")
    generate(schema)
    assert not (project / "tunes/extra.py").exists()
    assert [path.read_text() for path in mine] == ["mine"] * 3


def test_a_file_that_it_did_not_write_is_never_replaced(schema):
    readme = schema.parent / "out/tunes/README.md"
    readme.parent.mkdir(parents=True)
    readme.write_text("mine")
    with pytest.raises(scorebind.InputError, match="README.md was not written by scorebind"):
        generate(schema)
    assert content(readme.parent) == {readme: b"mine"}


@pytest.mark.parametrize("failing", range(4))
def test_a_failure_half_way_leaves_the_old_project(schema, monkeypatch, failing):
    project = generate(schema)
    before, calls, rename = content(project), iter(range(100)), Path.rename

    def flaky(path, target):
        if next(calls) == failing:
            raise PermissionError(13, "Permission denied")
        return rename(path, target)

    schema.write_text("<!ELEMENT z EMPTY>")
    monkeypatch.setattr(Path, "rename", flaky)
    with pytest.raises(PermissionError):
        generate(schema)
    assert content(project) == before


def test_check_reports_drift_and_writes_nothing(schema):
    project = generate(schema)
    check = ["generate", schema, "--out", project.parent, "--no-format", "--check"]
    assert command(*check).returncode == 0
    (project / "tunes/extra.py").write_text("edited")
    before, done = content(project), command(*check)
    assert done.returncode == 1 and "out of date in tunes/extra.py" in done.stdout
    assert content(project) == before


@pytest.mark.parametrize("name", ["../up", "class", "json", "a b"])
def test_an_unusable_name_is_refused(schema, name):
    with pytest.raises(scorebind.InputError, match="--name"):
        generate(schema, name=name)
    assert not (schema.parent / "out").exists()


@pytest.mark.parametrize("source", ["musicxml-9", "absent.dtd", "."])
def test_an_unknown_source_is_status_2(tmp_path, source):
    done = command("generate", source, cwd=tmp_path)
    assert done.returncode == 2 and source in done.stderr and "Traceback" not in done.stderr
