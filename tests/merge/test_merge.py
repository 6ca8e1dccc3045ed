"""Joining grammars, and the keys that their definitions get."""

from dataclasses import replace

import pytest

from scorebind.errors import InputError
from scorebind.grammar import algebra
from scorebind.grammar.merge import merge
from scorebind.grammar.model import Attribute, Element, Grammar
from scorebind.runtime.constraints.particles import Ref
from scorebind.runtime.constraints.valuetypes import ValueType


def grammar(text, language="dtd", roots=None, top_level=None, **more):
    """From `key: child @attribute; ...`, where a key is a name and then any digits."""
    elements = {}
    for rule in text.split(";"):
        key, _, rest = (part.strip() for part in rule.partition(":"))
        children = {word.rstrip("0123456789"): word for word in rest.split() if word[0] != "@"}
        elements[key] = Element(
            key.rstrip("0123456789"),
            algebra.sequence(algebra.repeat(Ref(name), 0, 1) for name in children),
            children,
            attributes=tuple(Attribute(word[1:]) for word in rest.split() if word[0] == "@"),
        )
    roots = roots or (next(iter(elements)),)
    top_level = top_level or (tuple(elements) if language == "dtd" else roots)
    return Grammar(elements, roots, top_level, language=language, **more)


def keys(*grammars):
    return list(merge(grammars).elements)


def test_equal_recursive_definitions_become_one():
    ring = grammar("r: a1; a1: b1; b1: a2; a2: b2; b2: a1", "xsd")
    merged = merge([ring])
    assert list(merged.elements) == ["r", "a", "b"]
    assert merged.elements["b"].children == {"a": "a"}


def test_a_difference_far_down_keeps_the_ancestors_apart():
    deep = grammar("r: p q; p: a1; q: a2; a1: b1; a2: b2; b1: @x; b2: @y", "xsd")
    assert keys(deep) == ["r", "p", "q", "p/a", "q/a", "p/a/b", "q/a/b"]


def test_labels_and_attribute_order_do_not_count_and_the_first_stay():
    def labelled(root, label, names):
        attributes = tuple(Attribute(name, ValueType(name=label), group=label) for name in names)
        base = grammar(f"{root}: a; a")
        element = Element("a", attributes=attributes, doc=label, module=label)
        return replace(base, elements={**base.elements, "a": element})

    merged = merge([labelled("r", "first", "xy"), labelled("s", "second", "yx")])
    assert list(merged.elements) == ["r", "a", "s"]
    a = merged.elements["a"]
    assert (a.doc, a.module, a.attributes[0].name) == ("first", "first", "x")


def test_definitions_told_apart_by_root_take_the_words_of_their_root():
    merged = merge(
        [
            grammar("book-flat: page; page: line; line: word; word"),
            grammar("book-nested: line; line: page; page: word; word"),
        ]
    )
    assert list(merged.elements) == [
        *("book-flat", "page", "line", "word"),
        *("book-nested", "nested/line", "nested/page"),
    ]
    assert merged.roots == ("book-flat", "book-nested")
    assert merged.elements["nested/line"].children == {"page": "nested/page"}


def test_roots_whose_own_words_agree_fall_back_on_parents():
    three = [grammar(f"{root}: x; x: @{root}") for root in ("a-b", "a-c", "c")]
    assert [key for key in keys(*three) if key.endswith("x")] == ["a-b/x", "a-c/x", "c/x"]


def test_a_root_keeps_the_bare_name():
    merged = merge([grammar("r: work; work: list; list: @link"), grammar("list: item; item")])
    assert list(merged.elements) == ["r", "work", "work/list", "list", "item"]
    assert merged.top_level == ("r", "work", "list", "item")


def test_a_global_element_keeps_the_bare_name():
    both = grammar("r: p x2; p: x1; x1: @a; x2: @b", "xsd", top_level=("r", "x2"))
    assert keys(both) == ["r", "p", "p/x", "x"]


def test_only_the_keys_that_clash_take_more_ancestors():
    text = "r: a b c; a: p1; b: p2; c: x3; p1: x1; p2: x2; x1: @one; x2: @two; x3: @three"
    assert keys(grammar(text, "xsd"))[-3:] == ["a/p/x", "b/p/x", "c/x"]


def test_keys_hold_when_a_version_adds_a_definition_before_them():
    old = grammar("r: a b; a: x1; b: x2; x1: @one; x2: @two", "xsd")
    new = grammar("r: c a b; c: x0; x0: @zero; a: x1; b: x2; x1: @one; x2: @two", "xsd")
    assert set(keys(old)) < set(keys(new))


def test_an_unused_namesake_of_a_used_definition_goes():
    merged = merge([grammar("r; link: @untyped; spare"), grammar("s: link; link: @typed")])
    assert list(merged.elements) == ["r", "spare", "s", "link"]
    assert merged.elements["link"].attributes[0].name == "typed"


def test_merging_again_changes_nothing():
    once = merge([grammar("r-a: p; p: q; q"), grammar("r-b: q; q: p; p"), grammar("q: @root")])
    assert merge([once]) == merge([once, once]) == once


def test_entities_and_prefixes_are_joined():
    merged = merge(
        [
            grammar("r", entities={"e": "1"}, namespaces={"p": "urn:p"}),
            grammar("s", entities={"e": "2", "f": "3"}, namespaces={"q": "urn:q"}),
        ]
    )
    assert merged.entities == {"e": "1", "f": "3"}
    assert merged.namespaces == {"p": "urn:p", "q": "urn:q"}


@pytest.mark.parametrize(
    "second, cause",
    [
        (grammar("r: @other"), "two different documents have the root 'r'"),
        (grammar("s", namespaces={"": "urn:s"}), "the default namespace is '' in one"),
        (grammar("s", namespaces={"p": "urn:s"}), "the prefix 'p' is 'urn:p' in one"),
    ],
)
def test_grammars_that_cannot_share_a_package(second, cause):
    with pytest.raises(InputError, match=cause):
        merge([grammar("r", namespaces={"p": "urn:p"}), second])


def test_an_endless_chain_of_namesakes_is_refused():
    chain = "; ".join(f"a{n}: a{n + 1}" for n in range(300))
    with pytest.raises(InputError, match="SCOREBIND_MAX_NESTING"):
        merge([grammar(f"{chain}; a300", "xsd")])
