"""A faulty DTD gives the parser's own error, with its place and cause."""

import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from loaders import schema_grammar
from scorebind.errors import SchemaError
from scorebind.grammar.jsonform import dumps, loads
from support import SPECS, needs_shared


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("<!ELEMENT r (a, b | c)>", 19, "expected ',' or ')'"),
        ("<!ELEMENT r (a b)>", 16, "expected ',', '|' or ')'"),
        ("<!ELEMENT r (a | #PCDATA)*>", 18, "#PCDATA must come first"),
        ("<!ELEMENT r (#PCDATA | a)>", 26, "'*' after mixed content"),
        ("<!ELEMENT r - O EMPTY>", 13, "SGML"),
        ("<!ELEMENT\xa0r EMPTY>", 10, "use plain spaces"),
        ("<!ELEMENT 1r EMPTY>", 11, "the element's name"),
        ("<!ELEMENT r EMPTY", 18, "'>' to end the declaration of r"),
        ("<!ATTLIST r x STRING #IMPLIED>", 15, "the type of x"),
        ("<!ATTLIST r x CDATA>", 20, "#REQUIRED, #IMPLIED or the default of x"),
        ("<!ATTLIST r x CDATA “a”>", 21, "use straight quotes"),
        ("<!ATTLIST r x CDATA 'a>", 21, "never closed"),
        ("<!ATTLIST r x CDATA '&no;'>", 27, "&no; in a default"),
        ("<!ATTLIST r %common;>", 13, "%common; is not defined"),
        ("<!ENTITY e '&#0;'>", 13, "not a character that XML allows"),
        ("<!ENTITY e '5% more'>", 14, "write &#37;"),
        ("<!-- a -- b -->", 8, "cannot hold '--'"),
        ("<![INCLUDE[ <!ELEMENT r EMPTY>", 31, "section of line 2 is never closed"),
        ("]]>", 1, "closes no conditional section"),
        ("%later; <!ENTITY % later ''>", 1, "must come before its first use"),
        ("<!ENTITY % m SYSTEM 'gone.mod'>%m;", 32, "cannot find 'gone.mod'"),
        ("<!ELEMENT a:b:c EMPTY>", 1, "not prefix:name"),
        ("\x01", 1, "U+0001"),
    ],
)
def test_place_and_cause(fault, text, column, cause):
    error = fault(f"<!ELEMENT first EMPTY>\n{text}")
    assert cause in error.cause
    assert re.match(rf".*main\.dtd:2:{column}: ", str(error))


def test_the_chain_of_includes(fault, tmp_path):
    error = fault(
        "<!ENTITY % a SYSTEM 'a.mod'>\n\n%a;",
        {"a.mod": "<!ENTITY % b SYSTEM 'b.mod'>\n %b;", "b.mod": "<!ELEMENT r (,)>"},
    )
    assert str(error).replace(f"{tmp_path}/", "").splitlines() == [
        "b.mod:1:14: expected an element's name or '(', found ',)>'",
        "  included from a.mod:2:2",
        "  included from main.dtd:3:1",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Tunes 2.0 DTD\n\n<!ELEMENT r EMPTY>", "saved from a web page"),
        ("<!DOCTYPE html>\n<html><pre>&lt;!ELEMENT r EMPTY></pre></html>", "is a web page"),
        ("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'/>", "is an XML Schema"),
        ("<?xml version='1.0'?><tune/>", "is an XML document"),
        (b"<!-- caf\xe9 -->", "0xE9 is not valid UTF-8"),
        (b"<?xml encoding='morse'?>", "unknown encoding 'morse'"),
    ],
)
def test_other_kinds_of_file(fault, text, cause):
    error = fault(text)
    assert cause in error.cause
    assert error.position.line == 1


def test_no_elements_and_unknown_roots(fault):
    assert "declares no element" in fault("").cause
    assert "did you mean tune?" in fault("<!ELEMENT tune EMPTY>", roots=["tunes"]).cause


@needs_shared
def test_a_module_alone():
    path = SPECS / "musicxml-4.0/direction.mod"
    with pytest.raises(SchemaError, match="is a module .* start from partwise.dtd") as caught:
        schema_grammar(path)
    reference = re.search(r"%[\w-]+;", caught.value.cause)[0]
    assert reference in path.read_text("utf-8").splitlines()[caught.value.position.line - 1]


def test_an_unused_part_of_a_module_may_lack_its_attributes(parse, fault):
    files = {"m.mod": "<!ELEMENT spare EMPTY><!ATTLIST spare %place; x CDATA #IMPLIED>"}
    include = "<!ENTITY % m SYSTEM 'm.mod'> %m;"
    parsed = parse(f"{include} <!ELEMENT r EMPTY>", files)
    assert [each.name for each in parsed.grammar.elements["spare"].attributes] == ["x"]
    assert "%place; is not defined" in parsed.notices[0].message
    assert "%place; is not defined" in fault(f"{include} <!ELEMENT r (spare)>", files).cause


SEED = """<?xml version="1.0" encoding="UTF-8"?>
<!-- A tune. -->
<!ENTITY % on "INCLUDE"> <!ENTITY % kind "(reel | jig)">
<!ENTITY % common "id ID #IMPLIED kind %kind; 'jig'">
<!ENTITY % part PUBLIC "-//Tunes//EN" "part.mod"> %part;
<!ENTITY sharp "&#x266F;"> <!ENTITY key "F&sharp;">
<!NOTATION png SYSTEM "png"> <!ENTITY cover SYSTEM "c.png" NDATA png> <?tool x?>
<![%on;[ <!ELEMENT tune (title?, (bar | rest)+, bar?)> <![IGNORE[ <!x> ]]> ]]>
<!ATTLIST tune %common; xmlns:l CDATA #FIXED "urn:l" l:key CDATA "&key;" to IDREFS #REQUIRED>
<!ELEMENT title (#PCDATA | rest)*> <!ELEMENT rest EMPTY>
"""
TOKENS = re.findall(r"<!\[|<!\w+|#?\w+|\s+|.", SEED)
PIECES = st.sampled_from(sorted(set(TOKENS))) | st.text(max_size=2)
EDITS = st.tuples(st.integers(0, len(TOKENS)), st.integers(0, 3), st.lists(PIECES, max_size=2))


def test_the_text_to_mutate_is_sound(parse):
    assert len(parse(SEED, {"part.mod": "<!ELEMENT bar ANY>"}).grammar.elements) == 4


@settings(
    max_examples=600,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(edits=st.lists(EDITS, min_size=1, max_size=3))
def test_mutated_text_gives_a_grammar_or_the_parsers_own_error(parse, edits):
    tokens = list(TOKENS)
    for start, length, pieces in edits:
        tokens[start : start + length] = pieces
    try:
        grammar = parse("".join(tokens), {"part.mod": "<!ELEMENT bar ANY>"}).grammar
    except SchemaError as error:
        assert error.position.file.endswith(("main.dtd", "part.mod"))
    else:
        assert loads(dumps(grammar), "mutated") == grammar
