"""An error names what the user has to mend: a missing file, or a schema in another language."""

import pytest

from loaders import load_xsd, schema_grammar
from scorebind.errors import SchemaError
from support import SHARED, needs_shared, scorebind

GONE = r"main.xsd:2: xs:import finds no local file for 'gone.xsd'"
HOLDING = '<xs:element name="r"><xs:complexType>{}</xs:complexType></xs:element>'.format
USES = {
    "type": '<xs:element name="r" type="o:wanted"/>',
    "element": HOLDING('<xs:sequence><xs:element ref="o:wanted"/></xs:sequence>'),
    "group": HOLDING('<xs:group ref="o:wanted"/>'),
    "attribute": HOLDING('<xs:attribute ref="o:wanted"/>'),
    "attribute group": HOLDING('<xs:attributeGroup ref="o:wanted"/>'),
    "base": HOLDING('<xs:complexContent><xs:extension base="o:wanted"/></xs:complexContent>'),
    "head": '<xs:element name="r" substitutionGroup="o:wanted"/>',
    "member": """<xs:element name="r"><xs:simpleType><xs:union memberTypes="xs:int o:wanted"/>
        </xs:simpleType></xs:element>""",
    "key": """<xs:element name="r"><xs:keyref name="k" refer="o:wanted">
        <xs:selector xpath="."/><xs:field xpath="."/></xs:keyref></xs:element>""",
}


def importing(namespace, location):
    return f'<xs:import namespace="{namespace}" schemaLocation="{location}"/>\n'


@needs_shared
def test_a_missing_file_of_ones_own_for_xlink_is_named(tmp_path):
    done = scorebind("generate", SHARED / "cases/standards/missing-own-xlink.xsd", cwd=tmp_path)
    assert done.returncode == 2
    assert "finds no local file for 'my-own-xlink.xsd'" in done.stderr
    assert "unknown" not in done.stderr


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("namespace", ["urn:o", "urn:has-a-file", "http://www.w3.org/1999/xlink"])
def test_a_missing_import_is_named_and_not_what_it_defines(xsd, namespace, use):
    xsd('<xs:element name="other"/>', 'targetNamespace="urn:has-a-file"', "other.xsd")
    links = importing(namespace, "gone.xsd") + importing("urn:has-a-file", "other.xsd")
    with pytest.raises(SchemaError, match=GONE) as raised:
        load_xsd(xsd(links + USES[use], f'xmlns:o="{namespace}"'))
    assert "wanted" not in raised.value.cause


def test_so_is_a_missing_file_for_the_xml_namespace(xsd):
    link = importing("http://www.w3.org/XML/1998/namespace", "gone.xsd")
    with pytest.raises(SchemaError, match=GONE):
        load_xsd(xsd(link + HOLDING('<xs:attribute ref="xml:own"/>')))


def test_so_is_a_missing_file_that_holds_the_root(xsd):
    with pytest.raises(SchemaError, match=GONE):
        load_xsd(xsd(importing("urn:o", "gone.xsd")))
    with pytest.raises(SchemaError, match=GONE):
        load_xsd(xsd(importing("urn:o", "gone.xsd") + '<xs:element name="r"/>'), roots=["far"])


@pytest.mark.parametrize(
    ("link", "namespace"), [("xs:include", "urn:a"), ('xs:import namespace="urn:o"', "urn:o")]
)
def test_so_is_a_missing_namesake_of_the_file(xsd, link, namespace):
    body = f'<{link} schemaLocation="../common/main.xsd"/>{USES["type"]}'
    with pytest.raises(SchemaError, match="finds no local file for '../common/main.xsd'"):
        load_xsd(xsd(body, f'targetNamespace="urn:a" xmlns:o="{namespace}"'))


@pytest.mark.parametrize(
    ("use", "definition"),
    [
        ("type", "complexType"),
        ("element", "element"),
        ("attribute", "attribute"),
        ("attribute group", "attributeGroup"),
    ],
)
def test_so_is_an_import_that_is_left_out(xsd, use, definition):
    repeated, namespace = '<xs:element name="twice"/>', 'targetNamespace="urn:o"'
    xsd(repeated, namespace, "one.xsd")
    xsd(f'{repeated}<xs:{definition} name="wanted"/>', namespace, "two.xsd")
    links = importing("urn:o", "one.xsd") + importing("urn:o", "two.xsd")
    with pytest.raises(SchemaError, match="main.xsd:3: two.xsd is left out: it repeats"):
        load_xsd(xsd(links + USES[use], 'xmlns:o="urn:o"'))


def test_a_missing_import_is_not_blamed_for_another_fault(xsd):
    link = importing("http://www.w3.org/1999/xlink", "gone.xsd")
    body = HOLDING('<xs:attribute ref="l:href"/><xs:attribute name="a" type="Typo"/>')
    with pytest.raises(SchemaError, match="main.xsd:3: .*Typo"):
        load_xsd(xsd(link + body, 'xmlns:l="http://www.w3.org/1999/xlink"'))


@pytest.mark.parametrize("name", ["s.json", "s.sch", "s.dtd", "s.xsd"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "what"),
    [
        ('{\n "$schema": "https://json-schema.org/draft/2020-12/schema"}', "a JSON Schema"),
        ('{"type": "object", "description": "<html> and XMLSchema"}', "a JSON Schema"),
        ("$schema: http://json-schema.org/draft-07/schema#\ntype: object", "a JSON Schema"),
        ('[{"a": 1}]', "a JSON file"),
        ('<!-- c --><schema xmlns="http://purl.oclc.org/dsdl/schematron"/>', "a Schematron schema"),
        ('<s:schema xmlns:s="http://www.ascc.net/xml/schematron"/>', "a Schematron schema"),
    ],
)
def test_another_language_is_called_what_it_is(tmp_path, name, encoding, text, what):
    (tmp_path / name).write_text(text, encoding)
    with pytest.raises(SchemaError, match=f"{name}[:0-9]* this is {what}"):
        schema_grammar(tmp_path / name)


def test_a_wsdl_file_by_another_name_is_told_its_suffix(tmp_path):
    (tmp_path / "s.xml").write_text('<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>')
    with pytest.raises(SchemaError, match="a WSDL file, not a DTD; give it the suffix .wsdl"):
        schema_grammar(tmp_path / "s.xml")
