# Copied by scorebind from its runtime. Do not edit.
"""What reading looks up for each class, and the values that were read before."""

from __future__ import annotations

from functools import cache
from typing import Any, TypeAlias

from ..fast_paths import MAY_END, STAY, Row
from ..limits import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..objects.base import CLASSES, Element, ValueField
from ..objects.layout import layout_of, storage_of

# Valid values by their usual spelling. lxml gives None for an element's empty text.
KnownValues: TypeAlias = dict[str | None, Any]

_KNOWN: dict[object, KnownValues] = {}


def known_values(field: ValueField, *, lists: bool = False) -> KnownValues:
    """Those of a field. Fields of one type share them. `lists` is as in `usual_value`."""
    apart = lists and "list[" in field.converter.python_type
    return _KNOWN.setdefault((field.type, field.implied, field.fixed, field.role, apart), {})


def usual_value(field: ValueField, text: str, known: KnownValues, lists: bool = False) -> Any:
    """The value if it is valid, in its usual spelling and one that objects can share, else None.

    Unless it is an ID or a reference, which must be tracked each time, it is added to `known`.
    With `lists`, a list counts too, and is given as a tuple.
    """
    if field.fixed or (field.implied is not None and not text):
        value, valid = field.read(text)
        value = value if valid and field.converter.spell(value) == text else None
    else:
        value = field.converter.read_usual(text)
    if type(value) is list:
        value = tuple(value) if lists else None
    if value is None:
        return None
    if len(text) <= MAX_CACHED_LENGTH and not field.identity:
        if len(known) >= MAX_CACHED_VALUES:
            known.clear()
        known[text if text or field.xml_name else None] = value
    return value


class ReadTable:
    """One class. `start` is its first row if it holds children and nothing else.

    Everything is entered when it is first needed. `fast_paths` says what a row holds.
    """

    def __init__(self, cls: type[Element]) -> None:
        self.cls = cls
        self.layout = layout = layout_of(cls)
        self.attributes: dict[str, tuple[str, KnownValues]] = (
            {}
        )  # by name: its field's name, its values
        self.required = [field.name for field in layout.required]
        self.values = known_values(cls._text) if cls._text else None
        self.empty = layout.empty
        self.steps: dict[bytes, Any] = {}  # the text reader's, by piece
        self.forms: dict[Any, Any] = {}  # what its pieces have in common
        self.start: Any = None
        if not (layout.empty or cls._text or cls._mixed or layout.is_special):
            self.start = layout.transitions.start
        self.is_mixed = layout.is_plainly_mixed

    def attribute(self, name: str) -> tuple[ValueField | None, KnownValues]:
        """The field for an attribute, if there is one, and its known values."""
        if (field := self.layout.attributes.get(name)) is None:
            return None, {}
        if name not in self.attributes:
            self.attributes[name] = field.name, known_values(field)
        return field, self.attributes[name][1]

    def child(self, tag: Any) -> tuple[int, str, ReadTable] | None:
        """How a child is stored, in which field, and its table; None if it needs the fallback."""
        field, cls = self.layout.children.get(tag, (None, self.cls))
        if field is None or layout_of(cls).is_special:
            return None
        return storage_of(field), field.name, table_of(cls._name)

    def is_unknown(self, tag: str) -> bool:
        """Whether a child has no place anywhere in the element."""
        return tag not in self.layout.children and not self.layout.wildcards

    def after(self, row: Row, key: Any) -> Row | None:
        """The row after a child of the class `key`, or the same row for STAY. It is entered."""
        if key == MAY_END:
            return None
        after = row if key == STAY else self.layout.transitions.after(row, key._tag)
        if after is not None:
            row[key] = after
        return after

    def learn(self, row: Row, tag: Any) -> tuple[Row, int, str, ReadTable] | None:
        """Enter the step for a child in its row, if the child is regular there."""
        if (child := self.child(tag)) is None or (after := self.after(row, child[2].cls)) is None:
            return None
        step = row[tag] = after, *child
        return step


@cache  # one entry per generated class
def table_of(name: str) -> ReadTable:
    """The table of the named class."""
    return ReadTable(CLASSES[name])
