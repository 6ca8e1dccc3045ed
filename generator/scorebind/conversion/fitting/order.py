"""The order of some children that a content model accepts, and that is nearest to theirs."""

from bisect import bisect_left
from collections.abc import Sequence
from heapq import heappop, heappush
from typing import TypeAlias

from ..machine import Machine, State

# The search gives up after this many steps, and as many again for each 100 children.
_EFFORT = 2000

_Taken: TypeAlias = "tuple[int, _Taken] | None"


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
    # A priority, a number that settles ties, the swaps so far, and how many of each tag are taken.
    queue: list[tuple[tuple[int, int], int, int, State, tuple[int, ...], _Taken]]
    queue = [((0, 0), 0, 0, machine.start, (0,) * len(places), None)]
    seen = set()
    for step in range(_EFFORT * (1 + len(tags) // 100)):
        if not queue:
            break
        _, _, swaps, state, counts, taken = heappop(queue)
        left = [
            (kind, tag, indexes, count)
            for kind, ((tag, indexes), count) in enumerate(zip(places.items(), counts, strict=True))
            if count < len(indexes)
        ]
        if not left and machine.accepts(state):
            return _unwound(taken)
        if (state, counts) in seen or not all(machine.may_follow(state, each[1]) for each in left):
            continue
        seen.add((state, counts))
        for kind, tag, indexes, count in left:
            if after := machine.step(state, tag):
                index, depth = indexes[count], -sum(counts)
                more = swaps + sum(max(0, bisect_left(o, index) - done) for _, _, o, done in left)
                advanced = (*counts[:kind], count + 1, *counts[kind + 1 :])
                priority = (depth, more) if greedy else (more, depth)
                tie = step * len(places) + kind + 1
                heappush(queue, (priority, tie, more, after, advanced, (index, taken)))
    return None


def _unwound(taken: _Taken) -> list[int]:
    indexes = []
    while taken:
        index, taken = taken
        indexes.append(index)
    return indexes[::-1]
