# Copied by scorebind from its runtime. Do not edit.
"""The search through the states of automata: its queue, its paths and its bound on the effort."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import Any, Generic, TypeAlias, TypeVar

Rank = TypeVar("Rank")
Point = TypeVar("Point")
Label = TypeVar("Label")

# The last label of a path, and the trail before it. So paths that start alike share that start.
Trail: TypeAlias = "tuple[Label, Trail[Label]] | None"


class Search(Generic[Rank, Point, Label]):
    """Visits points, those of the lowest rank first. A point is whatever its user needs to go on.

    Add the start, and loop over the search. In the loop, add the points that follow the one being
    visited, and add the work that this took to `spent`. The loop ends when no point is left, or
    when `spent` reaches `allowance`.

    Points of one rank come in the order in which they were added or, with `newest_first`, in the
    reverse order. So if all have one rank, the search is breadth first, or else depth first.
    """

    def __init__(self, allowance: float = inf, *, newest_first: bool = False) -> None:
        self.spent: float = 0
        self.seen: set[Hashable] = set()
        self._allowance = allowance
        self._queue: list[tuple[Any, int, Point, Trail[Label]]] = []
        self._ties = count(step=-1 if newest_first else 1)
        self._trail: Trail[Label] = None

    def add(self, rank: Rank, point: Point, label: Label | None = None) -> None:
        """Have a point visited. Its path is that of the present one, and then any `label`."""
        trail = self._trail if label is None else (label, self._trail)
        heappush(self._queue, (rank, next(self._ties), point, trail))

    def __iter__(self) -> Iterator[tuple[Rank, Point]]:
        while self._queue and self.spent < self._allowance:
            rank, _, point, self._trail = heappop(self._queue)
            yield rank, point

    def is_new(self, key: Hashable) -> bool:
        """Whether a key is not yet in `seen`. From now on it is."""
        known = len(self.seen)
        self.seen.add(key)
        return len(self.seen) > known

    def path(self) -> list[Label]:
        """The labels on the way to the point that is being visited."""
        return unwound(self._trail)

    @property
    def gave_up(self) -> bool:
        """After the loop, whether it ended with points that were still to be visited."""
        return bool(self._queue)


def unwound(trail: Trail[Label]) -> list[Label]:
    """The labels of a trail, from the first to the last."""
    labels = []
    while trail:
        label, trail = trail
        labels.append(label)
    return labels[::-1]
