"""XSD 1.1: verdicts as xmlschema gives them, typed objects, and the bounds on XPath."""

import csv
import json
import pickle
import subprocess
import sys

import pytest
import xmlschema

import scorebind
from bindings import bind
from loaders import load_xsd
from scorebind.grammar.jsonform import dumps, loads
from suites import run_suite

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="shape"><xs:attribute name="kind"/></xs:complexType>
  <xs:complexType name="circle"><xs:complexContent><xs:extension base="shape">
    <xs:attribute name="radius" type="xs:int" use="required"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="range">
    <xs:attribute name="low" type="xs:int" default="5"/>
    <xs:attribute name="high" type="xs:int" use="required"/>
    <xs:assert test="@low le @high"/>
  </xs:complexType>
  <xs:element name="r"><xs:complexType>
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="shape" type="shape">
        <xs:alternative test="@kind = 'circle'" type="circle"/>
        <xs:alternative test="@kind = 'never'" type="xs:error"/>
        <xs:alternative test="@unit = 'px'"><xs:complexType><xs:complexContent>
          <xs:extension base="shape"><xs:attribute name="dots" use="required"/></xs:extension>
        </xs:complexContent></xs:complexType></xs:alternative>
      </xs:element>
      <xs:element name="range" type="range"/>
      <xs:element name="short"><xs:complexType><xs:complexContent><xs:extension base="range">
        <xs:assert test="@high - @low lt 3"/>
      </xs:extension></xs:complexContent></xs:complexType></xs:element>
      <xs:element name="even"><xs:simpleType><xs:restriction base="xs:int">
        <xs:assertion test="$value mod 2 = 0"/>
      </xs:restriction></xs:simpleType></xs:element>
      <xs:element name="rising"><xs:complexType>
        <xs:sequence><xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence>
        <xs:assert test="count(distinct-values(n)) = count(n)"/>
        <xs:assert test="every $n in n satisfies not($n > $n/following-sibling::n[1])"/>
      </xs:complexType></xs:element>
      <xs:element name="open"><xs:complexType>
        <xs:openContent><xs:any processContents="skip" notQName="bad"/></xs:openContent>
        <xs:sequence><xs:element name="a" type="xs:int"/><xs:element name="b"/></xs:sequence>
        <xs:anyAttribute processContents="skip" notQName="bad"/>
      </xs:complexType></xs:element>
      <xs:element name="all"><xs:complexType><xs:all>
        <xs:element name="a" type="xs:int" minOccurs="2" maxOccurs="3"/><xs:element name="b"/>
        <xs:any notQName="##definedSibling" processContents="skip" minOccurs="0"/>
      </xs:all></xs:complexType></xs:element>
      <xs:element name="stamp" type="xs:dateTimeStamp"/>
      <xs:element name="span" type="xs:dayTimeDuration"/>
      <xs:element name="big" type="xs:double"/>
      <xs:element name="day"><xs:simpleType><xs:restriction base="xs:date">
        <xs:explicitTimezone value="prohibited"/>
      </xs:restriction></xs:simpleType></xs:element>
    </xs:choice>
    <xs:attribute name="unit" inheritable="true"/>
  </xs:complexType></xs:element>
</xs:schema>"""

VALID = [
    '<shape kind="circle" radius="1"/><shape kind="blob"/>',
    '<range low="9" high="10"/><range high="5"/><short high="7"/>',
    "<even>4</even><rising><n>9</n><n>10</n></rising>",
    '<open good=""><x/><a>1</a><y/><b/><a>text</a></open>',
    "<all><a>1</a><b/><x/><a>2</a></all>",
    "<stamp>2001-02-03T04:05:06Z</stamp><span>PT1M</span><big>+INF</big><day>0000-01-01</day>",
]
INVALID = [
    '<shape kind="circle"/>',
    '<shape kind="blob" radius="1"/>',
    '<shape kind="never"/>',
    '<range high="4"/>',
    '<short high="4"/>',
    '<short high="8"/>',
    "<even>3</even>",
    "<rising><n>10</n><n>9</n></rising>",
    "<rising><n>1</n><n>01</n></rising>",
    "<open><a>text</a><a>1</a><b/></open>",
    "<open><a>1</a><b/><bad/></open>",
    '<open bad=""><a>1</a><b/></open>',
    "<all><a>1</a><b/></all>",
    "<all><a>1</a><a>2</a><b/><b/></all>",
    "<stamp>2001-02-03T04:05:06</stamp>",
    "<span>P1M</span>",
    "<day>2001-02-03Z</day>",
]
VERDICTS = {f"<r>{body}</r>": body in VALID for body in VALID + INVALID} | {
    '<r unit="px"><shape dots="1"/></r>': True,
    '<r unit="px"><shape/></r>': False,
}


def asserting(test):
    return f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r">
        <xs:complexType><xs:assert test="{test}"/></xs:complexType></xs:element></xs:schema>"""


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("edition")


@pytest.fixture(scope="module")
def package(home):
    return bind(home, SCHEMA)


@pytest.fixture(scope="module")
def judge():
    return xmlschema.XMLSchema11(SCHEMA)


@pytest.mark.parametrize("document", VERDICTS)
def test_reading_validating_and_writing_give_the_verdict(package, judge, document):
    # xmlschema does not hold an element to a type that an inherited attribute selects.
    assert judge.is_valid(document) == VERDICTS[document] or "unit" in document
    read = package.from_xml(document, problems=(found := []))
    assert (not found) == VERDICTS[document], found
    stored = package.from_dict(json.loads(json.dumps(package.to_dict(read))))
    for twin in (read, stored, pickle.loads(pickle.dumps(read))):
        written = package.to_xml(twin, problems=(again := []))
        for problems in (again, package.validate(twin)):
            assert [each.message for each in problems] == [each.message for each in found]
        assert b"xsi:type" not in written and package.from_xml(written, problems=[]) == read


def test_a_failed_assertion_has_its_line_and_its_test(package):
    package.from_xml('<r>\n\n<range high="4"/>\n<even>3</even></r>', problems=(found := []))
    assert [(each.line, each.kind) for each in found] == [(3, "assertion"), (4, "value")]
    assert "@low le @high" in found[0].message and "$value mod 2 = 0" in found[1].message


def test_an_object_has_the_class_of_its_alternative(package, tmp_path):
    (path := tmp_path / "r.xml").write_text('<r unit="px"><shape dots="2"/></r>')
    for shape in (package.read(path).shape[0], next(package.iter_read(path, package.Shape))):
        assert isinstance(shape, package.ShapePx) and shape.dots == "2"
    built = package.R(shape=package.Circle(kind="circle", radius=2))
    assert b'<shape kind="circle" radius="2"/>' in package.to_xml(built, strict=True)
    built.shape[0].kind = "blob"
    assert "has the class of 'circle'" in package.validate(built)[0].message


def test_long_lists_stay_within_the_bound(package):
    numbers = "".join(f"<n>{n}</n>" for n in range(2000))
    assert package.from_xml(f"<r><rising>{numbers}</rising></r>", strict=True)


@pytest.mark.parametrize(
    ("test", "cause"),
    [
        ("doc('other.xml')", "cannot read other documents"),
        ("collection()", "cannot read other documents"),
        ("count(1 to 99999999999) > 0", "more than 100,000 steps"),
        ("some $a in 1 to 999, $b in 1 to 999 satisfies $a = 0", "more than 100,000 steps"),
        (f"replace('{'a' * 60}', '(a*)*b', '') = ''", "more than 100,000 steps"),
    ],
)
def test_a_test_stays_inside_its_element_and_its_bound(tmp_path, test, cause):
    bind(tmp_path, asserting(test)).from_xml("<r/>", problems=(found := []))
    assert cause in found[0].message


def test_only_a_package_with_tests_needs_elementpath(home, package, tmp_path):
    assert "elementpath" in (home / package.__name__ / "pyproject.toml").read_text()
    plain = bind(
        tmp_path, asserting("").replace('<xs:assert test=""/>', '<xs:anyAttribute notQName="a"/>')
    )
    project = tmp_path / plain.__name__
    assert "elementpath" not in (project / "pyproject.toml").read_text()
    program = f"import sys; sys.modules['elementpath'] = None; import {plain.__name__} as p; "
    program += "assert p.validate(p.from_xml('<r a=\"\"/>', problems=[]))"
    subprocess.run([sys.executable, "-c", program], cwd=project, check=True)


def test_the_generated_samples_are_as_xmlschema_judges_them(home, package, judge):
    project = home / package.__name__
    assert run_suite(project).returncode == 0
    assert "UNSAMPLED = []" in next(project.glob("tests/test_*.py")).read_text()
    for name, valid in (("valid", True), ("invalid", False)):
        text = (project / f"tests/{name}.tsv").read_text()
        rows = list(csv.reader(text.splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))
        samples = [row[2] for row in rows if row[0] in ("Range", "Short", "Rising", "Even", "Open")]
        assert samples and all(judge.is_valid(f"<r>{each}</r>") == valid for each in samples)
    assert "against assertion" in text


def test_the_grammar_is_stored_whole(tmp_path):
    (path := tmp_path / "main.xsd").write_text(SCHEMA)
    parsed = load_xsd(path)
    assert not parsed.notices and loads(dumps(parsed.grammar), "grammar.json") == parsed.grammar


def test_a_schema_of_xsd_10_keeps_its_meaning(tmp_path):
    older = bind(
        tmp_path,
        """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:attribute name="other" type="xs:ID"/>
        <xs:element name="r"><xs:complexType>
          <xs:attribute name="id" type="xs:ID"/><xs:attribute name="x" type="xs:double"/>
          <xs:attribute name="year" type="xs:gYear"/><xs:anyAttribute/>
        </xs:complexType></xs:element></xs:schema>""",
    )
    older.from_xml('<r id="a" other="b" x="+INF" year="0000"/>', problems=(found := []))
    assert sorted(each.kind for each in found) == ["identity", "value", "value"]


def test_two_ids_or_a_default_id_show_a_schema_to_be_xsd_11(xsd):
    for attributes in ('name="a" default="x"', 'name="a"/><xs:attribute type="xs:ID" name="b"'):
        content = f'<xs:complexType><xs:attribute type="xs:ID" {attributes}/></xs:complexType>'
        assert (
            load_xsd(xsd(f'<xs:element name="r">{content}</xs:element>')).grammar.edition == "1.1"
        )


def test_a_type_that_moves_into_an_alternative_breaks_no_document(xsd, tmp_path):
    child = '<xs:sequence><xs:element name="c" type="xs:string" minOccurs="0"/></xs:sequence>'
    root = """<xs:element name="r"><xs:complexType><xs:sequence>{}</xs:sequence>
        </xs:complexType></xs:element>"""
    old = xsd(
        f'<xs:complexType name="J">{child}</xs:complexType>'
        + root.format('<xs:element name="j" type="J"/>'),
        name="old.xsd",
    )
    new = xsd(
        f"""<xs:complexType name="Base"/><xs:complexType name="J"><xs:complexContent>
        <xs:extension base="Base">{child}</xs:extension></xs:complexContent></xs:complexType>"""
        + root.format('<xs:element name="j" type="Base"><xs:alternative type="J"/></xs:element>'),
        name="new.xsd",
    )
    for path in (old, new):
        assert (
            bind(tmp_path, path.read_text()).from_xml("<r><j><c>x</c></j></r>", strict=True).j.c
            == "x"
        )
    changes = scorebind.diff(old, new).changes
    assert "alternative-added" in [each.rule for each in changes]
    assert not [each for each in changes if "old-documents" in each.breaks]
