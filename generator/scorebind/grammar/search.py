"""Cheapest-first search through several automata at once, within a bound on the effort."""

from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from typing import TypeAlias, TypeVar

from ..errors import InputError
from ..runtime.constraints.automaton import DEAD, State

Label = TypeVar("Label")

# The state of each automaton, and a count that the search may use as it likes.
Node: TypeAlias = tuple[tuple[State, ...], int]

MAX_EFFORT = 400_000


class TooComplex(InputError):
    """A question about a schema whose answer would take unreasonable time or memory."""


class TooLong(TooComplex):
    """The sequence of children that was asked for exists, but is too long to write out."""


def cheapest_paths(
    start: Node,
    moves: Callable[[Node], Iterable[tuple[Label, float, Node]]],
    is_goal: Callable[[Node], bool],
    *,
    refusing: bool = False,
    share: float = 1,
) -> Iterator[tuple[Label, ...]]:
    """The labels on the way to a goal, for each move that reaches one, cheapest first.

    With `refusing`, a goal needs the last automaton to refuse. A node is then passed over if a
    cheaper one differs only in leaving that automaton fewer ways to accept. The search may
    take this `share` of the greatest effort.
    """
    # Each step is kept as its label and the number of the step before, so paths share their start.
    steps: list[tuple[Label, int]] = []
    queue: list[tuple[float, int, Node]] = [(0, -1, start)]
    seen: dict[Node, list[State]] = {}
    effort = 0.0
    while queue:
        spent, last, node = heappop(queue)
        if is_goal(node):
            yield _path(steps, last)
        states, count = node
        refuser = states[-1] if refusing else DEAD
        rivals = seen.setdefault((states[:-1], count) if refusing else node, [])
        effort += len(rivals) / 50
        if any(map(refuser.issuperset, rivals)):
            continue
        rivals.append(refuser)
        for label, cost, after in moves(node):
            effort += 1 + sum(map(len, after[0]))
            if effort > MAX_EFFORT * share:
                raise TooComplex(f"a content model is too complex: over {MAX_EFFORT} search steps")
            heappush(queue, (spent + cost, len(steps), after))
            steps.append((label, last))


def _path(steps: list[tuple[Label, int]], last: int) -> tuple[Label, ...]:
    labels = []
    while last >= 0:
        label, last = steps[last]
        labels.append(label)
    return tuple(reversed(labels))
