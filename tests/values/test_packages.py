"""Values, patterns and counts, from a schema through to its package and its diff."""

import json
import pickle

import pytest
from lxml import etree

import scorebind
from bindings import bind

MOST = 2**31 - 1


def schema(*children):
    return f"""
    <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" xmlns:p="urn:p"
        targetNamespace="urn:t" elementFormDefault="qualified">
      <xs:notation name="wav" public="audio/wav"/>
      <xs:element name="r"><xs:complexType><xs:choice>{"".join(children)}</xs:choice>
      </xs:complexType></xs:element>
    </xs:schema>""".strip()


def element(name, body):
    return f'<xs:element name="{name}"><xs:simpleType>{body}</xs:simpleType></xs:element>'


def narrowed(name, base, facets):
    return element(name, f'<xs:restriction base="xs:{base}">{facets}</xs:restriction>')


def counted(name, least, most):
    return f'<xs:element name="{name}" type="xs:int" minOccurs="{least}" maxOccurs="{most}"/>'


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    text = schema(
        element("gains", '<xs:list itemType="xs:double"/>'),
        element("either", '<xs:union memberTypes="xs:int xs:double"/>'),
        narrowed("tokens", "NMTOKENS", '<xs:maxLength value="2"/>'),
        narrowed("sound", "NOTATION", '<xs:enumeration value="wav"/>'),
        narrowed(
            "name",
            "QName",
            '<xs:enumeration value="p:a"/><xs:enumeration xmlns:p="urn:q" value="p:b"/>',
        ),
        narrowed("letter", "string", '<xs:pattern value="[a-g-[^ce]]"/>'),
        '<xs:element name="year" type="xs:duration" fixed="P1Y"/>',
        '<xs:element name="nan" type="xs:float" fixed="NaN"/>',
        '<xs:element name="day" type="xs:date" fixed="2001-01-01Z"/>',
        '<xs:element name="own" type="xs:QName" fixed="p:a"/>',
        counted("few", 70, 100),
        counted("vast", MOST, MOST),
        f'<xs:sequence maxOccurs="{MOST}">{counted("many", 2, MOST)}</xs:sequence>',
    )
    return bind(tmp_path_factory.mktemp("values"), text)


def document(content):
    return f'<r xmlns="urn:t" xmlns:x="urn:p" xmlns:p="urn:q">{content}</r>'


VALID = [
    "<gains>0.5 -INF NaN 1.5E3</gains>",
    "<either>1E0</either>",
    "<tokens>a b</tokens>",
    "<sound>wav</sound>",
    "<name>x:a</name>",
    "<name>p:b</name>",
    "<letter>c</letter>",
    "<year>P12M</year>",
    "<nan>NaN</nan>",
    "<day>2001-01-01+00:00</day>",
    "<own>x:a</own>",
    "<few>1</few>" * 70,
    "<few>1</few>" * 100,
    "<many>1</many>" * 301,
]
INVALID = [
    "<gains>Infinity</gains>",
    "<tokens>a b c</tokens>",
    "<tokens></tokens>",
    "<sound>x:wav</sound>",
    "<name>p:a</name>",
    "<name>x:b</name>",
    "<letter>d</letter>",
    "<year>P365D</year>",
    "<day>2001-01-01</day>",
    "<own>p:a</own>",
    "<few>1</few>" * 101,
    "<vast>1</vast>",
    "<many>1</many>",
]


@pytest.mark.parametrize("content", VALID + INVALID, ids=lambda text: f"{text[:30]}{len(text)}")
def test_a_document_gets_its_verdict_and_comes_back(package, content):
    problems = []
    read = package.from_xml(document(content), problems=problems)
    assert len(problems) == (content in INVALID)
    stored = package.from_dict(json.loads(json.dumps(package.to_dict(read), allow_nan=False)))
    for each in (read, stored, pickle.loads(pickle.dumps(read))):
        written = "".join(map(str.strip, package.to_xml(each, problems=[]).decode().splitlines()))
        assert content.replace("<tokens></tokens>", "<tokens/>") in written


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ((1, MOST), (1, MOST - 1), f"at most {MOST - 1} times"),
        ((1, MOST), (1, 1000), "at most 1000 times"),
        ((1, MOST), (1, "unbounded"), "without limit"),
        ((MOST - 1, MOST), (MOST, MOST), f"at least {MOST} times"),
    ],
)
def test_the_diff_names_a_changed_bound(tmp_path, old, new, said):
    paths = [tmp_path / "old.xsd", tmp_path / "new.xsd"]
    for path, bounds in zip(paths, (old, new), strict=True):
        path.write_text(schema(counted("a", *bounds)), encoding="utf-8")
    (change,) = scorebind.diff(*paths).changes
    assert said in change.description


def one_of(value, declarations=""):
    return f'<xs:enumeration {declarations} value="{value}"/>'


UP_TO_1, BELOW_1 = '<xs:maxInclusive value="1"/>', '<xs:maxExclusive value="1"/>'


@pytest.mark.parametrize(
    ("old", "new", "breaks"),
    [
        (("QName", one_of("p:a")), ("QName", one_of("q:a", 'xmlns:q="urn:p"')), False),
        (("QName", one_of("p:a")), ("QName", one_of("p:a", 'xmlns:p="urn:q"')), True),
        (("QName", ""), ("QName", '<xs:length value="2"/>'), False),
        (("duration", one_of("P1Y")), ("duration", one_of("P12M")), False),
        (("double", UP_TO_1), ("float", UP_TO_1), False),
        (("float", UP_TO_1), ("double", UP_TO_1), True),
        (("float", UP_TO_1), ("double", '<xs:maxInclusive value="2"/>'), False),
        (("float", one_of("0.1")), ("double", one_of("0.1")), True),
        (("decimal", BELOW_1), ("double", BELOW_1), True),
    ],
)
def test_the_diff_compares_values(tmp_path, old, new, breaks):
    paths = [tmp_path / "old.xsd", tmp_path / "new.xsd"]
    for path, facets in zip(paths, (old, new), strict=True):
        path.write_text(schema(narrowed("a", *facets)), encoding="utf-8")
    changes = scorebind.diff(*paths).changes
    broken = [change for change in changes if "old-documents" in change.breaks]
    assert bool(broken) == breaks
    assert not any("old-documents" in change.possibly for change in changes)
    for change in broken:
        before, after = (etree.XMLSchema(file=str(path)) for path in paths)
        example = etree.fromstring(change.example)
        assert before.validate(example) and not after.validate(example)
