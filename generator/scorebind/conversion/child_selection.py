"""The cheapest choice of children to keep, so that a content model accepts them."""

from collections.abc import Sequence
from heapq import nsmallest
from typing import NamedTuple, TypeAlias

from ..runtime.constraints.automaton import Automaton, State

# No amount of lost material outweighs one fault.
FAULT = 10**15

# An `all` group has a state for each subset of its items, so only the cheapest are followed.
_MAX_STATES = 256

# The indexes of the dropped children, last first, as a linked list.
_Dropped: TypeAlias = "tuple[int, _Dropped] | None"


class Candidate(NamedTuple):
    """A child, with the price of keeping it and that of dropping it, which None forbids."""

    name: str
    namespace: str
    keep: int
    drop: int | None


class Alignment(NamedTuple):
    """The children to drop, by index, and the price of it all."""

    price: int
    dropped: frozenset[int]
    misplaced: bool


class _Way(NamedTuple):
    price: int
    dropped: _Dropped
    misplaced: bool


def align(machine: Automaton, children: Sequence[Candidate]) -> Alignment | None:
    """The cheapest alignment, or None if a child that the model needs is not among these.

    A child that may not be dropped and does not fit stays, misplaced, at the price of a fault.
    Of equals, the earlier child is kept.
    """
    ways = {machine.start: _Way(0, None, False)}
    for index, child in enumerate(children):
        after: dict[State, _Way] = {}
        for state, (price, dropped, misplaced) in ways.items():
            if stepped := machine.step(state, child.name, child.namespace):
                _offer(after, stepped, _Way(price + child.keep, dropped, misplaced))
            if child.drop is not None:
                _offer(after, state, _Way(price + child.drop, (index, dropped), misplaced))
            else:
                _offer(after, state, _Way(price + child.keep + FAULT, dropped, True))
        ways = after
        if len(ways) > _MAX_STATES:
            ways = dict(nsmallest(_MAX_STATES, ways.items(), key=lambda item: item[1].price))
    ends = [way for state, way in ways.items() if machine.accepts(state)]
    if not ends:
        return None
    price, dropped, misplaced = min(ends, key=lambda way: way.price)
    indexes = []
    while dropped:
        index, dropped = dropped
        indexes.append(index)
    return Alignment(price, frozenset(indexes), misplaced)


def _offer(ways: dict[State, _Way], state: State, way: _Way) -> None:
    if state not in ways or way.price < ways[state].price:
        ways[state] = way
