"""The next version of MusicXML, added from its XSD. SCOREBIND_TEST_CORPUS=1 runs every case."""

import csv
import importlib
import json
import os
import shutil
import sys
from decimal import Decimal

import musicxml31
import pytest
from lxml import etree

import official
import scorebind
from next_version import EDITS, edited_folder
from scorebind.specs.loading import locked_grammar, spec_grammar
from scorebind.specs.registry import find_spec
from support import CORPUS, SPECS, VERSIONS, needs_shared

pytestmark = [needs_shared, pytest.mark.slow]

EVERYTHING = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))


def some(cases, *usual):
    return list(cases if EVERYTHING else usual)


def index(step):
    with open(CORPUS / "musicxml/index.tsv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    chosen = rows if EVERYTHING else [*rows[::step], *(r for r in rows if "41h" in r["file"])]
    return {str(CORPUS / "musicxml" / row["file"]): row for row in chosen}


def places(changes):
    return {(each.rule, each.element, each.attribute) for each in changes}


@pytest.mark.parametrize("version", some(VERSIONS[2:], "2.0"))
def test_an_unchanged_xsd_is_no_change(run, version):
    like = f"musicxml-{version}"
    done = run("add", "next-9.0", SPECS / like / "musicxml.xsd", "--like", like)
    assert f"{like} -> next-9.0: no changes\nCompared: the XSDs\n" in done.out
    found = scorebind.diff(like, "next-9.0")
    assert found.changes == ()
    (note,) = found.notes
    assert "comes from a DTD" in note and "`Accord.string` may now be None" in note


@pytest.mark.parametrize("files", some(["musicxml.xsd", "*"], "*"))
@pytest.mark.parametrize("names", some([[name] for name in EDITS], [*EDITS]), ids="+".join)
def test_an_edit_gives_its_own_change(run, project, names, files):
    old = etree.XMLSchema(file=edited_folder(project / "old") / "musicxml.xsd")
    folder = edited_folder(project / "new", *(EDITS[name] for name in names))
    new = etree.XMLSchema(file=folder / "musicxml.xsd")
    done = run("add", "musicxml-4.1", *folder.glob(files), "--like", "musicxml-4.0")
    expected = {change for name in names for change in EDITS[name].changes}
    assert f": {len(expected)} change" in done.out
    assert ("The XSD leads" in done.out) == (files == "*" and bool(find_spec("musicxml-4.1").lead))
    shutil.rmtree(project / "dtds/musicxml-4.1/upstream")  # the locks are enough
    for pair, valid, invalid, kind in (
        (("musicxml-4.0", "musicxml-4.1"), old, new, "old-documents"),
        (("musicxml-4.1", "musicxml-4.0"), new, old, "new-documents"),
    ):
        changes = scorebind.diff(*pair).changes
        if valid is old:
            assert places(changes) == expected
            forwards = changes
        examples = [etree.fromstring(each.example) for each in changes if each.example]
        assert len(examples) == sum(kind in each.breaks for each in forwards)
        assert all(valid(each) and not invalid(each) for each in examples)


def test_the_xsd_of_4_0_like_3_1(run, project, monkeypatch):
    xsds = [SPECS / f"musicxml-{version}/musicxml.xsd" for version in ("3.1", "4.0")]
    run("add", "next-4.0", xsds[1], "--like", "musicxml-3.1")
    found = scorebind.diff("musicxml-3.1", "next-4.0").changes
    # The XSD renames four enumerations, but a spec that is like an earlier one keeps their names.
    renamed = {("python-changed", name, None) for name in ("effect", "membrane", "metal", "wood")}
    assert places(found) == places(scorebind.diff(*xsds).changes) - renamed and len(found) > 100
    spec = find_spec("next-4.0")
    assert spec_grammar(spec).grammar == locked_grammar(spec)

    monkeypatch.syspath_prepend(scorebind.generate("next-4.0", format=False))
    new = importlib.import_module("next40")
    monkeypatch.setitem(sys.modules, "next40", new)
    assert set(musicxml31.__all__) <= set(new.__all__)
    # A member of a union has no name in the schema, and is named after the first place that has it.
    named = {name for name in musicxml31.values.__all__ if not name.endswith("Member")}
    assert named <= set(new.values.__all__)
    for name in musicxml31.__all__:
        if isinstance(cls := getattr(musicxml31, name), type):
            assert getattr(new, name).__module__ == cls.__module__.replace("musicxml31", "next40")
    assert new.Pitch.__annotations__ == musicxml31.Pitch.__annotations__
    assert new.from_xml('<!DOCTYPE words SYSTEM "x.dtd"><words>caf&eacute;</words>').value == "café"
    assert program(new) == program(musicxml31).replace("3.1", "4.0")

    scores = [file for file, row in index(60).items() if "3.1" in row["xsd_valid"].split()]
    for file in scores:
        there = scorebind.convert(file, "next-4.0", project / "there.xml")
        back = scorebind.convert(project / "there.xml", "musicxml-3.1", project / "back.xml")
        direct = scorebind.convert(file, "musicxml-3.1", project / "direct.xml")
        assert official.xsd("musicxml-4.0", "musicxml.xsd")(etree.parse(project / "there.xml"))
        if not there.losses and not direct.losses:
            assert not back.losses, file
            assert (project / "back.xml").read_bytes() == (project / "direct.xml").read_bytes()
    assert len(scores) > 8


def program(mx):
    """What a program for one package writes, with every kind of document."""
    link = mx.Link(xlink_href="a.xml", default_x=Decimal(1), name="n")
    note = mx.Note(rest=mx.Rest(), duration=1, print_object=False, default_x=Decimal(2))
    parts = mx.PartList([mx.ScorePart(id="P1", part_name=mx.PartName("Flute"))])
    part = mx.Part(id="P1", measure=[mx.Measure([link, note], number="1")])
    documents = [
        mx.ScorePartwise(part_list=parts, part=[part]),
        mx.Opus([mx.Score(xlink_href="a.xml")]),
        mx.Container(rootfiles=mx.Rootfiles(rootfile=[mx.Rootfile(full_path="a.xml")])),
    ]
    return b"".join(map(mx.to_xml, documents)).decode()


@pytest.mark.parametrize(
    ("language", "version"),
    some(
        [*(("dtd", each) for each in VERSIONS), *(("xsd", each) for each in VERSIONS[2:])],
        ("dtd", "3.1"),
        ("xsd", "4.0"),
    ),
)
def test_validate_against_one_schema_gives_the_verdicts_of_libxml2(run, language, version):
    rows = index(40)
    options = ["--spec", f"musicxml-{version}", "--against", language, "--format", "json"]
    report = json.loads(run("validate", *rows, *options, status=1).out)
    valid = {each["file"] for each in report["files"] if each["status"] == "valid"}
    assert valid == {f for f, row in rows.items() if version in row[f"{language}_valid"].split()}
