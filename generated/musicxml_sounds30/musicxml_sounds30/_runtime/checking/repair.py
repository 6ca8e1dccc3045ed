# Copied by scorebind from its runtime. Do not edit.
"""The fewest changes that make a list of children valid, so that one fault is one problem."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, Literal, NamedTuple, TypeAlias

from ..constraints.automaton import Automaton, State

Symbol: TypeAlias = tuple[str, str]  # a name in the model or "", and a namespace
Kind: TypeAlias = Literal["kept", "surplus", "missing", "replaced", "moved"]

ANY = "#any"

# A child that the model never names is a problem anyway, so dealing with it is nearly free.
_COSTS = {"moved": 9, "surplus": 10, "missing": 10, "replaced": 15}
_UNKNOWN_COSTS = {"surplus": 0, "replaced": 1}
_LOOK_BACK = 32


class Step(NamedTuple):
    """What happens at child `at`, in `state`. `taken` is what the automaton then consumes.

    A "moved" child belongs before child `to`.
    """

    kind: Kind
    at: int
    state: State
    taken: Symbol | None = None
    to: int = 0


class _Node(NamedTuple):
    """A point in the search. `carried` is a child on the move, already placed if `early`."""

    at: int
    state: State
    carried: Symbol | None = None
    early: bool = False


def repair(automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int]) -> list[Step]:
    """The steps through the children. `unknown` are the indices of those that fit nowhere."""
    steps = list(_greedy(automaton, children, unknown))
    faults = (i for i, step in enumerate(steps) if step.kind != "kept" and step.at not in unknown)
    first = next(faults, None)
    if first is None:
        return steps
    start = max(0, first - _LOOK_BACK)
    found = _Search(automaton, children, unknown).run(_Node(steps[start].at, steps[start].state))
    return steps if found is None else steps[:start] + found


def options(automaton: Automaton, state: State) -> list[Symbol]:
    """One child for each way to go on."""
    wild = [
        (ANY, ANY if w.negated else w.namespaces[0])
        for w in automaton.wildcards(state)
        if w.negated or w.namespaces
    ]
    return [(name, ANY) for name in automaton.names(state)] + wild


def _greedy(
    automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int]
) -> Iterator[Step]:
    """A repair in one pass. It is the best one where only unknown children are at fault."""
    state = automaton.start
    for at, child in enumerate(children):
        if at not in unknown and not automaton.step(state, *child):
            for option in options(automaton, state):
                if automaton.step(between := automaton.step(state, *option), *child):
                    yield Step("missing", at, state, option)
                    state = between
                    break
        after = automaton.step(state, *child)
        yield Step("kept", at, state, child) if after else Step("surplus", at, state)
        state = after or state
    if not automaton.accepts(state):
        yield Step("missing", len(children), state)


class _Search:
    """Dijkstra's search. Of equal repairs it takes the one whose changes come latest."""

    def __init__(
        self, automaton: Automaton, children: Sequence[Symbol], unknown: frozenset[int]
    ) -> None:
        self._automaton, self._children, self._unknown = automaton, children, unknown
        self._last = {child: at for at, child in enumerate(children) if at not in unknown}

    def run(self, start: _Node) -> list[Step] | None:
        """The cheapest steps from `start` to the end, or None if they are too far to seek."""
        size, order = len(self._children), count()
        queue: list[Any] = [(0, 0, 0, start, 0, None)]
        seen: set[_Node] = set()
        # Moves are counted, since one node of a wide model has hundreds.
        moves_left = 20_000 + 100 * size
        while queue and moves_left > 0:
            cost, earliness, _, node, origin, trail = heapq.heappop(queue)
            if node in seen:
                continue
            seen.add(node)
            if node.at == size and not node.carried and self._automaton.accepts(node.state):
                return _unwound(trail)
            for price, step, after in self._moves(node, origin):
                moves_left -= 1
                if after.state and after not in seen:
                    early = size - step.at if step and step.kind != "kept" else 0
                    since = origin if node.carried else node.at
                    entry = cost + price, earliness + early, -next(order), after, since
                    heapq.heappush(queue, (*entry, (step, trail) if step else trail))
        return None

    def _moves(self, node: _Node, origin: int) -> Iterator[tuple[int, Step | None, _Node]]:
        """Each way on. `origin` is where the carried child was taken up or placed."""
        at, state, carried, early = node
        walk = self._automaton.step
        child = self._children[at] if at < len(self._children) else None
        costs = _UNKNOWN_COSTS if at in self._unknown else _COSTS
        for option in options(self._automaton, state):
            after = walk(state, *option)
            yield _COSTS["missing"], Step("missing", at, state, option), node._replace(state=after)
            if child:
                replaced = Step("replaced", at, state, option)
                yield costs["replaced"], replaced, _Node(at + 1, after, carried, early)
        if child:
            yield costs["surplus"], Step("surplus", at, state), node._replace(at=at + 1)
            kept = _Node(at + 1, walk(state, *child), carried, early)
            yield 0, Step("kept", at, state, child), kept
        if carried is None:
            if child and at not in self._unknown:
                yield _COSTS["moved"], None, _Node(at + 1, state, child)
            for later, last in self._last.items():
                if last > at:
                    placed = _Node(at, walk(state, *later), later, True)
                    yield _COSTS["moved"], Step("kept", at, state, later), placed
        elif not early:
            yield 0, Step("moved", origin, state, carried, at), _Node(at, walk(state, *carried))
        elif child == carried:
            yield 0, Step("moved", at, state, None, origin), _Node(at + 1, state)


def _unwound(trail: Any) -> list[Step]:
    steps = []
    while trail:
        step, trail = trail
        steps.append(step)
    return steps[::-1]
