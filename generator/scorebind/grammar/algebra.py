"""Rewriting content models, and the facts that can be read off their structure."""

from collections.abc import Container, Iterable, Mapping
from functools import lru_cache
from typing import assert_never

from ..runtime.constraints.particles import (
    EMPTY,
    NOTHING,
    All,
    Choice,
    Leaf,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
    leaves,
    map_leaves,
    parts,
)


def sequence(items: Iterable[Particle]) -> Particle:
    """The items in turn, without needless nesting."""
    flat = [part for item in items for part in _opened(item, Sequence)]
    if NOTHING in flat:
        return NOTHING
    return flat[0] if len(flat) == 1 else Sequence(tuple(flat))


def choice(items: Iterable[Particle]) -> Particle:
    """One of the items, without needless nesting."""
    flat = [part for item in items for part in _opened(item, Choice)]
    if EMPTY in flat:
        return repeat(choice(item for item in flat if item != EMPTY), 0, 1)
    return flat[0] if len(flat) == 1 else Choice(tuple(flat))


def any_order(items: Iterable[Particle]) -> Particle:
    """Each of the items, in any order and interleaved."""
    kept = [item for item in items if item != EMPTY]
    return sequence(kept) if len(kept) < 2 or NOTHING in kept else All(tuple(kept))


def repeat(item: Particle, least: int, most: int | None) -> Particle:
    """The item from `least` to `most` times."""
    if item == NOTHING:
        return NOTHING if least else EMPTY
    if most == 0 or item == EMPTY:
        return EMPTY
    return item if least == most == 1 else Repeat(item, least, most)


def simplified(model: Particle) -> Particle:
    """The same model, built anew with the four functions above."""
    match model:
        case Ref() | Wildcard():
            return model
        case Repeat(item, least, most):
            return repeat(simplified(item), least, most)
        case Sequence(items):
            return sequence(map(simplified, items))
        case Choice(items):
            return choice(map(simplified, items))
        case All(items):
            return any_order(map(simplified, items))
        case _:
            assert_never(model)


def restricted(model: Particle, allowed: Container[str]) -> Particle:
    """What remains of a model when only the `allowed` names may occur."""

    def remaining(leaf: Leaf) -> Particle:
        return NOTHING if isinstance(leaf, Ref) and leaf.name not in allowed else leaf

    return simplified(map_leaves(model, remaining))


def names(model: Particle) -> list[str]:
    """The names in a model, each once, in order of first mention."""
    return list(dict.fromkeys(leaf.name for leaf in leaves(model) if isinstance(leaf, Ref)))


@lru_cache(maxsize=16384)
def occurrences(model: Particle) -> Mapping[str, tuple[int, int | None]]:
    """How often each name occurs in valid content, at least and at most (None: no bound)."""
    match model:
        case Ref(name):
            return {name: (1, 1)}
        case Wildcard():
            return {}
        case Repeat(item, least, most):
            return {
                name: (low * least, None if high is None or most is None else high * most)
                for name, (low, high) in occurrences(item).items()
            }
        case Sequence() | Choice() | All():
            return _occurrences_in_group(model)
        case _:
            assert_never(model)


def _occurrences_in_group(model: Sequence | Choice | All) -> dict[str, tuple[int, int | None]]:
    found: dict[str, list[tuple[int, int | None]]] = {}
    for item in model.items:
        for name, bounds in occurrences(item).items():
            found.setdefault(name, []).append(bounds)
    counts: dict[str, tuple[int, int | None]] = {}
    for name, each in found.items():
        lows, highs = [low for low, _ in each], [high for _, high in each if high is not None]
        if isinstance(model, Choice):
            low, high = min(lows) if len(each) == len(model.items) else 0, max(highs, default=0)
        else:
            low, high = sum(lows), sum(highs)
        counts[name] = (low, high if len(highs) == len(each) else None)
    return counts


@lru_cache(maxsize=16384)
def evidently_within(model: Particle, other: Particle) -> bool:
    """Whether the shapes alone show that `other` allows every word of `model`.

    This spares a search that, for a large `all` group, would visit every subset of its items.
    For shapes that are not listed here the answer is no, and the search decides.
    """
    if model == other:
        return True
    match model, other:
        case Choice(items), Choice(options) if set(items) <= set(options):
            return True
        case Choice(items), _:
            return all(evidently_within(item, other) for item in items)
        case _, Choice(options):
            return any(evidently_within(model, option) for option in options)
        case Repeat(item, least, most), Repeat(wider, low, high):
            fits = low <= least and (high is None or (most is not None and most <= high))
            return fits and evidently_within(item, wider)
        case Sequence(items), Repeat(Choice(), 0, None):
            return all(evidently_within(item, other) for item in items)
        case All(), Repeat(Choice(), 0, None):  # its items may interrupt each other
            return all(evidently_within(leaf, other) for leaf in leaves(model))
        case _, Repeat(wider, low, high):
            return low <= 1 and high != 0 and evidently_within(model, wider)
        case (Sequence(items), Sequence(places)) | (Sequence(items) | All(items), All(places)):
            return _embeds(items, places, in_order=isinstance(other, Sequence))
        case _, Sequence(places) | All(places):
            return _embeds((model,), places, in_order=True)
    return False


def _embeds(items: tuple[Particle, ...], places: tuple[Particle, ...], *, in_order: bool) -> bool:
    """Whether each item fits a place of its own, and the other places may stay empty."""
    free = dict(enumerate(places))
    first = 0
    for item in items:
        fitting = (i for i, place in free.items() if i >= first and evidently_within(item, place))
        if (index := next(fitting, None)) is None:
            return False
        del free[index]
        first = index if in_order else 0
    return all(map(_may_be_empty, free.values()))


def _may_be_empty(model: Particle) -> bool:
    match model:
        case Ref() | Wildcard():
            return False
        case Repeat(item, least):
            return least == 0 or _may_be_empty(item)
        case Choice(items):
            return any(map(_may_be_empty, items))
        case Sequence(items) | All(items):
            return all(map(_may_be_empty, items))
        case _:
            assert_never(model)


def _opened(item: Particle, kind: type[Sequence | Choice]) -> tuple[Particle, ...]:
    return parts(item) if isinstance(item, kind) else (item,)
