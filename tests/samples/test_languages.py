"""Questions on content models, against brute force."""

import random
from itertools import product
from math import inf

import pytest

from brute_force import LONGEST, random_model, words
from scorebind.grammar import search
from scorebind.grammar.languages import (
    accepts,
    cheapest_word,
    common_word,
    refused_word,
    words_through_names,
)
from scorebind.grammar.search import TooComplex
from scorebind.runtime.constraints.particles import parse_model


def pairs(count, depth=3):
    draw = random.Random(5)
    return [
        (random_model(draw, xsd=True, depth=depth), random_model(draw, xsd=True, depth=depth))
        for _ in range(count)
    ]


def shortest(found):
    return min(map(len, found), default=None)


def length(word):
    return None if word is None or len(word) > LONGEST else len(word)


def test_refused_word_is_a_shortest_one():
    verdicts = set()
    for model, other in pairs(100) + pairs(600, depth=2):
        word = refused_word(model, other)
        refused = words(model) - words(other)
        assert length(word) == shortest(refused), (str(model), str(other))
        assert length(word) is None or word in refused
        verdicts.add(word is None)
    assert verdicts == {True, False}


def test_cheapest_words_are_shortest():
    for model, _ in pairs(100):
        assert length(cheapest_word(model)) == shortest(words(model))
        through = words_through_names(model)
        for name in "abc":
            holding = {word for word in words(model) if name in word}
            assert length(through.get(name)) == shortest(holding)
            assert not holding or through[name] in holding


def test_common_word_holds_what_is_asked():
    for (model, other), adding in product(pairs(300, depth=2), "ab"):
        word = common_word((model, other), holding=("a",), adding=adding)
        fitting = {
            each
            for each in words(model) & words(other)
            if "a" in each and each.count(adding) > (adding == "a")
        }
        assert length(word) == shortest(fitting)
        assert length(word) is None or word in fitting


def test_each_name_has_its_own_word():
    found = words_through_names(parse_model("((a, b) | (c, a, d?))"))
    assert ["".join(found[name]) for name in "abcd"] == ["ab", "ab", "ca", "cad"]


def test_costs_steer_and_rule_out():
    cost = {"a": 5, "b": 1, "c": inf}.get
    assert cheapest_word(parse_model("(a | (b, b) | c)"), cost) == ("b", "b")
    assert cheapest_word(parse_model("(b, c)"), cost) is None
    assert refused_word(parse_model("(a | c)"), parse_model("a"), cost) is None


@pytest.mark.parametrize(
    "model, other, word",
    [
        ("#any[skip]", "#any[skip not #local]", ("{}undeclared",)),
        ("#any[skip in u v]", "#any[skip in u]", ("{v}undeclared",)),
        ("#any[skip not u]", "#any[skip in #local]", ("{urn:example:other}undeclared",)),
        ("#any[skip in u v]", "(#any[skip in u] | #any[skip in v])", None),
        ("(a, b)", "#any[skip in #local]+", None),
        ("a", "#any[skip not #local]", ("a",)),
    ],
)
def test_wildcards(model, other, word):
    assert refused_word(parse_model(model), parse_model(other)) == word


@pytest.fixture
def less_effort(monkeypatch):
    monkeypatch.setattr(search, "MAX_EFFORT", 50_000)


def test_large_bounds_and_all_groups_are_decided(less_effort):
    assert len(refused_word(parse_model("a{0,10000}"), parse_model("a{0,9999}"))) == 10000
    names = [f"n{number}" for number in range(40)]
    free = parse_model(f"({' & '.join(names)})")
    assert refused_word(free, parse_model(f"(x? & {' & '.join(reversed(names))})")) is None
    ordered = parse_model(f"({', '.join(names)})")
    word = refused_word(free, ordered)
    assert accepts(free, word) and not accepts(ordered, word)


def test_a_product_that_explodes_is_an_error(less_effort):
    model = parse_model("(a | b)*")
    other = parse_model("((a | b){0,30} | ((a | b)*, ((a, (a | b){30,30}) | (b, (a | b){30,30}))))")
    with pytest.raises(TooComplex, match="too complex"):
        refused_word(model, other)
