"""What docstrings say is true, and each value that they list is taken by its field."""

import ast
import datetime
import inspect
import re
from decimal import Decimal
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import musicxml40 as mx
import pytest

from bindings import bind
from pages import SPEC_NAMES
from scorebind.runtime.constraints.particles import parse_model
from scorebind.specs.registry import find_spec

LITERAL = r"""(?:'[^']*'|"[^"]*"|-?[0-9][0-9.]*\b|True|False|[\w.]+\([^)]*\)|\[[^\]]*\])"""
LISTED = re.compile(
    rf"(?:^|; )(?:one of |None means |.* element means )?({LITERAL}(?:, {LITERAL})*)"
)

AWKWARD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r"><xs:complexType>
    <xs:sequence><xs:element name="pinned" type="short" fixed="b" minOccurs="0"/></xs:sequence>
    <xs:attribute name="short" type="short"/>
    <xs:attribute name="on" type="xs:boolean" fixed="1"/>
    <xs:attribute name="day" type="xs:date" default="2020-02-29"/>
    <xs:attribute name="far" type="xs:double" default="INF"/>
    <xs:attribute name="fine" type="xs:decimal" default="0.10"/>
    <xs:attribute name="sizes" default="1 2"><xs:simpleType><xs:list><xs:simpleType>
      <xs:restriction base="xs:int"><xs:enumeration value="1"/><xs:enumeration value="02"/>
    </xs:restriction></xs:simpleType></xs:list></xs:simpleType></xs:attribute>
  </xs:complexType></xs:element>
  <xs:simpleType name="any"><xs:restriction base="xs:token">
    <xs:enumeration value="a"/><xs:enumeration value="b"/><xs:enumeration value="long"/>
  </xs:restriction></xs:simpleType>
  <xs:simpleType name="short">
    <xs:restriction base="any"><xs:maxLength value="1"/></xs:restriction></xs:simpleType>
</xs:schema>"""


def facts(cls):
    """What the docstring says about each field."""
    head, _, rest = cls.__doc__.partition("\n\n")
    found = {"value": " ".join(head.split()).partition("` holds ")[2].removesuffix(".")}
    for name, text in re.findall(r"^ *(\w+): (.*?)(?=^ *\w+: |\Z)", rest, re.M | re.S):
        found[name] = " ".join(text.split())
    return found


def smallest(package):
    """The smallest valid XML of each class, from the package's own tests."""
    table = Path(package.__file__).parent.parent / "tests/valid.tsv"
    rows = [line.split("\t") for line in table.read_text("utf-8").split("\n")[1:-1]]
    return {getattr(package, row[0]): row[2] for row in rows if row[1] == "smallest"}


def try_listed_values(package):
    """Gives each field each value that is listed for it, and counts them."""
    seen, count = set(), 0
    for cls, xml in smallest(package).items():
        for name, text in facts(cls).items():
            if (name, text) in seen:
                continue
            seen.add((name, text))
            for listed in LISTED.findall(text):
                for value in eval(f"[{listed}]", {"Decimal": Decimal, "datetime": datetime}):
                    check_taken(package, package.from_xml(xml, cls), name, value)
                    count += 1
    return count


def check_taken(package, element, name, value):
    setattr(element, name, value)
    problems = []
    xml = package.to_xml(element, problems=problems)
    # One more child may not go with the others. Only problems of that kind name elements.
    assert [each for each in problems if not re.search(r"<[\w-]+>", each.message)] == [], xml
    again = package.from_xml(xml, type(element), problems=[])
    assert getattr(again, name) == getattr(element, name), xml


@pytest.mark.parametrize("name", SPEC_NAMES)
def test_every_listed_value_is_taken(name):
    assert try_listed_values(import_module(find_spec(name).package)) > 50 or "sounds" in name


@pytest.mark.parametrize(
    "element, name, value",
    [
        (mx.Beam("begin"), "number", "1"),
        (mx.Sound(), "damper_pedal", "yes"),
        (mx.Type("half"), "value", "third"),
    ],
)
def test_the_check_refuses_a_wrong_value(element, name, value):
    with pytest.raises((AssertionError, ValueError, TypeError)):
        check_taken(mx, element, name, value)


def test_values_are_spelt_as_in_python():
    assert facts(mx.Beam)["number"] == "one of 1, 2, 3, 4, 5, 6, 7, 8; None means 1"
    assert facts(mx.Sound)["damper_pedal"].startswith("one of True, False, or a decimal number")
    assert facts(mx.GroupBarline)["value"] == "one of 'yes', 'no', 'Mensurstrich'"
    assert facts(mx.EncodingDate)["value"].startswith("a date")
    assert facts(mx.ScorePartwise)["version"] == "'4.0' unless given; None means '1.0'"


def test_an_awkward_schema(tmp_path):
    package = bind(tmp_path, AWKWARD)
    said = facts(package.R)
    assert said["short"] == "one of 'a', 'b'"
    assert said["on"] == "True; None means True"
    assert said["day"] == "None means datetime.date(2020, 2, 29)"
    assert said["far"] == "a floating-point number; None means Decimal('Infinity')"
    assert said["fine"] == "None means Decimal('0.10')"
    assert said["sizes"] == "a list (each item one of 1, 2); None means [1, 2]"
    assert try_listed_values(package) >= 8


def on_hover(package):
    """The docstring under each field, by class and field, as an editor finds it in the source."""
    found = {}
    for path in Path(package.__file__).parent.glob("*.py"):
        for cls in ast.parse(path.read_text("utf-8")).body:
            for field, after in pairwise([*cls.body, None] if type(cls) is ast.ClassDef else []):
                if type(field) is ast.AnnAssign:
                    assert type(after) is ast.Expr and after.lineno == after.end_lineno
                    found[f"{cls.name}.{field.target.id}"] = after.value.value
    return found


def test_each_field_has_a_line_of_its_own():
    said = on_hover(mx)
    assert len(said) > 2500
    assert said["Note.stem"] == "`<stem>`, at most once: one of 'down', 'up', 'double', 'none'."
    assert said["Note.chord"] == "`<chord>`, at most once: True if it is there."
    assert said["Note.tie"] == "`<tie>`, at most 2 times."
    assert said["Pitch.octave"] == "`<octave>`, exactly once: an integer from 0 to 9."
    assert said["Tie.type"] == "`@type`, required: one of 'start', 'stop'."
    assert said["Beam.number"].endswith("optional: one of 1, 2, 3, 4, 5, 6, 7, 8; None means 1.")
    assert said["Measure.note"] == "`<note>`, any number of times. A read-only view of `content`."
    values = said["Accidental.value"]
    assert values.startswith("The element's text: one of 'sharp', 'natural', ")
    more = int(re.search(r"or (\d+) more\.$", values)[1])
    assert values.split(":")[1].count("'") // 2 + more == len(mx.values.AccidentalValue.__args__)


def test_text_from_a_schema_stays_text_under_a_field(tmp_path):
    text = '"""\nraise SystemExit\\N{'
    default = text.replace("\n", "&#10;")
    package = bind(
        tmp_path,
        f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r">
          <xs:complexType><xs:attribute name="a" type="xs:string" default='{default}'/>
        </xs:complexType></xs:element></xs:schema>""",
    )
    assert on_hover(package)["R.a"].endswith(f"; None means {text!r}.")


def test_a_long_model_is_broken_by_branch():
    lines = [line.strip() for line in mx.Note.__doc__.split("\n")]
    assert "(cue, chord?, (pitch | unpitched | rest), duration) |" in lines
    classes = [each for each in vars(mx).values() if inspect.isclass(each)]
    broken = [cls for cls in classes if "```" in (cls.__doc__ or "")]
    assert len(broken) > 30
    for cls in broken:
        assert parse_model(cls.__doc__.split("```")[1]) == parse_model(cls._model)
