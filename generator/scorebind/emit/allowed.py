"""The values that a field takes, as Python spells them: `1` and `True`, not `'1'` and `'yes'`."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from ..binding.model import Class, Field
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.slots import type_of
from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.constraints.zoned import ZonedDate

_UNLIMITED = ("string", "token", "normalizedString", "decimal", "integer", "date")


@dataclass(frozen=True)
class Allowed:
    """`listed` are single values, each as its Python source and its text in XML.

    `others` describes in words each further kind of value.
    """

    listed: tuple[tuple[str, str], ...] = ()
    others: tuple[str, ...] = ()

    def __str__(self) -> str:
        values = ", ".join(source for source, _ in self.listed)
        first = f"one of {values}" if len(self.listed) > 1 else values
        return ", or ".join(filter(None, (first, *self.others)))


def declaration(field: Field, cls: Class, grammar: Grammar) -> Attribute | Element:
    """The attribute or element whose text a field holds."""
    if field.role == "plain":
        return grammar.elements[cls.element.children[field.xml_name]]
    return field.attribute or cls.element


def is_obvious(declared: ValueType) -> bool:
    """Whether the Python type says all that there is to say."""
    unlimited = declared.base in _UNLIMITED and declared == ValueType(declared.base)
    return unlimited or (declared.kind == "boolean" and len(allowed_values(declared).listed) == 2)


@lru_cache(maxsize=4096)
def allowed_values(declared: ValueType) -> Allowed:
    """What a field of this type takes. A value that another facet rules out is not listed."""
    texts = [
        each for text in _candidates(declared) if (each := respelt(declared, text)) is not None
    ]
    listed = {text_source(declared, text): text for text in texts}
    return Allowed(tuple(listed.items()), tuple(dict.fromkeys(_others(declared))))


def respelt(declared: ValueType, text: str) -> str | None:
    """What is written for the value that `text_source` gives, if that is valid."""
    reader = converter(declared)
    written = reader.spell(_without_zones(reader.read(text)[0]))
    return written if written is not None and reader.accepts(written) else None


def text_source(declared: ValueType, text: str, quote: Callable[[str], str] = repr) -> str:
    """Python source for the value that a text spells."""
    return _source(converter(declared).read(text)[0], quote)


def default_source(slot: Attribute | Element) -> str:
    """Python source for what an absent attribute or an empty element means, or "" for nothing."""
    if slot.default is None or (isinstance(slot, Attribute) and slot.required):
        return ""
    return text_source(type_of(slot), slot.default)


def _without_zones(value: object) -> object:
    """Python has no source for a date with a zone."""
    if isinstance(value, list):
        return [*map(_without_zones, value)]
    return datetime.date.fromordinal(value.toordinal()) if isinstance(value, ZonedDate) else value


def _source(value: object, quote: Callable[[str], str]) -> str:
    match value:
        case str():
            return quote(value)
        case list():
            return f"[{', '.join(_source(item, quote) for item in value)}]"
        case Decimal():
            # A field takes an int or a float in place of a Decimal with the same digits.
            digits = str(value)
            is_int = digits.removeprefix("-").isdigit() and digits != "-0"
            is_float = value.is_finite() and repr(float(value)) == digits
            return digits if is_int or is_float else f"Decimal({quote(digits)})"
        case datetime.date():
            return f"datetime.date({value.year}, {value.month}, {value.day})"
    return repr(value)


def _candidates(declared: ValueType) -> list[str]:
    if declared.enumeration:
        return list(declared.enumeration)
    if declared.base == "union":
        return [text for member in declared.members for text in _candidates(member)]
    return ["true", "false"] if declared.base == "boolean" else []


def _others(declared: ValueType) -> list[str]:
    if declared.enumeration or declared.base == "boolean":
        return []
    if declared.kind == "text":
        return [str(declared)]
    bare = replace(declared, patterns=())
    if declared.kind == "union":
        kinds = [words for member in declared.members for words in _others(member)]
    elif declared.kind == "list":
        item = declared.members[0]
        kinds = [str(bare).replace(str(item), str(allowed_values(item)), 1)]
    else:
        kinds = [str(bare).replace("a date (YYYY-MM-DD)", "a date", 1)]
    written = f" whose text matches {' and '.join(declared.patterns)}" if declared.patterns else ""
    return [words + written for words in kinds]
