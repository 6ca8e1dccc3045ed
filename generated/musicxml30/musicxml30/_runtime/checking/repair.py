# Copied by scorebind from its runtime. Do not edit.
"""The fewest changes that make a list of children valid, so that one fault is one problem."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, starmap
from operator import le
from typing import Literal, NamedTuple, TypeAlias

from ..constraints.automaton import Automaton, State
from ..constraints.search import Search

Symbol: TypeAlias = tuple[str, ...]  # a child, as `Layout.symbol` gives it
Kind: TypeAlias = Literal["kept", "surplus", "missing", "replaced", "moved"]

ANY = "#any"

_MOVED, _SURPLUS, _MISSING, _REPLACED = 9, 10, 10, 15
# A child that the model never names is a problem anyway, so dealing with it is nearly free.
_UNKNOWN_REPLACED = 1
# A rank is a price times this, plus a sum of `_earliness`. That is far less, and only settles ties.
_PRICE_UNIT = 2**90
_LOOK_BACK = 32  # the search starts this many steps before the first fault
_ENDLESS = 64
_REMEMBERED_STEPS = 4096


class Step(NamedTuple):
    """What happens at child `at`, in `state`. `taken` is what the automaton then consumes.

    A "moved" child belongs before child `to`.
    """

    kind: Kind
    at: int
    state: State
    taken: Symbol | None = None
    to: int = 0


# A point in the search. It is a plain tuple for speed.
_Point: TypeAlias = tuple[
    int,  # the index of the next child
    State,
    Symbol | None,  # a child on the move
    bool,  # whether that child is placed already, and has yet to be taken up
]
_Move: TypeAlias = tuple[int, Step | None, _Point]  # with its price first


def reordering(
    automaton: Automaton, children: Sequence[Symbol], ranks: dict[int, int]
) -> list[Step] | None:
    """The fewest moves, if the children are valid once sorted by their `ranks`.

    Those without a rank are unknown. This takes no search, however many are out of order.
    """
    if all(starmap(le, pairwise(ranks.values()))):
        return _dropping_unknown(automaton, children, ranks)
    state, after = automaton.start, {}
    for at in sorted(ranks, key=ranks.__getitem__):
        state = after[at] = automaton.step(state, *children[at])
        if not state:
            return None
    if not automaton.accepts(state):
        return None
    kept = _longest_in_order(ranks)
    kept_ranks, stays = [ranks[at] for at in kept], set(kept)
    steps, state = [], automaton.start
    for at in range(len(children)):
        if at in stays:
            state = after[at]
        elif at not in ranks:
            steps.append(Step("surplus", at, state))
        else:
            gap = bisect_right(kept_ranks, ranks[at])
            to = kept[gap] if gap < len(kept) and kept[gap] < at else kept[gap - 1] + 1
            steps.append(Step("moved", at, state, None, to))
    return steps


def repair(
    automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int], allowance: int
) -> tuple[list[Step], int]:
    """The steps through the children, and how much of the `allowance` the search for them took.

    `unknown` are the indices of the children that fit nowhere. If the allowance does not suffice,
    the steps are those of one pass, which may be more.
    """
    steps = list(_greedy(automaton, children, unknown))
    faults = (i for i, step in enumerate(steps) if step.kind != "kept" and step.at not in unknown)
    first = next(faults, None)
    if first is None or allowance <= 0 or _has_endless_repeat(steps, children):
        return steps, 0
    start = max(0, first - _LOOK_BACK)
    point = steps[start].at, steps[start].state, None, False
    found, spent = _Repairs(automaton, children, unknown).cheapest(point, allowance)
    return (steps if found is None else steps[:start] + found), spent


@lru_cache(maxsize=1024)
def options(automaton: Automaton, state: State) -> dict[Symbol, State]:
    """One child for each way to go on, with the state that it leads to."""
    wild = [
        (ANY, ANY if w.negated else w.namespaces[0])
        for w in automaton.wildcards(state)
        if w.negated or w.namespaces
    ]
    symbols = [(name, ANY) for name in automaton.names(state)] + wild
    return {symbol: automaton.step(state, *symbol) for symbol in symbols}


def _dropping_unknown(
    automaton: Automaton, children: Sequence[Symbol], ranks: dict[int, int]
) -> list[Step] | None:
    """As `reordering` where nothing has to move, which takes no memory for the sound children."""
    steps, state = [], automaton.start
    for at, child in enumerate(children):
        if at not in ranks:
            steps.append(Step("surplus", at, state))
        elif not (state := automaton.step(state, *child)):
            return None
    return steps if automaton.accepts(state) else None


def _has_endless_repeat(steps: list[Step], children: Sequence[Symbol]) -> bool:
    """Whether a child that may stand once is repeated more often than a search could undo."""
    kept, repeats = None, 0
    for step in steps if len(steps) > _ENDLESS else ():
        if step.kind == "kept":
            kept, repeats = step.taken, 1
        elif step.kind == "surplus" and children[step.at] == kept:
            repeats += 1
            if repeats > _ENDLESS:
                return True
    return False


def _longest_in_order(ranks: dict[int, int]) -> list[int]:
    """The most keys whose ranks never fall; of several such choices, the earliest."""
    starts: list[int] = []  # for each length of a run, minus the highest rank that starts one
    lengths = {}
    for at, rank in reversed(ranks.items()):
        lengths[at] = length = bisect_right(starts, -rank)
        starts[length : length + 1] = [-rank]
    kept: list[int] = []
    for at, rank in ranks.items():
        if lengths[at] == len(starts) - len(kept) - 1 and (not kept or rank >= ranks[kept[-1]]):
            kept.append(at)
    return kept


def _greedy(
    automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int]
) -> Iterator[Step]:
    """A repair in one pass. It is the best one where only unknown children are at fault."""
    state = automaton.start
    refused = None  # the last child, if it was surplus
    for at, child in enumerate(children):
        if child == refused:
            yield Step("surplus", at, state)
            continue
        after = automaton.step(state, *child)
        if not after and at not in unknown and (option := _bridge(automaton, state, child)):
            yield Step("missing", at, state, option)
            state = automaton.step(state, *option)
            after = automaton.step(state, *child)
        yield Step("kept", at, state, child) if after else Step("surplus", at, state)
        state, refused = (after, None) if after else (state, child)
    if not automaton.accepts(state):
        yield Step("missing", len(children), state)


@lru_cache(maxsize=1024)
def _bridge(automaton: Automaton, state: State, child: Symbol) -> Symbol | None:
    """A child that, put in first, would let this one follow."""
    ways = options(automaton, state).items()
    return next((option for option, between in ways if automaton.step(between, *child)), None)


class _Repairs:
    """The ways to repair some children. Of equal ones, that with the latest changes is taken.

    A point's dear moves are worked out only when nothing cheaper is left, which for most is never.
    """

    def __init__(
        self, automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int]
    ) -> None:
        self._automaton, self._children, self._unknown = automaton, children, unknown
        self._walk = lru_cache(_REMEMBERED_STEPS)(automaton.step)  # many points share a state
        self._last = {child: at for at, child in enumerate(children) if at not in unknown}

    def cheapest(self, start: _Point, allowance: int) -> tuple[list[Step] | None, int]:
        """The steps from `start` to the end, or None if they are too far to seek; and the effort.

        Effort is counted in moves, since one point of a wide model has hundreds.
        """
        size = len(self._children)
        # With each point go its `origin`, and whether it is back in the queue for its dear moves.
        search: Search[int, tuple[_Point, int, bool], Step] = Search(allowance, newest_first=True)
        search.add(0, (start, 0, False))
        add, seen, delay = search.add, search.seen, _MOVED * _PRICE_UNIT
        for rank, (point, origin, dear) in search:
            at, state, carried, _ = point
            if dear:
                rank, moves = rank - delay, self._dear_moves(point)
            elif point in seen:
                continue
            elif at == size and not carried and self._automaton.accepts(state):
                return search.path(), int(search.spent)
            else:
                seen.add(point)
                add(rank + delay, (point, origin, True))
                moves = self._cheap_moves(point, origin)
            for price, step, after in moves:
                search.spent += 1
                if after[1] and after not in seen:
                    early = _earliness(step, size) if step and step.kind != "kept" else 0
                    next_rank = rank + price * _PRICE_UNIT + early
                    add(next_rank, (after, origin if carried else at, False), step)
        return None, int(search.spent)

    def _cheap_moves(self, point: _Point, origin: int) -> Iterator[_Move]:
        """`origin` is where the carried child was taken up or placed."""
        at, state, carried, early = point
        walk, child = self._walk, self._child(at)
        if at in self._unknown:
            yield from self._replacements(point, _UNKNOWN_REPLACED)
            yield 0, Step("surplus", at, state), (at + 1, state, carried, early)
        if child:
            yield 0, Step("kept", at, state, child), (at + 1, walk(state, *child), carried, early)
        if carried and not early:
            placed = at, walk(state, *carried), None, False
            yield 0, Step("moved", origin, state, carried, at), placed
        elif carried and child == carried:
            yield 0, Step("moved", at, state, None, origin), (at + 1, state, None, False)

    def _dear_moves(self, point: _Point) -> Iterator[_Move]:
        at, state, carried, early = point
        for option, after in options(self._automaton, state).items():
            yield _MISSING, Step("missing", at, state, option), (at, after, carried, early)
        if (child := self._child(at)) and at not in self._unknown:
            yield from self._replacements(point, _REPLACED)
            yield _SURPLUS, Step("surplus", at, state), (at + 1, state, carried, early)
            if not carried:
                yield _MOVED, None, (at + 1, state, child, False)
        for later, last in () if carried else self._last.items():
            if last > at and (after := self._walk(state, *later)):
                yield _MOVED, Step("kept", at, state, later), (at, after, later, True)

    def _replacements(self, point: _Point, price: int) -> Iterator[_Move]:
        at, state, carried, early = point
        for option, after in options(self._automaton, state).items():
            yield price, Step("replaced", at, state, option), (at + 1, after, carried, early)

    def _child(self, at: int) -> Symbol | None:
        return self._children[at] if at < len(self._children) else None


def _earliness(step: Step, size: int) -> int:
    """Less for a later change and, at one place, for a shorter move."""
    return (size - step.at) * (size + 1) + (abs(step.at - step.to) if step.kind == "moved" else 0)
