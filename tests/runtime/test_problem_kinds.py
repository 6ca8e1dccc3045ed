"""`Problem.kind` tells problems apart without their messages."""

import io
import pickle
import re
from pathlib import Path

import musicxml40 as mx
import pytest

from bindings import bind

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r">
    <xs:complexType><xs:sequence>
      <xs:element name="a" maxOccurs="unbounded">
        <xs:complexType>
          <xs:attribute name="n" type="xs:int" use="required"/>
          <xs:attribute name="id" type="xs:ID"/>
          <xs:attribute name="to" type="xs:IDREF"/>
          <xs:attribute name="m" type="xs:int"/>
        </xs:complexType>
      </xs:element>
      <xs:element name="b" type="xs:int" minOccurs="0"/>
    </xs:sequence></xs:complexType>
    <xs:key name="k"><xs:selector xpath="a"/><xs:field xpath="@n"/></xs:key>
    <xs:keyref name="f" refer="k"><xs:selector xpath="a"/><xs:field xpath="@m"/></xs:keyref>
  </xs:element>
</xs:schema>"""
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
CASES = [
    ('<r><a n="1"/><b>x</b></r>', ["value"]),
    ('<r><a n="1" m="x"/></r>', ["value"]),
    ("<r/>", ["content"]),
    ('<r><b>1</b><a n="1"/></r>', ["content"]),
    ('<r><a n="1"/><c/></r>', ["content"]),
    ('<r>text<a n="1"/></r>', ["content"]),
    ('<r><a n="1" unknown="1"/></r>', ["attribute"]),
    ("<r><a/></r>", ["attribute", "identity"]),
    ('<r><a n="1" to="x"/></r>', ["reference"]),
    ('<r><a n="1" id="x"/><a n="2" id="x"/></r>', ["identity"]),
    ('<r><a n="1"/><a n="1"/></r>', ["identity"]),
    ('<r><a n="1" m="2"/></r>', ["identity"]),
    (f'<r {XSI}><a n="1" xsi:nil="false"/></r>', ["type"]),
    (f'<r {XSI}><a n="1" xsi:type="gone"/></r>', ["type"]),
    ('<r xmlns="urn:other"><a n="1"/></r>', ["root"]),
    ('\n<?xml version="1.0"?><r><a n="1"/></r>', ["file"]),
]


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("kinds"), SCHEMA)


@pytest.mark.parametrize("document, kinds", CASES)
def test_reading_and_validating_give_the_kind(package, document, kinds):
    root = package.from_xml(document, problems=(problems := []))
    assert [each.kind for each in problems] == kinds
    assert [each.kind for each in package.validate(root)] == [x for x in kinds if x != "file"]


def test_the_docstring_lists_just_these_kinds():
    listed = re.findall(r"^ *([a-z]+)  +[A-Z]", mx.Problem.__doc__, re.MULTILINE)
    assert set(listed) == {kind for _, kinds in CASES for kind in kinds} | {"assertion", "other"}


def test_a_failed_assertion_has_a_kind_of_its_own(tmp_path):
    schema = SCHEMA.replace("</xs:sequence>", '</xs:sequence><xs:assert test="b"/>')
    bind(tmp_path, schema).from_xml('<r><a n="1"/></r>', problems=(problems := []))
    assert [each.kind for each in problems] == ["assertion"]


def test_a_value_of_the_wrong_python_type():
    pitch = mx.Pitch(step="C", octave=4)
    pitch.octave = "4"
    assert [each.kind for each in mx.validate(pitch)] == ["value"]


def test_a_streamed_child_is_numbered_among_those_of_its_name(package):
    document = io.BytesIO(b'<r><a n="1"/><c/><a n="x"/></r>')
    list(package.iter_read(document, package.A, problems=(problems := [])))
    assert [(each.path, each.kind) for each in problems] == [("a[2]/@n", "value")]


def test_programs_that_know_no_kind_still_work():
    plain, with_kind = mx.Problem(1, "a", "m"), mx.Problem(1, "a", "m", "value")
    assert (plain, hash(plain), plain.kind) == (with_kind, hash(with_kind), "other")
    assert pickle.loads(pickle.dumps(with_kind)).kind == "value"
    match with_kind:
        case mx.Problem(line, path, message):
            matched = line, path, message
    assert matched == (1, "a", "m")


@pytest.mark.parametrize("release", ["0.1.0", "0.1.0-ec0f3c0"])
def test_stored_problems_have_a_kind(release):
    file = Path(__file__).parent.parent / "release/frozen" / release / "score.pickle"
    assert {each.kind for each in pickle.loads(file.read_bytes())["problems"]} == {"other"}
