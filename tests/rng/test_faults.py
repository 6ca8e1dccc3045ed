"""A faulty schema gets its file, its line and the cause."""

import pytest

import scorebind
from relax_ng import (
    EMPTY,
    INT,
    TEXT,
    attribute,
    choice,
    define,
    element,
    grammar,
    group,
    interleave,
    items,
    many,
    ref,
    schema,
    some,
    start,
    tag,
)
from scorebind.specs.loading import resolve

A, X = element("a"), attribute("x")
ANY = "<anyName/>"


def data(name, parameter, text):
    return f'<data type="{name}"><param name="{parameter}">{text}</param></data>'


# The content of an element, with a part of the message.
FAULTS = {
    "<thing/>": "found <thing>; expected a pattern",
    "<group/>": "<group> needs a pattern",
    "<empty>text</empty>": "cannot hold the text 'text'",
    f"<text>{EMPTY}</text>": "<text> cannot hold <empty>",
    '<empty name="a"/>': "cannot have the attribute 'name'",
    f"<element>{EMPTY}</element>": "expected a 'name' attribute, or a name class",
    element("1a"): "'1a' is not an XML name",
    element("&#xE35;"): "is not an XML name",
    element("p:a"): "the prefix of 'p:a' is not declared",
    attribute("x", TEXT, TEXT): "only one pattern",
    attribute("xmlns"): "declaration of a namespace",
    f"<element><anyName><except>{ANY}</except></anyName>{EMPTY}</element>": "cannot stand in",
    '<empty datatypeLibrary="relative"/>': "not an absolute URI",
    '<data datatypeLibrary="urn:other" type="a"/>': "library 'urn:other' is not known",
    '<data datatypeLibrary="" type="int"/>': "set datatypeLibrary to",
    "<data/>": "lacks the attribute 'type'",
    data("int", "enumeration", "1"): "expected one of pattern,",
    data("int", "length", "1"): "has no length",
    data("int", "minInclusive", "a"): "'a' is not an integer",
    data("string", "pattern", "("): "the parameter 'pattern' does not fit",
    '<value type="int">a</value>': "the value 'a' is not",
    ref("d"): "must stand in a grammar",
    grammar(start(ref("d"))): "there is no <define> of 'd'",
    grammar(define("d", A)): "has no <start>",
    grammar(start(A), start(A)): "twice without 'combine'",
    grammar(*(tag("start", combine=x)(A) for x in ("choice", "interleave"))): "both by choice",
    grammar(start(ref("d")), define("d", many(ref("d")))): "refers to itself with no <element>",
    '<externalRef href="absent.rng"/>': "there is no file 'absent.rng'",
    '<externalRef href="other.rng#a"/>': "fragment identifier",
    '<externalRef href="faulty.rng"/>': "includes or refers to itself",
    grammar(tag("include", href="other.rng")(define("d", A))): "no <define> of 'd' to override",
    attribute("x", A): "<element> cannot stand in an <attribute>",
    some(X, A): "<attribute> cannot stand in a <group> or <interleave> that repeats",
    items(TEXT): "<text> cannot stand in a <list>",
    f'<data type="int"><except>{EMPTY}</except></data>': "cannot stand in the <except>",
    group(INT, A): "cannot repeat, or stand beside",
    group(X, choice(X, A)): "the attribute 'x' can occur twice",
    group(X, many(f"<attribute>{ANY}</attribute>")): "can occur twice",
    f"<attribute>{ANY}</attribute>": "must be in <oneOrMore>",
    interleave(A, many(A)): "the element 'a' is in two parts",
    interleave(TEXT, TEXT): "text is in two parts",
}


def error_of(path):
    with pytest.raises(scorebind.InputError) as caught:
        resolve(path)
    return str(caught.value)


@pytest.mark.parametrize("content", FAULTS, ids=range(len(FAULTS)))
def test_a_fault_is_named_with_its_line(content, tmp_path):
    (tmp_path / "other.rng").write_text(schema(grammar(start(A))))
    (path := tmp_path / "faulty.rng").write_text(schema(element("r", "\n\n", content)))
    message = error_of(path)
    assert message.startswith(f"{path}:3: ") and FAULTS[content] in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the file is empty"),
        ("<grammar", "not well-formed XML"),
        ("<grammar/>", "not RELAX NG"),
        (schema(group(A, A)), "<group> cannot stand in <start>"),
        (schema("<notAllowed/>"), "the start allows no element"),
    ],
)
def test_a_file_that_gives_no_document(text, cause, tmp_path):
    (path := tmp_path / "a.rng").write_text(text)
    assert cause in error_of(path)


def test_a_fault_in_an_included_file_names_both(tmp_path):
    (tmp_path / "part.rng").write_text(schema(grammar("\n<thing/>")))
    (path := tmp_path / "a.rng").write_text(schema(grammar('<include href="part.rng"/>')))
    first, second = error_of(path).split("\n")
    assert "part.rng:2: found <thing>" in first and second == f"  included from {path}:1"


def test_the_compact_syntax_is_refused_with_the_command_that_helps(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my tune.rnc").write_text("element tune { text }")
    assert error_of("my tune.rnc").endswith("run: trang 'my tune.rnc' 'my tune.rng'")


def test_patterns_that_double_again_and_again_are_refused(tmp_path):
    doubling = [define(f"d{n}", ref(f"d{n + 1}") * 2) for n in range(60)]
    text = grammar(start(element("r", ref("d0"))), *doubling, define("d60", A))
    (path := tmp_path / "a.rng").write_text(schema(text))
    assert "SCOREBIND_MAX_EXPANSION" in error_of(path)


def test_a_long_chain_of_references_is_refused(tmp_path):
    chain = [define(f"d{n}", ref(f"d{n + 1}")) for n in range(3000)]
    text = grammar(start(element("r", ref("d0"))), *chain, define("d3000", A))
    (path := tmp_path / "a.rng").write_text(schema(text))
    assert "nested too deeply" in error_of(path)
