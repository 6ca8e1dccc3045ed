"""Verdicts on seeded random input: models against brute force, whole schemas against libxml2."""

import copy
import random
from dataclasses import dataclass, field

import pytest
from lxml import etree

from brute_force import LONGEST, random_model, words
from scorebind.diffing import diff
from scorebind.diffing.compare import Comparison
from scorebind.grammar.model import Element, Grammar
from scorebind.runtime.constraints.automaton import Automaton
from scorebind.specs.model import Spec

NAMES = "rabcd"
BOUNDS = {"": (1, 1), "?": (0, 1), "*": (0, "unbounded"), "+": (1, "unbounded")}
TEXTS = ["", "up", "down", "1", "-5", "2.5", "300", "two words", "2020-01-01", "true", "i1", "i2"]
FACETS = [
    ("token", '<xs:enumeration value="up"/><xs:enumeration value="down"/>'),
    ("token", '<xs:enumeration value="up"/>'),
    ("string", '<xs:pattern value="[a-z]+"/>'),
    ("string", '<xs:pattern value="\\d*"/>'),
    ("string", '<xs:maxLength value="3"/>'),
    ("decimal", '<xs:minExclusive value="0"/><xs:maxInclusive value="100"/>'),
    ("integer", '<xs:enumeration value="1"/><xs:enumeration value="300"/>'),
    *((base, "") for base in ("string", "NMTOKEN", "int", "byte", "decimal", "date", "boolean")),
]
DTD_TYPES = ["CDATA", "NMTOKEN", "NMTOKENS", "(up|down)", "(up|1)", "IDREF", "IDREFS", "ID"]


def holding(model):
    leaves = {name: Element(name) for name in "abc"}
    root = Element("r", model, {name: name for name in "abc" if name in str(model)})
    return Spec("v", "v", "v"), Grammar({"r": root, **leaves}, ("r",))


def test_models_against_brute_force():
    draw, seen = random.Random(5), set()
    for _ in range(400):
        old, new = (random_model(draw, xsd=True, depth=draw.choice([1, 2, 2])) for _ in "12")
        found = list(Comparison(holding(old), holding(new)).changes())
        breaks = {kind for change in found for kind in change.breaks}
        assert not any(change.possibly for change in found)
        for kind, ours, theirs in (("old-documents", old, new), ("new-documents", new, old)):
            if (kind in breaks) != bool(words(ours) - words(theirs)):
                # Only a word too long for brute force may explain that.
                (example,) = {
                    c.example for c in Comparison(holding(ours), holding(theirs)).changes()
                }
                word = [child.tag for child in etree.fromstring(example)]
                assert len(word) > LONGEST, (str(ours), str(theirs))
                assert Automaton(ours).matches(word) and not Automaton(theirs).matches(word)
        for change in found:
            word = [child.tag for child in etree.fromstring(change.example or "<r/>")]
            if change.example and len(word) <= LONGEST:
                assert tuple(word) in words(old) - words(new), (str(old), str(new))
        seen.add(frozenset(breaks - {"python-api"}))
    assert len(seen) == 4


@dataclass
class Declared:
    """An element: `children` has a mark for each name, and `attributes` a type and a use."""

    kind: str = "empty"
    children: dict = field(default_factory=dict)
    text: tuple = FACETS[0]
    attributes: dict = field(default_factory=dict)


class Drawer:
    """Draws schemas whose models are deterministic, as libxml2 needs, and documents for them."""

    def __init__(self, seed, xsd):
        self.draw, self.xsd = random.Random(seed), xsd

    def schema(self):
        schema = {name: Declared() for name in NAMES}
        for name in NAMES:
            self.redraw_content(name, schema[name])
            self.redraw_attribute(name, schema[name])
        return schema

    def changed(self, schema):
        schema, name = copy.deepcopy(schema), self.draw.choice(NAMES)
        self.draw.choice([self.redraw_content, self.redraw_attribute])(name, schema[name])
        return schema

    def redraw_content(self, name, element):
        draw, later = self.draw, NAMES[NAMES.index(name) + 1 :]
        kinds = ["sequence", "choice", "mixed"] * bool(later) + ["empty", "text"] * (name != "r")
        element.kind, element.text = draw.choice(kinds), draw.choice(FACETS)
        names = draw.sample(later, draw.randint(1, len(later))) if later else []
        element.children = {each: draw.choice(list(BOUNDS)) for each in names}

    def redraw_attribute(self, _, element):
        draw, name = self.draw, self.draw.choice("xy")
        # An element may have only one ID.
        declared = draw.choice(FACETS if self.xsd else DTD_TYPES[: -1 if name == "y" else None])
        uses = ["optional", "required", None] + ["fixed", "default"] * ("up" in str(declared))
        element.attributes[name] = declared, draw.choice(uses)
        element.attributes = {n: each for n, each in element.attributes.items() if each[1]}

    def text(self, schema):
        write = self._xsd if self.xsd else self._dtd
        return "".join(write(name, element) for name, element in schema.items())

    def _dtd(self, name, element):
        marked = [child + mark for child, mark in element.children.items()]
        content = {
            "empty": "EMPTY",
            "text": "(#PCDATA)",
            "sequence": f"({', '.join(marked)})",
            "choice": f"({' | '.join(marked)})",
            "mixed": f"({' | '.join(['#PCDATA', *element.children])})*",
        }[element.kind]
        uses = {"optional": "#IMPLIED", "required": "#REQUIRED", "fixed": "#FIXED 'up'"}
        return f"<!ELEMENT {name} {content}>" + "".join(
            f"<!ATTLIST {name} {each} {declared} {uses.get(use, repr('up'))}>"
            for each, (declared, use) in element.attributes.items()
        )

    def _xsd(self, name, element):
        def simple(declared, label=""):
            restriction = '<xs:restriction base="xs:{}">{}</xs:restriction>'.format(*declared)
            return f"<xs:simpleType {label}>{restriction}</xs:simpleType>"

        def use_of(use):
            return f'{use}="up"' if use in ("fixed", "default") else f'use="{use}"'

        body = "".join(
            f'<xs:attribute name="{each}" {use_of(use)}>{simple(declared)}</xs:attribute>'
            for each, (declared, use) in element.attributes.items()
        )
        if element.kind == "text":
            body = f'<xs:extension base="{name}-text">{body}</xs:extension>'
            body = f"<xs:simpleContent>{body}</xs:simpleContent>"
        elif element.kind != "empty":
            group = "choice" if element.kind == "choice" else "sequence"
            particles = "".join(
                '<xs:element ref="{}" minOccurs="{}" maxOccurs="{}"/>'.format(child, *BOUNDS[mark])
                for child, mark in element.children.items()
            )
            body = f"<xs:{group}>{particles}</xs:{group}>{body}"
        body = f'<xs:complexType mixed="{int(element.kind == "mixed")}">{body}</xs:complexType>'
        named = simple(element.text, f'name="{name}-text"')
        return f'<xs:element name="{name}">{body}</xs:element>{named}'

    def document(self, schema, name="r"):
        """An element of the right shape, whose values are left to luck."""
        draw, declared, node = self.draw, schema[name], etree.Element(name)
        for each, (_, use) in declared.attributes.items():
            if use == "required" or draw.random() < 0.3:
                node.set(each, draw.choice(TEXTS[1:]))
        if declared.kind in ("text", "mixed"):
            node.text = draw.choice(TEXTS) or None
        children = [] if declared.kind in ("text", "empty") else list(declared.children.items())
        for child, mark in [draw.choice(children)] if declared.kind == "choice" else children:
            times = draw.randint(BOUNDS[mark][0], 1 if mark in ("", "?") else 2)
            node.extend(self.document(schema, child) for _ in range(times))
        return node


@pytest.mark.parametrize("xsd", [False, True], ids=["dtd", "xsd"])
@pytest.mark.slow
def test_schemas_against_libxml2(xsd, schema, judge, confirm):
    proofs = caught = 0
    for seed in range(40 if xsd else 80):
        drawer = Drawer(seed, xsd)
        first = drawer.schema()
        texts = drawer.text(first), drawer.text(drawer.changed(first))
        paths = [schema(text) for text in texts]
        old, new = map(judge, paths)
        found = diff(*paths).changes
        proofs += (proved := confirm(found, old, new))
        documents = [etree.tostring(drawer.document(first), encoding=str) for _ in range(40)]
        broken = [text for text in documents if old.accepts(text) and not new.accepts(text)]
        assert proved or not broken, (texts, broken[0], found)
        caught += bool(broken)
        mirrored = any("new-documents" in each.breaks for each in diff(*paths[::-1]).changes)
        assert mirrored == any("old-documents" in each.breaks for each in found), texts
    assert proofs > 20 and caught > 5
