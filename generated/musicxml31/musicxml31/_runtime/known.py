# Copied by scorebind from its runtime. Do not edit.
"""Values that were read before, so that each spelling is converted and checked once."""

from __future__ import annotations

from typing import Any, TypeAlias

from .fields import ValueField

MAX_CACHED_VALUES = 8192
MAX_CACHED_LENGTH = 64

# Valid values by their usual spelling. lxml gives None for an element's empty text.
Known: TypeAlias = dict[str | None, Any]

_KNOWN: dict[object, Known] = {}


def known_values(field: ValueField) -> Known:
    """Those of a field. Fields of one type share them."""
    return _KNOWN.setdefault((field.type, field.implied, field.fixed, field.role), {})


def remember(known: Known, field: ValueField, text: str, value: object) -> None:
    """Keep a valid value in its usual spelling, if objects can share it."""
    if len(text) <= MAX_CACHED_LENGTH and not field.identity and not isinstance(value, list):
        if len(known) >= MAX_CACHED_VALUES:
            known.clear()
        known[text if text or field.xml_name else None] = value
