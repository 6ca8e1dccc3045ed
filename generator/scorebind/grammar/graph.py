"""Walking the references between definitions."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias, TypeVar

Node = TypeVar("Node", bound=Hashable)
# For each key, the distance to each that follows it.
Edges: TypeAlias = Mapping[str, Mapping[str, float]]


def reach(
    starts: Iterable[Node],
    successors: Callable[[Node], Iterable[Node]],
    seen: set[Node] | None = None,
) -> list[Node]:
    """The starts and all that they lead to, nearest first. Adds to `seen`, and stops at it."""
    seen = set() if seen is None else seen
    found: list[Node] = []

    def visit(nodes: Iterable[Node]) -> None:
        for node in nodes:
            if node not in seen:
                seen.add(node)
                found.append(node)

    visit(starts)
    for node in found:
        visit(successors(node))
    return found


def shortest_routes(starts: Iterable[str], edges: Edges) -> dict[str, str | None]:
    """Each key that can be reached, nearest first, with the key before it on the way.

    Of two routes of one length, that from the earlier start is taken.
    """
    routes: dict[str, str | None] = {}
    queue: list[tuple[float, int, int, str, str | None]] = [
        (0, rank, 0, key, None) for rank, key in enumerate(starts)
    ]
    order = count()
    while queue:
        distance, rank, _, key, before = heappop(queue)
        if key not in routes:
            routes[key] = before
            for after, length in edges.get(key, {}).items():
                if after not in routes:
                    heappush(queue, (distance + length, rank, next(order), after, key))
    return routes


def route_back(routes: Mapping[str, str | None], key: str) -> list[str]:
    """The keys from this one back to the start of its route."""
    chain = [key]
    while (before := routes[chain[-1]]) is not None:
        chain.append(before)
    return chain
