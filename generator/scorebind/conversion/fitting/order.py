"""The order of some children that a content model accepts, and that is nearest to theirs."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeAlias

from ...runtime.constraints.search import Search
from ..machine import Machine, State

# The search gives up after this many steps, and as many again for each 100 children.
_EFFORT = 2000

# The state, how many children of each tag are taken, and the swaps so far.
_Point: TypeAlias = tuple[State, tuple[int, ...], int]


def nearest_order(machine: Machine, tags: Sequence[str]) -> list[int] | None:
    """The indexes in a valid order, with the fewest swaps of neighbours that can be found.

    Children of one name never pass each other.
    """
    return _search(machine, tags, greedy=False) or _search(machine, tags, greedy=True)


def _search(machine: Machine, tags: Sequence[str], *, greedy: bool) -> list[int] | None:
    """Cheapest first, or if `greedy`, furthest first."""
    places: dict[str, list[int]] = {}
    for index, tag in enumerate(tags):
        places.setdefault(tag, []).append(index)
    search: Search[tuple[int, int], _Point, int] = Search(_EFFORT * (1 + len(tags) // 100))
    search.add((0, 0), (machine.start, (0,) * len(places), 0))
    for _, (state, counts, swaps) in search:
        search.spent += 1
        left = [
            (kind, tag, indexes, count)
            for kind, ((tag, indexes), count) in enumerate(zip(places.items(), counts, strict=True))
            if count < len(indexes)
        ]
        if not left and machine.accepts(state):
            return search.path()
        if not search.is_new((state, counts)):
            continue
        if not all(machine.may_follow(state, tag) for _, tag, _, _ in left):
            continue
        for kind, tag, indexes, count in left:
            if after := machine.step(state, tag):
                index, depth = indexes[count], -sum(counts)
                more = swaps + sum(max(0, bisect_left(o, index) - done) for _, _, o, done in left)
                advanced = (*counts[:kind], count + 1, *counts[kind + 1 :])
                rank = (depth, more) if greedy else (more, depth)
                search.add(rank, (after, advanced, more), index)
    return None
