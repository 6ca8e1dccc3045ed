"""Values that name something in their document: IDs, references and entities."""

import pytest

SCHEMA = """
<xs:simpleType name="link"><xs:union>
  <xs:simpleType><xs:restriction base="xs:IDREF"><xs:pattern value="to.*"/></xs:restriction>
  </xs:simpleType>
  <xs:simpleType><xs:restriction base="xs:ID"/></xs:simpleType>
</xs:union></xs:simpleType>
<xs:element name="r"><xs:complexType>
  <xs:sequence>
    <xs:element name="link" type="link" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="file" type="xs:ENTITY" minOccurs="0"/>
  </xs:sequence>
  <xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/>
  <xs:attribute name="files" type="xs:ENTITIES"/>
</xs:complexType></xs:element>"""

SCAN = '<!ENTITY scan PUBLIC "-//A//B" "a>b.png" NDATA png>'
VERDICTS = {
    '<r id="top"><link>top</link><link>top</link></r>': [],
    '<r ref="a"><link>a</link></r>': [],
    "<r><link>top</link></r>": ["link[1]"],
    "<r><link>a</link><link>a</link></r>": ["link[2]"],
    '<r id="a"><link>a</link></r>': ["link[1]"],
    f'<!DOCTYPE r [{SCAN}]><r files="scan scan"><file>scan</file></r>': [],
    f'<!DOCTYPE r [{SCAN}]><r files="scan other"/>': ["r/@files"],
    f"<!DOCTYPE r [<!--{SCAN}-->]><r><file>scan</file></r>": ["file"],
    '<!DOCTYPE r [<!ENTITY scan "NDATA png">]><r><file>scan</file></r>': ["file"],
    "<r><file>scan</file></r>": ["file"],
    '<!DOCTYPE r SYSTEM "entities.dtd"><r><file>scan</file></r>': [],
}


@pytest.fixture(scope="module")
def p(bound):
    return bound(SCHEMA).package


@pytest.mark.parametrize("document", VERDICTS)
def test_reading_writing_and_validating_find_the_same_faults(p, document):
    read, written = [], []
    root = p.from_xml(document, problems=read)
    p.to_xml(root, problems=written)
    for problems in (read, written, p.validate(root)):
        assert [each.path for each in problems] == VERDICTS[document]


def test_a_part_may_name_the_entities_of_its_document(p):
    assert p.validate(p.File("scan")) == []
    assert [each.path for each in p.validate(p.R(file="scan"))] == ["file"]
