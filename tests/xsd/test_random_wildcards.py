"""Random schemas with attribute wildcards, judged by the rules of XSD 1.0 and by other validators.

Neither validator can judge alone. xmlschema lets a union change the group that it came from, and
both go wrong where wildcards intersect: in the namespaces, or in whose `processContents` holds.
"""

import os
import random
from itertools import product
from typing import NamedTuple

import pytest
import xmlschema
from lxml import etree

from bindings import bind_file

SEEDS = range(300 if os.environ.get("SCOREBIND_TEST_CORPUS") else 12)
PREFIXES = 'xmlns:t="urn:t" xmlns:o="urn:o" xmlns:z="urn:z"'
URIS = {"": "", "t": "urn:t", "o": "urn:o", "z": "urn:z"}
CONSTRAINTS = [
    "##any",
    "##other",
    "##local",
    "##targetNamespace",
    "##local ##targetNamespace",
    "##local urn:o",
    "##targetNamespace urn:o urn:z",
    "urn:o",
]
# Types declare `a`, and three namespaces have a global `g`. All of them are integers.
ATTRIBUTES = ["a", "g", "u", "t:g", "t:u", "o:g", "o:u", "z:u"]
OWN = '<xs:attribute name="a" type="xs:int"/>'
GLOBAL = '<xs:attribute name="g" type="xs:int"/>'


class Part(NamedTuple):
    """The attributes of a group or a type, as XSD, with what they mean."""

    text: str = ""
    uris: frozenset | None = None  # those of its wildcard
    process: str = ""
    has_a: bool = False
    intersects: bool = False  # here, or in a group or a base

    def accepts(self, name, value):
        prefix, _, local = name.rpartition(":")
        if name == "a" and self.has_a:
            return value.isdigit()
        if URIS[prefix] not in (self.uris or ()):
            return False
        if local == "g" and self.process != "skip":
            return value.isdigit()
        return self.process != "strict"


class Case:
    """A main schema that imports two others and redefines a third. `types` are its elements'."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        other = {"G": self.wildcard("urn:o"), "B": self.base("urn:o")}
        first = {"R": self.wildcard(), "B": self.base()}
        groups = self.groups = {"o:G": other["G"], "t:G": self.wildcard()}
        groups["t:H"] = self.body(["t:G", "o:G"])
        groups["t:R"], types = first["R"], {"B": first["B"]}
        redefined = ""
        match self.random.choice(["nothing", "group", "type"]):
            case "group":
                groups["t:R"] = self.body(["t:R"])
                redefined = group("R", groups["t:R"])
            case "type":
                types["B"] = self.derived("t:B", first["B"])
                redefined = complex_type("B", types["B"])
        body = self.body(list(groups))
        types["A"] = body._replace(text=OWN + body.text, has_a=True)
        any_type = Part("", frozenset(URIS.values()), "lax")
        bases = {"t:A": types["A"], "t:B": types["B"], "o:B": other["B"], "xs:anyType": any_type}
        types["C"] = self.derived(*self.random.choice(list(bases.items())))
        types["D"] = self.derived("t:C", types["C"])
        self.types = types
        main = [
            '<xs:import namespace="urn:o" schemaLocation="other.xsd"/>',
            '<xs:import schemaLocation="none.xsd"/>',
            f'<xs:redefine schemaLocation="first.xsd">{redefined}</xs:redefine>',
            *(group(name, groups[f"t:{name}"]) for name in "GH"),
            *(complex_type(name, types[name]) for name in "ACD"),
            *(f'<xs:element name="{name}" type="t:{name}"/>' for name in types),
        ]
        self.files = {
            "main.xsd": schema("urn:t", *main, GLOBAL),
            "first.xsd": schema("urn:t", group("R", first["R"]), complex_type("B", first["B"])),
            "other.xsd": schema(
                "urn:o", group("G", other["G"]), complex_type("B", other["B"]), GLOBAL
            ),
            "none.xsd": schema("", GLOBAL),
        }

    def wildcard(self, target="urn:t"):
        if self.random.random() < 0.25:
            return Part()
        words = self.random.choice(CONSTRAINTS)
        process = self.random.choice(["strict", "lax", "skip"])
        meanings = {
            "##any": set(URIS.values()),
            "##other": set(URIS.values()) - {"", target},
            "##local": {""},
            "##targetNamespace": {target},
        }
        uris = frozenset(uri for word in words.split() for uri in meanings.get(word, [word]))
        text = f'<xs:anyAttribute namespace="{words}" processContents="{process}"/>'
        return Part(text, uris, process)

    def base(self, target="urn:t"):
        part = self.wildcard(target)
        return part._replace(text=OWN + part.text, has_a=True)

    def body(self, groups):
        """Wildcards intersect. The local one says how to process, or else the first group's."""
        names = self.random.sample(groups, self.random.randint(0, min(2, len(groups))))
        own = self.wildcard()
        text = "".join(f'<xs:attributeGroup ref="{name}"/>' for name in names) + own.text
        parts = [x for x in (own, *(self.groups[name] for name in names)) if x.uris is not None]
        if not parts:
            return Part(text)
        uris = frozenset.intersection(*(each.uris for each in parts))
        intersects = len(parts) > 1 or parts[0].intersects
        return Part(text, uris, parts[0].process, intersects=intersects)

    def derived(self, name, base):
        """An extension adds the base's wildcard, and only a restriction can prohibit."""
        method = self.random.choice(["extension", "extension", "restriction"])
        prohibits = self.random.random() < 0.3
        own = self.body(list(self.groups))
        inner = '<xs:attribute name="a" use="prohibited"/>' * prohibits + own.text
        step = f'<xs:{method} base="{name}">{inner}</xs:{method}>'
        own = own._replace(text=f"<xs:complexContent>{step}</xs:complexContent>")
        if method == "restriction":
            return own._replace(has_a=base.has_a and not prohibits)
        if base.uris is not None:
            uris = base.uris | (own.uris or frozenset())
            own = own._replace(uris=uris, process=own.process or base.process)
        return own._replace(has_a=base.has_a, intersects=own.intersects or base.intersects)


def schema(target, *parts):
    start = f'xmlns:xs="http://www.w3.org/2001/XMLSchema" {PREFIXES}'
    start += f' targetNamespace="{target}"' * bool(target)
    return f'<xs:schema {start}>{"".join(parts)}</xs:schema>'


def group(name, part):
    return f'<xs:attributeGroup name="{name}">{part.text}</xs:attributeGroup>'


def complex_type(name, part):
    return f'<xs:complexType name="{name}">{part.text}</xs:complexType>'


def valid_case(seed, folder):
    """The first case from a seed that libxml2 takes as a valid schema, and libxml2's validator."""
    for attempt in range(100):
        case = Case(f"{seed}/{attempt}")
        for name, text in case.files.items():
            (folder / name).write_text(text, encoding="utf-8")
        try:
            return case, etree.XMLSchema(file=str(folder / "main.xsd"))
        except etree.XMLSchemaParseError:
            continue
    raise AssertionError("no valid schema was made")


@pytest.mark.parametrize("seed", SEEDS)
def test_verdicts(seed, tmp_path):
    case, libxml2 = valid_case(seed, tmp_path)
    second = xmlschema.XMLSchema10(str(tmp_path / "main.xsd"), validation="lax")
    package = bind_file(tmp_path, tmp_path / "main.xsd")
    for (tag, part), name, value in product(case.types.items(), ATTRIBUTES, "1x"):
        document, problems = f'<t:{tag} {PREFIXES} {name}="{value}"/>', []
        read = package.from_xml(document, problems=problems)
        valid = part.accepts(name, value)
        assert (not problems) == valid, document
        if not part.intersects and libxml2.validate(etree.fromstring(document)) != valid:
            assert second.is_valid(document) == valid, document
        written = etree.fromstring(package.to_xml(read, problems=[]))
        assert written.attrib == etree.fromstring(document).attrib
