"""Reasoning about occurrence bounds that are too large for a search to count through."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby
from math import inf
from typing import assert_never

from ..runtime.constraints.particles import (
    All,
    Choice,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
    leaves,
    map_leaves,
    map_parts,
    parts,
)
from .algebra import occurrences, repeat, sequence

# A search may count through bounds up to this one. Nested bounds are multiplied.
_NEAR = 256


def counts_far(model: Particle) -> bool:
    """Whether a model has bounds that a search would take long to reach."""
    return _reach(model) > _NEAR


def outnumbers(model: Particle, other: Particle) -> bool:
    """Whether `model` allows some name more often, or less often, than `other` ever does."""
    if any(isinstance(leaf, Wildcard) for each in (model, other) for leaf in leaves(each)):
        return False
    ours, theirs = occurrences(model), occurrences(other)
    pairs = ((ours.get(name, (0, 0)), theirs.get(name, (0, 0))) for name in {*ours, *theirs})
    return any(a[0] < b[0] or _or_infinity(a[1]) > _or_infinity(b[1]) for a, b in pairs)


def folded(model: Particle) -> Particle:
    """The same model, with adjacent or nested repeats of one item made one where they can be."""
    model = map_parts(model, folded)
    if isinstance(model, Sequence):
        return sequence(_added_up(list(run)) for _, run in groupby(model.items, _repeated_item))
    if isinstance(model, Repeat) and isinstance(inner := model.item, Repeat):
        most = None if inner.max is None or model.max is None else inner.max * model.max
        if _leaves_no_gap(inner.min, inner.max, model.min):
            return Repeat(inner.item, inner.min * model.min, most)
    return model


def _leaves_no_gap(low: int, high: int | None, least: int) -> bool:
    """Whether `least` turns of `low` to `high` items each reach up to what one more turn needs."""
    return low * (least + 1) <= (_or_infinity(high) * least if least else 0) + 1


def _repeated_item(model: Particle) -> Particle:
    return model.item if isinstance(model, Repeat) else model


def _added_up(run: list[Particle]) -> Particle:
    """One repeat for neighbours that all repeat the same item."""
    repeats = [each if isinstance(each, Repeat) else Repeat(each, 1, 1) for each in run]
    maxima = [each.max for each in repeats]
    most = None if None in maxima else sum(filter(None, maxima))
    return repeat(repeats[0].item, sum(each.min for each in repeats), most)


def sketches(
    model: Particle, other: Particle, within: Callable[[Particle, Particle], bool]
) -> tuple[Particle, Particle]:
    """Two models such that, if the second allows all that the first does, `other` does so too.

    Each far-counting repeat of `model` becomes a single name. `other` gains that name beside each
    of its own repeats that covers it. `within` compares the items of two repeats. Wildcards
    become names too, or they would take a whole repeat for one child.
    """
    repeats: dict[Repeat, Ref] = {}
    wildcards: dict[Wildcard, Ref] = {}

    def shortened(part: Particle) -> Particle:
        if isinstance(part, Wildcard):
            return wildcards.setdefault(part, Ref(f"#wildcard-{len(wildcards)}"))
        if isinstance(part, All):  # other children may interrupt a repeat in it
            return map_leaves(part, shortened)
        if not (isinstance(part, Repeat) and _count(part) > 1 and counts_far(part)):
            return map_parts(part, shortened)
        some = replace(part, min=max(part.min, 1))
        name = repeats.setdefault(some, Ref(f"#repeat-{len(repeats)}"))
        return name if part.min else Repeat(name, 0, 1)

    def covers(wider: Repeat, part: Repeat) -> bool:
        fits = wider.min <= part.min and _or_infinity(part.max) <= _or_infinity(wider.max)
        return fits and within(part.item, wider.item)

    def widened(part: Particle) -> Particle:
        inner = shortened(part) if isinstance(part, Wildcard) else map_parts(part, widened)
        if not isinstance(part, Repeat):
            return inner
        names = [name for each, name in repeats.items() if covers(part, each)]
        return Choice((inner, *names)) if names else inner

    return shortened(model), widened(other)


def pumped(model: Particle, other: Particle, longest: int) -> Iterator[tuple[Particle, int]]:
    """Narrower forms of `model`, in which one repeat goes just past a bound of `other`.

    Each comes with the index of the first leaf of that repeat. The shortest come first.
    """
    bounds = {each.max for each in _repeats(other)} | {n for _, n in occurrences(other).values()}
    for turns in sorted(bound + 1 for bound in bounds if bound and 1 < bound < longest):
        yield from _with_turns(model, turns)


def _with_turns(model: Particle, turns: int) -> Iterator[tuple[Particle, int]]:
    """As `pumped`, for each repeat that may be taken just so many times."""
    match model:
        case Ref() | Wildcard():
            return
        case Repeat(item, least, most):
            if least <= turns <= _or_infinity(most) and any(leaves(item)):
                yield Repeat(item, turns, turns), 0
            for inner, index in _with_turns(item, turns):
                yield replace(model, item=inner), index
        case Sequence() | Choice() | All():
            before = 0
            for place, item in enumerate(model.items):
                for inner, index in _with_turns(item, turns):
                    items = (*model.items[:place], inner, *model.items[place + 1 :])
                    yield replace(model, items=items), before + index
                before += len(list(leaves(item)))
        case _:
            assert_never(model)


def _repeats(model: Particle) -> Iterator[Repeat]:
    if isinstance(model, Repeat):
        yield model
    for part in parts(model):
        yield from _repeats(part)


def _reach(model: Particle) -> int:
    """The greatest product of the bounds of repeats that lie within each other."""
    inner = max(map(_reach, parts(model)), default=1)
    return inner * _count(model) if isinstance(model, Repeat) else inner


def _count(model: Repeat) -> int:
    return model.max or model.min or 1


def _or_infinity(most: int | None) -> float:
    return inf if most is None else most
