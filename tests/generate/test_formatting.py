"""Generated code is exactly what black makes of it, though black sees hardly any of it."""

import os
import random
from itertools import product
from xml.sax.saxutils import escape, quoteattr

import black
import pytest

from scorebind.emit import formatting
from scorebind.emit.formatting import formatted
from scorebind.emit.literals import call, docstring, literal, string, wrapped
from scorebind.generation import Options, build_project
from support import ROOT, SHARED, needs_shared

WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
MODE = black.Mode({black.TargetVersion.PY311}, line_length=100)
ODD = ['"', '"', "'", "\\", " ", ", ", " | ", " = ", "(", "]", "#", "\n", "é", "中", "\u3000", "_"]


def by_black(source):
    return black.format_str(source, mode=MODE)


class Shapes:
    """Random code in the shapes that are emitted, with lengths on both sides of every limit."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.longest = self.random.choice([6, 15, 30, 60, 110])
        self.letters = self.random.choice(["a", "a", "aaaaaé中_"])

    def some(self, make, least=1):
        return [make() for _ in range(self.random.randint(least, self.random.choice([2, 3, 7])))]

    def name(self):
        return "n" + "".join(
            self.random.choices(self.letters, k=self.random.randrange(self.longest))
        )

    def text(self):
        letters = self.random.choice(["a", "aaaaaa ", [*"a" * 30, *ODD], ODD])
        return "".join(self.random.choices(letters, k=self.random.randrange(2 * self.longest)))

    def value(self, depth=0):
        def inner():
            return self.value(depth + 1)

        match self.random.randrange(7 if depth < 3 else 3):
            case 3:
                return tuple(self.some(inner, 0))
            case 4:
                return {self.text(): each for each in self.some(inner, 0)}
            case 0:
                return self.random.choice([None, True, 12])
        return self.text()

    def call(self, function):
        makers = [lambda: literal(self.value(2)), lambda: f"_values.{self.name()}"]
        makers += [lambda: call("xml.Type", literal(self.value(2)))]
        positional = self.some(lambda: self.random.choice(makers)(), 0)[:2]
        keywords = {name[:12]: literal(self.value(1)) for name in self.some(self.name, 0)[:3]}
        return call(function, *positional, **keywords)

    def union(self):
        def part():
            return f"list[{self.name()}]" if self.random.random() < 0.1 else self.name()

        return " | ".join(self.some(part))

    def field(self):
        forms = ["{}", "xml.Many[{}]", "xml.One[{}, {}]"]
        annotation = self.random.choice(forms).format(self.union(), self.union())
        value = self.random.choice([self.call("xml.child"), call("xml.child", string(self.name()))])
        return f"class A:\n    {self.name()}: {annotation} = {value}\n"

    def imports(self):
        names = self.some(lambda: " as ".join(self.some(self.name)[:2]))
        return f"if A:\n    from .{self.name()} import {', '.join(names)}\n"

    def head(self):
        lines = [line for _ in range(2) for line in wrapped(f"A {self.text()}.", 4)]
        arguments = call("", *self.some(self.name), tag=string(self.text()))
        return f"class {self.name()}{arguments}:\n    {docstring(lines, 4)}\n"

    def constant(self):
        return f"{self.name()} = {self.call('ValueType')}\n"

    def enumeration(self):
        choices = ", ".join(map(string, self.some(self.text)))
        return f"{self.name()}: TypeAlias = Literal[{choices}]\n"

    def alias(self):
        return f"{self.name()} = {self.name()}\n"

    def table(self):
        entries = self.some(lambda: f"{string(self.text())}: {self.call('xml.Type')}")
        return f"A = B(\n    a=1,\n    b={{{', '.join(entries)}}},\n)\n"

    def item(self):
        return f"A = B(\n    a=1,\n    b={literal(self.value())},\n)\n"


@pytest.mark.parametrize(
    "shape", ["field", "imports", "head", "constant", "enumeration", "alias", "table", "item"]
)
def test_random_code(shape):
    for seed in range(5000 if WHOLE else 100):
        source = getattr(Shapes(seed), shape)()
        assert formatted(source) == by_black(source), seed


@pytest.mark.parametrize("annotation", ["{}", "{} | None", "xml.One[{} | B, C]"])
def test_fields_at_the_limit(annotation):
    for name, argument in product(range(64, 92), [1, 85, 86, 87]):
        source = f"class A:\n    name: {annotation.format('A' * name)} = f({'b' * argument}, c)\n"
        assert formatted(source) == by_black(source)


@pytest.mark.parametrize(
    "code",
    [
        "x = [{0} for each in {0}]",
        "x = f({0}).g({0})",
        "x = f({0} + {0}, *{0})",
        "x = (\n    first,\n    {0} if {0} else None,\n)",
        "if {0} and {0}:\n    pass",
        "def f({0}, b{0}) -> None:\n    return {0}, {0}",
    ],
)
def test_other_shapes_go_to_black(code):
    source = code.format("a" * 60) + "\n"
    assert formatted(source) == by_black(source) != source


def check_project(schema):
    """Each module is what black makes of the one that `--no-format` gives."""
    bare, done = (build_project(str(schema), Options("p", format=x)).files for x in (False, True))
    modules = [name for name in bare if name.endswith(".py") and "/_runtime/" not in name]
    assert len(modules) >= 5
    for name in modules:
        assert done[name] == by_black(bare[name]), name


@pytest.mark.parametrize("seed", range(40 if WHOLE else 4))
def test_schemas_with_odd_names_and_texts(tmp_path, seed):
    shapes = Shapes(seed)
    shapes.longest, shapes.letters = [15, 30, 60, 110][seed % 4], ["a", "aaé中"][seed % 3 > 0]
    names = [f"{shapes.name()}{number}" for number in range(5)]

    def declared(kind, name):
        listed = "".join(f"<enumeration value={quoteattr(x)}/>" for x in shapes.some(shapes.text))
        return f"""<{kind} name="{name}">
            <annotation><documentation>{escape(shapes.text())}</documentation></annotation>
            <simpleType><restriction base="string">{listed}</restriction></simpleType></{kind}>"""

    children = "".join(declared("element", name) for name in names)
    attributes = "".join(declared("attribute", name) for name in names)
    elements = "".join(
        f"""<element name="{name}"><complexType><{group} maxOccurs="{most}">{children}</{group}>
            {attributes}</complexType></element>"""
        for name, group, most in zip(names, ["sequence", "choice"], [1, 9], strict=False)
    )
    (tmp_path / "a.xsd").write_text(
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:{"a" * 80}">'
        f"{elements}</schema>",
        encoding="utf-8",
    )
    check_project(tmp_path / "a.xsd")


@pytest.mark.parametrize("attributes", ["", "a CDATA #IMPLIED", "a (b | c) #IMPLIED"])
def test_schemas_with_next_to_nothing(tmp_path, attributes):
    (tmp_path / "a.dtd").write_text(f"<!ELEMENT r EMPTY><!ATTLIST r {attributes}>")
    check_project(tmp_path / "a.dtd")


REAL = [
    "corpus/standards/gpx/1.1/gpx11.xsd",
    "corpus/xsd/dawproject/Project.xsd",
    "corpus/xsd/reqif/reqif.xsd",
    "corpus/standards/opendrive/1.8/OpenDRIVE_Core.xsd",
    "corpus/standards/pain/9/pain.001.001.09.xsd",
    "corpus/standards/ern/4.3/release-notification.xsd",
    "corpus/standards/jats/1.3/JATS-journalpublishing1-3-mathml3.dtd",
    "corpus/xsd/datex/DATEXIISchema_2_2_3.xsd",
    "corpus/xsd/mei-3.0/mei-all_anyStart.xsd",
]


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("schema", REAL if WHOLE else REAL[:2])
def test_real_schemas(schema):
    check_project(SHARED / schema)


def test_a_usual_schema_needs_no_black(monkeypatch):
    formatting._broken.cache_clear()
    monkeypatch.setattr(black, "format_str", lambda code, mode: pytest.fail(code))
    files = build_project(str(ROOT / "dtds/capxml-2.0/capxml.xsd"), Options("p")).files
    assert "(\n" in files["p/capxml.py"]
