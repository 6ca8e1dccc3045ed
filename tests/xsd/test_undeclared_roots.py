"""Roots that the schema does not declare, and that only their `xsi:type` describes."""

import io
import pickle

import pytest
import xmlschema
from lxml import etree

import scorebind
from loaders import load_xsd

TYPES = """
<xs:simpleType name="small">
  <xs:restriction base="xs:int"><xs:maxInclusive value="5"/></xs:restriction></xs:simpleType>
<xs:complexType name="shape" abstract="true"><xs:attribute name="id" type="xs:ID"/></xs:complexType>
<xs:complexType name="box"><xs:complexContent><xs:extension base="t:shape">
  <xs:sequence><xs:element name="side" type="xs:int" maxOccurs="2"/></xs:sequence>
  <xs:attribute name="next" type="xs:IDREF"/>
</xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="price"><xs:simpleContent><xs:extension base="xs:decimal">
  <xs:attribute name="unit" use="required"/>
</xs:extension></xs:simpleContent></xs:complexType>"""
ELEMENTS = """
<xs:element name="cost" type="t:price" fixed="3"/>
<xs:element name="head" abstract="true"/>"""
TARGET = 'targetNamespace="urn:t" xmlns:t="urn:t" elementFormDefault="qualified"'
T = 'xmlns:t="urn:t"'


def judged_by_xmlschema(bound, body):
    """libxml2 refuses every undeclared root."""
    start = f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {TARGET}>'
    judge, judged = xmlschema.XMLSchema10(f"{start}{body}</xs:schema>"), bound(body, TARGET)
    judged.accepts = lambda document: judge.is_valid(etree.fromstring(document))
    return judged


@pytest.fixture(scope="module")
def rootless(bound):
    return judged_by_xmlschema(bound, TYPES)


@pytest.fixture(scope="module")
def rooted(bound):
    return judged_by_xmlschema(bound, TYPES + ELEMENTS)


@pytest.fixture(params=["rootless", "rooted"])
def either(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize(
    "document, fault",
    [
        (f'<doc {T} xsi:type="t:box" id="a" next="a"><t:side>1</t:side></doc>', ""),
        ('<doc xmlns="urn:t" xsi:type="box"><!--c--><side>01</side></doc>', ""),
        ('<side xmlns="urn:t" xsi:type="box"><side>1</side></side>', ""),
        (f'<doc xmlns="urn:other" {T} xsi:type="t:small">5</doc>', ""),
        (f'<o:doc xmlns:o="urn:other" {T} xsi:type="t:price" unit="m">4.50</o:doc>', ""),
        ('<doc xsi:type="xs:date">2020-02-29</doc>', ""),
        ('<doc xsi:type="xs:QName" xmlns:q="urn:q">q:name</doc>', ""),
        ('<doc xsi:type="xs:date">2021-02-29</doc>', "2021-02-29"),
        (f'<doc {T} xsi:type="t:small">6</doc>', "'6'"),
        (f'<doc {T} xsi:type="t:small" a="">5</doc>', "unknown attribute 'a' on <doc>"),
        (f'<doc {T} xsi:type="t:price">4</doc>', "unit"),
        (f'<doc {T} xsi:type="t:box"/>', "side"),
    ],
)
def test_verdicts(either, document, fault):
    messages = [each.message for each in either.problems(document)]
    assert [fault in message for message in messages] == [True] * bool(fault)


def test_it_is_a_whole_document(either):
    root = either.read(f'<doc {T} xsi:type="t:box"><t:side>1</t:side></doc>')
    assert isinstance(root, either.package.Shape) and root.side == [1]
    root.next = "nowhere"
    assert [each.path for each in either.package.validate(root)] == ["doc/@next"]


@pytest.mark.parametrize("given", ["", 'xsi:type="t:shape"', 'xsi:type="t:no"', 'xsi:type="box"'])
def test_a_root_needs_a_type_that_it_can_have(either, given):
    with pytest.raises(either.package.ReadError, match="the root element is <doc>"):
        either.read(f"<doc {T} {given}/>")


def test_a_declaration_still_governs_its_element(rooted):
    assert rooted.problems(f'<t:cost {T} xsi:type="t:price" unit="m">4</t:cost>')
    assert rooted.problems(f'<t:cost {T} xsi:type="t:small">3</t:cost>')
    with pytest.raises(rooted.package.ReadError):
        rooted.read(f'<t:head {T} xsi:type="t:small">3</t:head>')


@pytest.mark.parametrize("name", ["doc", "{urn:t}doc", "{urn:other}doc"])
def test_one_is_built_in_code(either, name):
    package = either.package
    root = package.as_element(package.Box(side=[1, 2]), name)
    assert repr(root) == f"as_element(Box(side=[1, 2]), {name!r})"
    either.written(root)
    read = package.from_xml(package.to_xml(root), package.Box)
    assert package.to_dict(read)["$root"] == name


@pytest.mark.parametrize("name", ["", "a b", "t:doc", "{urn:t", "{urn:t}cost"])
def test_a_wrong_name_is_refused(rooted, name):
    package = rooted.package
    with pytest.raises(ValueError, match="expected a name|declares the element"):
        package.as_element(package.Box(side=[1]), name)
    with pytest.raises(package.ReadError, match="expected a name|declares the element"):
        package.from_dict({"$type": "box", "$root": name})


def test_its_children_are_streamed_and_its_pickle_names_nothing_private(either):
    package = either.package
    root = package.as_element(package.Box(side=[1, 2]), "doc")
    sides = package.iter_read(io.BytesIO(package.to_xml(root)), package.Side)
    assert [each.value for each in sides] == [1, 2]
    assert b"undeclared" not in pickle.dumps(root)


def test_a_type_that_only_a_root_can_have_renames_no_class(bound):
    used = TYPES + '<xs:element name="r" type="t:shape"/>'
    spare = """<xs:complexType name="spare">
      <xs:sequence><xs:element name="side" type="xs:date"/></xs:sequence></xs:complexType>"""
    assert bound(used + spare, TARGET).package.Side(1).value == 1


def test_a_root_of_a_shared_type_has_the_class_of_that_type(bound):
    elements = '<xs:element name="net" type="t:price"/><xs:element name="gross" type="t:price"/>'
    judged = judged_by_xmlschema(bound, TYPES + elements)
    document = f'<doc {T} xsi:type="t:price" unit="m">4</doc>'
    assert judged.problems(document) == []
    root, package = judged.read(document), judged.package
    assert isinstance(root, package.Price) and not isinstance(root, package.Net | package.Gross)


def test_a_schema_without_roots_gives_a_warning(xsd):
    [notice] = load_xsd(xsd(TYPES, TARGET)).notices
    assert "a root needs an xsi:type" in notice.message
    with pytest.raises(scorebind.InputError, match="no global element"):
        load_xsd(xsd(TYPES, TARGET), roots=["box"])
