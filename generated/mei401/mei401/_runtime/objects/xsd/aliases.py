# Copied by scorebind from its runtime. Do not edit.
"""The names that fields had in an earlier release, in code and in stored data."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..base import Element
from ..stored import own_lists, restore, state_of


class Alias:
    """A name that a field had in an earlier release."""

    def __init__(self, field: str) -> None:
        self._field = field

    def __set_name__(self, cls: type[Element], name: str) -> None:
        cls._aliases = cls._aliases | {name: self._field}

    def __get__(self, obj: object, owner: type) -> Any:
        return getattr(owner if obj is None else obj, self._field)

    def __set__(self, obj: object, value: object) -> None:
        setattr(obj, self._field, value)

    def __delete__(self, obj: object) -> None:
        delattr(obj, self._field)


def alias(field: str) -> Any:
    """Another name for the named field."""
    return Alias(field)


def rename_fields(obj: Element) -> None:
    """Give today's names to the fields of an object that was stored, and to their extras."""
    held, extras = obj.__dict__, obj._extras

    def new(name: str) -> str:
        return obj._aliases.get(name, name)

    def by_position(kept: Mapping[tuple[str, int], Any]) -> dict[tuple[str, int], Any]:
        return {(new(name), at): value for (name, at), value in kept.items()}

    if obj._aliases.keys().isdisjoint(held):
        return
    for name in obj._aliases.keys() & held.keys():
        held[new(name)] = held.pop(name)
    own_lists(obj)
    if extras is not None:
        extras.placed = [each._replace(field=new(each.field)) for each in extras.placed]
        extras.spellings = {new(name): text for name, text in extras.spellings.items()}
        extras.order = [*map(new, extras.order)]
        extras.plain, extras.lines = by_position(extras.plain), by_position(extras.lines)
        restore(obj, state_of(obj))  # which has the lists watched under their new names
