"""Walking the references between definitions."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TypeAlias, TypeVar

from ..runtime.constraints.search import Search

Key = TypeVar("Key", bound=Hashable)
# For each key, the distance to each that follows it.
Edges: TypeAlias = Mapping[str, Mapping[str, float]]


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
    search: Search[tuple[float, int], tuple[str, str | None], None] = Search()
    for start, key in enumerate(starts):
        search.add((0, start), (key, None))
    for (distance, start), (key, before) in search:
        if key not in routes:
            routes[key] = before
            for after, length in edges.get(key, {}).items():
                if after not in routes:
                    search.add((distance + length, start), (after, key))
    return routes


def route_back(routes: Mapping[str, str | None], key: str) -> list[str]:
    """The keys from this one back to the start of its route."""
    chain = [key]
    while (before := routes[chain[-1]]) is not None:
        chain.append(before)
    return chain
