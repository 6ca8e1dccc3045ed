"""The cheapest choice of children to keep and to supply, so that a content model accepts them.

This is one pass over the children, and not a `Search`: it may never give up, and its time must
grow only in step with their number.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import nsmallest
from typing import NamedTuple

from ...runtime.constraints.search import Trail, unwound
from ..machine import Machine, State

# The price of leaving the result invalid. No amount of lost material outweighs it.
INVALID = 10**20

# An `all` group has a state for each subset of its items, so only the cheapest are followed.
_MAX_STATES = 256


class Candidate(NamedTuple):
    """A child, with the price of keeping it and that of dropping it, which None forbids."""

    tag: str
    keep: int
    drop: int | None


class Alignment(NamedTuple):
    """The index of each child that stays and the tag of each that is supplied, in their order."""

    price: int
    children: list[int | str]
    misplaced: bool


class _Way(NamedTuple):
    price: int
    chosen: Trail[int | str]  # what is kept, by its index, and what is supplied, by its tag
    misplaced: bool


def align(
    machine: Machine, children: Sequence[Candidate], supplies: Iterable[str]
) -> Alignment | None:
    """The cheapest alignment, or None if the model needs a child that is not to be had.

    Supplying one of `supplies` costs 1. A child that may not be dropped and does not fit stays,
    misplaced, at the price `INVALID`. Of equals, the earlier child is kept.
    """
    tags = list(supplies)
    ways = _with_supplies(machine, {machine.start: _Way(0, None, False)}, tags)
    for index, child in enumerate(children):
        after: dict[State, _Way] = {}
        for state, (price, chosen, misplaced) in ways.items():
            if stepped := machine.step(state, child.tag):
                _offer(after, stepped, _Way(price + child.keep, (index, chosen), misplaced))
            if child.drop is not None:
                _offer(after, state, _Way(price + child.drop, chosen, misplaced))
            else:
                _offer(after, state, _Way(price + child.keep + INVALID, (index, chosen), True))
        ways = _with_supplies(machine, after, tags)
    ends = [way for state, way in ways.items() if machine.accepts(state)]
    if not ends:
        return None
    price, chosen, misplaced = min(ends, key=lambda way: way.price)
    return Alignment(price, unwound(chosen), misplaced)


def _with_supplies(machine: Machine, ways: dict[State, _Way], tags: list[str]) -> dict[State, _Way]:
    for tag in tags:
        for state, (price, chosen, misplaced) in list(ways.items()):
            if stepped := machine.step(state, tag):
                _offer(ways, stepped, _Way(price + 1, (tag, chosen), misplaced))
        ways = _cheapest(ways)
    return _cheapest(ways)


def _cheapest(ways: dict[State, _Way]) -> dict[State, _Way]:
    if len(ways) <= _MAX_STATES:
        return ways
    return dict(nsmallest(_MAX_STATES, ways.items(), key=lambda item: item[1].price))


def _offer(ways: dict[State, _Way], state: State, way: _Way) -> None:
    if state not in ways or way.price < ways[state].price:
        ways[state] = way
