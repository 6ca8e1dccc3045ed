"""Cheapest-first search through several automata at once, within a bound on the effort."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from ..errors import InputError
from ..runtime.constraints.automaton import DEAD, State
from ..runtime.constraints.search import Label, Search

# The state of each automaton, and a count that the search may use as it likes.
Point: TypeAlias = tuple[tuple[State, ...], int]

MAX_EFFORT = 400_000


class TooComplex(InputError):
    """A question about a schema whose answer would take unreasonable time or memory."""


class TooLong(TooComplex):
    """The sequence of children that was asked for exists, but is too long to write out."""


def cheapest_paths(
    start: Point,
    moves: Callable[[Point], Iterable[tuple[Label, float, Point]]],
    is_goal: Callable[[Point], bool],
    *,
    refusing: bool = False,
    share: float = 1,
) -> Iterator[tuple[Label, ...]]:
    """The labels on the way to a goal, for each move that reaches one, cheapest first.

    With `refusing`, a goal needs the last automaton to refuse. A point is then passed over if a
    cheaper one differs only in leaving that automaton fewer ways to accept. The search may
    take this `share` of the greatest effort.
    """
    search: Search[float, Point, Label] = Search(MAX_EFFORT * share)
    search.add(0, start)
    refusers: dict[Point, list[State]] = {}
    for price, point in search:
        if is_goal(point):
            yield tuple(search.path())
        states, count = point
        refuser = states[-1] if refusing else DEAD
        rivals = refusers.setdefault((states[:-1], count) if refusing else point, [])
        search.spent += len(rivals) / 50
        if any(map(refuser.issuperset, rivals)):
            continue
        rivals.append(refuser)
        for label, cost, after in moves(point):
            search.spent += 1 + sum(map(len, after[0]))
            search.add(price + cost, after, label)
            if search.spent > MAX_EFFORT * share:  # the moves of one point may be very many
                break
    if search.gave_up:
        raise TooComplex(f"a content model is too complex: over {MAX_EFFORT} search steps")
