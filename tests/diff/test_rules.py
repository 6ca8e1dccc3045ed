"""Each rule on a small before and after, its mirror on the same two, and their reference page."""

import re

import pytest

from scorebind.diffing import diff
from scorebind.diffing.rules import RULES
from support import ROOT

KINDS = {"o": "old-documents", "n": "new-documents", "p": "python-api"}
LEAVES = "<!ELEMENT a EMPTY> <!ELEMENT b (#PCDATA)> <!ELEMENT c EMPTY> <!ELEMENT all (a, b, c)>"


def relax_ng(content):
    filled = content.format(x='<attribute name="x"/>', y='<attribute name="y"/>')
    return f'<element name="r" xmlns="http://relaxng.org/ns/structure/1.0">{filled}</element>'


def model(text):
    return f"<!ELEMENT top (r | all)> <!ELEMENT r {text}> {LEAVES}"


def attribute(text):
    return f"<!ELEMENT r (#PCDATA)> <!ATTLIST r {text}>"


def entity(text):
    return f'<!ELEMENT r (#PCDATA)> <!ENTITY flat "{text}">'


def typed(base, facets=""):
    simple = f'<xs:restriction base="xs:{base}">{facets}</xs:restriction>'
    return f'<xs:element name="r"><xs:simpleType>{simple}</xs:simpleType></xs:element>'


def complex_type(body, name="r"):
    return f'<xs:element name="{name}"><xs:complexType>{body}</xs:complexType></xs:element>'


def in_namespace(uri):
    return f'<xs:schema targetNamespace="{uri}">{typed("int")}</xs:schema>'


def asserting(*tests):
    asserts = (f'<xs:assert test="{test}"/>' for test in tests)
    return complex_type('<xs:attribute name="x" type="xs:int"/>' + "".join(asserts))


def selecting(test):
    alternative = f'<xs:alternative test="{test}" type="more"/>' if test else ""
    return (
        '<xs:complexType name="base"><xs:attribute name="x" type="xs:int"/></xs:complexType>'
        '<xs:complexType name="more"><xs:complexContent><xs:extension base="base">'
        '<xs:attribute name="y" use="required"/></xs:extension></xs:complexContent>'
        f'</xs:complexType><xs:element name="r" type="base">{alternative}</xs:element>'
    )


LOCAL = complex_type('<xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence>')
BASE = '<xs:complexType name="base"/><xs:element name="r" type="base"/>'
DERIVED = (
    '<xs:complexType name="more"><xs:complexContent><xs:extension base="base">'
    '<xs:attribute name="x"/></xs:extension></xs:complexContent></xs:complexType>'
)
ABSTRACT = BASE.replace('name="base"', 'name="base" abstract="true"') + DERIVED
LIST = LOCAL.replace('"xs:int"', '"xs:int" maxOccurs="9"')
UNIQUE = LIST.replace(
    "</xs:element>",
    '<xs:unique name="once"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique></xs:element>',
)

# For each rule: before, after, what it breaks, and what its mirror breaks from after to before.
CASES = {
    "namespace-changed": (in_namespace("urn:one"), in_namespace("urn:two"), "on", "on"),
    "root-added": (LOCAL, LOCAL + '<xs:element name="a" type="xs:int"/>', "n", "o"),
    "element-added": (typed("int"), typed("int") + complex_type("", "s"), "n", "op"),
    "content-widened": (model("(a, b?, c)"), model("(a, b*, c)"), "np", "op"),
    "content-changed": (model("(a, b)"), model("(b, a)"), "on", "on"),
    "text-allowed": ("<!ELEMENT r EMPTY>", "<!ELEMENT r (#PCDATA)>", "n", "op"),
    "attribute-added": (attribute(""), attribute("x CDATA #IMPLIED"), "n", "op"),
    "attribute-required": (attribute("x ID #IMPLIED"), attribute("x ID #REQUIRED"), "op", "np"),
    "nil-allowed": (LOCAL, LOCAL.replace('"a"', '"a" nillable="true"'), "np", "o"),
    "xsi-type-required": (BASE + DERIVED, ABSTRACT, "o", "n"),
    "xsi-type-added": (BASE, BASE + DERIVED, "n", "op"),
    "constraint-added": (LIST, UNIQUE, "o", "n"),
    "assertion-added": (asserting("true()"), asserting("true()", "@x > 0"), "o", "n"),
    "assertion-changed": (asserting("@x > 0"), asserting("0 > @x"), "on", "on"),
    "alternative-added": (selecting(""), selecting("@x = 1"), "on", "on"),
    "alternative-changed": (selecting("@x = 1"), selecting("@x = 2"), "on", "on"),
    "attribute-wildcard-changed": (
        complex_type('<xs:anyAttribute processContents="skip"/>'),
        complex_type('<xs:anyAttribute processContents="skip" namespace="urn:one"/>'),
        "o",
        "n",
    ),
    "enumeration-value-removed": (
        attribute("x (up | down | none) #IMPLIED"),
        attribute("x (up | down) #IMPLIED"),
        "op",
        "n",
    ),
    "type-narrowed": (typed("int"), typed("int", '<xs:maxInclusive value="9"/>'), "o", "n"),
    "type-changed": (typed("int"), typed("date"), "onp", "onp"),
    "default-added": (attribute("x CDATA #IMPLIED"), attribute("x CDATA '1'"), "", ""),
    "default-changed": (attribute("x CDATA '1'"), attribute("x CDATA '2'"), "", ""),
    "fixed-added": (attribute("x CDATA '1'"), attribute("x CDATA #FIXED '1'"), "o", "n"),
    "fixed-changed": (attribute("x CDATA #FIXED '1'"), attribute("x CDATA #FIXED '2'"), "on", "on"),
    "choices-changed": (
        relax_ng("<optional><choice>{x}{y}</choice></optional>"),
        relax_ng("<optional>{x}</optional><optional>{y}</optional>"),
        "n",
        "o",
    ),
    "xmlns-added": (attribute(""), attribute("xmlns:x CDATA #FIXED 'urn:x'"), "n", "o"),
    "entity-added": (attribute(""), entity("&#x266D;"), "n", "o"),
    "entity-changed": (entity("b"), entity("&#x266D;"), "", ""),
    "python-changed": (
        "<!ELEMENT a_b EMPTY>",
        "<!ELEMENT a_b EMPTY> <!ELEMENT a-b EMPTY>",
        "p",
        "p",
    ),
}


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_and_its_mirror(rule, changes):
    before, after, forwards, backwards = CASES[rule]
    for name, found, letters in (
        (rule, changes(before, after), forwards),
        (RULES[rule].mirror, changes(after, before), backwards),
    ):
        if rule == "python-changed":
            found = [each for each in found if each.element == "a_b"]
        expected = tuple(KINDS[letter] for letter in letters)
        assert [(each.rule, each.breaks, each.possibly) for each in found] == [(name, expected, ())]
        assert set(expected) <= set(RULES[name].may_break)


def test_every_rule_has_a_case():
    assert {*CASES, *(RULES[rule].mirror for rule in CASES)} == set(RULES)


def test_the_reference_page_is_the_table():
    page = (ROOT / "docs" / "diff-rules.md").read_text(encoding="utf-8")
    rows = [line.strip("| ").split(" | ") for line in page.splitlines() if line.startswith("| `")]
    listed = [
        (rule.strip("`"), meaning, tuple(re.findall("`(.*?)`", kinds)), mirror.strip("`"))
        for rule, meaning, kinds, mirror in rows
    ]
    assert listed == [
        (each.id, each.meaning, each.may_break, "itself" if each.mirror == each.id else each.mirror)
        for each in RULES.values()
    ]


@pytest.mark.parametrize(
    "before, after",
    [
        (model("(a | b)"), model("(b | a)")),
        (model("(a, a*)"), model("(a+)")),
        (model("(a?, a?)"), model("(a, a?)?")),
        (model("((a, b) | (a, c))"), model("(a, (b | c))")),
        (model("(a*, b*)*"), model("(a | b)*")),
        (
            "<!ENTITY % way '(up | down)'>" + attribute("x %way; #IMPLIED"),
            "<!ENTITY % way '(down | up)'>" + attribute("x %way; #IMPLIED"),
        ),
        (
            "<!ENTITY % text 'CDATA'>" + attribute("x %text; #IMPLIED"),
            "<!ENTITY % words 'CDATA'>" + attribute("x %words; #IMPLIED"),
        ),
        (
            "<!ELEMENT r (a)> <!ELEMENT a EMPTY> <!ATTLIST a x CDATA #IMPLIED y CDATA #IMPLIED>",
            "<!ATTLIST a y CDATA #IMPLIED x CDATA #IMPLIED> <!ELEMENT a EMPTY> <!ELEMENT r (a)>",
        ),
        (
            '<xs:element name="r" type="one"/><xs:complexType name="one"/>',
            '<xs:element name="r" type="two"/><xs:complexType name="two"/>',
        ),
        (typed("nonNegativeInteger"), typed("integer", '<xs:minExclusive value="-1"/>')),
        (
            "<!ELEMENT r EMPTY> <!ATTLIST r x CDATA #REQUIRED>",
            complex_type('<xs:attribute name="x" type="xs:string" use="required"/>'),
        ),
    ],
)
def test_a_refactoring_is_no_change(before, after, schema):
    assert diff(schema(before), schema(after)).changes == ()
    assert diff(schema(after), schema(before)).changes == ()


@pytest.mark.parametrize(
    "before, after, words",
    [
        ("(a, b?, c)", "(a, b*, c)", "`b` may now repeat in `r`"),
        ("(a, b+)", "(a, b)", "`b` may no longer repeat in `r`"),
        ("(a, b?)", "(a, b)", "`b` must now occur in `r`"),
        ("(a, b)", "(a, b?)", "`b` may now be left out of `r`"),
        ("(a)", "(a, b?, c?)", "`b` and `c` may now occur in `r`"),
        ("(a, b?)", "(a)", "`b` may no longer occur in `r`"),
        ("(a?, b?)", "(a | b)?", "`r` no longer accepts the children `a`, `b`"),
        ("(a | b)?", "(a | b)", "`r` no longer accepts having no children"),
        ("(a*, b*)", "(a | b)*", "`r` now accepts the children `b`, `a`"),
    ],
)
def test_a_model_s_change_in_words(before, after, words, changes):
    assert [each.description for each in changes(model(before), model(after))] == [words]


@pytest.mark.parametrize(
    "before, after, python",
    [
        (model("(b?)"), model("(b*)"), ["`R.b` is now `list[str]`, not `str | None`"]),
        (model("(b)"), model("(b?)"), ["`R.b` may now be None"]),
        (model("(b)"), model("(b, all)"), ["`R.all` is a new required argument"]),
        (model("(b)"), model("(b, c?)"), []),
        (attribute("x-y CDATA #IMPLIED"), attribute(""), ["`R.x_y` is gone"]),
        (
            model("(b)"),
            model("(b)") + "<!ATTLIST b x CDATA #IMPLIED>",
            ["`R.b` is now `B`, not `str`", "`All.b` is now `B`, not `str`"],
        ),
        (typed("int"), typed("decimal"), ["`R.value` is now `Decimal`, not `int`"]),
    ],
)
def test_a_break_in_code_names_the_class_and_field(before, after, python, changes):
    (change,) = changes(before, after)
    assert list(change.python) == python
    assert ("python-api" in change.breaks) == bool(python)
    assert all(text in change.message for text in python)


def test_an_element_is_one_change_whatever_its_attributes(changes):
    extra = "<!ELEMENT s EMPTY> <!ATTLIST s x CDATA #REQUIRED y CDATA #IMPLIED>"
    assert [each.rule for each in changes(attribute(""), attribute("") + extra)] == [
        "element-added"
    ]


def test_a_changed_default_says_that_the_meaning_changed(changes):
    (change,) = changes(attribute("x (up | down) 'up'"), attribute("x (up | down) 'down'"))
    assert "'down', not 'up'" in change.message and "means something else" in change.message


def test_patterns_are_settled_by_reasoning_or_samples_or_left_in_doubt(changes):
    def pattern(text):
        return typed("string", f'<xs:pattern value="{text}"/>')

    (change,) = changes(pattern("[a-z]{2,5}"), pattern("[a-y]{2,5}"))
    assert "z" in change.example and (change.rule, change.possibly) == ("type-narrowed", ())
    assert changes(pattern("[a-c]{2}"), pattern("[abc][cba]")) == ()
    for narrow, wide in (("[\\dA-F]", "[\\dA-Fa-f]"), ("[0-9]", "\\d"), ("\\w", "[^,]")):
        (change,) = changes(pattern(narrow), pattern(wide))
        assert (change.rule, change.breaks) == ("type-widened", ("new-documents",))
        (change,) = changes(pattern(wide), pattern(narrow))
        assert (change.rule, change.possibly) == ("type-narrowed", ())
    (change,) = changes(pattern("\\d+"), pattern("\\p{Nd}+"))
    assert change.possibly == change.breaks == ("old-documents", "new-documents")
    assert "possibly" in change.message and change.example is None
    (change,) = changes(pattern("do\\d+"), pattern("(do|re)(\\d*)"))
    assert (change.rule, change.breaks, change.possibly) == ("type-widened", ("new-documents",), ())


@pytest.mark.parametrize(
    "before, after",
    [("CDATA", "ID"), ("ID", "CDATA"), ("NMTOKEN", "IDREF"), ("IDREFS", "IDREF"), ("ID", "IDREF")],
)
def test_examples_mind_ids_and_references(before, after, changes):
    def declared(kind):
        return f"""
            <!ELEMENT r (a+, b, c?)> <!ELEMENT a EMPTY> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY>
            <!ATTLIST a x {kind} #REQUIRED> <!ATTLIST b to IDREF #REQUIRED>
            <!ATTLIST c id ID #REQUIRED>"""

    (change,) = changes(declared(before), declared(after))
    assert change.example


def test_a_change_that_no_document_can_reach_breaks_none(changes):
    stuck = "<!ELEMENT r (a?)> <!ELEMENT a (a)>"
    (change,) = changes(stuck + "<!ATTLIST a x CDATA #IMPLIED>", stuck)
    assert change.breaks == ("python-api",)


def test_local_elements_are_compared_by_place(changes):
    def schema(second):
        parents = "".join(
            complex_type(f'<xs:sequence><xs:element name="v" type="xs:{t}"/></xs:sequence>', name)
            for name, t in (("a", "date"), ("b", second))
        )
        return complex_type(f"<xs:sequence>{parents}</xs:sequence>")

    (change,) = changes(schema("int"), schema("byte"))
    assert change.element == "v" and "`b/v`" in change.description and change.example


def test_declaring_what_a_lax_wildcard_let_in_breaks_old_documents(changes):
    lax = complex_type('<xs:sequence><xs:any processContents="lax"/></xs:sequence>')
    found = changes(lax, lax + '<xs:element name="n" type="xs:int"/>')
    assert [each.rule for each in found if each.example] == ["content-narrowed"]


def test_an_example_declares_a_namespace_only_where_the_dtd_allows(changes):
    nested = """
        <!ELEMENT g (g | svg)*> <!ELEMENT svg (g | svg)*>
        <!ATTLIST svg xmlns CDATA #FIXED "urn:s">"""
    (change,) = changes(nested + "<!ATTLIST g x CDATA #IMPLIED>", nested)
    assert change.example.startswith('<svg xmlns="urn:s">')
    apart = '<!ELEMENT r EMPTY> <!ATTLIST r xmlns CDATA #FIXED "urn:s"> <!ELEMENT lone EMPTY>'
    (change,) = changes(apart + "<!ATTLIST lone x CDATA #IMPLIED>", apart)
    assert change.example == '<lone x="text"/>'


def test_a_dtd_supplies_its_new_namespace_to_old_documents(changes):
    found = changes(attribute(""), attribute("xmlns CDATA #FIXED 'urn:s'"))
    assert {change.breaks for change in found} == {("new-documents",)}


@pytest.mark.parametrize("declaration", ["p:x CDATA #IMPLIED", "x ENTITY #IMPLIED"])
def test_a_break_that_no_document_by_itself_can_show_is_in_doubt(declaration, changes):
    (change,) = changes(attribute(declaration), attribute(""))
    assert change.possibly == ("old-documents",)


def test_an_example_spells_a_fixed_value_as_the_schema_does(changes):
    assert changes('<xs:element name="r" type="xs:boolean" fixed="1"/>', typed("date"))[0].example


def test_a_change_inside_a_derived_type(changes):
    (change,) = changes(ABSTRACT, ABSTRACT.replace('"x"', '"x" use="required"'))
    assert change.description == "`r/@x` is now required (with xsi:type `more`)"
    assert 'xsi:type="more"' in change.example
    assert change.python == ("`More.x` is now a required argument",)


def test_a_change_to_an_abstract_type_is_one_change(changes):
    wider = ABSTRACT.replace('"true"/>', '"true"><xs:attribute name="y"/></xs:complexType>')
    (change,) = changes(wider, ABSTRACT)
    assert change.description == "`r/@y` was removed" and change.example


def test_names_that_no_document_needs_may_change(changes):
    shared = BASE + DERIVED + '<xs:element name="s" type="more"/>'
    assert changes(shared, shared.replace("more", "other")) == ()
    assert changes(UNIQUE, UNIQUE.replace("once", "single")) == ()


def test_a_type_that_becomes_abstract_adds_no_derived_type(changes):
    user = '<xs:element name="s" type="more"/>'
    assert [x.rule for x in changes(ABSTRACT + user, BASE + DERIVED + user)] == [
        "xsi-type-optional"
    ]
