"""Each construct of a DTD, and what the grammar makes of it."""

import pytest

from scorebind.dtd.parser import parse_dtd
from scorebind.grammar.model import describe
from scorebind.runtime.constraints.automaton import Automaton

LEAVES = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>"


def messages(parsed):
    return [notice.message for notice in parsed.notices]


def attributes(parsed, name="r"):
    return {each.name: each for each in parsed.grammar.elements[name].attributes}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("EMPTY", "EMPTY"),
        ("ANY", "text mixed with #any[strict]*"),
        ("(#PCDATA)", "text"),
        ("( #PCDATA )*", "text"),
        ("(#PCDATA|a | b)*", "text mixed with (a | b)*"),
        ("(a | b)*", "(a | b)*"),
        ("(a+, b*)", "(a+, b*)"),
        ("(a, b, a)", "(a, b, a)"),
        ("(((a)), (b, (c | (a | b))?))", "(a, b, (c | a | b)?)"),
    ],
)
def test_content(parse, content, expected):
    parsed = parse(f"<!ELEMENT r {content}>{LEAVES}")
    assert parsed.grammar.elements["r"].content_text == expected
    assert messages(parsed) == []


@pytest.mark.parametrize(
    ("definition", "expected"),
    [
        ("CDATA #IMPLIED", "text"),
        ("ID #REQUIRED", "an ID (an XML name); required"),
        ("IDREF #IMPLIED", "a reference to an ID (an XML name)"),
        (
            "IDREFS #IMPLIED",
            "a list (each item a reference to an ID (an XML name)) of length 1 or more",
        ),
        ("NMTOKEN ' x '", "a name token; default 'x'"),
        ("NMTOKENS 'x   y'", "a list (each item a name token) of length 1 or more; default 'x y'"),
        ("ENTITY #IMPLIED", "a value of type ENTITY"),
        ("ENTITIES #IMPLIED", "a list (each item a value of type ENTITY) of length 1 or more"),
        ("NOTATION (png|gif) #IMPLIED", "one of 'png', 'gif'"),
        ("(1 | 2nd) #FIXED '1'", "one of '1', '2nd'; fixed at '1'"),
        ("CDATA ''", "text; default ''"),
        ("CDATA 'a\n&#10;&lt;&e;'", "text; default 'a \\n<é'"),
    ],
)
def test_attribute(parse, definition, expected):
    parsed = parse(f"<!ENTITY e '&#xE9;'><!ELEMENT r ANY><!ATTLIST r x {definition}>")
    assert describe(attributes(parsed)["x"]) == expected


def test_the_first_declaration_wins(parse):
    parsed = parse("""
        <!ENTITY % model "(a)"> <!ENTITY % model "(b)">
        <!ENTITY word "first"> <!ENTITY word "second">
        <!ELEMENT r %model;> <!ELEMENT r (c)>
        <!ATTLIST r x CDATA "first" x CDATA "second"> <!ATTLIST r x ID #REQUIRED y CDATA #IMPLIED>
        """ + LEAVES)
    assert parsed.grammar.elements["r"].content_text == "a"
    assert parsed.grammar.entities == {"word": "first"}
    assert [(a.name, a.default) for a in attributes(parsed).values()] == [
        ("x", "first"),
        ("y", None),
    ]
    assert "r/@x is declared again; the first one holds" in messages(parsed)
    assert messages(parsed)[0].startswith("r is declared again")


def test_a_driver_overrides_a_module_in_another_folder(parse):
    parsed = parse(
        '<!ENTITY % extra "| b"> <!ENTITY % core SYSTEM "parts/core.mod"> %core;',
        {
            "parts/core.mod": '<!ENTITY % extra ""> <!ENTITY % all "a %extra;">\n'
            '<!ELEMENT r (%all;)*> <!ENTITY % more PUBLIC "-//X//EN" "leaves.mod"> %more;',
            "parts/leaves.mod": LEAVES,
        },
    )
    root = parsed.grammar.elements["r"]
    assert (root.content_text, root.module, root.position.line) == ("(a | b)*", "core", 2)
    assert [file.name for file in parsed.files] == ["main.dtd", "core.mod", "leaves.mod"]


def test_conditional_sections(parse):
    parsed = parse("""
        <!ENTITY % on "INCLUDE"> <!ENTITY % off "IGNORE">
        <![ %off; [ <!ELEMENT x EMPTY> <![INCLUDE[ %undefined; ]]> anything ]]>
        <![%on;[ <!ELEMENT y EMPTY> <![IGNORE[ <!ELEMENT z EMPTY> ]]> <?tool setting?> ]]>
        """)
    assert list(parsed.grammar.elements) == ["y"]


def test_an_entity_may_declare_through_character_references(parse):
    parsed = parse("""<!ENTITY % late '&#37;maker;'>
        <!ENTITY % maker '&#60;!ENTITY made "by &amp; by">'> %late; <!ELEMENT r ANY>""")
    assert parsed.grammar.entities == {"made": "by &amp; by"}


def test_notations_and_external_entities(write, parse):
    text = """<!NOTATION png PUBLIC "image/png"> <!NOTATION gif SYSTEM "viewer">
        <!ENTITY logo SYSTEM "logo.png" NDATA png> <!ENTITY chapter SYSTEM "one.xml">
        <!ELEMENT r ANY>"""
    dtd = parse_dtd(write(text))
    assert dtd.entities["logo"].notation == "png"
    assert parse(text).grammar.entities == {}
    assert ["&chapter;" in message for message in messages(parse(text))] == [True]


def test_declarations_keep_their_comments_and_entity_names(parse):
    parsed = parse("""<!ENTITY % length "CDATA"> <!ENTITY % words "(#PCDATA)">
        <!ENTITY % size "width %length; #IMPLIED">
        <!ENTITY % style "%size; colour CDATA #IMPLIED">
        <!-- The \"\"\" whole \\ {{ page }}. -->
        <!ELEMENT r %words;>
        <!ATTLIST r %style; own CDATA #IMPLIED>
        <!ELEMENT s EMPTY> <!-- A stop. -->""")
    root, stop = parsed.grammar.elements.values()
    assert (root.doc, stop.doc) == ('The """ whole \\ {{ page }}.', "A stop.")
    assert (root.position.line, root.position.column, root.value.name) == (5, 9, "words")
    labels = [(each.name, each.group, each.type.name) for each in root.attributes]
    assert labels == [("width", "size", "length"), ("colour", "style", ""), ("own", "", "")]


@pytest.mark.parametrize(
    ("declaration", "encoding", "newline"),
    [
        ("", "utf-8-sig", "\r\n"),
        ("", "utf-16", "\n"),
        ('<?xml version="1.0" encoding="UTF-16"?>', "utf-16-be", "\n"),
        ("<?xml encoding='ISO-8859-1'?>", "latin-1", "\r"),
        ('<?xml version="1.0" encoding="windows-1252"?>', "cp1252", "\n"),
    ],
)
def test_encodings(parse, declaration, encoding, newline):
    grammar = parse(f"{declaration}{newline}<!ELEMENT größe EMPTY>".encode(encoding)).grammar
    assert grammar.elements["größe"].position.line == 2


def test_names_of_the_fifth_edition(parse):
    assert parse("<!ELEMENT ሙዚቃ (𝄞)><!ELEMENT 𝄞 EMPTY>").grammar.roots == ("ሙዚቃ",)


def test_namespace_attributes_become_namespaces(parse):
    parsed = parse("""<!ELEMENT r EMPTY>
        <!ATTLIST r xmlns CDATA #FIXED "urn:r" xmlns:l CDATA #FIXED "urn:l" l:to CDATA #IMPLIED
                    xml:lang CDATA #IMPLIED>""")
    assert parsed.grammar.namespaces == {"": "urn:r", "l": "urn:l"}
    assert parsed.grammar.elements["r"].declares == ("", "l")
    assert list(attributes(parsed)) == ["l:to", "xml:lang"]


@pytest.mark.parametrize(
    ("text", "roots"),
    [
        ("<!ELEMENT a EMPTY><!ELEMENT r (a, r?)><!ELEMENT s (a)>", ("r", "s")),
        ("<!ELEMENT a EMPTY><!ELEMENT r (s?)><!ELEMENT s (r | a)>", ("r", "s")),
    ],
)
def test_roots_are_the_elements_that_nothing_leads_to(parse, text, roots):
    assert parse(text).grammar.roots == roots
    assert parse(text, roots=["a"]).grammar.roots == ("a",)


def test_a_non_deterministic_model_is_accepted_with_a_warning(parse):
    parsed = parse(f"{LEAVES}\n<!ELEMENT r (a?, a?)>")
    automaton = Automaton(parsed.grammar.elements["r"].model)
    assert [automaton.matches("a" * count) for count in range(4)] == [True, True, True, False]
    (notice,) = parsed.notices
    assert notice.position.line == 2
    assert "r is non-deterministic: a matches" in notice.message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<!ELEMENT r (ghost?)>", ["r may hold ghost, which is never declared"]),
        ("<!ELEMENT r (ghost)>", ["ghost, which is never declared", "no r can be valid"]),
        ("<!ELEMENT r (s+)><!ELEMENT s (s, r?)>", ["no r can be valid", "no s can be valid"]),
        ("<!ELEMENT r (s | t)><!ELEMENT s (r, t)><!ELEMENT t (r*)>", []),
        ("<!ELEMENT r EMPTY><!ATTLIST r x (a|b) 'c'>", ["the default 'c' of r/@x is not one of"]),
        ("<!ELEMENT r EMPTY><!ATTLIST q x CDATA ''>", ["q has attributes but is never declared"]),
        ("<!ELEMENT r EMPTY><!ATTLIST r p:x CDATA ''>", ["the prefix p is never bound"]),
    ],
)
def test_warnings(parse, text, expected):
    found = messages(parse(text))
    assert len(found) == len(expected)
    assert all(part in message for part, message in zip(expected, found, strict=True))


def test_a_root_must_be_able_to_declare_its_namespace(parse):
    text = '<!ELEMENT s (g*)> <!ATTLIST s xmlns CDATA #FIXED "urn:s"> <!ELEMENT g (s | g)*>'
    assert parse(text).grammar.roots == ("s",)
