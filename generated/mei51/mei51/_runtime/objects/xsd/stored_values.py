# Copied by scorebind from its runtime. Do not edit.
"""The values that stored data holds in a plainer form: typed texts, and the zones of dates.

A typed text is stored as a `str`. The data of `to_dict`, and the pickles of earlier releases,
have a date without its zone, which is in the date's spelling among the extras.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

from ...constraints.converters.typed import TYPED_TEXTS
from ...constraints.valuetypes import ValueType
from ...constraints.zoned import has_zone
from ..base import CLASSES, Element, Field, ValueField
from ..stored import copy_into, plain_child, stored_extras


def revive_values(obj: Element) -> None:
    """Give an object that was stored the values that reading would have given it."""
    if not _typed_fields(obj._name):  # as for most classes
        return
    for field, text, index, value in _typed_values(obj):
        value = text.coerce(value)
        extras = obj._extras
        if extras is not None and field is not text:
            child = extras.settled(obj).plain.get((field.name, index))
            extras = child._extras if child else None
        if extras is not None and text.name in extras.spellings:
            as_read = text.read(extras.spellings[text.name])[0]
            if as_read == value and has_zone(as_read) and not has_zone(value):
                value = as_read
        if field.many:
            # The list's own method would tell its tracker of an edit, and this is none.
            list.__setitem__(obj.__dict__[field.name], index, value)
        else:
            obj.__dict__[field.name] = value


def with_zones_spelt(obj: Element) -> Element:
    """The object or, if it has dates with zones, a copy that has their spellings."""
    if not _typed_fields(obj._name):
        return obj
    twin = obj
    for field, text, index, value in _typed_values(obj):
        if has_zone(value):
            if twin is obj:
                twin = object.__new__(type(obj))
                copy_into(twin, obj)
            holder = twin if field is text else plain_child(twin, field.name, index)
            spellings = stored_extras(holder).spellings
            if (spelling := text.spell(value, spellings.get(text.name))) is not None:
                spellings[text.name] = spelling
    return twin


def _typed_values(obj: Element) -> Iterator[tuple[Field, ValueField, int, Any]]:
    """For each typed text or date: its field, the field that spells it, its index, and itself."""
    for field, text in _typed_fields(obj._name):
        held = obj.__dict__.get(field.name)
        if held is not None and (isinstance(held, list) or not field.many):
            for index, value in enumerate(held if field.many else [held]):
                yield field, text, index, value


@cache  # one entry per generated class
def _typed_fields(name: str) -> list[tuple[Field, ValueField]]:
    """The fields of a class that may hold such values, each with the field that spells them."""
    fields = CLASSES[name]._arguments.values()
    pairs = [(field, field.cls._text if field.role == "plain" else field) for field in fields]
    return [(f, text) for f, text in pairs if isinstance(text, ValueField) and _is_typed(text.type)]


def _is_typed(declared: ValueType) -> bool:
    return declared.base in (*TYPED_TEXTS, "date") or any(map(_is_typed, declared.members))
