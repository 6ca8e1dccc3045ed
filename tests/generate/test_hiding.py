"""Schemas made of the names that Python, the runtime and generated code use themselves."""

import builtins
import datetime
import keyword
import os
import re
import subprocess
import sys
import typing
from decimal import Decimal
from pathlib import Path

import musicxml40
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from bindings import bind_file
from scorebind import runtime
from scores import round_trip
from suites import run_suite

# Those that generated code is written with, as they must be spelt to give a field or a class.
IN_USE = [
    *("bool", "bytes", "float", "int", "list", "str", "tuple", "type", "object", "mro"),
    *("builtins", "datetime", "datetime-module", "decimal", "typing", "annotations", "xml"),
    *("literal", "type-alias", "value-type", "choices", "schema", "values", "runtime"),
    *("self", "cls", "value", "content", "original", "none", "true", "class", "import"),
    *("element", "place", "read", "extras", "walk", "find-all", "nil", "is-nil", "as-element"),
]
EVERY_NAME = sorted(
    {
        *IN_USE,
        *keyword.kwlist,
        *keyword.softkwlist,
        *(name for name in dir(builtins) if name[0].islower() or name.endswith("Exception")),
        *runtime.__all__,
        *dir(runtime.Element),
        *(name for name in musicxml40.__all__ if name[0].islower()),
        *("Extras", "Limits", "Problem", "ReadError", "ValidationError", "XmlComment"),
        *("tag", "text", "tail", "name", "line", "keys", "items", "attributes"),
    }
)
NAME_LISTS = st.lists(
    st.sampled_from(IN_USE) | st.sampled_from(EVERY_NAME), min_size=1, max_size=4, unique=True
)
# Shrinking a failure would generate hundreds of packages, and four names are few enough to read.
UNSHRUNK = settings(phases=[Phase.generate], report_multiple_bugs=False)

# For each type of XSD, a value and what a field gives.
TYPES = {
    "xs:string": ("a", str),
    "xs:int": ("1", int),
    "xs:boolean": ("true", bool),
    "xs:decimal": ("1.5", Decimal),
    "xs:date": ("2001-02-03", datetime.date),
    "xs:NMTOKENS": ("a b", list[str]),
}
# Values of the types whose annotations name further builtins and imports.
OTHER_TYPES = {"xs:dateTime": "2001-02-03T04:05:06", "xs:duration": "P1D", "xs:hexBinary": "0A"}
SCHEMA = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{}</xs:schema>'
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def each(template, names):
    return "".join(template.format(name) for name in names)


def dtd_package(folder, names):
    """Each name is an element, a module and an attribute, in each kind of content."""
    attributes = each(" {0} (a | b) #IMPLIED", names)
    choice = " | ".join(names)
    models = {
        "x-once": f"(x-first*, {', '.join(names)})",
        "x-many": f"({', '.join(f'{name}*' for name in names)})",
        "x-choice": f"(x-first*, ({choice} | x-other)*)",
        "x-mixed": f"(#PCDATA | {choice})*",
        "x-attributes": "(x-first*)",
    }
    text = each("<!ELEMENT {} (#PCDATA)>", ["x-first", "x-other"])
    text += "".join(f"<!ELEMENT {name} {model}>" for name, model in models.items())
    text += f"<!ELEMENT x-root ({', '.join(models)})>"
    text += each(f"<!ATTLIST {{}} {attributes}>", ["x-attributes", "x-many"])
    for number, name in enumerate(names):
        module = module_file(folder, number, name, ".mod", f"<!ELEMENT {name} (#PCDATA)>")
        text += f'<!ENTITY % m{number} SYSTEM "{module}">%m{number};'
    (folder / "x-main.dtd").write_text(text)
    children, given = each("<{0}>1</{0}>", names), each(' {}="a"', names)
    xml = each(f"<{{0}}>{children}</{{0}}>", ["x-once", "x-many", "x-choice", "x-mixed"])
    xml = f"<x-root>{xml}<x-attributes{given}/></x-root>"
    return bind_file(folder, folder / "x-main.dtd"), xml


def xsd_package(folder, names, kinds, *, simple):
    """Each name is a child, an attribute, a module, and an enumeration or a complex type."""
    listing = '<xs:restriction base="xs:token"><xs:enumeration value="a"/></xs:restriction>'
    extension = '<xs:complexContent><xs:extension base="x-base"/></xs:complexContent>'
    kind, body = ("simpleType", listing) if simple else ("complexType", extension)
    text = ""
    for number, name in enumerate(names):
        defined = SCHEMA.format(f'<xs:{kind} name="{name}">{body}</xs:{kind}>')
        text += (
            f'<xs:include schemaLocation="{module_file(folder, number, name, ".xsd", defined)}"/>'
        )
    witnesses = "".join(f'<xs:attribute name="x-{x[3:].lower()}" type="{x}"/>' for x in kinds)
    plain = each('<xs:element name="{}" type="xs:int"/>', names)
    typed = each('<xs:element name="{0}" type="{0}" maxOccurs="2"/>', names)
    attributes = each('<xs:attribute name="{}" type="xs:int"/>', names)
    definitions = {
        "x-plain": f"<xs:sequence>{plain}</xs:sequence>",
        "x-typed": f"<xs:sequence>{typed}</xs:sequence>",
        "x-choice": f'<xs:choice maxOccurs="unbounded">{typed}</xs:choice>',
        "x-attributes": attributes,
    }
    elements = ""
    for name, definition in definitions.items():
        text += f'<xs:complexType name="{name}">{definition}{witnesses}</xs:complexType>'
        elements += f'<xs:element name="{name}" type="{name}" nillable="true"/>'
    text += f"""<xs:complexType name="x-base"/>
        <xs:element name="x-root"><xs:complexType><xs:sequence>
          {elements}<xs:element name="x-derived" type="x-base"/>
        </xs:sequence></xs:complexType></xs:element>"""
    (folder / "x-main.xsd").write_text(SCHEMA.format(text))
    values = {kind: value for kind, (value, _) in TYPES.items()} | OTHER_TYPES
    seen = "".join(f' x-{kind[3:].lower()}="{values[kind]}"' for kind in kinds)
    children = each("<{0}>a</{0}>" if simple else "<{}/>", names)
    xml = f"""<x-root {XSI}>
        <x-plain xsi:type="x-plain"{seen}>{each("<{0}>1</{0}>", names)}</x-plain>
        <x-typed{seen}>{children}</x-typed><x-choice{seen}>{children}</x-choice>
        <x-attributes xsi:type="x-attributes"{seen}{each(' {}="1"', names)}/>
        <x-derived xsi:type="{"x-base" if simple else names[0]}"/></x-root>"""
    return bind_file(folder, folder / "x-main.xsd"), xml


def module_file(folder, number, name, suffix, text):
    """Each has its own folder, since some file systems ignore capitals."""
    path = Path(str(number), name + suffix)
    (folder / path).parent.mkdir()
    (folder / path).write_text(text)
    return path.as_posix()


def check(package, xml):
    """Nothing of the package's own is hidden, every annotation resolves, and the document works."""
    exported = [getattr(package, name) for name in package.__all__ if name != "values"]
    assert all(map(callable, exported)) and package.Problem(1, "r", "m").line == 1
    for cls in exported:
        if isinstance(cls, type) and issubclass(cls, package.Element):
            assert typing.get_type_hints(cls).keys() >= cls._fields.keys()
    assert round_trip(xml, package) == []
    root = package.from_xml(xml)
    built = eval(repr(root), {**vars(package), "Decimal": Decimal, "datetime": datetime})
    assert repr(built) == repr(root) and package.validate(built) == []
    assert len(package.find_all(root, package.XChoice)) == 1 and str(root)
    assert all(place.path for place in package.walk(root))


@settings(UNSHRUNK, max_examples=20)
@given(NAME_LISTS)
def test_names_in_a_dtd(tmp_path_factory, names):
    package, xml = dtd_package(tmp_path_factory.mktemp("names"), names)
    check(package, xml)
    for cls in (package.XOnce, package.XChoice, package.XAttributes):
        assert typing.get_type_hints(cls)["x_first"] == list[str]


@settings(UNSHRUNK, max_examples=30)
@given(NAME_LISTS, st.sets(st.sampled_from([*TYPES, *OTHER_TYPES])).map(sorted), st.booleans())
def test_names_in_an_xsd(tmp_path_factory, names, kinds, simple):
    package, xml = xsd_package(tmp_path_factory.mktemp("names"), names, kinds, simple=simple)
    check(package, xml)
    for cls in (package.XPlain, package.XTyped, package.XChoice, package.XAttributes):
        hints = typing.get_type_hints(cls)
        for kind in TYPES.keys() & kinds:
            assert hints[f"x_{kind[3:].lower()}"] == TYPES[kind][1] | None


@pytest.mark.slow
def test_all_names_at_once_pass_mypy_and_the_generated_tests(tmp_path_factory):
    names = EVERY_NAME if os.environ.get("SCOREBIND_TEST_CORPUS") else IN_USE
    kinds, folder = [*TYPES, *OTHER_TYPES], tmp_path_factory.mktemp
    built = [
        dtd_package(folder("dtd"), names),
        xsd_package(folder("simple"), names, kinds, simple=True),
        xsd_package(folder("complex"), names, kinds, simple=False),
    ]
    homes = [Path(package.__file__).parent for package, _ in built]
    for (package, xml), home in zip(built, homes, strict=True):
        check(package, xml)
        done = run_suite(home.parent)
        assert done.returncode == 0, done.stdout
    command = [sys.executable, "-m", "mypy", "--strict", *homes]
    done = subprocess.run(command, cwd=folder("mypy"), capture_output=True, text=True)
    assert re.match("Success", done.stdout), done.stdout
