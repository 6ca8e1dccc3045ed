"""With an XSD's types, a value is valid just where libxml2 finds it valid under both schemas."""

from io import StringIO

import pytest
from lxml import etree

from scorebind.errors import InputError
from scorebind.runtime.constraints.converters import converter

VALUES = [
    *("", "0", "1", "01", "+1", "-1", "2", "7", "1.5", "1.50", "1x5", "1 2", "+1 2"),
    *("up", "down", "yes", "no", "true", "false", "en-GB", "a b", "a/b"),
]


def schema(body):
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{body}</xs:schema>'


def simple(body):
    return f"<xs:simpleType>{body}</xs:simpleType>"


def restricted(base, facets=""):
    return simple(f'<xs:restriction base="xs:{base}">{facets}</xs:restriction>')


def union(base, other):
    return simple(f'<xs:union memberTypes="xs:{base}">{other}</xs:union>')


def listed(*values):
    return restricted("token", "".join(f'<xs:enumeration value="{each}"/>' for each in values))


def holding(name, *parts):
    body = "".join(parts)
    return f'<xs:element name="{name}"><xs:complexType>{body}</xs:complexType></xs:element>'


def children(*elements):
    return f'<xs:sequence>{"".join(elements)}</xs:sequence>'


def leaf(name, kind):
    return f'<xs:element name="{name}" type="xs:{kind}"/>'


@pytest.fixture
def typed(parse, tmp_path):
    return lambda dtd, body: parse(dtd, {"t.xsd": schema(body)}, types=tmp_path / "t.xsd")


@pytest.mark.parametrize(
    ("declared", "offered", "python_type"),
    [
        ("CDATA", restricted("integer", '<xs:maxInclusive value="2"/>'), "int"),
        ("(1 | 2)", restricted("positiveInteger"), "int"),
        ("(0 | 1 | 01)", restricted("positiveInteger"), "int"),
        ("(1 | 1.5)", restricted("decimal"), "Decimal"),
        ("(true | false)", restricted("boolean"), "bool"),
        ("(up)", listed("up", "down"), "str"),
        ("(up | down | no)", listed("up", "down"), "str"),
        ("(yes | no)", union("decimal", listed("yes", "no")), "bool"),
        ("NMTOKEN", restricted("integer"), "int"),
        ("NMTOKEN", restricted("string", '<xs:maxLength value="3"/>'), "str"),
        ("NMTOKEN", listed("up", "a b"), "str"),
        ("NMTOKEN", union("language", listed("")), "str"),
        ("NMTOKEN", union("decimal", listed("yes", "no")), "Decimal | bool"),
        ("NMTOKENS", simple('<xs:list itemType="xs:integer"/>'), "list[int]"),
        ("ID", restricted("token"), "str"),
    ],
)
def test_attribute_values(typed, declared, offered, python_type):
    dtd = f"<!ELEMENT r EMPTY><!ATTLIST r x {declared} #IMPLIED>"
    body = holding("r", f'<xs:attribute name="x">{offered}</xs:attribute>')
    ours = converter(typed(dtd, body).grammar.elements["r"].attributes[0].type)
    judges = etree.DTD(StringIO(dtd)), etree.XMLSchema(etree.XML(schema(body)))
    valid = [v for v in VALUES if all(each.validate(etree.Element("r", x=v)) for each in judges)]
    assert [value for value in VALUES if ours.accepts(value)] == valid != []
    assert ours.python_type == python_type


def test_the_dtd_keeps_its_structure_references_and_defaults(typed):
    grammar = typed(
        """<!ELEMENT r (n*, e)> <!ELEMENT n (#PCDATA)> <!ELEMENT e EMPTY>
        <!ATTLIST r to IDREF #REQUIRED size CDATA "auto" own CDATA #IMPLIED>""",
        holding(
            "r",
            children(leaf("n", "int"), leaf("e", "int")),
            '<xs:attribute name="to" type="xs:string"/><xs:attribute name="size" type="xs:int"/>',
            '<xs:attribute name="more"/>',
        ),
    ).grammar
    root, number, empty = grammar.elements.values()
    assert (root.content_text, number.value.base, empty.is_empty) == ("(n*, e)", "int", True)
    found = [(each.name, each.type.base, each.required) for each in root.attributes]
    assert found == [("to", "IDREF", True), ("size", "string", False), ("own", "string", False)]


def test_an_element_with_a_type_for_each_parent_takes_either(typed):
    parents = holding("a", children(leaf("v", "int"))), holding("b", children(leaf("v", "date")))
    dtd = "<!ELEMENT r (a, b)><!ELEMENT a (v)><!ELEMENT b (v)><!ELEMENT v (#PCDATA)>"
    value = typed(dtd, holding("r", children(*parents))).grammar.elements["v"].value
    assert converter(value).python_type == "int | datetime.date"


def test_an_undeclared_child_comes_from_the_xsd(typed):
    lost = holding("lost", children(leaf("inner", "int"), leaf("v", "int")))
    parsed = typed("<!ELEMENT r (lost?, v)><!ELEMENT v (#PCDATA)>", holding("r", children(lost)))
    elements = parsed.grammar.elements
    assert elements["r"].children == {"lost": "lost", "v": "v"}
    assert elements["lost"].children == {"inner": "inner", "v": "v"}
    assert (elements["inner"].value.base, elements["inner"].module) == ("int", "main")
    assert parsed.notices[0].message == "lost is never declared, so its definition comes from t.xsd"


def test_an_xsd_beside_a_dtd_is_not_used_unasked(parse):
    parsed = parse("<!ELEMENT r (#PCDATA)>", {"main.xsd": schema(leaf("r", "int"))})
    assert parsed.grammar.elements["r"].value.base == "string"


def test_an_unrelated_xsd_is_refused(typed):
    with pytest.raises(InputError, match="they share no element"):
        typed("<!ELEMENT r (#PCDATA)>", leaf("other", "int"))
