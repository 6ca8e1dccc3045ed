"""Schemas of several files, and the labels that the grammar takes from them."""

import pytest
from lxml import etree

from loaders import load_xsd
from scorebind import InputError, generate
from scorebind.errors import SchemaError
from support import SPECS, needs_shared, scorebind

OTHER = 'targetNamespace="urn:o" xmlns:o="urn:o"'
USES_OTHER = """<xs:element name="r"><xs:complexType>
  <xs:sequence><xs:element ref="o:e"/></xs:sequence></xs:complexType></xs:element>"""
ELEMENT = '<xs:element name="e" type="xs:int"/>'


def importing(xsd, location):
    link = f'<xs:import namespace="urn:o" schemaLocation="{location}"/>'
    return xsd(link + USES_OTHER, 'xmlns:o="urn:o"')


@pytest.mark.parametrize(
    "location, name",
    [
        ("other.xsd", "other.xsd"),
        ("parts/my%20other.xsd", "parts/my other.xsd"),
        ("parts\\other.xsd", "parts/other.xsd"),
        ("C:\\schemas\\other.xsd", "other.xsd"),
        ("http://schemas.invalid/1.0/other.xsd?raw", "other.xsd"),
    ],
)
def test_an_import_is_found_on_this_machine(xsd, location, name):
    other, main = xsd(ELEMENT, OTHER, name), importing(xsd, location)
    parsed = load_xsd(main)
    assert (parsed.files, parsed.notices) == ((main, other), ())
    assert parsed.grammar.roots == parsed.grammar.top_level == ("r", "o:e")
    assert parsed.grammar.namespaces == {"o": "urn:o"}
    assert parsed.grammar.elements["o:e"].module == other.stem


@pytest.mark.parametrize("name", ["http://schemas.invalid/o.xsd", "urn:o"])
def test_a_catalog_locates_an_import_by_address_or_namespace(xsd, tmp_path, name):
    other = xsd(ELEMENT, OTHER, "elsewhere/renamed.xsd")
    catalog = tmp_path / "catalog.xml"
    catalog.write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<uri name="{name}" uri="elsewhere/renamed.xsd"/></catalog>'
    )
    assert (
        other in load_xsd(importing(xsd, "http://schemas.invalid/o.xsd"), catalogs=[catalog]).files
    )


def test_a_missing_import_is_an_error_only_if_it_is_used(xsd):
    with pytest.raises(SchemaError, match=r"main.xsd:2: xs:import finds no local file for 'gone"):
        load_xsd(importing(xsd, "gone.xsd"))
    unused = xsd('<xs:import namespace="urn:o" schemaLocation="gone.xsd"/>' + ELEMENT)
    assert "nothing refers to it" in str(*load_xsd(unused).notices)


def test_well_known_namespaces_need_no_file(xsd):
    main = xsd(
        """<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>
        <xs:import namespace="http://www.w3.org/1999/xlink" schemaLocation="gone.xsd"/>
        <xs:element name="r"><xs:complexType>
          <xs:attribute ref="xml:space"/><xs:attribute ref="l:href"/>
        </xs:complexType></xs:element>""",
        'xmlns:l="http://www.w3.org/1999/xlink"',
    )
    parsed = load_xsd(main)
    space, href = parsed.grammar.elements["r"].attributes
    assert (space.name, space.type.enumeration) == ("xml:space", ("default", "preserve"))
    assert (space.default, href.name, href.type.base) == (None, "l:href", "anyURI")
    assert "main.xsd:3" in str(*parsed.notices) and "stands in" in str(*parsed.notices)
    assert parsed.files == (main,)


def test_files_may_include_each_other_and_take_the_includers_namespace(xsd):
    link = '<xs:include schemaLocation="{}"/>'.format
    narrow = '<xs:simpleType name="T"><xs:restriction base="xs:byte"/></xs:simpleType>'
    xsd(link("a.xsd") + narrow, name="b.xsd")
    xsd(link("b.xsd") + '<xs:element name="e" type="T"/>', name="a.xsd")
    main = xsd(link("a.xsd") + link("b.xsd") + USES_OTHER, OTHER)
    assert etree.XMLSchema(file=str(main)).validate(etree.XML('<r xmlns="urn:o"><e>1</e></r>'))
    grammar = load_xsd(main).grammar
    assert (grammar.roots, grammar.namespaces) == (("r", "e"), {"": "urn:o"})
    assert grammar.elements["e"].value.base == "byte"


def test_a_namespace_may_be_imported_from_two_files_but_not_twice(xsd):
    xsd('<xs:element name="f"/>', OTHER, "second.xsd")
    for name in ("first.xsd", "copy.xsd"):
        xsd(ELEMENT, OTHER, name)
    link = '<xs:import namespace="urn:o" schemaLocation="{}.xsd"/>\n'.format
    parsed = load_xsd(xsd(link("first") + link("second") + link("copy") + ELEMENT))
    assert parsed.grammar.roots == ("e", "o:e", "o:f")
    assert "main.xsd:4: copy.xsd is left out" in str(*parsed.notices)


def test_redefinitions_build_on_what_they_replace(xsd):
    xsd(
        """<xs:element name="r" type="T"/>
        <xs:complexType name="T"><xs:group ref="G"/><xs:attribute name="x" type="S"/>
        </xs:complexType>
        <xs:group name="G"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>
        <xs:simpleType name="S">
          <xs:restriction base="xs:int"><xs:minInclusive value="1"/></xs:restriction>
        </xs:simpleType>""",
        name="old.xsd",
    )
    main = xsd("""<xs:redefine schemaLocation="old.xsd">
        <xs:group name="G"><xs:sequence><xs:group ref="G"/><xs:element name="b"/></xs:sequence>
        </xs:group>
        <xs:complexType name="T"><xs:complexContent><xs:extension base="T">
          <xs:sequence><xs:element name="c"/></xs:sequence><xs:attribute name="y"/>
        </xs:extension></xs:complexContent></xs:complexType>
        <xs:simpleType name="S">
          <xs:restriction base="S"><xs:maxInclusive value="5"/></xs:restriction>
        </xs:simpleType></xs:redefine>""")
    assert etree.XMLSchema(file=str(main)).validate(etree.XML('<r x="5" y=""><a/><b/><c/></r>'))
    root = load_xsd(main).grammar.elements["r"]
    assert str(root.model) == "(a, b, c)"
    assert [(each.name, str(each.type)) for each in root.attributes] == [
        ("x", "an integer from 1 to 5"),
        ("y", "text"),
    ]


def test_a_prefix_is_made_up_where_the_schemas_own_is_taken(xsd):
    xsd(ELEMENT, 'targetNamespace="urn:acme:parts" xmlns:o="urn:acme:parts"', "other.xsd")
    link = '<xs:import namespace="urn:acme:parts" schemaLocation="other.xsd"/>'
    grammar = load_xsd(xsd(link + ELEMENT, OTHER)).grammar
    assert grammar.namespaces == {"": "urn:o", "parts": "urn:acme:parts"}


def test_labels(xsd):
    doc = "<xs:annotation><xs:documentation>{}</xs:documentation></xs:annotation>".format
    main = xsd(f"""<xs:element name="r" type="T"/>
        <xs:element name="s" type="T">{doc("Of s.")}</xs:element>
        <xs:complexType name="T">{doc("Of <b>the</b> type.")}<xs:attributeGroup ref="Outer"/>
        </xs:complexType>
        <xs:attributeGroup name="Outer"><xs:attributeGroup ref="Inner"/></xs:attributeGroup>
        <xs:attributeGroup name="Inner">
          <xs:attribute name="x" type="Refs" default="a">{doc("Of x.")}</xs:attribute>
        </xs:attributeGroup>
        <xs:simpleType name="Refs"><xs:restriction base="xs:IDREFS"/></xs:simpleType>""")
    grammar = load_xsd(main, roots=["s"]).grammar
    r, s = grammar.elements.values()
    assert (grammar.language, grammar.roots, grammar.top_level) == ("xsd", ("s",), ("r", "s"))
    assert (r.doc, s.doc, s.module, str(s.position)) == (
        "Of the type.",
        "Of s.",
        "main",
        f"{main}:3",
    )
    (x,) = r.attributes
    assert (x.group, x.doc, x.default, x.type.name) == ("Inner", "Of x.", "a", "Refs")
    assert (x.type.base, x.type.min_length, x.type.members[0].base) == ("list", 1, "IDREF")
    assert load_xsd(main, roots=["s"], trusted=True).grammar == grammar


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "shift_jis"])
def test_encodings_and_internal_entities(schema, tmp_path, encoding):
    declaration = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>'
    doctype = '<!DOCTYPE xs:schema SYSTEM "absent.dtd" [<!ENTITY sign "§">]>'
    path = tmp_path / "a #1 100%.xsd"
    body = schema('<xs:element name="r" type="xs:string" default="&sign;"/>')
    path.write_text(declaration + doctype + body, encoding=encoding)
    assert load_xsd(path).grammar.elements["r"].default == "§"


@needs_shared
def test_trust_changes_nothing():
    path = SPECS / "musicxml-4.0" / "musicxml.xsd"
    checked = load_xsd(path)
    assert load_xsd(path, trusted=True) == checked
    assert checked.notices == ()


def test_several_files_make_one_schema(xsd, tmp_path):
    wildcard = '<xs:complexType><xs:sequence><xs:any namespace="##other"/></xs:sequence>'
    main = xsd(f'<xs:element name="r">{wildcard}</xs:complexType></xs:element>')
    other = xsd('<xs:element name="e" type="xs:int"/>', OTHER, "other.xsd")
    assert load_xsd(main, other, main).grammar.roots == ("r", "o:e")
    run = scorebind("generate", main, other, "--name", "both", "--no-format", cwd=tmp_path)
    assert run.stdout == "generated/both: written\n"
    start = (tmp_path / "generated/both/both/__init__.py").read_text("utf-8")
    assert "generate main.xsd other.xsd --name both" in start and "import E\n" in start
    (tmp_path / "a.dtd").write_text("<!ELEMENT a EMPTY>")
    with pytest.raises(InputError, match="only XSD files can share"):
        generate([main, tmp_path / "a.dtd"], tmp_path)


def test_a_schemas_own_file_for_the_xml_namespace_is_used(xsd):
    uri = "http://www.w3.org/XML/1998/namespace"
    main = xsd(f"""<xs:import namespace="{uri}" schemaLocation="xml.xsd"/><xs:element name="r">
        <xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>""")
    for kind, base, files in (("language", "union", 1), ("int", "int", 2)):
        xsd(f'<xs:attribute name="lang" type="xs:{kind}"/>', f'targetNamespace="{uri}"', "xml.xsd")
        parsed = load_xsd(main)
        assert (parsed.grammar.elements["r"].attributes[0].type.base, len(parsed.files)) == (
            base,
            files,
        )


@pytest.mark.parametrize(
    ("on_root", "kept"),
    [("", ("new", "sure")), ('vc:minVersion="1.0" vc:maxVersion="1.1"', ("old", "sure", "short"))],
)
def test_conditions_choose_the_parts_for_one_version(xsd, on_root, kept):
    body = """<xs:element name="old" vc:maxVersion="1.1"/>
        <xs:element name="new" vc:minVersion="1.1"/>
        <xs:element name="sure" vc:typeAvailable="xs:int" vc:facetAvailable="xs:pattern"/>
        <xs:element name="short" vc:facetUnavailable="xs:assertion"/>
        <xs:element name="never" vc:typeAvailable="xs:int xs:nothing"/>"""
    versioning = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"'
    assert load_xsd(xsd(body, f"{versioning} {on_root}")).grammar.roots == kept
