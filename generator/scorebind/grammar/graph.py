"""Walking the references between definitions."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TypeAlias, TypeVar

from ..runtime.constraints.search import Search

Key = TypeVar("Key", bound=Hashable)
# For each key, the distance to each that follows it.
Edges: TypeAlias = Mapping[str, Mapping[str, float]]
# The length of a route, and the index of its start.
_Rank: TypeAlias = tuple[float, int]


def reach(
    starts: Iterable[Key],
    successors: Callable[[Key], Iterable[Key]],
    seen: set[Key] | None = None,
) -> list[Key]:
    """The starts and all that they lead to, nearest first. Adds to `seen`, and stops at it."""
    seen = set() if seen is None else seen
    found: list[Key] = []

    def visit(keys: Iterable[Key]) -> None:
        for key in keys:
            if key not in seen:
                seen.add(key)
                found.append(key)

    visit(starts)
    for key in found:
        visit(successors(key))
    return found


def shortest_routes(starts: Iterable[str], edges: Edges) -> dict[str, str | None]:
    """Each key that can be reached, nearest first, with the key before it on the way.

    Of two routes of one length, that from the earlier start is taken.
    """
    routes: dict[str, str | None] = {}
    search: Search[_Rank, str, None] = Search()
    best: dict[str, tuple[_Rank, str | None]] = {}
    for start, key in enumerate(starts):
        best.setdefault(key, ((0, start), None))
        search.add((0, start), key)
    for (distance, start), key in search:
        if key not in routes:
            routes[key] = best[key][1]
            for after, length in edges.get(key, {}).items():
                rank = distance + length, start
                if after not in routes and (after not in best or rank < best[after][0]):
                    best[after] = rank, key
                    search.add(rank, after)
    return routes


def route_back(routes: Mapping[str, str | None], key: str) -> list[str]:
    """The keys from this one back to the start of its route."""
    chain = [key]
    while (before := routes[chain[-1]]) is not None:
        chain.append(before)
    return chain
