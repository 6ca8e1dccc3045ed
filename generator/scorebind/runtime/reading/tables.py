"""What reading looks up for each class, and the values that were read before."""

from __future__ import annotations

from functools import cache, cached_property
from typing import Any, TypeAlias

from ..constraints.transitions import Row, Transitions
from ..limits import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..objects.element import Element
from ..objects.fields import ValueField
from ..objects.layout import layout_of, storage_of
from ..objects.schema import CLASSES

# Valid values by their usual spelling. lxml gives None for an element's empty text.
Known: TypeAlias = dict[str | None, Any]

_KNOWN: dict[object, Known] = {}


def known_values(field: ValueField) -> Known:
    """Those of a field. Fields of one type share them."""
    return _KNOWN.setdefault((field.type, field.implied, field.fixed, field.role), {})


def read_value(field: ValueField, text: str, known: Known) -> tuple[Any, bool, bool]:
    """The value, whether it is valid, and whether the text is its usual spelling.

    If both hold and objects can share the value, it is added to `known`.
    """
    value, valid = field.read(text)
    usual = field.converter.spell(value) == text
    shared = len(text) <= MAX_CACHED_LENGTH and not field.identity and not isinstance(value, list)
    if valid and usual and shared:
        if len(known) >= MAX_CACHED_VALUES:
            known.clear()
        known[text if text or field.xml_name else None] = value
    return value, valid, usual


class ReadTable:
    """One class. `start` is its first row if it holds children and nothing else."""

    def __init__(self, cls: type[Element]) -> None:
        self.cls = cls
        self.layout = layout = layout_of(cls)
        self.attributes = {tag: (f.name, known_values(f)) for tag, f in layout.attributes.items()}
        self.required = [field.name for field in layout.required]
        self.values = known_values(cls._text) if cls._text else None
        self.empty = layout.empty
        irregular = layout.empty or cls._text or cls._mixed or layout.is_special
        self.start = None if irregular else self.transitions.start

    @cached_property
    def transitions(self) -> Transitions:
        return Transitions(self.layout.automaton)

    def learn(self, row: Row, tag: Any) -> tuple[Row, int, str, ReadTable] | None:
        """Enter the step for a child in its row, if the child is regular there."""
        if tag not in self.layout.children:
            return None
        field, cls = self.layout.children[tag]
        if layout_of(cls).is_special or (after := self.transitions.after(row, cls._tag)) is None:
            return None
        step = row[tag] = after, storage_of(field), field.name, table_of(cls._name)
        return step


@cache  # one entry per generated class
def table_of(name: str) -> ReadTable:
    """The table of the named class."""
    return ReadTable(CLASSES[name])
