"""Attribute wildcards combined by groups and extension, against the sets that they stand for."""

from itertools import product

from scorebind.xsd import load_xsd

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


def test_simple_content_may_restrict_a_mixed_type(xsd):
    body = """
    <xs:complexType name="M" mixed="true">
      <xs:sequence><xs:element name="z" minOccurs="0"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:simpleContent><xs:restriction base="M">
      <xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType><xs:maxInclusive value="5"/>
    </xs:restriction></xs:simpleContent></xs:complexType></xs:element>"""
    value = load_xsd(xsd(body)).grammar.elements["r"].value
    assert (value.base, value.max_inclusive) == ("int", "5")
