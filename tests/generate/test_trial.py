"""A package that does not import is never written."""

import sys

import pytest

import scorebind
from scorebind.cli.commands.generate import command
from scorebind.emit import project
from support import ROOT

FAULTS = {
    "x = builtins.list": r"tunes.py:\d+: NameError: name 'builtins' is not defined",
    "class class: ...": r"tunes.py:\d+: SyntaxError",
    "from .absent import X": r"tunes.py:\d+: ModuleNotFoundError: No module named 'tunes.absent'",
}


@pytest.fixture
def schema(tmp_path):
    path = tmp_path / "tunes.dtd"
    path.write_text("<!ELEMENT a EMPTY>")
    return path


def spoil(monkeypatch, line):
    """Make the generator end each module of classes with a faulty line."""
    render = project._render

    def faulty(name, spec, **values):
        return render(name, spec, **values) + f"{line}\n" * (name == "module.py")

    monkeypatch.setattr(project, "_render", faulty)


@pytest.mark.parametrize("line", FAULTS)
def test_the_old_package_stays_whole(schema, tmp_path, monkeypatch, line):
    folder = scorebind.generate(schema, tmp_path, format=False)
    before = {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}
    spoil(monkeypatch, line)
    with pytest.raises(scorebind.InputError, match=f"(?s)tunes.dtd.*not import.*{FAULTS[line]}"):
        scorebind.generate(schema, tmp_path, format=False)
    assert {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")} == before


def test_the_command_does_not_say_written(schema, tmp_path, monkeypatch, capsys):
    spoil(monkeypatch, "1 / 0")
    with pytest.raises(scorebind.InputError, match="does not import"):
        command([str(schema)], tmp_path / "out", format=False)
    assert "written" not in capsys.readouterr().out and not (tmp_path / "out").exists()


def test_the_cache_gets_no_such_package(tmp_path, monkeypatch):
    spec = tmp_path / "specs/untried-1.0"
    spec.mkdir(parents=True)
    for name in ("spec.toml", "grammar.json"):
        text = (ROOT / "dtds/musicxml-sounds-3.0" / name).read_text("utf-8")
        (spec / name).write_text(text.replace("musicxml_sounds30", "untried10"), "utf-8")
    (tmp_path / "a.xml").write_text("<sounds/>")
    monkeypatch.setenv("SCOREBIND_CACHE", str(tmp_path / "cache"))
    spoil(monkeypatch, "1 / 0")
    with pytest.raises(scorebind.InputError, match="untried10 does not import"):
        scorebind.read(tmp_path / "a.xml", spec=spec.name, specs_dir=spec.parent)
    assert list((tmp_path / "cache").rglob("*")) == []


def test_the_trial_leaves_nothing_imported(schema, tmp_path):
    scorebind.generate(schema, tmp_path, format=False)
    modules, finders = {*sys.modules}, [*sys.meta_path]
    scorebind.generate(schema, tmp_path, format=False)
    assert ({*sys.modules}, sys.meta_path) == (modules, finders)
