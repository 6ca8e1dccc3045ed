"""Widens a value type until it takes some texts."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ..runtime.constraints.converters import converter
from ..runtime.constraints.lexical import tidied
from ..runtime.constraints.valuetypes import INTEGER_BOUNDS, ValueType
from .values import SPACE, TEXT, Values, is_free_text, is_word, or_blank

_MOST_NEW_WORDS = 24
_FACETS: dict[str, Any] = {
    "patterns": (),
    **dict.fromkeys(("min_length", "max_length", "total_digits", "fraction_digits")),
}


def wider_type(declared: ValueType, name: str, texts: list[str]) -> ValueType:
    """The type of an element or attribute, with as little more as it needs to take the texts."""
    refused = [text for text in texts if not converter(declared).accepts(text)]
    filled = [text for text in refused if text.strip(SPACE)]
    if filled:
        wider = (replace(each, name="") for each in _wider_types(declared, name, filled))
        declared = next((each for each in wider if _takes(each, filled)), TEXT)
    return declared if _takes(declared, refused) else or_blank(declared)


def _wider_types(declared: ValueType, name: str, texts: list[str]) -> Iterator[ValueType]:
    """Types that take all that the declared one does, the narrowest first."""
    inferred = Values.of(texts).type(name, 1)
    words = tuple(sorted({tidied(text, "collapse") for text in texts}))
    may_list = len(words) <= _MOST_NEW_WORDS and all(map(is_word, words)) and not is_free_text(name)
    if declared.base == "list":
        items = sorted({item for text in texts for item in text.split()})
        member = wider_type(declared.members[0], name, items)
        yield replace(declared, members=(member,))
        yield ValueType("list", members=(member,))
    elif declared.enumeration:
        if may_list:
            longer = replace(
                declared, enumeration=tuple(dict.fromkeys(declared.enumeration + words))
            )
            yield longer
            yield replace(longer, base="token", whitespace=None)
        yield replace(declared, enumeration=())
    elif declared.kind in ("integer", "decimal", "floating"):
        if inferred.kind in ("integer", "decimal", "floating"):
            yield from _fewer_facets(_stretched(declared, inferred, words), texts)
    elif declared.patterns and may_list:
        yield ValueType("union", members=(declared, ValueType("token", enumeration=words)))
    else:
        yield from _fewer_facets(declared, texts)
    if inferred != TEXT or may_list:
        extra = ValueType("token", enumeration=words) if inferred == TEXT else inferred
        is_plain_union = declared == ValueType("union", members=declared.members)
        yield ValueType(
            "union", members=(*(declared.members if is_plain_union else [declared]), extra)
        )


def _fewer_facets(declared: ValueType, texts: list[str]) -> Iterator[ValueType]:
    """The type without the facets that refuse a text."""
    bare = replace(declared, **_FACETS)
    for facet in _FACETS:
        stricter = replace(bare, **{facet: getattr(declared, facet)})
        bare = stricter if _takes(stricter, texts) else bare
    yield bare


def _stretched(declared: ValueType, inferred: ValueType, texts: tuple[str, ...]) -> ValueType:
    """A type of numbers whose range reaches to these."""
    numbers = [*map(Decimal, texts)]
    if not all(each.is_finite() for each in numbers):
        return ValueType("double")
    least, most = min(numbers), max(numbers)
    low, high = INTEGER_BOUNDS.get(declared.base, (None, None))
    if not _takes(ValueType(declared.base), list(texts)):
        base = (
            "decimal" if (declared.kind, inferred.base) == ("decimal", "integer") else inferred.base
        )
        if low is not None and not (declared.min_inclusive or declared.min_exclusive):
            declared = replace(declared, min_inclusive=str(low))
        if high is not None and not (declared.max_inclusive or declared.max_exclusive):
            declared = replace(declared, max_inclusive=str(high))
        declared = replace(declared, base=base)
    if (bound := declared.min_inclusive or declared.min_exclusive) and least <= Decimal(bound):
        declared = replace(declared, min_inclusive=f"{least:f}", min_exclusive=None)
    if (bound := declared.max_inclusive or declared.max_exclusive) and most >= Decimal(bound):
        declared = replace(declared, max_inclusive=f"{most:f}", max_exclusive=None)
    return declared


def _takes(declared: ValueType, texts: list[str]) -> bool:
    try:
        return all(map(converter(declared).accepts, texts))
    except ValueError:  # a facet does not fit the base
        return False
