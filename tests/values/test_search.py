"""The search that all questions about automata share, and the rewriting of models."""

import pytest

from scorebind.grammar.graph import shortest_routes
from scorebind.runtime.constraints.particles import Ref, leaves, map_leaves, parse_model
from scorebind.runtime.constraints.search import Search


def words_visited(search):
    """Runs a search over the words of up to two letters, in which each visit costs 1."""
    found = []
    search.add(0, "")
    for _, word in search:
        assert "".join(search.path()) == word
        found.append(word)
        search.spent += 1
        for letter in "ab" if len(word) < 2 else "":
            search.add(0, word + letter, letter)
    return found


def test_points_of_one_rank_come_breadth_first_or_depth_first():
    assert words_visited(Search()) == ["", "a", "b", "aa", "ab", "ba", "bb"]
    assert words_visited(Search(newest_first=True)) == ["", "b", "bb", "ba", "a", "ab", "aa"]


@pytest.mark.parametrize(("allowance", "gave_up"), [(6, True), (7, False)])
def test_a_search_gives_up_only_if_points_are_left(allowance, gave_up):
    search = Search(allowance)
    assert len(words_visited(search)) == allowance
    assert search.gave_up == gave_up


def test_a_route_is_the_shortest_and_of_equals_that_from_the_earlier_start():
    edges = {"a": {"far": 5, "near": 1}, "b": {"tie": 2}, "near": {"far": 2, "tie": 1}}
    routes = shortest_routes(["a", "b"], edges)
    assert list(routes) == ["a", "b", "near", "tie", "far"]
    assert routes == {"a": None, "b": None, "near": "a", "tie": "near", "far": "near"}


def test_rewriting_the_leaves_keeps_every_kind_of_group_and_its_bounds():
    model = parse_model("(a, (b | #any[lax]){2,5}, (c & d?))")
    changed = map_leaves(model, lambda x: Ref(x.name.upper()) if isinstance(x, Ref) else x)
    assert str(changed) == "(A, (B | #any[lax]){2,5}, (C & D?))"
    assert [str(leaf) for leaf in leaves(changed)] == ["A", "B", "#any[lax]", "C", "D"]
