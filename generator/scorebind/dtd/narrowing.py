"""An XSD's value type, cut down to what a DTD's attribute type allows as well."""

import re
from dataclasses import replace

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType

_TOKEN = ValueType("NMTOKEN")
_ALWAYS_TOKENS = ("NMTOKEN", "Name", "NCName", "ID", "IDREF", "ENTITY", "language", "boolean")
_PLAIN_INTEGER = "0|-?[1-9][0-9]*"


def narrowed(declared: ValueType, offered: ValueType) -> ValueType:
    """The values that both types allow. Where there are none, the DTD's `declared` type holds."""
    if declared.enumeration:
        return _listed(declared, offered) or declared
    if declared.base == "NMTOKEN":
        return _tokens(offered) or declared
    if declared.base == "list" == offered.base:
        item = narrowed(declared.members[0], offered.members[0])
        return replace(offered, members=(item,), min_length=max(offered.min_length or 0, 1))
    return offered if declared.base in ("string", offered.base) else declared


def _listed(declared: ValueType, offered: ValueType) -> ValueType | None:
    values = tuple(filter(converter(offered).accepts, declared.enumeration))
    if not values:
        return None
    # To a DTD, 01 is not 1, and 1 is not true.
    spellings = "|".join(value.replace(".", r"\.") for value in values)
    if offered.base == "boolean":
        return replace(offered, patterns=(spellings,))
    if offered.kind in ("integer", "decimal", "floating"):
        plain = all(re.fullmatch(_PLAIN_INTEGER, value) for value in values)
        pattern = _PLAIN_INTEGER if plain else spellings
        return ValueType(offered.base, values, (pattern,), name=offered.name)
    if set(values) == set(offered.enumeration):
        return offered
    return replace(declared, enumeration=values)


def _tokens(offered: ValueType) -> ValueType | None:
    if offered.enumeration and offered.kind in ("text", "boolean"):
        values = tuple(filter(converter(_TOKEN).accepts, offered.enumeration))
        return replace(offered, enumeration=values) if values else None
    if offered.base == "union":
        members = tuple(filter(None, map(_tokens, offered.members)))
        if len(members) == 1 and not offered.enumeration and not offered.patterns:
            return members[0]
        return replace(offered, members=members) if members else None
    if offered.base in _ALWAYS_TOKENS:
        return offered
    if offered.base in ("string", "normalizedString", "token"):
        return replace(offered, base="NMTOKEN", whitespace=None)
    return replace(offered, patterns=(*offered.patterns, r"\c+"))
