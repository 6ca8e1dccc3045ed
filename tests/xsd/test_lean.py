"""A file that libxml2 has checked is read as if xmlschema had checked it."""

import pytest

from scorebind.errors import InputError
from scorebind.xsd import XsdSchema, components

SCHEMA = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{}</xs:schema>'
XML = '<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>'
BODIES = [
    '<xs:element name="a" type="xs:NMTOKENS"/>',
    '<xs:element name="a" type="xs:formChoice"/>',
    '<xs:element name="a" type="xs:absent"/>',
    '<xs:element name="a" minOccurs="1"/>',
    '<xs:element name="1a"/>',
    '<xs:element name="a"/><xs:element name="a"/>',
    '<xs:element name="a" bogus="1"/>',
    '<xs:element name="a" type="xs:dateTimeStamp"/>',
    '<xs:element name="a"><xs:complexType><xs:assert test="true()"/></xs:complexType></xs:element>',
    XML + '<xs:element name="a"><xs:complexType><xs:attribute ref="xml:space"/>'
    '<xs:anyAttribute processContents="lax"/></xs:complexType></xs:element>',
]


def outcome(path):
    try:
        return XsdSchema(path).parsed()
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("body", BODIES)
def test_the_same_grammar_or_error(tmp_path, monkeypatch, body):
    (path := tmp_path / "a.xsd").write_text(SCHEMA.format(body))
    quick = outcome(path)
    monkeypatch.setattr(components, "fits_schema_for_schemas", lambda text: False)
    assert quick == outcome(path)


def test_a_usual_schema_takes_the_quick_way(tmp_path, monkeypatch):
    (path := tmp_path / "a.xsd").write_text(SCHEMA.format(BODIES[-1]))
    monkeypatch.setattr(components.Schema.meta_schema, "iter_errors", pytest.fail)
    assert list(outcome(path).grammar.elements) == ["a"]
