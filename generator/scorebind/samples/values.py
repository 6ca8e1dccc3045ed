"""Sample values for value types. Guesses are plentiful, and the type's converter judges each."""

import datetime
import re
import string
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Context, Decimal
from functools import lru_cache
from itertools import chain, cycle, islice, product
from typing import Any

from ..grammar.copying import replace
from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import INTEGER_BOUNDS, ValueType
from .patterns import matching_texts

NUMERIC = ("integer", "decimal", "floating")

_BOUNDS = ("min_inclusive", "min_exclusive", "max_inclusive", "max_exclusive")
_LIMITS = (*_BOUNDS, "min_length", "max_length", "total_digits", "fraction_digits")
_EXACT = Context(prec=1000)
_MAX_LENGTH = 100_000
_MAX_MATCHES = 60
_PATIENCE = 1000

_DATE = r"20[01]1-(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])"
_TIME = r"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?"
_ZONE = r"(Z|[+\-]0[0-9]:00)?"
_NCNAME = r"[\i-[:]][\c-[:]]*"
# For each built-in: typical values, and a pattern that keeps other guesses close to its syntax.
_BUILT_IN: dict[str, tuple[str, str]] = {
    "boolean": ("true false 1 0", "true|false|1|0"),
    "integer": ("1 0 2 -1 10 100 1000 -1000", r"[+\-]?[0-9]+"),
    "decimal": ("1 0 2 1.5 0.5 -1 -0.5 1000", r"[+\-]?[0-9]+(\.[0-9]+)?"),
    "floating": ("1 0 2 1.5 0.5 -1 1E3 INF -INF NaN", r"[+\-]?[0-9]+(\.[0-9]+)?([eE]-?[0-9])?"),
    "date": ("2001-02-03 2001-02-03Z 2001-02-03+01:00", _DATE + _ZONE),
    "dateTime": ("2001-02-03T04:05:06 2001-02-03T04:05:06Z", f"{_DATE}T{_TIME}{_ZONE}"),
    "time": ("04:05:06 04:05:06Z", _TIME + _ZONE),
    "duration": ("P1D PT1S -P1D P1M", r"-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+[HMS])+)?"),
    "gYear": ("2001", f"2[0-9]{{3}}{_ZONE}"),
    "gYearMonth": ("2001-02", f"2[0-9]{{3}}-0[1-9]{_ZONE}"),
    "gMonth": ("--02", f"--(0[1-9]|1[0-2]){_ZONE}"),
    "gMonthDay": ("--02-03", f"--0[1-9]-[0-2][1-8]{_ZONE}"),
    "gDay": ("---03", f"---[0-2][1-9]{_ZONE}"),
    "hexBinary": ("0A", "([0-9a-fA-F]{2})*"),
    "base64Binary": ("AAAA", "([A-Za-z0-9+/]{4})*"),
    "language": ("en de-CH", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    "anyURI": ("file.xml", ".*"),
    "NMTOKEN": ("token", r"\c+"),
    "Name": ("name", r"\i\c*"),
    **dict.fromkeys(("ID", "IDREF"), ("id1", _NCNAME)),
    **dict.fromkeys(("NCName", "QName", "ENTITY", "NOTATION"), ("name", _NCNAME)),
}
_LITERAL = r"""'([^']*)'|"([^"]*)"|(?<![\w.])([0-9]{1,20}(?:\.[0-9]+)?)"""
_TEXT = ("text", r"[\s\S]*")
_ODD_TEXTS = ("text", "two words", "1", "1.5", "-1", "a:b", "a_b", "é", "!", "%%", "")


@lru_cache(maxsize=4096)
def sample_value(*types: ValueType) -> str | None:
    """A plain value that is valid in each of the types, if one can be found."""
    found = (text for each in types for text in valid_values(each))
    return next((text for text in found if all(converter(t).accepts(text) for t in types)), None)


def valid_values(declared: ValueType) -> Iterator[str]:
    """Different valid values: the plainest first, then those at the bounds and in odd spellings."""
    return confirmed((t for t in guesses(declared) if not needs_prefix(declared, t)), declared)


def needs_prefix(declared: ValueType, text: str) -> bool:
    """Whether a value is valid only in a document that declares its prefix."""
    return declared.base in ("QName", "NOTATION") and not declared.enumeration and ":" in text


def distinct_values(declared: ValueType) -> Iterator[str]:
    """As many different valid values as can be found, for use as IDs."""
    first = sample_value(declared) or ""
    stem = first.rstrip(string.digits)
    digits = first.removeprefix(stem)

    def numbered(start: int, amount: int) -> list[str]:
        return [stem + str(n).zfill(len(digits)) for n in range(start, start + amount)]

    def further(lowest: int) -> Iterator[str]:
        """The numbers from one on, until a long run of them is refused."""
        for start in range(lowest, lowest + _MAX_LENGTH, _PATIENCE):
            if not any(map(converter(declared).accepts, batch := numbered(start, _PATIENCE))):
                return
            yield from batch

    lettered = (first[:n] + c + first[n + 1 :] for n in range(len(first)) for c in string.printable)
    tail = (
        ()
        if declared.enumeration
        else chain(lettered, further(100), further(int(digits[-20:] or 0)))
    )
    return confirmed(chain(numbered(1, 99), guesses(declared), tail), declared)


def invalid_values(declared: ValueType) -> dict[str, str]:
    """For each facet, by its field's name, a value just past it that only this facet refuses.

    The key "base" has a value that is not of the base type at all. A facet is missing if it
    refuses nothing that the others allow. The bounds of `byte` and its like count as facets.
    """
    declared = with_explicit_bounds(declared)
    accepts = converter(declared).accepts
    loosened: dict[str, Any] = {n: None for n in _LIMITS if getattr(declared, n) is not None}
    loosened |= {
        name: () for name in ("enumeration", "patterns", "assertions") if getattr(declared, name)
    }
    found = {}
    for facet, absent in loosened.items():
        without = replace(declared, **{facet: absent})
        near = chain(_near(declared, facet), guesses(without), guesses_outside(without, declared))
        found[facet] = next((t for t in confirmed(near, without) if not accepts(t)), None)
    bare = converter(ValueType(declared.base, members=declared.members))
    wrong = chain(*(invalid_values(each).values() for each in declared.members), _ODD_TEXTS)
    found["base"] = next((text for text in wrong if not bare.accepts(text)), None)
    return {facet: text for facet, text in found.items() if text is not None}


def with_explicit_bounds(declared: ValueType) -> ValueType:
    """The same type, with the bounds that a built-in integer type implies given as facets."""
    if declared.base not in INTEGER_BOUNDS:
        return declared
    least, most = INTEGER_BOUNDS[declared.base]
    low, high = declared.min_inclusive, declared.max_inclusive
    if least is not None and low is None and declared.min_exclusive is None:
        low = str(least)
    if most is not None and high is None and declared.max_exclusive is None:
        high = str(most)
    return replace(declared, base="integer", min_inclusive=low, max_inclusive=high)


def guesses(declared: ValueType) -> Iterator[str]:
    """Texts in and around a type, valid or not."""
    declared = with_explicit_bounds(declared)
    yield from declared.enumeration
    if declared.base == "boolean":
        yield from (text for pattern in declared.patterns for text in pattern.split("|"))
    elif declared.base == "union":
        yield from filter(None, map(sample_value, declared.members))
        yield from chain(*map(guesses, declared.members))
    elif declared.base == "list":
        yield from (_of_length(declared, length) for length in (1, 2, 3))
        yield from guesses(declared.members[0])
    plain = _built_in(declared)[0].split()
    edges = [t for n in _LIMITS if getattr(declared, n) is not None for t in _near(declared, n)]
    yield from plain + edges
    if declared.kind in NUMERIC:
        numbers = [*declared.enumeration, *plain, *edges]
        yield from chain(_midpoints(declared), *map(_respellings, numbers))
    if declared.patterns:
        yield from _matches(declared)
    for test, _ in declared.assertions:
        yield from guesses_from(test)
    yield from _ODD_TEXTS


def guesses_from(test: str) -> Iterator[str]:
    """The texts and numbers in an XPath test, and some that are near them."""
    for single, double, number in re.findall(_LITERAL, test):
        if number:
            yield from (format(Decimal(number) + step, "f") for step in (0, 1, -1))
            yield from ("a" * (int(Decimal(number)) % 100 + step) for step in (0, 1))
        else:
            yield single or double
            yield from islice(_near_moment(single or double), 2)


def guesses_outside(declared: ValueType, other: ValueType) -> Iterator[str]:
    """Texts that fit the patterns and syntax of one type, and miss those of another."""
    for member in declared.members:
        yield from guesses_outside(member, other)
    for member in other.members:
        yield from guesses_outside(declared, member)
    for pattern in (*other.patterns, _built_in(other)[1]):
        if pattern not in (*declared.patterns, _TEXT[1]):
            yield from _matches(declared, avoiding=pattern)
    if "floating" in (declared.kind, other.kind) and declared.kind in NUMERIC:
        yield from _hairlines(declared)
    if other.max_length is not None and other.max_length < _MAX_LENGTH:
        yield from _matches(replace(declared, min_length=other.max_length + 1))


def confirmed(texts: Iterable[str], declared: ValueType) -> Iterator[str]:
    """Those of the texts that are valid, each once."""
    accepts, seen = converter(declared).accepts, set()
    for text in texts:
        if text not in seen and accepts(text):
            yield text
        seen.add(text)


def _built_in(declared: ValueType) -> tuple[str, str]:
    return _BUILT_IN.get(declared.kind if declared.kind in NUMERIC else declared.base, _TEXT)


def _matches(declared: ValueType, avoiding: str | None = None) -> tuple[str, ...]:
    patterns = (*declared.patterns, _built_in(declared)[1])
    length = (declared.min_length or 0) * (2 if declared.base == "hexBinary" else 1)
    return _texts_matching(patterns, avoiding, length) if length <= 2 * _MAX_LENGTH else ()


@lru_cache(maxsize=256)
def _texts_matching(
    patterns: tuple[str, ...], avoiding: str | None, length: int
) -> tuple[str, ...]:
    texts = islice(matching_texts(patterns, avoiding=avoiding, min_length=length), _MAX_MATCHES)
    # Blank or padded texts come last: they make poor examples, and a DTD may not tidy them.
    return tuple(sorted(texts, key=lambda text: not text or text != text.strip()))


def _near(declared: ValueType, facet: str) -> list[str]:
    """Texts at a facet's limit and on either side of it, nearest first."""
    limit = getattr(declared, facet)
    if facet in _BOUNDS:
        numeric = declared.kind in NUMERIC
        return [limit, *(_near_number(limit, declared) if numeric else _near_moment(limit))]
    if facet.endswith("_length"):
        return [_of_length(declared, n) for n in (limit, limit - 1, limit + 1) if n >= 0]
    if facet.endswith("_digits"):
        ones = ["1" * min(length, _MAX_LENGTH) for length in (limit, limit + 1)]
        low = (declared.min_inclusive or declared.min_exclusive or "0").partition(".")[0]
        return [*ones, *(f"{whole}.{each}" for each in ones for whole in (low, "0", "1"))]
    return []


def _near_number(bound: str, declared: ValueType) -> list[str]:
    number = Decimal(bound)
    exponent = number.as_tuple().exponent
    if not isinstance(exponent, int):  # infinite
        return []
    places = [0] if declared.kind == "integer" else [exponent - 1, exponent, 0]
    if declared.fraction_digits is not None:
        places.insert(0, -min(declared.fraction_digits, _MAX_LENGTH))
    steps = [Decimal(sign).scaleb(place) for place in places for sign in (-1, 1)]
    return [format(_EXACT.add(number, step), "f") for step in steps]


def _hairlines(declared: ValueType) -> Iterator[str]:
    """Numbers that a float, or a double, cannot tell from a bound or a listed value."""
    texts = [*declared.enumeration, *(getattr(declared, bound) for bound in _BOUNDS)]
    for number in filter(Decimal.is_finite, map(Decimal, filter(None, texts))):
        for place, sign in product((-10, -20), (-1, 1)):
            step = Decimal(sign).scaleb(number.adjusted() + place if number else 5 * place)
            yield format(_EXACT.add(number, step), "f")


def _near_moment(bound: str) -> Iterator[str]:
    """A date, time or duration with one of its fields moved by one."""
    shifted = []
    with suppress(ValueError, OverflowError):
        day = datetime.date.fromisoformat(bound[:10])
        shifted = [f"{day + datetime.timedelta(step)}{bound[10:]}" for step in (-1, 1)]
    yield from shifted
    for field in reversed(list(re.finditer("[0-9]+", bound))):
        for step in (-1, 1):
            moved = str(int(field[0]) + step).zfill(len(field[0]))
            yield bound[: field.start()] + moved + bound[field.end() :]


def _midpoints(declared: ValueType) -> Iterator[str]:
    low = declared.min_inclusive or declared.min_exclusive
    high = declared.max_inclusive or declared.max_exclusive
    if low and high and Decimal(low).is_finite() and Decimal(high).is_finite():
        yield format(_EXACT.divide(_EXACT.add(Decimal(low), Decimal(high)), 2), "f")


def _respellings(number: str) -> list[str]:
    point = number if "." in number else f"{number}."
    padded = [number.zfill(len(number) + extra) for extra in range(1, 5)]
    return [*padded, f"+{number}", *(point + "0" * n for n in (1, 2, 3)), f"{number}E0"]


def _of_length(declared: ValueType, length: int) -> str:
    length = min(length, _MAX_LENGTH)
    match declared.base:
        case "list":
            return " ".join([sample_value(declared.members[0]) or ""] * length)
        case "hexBinary":
            return "0A" * length
        case "base64Binary":
            return "AAAA" * (length // 3) + ("", "AA==", "AAA=")[length % 3]
        case "language":
            return "".join(islice(cycle("aa-"), max(length - 1, 0))) + "a"
    if declared.patterns:
        return next(iter(_matches(replace(declared, min_length=length))), "")
    return "a" * length
