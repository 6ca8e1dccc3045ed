"""The reconstructed XSD against the reference, read in place, fact by fact."""

import re

import pytest
from lxml import etree

from support import ROOT, SPECS, needs_shared

pytestmark = needs_shared

XS = "{http://www.w3.org/2001/XMLSchema}"
FACETS = {
    "": "enumeration",
    "Minimum": "minInclusive",
    "Maximum": "maxInclusive",
    "Length": "length",
    "Regular Expression": "pattern",
}
FACET = re.compile(rf'^(?:Subset)?(?:({"|".join(filter(None, FACETS))}): )?"([^"\n]*)"$', re.M)
OCCURS = r"[01](?: ?\.\.\.(?: \d)?)?"


class Reference:
    """Its tables have lost their cell borders, so the known type names tell the cells apart."""

    def __init__(self):
        text = (SPECS / "capxml-1.0.6" / "reference.txt").read_text(encoding="utf-8")
        contents, _, body = text.rpartition("\nRoot Element\n")
        blocks = contents.strip().split("\n\n")[-10:]
        self.complex = " ".join(blocks[1:6:2]).split()
        self.groups, self.simple = blocks[7].split(), blocks[9].split()
        names = "|".join([*self.complex, *self.groups, *self.simple])
        parts = re.split(rf"\n\n({names})\n(?=\n)", body)
        self.sections = dict(zip(parts[1::2], parts[2::2], strict=True))

    def attributes(self, name):
        """Each attribute in a type's section, with None as the default of a required one."""
        named = "|".join([r"xsd:\w+", *self.simple])
        start = rf"^([a-z]\w*?)(?:({named})\b ?|\n(?:(List).*\nElements\n)?Subtype\nBase(.*))"
        tables = re.findall(
            rf"^NameTypeDefault\n(.*?)(?=^(?:NameTypeOccurrence|Content\S+|{OCCURS})$|\Z)",
            self.sections[name],
            re.M | re.S,
        )
        found = []
        for table in tables:
            cells = re.split(start, table, flags=re.M)[1:]
            for attribute, kind, listed, base, rest in zip(*[iter(cells)] * 5, strict=True):
                facets = [(FACETS[facet], value) for facet, value in FACET.findall(rest)]
                use = None if re.search("^required$", rest, re.M) else facets.pop()[1]
                found.append((attribute, local(kind or base), bool(listed), facets, use))
        return found

    def children(self, name):
        """The names and types of the elements in a type's section, and their bounds."""
        text, named = self.sections[name], "|".join([r"xsd:string", *self.complex])
        row = rf"^([a-z]\w*?)(?:({named}){OCCURS}$|\n(?:(?!Subtype|Name).*\n){{0,2}}?Complex Type$)"
        bounds = re.findall(rf"^(?:[a-z]\w*?(?:{named}))?({OCCURS})$", text, re.M)
        return (
            [(child, local(kind)) for child, kind in re.findall(row, text, re.M)],
            [bound.replace(" ", "") for bound in bounds],
        )


@pytest.fixture(scope="module")
def reference():
    return Reference()


@pytest.fixture(scope="module")
def declared():
    """The XSD's global definitions by kind and name."""
    root = etree.parse(ROOT / "dtds" / "capxml-1.0" / "capxml.xsd").getroot()
    kinds = {}
    for node in root.iterchildren("{*}*"):
        kinds.setdefault(etree.QName(node).localname, {})[node.get("name")] = node
    return kinds


def local(name):
    return name.rpartition(":")[2]


def restriction(node):
    step = node.find(f".//{XS}restriction")
    return local(step.get("base")), [(etree.QName(f).localname, f.get("value")) for f in step]


def attributes(node, groups):
    for each in node.iterdescendants(f"{XS}attribute", f"{XS}attributeGroup"):
        if each.get("ref"):
            yield from attributes(groups[each.get("ref")], groups)
            continue
        kind, facets = (local(each.get("type")), []) if each.get("type") else restriction(each)
        use = None if each.get("use") == "required" else each.get("default", "")
        yield each.get("name"), kind, each.find(f".//{XS}list") is not None, facets, use


def bounds(node):
    least, most = node.get("minOccurs", "1"), node.get("maxOccurs", "1")
    return least if least == most else f"{least}...{most.replace('unbounded', '')}"


def test_every_named_type_is_there_and_no_other(reference, declared):
    assert (len(reference.complex), len(reference.simple)) == (46, 15)
    assert sorted(declared["complexType"]) == sorted(reference.complex)
    assert sorted(declared["simpleType"]) == sorted(reference.simple)
    assert list(declared["group"]) == reference.groups == ["DrawObject"]


def test_every_attribute_has_its_type_facets_and_default(reference, declared):
    uses = []
    for name, node in declared["complexType"].items():
        expected = reference.attributes(name)
        found = attributes(node, declared["attributeGroup"])
        assert sorted(found, key=str) == sorted(expected, key=str), name
        uses += [use for *_, use in expected]
    assert (len(uses), uses.count(None)) == (256, 101)


def test_every_child_has_its_place_type_and_bounds(reference, declared):
    for name, node in (declared["complexType"] | declared["group"]).items():
        children = [(e.get("name"), local(e.get("type", ""))) for e in node.iter(f"{XS}element")]
        # The reference gives a particle's bounds after all that it holds.
        closed = etree.iterwalk(node, tag=(f"{XS}element", f"{XS}choice"))
        assert (children, [bounds(each) for _, each in closed]) == reference.children(name), name


def test_every_simple_type_has_its_base_and_facets(reference, declared):
    for name, node in declared["simpleType"].items():
        text = reference.sections[name]
        facets = [(FACETS[facet], value) for facet, value in FACET.findall(text)]
        assert restriction(node) == (local(re.search("^Base(.*)", text, re.M)[1]), facets), name
