"""Content models as RELAX NG has them, in which text is a leaf like any child."""

from collections.abc import Iterable
from typing import assert_never

from ..grammar import algebra
from ..grammar.languages import accepts
from ..runtime.constraints.options import TEXT
from ..runtime.constraints.particles import (
    EMPTY,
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
)

_TEXT = Ref(TEXT)
ANY_TEXTS = Repeat(_TEXT, 0, None)


def one_of(items: Iterable[Particle]) -> Particle:
    """A choice that has each item once, and says only once that it is optional."""
    options: list[Particle] = []
    is_optional = False
    for item in items:
        if isinstance(item, Repeat) and item.max == 1:
            item, is_optional = item.item, True
        is_optional = is_optional or item == EMPTY
        options += [] if item == EMPTY else _options(item)
    model = algebra.choice(dict.fromkeys(options))
    if is_optional and isinstance(model, Repeat):
        return Repeat(model.item, 0, model.max)
    return algebra.repeat(model, 0, 1) if is_optional else model


def repeated(item: Particle, least: int) -> Particle:
    """The item, `least` times or more, without the repeats inside it that then say nothing."""
    options: list[Particle] = []
    waiting = [item]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Repeat):
            least = min(least, part.min)
            waiting.append(part.item)
        elif isinstance(part, Choice):
            waiting += reversed(part.items)
        else:
            options.append(part)
    return algebra.repeat(algebra.choice(dict.fromkeys(options)), least, None)


def tidy(model: Particle) -> Particle:
    """The same model, after a change to its leaves has left needless parts."""
    match model:
        case Ref() | Wildcard():
            return model
        case Repeat(item, least, most):
            return one_of([tidy(item), EMPTY]) if most else repeated(tidy(item), least)
        case Sequence(items):
            return algebra.sequence(map(tidy, items))
        case Choice(items):
            return one_of(map(tidy, items))
        case All(items):
            inner = (x for each in map(tidy, items) for x in _interleaved(each))
            return algebra.any_order(inner)
        case _:
            assert_never(model)


def without_text(model: Particle) -> Particle:
    return tidy(map_leaves(model, lambda leaf: EMPTY if leaf == _TEXT else leaf))


def has_text(model: Particle) -> bool:
    return _TEXT in leaves(model)


def has_children(model: Particle) -> bool:
    return any(leaf != _TEXT for leaf in leaves(model))


def has_text_anywhere(model: Particle) -> bool:
    """Whether its shape shows that text may stand before, between and after all children."""
    match model:
        case Ref() | Wildcard():
            return False
        case Repeat(item, least, most):
            options = _options(item)
            if most is None and _TEXT in options:
                return all(isinstance(x, Leaf) or has_text_anywhere(x) for x in options)
            # With no turn at all there is no text, unless a turn can do without children.
            return has_text_anywhere(item) and (least > 0 or accepts(item, ()))
        case Sequence(items) | Choice(items):
            return bool(items) and all(map(has_text_anywhere, items))
        case All(items):
            return any(map(has_text_anywhere, items))
        case _:
            assert_never(model)


def _options(model: Particle) -> tuple[Particle, ...]:
    return model.items if isinstance(model, Choice) else (model,)


def _interleaved(model: Particle) -> tuple[Particle, ...]:
    return model.items if isinstance(model, All) else (model,)
