"""Occurrence bounds of any size, from the automaton to the diff and the generated tests."""

import random
from itertools import product

import pytest

from brute_force import LONGEST, random_model, words
from scorebind.grammar import counts, search
from scorebind.grammar.languages import (
    accepts,
    cheapest_word,
    common_word,
    least_cost,
    refused_word,
    words_through_names,
)
from scorebind.grammar.search import TooComplex, TooLong
from scorebind.runtime.constraints.automaton import Automaton
from scorebind.runtime.constraints.particles import Repeat, Sequence, parse_model

MOST = 2**31 - 1


def model(text):
    return parse_model(text.replace("N", str(MOST)).replace("M", str(MOST - 1)))


def counted_model(draw, depth=2):
    least = draw.randint(0, 3)
    most = draw.choice([None, max(least, 1), least + 1, least + 2])
    return Repeat(random_model(draw, xsd=True, depth=depth), least, most)


def test_counted_models_allow_what_unrolling_does():
    draw = random.Random(1)
    every = [word for length in range(LONGEST + 1) for word in product("abc", repeat=length)]
    for _ in range(60):
        drawn = counted_model(draw)
        assert set(filter(Automaton(drawn).matches, every)) == words(drawn), str(drawn)


def test_nested_counts_of_one_name_leave_the_gaps_that_arithmetic_gives():
    draw = random.Random(2)
    for _ in range(150):
        nested, lengths = parse_model("a"), {1}
        for _ in range(3):
            least = draw.randint(1, 4)
            nested = Repeat(nested, least, least + draw.choice([0, 0, 1, 3]))
            sums, found = {0}, set()
            for turn in range(1, nested.max + 1):
                sums = {a + b for a in sums for b in lengths if a + b < 70}
                found |= sums if turn >= least else set()
            lengths = found
        automaton = Automaton(nested)
        assert {n for n in range(70) if automaton.matches("a" * n)} == lengths, str(nested)


@pytest.mark.parametrize(
    "text",
    [
        "((a{1,N}){1,N}){1,N}",
        "(a{1,N}){N,N}",
        "(a{1,30}){1000,1000}",
        "(a{20,40}){1000,N}",
        "((a{2,3}){5,7}){N,}",
        "(a | (a, a)){5000,5000}",
        "(a?){N,N}",
        "(a*, a{N,N})",
        "(a{0,N}, a{0,N}, b)",
    ],
)
def test_states_stay_small_however_the_children_can_be_divided(text):
    automaton = Automaton(model(text))
    state = automaton.start
    for _ in range(400):
        state = automaton.step(state, "a")
        assert 0 < len(state) <= 16


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("a{1,M}", "a{1,N}"),
        ("a{1,N}", "a+"),
        ("a{N,N}", "a{M,N}"),
        ("a{1,N}", "(a, a{0,M})"),
        ("(a{0,M}, a)", "a{1,N}"),
        ("(a{1,999}){1,999}", "a{1,998001}"),
        ("a{1,998001}", "(a{1,999}){1,999}"),
        ("(h, i{1,99}){1,M}", "(h, i{1,100}){1,N}"),
        ("(a{0,M}, ((b, c) | (b, d)))", "(a{0,N}, b, (c | d))"),
        ("((b, c) | (b, d)){2,M}", "(b, (c | d)){1,N}"),
        ("(#any[lax]{0,M}, ((b, c) | (b, d)))", "(#any[lax]{0,N}, b, (c | d))"),
    ],
)
def test_inclusion_is_shown_without_counting(narrow, wide):
    assert refused_word(model(narrow), model(wide)) is None


@pytest.mark.parametrize(
    ("wide", "narrow", "length"),
    [
        ("(a{1,N}, b?)", "a{1,N}", 2),
        ("a{0,N}", "a{1,N}", 0),
        ("a{1,N}", "a{1,4000}", 4001),
        ("a*", "a{0,4000}", 4001),
        ("a{4000,N}", "a{4001,N}", 4000),
        ("(b, a{1,N})*", "(b, a{1,4000})*", 4002),
        ("(c, (a, b){1,N})", "(c, (a, b){1,2000})", 4003),
        ("a{4000,4000}", "#any[lax]", 4000),
    ],
)
def test_a_refused_word_goes_just_past_the_bound(wide, narrow, length):
    word = refused_word(model(wide), model(narrow))
    assert len(word) == length
    assert accepts(model(wide), word) and not accepts(model(narrow), word)


@pytest.mark.parametrize(
    ("wide", "narrow"), [("a{1,N}", "a{1,M}"), ("a+", "a{1,N}"), ("a{M,N}", "a{N,N}")]
)
def test_a_refused_word_may_be_known_but_too_long(wide, narrow):
    with pytest.raises(TooLong):
        refused_word(model(wide), model(narrow))


def test_reasoning_about_counts_never_contradicts_brute_force(monkeypatch):
    monkeypatch.setattr(counts, "_NEAR", 1)
    monkeypatch.setattr(search, "MAX_EFFORT", 500)
    draw, answers = random.Random(3), set()
    for _ in range(600):
        ours, theirs = counted_model(draw, 1), counted_model(draw, 1)
        try:
            word = refused_word(ours, theirs)
        except TooComplex:
            continue
        if word is None:
            assert words(ours) <= words(theirs), (str(ours), str(theirs))
        else:
            assert accepts(ours, word) and not accepts(theirs, word)
        answers.add(word is None)
    assert answers == {True, False}


def test_folding_keeps_the_words():
    draw = random.Random(4)
    for _ in range(300):
        nested = Repeat(counted_model(draw, 0), draw.randint(0, 2), draw.choice([2, 3, None]))
        drawn = Sequence((nested, random_model(draw, xsd=True, depth=0)))
        assert words(counts.folded(drawn)) == words(drawn), str(drawn)


def test_a_common_word_heeds_large_maxima_without_counting_to_them():
    assert common_word((model("(a{1,N}, b?)"), model("a{1,N}")), holding=("b",)) is None
    assert common_word((model("(a{1,300} | b{400,N})"), model("(a | b){301,N}"))) == ("b",) * 400


def test_long_words_are_priced_but_not_built():
    assert least_cost(model("(a{N,N}, b)")) == MOST + 1
    assert cheapest_word(model("(a{N,N} | b)")) == ("b",)
    assert words_through_names(model("(a{0,N}, b)")) == {"a": ("a", "b"), "b": ("b",)}
    with pytest.raises(TooLong):
        cheapest_word(model("((a{N,N}){N,N}){N,N}"))
