"""Each construct, through a generated package, with libxml2 as the judge."""

from typing import NamedTuple

import pytest
from lxml import etree

from bindings import bind

TARGET = 'targetNamespace="urn:t" xmlns:t="urn:t"'
QUALIFIED = f'{TARGET} elementFormDefault="qualified"'


class Case(NamedTuple):
    body: str
    valid: list[str]
    invalid: list[str]
    attributes: str = ""


def root(content, more=""):
    return f'<xs:element name="r"><xs:complexType {more}>{content}</xs:complexType></xs:element>'


def elements(names, more=""):
    return "".join(f'<xs:element name="{name}" type="xs:int" {more}/>' for name in names)


def holding(*words):
    """A document for each word, with a child for each letter."""
    return [f"<r>{''.join(f'<{name}>1</{name}>' for name in word)}</r>" for word in words]


def narrowed(base, name="", **facets):
    named = f' name="{name}"' if name else ""
    listed = "".join(
        f'<xs:{facet} value="{value}"/>'
        for facet, values in facets.items()
        for value in (values if isinstance(values, list) else [values])
    )
    restriction = f'<xs:restriction base="{base}">{listed}</xs:restriction>'
    return f"<xs:simpleType{named}>{restriction}</xs:simpleType>"


def values(simple_type, valid, invalid, others=""):
    """A case that tries a type both as text and as an attribute."""
    child = f'<xs:element name="e" minOccurs="0">{simple_type}</xs:element>'
    attribute = f'<xs:attribute name="a">{simple_type}</xs:attribute>'

    def documents(texts):
        return [form.format(text) for text in texts for form in ("<r><e>{}</e></r>", '<r a="{}"/>')]

    body = root(f"<xs:sequence>{child}</xs:sequence>{attribute}") + others
    return Case(body, documents(valid), documents(invalid))


def derived(name, content, method, base, inner=""):
    step = f'<xs:{method} base="{base}">{inner}</xs:{method}>'
    wrapped = f"<xs:{content}Content>{step}</xs:{content}Content>"
    return f'<xs:complexType name="{name}">{wrapped}</xs:complexType>'


def any_element(attributes):
    return root(f'<xs:sequence><xs:any {attributes} maxOccurs="2"/></xs:sequence>')


def heads(head_attributes="", type_attributes=""):
    """The head `h`, with `same`, `more` (an extension) and `deep` (a member of `more`)."""
    return f"""
        {root('<xs:sequence><xs:element ref="h" maxOccurs="3"/></xs:sequence>')}
        <xs:complexType name="Base" {type_attributes}/>
        {derived("More", "complex", "extension", "Base", '<xs:attribute name="x"/>')}
        <xs:element name="h" type="Base" {head_attributes}/>
        <xs:element name="same" substitutionGroup="h"/>
        <xs:element name="more" type="More" substitutionGroup="h"/>
        <xs:element name="deep" substitutionGroup="more"/>"""


OPTIONAL = 'minOccurs="0"'
ROOT_OF_T = '<xs:element name="r" type="T"/>'
BASE = f"""
    <xs:complexType name="Base">
      <xs:sequence>{elements("a")}{elements("b", OPTIONAL)}</xs:sequence>
      <xs:attribute name="x" type="xs:int"/><xs:attribute name="y" type="xs:int"/>
      <xs:anyAttribute namespace="urn:one" processContents="skip"/>
    </xs:complexType>"""
PRICE = derived("Price", "simple", "extension", "xs:decimal", '<xs:attribute name="unit"/>')
FOREIGN = 'xmlns:o="urn:one" xmlns:p="urn:two"'

CASES = {
    "named and anonymous types": Case(
        root('<xs:sequence><xs:element name="n" type="T"/></xs:sequence>')
        + f'<xs:complexType name="T"><xs:sequence>{elements("ab")}</xs:sequence></xs:complexType>',
        ["<r><n><a>1</a><b>2</b></n></r>"],
        ["<r/>", "<r><n><b>2</b><a>1</a></n></r>", "<r><n><a>x</a><b>2</b></n></r>"],
    ),
    "recursive type": Case(
        ROOT_OF_T + """<xs:complexType name="T">
          <xs:sequence><xs:element name="r" type="T" minOccurs="0"/></xs:sequence>
        </xs:complexType>""",
        ["<r/>", "<r><r><r/></r></r>"],
        ["<r><r><r/><r/></r></r>"],
    ),
    "type by parent": Case(
        root(f"""<xs:sequence>{elements("v")}<xs:element name="p"><xs:complexType>
              <xs:sequence><xs:element name="v" type="xs:date"/></xs:sequence>
            </xs:complexType></xs:element></xs:sequence>"""),
        ["<r><v>1</v><p><v>2020-02-29</v></p></r>"],
        ["<r><v>1</v><p><v>1</v></p></r>", "<r><v>2020-02-29</v><p><v>2020-02-29</v></p></r>"],
    ),
    "groups": Case(
        root('<xs:sequence><xs:group ref="G" maxOccurs="2"/><xs:group ref="H"/></xs:sequence>')
        + f'<xs:group name="G"><xs:choice>{elements("ab")}</xs:choice></xs:group>'
        + f'<xs:group name="H"><xs:sequence>{elements("cd")}</xs:sequence></xs:group>',
        holding("acd", "bacd"),
        holding("cd", "abacd", "ac"),
    ),
    "attribute groups": Case(
        root('<xs:attributeGroup ref="Outer"/>') + """
        <xs:attributeGroup name="Outer">
          <xs:attribute name="x" type="xs:int" use="required"/><xs:attributeGroup ref="Inner"/>
        </xs:attributeGroup>
        <xs:attributeGroup name="Inner"><xs:attribute name="y" type="xs:boolean"/>
        </xs:attributeGroup>""",
        ['<r x="1"/>', '<r x="1" y="0"/>'],
        ["<r/>", '<r x="1" y="yes"/>', '<r x="1" z="1"/>'],
    ),
    "all": Case(
        root(f"<xs:all>{elements('ab')}{elements('c', OPTIONAL)}</xs:all>"),
        holding("ab", "ba", "bca"),
        holding("", "a", "aba", "cabc"),
    ),
    "optional all in a group": Case(
        root('<xs:group ref="G" minOccurs="0"/>')
        + f'<xs:group name="G"><xs:all>{elements("ab")}</xs:all></xs:group>',
        holding("", "ba"),
        holding("a"),
    ),
    "occurrence bounds": Case(
        root(
            '<xs:sequence minOccurs="1" maxOccurs="2">'
            + elements("a", 'minOccurs="2" maxOccurs="3"')
            + elements("b")
            + elements("c", 'minOccurs="0" maxOccurs="0"')
            + "</xs:sequence>"
        ),
        holding("aab", "aaabaab"),
        holding("ab", "aaaab", "aabaabaab"),
    ),
    "nested bounds that divide the children in many ways": Case(
        root(f"""<xs:sequence maxOccurs="4">{elements("a", 'maxOccurs="4"')}</xs:sequence>"""),
        holding("a", "a" * 5, "a" * 16),
        holding("", "a" * 17),
    ),
    "a least number without a most": Case(
        root(f"""<xs:choice minOccurs="3" maxOccurs="unbounded">{elements("ab")}</xs:choice>"""),
        holding("aba", "bbbbba"),
        holding("", "ab"),
    ),
    "empty content": Case(root("<xs:sequence/>"), ["<r/>"], ["<r>x</r>", "<r><a/></r>"]),
    "extension": Case(
        ROOT_OF_T
        + BASE
        + derived(
            *("T", "complex", "extension", "Base"),
            f"""<xs:sequence>{elements("c")}</xs:sequence><xs:attribute name="z"/>
            <xs:anyAttribute namespace="urn:two" processContents="skip"/>""",
        ),
        [*holding("ac", "abc"), f'<r {FOREIGN} x="1" z="" o:k="" p:k=""><a>1</a><c>1</c></r>'],
        [*holding("a", "ca"), '<r x="no"><a>1</a><c>1</c></r>'],
    ),
    "restriction": Case(
        ROOT_OF_T
        + BASE
        + derived(
            *("T", "complex", "restriction", "Base"),
            f'<xs:sequence>{elements("a")}</xs:sequence><xs:attribute name="y" use="prohibited"/>',
        ),
        ['<r x="1"><a>1</a></r>'],
        [*holding("ab"), '<r y="1"><a>1</a></r>', f'<r {FOREIGN} o:k=""><a>1</a></r>'],
    ),
    "simple content extended twice": Case(
        ROOT_OF_T
        + PRICE
        + derived("T", "simple", "extension", "Price", '<xs:attribute name="x"/>'),
        ['<r unit="a" x="b">1.50</r>'],
        ["<r>one</r>", "<r>1<a/></r>"],
    ),
    "simple content restricted": Case(
        ROOT_OF_T
        + PRICE
        + derived("T", "simple", "restriction", "Price", '<xs:maxInclusive value="5"/>'),
        ['<r unit="a">5.0</r>'],
        ["<r>5.1</r>"],
    ),
    "simple content restricted by an inner type": Case(
        ROOT_OF_T
        + PRICE
        + derived(
            *("T", "simple", "restriction", "Price"),
            narrowed("xs:int", minInclusive=2) + '<xs:maxInclusive value="5"/>',
        ),
        ["<r>2</r>", "<r>5</r>"],
        ["<r>1</r>", "<r>2.5</r>", "<r>6</r>"],
    ),
    "mixed content": Case(
        root(f"<xs:sequence>{elements('ab')}</xs:sequence>", 'mixed="true"'),
        ["<r>x <a>1</a> y <b>2</b> z</r>"],
        ["<r>x</r>", "<r><b>2</b>y<a>1</a></r>"],
    ),
    "mixed content by extension": Case(
        ROOT_OF_T
        + f"""<xs:complexType name="M" mixed="true"><xs:sequence>{elements("a")}</xs:sequence>
          </xs:complexType>"""
        + derived("T", "complex", "extension", "M", '<xs:attribute name="x"/>'),
        ['<r x="">x<a>1</a>y</r>'],
        ["<r>x</r>"],
    ),
    "mixed content without children": Case(root("", 'mixed="true"'), ["<r>x</r>"], holding("a")),
    "no type": Case(
        '<xs:element name="r"/>' + elements("a"),
        ['<r k="1">x<b c="2"><d/></b><a>1</a></r>'],
        ["<r><a>x</a></r>"],
    ),
    "ranges": values(
        narrowed("Low", minExclusive=2, maxExclusive=5),
        ["2.01", "+4.99"],
        ["2", "5", "1e0", ""],
        narrowed("xs:decimal", "Low", minInclusive=0, maxInclusive=9),
    ),
    "inherited range": values(
        narrowed("Small", minInclusive=1),
        ["1", "09"],
        ["0", "10"],
        narrowed("xs:byte", "Small", maxInclusive=9),
    ),
    "range of dates": values(
        narrowed("xs:date", minInclusive="2000-01-01"), ["2000-01-01"], ["1999-12-31", "2001-02-29"]
    ),
    "digits": values(
        narrowed("xs:decimal", totalDigits=3, fractionDigits=1), ["12.3", "1.50"], ["1234", "1.23"]
    ),
    "lengths": values(
        narrowed("xs:token", minLength=2, maxLength=3), ["ab", " a b "], ["a", "abcd"]
    ),
    "length in bytes": values(
        narrowed("xs:hexBinary", length=2), ["00fF"], ["00", "00fF00", "zzzz"]
    ),
    "patterns of one step are alternatives, and steps add up": values(
        narrowed("Word", pattern=[".{2}", ".{4}"]),
        ["ab", "1234"],
        ["abc", "a1", "AB"],
        narrowed("xs:string", "Word", pattern=["[a-z]+", r"\d+"]),
    ),
    "enumerations": values(
        narrowed("Three", enumeration=[" a ", "b  c"]),
        ["a", " b c"],
        ["d", ""],
        narrowed("xs:token", "Three", enumeration=["a", "b c", "d"]),
    ),
    "enumeration of numbers": values(
        narrowed("xs:decimal", enumeration=["0.5", "1"]), [".50", "1.0"], ["2"]
    ),
    "white space": values(
        narrowed("Tidy", enumeration="a b"),
        ["  a   b "],
        ["ab"],
        narrowed("xs:string", "Tidy", whiteSpace="collapse"),
    ),
    "lists": values(
        narrowed("Numbers", minLength=1, maxLength=2),
        ["1", " 1  2 "],
        ["", "1 2 3", "1 x"],
        '<xs:simpleType name="Numbers"><xs:list itemType="xs:int"/></xs:simpleType>',
    ),
    "built-in lists": values(narrowed("xs:NMTOKENS", maxLength=2), ["a b"], ["a b c", "a ,"]),
    "unions": values(
        f"""<xs:simpleType><xs:union memberTypes="xs:int xs:date">
          {narrowed("xs:token", enumeration="none")}</xs:union></xs:simpleType>""",
        ["1", "2020-01-01", "none"],
        ["1.5", "some"],
    ),
    "restricted union": values(
        narrowed("Either", enumeration=["1", "true"]),
        ["01", "true"],
        ["2", "false"],
        '<xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:boolean"/></xs:simpleType>',
    ),
    "IDs": Case(
        root("""<xs:sequence><xs:element name="n" maxOccurs="9"><xs:complexType>
              <xs:attribute name="id" type="xs:ID"/>
            </xs:complexType></xs:element></xs:sequence>"""),
        ['<r><n id="a"/><n id="b"/></r>'],
        ['<r><n id="a"/><n id="a"/></r>', '<r><n id="1"/></r>'],
    ),
    "defaults and fixed values": Case(
        root(
            "<xs:sequence>"
            + elements("d", 'default="4" minOccurs="0"')
            + elements("f", 'fixed="7" minOccurs="0"')
            + '</xs:sequence><xs:attribute name="k" type="xs:decimal" fixed="1.0"/>'
            + '<xs:attribute ref="g"/>'
        )
        + '<xs:attribute name="g" fixed="only"/>',
        ["<r><d/><f/></r>", '<r k="1" g="only"><d>5</d><f>7</f></r>'],
        ["<r><f>8</f></r>", '<r k="2"/>', '<r g="other"/>', "<r><d> </d></r>"],
    ),
    "qualified elements": Case(
        root(f'<xs:sequence>{elements("a")}</xs:sequence><xs:attribute name="x"/>'),
        ['<r xmlns="urn:t" x=""><a>1</a></r>', '<p:r xmlns:p="urn:t"><p:a>1</p:a></p:r>'],
        ['<p:r xmlns:p="urn:t"><a>1</a></p:r>', '<r xmlns="urn:t" xmlns:p="urn:t" p:x=""/>'],
        QUALIFIED,
    ),
    "unqualified local elements": Case(
        root(f"""<xs:sequence>{elements("a")}{elements("a", 'form="qualified"')}</xs:sequence>"""),
        ['<t:r xmlns:t="urn:t"><a>1</a><t:a>2</t:a></t:r>'],
        ['<r xmlns="urn:t"><a>1</a><a>2</a></r>'],
        TARGET,
    ),
    "qualified attributes": Case(
        root('<xs:attribute name="x" type="xs:int" use="required"/>'),
        ['<r xmlns="urn:t" xmlns:t="urn:t" t:x="1"/>'],
        ['<r xmlns="urn:t" x="1"/>'],
        'targetNamespace="urn:t" attributeFormDefault="qualified"',
    ),
    "prefixes declared on inner nodes": Case(
        '<element name="r" type="u:T" xmlns="http://www.w3.org/2001/XMLSchema" xmlns:u="urn:t"/>'
        '<xs:simpleType name="T" xmlns:u="http://www.w3.org/2001/XMLSchema">'
        '<xs:restriction base="u:int"/></xs:simpleType>',
        ['<r xmlns="urn:t">1</r>'],
        ['<r xmlns="urn:t">x</r>'],
        'targetNamespace="urn:t"',
    ),
    "strict wildcard": Case(
        any_element("") + elements("a"), holding("a", "aa"), holding("", "b", "aaa")
    ),
    "lax wildcard": Case(
        any_element('processContents="lax"') + elements("a"),
        holding("ab"),
        ["<r><a>x</a></r>"],
    ),
    "skipped wildcard": Case(
        any_element('processContents="skip"') + elements("a"), ["<r><a>x</a></r>"], ["<r/>"]
    ),
    "wildcard for other namespaces": Case(
        any_element('namespace="##other" processContents="lax"'),
        ['<r xmlns="urn:t"><a xmlns="urn:one"/></r>'],
        ['<r xmlns="urn:t"><a/></r>', '<r xmlns="urn:t"><a xmlns=""/></r>'],
        QUALIFIED,
    ),
    "wildcard for listed namespaces": Case(
        any_element('namespace="##local ##targetNamespace" processContents="skip"'),
        ['<r xmlns="urn:t"><a/><a xmlns=""/></r>'],
        ['<r xmlns="urn:t"><a xmlns="urn:one"/></r>'],
        QUALIFIED,
    ),
    "strict attribute wildcard": Case(
        root("<xs:anyAttribute/>") + '<xs:attribute name="g" type="xs:int"/>',
        ['<r g="1"/>'],
        ['<r g="x"/>', '<r h="1"/>'],
    ),
    "lax attribute wildcard": Case(
        root('<xs:anyAttribute namespace="##local urn:one" processContents="lax"/>')
        + '<xs:attribute name="g" type="xs:int"/>',
        [f'<r {FOREIGN} g="1" h="x" o:k=""/>'],
        ['<r g="x"/>', f'<r {FOREIGN} p:k=""/>'],
    ),
    "substitution groups": Case(
        heads(),
        ['<r><h/><deep x=""/><same/></r>', "<r><more/></r>"],
        ['<r><same x=""/></r>', "<r><h/><h/><more/><same/></r>"],
    ),
    "abstract head": Case(heads('abstract="true"'), ["<r><same/></r>"], ["<r><h/></r>"]),
    "head that blocks substitution": Case(
        heads('block="substitution"'), ["<r><h/></r>"], ["<r><same/></r>", "<r><deep/></r>"]
    ),
    "head that blocks extension": Case(
        heads('block="extension"'), ["<r><same/></r>"], ["<r><more/></r>", "<r><deep/></r>"]
    ),
    "type that blocks extension": Case(
        heads("", 'block="extension"'), ["<r><same/></r>"], ["<r><more/></r>"]
    ),
    "fixed mixed content": Case(
        '<xs:element name="r" fixed="1.0"/>', ["<r>1.0</r>", "<r/>"], ["<r>1</r>", "<r> 1.0</r>"]
    ),
    "a model that admits no child": Case(
        root('<xs:sequence><xs:element name="a" minOccurs="0" maxOccurs="0"/></xs:sequence>'),
        ["<r> </r>"],
        ["<r>x</r>"],
    ),
    "an empty sequence": Case(root("<xs:sequence/>"), ["<r/>"], ["<r> </r>"]),
    "fixed by value": Case(
        root('<xs:attribute name="t" type="xs:duration" fixed="P1Y"/>'),
        ['<r t="P12M"/>'],
        ['<r t="P11M"/>'],
    ),
    "children of one name with different fixed values": Case(
        root(
            '<xs:sequence><xs:element name="a" type="xs:int" fixed="1"/>'
            '<xs:element name="a" type="xs:int" fixed="2"/></xs:sequence>'
        ),
        ["<r><a>1</a><a>2</a></r>", "<r><a/><a/></r>"],
        ["<r><a>1</a><a>1</a></r>", "<r><a>2</a><a>2</a></r>"],
    ),
    "global declarations inside an undeclared element": Case(
        '<xs:element name="r"/><xs:element name="h" abstract="true"/>'
        '<xs:attribute name="id" type="xs:ID"/>',
        ['<r id="a"><x><y id="b"/></x></r>'],
        ['<r><x><y id="1"/></x></r>', '<r id="a"><x><y id="a"/></x></r>', "<r><x><h/></x></r>"],
    ),
    "a member has the type of a head that blocks it": Case(
        heads('block="#all"'), ["<same/>", '<deep x=""/>'], ['<same x=""/>', "<same>a</same>"]
    ),
    "a length that the base gives still holds": values(
        narrowed("Two", minLength=1, maxLength=3),
        ["ab"],
        ["a", "abc"],
        narrowed("xs:string", "Two", length=2),
    ),
    "an extension cannot prohibit an attribute": Case(
        '<xs:complexType name="B"><xs:attribute name="a" type="xs:int"/></xs:complexType>'
        + derived("T", "complex", "extension", "B", '<xs:attribute name="a" use="prohibited"/>')
        + ROOT_OF_T,
        ['<r a="1"/>'],
        ['<r a="x"/>'],
    ),
    "block by default": Case(heads(), ["<r><h/></r>"], ["<r><same/></r>"], 'blockDefault="#all"'),
}


def facts(xml):
    nodes = etree.fromstring(xml).iter()
    return [
        (node.tag, dict(node.attrib), (node.text or "").strip(), (node.tail or "").strip())
        for node in nodes
    ]


@pytest.mark.parametrize("case", CASES.values(), ids=list(CASES))
def test_verdicts_agree_with_libxml2_and_documents_survive(case, schema, tmp_path):
    text = schema(case.body, case.attributes)
    judge = etree.XMLSchema(etree.fromstring(text))
    package = bind(tmp_path, text, suffix=".xsd")
    for document in case.valid + case.invalid:
        valid, problems = document in case.valid, []
        assert judge.validate(etree.fromstring(document)) == valid, document
        read = package.from_xml(document, problems=problems)
        assert (not problems) == valid, (document, problems)
        assert (not package.validate(read)) == valid, document
        assert facts(package.to_xml(read, problems=[])) == facts(document)


def bound(name, schema, tmp_path):
    text = schema(CASES[name].body, CASES[name].attributes)
    return bind(tmp_path, text, suffix=".xsd"), etree.XMLSchema(etree.fromstring(text))


def test_a_local_element_has_the_type_that_its_parent_gives(schema, tmp_path):
    package, _ = bound("type by parent", schema, tmp_path)
    read = package.from_xml("<r><v>1</v><p><v>2020-02-29</v></p></r>")
    assert (read.v, read.p.v.day) == (1, 29)


def test_what_is_declared_is_checked_inside_an_undeclared_element(schema, tmp_path):
    package, _ = bound("no type", schema, tmp_path)
    document, problems = "<r><b><c>\n<a>x</a></c></b></r>", []
    read = package.from_xml(document, problems=problems)
    assert [(each.line, each.path) for each in problems] == [(2, "b[1]/c/a")]
    assert isinstance(read.content[0].content[0].content[1], package.XmlElement)
    assert package.validate(read) == problems
    assert facts(package.to_xml(read, problems=[])) == facts(document)


def test_the_named_members_of_a_union_are_tried_first(schema, tmp_path):
    union = f'<xs:union memberTypes="xs:int">{narrowed("xs:string")}</xs:union>'
    body = f'<xs:element name="r"><xs:simpleType>{union}</xs:simpleType></xs:element>'
    package = bind(tmp_path, schema(body), suffix=".xsd")
    assert [package.from_xml(f"<r>{text}</r>").value for text in "1x"] == [1, "x"]


def test_unqualified_children_built_in_code_are_valid(schema, tmp_path):
    package, judge = bound("unqualified local elements", schema, tmp_path)
    judge.assertValid(etree.fromstring(package.to_xml(package.R(a=1, t_a=2), strict=True)))


def test_qualified_attributes_built_in_code_are_valid(schema, tmp_path):
    package, judge = bound("qualified attributes", schema, tmp_path)
    judge.assertValid(etree.fromstring(package.to_xml(package.R(t_x=1), strict=True)))


def test_members_of_a_substitution_group_keep_their_order(schema, tmp_path):
    package, judge = bound("substitution groups", schema, tmp_path)
    written = etree.fromstring(package.to_xml(package.R([package.Deep(x="1"), package.H()])))
    assert judge.validate(written)
    assert [child.tag for child in written] == ["deep", "h"]
