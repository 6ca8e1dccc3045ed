"""The schemas that a WSDL file holds or leads to."""

import json

import pytest

from loaders import load_xsd
from scorebind.errors import SchemaError
from support import SHARED, needs_shared, scorebind

VERSIONS = {
    "1.1": ("definitions", "http://schemas.xmlsoap.org/wsdl/"),
    "2.0": ("description", "http://www.w3.org/ns/wsdl"),
}
ORDER = '<xs:element name="order" type="b:Code"/>'
CODE = """<xs:simpleType name="Code"><xs:restriction base="xs:string">
<xs:enumeration value="x"/></xs:restriction></xs:simpleType>"""


def inline(namespace, body):
    return f'<xs:schema targetNamespace="{namespace}">\n{body}</xs:schema>'


@pytest.fixture
def wsdl(tmp_path):
    """Writes a WSDL file whose root declares every prefix, and whose types start on line 3."""

    def write(types, others="", name="main.wsdl", version="1.1"):
        root, namespace = VERSIONS[version]
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(
            f'<{root} xmlns="{namespace}" xmlns:xs="http://www.w3.org/2001/XMLSchema" '
            'xmlns:a="urn:a" xmlns:b="urn:b" xmlns:soap="http://schemas.xmlsoap.org/soap/encoding/">'
            f"\n{others}<types>\n{types}</types></{root}>"
        )
        return path

    return write


def values_of_order(parsed):
    return parsed.grammar.elements["order"].value.enumeration


@needs_shared
def test_a_schema_inside_a_wsdl_file_gives_a_package(tmp_path, monkeypatch):
    case = SHARED / "cases/standards/schema-inside-wsdl.wsdl"
    done = scorebind("generate", case, "--name", "inside_wsdl", "--no-format", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    monkeypatch.syspath_prepend(tmp_path / "generated/inside_wsdl")
    import inside_wsdl

    assert inside_wsdl.from_xml('<r xmlns="urn:a">hi</r>', strict=True) == inside_wsdl.R("hi")


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize(
    "link",
    [
        '<xs:import namespace="urn:b"/>',
        '<xs:import namespace="urn:b" schemaLocation="#b"/>',
        '<xs:import namespace="urn:b" schemaLocation="main.wsdl#b"/>',
        '<xs:import namespace="urn:b" schemaLocation="http://schemas.invalid/s?xsd=1"/>',
        "",
    ],
)
def test_schemas_find_each_other_by_namespace(wsdl, version, link):
    main = wsdl(inline("urn:a", link + ORDER) + inline("urn:b", CODE), version=version)
    parsed = load_xsd(main)
    assert (values_of_order(parsed), parsed.files, parsed.notices) == (("x",), (main,), ())


@pytest.mark.parametrize(("version", "link"), [("1.1", "import"), ("2.0", "include")])
def test_imported_wsdl_files_are_followed_even_in_a_ring(wsdl, version, link):
    def naming(name):
        return f'<{link} location="{name}"/>'

    main = wsdl("", naming("parts/a.wsdl"), version=version)
    a = wsdl(inline("urn:a", ORDER), naming("b.wsdl"), "parts/a.wsdl", version)
    b = wsdl(inline("urn:b", CODE), naming("../main.wsdl"), "parts/b.wsdl", version)
    parsed = load_xsd(main)
    assert (values_of_order(parsed), parsed.files) == (("x",), (main, a, b))


@pytest.mark.parametrize(
    ("version", "types", "others"),
    [
        ("1.1", "", '<import namespace="urn:b" location="b.xsd"/>'),
        ("1.1", '<xs:schema><xs:import namespace="urn:b" schemaLocation="b.xsd"/></xs:schema>', ""),
        ("2.0", '<xs:import namespace="urn:b" schemaLocation="b.xsd"/>', ""),
    ],
)
def test_an_xsd_file_may_be_imported(wsdl, xsd, version, types, others):
    xsd(CODE, 'targetNamespace="urn:b"', "b.xsd")
    main = wsdl(inline("urn:a", ORDER) + types, others, version=version)
    assert values_of_order(load_xsd(main)) == ("x",)


def test_a_schema_that_only_imports_does_not_give_the_default_namespace(wsdl, xsd):
    xsd('<xs:element name="reply"/>', 'targetNamespace="urn:b"', "b.xsd")
    main = wsdl(inline("urn:imports", '<xs:import namespace="urn:b" schemaLocation="b.xsd"/>'))
    grammar = load_xsd(main).grammar
    assert (grammar.roots, grammar.namespaces[""]) == (("reply",), "urn:b")


def test_a_namespace_may_be_split_and_a_schema_repeated(wsdl):
    wsdl(inline("urn:b", CODE) + inline("urn:a", '<xs:element name="reply"/>'), name="other.wsdl")
    main = wsdl(inline("urn:a", ORDER) + inline("urn:b", CODE), '<import location="other.wsdl"/>')
    assert load_xsd(main).grammar.roots == ("order", "reply")


def test_the_arrays_of_soap_need_no_file(wsdl):
    array = """<xs:element name="order"><xs:complexType><xs:complexContent>
      <xs:restriction base="soap:Array"><xs:attribute ref="soap:arrayType"/></xs:restriction>
    </xs:complexContent></xs:complexType></xs:element>"""
    order = load_xsd(wsdl(inline("urn:a", array))).grammar.elements["order"]
    assert "soap:arrayType" in [each.name for each in order.attributes]


def test_a_fault_is_at_its_own_file_and_line(wsdl):
    wsdl(inline("urn:b", '\n<xs:element name="e" type="b:Typo"/>'), name="other.wsdl")
    main = wsdl("", '<import location="other.wsdl"/>')
    with pytest.raises(SchemaError, match=r"other.wsdl:5: .*Typo.*\n  included from .*main.wsdl:2"):
        load_xsd(main)


ONLY_IMPORT = '<xs:schema><xs:import namespace="urn:b" schemaLocation="{}"/></xs:schema>'.format
MESSAGE = '<message name="m"><part name="p" element="b:reply"/></message>'
OWN = inline("urn:a", '<xs:element name="order"/>')


@pytest.mark.parametrize(
    ("types", "others", "cause"),
    [
        ("", "", "main.wsdl: this WSDL file has no schema"),
        (OWN, '<import location="gone.wsdl"/>', ":2: wsdl:import finds no local file for 'gone"),
        (OWN, '<import location="http://a.invalid/main.wsdl?wsdl=1"/>', ":2: wsdl:import finds no"),
        (ONLY_IMPORT("gone.xsd"), "", ":3: xs:import finds no local file for 'gone.xsd'"),
        (ONLY_IMPORT("gone.xsd") + OWN, MESSAGE, ":3: xs:import finds no local file for 'gone"),
        (ONLY_IMPORT("main.wsdl?xsd=1") + OWN, MESSAGE, ":3: xs:import finds no local file"),
        (inline("urn:a", ORDER), "", ":4: xs:import finds no local file for 'urn:b'"),
    ],
)
def test_what_is_missing_is_named(wsdl, types, others, cause):
    with pytest.raises(SchemaError, match=cause):
        load_xsd(wsdl(types, others))


def test_wsdl_files_are_pinned_shown_and_compared(wsdl, tmp_path):
    def run(*arguments):
        done = scorebind(*arguments, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done.stdout

    main = wsdl(inline("urn:a", ORDER), '<import location="codes.wsdl"/>')
    codes = wsdl(inline("urn:b", CODE), name="codes.wsdl")
    assert "pinned 2 files" in run("add", "shop-1", codes, main)
    assert "type Code" in (tmp_path / "dtds/shop-1/definitions.json").read_text()
    assert "written" in run("generate", "shop-1", "--no-format")
    assert "order" in run("show", main)
    wsdl(inline("urn:b", CODE.replace('"x"', '"y"')), name="codes.wsdl")
    changes = json.loads(run("diff", "shop-1", main, "--format", "json"))["changes"]
    assert "enumeration-value-removed" in [each["rule"] for each in changes]
