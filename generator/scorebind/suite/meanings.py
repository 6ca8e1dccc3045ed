"""What a text means in a type, worked out without the runtime's converters.

The generated tests check those converters, so a fault in one must not reach what they expect.
libxml2 judges numbers, dates and booleans. Only names and patterns are left to the runtime.
"""

import datetime
import re
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from lxml import etree

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType

_XSD = "{http://www.w3.org/2001/XMLSchema}"
_SPACES = str.maketrans("\t\r\n", "   ")


def meaning(declared: ValueType, text: str) -> object:
    """The value that a field must hold for a valid text."""
    tidy = _tidied(declared, text)
    match declared.kind:
        case "boolean":
            return tidy in ("yes", "true", "1")
        case "integer":
            return int(tidy)
        case "decimal" | "floating":
            return Decimal(tidy)
        case "date":
            with suppress(ValueError):  # a year beyond Python's stays text
                return datetime.datetime.strptime(tidy[:10], "%Y-%m-%d").date()
            return text
        case "list":
            return [meaning(declared.members[0], word) for word in tidy.split(" ") if word]
        case "union":
            values = (meaning(each, tidy) for each in declared.members if is_valid(each, tidy))
            return next(values, text)
    return tidy


@lru_cache(maxsize=16384)
def is_valid(declared: ValueType, text: str) -> bool:
    """Whether the type allows the text."""
    if declared.kind == "text" or _is_beyond_libxml2(declared, text):
        return converter(declared).accepts(text)
    tidy = _tidied(declared, text)
    if declared.patterns and not is_valid(ValueType(patterns=declared.patterns), tidy):
        return False
    if declared.kind == "union":
        fits = any(is_valid(member, tidy) for member in declared.members)
    elif declared.kind == "list":
        words = [word for word in tidy.split(" ") if word]
        most = len(words) if declared.max_length is None else declared.max_length
        fits = (declared.min_length or 0) <= len(words) <= most
        fits = fits and all(is_valid(declared.members[0], word) for word in words)
    elif tidy == "NaN" and _bounds(declared):  # libxml2 takes it for the greatest number
        return False
    else:
        probe = etree.Element("v")
        probe.text = tidy
        return _schema(declared).validate(probe)
    listed = [_compared(declared, each) for each in declared.enumeration]
    return fits and (not listed or _compared(declared, text) in listed)


def _is_beyond_libxml2(declared: ValueType, text: str) -> bool:
    """It has neither the assertions of XSD 1.1, nor its year 0 and `+INF`."""
    texts = (text, *declared.enumeration, *_bounds(declared).values()) if declared.edition else ()
    return bool(declared.assertions) or any(re.match(r"\s*(-?0000-|\+INF)", x) for x in texts)


def _compared(declared: ValueType, text: str) -> object:
    """The value with its kind. In XSD, true, the decimal 1 and the float 1 all differ."""
    if declared.kind == "union":
        return next((_compared(m, text) for m in declared.members if is_valid(m, text)), None)
    if declared.kind == "list":
        return [_compared(declared.members[0], word) for word in text.split()]
    value = meaning(declared, text) if is_valid(declared, text) else None
    return declared.kind.replace("integer", "decimal"), "NaN" if text == "NaN" else value


def _bounds(declared: ValueType) -> dict[str, str]:
    named = {
        "minInclusive": declared.min_inclusive,
        "minExclusive": declared.min_exclusive,
        "maxInclusive": declared.max_inclusive,
        "maxExclusive": declared.max_exclusive,
    }
    return {name: bound for name, bound in named.items() if bound is not None}


def _tidied(declared: ValueType, text: str) -> str:
    if declared.spacing == "preserve":
        return text
    spaced = text.translate(_SPACES)
    return spaced if declared.spacing == "replace" else " ".join(filter(None, spaced.split(" ")))


@lru_cache(maxsize=1024)
def _schema(declared: ValueType) -> etree.XMLSchema:
    """A schema whose one element, `v`, has the type without its patterns."""
    root = etree.Element(f"{_XSD}schema", nsmap={"xs": _XSD[1:-1]})
    simple = etree.SubElement(
        etree.SubElement(root, f"{_XSD}element", name="v"), f"{_XSD}simpleType"
    )
    narrowed = etree.SubElement(simple, f"{_XSD}restriction", base=f"xs:{declared.base}")
    for name, value in (
        *_bounds(declared).items(),
        ("totalDigits", declared.total_digits),
        ("fractionDigits", declared.fraction_digits),
        *(("enumeration", each) for each in declared.enumeration),
    ):
        if value is not None:
            etree.SubElement(narrowed, _XSD + name, value=str(value))
    return etree.XMLSchema(root)
