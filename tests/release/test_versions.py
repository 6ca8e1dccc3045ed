"""What differs from a release has a higher version than that, so that pip upgrades it."""

import json
import tomllib
from configparser import ConfigParser
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from interface import versions, whole_interface
from support import ROOT

RELEASES = sorted(Path(__file__).parent.glob("frozen/*"))


def to_raise(released, current, same_interface):
    """The distributions that changed since a release, but whose version did not go up."""
    changed = [name for name in current if name in released and current[name] != released[name]]
    if changed or released.keys() != current.keys() or not same_interface:
        changed.append("scorebind")
    return {x for x in changed if Version(current[x]["version"]) <= Version(released[x]["version"])}


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_change_since_a_release_raises_the_version(release):
    """The tool's is in pyproject.toml. The packages' ends in REVISION, from resources.py."""
    released, current = tomllib.loads((release / "versions.toml").read_text("utf-8")), versions()
    interface = {path.stem: json.loads(path.read_text("utf-8")) for path in release.glob("*.json")}
    same_interface = released == current and interface == whole_interface()
    assert to_raise(released, current, same_interface) == set()


@pytest.mark.parametrize(
    "tool, package, code, same_interface, behind",
    [
        ("1.9", "4.0.2", "old", True, set()),
        ("1.9", "4.0.2", "old", False, {"scorebind"}),
        ("1.9", "4.0.2", "new", True, {"scorebind", "p"}),
        ("1.9", "4.0.3", "new", True, {"scorebind"}),
        ("1.10", "4.0.2", "new", True, {"p"}),
        ("1.10", "4.0.3", "new", False, set()),
        ("1.8", "4.0.2", "old", True, {"scorebind"}),
    ],
)
def test_each_version_that_stays_behind_is_noticed(tool, package, code, same_interface, behind):
    released = {"scorebind": {"version": "1.9"}, "p": {"version": "4.0.2", "code": "old"}}
    current = {"scorebind": {"version": tool}, "p": {"version": package, "code": code}}
    assert to_raise(released, current, same_interface) == behind


def declared(project):
    return tomllib.loads((project / "pyproject.toml").read_text("utf-8"))["project"]


def bounds(project, operator):
    """The version after an operator, for each dependency. None where it has no such bound."""
    return {
        each.name: next((x.version for x in each.specifier if x.operator == operator), None)
        for each in map(Requirement, declared(project)["dependencies"])
    }


def test_tox_tries_the_lowest_declared_version_of_each_dependency():
    (tox := ConfigParser()).read(ROOT / "tox.ini")
    pinned = dict(each.split("==") for each in tox["testenv:lowest"]["deps"].split())
    assert pinned == bounds(ROOT, ">=")
    assert bounds(ROOT / "generated/musicxml40", ">=").items() <= pinned.items()


@pytest.mark.parametrize("name", ["xmlschema", "railroad-diagrams"])
def test_a_dependency_whose_inner_parts_we_use_stops_at_the_next_minor_version(name):
    assert Version(bounds(ROOT, "<")[name]).minor > 0


@pytest.mark.parametrize("project", [ROOT, ROOT / "generated/musicxml40"], ids=["tool", "package"])
def test_each_python_that_tox_may_run_is_declared(project):
    (tox := ConfigParser()).read(ROOT / "tox.ini")
    tried = tox["testenv:newest"]["base_python"].replace("python", "").split(", ")
    classifiers = [each for each in declared(project)["classifiers"] if "Python :: 3." in each]
    assert sorted(tried) == [each.split()[-1] for each in classifiers]
