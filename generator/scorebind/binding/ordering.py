"""Which children have their order fixed by the model, and for which the order is data."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import assert_never

from ..runtime.constraints.particles import (
    All,
    Choice,
    Leaf,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
    leaves,
    parts,
)

CONTENT = "#content"
_WILDCARD = "#any"


@dataclass(frozen=True)
class Ordering:
    """`sequence` is the order of writing. In it, CONTENT stands for all the names in `free`."""

    sequence: tuple[str, ...]
    free: tuple[str, ...]


@lru_cache(maxsize=1024)
def ordering(model: Particle, *, mixed: bool) -> Ordering:
    """The names that share one ordered list, and the order of the others around it."""
    symbols = list(dict.fromkeys(map(_symbol, leaves(model))))
    if mixed:
        return Ordering((CONTENT,), tuple(name for name in symbols if name != _WILDCARD))
    later = _closure(model, symbols)
    free = {a for a in symbols if a == _WILDCARD or any(a in later[b] for b in later[a] - {a})}
    # One list holds them all, so whatever may stand between two of them has to join them.
    free |= {b for b in set().union(*map(later.__getitem__, free)) if later[b] & free}
    shared = tuple(name for name in symbols if name in free and name != _WILDCARD)
    return Ordering(_sorted(symbols, later, free), shared)


def _symbol(leaf: Leaf) -> str:
    return leaf.name if isinstance(leaf, Ref) else _WILDCARD


def _closure(model: Particle, symbols: list[str]) -> dict[str, frozenset[str]]:
    """For each name, those that may come after it, directly or by way of others."""
    later: dict[str, set[str]] = {name: set() for name in symbols}
    _collect(model, later)
    # In a repeated choice, which may be long, all names have the same set.
    direct = {name: frozenset(after) for name, after in later.items()}

    @cache
    def closed(names: frozenset[str]) -> frozenset[str]:
        while (more := names.union(*{direct[name] for name in names})) != names:
            names = more
        return names

    return {name: closed(after) for name, after in direct.items()}


def _collect(model: Particle, later: dict[str, set[str]]) -> set[str]:
    """Note which of a model's names may follow which, and give them all."""
    inside = [_collect(part, later) for part in parts(model)]
    seen: set[str] = set().union(*inside)
    match model:
        case Ref() | Wildcard():
            return {_symbol(model)}
        case Choice() | Repeat(max=1):
            pass
        case Sequence():
            following: set[str] = set()
            for names in reversed(inside):
                for name in names:
                    later[name] |= following
                following |= names
        case All() | Repeat():
            for name in seen:
                later[name] |= seen
        case _:
            assert_never(model)
    return seen


def _sorted(
    symbols: list[str], later: dict[str, frozenset[str]], free: set[str]
) -> tuple[str, ...]:
    """The order of first mention, changed only where the model demands it."""
    slots = {name: CONTENT if name in free else name for name in symbols}
    waits_for: dict[str, set[str]] = {slot: set() for slot in slots.values()}
    for name, slot in slots.items():
        for other in {*map(slots.__getitem__, later[name])} - {slot}:
            waits_for[other].add(slot)
    done: dict[str, None] = {}
    while waits_for:
        ready = next(slot for slot, before in waits_for.items() if before <= done.keys())
        done[ready] = None
        del waits_for[ready]
    return tuple(done)
