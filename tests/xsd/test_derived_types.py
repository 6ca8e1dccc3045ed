"""`xsi:type` and `xsi:nil`: the verdicts, and the objects that stand for them."""

import copy
import dataclasses
import doctest
import io
import pickle
import re
import sys

import pytest

from bindings import bind
from scorebind.show.history import history_of
from scorebind.show.outline import element_outline
from support import ROOT

XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


def derived(name, base, inside="", how="extension", content="complexContent"):
    step = f'<xs:{how} base="{base}">{inside}</xs:{how}>'
    return f'<xs:complexType name="{name}"><xs:{content}>{step}</xs:{content}></xs:complexType>'


def children(*declarations):
    return f"<xs:sequence>{''.join(f'<xs:element {x}/>' for x in declarations)}</xs:sequence>"


SCHEMA = f"""
<xs:complexType name="event" abstract="true">
  <xs:attribute name="id" type="xs:int"/></xs:complexType>
{derived("note", "event", children('name="key" type="xs:int"'))}
{derived("chord", "note", children('name="id" type="xs:string"', 'name="at" type="point"'))}
<xs:complexType name="point"><xs:attribute name="x" type="xs:int"/></xs:complexType>
{derived("solid", "point", '<xs:attribute name="z" type="xs:int"/>')}
{derived("origin", "point", '<xs:attribute name="x" use="prohibited"/>', "restriction")}
<xs:complexType name="mark"/>
{derived("accent", "mark", '<xs:attribute name="strong" type="xs:boolean"/>')}
<xs:simpleType name="amount"><xs:restriction base="xs:decimal"/></xs:simpleType>
<xs:simpleType name="little"><xs:restriction base="amount">
  <xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
{derived("money", "amount", '<xs:attribute name="unit"/>', content="simpleContent")}
<xs:simpleType name="either"><xs:union memberTypes="little xs:date"/></xs:simpleType>
<xs:element name="spot" type="point"/>
<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="event" type="event" minOccurs="0" maxOccurs="unbounded"/>
  <xs:element name="first" type="point" minOccurs="0" nillable="true"/>
  <xs:element name="last" type="point" minOccurs="0" block="extension"/>
  <xs:element name="mark" type="mark" minOccurs="0"/>
  <xs:element name="price" type="amount" minOccurs="0" default="20"/>
  <xs:element name="exact" type="xs:integer" minOccurs="0" block="restriction"/>
  <xs:element name="year" type="xs:int" minOccurs="0" maxOccurs="3" nillable="true"/>
  <xs:element name="set" type="xs:int" minOccurs="0" nillable="true" fixed="1"/>
  <xs:element name="when" type="either" minOccurs="0"/>
  <xs:element name="inline" minOccurs="0">
    <xs:simpleType><xs:union memberTypes="little xs:date"/></xs:simpleType></xs:element>
  <xs:element name="free" minOccurs="0"/>
  <xs:element name="bag" minOccurs="0" nillable="true">
    <xs:complexType>{children('name="free"')}</xs:complexType></xs:element>
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element name="from" type="point"/><xs:element name="to" type="point"/>
    <xs:element name="cue" type="note" nillable="true"/>
  </xs:choice>
</xs:sequence></xs:complexType></xs:element>"""

NOTE = '<event xsi:type="note" id="1"><key>60</key></event>'
VERDICTS = {
    NOTE: "",
    '<event xsi:type="chord"><key>1</key><id>a</id><at xsi:type="solid" z="1"/></event>': "",
    "<event/>": "<event> has an abstract type, and no xsi:type; expected 'note' or 'chord'",
    '<event xsi:type="event"/>': "found the xsi:type 'event'",
    '<event xsi:type="point"/>': "found the xsi:type 'point'",
    '<event xsi:type="p:note"/>': "found the xsi:type 'p:note'",
    '<event xsi:type="note"/>': "missing <key>",
    '<first xsi:type="point" x="1"/>': "",
    '<first xsi:type="origin" x="1"/>': "unknown attribute 'x' on <first>",
    '<last xsi:type="origin"/>': "",
    '<last xsi:type="solid"/>': "expected 'point' or 'origin'",
    '<last xsi:other="1"/>': "unknown attribute",
    '<mark xsi:type="accent" strong="1"/>': "",
    '<price xsi:type="little">9</price>': "",
    '<price xsi:type="little">10</price>': "found '10'",
    '<price xsi:type="little"/>': "expected a decimal number of at most 9",
    '<price xsi:type="money" unit="EUR"/>': "",
    '<price xsi:type="xs:decimal">1</price>': "found the xsi:type 'xs:decimal'",
    '<exact xsi:type="xs:integer">1</exact>': "",
    '<exact xsi:type="xs:int">1</exact>': "expected 'xs:integer'",
    '<year xsi:type="xs:byte">300</year>': "found '300'",
    '<when xsi:type="xs:date">2020-01-01</when>': "",
    '<when xsi:type="xs:date">1</when>': "found '1'",
    '<inline xsi:type="little">2020-01-01</inline>': "found '2020-01-01'",
    '<free xsi:type="xs:int"> 1 </free>': "",
    '<free xsi:type="xs:int" a="">1</free>': "unknown attribute 'a'",
    '<free xsi:type="xs:int">1<b/></free>': "<b> is not allowed",
    '<free xsi:type="xs:dateTime">2020-01-01T10:00:00</free>': "",
    '<free xsi:type="xs:string">xmlns:a http://b/c:d</free>': "",
    '<free xsi:type="xs:QName">xs:a</free>': "",
    '<free xsi:type="xs:QName">no:a</free>': "found 'no:a'",
    '<free xsi:type="note"><key>x</key></free>': "found 'x'",
    '<free><a><b xsi:type="note"><key>1</key></b></a></free>': "",
    '<free><a><b xsi:type="note"><key>x</key></b></a></free>': "found 'x'",
    '<free><a xsi:type="event"/></free>': "found the xsi:type 'event'",
    '<free><a><spot xsi:type="solid" z="x"/></a></free>': "found 'x'",
    '<to xsi:type="solid"/><from xsi:type="solid"/><cue xsi:type="note"><key>1</key></cue>': "",
    '<year>1</year><year xsi:nil="1"><!--c--></year><year xsi:nil="false">2</year>': "",
    '<first xsi:nil="true" xsi:type="solid" z="1"/><cue xsi:nil="true" id="1"/>': "",
    '<year xsi:nil="true">1</year>': "<year> is nil, so it must be empty",
    '<bag xsi:nil="true"><free/></bag>': "<bag> is nil, so it must be empty",
    '<bag xsi:nil="true"> </bag>': "<bag> is nil, so it must be empty",
    '<bag xsi:nil="true"><!--c--></bag>': "",
    '<year xsi:nil="false"/>': "found ''",
    '<year xsi:nil="yes">1</year>': "found the xsi:nil 'yes'",
    '<cue xsi:nil="true"><key>1</key></cue>': "<cue> is nil, so it must be empty",
    '<cue xsi:nil="true" id="x"/>': "found 'x'",
    '<last xsi:nil="false"/>': "<last> is not nillable",
    '<set xsi:nil="true"/>': "<set> has a fixed value",
}


@pytest.fixture(scope="module")
def judged(bound):
    return bound(SCHEMA)


@pytest.fixture
def p(judged):
    return judged.package


@pytest.mark.parametrize("inside", VERDICTS)
def test_verdicts(judged, inside):
    found = [each.message for each in judged.problems(f"<r>{inside}</r>")]
    assert [VERDICTS[inside] in each for each in found] == [True] * bool(VERDICTS[inside]), found


def test_an_object_is_of_its_declared_class_and_of_its_types(judged, p):
    r = judged.read(f'<r>{NOTE}<first xsi:type="solid" x="1" z="2"/></r>')
    assert type(r.event[0]) is p.Note and (r.event[0].id, r.event[0].key) == (1, 60)
    assert issubclass(p.Chord, p.Note) and issubclass(p.Note, p.Event)
    kinds = (p.First, p.Solid, p.Point, p.Last)
    assert [isinstance(r.first, cls) for cls in kinds] == [True, True, True, False]
    assert p.extras(r.first).attributes == {XSI_TYPE: "solid"}
    assert eval(repr(r), vars(p)) == r


def test_the_classes_of_elements_do_not_inherit_from_each_other(judged, p):
    assert not isinstance(judged.read("<r><cue><key>1</key></cue></r>").cue[0], p.Event)


def test_a_field_keeps_the_name_that_it_has_in_the_base(p):
    chord = p.Chord(id=1, id_element="a", key=2, at=p.At())
    assert p.validate(p.R(event=chord)) == []


def test_the_field_gives_the_name(judged, p):
    shared = p.Origin()
    r = p.R(first=shared, last=shared)
    r.event.append(p.Note(key=1))
    assert p.to_xml(r).count(b"xmlns:xsi") == 1
    assert r.first is r.last is shared and isinstance(shared, p.First)
    assert judged.written(r) == (
        '<r><event xsi:type="note"><key>1</key></event>'
        '<first xsi:type="origin"/><last xsi:type="origin"/></r>'
    )


def test_in_content_a_view_or_as_element_gives_the_name(judged, p):
    solid = p.Solid(z=1)
    r = p.R(to=solid, from_=solid)
    r.content += [p.as_element(p.Origin(), p.To), p.Note(key=1)]
    assert (len(r.from_), len(r.to), len(r.cue)) == (1, 2, 1)
    assert judged.written(r) == (
        '<r><to z="1" xsi:type="solid"/><from z="1" xsi:type="solid"/><to xsi:type="origin"/>'
        "<cue><key>1</key></cue></r>"
    )
    assert p.R(to=p.Solid()) != p.R(from_=p.Solid())
    assert judged.written(p.as_element(p.Solid(), p.Spot)) == '<spot xsi:type="solid"/>'


def test_what_has_no_name_or_the_wrong_type_is_refused(p):
    assert "as_element(obj, From)" in p.validate(p.R([p.Solid()]))[0].message
    assert "as_element(obj, cls)" in p.validate(p.Solid())[0].message
    assert "found Solid in R.last" in p.validate(p.R(last=p.Solid()))[0].message
    assert "abstract type" in p.validate(p.R(event=p.Event()))[0].message
    with pytest.raises(TypeError, match="does not let a Solid be a Last"):
        p.as_element(p.Solid(), p.Last)
    with pytest.raises(p.ReadError, match="does not let a Solid be a Last"):
        p.from_dict({"$type": "Solid", "$element": "Last"})


def test_reading_takes_the_class_of_a_type(p):
    solid, note = p.to_xml(p.as_element(p.Solid(z=1), p.Spot)), p.to_xml(p.Note(key=1))
    assert p.from_xml(solid, p.Point).z == 1 and p.from_xml(note, p.Event).key == 1
    with pytest.raises(p.ReadError, match="does not have the xsi:type 'chord'"):
        p.from_xml(note, p.Chord)


def test_a_plain_field_holds_an_object_only_where_it_must(judged, p):
    plain = judged.read('<r><mark/><price xsi:type="little">1</price><year>2</year></r>')
    assert (plain.mark, plain.price, plain.year) == (True, 1, [2])
    assert not isinstance(plain.price, p.Element)
    r = judged.read('<r><mark xsi:type="accent"/><price xsi:type="money" unit="EUR"/></r>')
    assert isinstance(r.mark, p.Accent) and (r.price.value, r.price.unit) == (20, "EUR")
    built = p.R(mark=p.Accent(strong=True), price=p.Money(3))
    assert '<price xsi:type="money">3</price>' in judged.written(built)


def test_nil(judged, p):
    r = p.R(first=p.nil(p.First, x=1), year=[1, p.nil(p.Year)])
    assert judged.written(r) == (
        '<r><first x="1" xsi:nil="true"/><year>1</year><year xsi:nil="true"/></r>'
    )
    for twin in (
        copy.copy(r),
        copy.deepcopy(r),
        pickle.loads(pickle.dumps(r)),
        eval(repr(r), vars(p)),
    ):
        assert [p.is_nil(x) for x in (twin.first, *twin.year, twin.last)] == [1, 0, 1, 0]
    assert p.extras(r, "year", 1) is p.extras(r.year[1])
    r.year[1].value = 5
    assert "must be empty" in p.validate(r)[0].message
    with pytest.raises(TypeError, match="Last cannot be nil"):
        p.nil(p.Last)
    with pytest.raises(TypeError, match="no attribute 'key'"):
        p.nil(p.Cue, key=1)


def test_a_package_offers_only_what_its_schema_uses(bound):
    package = bound('<xs:element name="r" type="xs:int"/>').package
    assert not {"nil", "is_nil", "as_element"} & {*dir(package)}


def test_finding_streaming_and_replacing_follow_types(judged, p):
    chord = '<event xsi:type="chord"><key>1</key><id/><at xsi:type="solid"/></event>'
    r = judged.read(f'<r>{NOTE}{chord}<first xsi:type="solid"/><to/></r>')
    counts = {p.Note: 2, p.Chord: 1, p.Solid: 2, p.At: 1, p.First: 1, p.Last: 0}
    assert {cls: len(p.find_all(r, cls)) for cls in counts} == counts
    data = p.to_xml(r)
    assert {
        cls: len([*p.iter_read(io.BytesIO(data), cls, strict=True)]) for cls in counts
    } == counts
    assert [each.path for each in p.walk(r, p.Solid)] == ["event[2]/at", "first"]
    assert dataclasses.replace(r.first, z=5).z == 5
    next(p.walk(r, p.First)).replace(p.Origin())
    assert '<first xsi:type="origin"/>' in judged.written(r)


def test_what_an_earlier_release_stored_is_judged_as_its_xml_would_be(p):
    key = {"$type": "XmlElement", "name": "key", "content": ["60"]}
    extras = {"attributes": {XSI_TYPE: "note"}, "nodes": [{"field": "", "index": 0, "node": key}]}
    r = p.from_dict({"$type": "R", "event": [{"$type": "Event", "$extras": extras}]})
    assert p.from_xml(p.to_xml(r, strict=True)).event == [p.Note(key=60)]


def test_prefixes_are_found_wherever_an_object_is_put(bound):
    judged = bound(
        f"""<xs:complexType name="a"><xs:attribute name="q" type="xs:QName"/></xs:complexType>
        {derived("b", "t:a")}
        <xs:element name="r"><xs:complexType>{children('name="e" type="t:a"')}</xs:complexType>
        </xs:element>""",
        'targetNamespace="urn:t" xmlns:t="urn:t"',
    )
    p, start = judged.package, '<o:r xmlns:o="urn:t" xmlns:v="urn:v">'
    assert judged.problems(f'{start}<e xsi:type="b"/></o:r>')
    assert "undeclared prefix" in judged.problems(f'{start}<e q="t:x"/></o:r>')[0].message
    moved = p.R(e=judged.read(f'{start}<e xsi:type="o:b" q="v:x"/></o:r>').e)
    assert '<e q="v:x" xsi:type="t:b"/>' in judged.written(moved)
    assert b'xmlns:v="urn:v"' in p.to_xml(moved)
    assert 'q="t:x"' in judged.written(p.R(e=p.B(q="t:x")))
    assert p.validate(p.R(e=p.B(q="unknown:x")))


def test_an_element_that_a_wildcard_matches_keeps_its_name(bound):
    judged = bound(
        f"""<xs:complexType name="g"><xs:attribute name="n"/></xs:complexType>{derived("h", "t:g")}
        <xs:element name="g" type="t:g"/>
        <xs:element name="r"><xs:complexType><xs:choice maxOccurs="9">
          <xs:element name="local" type="t:g"/><xs:any namespace="##targetNamespace"/>
        </xs:choice></xs:complexType></xs:element>""",
        'targetNamespace="urn:t" xmlns:t="urn:t"',
    )
    document = '<t:r xmlns:t="urn:t"><t:g/><t:g xsi:type="t:h"/><local xsi:type="t:h"/></t:r>'
    assert not judged.problems(document)
    assert len(judged.read(document).local) == 1


def test_one_name_with_two_declarations_keeps_its_one_class(bound):
    def holder(name, more):
        inside = children(f'name="v" type="t" {more}')
        return f'<xs:element name="{name}"><xs:complexType>{inside}</xs:complexType></xs:element>'

    kind = '<xs:complexType name="t"><xs:attribute name="n"/></xs:complexType>'
    judged = bound(kind + holder("a", "") + holder("b", 'nillable="true"'))
    p = judged.package
    assert judged.problems('<a><v xsi:nil="true"/></a>')
    assert not judged.problems('<b><v xsi:nil="true"/></b>')
    assert isinstance(judged.read("<b><v/></b>").v, p.V)
    assert judged.written(p.B(v=p.V(n="1"))) == '<b><v n="1"/></b>'
    assert p.validate(p.A(v=p.nil(p.BV))) and not p.validate(p.B(v=p.nil(p.BV)))


def test_show_describes_a_type_and_names_it_as_a_parent(xsd):
    versions = history_of(str(xsd(SCHEMA)), None, ())
    rows = [" ".join(line.split()) for line in element_outline(versions, "solid").splitlines()]
    assert rows[0] == "type solid in main.xsd" and "class Solid" in rows
    assert [row[0] for row in rows[-2:]] == ["x", "z"]
    assert re.search("parents +type chord$", element_outline(versions, "at"), re.MULTILINE)


def test_a_nil_element_is_not_indented_inside(judged, p):
    read = judged.read('<r><bag xsi:nil="true"><!--c--></bag></r>')
    assert judged.accepts(p.to_xml(read))


def test_the_guide_runs_as_written(tmp_path, monkeypatch):
    guide = ROOT / "docs" / "xsd.md"
    (text,) = re.findall("```xml\n(.*?)```", guide.read_text("utf-8"), re.DOTALL)
    monkeypatch.setitem(sys.modules, "tracks", bind(tmp_path, text))
    result = doctest.testfile(str(guide), module_relative=False)
    assert result.attempted and not result.failed
