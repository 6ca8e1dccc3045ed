"""An `all` group interleaves its items, and a wildcard may leave out names or give way."""

from itertools import product

import pytest

from scorebind.grammar.languages import accepts, refused_word
from scorebind.runtime.constraints.automaton import Automaton
from scorebind.runtime.constraints.particles import Wildcard, parse_model


@pytest.mark.parametrize(
    ("first", "second"),
    [("(a, b)", "c"), ("a{2,3}", "(c, d)*"), ("(a | (b, a))+", "c?"), ("(a* & b)", "(c+, d?)")],
)
def test_a_word_fits_if_the_share_of_each_item_does(first, second):
    whole = Automaton(parse_model(f"({first} & {second})"))
    items = {"ab": Automaton(parse_model(first)), "cd": Automaton(parse_model(second))}
    for word in (word for length in range(6) for word in product("abcd", repeat=length)):
        fits = all(item.matches(x for x in word if x in own) for own, item in items.items())
        assert whole.matches(word) == fits, word


def test_a_turn_of_a_free_repeat_makes_no_new_state():
    automaton = Automaton(parse_model("(a* & b* & c)"))
    assert automaton.step(automaton.step(automaton.start, "a"), "b") == automaton.start


def test_interleaved_items_are_not_within_a_repeated_choice_of_them():
    assert refused_word(parse_model("((a, b) & c)"), parse_model("((a, b) | c)*")) == (*"acb",)


def test_a_wildcard_leaves_out_names():
    wildcard = Wildcard(process="lax", excluded=("a", "{urn:x y}b"), rank=1)
    assert parse_model(str(wildcard)) == wildcard
    names = ["a", "b", "{urn:x y}a", "{urn:x y}b"]
    assert [accepts(wildcard, [name]) for name in names] == [False, True, True, False]
    assert refused_word(Wildcard(), wildcard) == ("{}a",)


def test_a_wildcard_of_a_higher_rank_gives_way():
    assert accepts(parse_model("(a?, #any[lax])"), ["a"])
    assert not accepts(parse_model("(a?, #any[lax #rank=1])"), ["a"])
    assert accepts(parse_model("(a?, #any[lax #rank=1])"), ["a", "a"])
