"""What users stored with the release ec0f3c0 still opens, whole. Never change the frozen files."""

import importlib
import json
import pickle
import shutil
import sys
from pathlib import Path

import musicxml40 as mx
import pytest

import scorebind
from interface import breaks, describe
from support import ROOT
from support import scorebind as run

FROZEN = Path(__file__).parent / "frozen/0.1.0-ec0f3c0"
OWN = FROZEN / "own"
SPECS = ROOT / "tests/specs/frozen"


def stored(path):
    return json.loads(path.read_text("utf-8"))


def test_scores_stored_as_dicts():
    score, edited = (mx.from_dict(stored(FROZEN / f"{x}.dict")) for x in ("score", "edited"))
    assert mx.to_xml(score, problems=[]) == (ROOT / "tests/runtime/stored.xml").read_bytes()
    assert mx.extras(score).members == {"cover.png": b"\x89PNG"}
    assert mx.to_xml(edited, problems=[]) == (FROZEN / "edited.xml").read_bytes()


@pytest.fixture(scope="module", params=["tour", "closed_tour"])
def own(request, tmp_path_factory):
    """A user's own package, generated anew."""
    name, out = request.param, tmp_path_factory.mktemp("own")
    project = str(scorebind.generate(OWN / f"{name}.xsd", out, name=name, format=False))
    sys.path.insert(0, project)
    yield importlib.import_module(name)
    sys.path.remove(project)


def test_a_package_of_ones_own_keeps_its_interface(own):
    released = stored(OWN / f"{own.__name__}.json")
    # One field has a new name, which the signature shows. The next test calls it by the old one.
    takes = released["Tour"]["takes"]
    takes[takes.index("*曲名_camel")] = "*曲名"
    assert list(breaks(released, describe(own.__name__))) == []


def test_a_field_still_goes_by_its_released_name(own):
    read = own.from_xml((OWN / f"{own.__name__}.xml").read_bytes())
    required = {name: getattr(read, name) for name in ["band", "note", "year", "day", "poster"]}
    tour = own.Tour(曲名_camel="夏", **required)
    assert (tour.曲名, tour.曲名_camel) == ("夏", "夏")


@pytest.mark.parametrize("form", ["pickle", "dict"])
def test_the_objects_of_ones_own_package(own, form):
    path = OWN / f"{own.__name__}.{form}"
    tour = pickle.loads(path.read_bytes()) if form == "pickle" else own.from_dict(stored(path))
    written = path.with_suffix(".xml").read_bytes()
    assert own.to_xml(tour, strict=True) == written
    assert tour == own.from_xml(written)


def test_a_spec_with_its_locks_gives_a_package_that_reads_its_documents(tmp_path, monkeypatch):
    project = scorebind.generate("tour-1.0", tmp_path, specs_dir=SPECS, format=False)
    monkeypatch.syspath_prepend(project)
    package = importlib.import_module("tour10")
    written = (OWN / "tour.xml").read_bytes()
    assert package.to_xml(package.from_xml(written, strict=True)) == written
    problems = []
    package.from_xml(written.replace(b"Barn", b"Hall"), problems=problems)
    assert len(problems) == 1 and "hosts" in problems[0].message


def test_a_baseline_still_accepts_its_changes():
    command = "diff", "tour-1.0", "tour-2.0", "--specs-dir", SPECS, "--fail-on", "old-documents"
    assert run(*command).returncode == 1
    assert run(*command, "--baseline", SPECS / "tour-baseline.json").returncode == 0


def test_the_rules_of_a_spec_in_format_2_keep_their_meaning(tmp_path):
    shutil.copytree(ROOT / "dtds/musicxml-4.0", tmp_path / "musicxml-4.0")
    shutil.copy(SPECS / "rules-2/musicxml-4.0/spec.toml", tmp_path / "musicxml-4.0")
    for expected in sorted(FROZEN.glob("converted/*.xml")):
        case, version = expected.stem.split("@")
        source = ROOT / f"tests/convert/cases/{case}.musicxml"
        conversion = scorebind.convert(source, f"musicxml-{version}", specs_dir=tmp_path)
        package = sys.modules[type(conversion.document).__module__.partition(".")[0]]
        assert package.to_xml(conversion.document, problems=[]) == expected.read_bytes(), case
