"""The diff on real schemas, with libxml2 as the judge of every example."""

import re
import shutil
from collections import Counter
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest
from lxml import etree

from scorebind.diffing import diff
from scorebind.diffing.matching import compare_sides
from scorebind.diffing.versions import side
from scorebind.specs.registry import known_specs
from support import ROOT, SPECS, VERSIONS, needs, needs_shared

NEIGHBOURS = list(pairwise(VERSIONS))
FONT = ["font-family", "font-style", "font-size", "font-weight"]
DOCBOOK = Path("/usr/share/xml/docbook/schema/dtd")


@cache
def loaded(given):
    return side(given, None, ())


def partwise(number):
    return SPECS / f"musicxml-{number}" / "partwise.dtd"


@cache
def between(old, new):
    return compare_sides(loaded(old), loaded(new)).changes


@pytest.fixture(scope="module")
def dtd_judge(judge, tmp_path_factory):
    @cache
    def load(number, *documents):
        folder = SPECS / f"musicxml-{number}"
        if number == "1.1":  # libxml2 refuses its page-layout as non-deterministic
            folder = shutil.copytree(folder, tmp_path_factory.mktemp("deterministic") / "1.1")
            layout = folder / "layout.dtd"
            twice, nested = rb"page-margins\?,\s*page-margins\?", b"(page-margins, page-margins?)?"
            text, count = re.subn(twice, nested, layout.read_bytes())
            assert count == 1
            layout.chmod(0o600)
            layout.write_bytes(text)
        return judge(*filter(Path.exists, (folder / f"{each}.dtd" for each in documents)))

    return load


@needs_shared
def test_the_only_breaks_of_old_documents():
    found = [
        (new, change.rule, change.element, change.attribute)
        for old, new in NEIGHBOURS
        for change in between(partwise(old), partwise(new))
        if "old-documents" in change.breaks
    ]
    assert found == [
        ("3.0", "enumeration-value-removed", "frame", "valign"),
        *(("3.1", "attribute-removed", "extend", name) for name in FONT),
    ]
    assert 'valign="baseline"' in between(partwise("2.0"), partwise("3.0"))[0].example


@needs_shared
def test_elements_added():
    rules = [Counter(c.rule for c in between(*map(partwise, pair))) for pair in NEIGHBOURS]
    assert [each["element-added"] for each in rules] == [36, 37, 45, 22, 32]


@needs_shared
@pytest.mark.parametrize("old, new", NEIGHBOURS)
def test_libxml2_confirms_every_example_both_ways(old, new, dtd_judge, confirm):
    forwards, backwards = (between(*map(partwise, pair)) for pair in ((old, new), (new, old)))
    judges = dtd_judge(old, "partwise"), dtd_judge(new, "partwise")
    confirm(forwards, *judges)
    proved = confirm(backwards, *judges[::-1])
    assert proved == sum("new-documents" in change.breaks for change in forwards) > 100
    assert not any(change.possibly for change in forwards + backwards)


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("pair", [*NEIGHBOURS, *(pair[::-1] for pair in NEIGHBOURS)], ids="-".join)
def test_examples_of_named_specs_hold_under_dtd_and_xsd(pair, dtd_judge, confirm):
    class Both:
        def __init__(self, number):
            self.dtds = dtd_judge(number, "partwise", "timewise", "opus", "container")
            self.xsd = xsd(number) if number >= "2.0" else None

        def accepts(self, text):
            typed = self.xsd and text.startswith("<score-")
            return self.dtds.accepts(text) and (not typed or self.xsd(etree.fromstring(text)))

    found = between(*(f"musicxml-{number}" for number in pair))
    # The DTD of 3.1 forgets to declare this element, so only its XSD accepts an example.
    arrows = [c for c in found if "<metronome-arrows" in (c.example or "")]
    assert all(xsd(pair[0]).validate(etree.fromstring(change.example)) for change in arrows)
    confirm([change for change in found if change not in arrows], *map(Both, pair))
    assert len(found) > 100 and not any(change.possibly for change in found)


@cache
def xsd(number):
    """A version's XSD, with its imports taken from beside it."""
    tree = etree.parse(SPECS / f"musicxml-{number}" / "musicxml.xsd")
    for each in tree.iterfind("{*}import"):
        each.set("schemaLocation", each.get("schemaLocation").rpartition("/")[2])
    return etree.XMLSchema(tree)


@needs_shared
def test_an_xsd_against_its_dtd(dtd_judge, confirm):
    class Xsd:
        def accepts(self, text):
            return xsd("3.0").validate(etree.fromstring(text))

    found = between(SPECS / "musicxml-3.0" / "musicxml.xsd", partwise("3.0"))
    only_xsd = {(c.element, c.attribute) for c in found if c.rule == "attribute-removed"}
    names = "underline overline line-through rotation letter-spacing xml:lang dir"
    assert only_xsd == {("elision", name) for name in names.split()}
    assert confirm(found, Xsd(), dtd_judge("3.0", "partwise")) > 7


def test_capxml(confirm, judge, tmp_path):
    found = diff("capxml-1.0", "capxml-2.0").changes
    assert [change.rule for change in found if change.example] == ["namespace-changed"]
    assert {"element-added", "attribute-added"} <= {change.rule for change in found}
    old, new = (ROOT / "dtds" / f"capxml-{number}" / "capxml.xsd" for number in ("1.0", "2.0"))
    confirm(found, judge(old), judge(new))
    # In the other's namespace too, each example must be invalid for a reason of its own.
    moved = tmp_path / "moved.xsd"
    uris = [etree.parse(path).getroot().get("targetNamespace").encode() for path in (old, new)]
    moved.write_bytes(old.read_bytes().replace(*uris))
    backwards = [c for c in diff("capxml-2.0", "capxml-1.0").changes if c.element]
    assert confirm(backwards, judge(new), judge(moved)) > 10


@pytest.mark.parametrize("name", known_specs())
def test_a_spec_against_itself(name):
    assert diff(name, name).changes == ()


@needs(DOCBOOK.exists(), "docbook-xml is not installed")
@pytest.mark.slow
def test_two_versions_of_docbook(confirm, judge):
    old, new = (DOCBOOK / number / "docbookx.dtd" for number in ("4.5", "4.4"))
    assert confirm(diff(old, new).changes, judge(old), judge(new)) > 10


def test_an_example_states_its_version_and_has_the_first_root():
    examples = [change.example for change in diff("musicxml-3.0", "musicxml-3.1").changes[:4]]
    assert all(each.startswith('<score-partwise version="3.0">') for each in examples)
