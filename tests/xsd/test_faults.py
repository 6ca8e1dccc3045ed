"""What is wrong and what is too large: each is named, with its line."""

import pytest

from loaders import load_xsd
from scorebind.errors import SchemaError
from scorebind.runtime.constraints.automaton import Automaton
from support import scorebind

ELEMENT = '<xs:element name="r"/>'


def root(content):
    """A root whose content is on line 3."""
    return f'<xs:element name="r"><xs:complexType>\n{content}</xs:complexType></xs:element>'


def child(text):
    return root(f"<xs:sequence>{text}</xs:sequence>")


def narrowed(base, facet):
    restriction = f'<xs:restriction base="xs:{base}">\n{facet}</xs:restriction>'
    return f'<xs:element name="r"><xs:simpleType>{restriction}</xs:simpleType></xs:element>'


def test_a_default_outside_its_type_is_reported_and_dropped(xsd):
    parsed = load_xsd(xsd(root('<xs:attribute name="count" type="xs:int" default=""/>')))
    assert "main.xsd:3: the default '' of 'count' is ignored" in str(*parsed.notices)
    assert parsed.grammar.elements["r"].attributes[0].default is None


def test_a_non_deterministic_model_is_accepted(xsd):
    twice = child('<xs:element name="a" type="xs:int" minOccurs="0"/>' * 2)
    assert str(load_xsd(xsd(twice)).grammar.elements["r"].model) == "(a?, a?)"


def test_bounds_on_the_model_of_a_named_group_are_accepted(xsd):
    group = """<xs:group name="G"><xs:choice maxOccurs="unbounded">
        <xs:element name="a"/><xs:element name="b"/></xs:choice></xs:group>"""
    grammar = load_xsd(xsd(child('<xs:group ref="G"/>') + group)).grammar
    assert str(grammar.elements["r"].model) == "(a | b)+"


def test_the_parts_of_xsd_11_that_the_grammar_can_express(xsd):
    xsd('<xs:element name="old" type="xs:int"/>', name="old.xsd")
    body = f"""<xs:override schemaLocation="old.xsd"><xs:element name="old" type="xs:date"/>
        </xs:override>
        <xs:attributeGroup name="Common"><xs:attribute name="id"/></xs:attributeGroup>
        {child('<xs:any notNamespace="urn:o"/><xs:element ref="two"/>')}
        <xs:element name="one"/><xs:element name="two"/>
        <xs:element name="both" substitutionGroup="one two"/>"""
    parsed = load_xsd(xsd(body, 'defaultAttributes="Common"'))
    elements = parsed.grammar.elements
    assert str(elements["r"].model) == "(#any[strict not urn:o #rank=1], (two | both))"
    assert (elements["r"].attributes[0].name, elements["old"].value.base) == ("id", "date")
    assert not parsed.notices


ONLY_A = '<xs:restriction base="xs:string"><xs:enumeration value="a"/></xs:restriction>'
Z = '<xs:enumeration value="z"/>'
FAULTS = {
    r"the test 'a b' is not XPath": root('<xs:assert test="a b"/>'),
    "xs:assertion: the test .* unknown function": narrowed("int", '<xs:assertion test="f()"/>'),
    "xs:alternative needs one type": child('<xs:element name="a"><xs:alternative/></xs:element>'),
    "xs:openContent needs an xs:any": root("<xs:openContent/><xs:sequence/>"),
    "xs:explicitTimezone is for dates": narrowed("int", '<xs:explicitTimezone value="required"/>'),
    "unknown type 'Gone'": child('<xs:element name="a" type="Gone"/>'),
    "missing group 'Gone'": child('<xs:group ref="Gone"/>'),
    "the prefix of 'p:T' is not declared": child('<xs:element name="a" type="p:T"/>'),
    "xs:element 'a'.*maxOccurs": child('<xs:element name="a" maxOccurs="many"/>'),
    "elemnt": child('<xs:elemnt name="a"/>'),
    "'a' cannot have both": child('<xs:element name="a" type="xs:int" default="1" fixed="1"/>'),
    r"the pattern '\[a' is not": narrowed("string", '<xs:pattern value="[a"/>'),
    "xs:minInclusive.*'low'": narrowed("int", '<xs:minInclusive value="low"/>'),
    "a date or duration is too large": narrowed("gYear", f'<xs:maxInclusive value="{10**11}"/>'),
    "xs:enumeration: 'z' is not 'a'$": f"""{ELEMENT}
        <xs:simpleType name="T"><xs:restriction><xs:simpleType>{ONLY_A}</xs:simpleType>{Z}
        </xs:restriction></xs:simpleType>""",
    "incomplete or malformed": f"""{ELEMENT}
        <xs:simpleType name="T"><xs:restriction><xs:minInclusive value="1"/></xs:restriction>
        </xs:simpleType>""",
    "xs:include finds no local file": '<!---->\n<xs:include schemaLocation="gone.xsd"/>',
    "own substitution group|ircular": f'{ELEMENT}\n<xs:element name="a" substitutionGroup="a"/>',
    "ircular.* group": f"""{ELEMENT}
        <xs:group name="G"><xs:sequence><xs:group ref="G"/></xs:sequence></xs:group>""",
    "ircular|self-reference": f"""{ELEMENT}
        <xs:simpleType name="T"><xs:restriction base="T"/></xs:simpleType>""",
    "not well-formed XML: Opening and ending tag": child("<xs:element></xs:any>"),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named_with_its_line(xsd, cause):
    with pytest.raises(SchemaError, match=cause) as raised:
        load_xsd(xsd(FAULTS[cause]))
    assert raised.value.position.line == 3


@pytest.mark.parametrize("fault", ['<xs:element name="a" type="Gone"/>', '<xs:element nme="a"/>'])
def test_a_fault_in_an_included_file_gives_the_chain(xsd, fault):
    inner = xsd(f"{ELEMENT}\n\n{fault}", name="inner.xsd")
    main = xsd('<xs:include schemaLocation="inner.xsd"/>')
    with pytest.raises(SchemaError) as raised:
        load_xsd(main)
    assert str(raised.value).startswith(f"{inner}:4: ")
    assert str(raised.value).endswith(f"included from {main}:2")


@pytest.mark.parametrize(
    "text, cause",
    [
        ("", "the file is empty"),
        ("<!DOCTYPE html><html><body><br></body></html>", "seems to be a web page"),
        ("<!ELEMENT r EMPTY>", "seems to be a DTD"),
        ("<schema/>", "not an XSD: its root is 'schema'"),
        ('<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', "no global element"),
    ],
)
def test_a_file_that_is_no_usable_schema(tmp_path, text, cause):
    (path := tmp_path / "main.xsd").write_text(text)
    with pytest.raises(SchemaError, match=cause):
        load_xsd(path)


def test_an_unknown_root_lists_the_known_ones(xsd):
    with pytest.raises(SchemaError, match="the root 's' is not among the global elements: r"):
        load_xsd(xsd(ELEMENT), roots=["s"])


def test_an_external_entity_is_not_read(schema, tmp_path):
    (tmp_path / "part.xml").write_text("<!-- harmless -->")
    doctype = f'<!DOCTYPE xs:schema [<!ENTITY part SYSTEM "{tmp_path}/part.xml">]>'
    (path := tmp_path / "main.xsd").write_text(doctype + schema(f"{ELEMENT}&part;"))
    with pytest.raises(SchemaError, match="'part'"):
        load_xsd(path)


def chain(form, count, last):
    return "".join(form.format(this=n, next=n + 1) for n in range(count)) + last.format(this=count)


GROUP = '<xs:group name="G{this}"><xs:sequence>%s</xs:sequence></xs:group>'
UNION = '<xs:simpleType name="T{this}"><xs:union memberTypes="%s"/></xs:simpleType>'
LEAF, NEXT = GROUP % '<xs:element name="a"/>', '<xs:group ref="G{next}"/>'
MEMBER = '<xs:element name="m{this}" type="T" substitutionGroup="r"/>'
EXCESSES = {
    "groups": ("EXPANSION", ELEMENT + chain(GROUP % (NEXT * 2), 60, LEAF)),
    "unions": ("EXPANSION", ELEMENT + chain(UNION % "T{next} T{next}", 60, UNION % "xs:int")),
    "substitution": (
        "EXPANSION",
        '<xs:element name="r" type="T"/><xs:complexType name="T">'
        '<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence></xs:complexType>'
        + chain(MEMBER, 3000, ""),
    ),
    "depth": ("NESTING", ELEMENT + chain(GROUP % NEXT, 5000, LEAF)),
    "bound": ("OCCURS", child(f'<xs:element name="a" maxOccurs="{"9" * 5000}"/>')),
}


@pytest.mark.parametrize("excess", EXCESSES)
@pytest.mark.slow
def test_limits_hold_under_a_cap_on_memory(xsd, tmp_path, excess):
    limit, body = EXCESSES[excess]
    done = scorebind("generate", xsd(body), "--name", "p", "--out", tmp_path, memory=2**30)
    assert done.returncode == 2
    assert "main.xsd:" in done.stderr and f"SCOREBIND_MAX_{limit}" in done.stderr


def test_nested_bounds_keep_the_automaton_small(xsd):
    inner = '<xs:element name="a" maxOccurs="99"/>'
    path = xsd(root(f'<xs:sequence maxOccurs="99">{inner}</xs:sequence>'))
    automaton = Automaton(load_xsd(path).grammar.elements["r"].model)
    state = automaton.start
    for _ in range(300):
        state = automaton.step(state, "a")
        assert 0 < len(state) < 10


def test_includes_nested_too_deeply(xsd):
    paths = [
        xsd(f'<xs:include schemaLocation="{n + 1}.xsd"/>', name=f"{n}.xsd") for n in range(120)
    ]
    with pytest.raises(SchemaError, match="includes are nested more than 100 deep"):
        load_xsd(paths[0])


def test_a_limit_can_be_raised(xsd, monkeypatch):
    monkeypatch.setenv("SCOREBIND_MAX_OCCURS", str(10**40))
    path = xsd(child(f'<xs:element name="a" maxOccurs="{10**40}"/>'))
    assert load_xsd(path).grammar.elements["r"].model.max == 10**40
