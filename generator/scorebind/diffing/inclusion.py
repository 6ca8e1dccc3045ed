"""Whether every value of one type is a value of another: by reasoning, or else by trying values."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from itertools import chain, islice
from math import inf
from typing import Any

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from ..samples.patterns import is_covered
from ..samples.values import (
    NUMERIC,
    confirmed,
    guesses,
    guesses_outside,
    needs_prefix,
    valid_values,
    with_explicit_bounds,
)

_FREE = ("string", "normalizedString", "token")
# For each built-in type, the next one that takes all of its spellings.
_WIDER = {
    **dict.fromkeys(("language", "ID", "IDREF", "ENTITY"), "NCName"),
    "NCName": "QName",
    "QName": "Name",
    "Name": "NMTOKEN",
    "integer": "decimal",
    "decimal": "float",
    "float": "double",
    "double": "float",
}
# A value of these has a single spelling.
_LITERAL = (*_FREE, "language", "ID", "IDREF", "NCName", "Name", "NMTOKEN", "anyURI")
# These are listed by spelling, not by value.
_LISTED_AS_SPELT = (*_LITERAL, "boolean")
_MAX_LISTED = 256


@dataclass(frozen=True)
class Excess:
    """What one type allows beyond another: some `values`, or perhaps some that were not found."""

    values: tuple[str, ...] = ()
    undecided: bool = False

    def __bool__(self) -> bool:
        return bool(self.values) or self.undecided


@lru_cache(maxsize=4096)
def excess(source: ValueType, target: ValueType, padding: bool) -> Excess:
    """The values of `source` that `target` refuses; with `padding`, also for their spaces alone."""
    within = _within(source, target)
    spaced = padding and _spacings(source) != _spacings(target)
    if within and not spaced:
        return Excess()
    texts = chain(valid_values(source), guesses(target), guesses_outside(source, target))
    if spaced:
        some = list(islice(valid_values(source), 8))
        texts = chain(texts, (f" {text} " for text in some), (" " * n for n in (1, 2, 80)))
    usable = (text for text in confirmed(texts, source) if not needs_prefix(source, text))
    found = (t for t in usable if not takes(target, source, t) and (padding or t == t.strip()))
    values = tuple(islice(found, 8))
    return Excess(values, undecided=not values and not within)


def takes(target: ValueType, source: ValueType, text: str) -> bool:
    """Whether `target` accepts a text whose prefixes, if any, are those of `source`."""
    return converter(target).accepts(text, source.all_prefixes)


def _spacings(declared: ValueType) -> set[str]:
    if declared.base == "union":
        return set().union(*map(_spacings, declared.members))
    return {declared.spacing}


def _within(source: ValueType, target: ValueType) -> bool:
    """Whether it is certain, white space aside, that `target` takes every value of `source`."""
    if source == target:
        return True
    if not set(target.assertions) <= set(source.assertions):
        return False
    further = (p for p in target.patterns if not any(is_covered(q, p) for q in source.patterns))
    source, target = _normal(source), _normal(replace(target, patterns=tuple(further)))
    listed = _listed(source)
    if listed is not None and _same_for_every_spelling(source, target):
        # A pattern may refuse a number as it is listed, and allow it in another spelling.
        values = source if source.base in _LISTED_AS_SPELT else replace(source, patterns=())
        return all(
            takes(target, source, text) for text in listed if converter(values).accepts(text)
        )
    if source.base == "union" and all(_within(member, target) for member in source.members):
        return True
    if target.enumeration or target.patterns:
        return replace(source, patterns=()) == target
    if target.base == "union":
        members = source.members if source.base == "union" else (source,)
        return all(any(_within(each, member) for member in target.members) for each in members)
    return _base_within(source, target) and _sizes_within(source, target)


def _normal(declared: ValueType) -> ValueType:
    """The type with an integer's bounds explicit and inclusive."""
    declared = with_explicit_bounds(declared)
    if declared.base == "integer" and (low := declared.min_exclusive):
        declared = replace(declared, min_exclusive=None, min_inclusive=str(int(low) + 1))
    if declared.base == "integer" and (high := declared.max_exclusive):
        declared = replace(declared, max_exclusive=None, max_inclusive=str(int(high) - 1))
    return declared


def _listed(declared: ValueType) -> tuple[str, ...] | None:
    """All the values of a type that has few."""
    low, high = declared.min_inclusive, declared.max_inclusive
    if declared.base == "boolean":
        return ("true", "false", "1", "0")
    if declared.base == "integer" and low and high and not declared.enumeration:
        few = int(high) - int(low) < _MAX_LISTED and not declared.patterns
        return tuple(map(str, range(int(low), int(high) + 1))) if few else None
    return declared.enumeration or None


def _same_for_every_spelling(source: ValueType, target: ValueType) -> bool:
    if source.base in _LISTED_AS_SPELT:
        return True
    if target.base == "union":
        numeric = [each for each in map(_normal, target.members) if each.kind in NUMERIC]
        others = [each for each in target.members if each.kind not in NUMERIC]
        # An enumeration of words takes no number, however it is spelt.
        words = all(each.enumeration and not _has_digits(each) for each in others)
        plain = words and source.kind in NUMERIC and not target.patterns + target.enumeration
        return plain and all(_same_for_every_spelling(source, each) for each in numeric)
    if _is_rounded_further(source, target):
        return target == ValueType("double")
    unspelt = not target.patterns and target.base not in _FREE
    return unspelt and _base_within(source, target)


def _is_rounded_further(source: ValueType, target: ValueType) -> bool:
    """Whether the spellings of one value of `source` are several values of `target`."""
    return (source.base, target.base) == ("float", "double")


def _has_digits(declared: ValueType) -> bool:
    return any(map(str.isdigit, "".join(declared.enumeration)))


def _base_within(source: ValueType, target: ValueType) -> bool:
    if "list" in (source.base, target.base) and target.base not in _FREE:
        item = source.members[0] if source.base == "list" else source
        one_word = source.base == "list" or source.base in (*_WIDER, "NMTOKEN")
        return target.base == "list" and one_word and _within(item, target.members[0])
    bases = [source.base]
    while bases[-1] in _WIDER and _WIDER[bases[-1]] not in bases:
        bases.append(_WIDER[bases[-1]])
    return target.base in (*_FREE, *bases)


def _sizes_within(source: ValueType, target: ValueType) -> bool:
    least, most = source.min_length or 0, _or_infinity(source.max_length)
    if target.base == "list" != source.base:
        least = most = 1
    elif source.base != target.base and source.base not in _FREE:
        least = max(least, 1) if source.base in (*_WIDER, "NMTOKEN") else 0
        most = most if source.base in _LITERAL else inf
    places = 0 if source.base == "integer" else _or_infinity(source.fraction_digits)
    digits = _or_infinity(source.total_digits)
    if source.base == "integer" and source.min_inclusive and source.max_inclusive:
        digits = min(digits, max(len(str(abs(int(n)))) for n in _ends(source) if n))
    return (
        (target.min_length or 0) <= least
        and most <= _or_infinity(target.max_length)
        and min(places, digits) <= _or_infinity(target.fraction_digits)
        and digits <= _or_infinity(target.total_digits)
        and _bounds_within(source, target)
    )


def _bounds_within(source: ValueType, target: ValueType) -> bool:
    for side, ours, theirs in zip(("min", "max"), _ends(source), _ends(target), strict=True):
        if theirs is not None:
            open_end = f"{side}_exclusive"
            # Rounding may carry a value that is just inside an open end onto it.
            rounds = target.kind == "floating" and source.base != target.base
            strict = getattr(target, open_end) and (rounds or not getattr(source, open_end))
            if ours and _is_rounded_further(source, target) and not getattr(source, open_end):
                ours = _past_float(ours, -1 if side == "min" else 1)
            bound: dict[str, Any] = {open_end if strict else f"{side}_inclusive": theirs}
            if ours is None or not converter(ValueType(target.base, **bound)).accepts(ours):
                return False
    return True


def _past_float(bound: str, direction: int) -> str:
    """A number beyond all those that round to the same float as `bound`."""
    number = Decimal(bound)
    if not number.is_finite():
        return bound
    return str(number + direction * max(abs(number) / 2**22, Decimal("1E-44")))


def _ends(declared: ValueType) -> tuple[str | None, str | None]:
    return (
        declared.min_exclusive or declared.min_inclusive,
        declared.max_exclusive or declared.max_inclusive,
    )


def _or_infinity(limit: int | None) -> float:
    return inf if limit is None else limit
