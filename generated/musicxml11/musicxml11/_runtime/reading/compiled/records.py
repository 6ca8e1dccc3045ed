# Copied by scorebind from its runtime. Do not edit.
"""What the compiled core looks up: a record for each class, with entries by the names in the text.

The core knows these tuples by their places, so a change to one needs a new `speedups.PROTOCOL`.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from ...constraints.derivation import XSI_NIL, XSI_TYPE
from ...fast_paths import ALL, FOR_EXTRAS, FOR_NAMESPACE, MANY, NO_FORM, ONE, Row
from ...nodes import XML_NAMESPACE
from ...objects.base import Element, ValueField
from ...objects.layout import storage_of
from ...objects.schema import schema
from ...objects.xsd.undeclared import UNDECLARED_ROOT
from ...xmlio.trees import swapped_tag
from ..tables import KnownValues, ReadTable, known_values, table_of
from ..text.fragments import defaults_by_name

K = TypeVar("K")
V = TypeVar("V")

# What a class holds. The core cannot read one with OTHER.
NOTHING, TEXT, CHILDREN, BOTH, OTHER = range(5)

_MAX_SPARE_ENTRIES = 1024


class Slot(NamedTuple):
    """An attribute, or the text of an element."""

    use: int  # see `fast_paths`
    key: str  # the attribute's expanded name, or "" for the text
    name: str = ""  # the field's
    known: KnownValues | None = None  # it has lists as tuples
    field: ValueField | None = None
    form: int = NO_FORM
    is_required: bool = False


class Record(NamedTuple):
    """One class. An entry that is None in `slots` or `children` has the element handed back."""

    cls: type[Element]
    holds: int
    doubts: int  # what is in doubt about each of its objects
    start: Row | None
    required: int  # how many attributes it must have
    slots: dict[str, Slot | None]
    children: dict[str, Child | None]
    text: Slot | None
    table: ReadTable


class Child(NamedTuple):
    """A kind of child. `rank` is its field's place in the order of writing."""

    action: int
    field: str
    rank: int
    record: Record
    has_defaults: bool = False  # whether the DTD declares namespaces for it
    needs_object: bool = True  # False if a plain value that is beyond doubt can stand for it


class Records:
    """Those for the documents whose roots bind the same prefixes.

    The namespaces in `alias` change places in the names of elements. `declared` remembers what
    start tags declare, and `defaulted` has the names for which the DTD declares namespaces.
    """

    def __init__(self, bound: dict[str, str], alias: tuple[str, str], defaults: bytes) -> None:
        self._bound, self._alias = {"xml": XML_NAMESPACE, **bound}, alias
        self._records: dict[str, Record] = {}
        self._spare_entries = 0
        self.defaulted = {name.decode() for name in defaults_by_name(defaults)}
        # Whether whatever the DTD declares is in force already.
        self.has_all = all(bound.get(p) == uri for p, uri in schema().namespaces.items() if p)
        self.declared: dict[Any, dict[str, str] | None] = {}

    def record(self, cls: type[Element]) -> Record:
        """That of a class."""
        return self._records.get(cls._name) or self._records.setdefault(cls._name, _record(cls))

    def tag(self, name: str) -> str:
        """The expanded name of an element, or "" if its prefix is not bound."""
        tag = self._expanded(name, self._bound.get("", ""))
        return swapped_tag(tag, *self._alias) if tag and self._alias[0] != self._alias[1] else tag

    def child(self, parent: Record, tag: str) -> Child | None:
        """The child with this expanded name, if it has a field."""
        layout = parent.table.layout
        if tag not in layout.children:
            return None
        field, cls = layout.children[tag]
        action, record = storage_of(field), self.record(cls)
        # A class with rules of its own keeps the line of each plain child, for their problems.
        needs_object = action in (ONE, MANY) or bool(
            parent.doubts or record.doubts or record.required
        )
        return Child(action, field.name, layout.rank[field.name], record, False, needs_object)

    def slot(self, record: Record, name: str) -> Slot | None:
        """The slot for an attribute as the text spells it."""
        if name == "xmlns" or name.startswith("xmlns:"):
            return Slot(FOR_NAMESPACE, name)
        key = self._expanded(name, "")
        uri = self._bound.get(name.partition(":")[0]) if ":" in name else None
        # With two prefixes for one namespace, two names in a tag could be the same attribute.
        if not key or key in (XSI_TYPE, XSI_NIL) or self._prefixes_of(uri) > 1:
            return None
        if (field := record.table.layout.attributes.get(key)) is None:
            from ..text.tokens import is_plain_name  # slow to import, and seldom needed

            return Slot(FOR_EXTRAS, key) if is_plain_name(name.split(":", 1)[-1]) else None
        return _slot(key, field)

    def keep_spare(self, entries: dict[K, V], key: K, entry: V) -> V:
        """Remember an entry of a kind that documents can make without end, while there is room."""
        if self._spare_entries < _MAX_SPARE_ENTRIES:
            self._spare_entries += 1
            entries[key] = entry
        return entry

    def _expanded(self, name: str, default: str) -> str:
        prefix, colon, local = name.rpartition(":")
        if "{" in name or "}" in name or (colon and not (prefix and prefix in self._bound)):
            return ""
        uri = self._bound[prefix] if colon else default
        return f"{{{uri}}}{local}" if uri else local

    def _prefixes_of(self, uri: str | None) -> int:
        return sum(bool(prefix) and bound == uri for prefix, bound in self._bound.items())


@lru_cache(maxsize=16)
def records_for(
    bound: tuple[tuple[str, str], ...], alias: tuple[str, str], defaults: bytes
) -> Records:
    """The records for a root's prefixes. A DTD's `defaults` add to what tags declare."""
    return Records(dict(bound), alias, defaults)


def _record(cls: type[Element]) -> Record:
    table = table_of(cls._name)
    layout, holds = table.layout, _holds(table)
    text = _slot("", cls._text) if cls._text else None
    start = layout.transitions.start if holds in (CHILDREN, BOTH) else None
    doubts = ALL if layout.is_special else 0
    return Record(table.cls, holds, doubts, start, len(table.required), {}, {}, text, table)


def _slot(key: str, field: ValueField) -> Slot:
    known = known_values(field, lists=True)
    return Slot(field.use, key, field.name, known, field, field.form, bool(key) and field.required)


def _holds(table: ReadTable) -> int:
    cls, layout = table.cls, table.layout
    # The tree reader works out these classes' types, prefixes or names.
    if cls._declared.alternatives or cls._declared.inheritable or layout.qname_fields:
        return OTHER
    if cls._xsi_type or cls._name.startswith(UNDECLARED_ROOT):
        return OTHER
    if cls._text:
        return TEXT
    if cls._mixed:
        return BOTH if table.is_mixed else OTHER
    return NOTHING if layout.empty else CHILDREN
