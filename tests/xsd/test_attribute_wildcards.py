"""Attribute wildcards combined by groups and extension, against the sets that they stand for."""

from itertools import product

import pytest

from loaders import load_xsd

ALLOWED = {
    "##any": {"", "urn:t", "urn:o", "urn:z"},
    "##other": {"urn:o", "urn:z"},
    "##targetNamespace": {"urn:t"},
    "##local ##targetNamespace": {"", "urn:t"},
    "urn:o": {"urn:o"},
}
TARGET = 'targetNamespace="urn:t" xmlns:t="urn:t"'


def any_attribute(namespace, process):
    return f'<xs:anyAttribute namespace="{namespace}" processContents="{process}"/>'


def test_groups_intersect_and_extension_unites(xsd):
    for first, second in product(ALLOWED, repeat=2):
        group = '<xs:attributeGroup ref="t:G"/>'
        body = f"""
        <xs:attributeGroup name="G">{any_attribute(first, "skip")}</xs:attributeGroup>
        <xs:complexType name="B">{any_attribute(second, "strict")}</xs:complexType>
        <xs:element name="extended"><xs:complexType><xs:complexContent>
          <xs:extension base="t:B">{group}</xs:extension>
        </xs:complexContent></xs:complexType></xs:element>
        <xs:element name="both">
          <xs:complexType>{group}{any_attribute(second, "lax")}</xs:complexType></xs:element>
        <xs:element name="alone"><xs:complexType>{group}</xs:complexType></xs:element>"""
        elements = load_xsd(xsd(body, TARGET)).grammar.elements
        for name, allowed, process in [
            ("extended", ALLOWED[first] | ALLOWED[second], "skip"),
            ("both", ALLOWED[first] & ALLOWED[second], "lax"),
            ("alone", ALLOWED[first], "skip"),
        ]:
            found = elements[name].any_attribute
            assert {uri for uri in ALLOWED["##any"] if found and found.allows(uri)} == allowed
            assert found is None or found.process == process


def derived(name, method, base, body=""):
    step = f'<xs:{method} base="t:{base}">{body}</xs:{method}>'
    content = f"<xs:complexContent>{step}</xs:complexContent>"
    return f'<xs:complexType name="{name}">{content}</xs:complexType>'


def test_a_group_that_extends_one_type_still_restricts_another(xsd):
    group = '<xs:attributeGroup ref="t:G"/>'
    body = f"""
    <xs:attributeGroup name="G">{any_attribute("urn:o", "lax")}</xs:attributeGroup>
    <xs:complexType name="Wide">{any_attribute("##any", "lax")}</xs:complexType>
    <xs:complexType name="Other">{any_attribute("##other", "lax")}</xs:complexType>
    {derived("A", "extension", "Wide", group)}{derived("B", "restriction", "Other", group)}
    {derived("C", "extension", "Other", any_attribute("urn:o", "lax"))}
    <xs:element name="r" type="t:B"/>"""
    assert load_xsd(xsd(body, TARGET)).grammar.elements["r"].any_attribute.namespaces == ("urn:o",)


def test_a_prohibition_without_effect_is_not_inherited(xsd):
    prohibited = '<xs:attribute name="a" use="prohibited"/>'
    body = f"""
    <xs:complexType name="A"><xs:attribute name="a"/></xs:complexType>
    {derived("B", "extension", "A", prohibited)}{derived("C", "restriction", "B")}
    {derived("D", "restriction", "B", prohibited)}
    <xs:element name="c" type="t:C"/><xs:element name="d" type="t:D"/>"""
    elements = load_xsd(xsd(body, TARGET)).grammar.elements
    assert [len(elements[name].attributes) for name in "cd"] == [1, 0]


@pytest.mark.parametrize(
    "redefinition, names",
    [
        ('<xs:attribute name="b"/><xs:attribute name="a"/>', "ab"),
        ('<xs:attribute name="a"/><xs:attribute name="new"/>', ["a", "new"]),
        ('<xs:attributeGroup ref="H"/><xs:attributeGroup ref="G"/>', "abh"),
        ('<xs:attributeGroup ref="H"/>', "h"),
    ],
)
def test_redefined_groups(xsd, redefinition, names):
    first = f"""<xs:attributeGroup name="G">
      <xs:attribute name="a"/><xs:attribute name="b"/>{any_attribute("##any", "skip")}
    </xs:attributeGroup>
    <xs:attributeGroup name="H"><xs:attribute name="h"/></xs:attributeGroup>"""
    xsd(first, name="first.xsd")
    body = f"""<xs:redefine schemaLocation="first.xsd">
      <xs:attributeGroup name="G">{redefinition}</xs:attributeGroup></xs:redefine>
    <xs:element name="r"><xs:complexType>
      <xs:attributeGroup ref="G"/><xs:attributeGroup ref="G"/></xs:complexType></xs:element>"""
    attributes = load_xsd(xsd(body)).grammar.elements["r"].attributes
    assert sorted(each.name for each in attributes) == list(names)


def test_simple_content_may_restrict_a_mixed_type(xsd):
    body = """
    <xs:complexType name="M" mixed="true">
      <xs:sequence><xs:element name="z" minOccurs="0"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:simpleContent><xs:restriction base="M">
      <xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType><xs:maxInclusive value="5"/>
    </xs:restriction></xs:simpleContent></xs:complexType></xs:element>"""
    value = load_xsd(xsd(body)).grammar.elements["r"].value
    assert (value.base, value.max_inclusive) == ("int", "5")
