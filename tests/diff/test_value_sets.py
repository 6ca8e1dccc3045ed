"""A name that has gone from a package's `values` is a break, and long lists of values are cut."""

import json

import pytest

from bindings import bind_file
from scorebind.diffing import diff
from scorebind.diffing.report.data import to_json
from scorebind.diffing.report.pages import to_markdown
from scorebind.diffing.report.text import to_text


def enumeration(name, values=("up", "down")):
    listed = "".join(f'<xs:enumeration value="{value}"/>' for value in values)
    restriction = f'<xs:restriction base="xs:token">{listed}</xs:restriction>'
    return f'<xs:simpleType name="{name}">{restriction}</xs:simpleType>'


def root(*types):
    attributes = (f'<xs:attribute name="a{at}" type="{each}"/>' for at, each in enumerate(types))
    return (
        f'<xs:element name="r"><xs:complexType>{"".join(attributes)}</xs:complexType></xs:element>'
    )


WAY = enumeration("way")
IN_UNION = '<xs:simpleType name="u"><xs:union memberTypes="way xs:int"/></xs:simpleType>'
IN_CHILD = '<xs:element name="s" type="way"/>'


@pytest.mark.parametrize(
    "before, after, rule",
    [
        (WAY + root("way"), enumeration("side") + root("side"), "python-changed"),
        (
            "<!ENTITY % way '(a | b)'> <!ELEMENT r EMPTY> <!ATTLIST r x %way; #IMPLIED>",
            "<!ENTITY % side '(a | b)'> <!ELEMENT r EMPTY> <!ATTLIST r x %side; #IMPLIED>",
            "python-changed",
        ),
        (WAY + root("way"), root("xs:token"), "type-widened"),
        (WAY + root("way"), root(), "attribute-removed"),
        (WAY + IN_UNION + root("u"), root(), "attribute-removed"),
        (WAY + IN_CHILD + root(), root(), "element-removed"),
    ],
)
def test_a_set_of_values_that_is_gone(before, after, rule, schema, tmp_path):
    paths = schema(before), schema(after)
    old, new = (bind_file(tmp_path, path).values for path in paths)
    assert hasattr(old, "Way") and not hasattr(new, "Way")
    (change,) = diff(*paths).changes
    assert change.rule == rule and "python-api" in change.breaks
    assert "the set of values `values.Way` is gone" in change.message


def test_a_set_that_is_still_in_use_is_not_gone(changes):
    (change,) = changes(WAY + root("way", "way"), WAY + root("way"))
    assert change.python == ("`R.a1` is gone",)


def test_no_line_is_very_long(schema):
    codes = [f"code-{number}" for number in range(500)]
    long = '<xs:simpleType name="long"><xs:restriction base="xs:string">{}</xs:restriction>'
    long += "</xs:simpleType>"
    old = enumeration("way", codes) + long.format('<xs:minLength value="3000"/>')
    new = enumeration("way", codes[:1]) + long.format('<xs:maxLength value="9"/>')
    found = diff(*(schema(each + root("way", "long")) for each in (old, new)))
    text = to_text(found, lambda text, colour: text)
    for report in (text, to_markdown(found)):
        assert max(map(len, report.split("\n"))) < 1000
        assert "and 469 more" in " ".join(report.split())
    assert "more characters are in the JSON report" in text
    assert any("'code-499'" in each["message"] for each in json.loads(to_json(found))["changes"])


def test_a_text_that_loses_its_method_breaks_code(changes):
    (widened,) = changes(root("xs:dateTime"), root("xs:token"))
    (narrowed,) = changes(root("xs:token"), root("xs:dateTime"))
    assert widened.python == ("`R.a0` no longer converts to and from `datetime.datetime`",)
    assert narrowed.python == ()
