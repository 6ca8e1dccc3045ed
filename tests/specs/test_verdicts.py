"""A verdict comes from the schema as it is now, whatever is installed, loaded or in the cache."""

import os
import pickle
import shutil
import subprocess
import sys
import warnings
from itertools import count

import pytest

import scorebind
from scorebind.resources import cache_folder

LOOSE = "<!ELEMENT tune (bar*)> <!ELEMENT bar EMPTY>"
TIGHT = LOOSE.replace("*", "+")
NUMBERS = count()


@pytest.fixture
def package(project, run):
    """The name of the package of tunes-1.0, under which a.xml is valid. It is new to Python."""
    name = f"verdicts{next(NUMBERS)}"
    (project / "tune.dtd").write_text(LOOSE)
    (project / "a.xml").write_text("<tune/>")
    run("add", "tunes-1.0", "tune.dtd", "--package", name)
    return name


@pytest.fixture
def installed(package, project, monkeypatch):
    monkeypatch.syspath_prepend(scorebind.generate("tunes-1.0", project / "out", format=False))
    return __import__(package)


def change(run, schema=TIGHT):
    with open("dtds/tunes-1.0/upstream/tune.dtd", "w") as file:
        file.write(schema)
    run("add", "tunes-1.0", "--update")


def problems_of(file, **options):
    scorebind.read(file, problems=(found := []), **options)
    return found


def test_a_stale_package_gives_its_classes_with_a_warning_but_no_verdict(installed, run):
    with warnings.catch_warnings(action="error"):
        assert scorebind.binding_for("a.xml") is installed
    run("validate", "a.xml")
    change(run)
    run("validate", "a.xml", status=1)
    stale = f"the installed {installed.__name__} .* scorebind generate tunes-1.0"
    with pytest.warns(UserWarning, match=stale) as caught:
        assert scorebind.binding_for("a.xml") is installed
        assert type(scorebind.read("a.xml")) is installed.Tune
        done = scorebind.convert("a.xml")
    assert type(done.document) is installed.Tune and (done.losses or done.problems)
    assert [each.filename for each in caught] == [__file__] * 3


def test_only_settings_that_reach_the_package_make_it_stale(installed, project):
    settings = project / "dtds/tunes-1.0/spec.toml"
    settings.write_text(f'# Ours\nessential = ["bar"]\n{settings.read_text()}')
    with warnings.catch_warnings(action="error"):
        scorebind.binding_for("a.xml")
    settings.write_text(f'class_names = {{ tune = "Song" }}\n{settings.read_text()}')
    with pytest.warns(UserWarning, match="the installed"):
        scorebind.binding_for("a.xml")


def test_a_package_that_does_not_say_what_it_was_made_from_is_judged_by_its_age(installed, run):
    del installed._schema.MADE_FROM
    with warnings.catch_warnings(action="error"):
        scorebind.binding_for("a.xml")
    change(run)
    with pytest.warns(UserWarning, match="the installed"):
        scorebind.binding_for("a.xml")


def test_an_edited_schema_file_gives_no_verdict_until_it_is_accepted(package, project, run):
    run("validate", "a.xml")
    (project / "dtds/tunes-1.0/upstream/tune.dtd").write_text(TIGHT)
    said = run("validate", "a.xml", status=2).out
    assert "tune.dtd changed since tunes-1.0 was pinned; to accept the change, run" in said
    with pytest.warns(UserWarning, match="tune.dtd changed"):
        scorebind.read("a.xml")


def test_a_change_to_the_settings_alone_counts(package, project, run):
    (project / "types.xsd").write_text(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>'
    )
    (project / "n.dtd").write_text("<!ELEMENT n (#PCDATA)>")
    (project / "a.xml").write_text("<n>one</n>")
    run("add", "numbers-1.0", "n.dtd", "types.xsd")
    settings = project / "dtds/numbers-1.0/spec.toml"
    typed = settings.read_text()
    settings.write_text(typed.replace('types = "types.xsd"', ""))
    run("validate", "a.xml")
    settings.write_text(typed)
    run("validate", "a.xml", status=1)


def test_a_process_that_runs_on_follows_the_spec(package, run):
    earlier = scorebind.read("a.xml", strict=True)
    change(run, TIGHT.replace("tune", "air"))
    with open("b.xml", "w") as file:
        file.write("<air/>")
    assert [each.kind for each in problems_of("b.xml")] == ["content"]
    assert b"<tune/>" in sys.modules[package].to_xml(earlier, strict=True)


def test_two_specs_of_one_name_are_told_apart(package, project, run):
    (project / "tune.dtd").write_text(TIGHT)
    (project / "other").mkdir()
    run("add", "tunes-1.0", "tune.dtd", "--package", package, "--specs-dir", "other")
    for _ in range(2):
        run("validate", "a.xml")
        run("validate", "a.xml", "--specs-dir", "other", status=1)
        assert not problems_of("a.xml") and problems_of("a.xml", specs_dir="other")
    second = scorebind.read("a.xml", specs_dir="other", problems=[])
    program = "import pickle, sys; print(type(pickle.load(sys.stdin.buffer)).__name__)"
    done = subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps(second), capture_output=True
    )
    assert done.stdout + done.stderr == b"Tune" + os.linesep.encode()


def halve(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


def loosen(path):
    path.write_bytes(path.read_bytes().replace(b"+", b"*"))


def replace_by_folder(path):
    path.unlink()
    path.mkdir()


@pytest.mark.slow
@pytest.mark.parametrize("damage", [os.unlink, halve, loosen, replace_by_folder])
def test_a_damaged_cache_costs_only_time(damage, package, project, run, monkeypatch):
    monkeypatch.setenv("SCOREBIND_CACHE", str(project / "cache"))
    change(run)

    def validate():
        command = [sys.executable, "-m", "scorebind", "validate", "a.xml"]
        done = subprocess.run(command, capture_output=True)
        return done.returncode, done.stdout, done.stderr

    expected = validate()
    run("generate", "tunes-1.0")
    files = [path for path in cache_folder().rglob("*") if path.is_file()]
    for path in files:
        damage(path)
    assert files and validate() == expected and expected[0] == 1
    run("generate", "tunes-1.0", "--check")


def test_the_cache_may_be_deleted_during_a_run(package, project, monkeypatch):
    monkeypatch.setenv("SCOREBIND_CACHE", str(project / "cache"))
    (project / "a.xml").write_text(f"<tune><{package}/></tune>")
    binding = scorebind.binding_for("a.xml")
    shutil.rmtree(project / "cache")
    tune = binding.read("a.xml", problems=(problems := []))
    binding.write(tune, "b.zip", zipped=True, problems=problems)
    assert len(problems) == 2


def test_a_cache_that_cannot_be_written_costs_only_time(package, project, run, monkeypatch):
    monkeypatch.setenv("SCOREBIND_CACHE", str(project / "a.xml"))
    change(run)
    run("validate", "a.xml", status=1)
