"""The values to try for a type, and the ones that it must refuse."""

from collections.abc import Iterator
from functools import lru_cache

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from ..samples.values import guesses, invalid_values, sample_value
from .meanings import is_valid

_NO_BOUNDS = ("base", "enumeration", "patterns")
# Texts that a careless reader gets wrong: signs, zeros, more digits than a float has, time zones.
_DECIMALS = ("0.1", "-2.50", "+.5", "12.", "0.12345678901234567891")
_TRICKY = {
    "boolean": ("true", "false", "1", "0"),
    "integer": ("+02", "-12", "9007199254740993"),
    "decimal": _DECIMALS,
    "floating": (*_DECIMALS, "1.5E-3", "-INF"),
    "date": ("1999-12-31", "2024-02-29", "2001-02-03+01:00"),
}


@lru_cache(maxsize=4096)
def good_texts(declared: ValueType) -> tuple[str, ...]:
    """A plain value, then each value that is enumerated, on a bound or of a union's member."""
    texts = dict.fromkeys([*_notable(declared), *_disputed(declared)])
    return tuple(text for text in texts if text is not None and is_valid(declared, text))


def tricky_texts(declared: ValueType) -> tuple[str, ...]:
    """Further valid values, in spellings that are easily misread."""
    texts = [*_TRICKY.get(declared.kind, ())]
    texts += [text for member in declared.members for text in tricky_texts(member)]
    return tuple(text for text in texts if is_valid(declared, text))


@lru_cache(maxsize=4096)
def bad_texts(declared: ValueType) -> tuple[tuple[str, str], ...]:
    """Each facet's name with a value that it refuses, those of a union's members included."""
    found = {text: facet for facet, text in invalid_values(declared).items()}
    for member in declared.members:
        found |= {text: facet for facet, text in bad_texts(member) if is_bound(facet)}
    found |= dict.fromkeys(_disputed(declared), "base")
    return tuple((facet, text) for text, facet in found.items() if not is_valid(declared, text))


def is_bound(facet: str) -> bool:
    """Whether a facet limits size, length or digits."""
    return facet not in _NO_BOUNDS


@lru_cache(maxsize=4096)
def _disputed(declared: ValueType) -> tuple[str, ...]:
    """The texts that the runtime misjudges, which are none while it is sound.

    The runtime picks the other samples, so it would leave out just those that show its faults.
    """
    if declared.kind == "text":
        return ()
    accepts = converter(declared).accepts
    return tuple(text for text in guesses(declared) if accepts(text) != is_valid(declared, text))


def _notable(declared: ValueType) -> Iterator[str | None]:
    yield sample_value(declared)
    yield from (*declared.enumeration, declared.min_inclusive, declared.max_inclusive)
    if declared.base == "boolean":
        yield from ("true", "false")
    for member in declared.members:
        texts = good_texts(member)
        if declared.base == "list":
            texts = tuple(" ".join([text] * (declared.min_length or 1)) for text in texts)
        yield from texts
