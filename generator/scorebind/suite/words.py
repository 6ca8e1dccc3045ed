"""Few sequences of children that between them take every branch of a content model."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple, assert_never

from ..grammar.languages import MAX_LENGTH, Word
from ..runtime.constraints.particles import (
    All,
    Choice,
    Leaf,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
)

Options = Callable[[Leaf], list[str]]

# The greatest upper bound of a repeat that is tried.
MAX_COUNT = 100


class _Cover(NamedTuple):
    shortest: Word
    words: list[Word]


def covering_words(model: Particle, options: Options) -> list[Word]:
    """The words, fullest first. `options` gives the names to try for a leaf, which may be none."""
    cover = _cover(model, options)
    return list(dict.fromkeys(cover.words)) if cover else []


def omissions(word: Word) -> Iterator[tuple[str, list[int]]]:
    """For each name, the places that remain without its first occurrence."""
    for name in dict.fromkeys(word):
        gone = word.index(name)
        yield name, [place for place in range(len(word)) if place != gone]


def swaps(word: Word) -> Iterator[tuple[str, list[int]]]:
    """The places with two different neighbours exchanged, and the name that comes too soon."""
    for place in range(len(word) - 1):
        if word[place] != word[place + 1]:
            yield word[place + 1], [*range(place), place + 1, place, *range(place + 2, len(word))]


def doublings(word: Word) -> Iterator[tuple[str, list[int]]]:
    """For each name, the places with its first occurrence taken twice."""
    for name in dict.fromkeys(word):
        place = word.index(name)
        yield name, [*range(place + 1), *range(place, len(word))]


def _cover(model: Particle, options: Options) -> _Cover | None:
    match model:
        case Ref() | Wildcard():
            words: list[Word] = [(name,) for name in options(model)]
            return _Cover(words[0], words) if words else None
        case Repeat(item, least, most):
            inner = _cover(item, options)
            if inner is None or most == 0 or len(inner.shortest) * least > MAX_LENGTH:
                return None if least else _Cover((), [()])
            return _repeated(inner, least, most)
        case Choice(items):
            branches = [cover for item in items if (cover := _cover(item, options))]
            if not branches:
                return None
            words = sorted(chain(*(each.words for each in branches)), key=len, reverse=True)
            return _Cover(min((each.shortest for each in branches), key=len), words)
        case Sequence(items) | All(items):
            parts = [cover for item in items if (cover := _cover(item, options))]
            if len(parts) < len(items):
                return None
            whole = _in_turn(parts)
            backwards = _in_turn(parts[::-1]).words[:1] if isinstance(model, All) else []
            return _Cover(whole.shortest, whole.words + backwards)
        case _:
            assert_never(model)


def _in_turn(parts: list[_Cover]) -> _Cover:
    count = max((len(part.words) for part in parts), default=1)
    words = [
        tuple(chain(*(part.words[n] if n < len(part.words) else part.shortest for part in parts)))
        for n in range(count)
    ]
    return _Cover(tuple(chain(*(part.shortest for part in parts))), words)


def _repeated(inner: _Cover, least: int, most: int | None) -> _Cover:
    turns = inner.words
    if len(turns) == 1 and len(set(turns[0])) == len(turns[0]) and most != 1:
        turns = turns * 2  # to show that it repeats; nested repeats are doubled only once
    size = most or len(turns)
    groups = [turns[start : start + size] for start in range(0, len(turns), size)]
    words = [tuple(chain(*group)) + inner.shortest * (least - len(group)) for group in groups]
    if most is not None and len(turns) < most <= MAX_COUNT and len(turns[-1]) * most <= MAX_COUNT:
        words.append(turns[-1] * most)
    return _Cover(inner.shortest * least, words)
