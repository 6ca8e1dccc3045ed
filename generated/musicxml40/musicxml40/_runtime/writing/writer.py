# Copied by scorebind from its runtime. Do not edit.
"""Writes regular objects as text. Whatever is irregular goes to `FallbackWriter`."""

from __future__ import annotations

from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..checking.worklist import Worklist
from ..constraints.lexical import NOT_XML
from ..constraints.particles import EMPTY
from ..fast_paths import (
    ALL,
    ATTRIBUTES,
    BELOW,
    FLAG,
    MANY,
    MAY_END,
    NODES,
    ONE,
    PLAIN,
    PLAINS,
)
from ..objects.base import Element
from ..objects.children import in_field
from ..objects.fields import SCALARS
from ..objects.schema import schema
from ..speedups import memory
from .extras import Fitted, Kept, Spelt, fitted
from .tables import Markup, ValueWriter, WriteTable, has_tables, table_at

if TYPE_CHECKING:
    from .fallback import FallbackWriter

# The core and the fallback writer call each other, and each turn takes room on the C stack.
_MAX_NESTED_CORE_CALLS = 8


class _Irregular(Exception):
    """A value of the wrong Python type, met half way through an object."""


class Writer:
    """Gathers the text of one document in `parts`. Each line starts with `newline`.

    `hopeful` is as in `Worklist`. The compiled core has its own `write_regular`, which calls the
    other public methods just as the one here does.
    """

    def __init__(self, root: Element, newline: str, *, hopeful: bool) -> None:
        self.parts: list[Any] = []  # each is a `str`, or from the core UTF-8
        self.worklist = Worklist(hopeful=hopeful)
        self._root, self._careful = root, False
        self._core, self._core_calls = memory(), 0
        self.doubt = self.worklist.add
        # Only the fallback writer declares namespaces, which any XSD's root may need.
        if schema().prefixes_are_attributes and not any(schema().element_prefixes.values()):
            self.element(root, newline, frozenset())
        else:
            self._fallback.element(root, newline)
        # The fallback writer refers to this one, and that circle would keep the parts in memory.
        vars(self).pop("_fallback", None)

    @cached_property
    def _fallback(self) -> FallbackWriter:
        from .fallback import FallbackWriter  # many documents need none

        return FallbackWriter(self._root, self.parts, self.worklist, self.element)

    def element(self, obj: Element, indent: str, unusual: frozenset[str]) -> None:
        """Write an object, in a scope where the schema's prefixes hold, but for the `unusual`."""
        if self._careful or not has_tables(unusual):
            self._fallback.element(obj, indent)
        else:
            self._write(obj, table_at(obj._name, indent, unusual))

    def _write(self, obj: Element, table: WriteTable) -> int:
        """Write an object. The result is BELOW if it or anything in it is in doubt, else 0."""
        if self._core is None or self._core_calls >= _MAX_NESTED_CORE_CALLS:
            return self.write_regular(obj, table)
        self._core_calls += 1
        ids, classes = self.worklist.ids, (_Irregular, Markup, Decimal)
        doubts: int = self._core.write(self, self.parts, ids, classes, obj, table)
        self._core_calls -= 1
        return doubts

    def write_regular(self, obj: Element, table: WriteTable) -> int:
        """As `_write`, in Python. This runs once per object, and so it is one flat function."""
        held, parts, doubts = obj.__dict__, self.parts, 0
        try:
            plan = table.plans[tuple(held)]
        except KeyError:
            plan = table.plan(tuple(held))
        if plan is None:
            if (found := self.fit_or_write(obj, table)) is None:
                return BELOW
            held, plan, doubts = found
        values, children, end = plan
        start = len(parts)
        parts.append(table.open)
        try:
            for name, known, writer in values:
                try:
                    parts.append(known[id(held[name])][0])
                except KeyError:
                    doubts |= self.write_value(writer, held[name], ATTRIBUTES)
            if children:
                parts.append(">")
                row, inside = table.start, len(parts)
                for action, name, cls, target in children:
                    item = held[name]
                    if action == PLAIN:
                        try:
                            parts.append(target.known[id(item)][0])
                        except KeyError:
                            doubts |= self.write_value(target, item, ALL)
                    elif action == ONE and type(item) is cls:
                        doubts |= self.write_regular(item, target)
                    elif action == MANY and isinstance(item, list):
                        for each in item:
                            cls = type(each)
                            if inner := target.get(cls) or table.item_table(name, cls):
                                doubts |= self.write_regular(each, inner)
                                row = row.get(cls) or table.after(row, cls)
                            elif named := table.named(name, each):
                                doubts |= self.write_named(named, table)
                                row = row.get(type(named)) or table.after(row, type(named))
                            else:
                                doubts |= self.write_other(each, name, table)
                        continue
                    elif action == FLAG and item is True:
                        parts.append(target)
                    elif action == PLAINS and isinstance(item, list):
                        for each in item:
                            doubts |= self.write_value(target, each, ALL)
                            row = row.get(cls) or table.after(row, cls)
                        continue
                    elif action == NODES:
                        for each in target:
                            self.write_other(each, name, table)
                        continue
                    elif action == ONE and (named := table.named(name, item)):
                        doubts |= self.write_named(named, table)
                    elif action == ONE:
                        doubts |= self.write_other(item, name, table)
                    else:
                        raise _Irregular
                    row = row.get(cls) or table.after(row, cls)
                if MAY_END not in row:
                    doubts = ALL
                if len(parts) == inside:  # all its lists were empty
                    parts[-1], end = "", "/>"
        except _Irregular:
            return self.write_again(obj, table, start)
        parts.append(end)
        if doubts:
            self.worklist.add(obj, doubts)
            return BELOW
        return 0

    def fit_or_write(self, obj: Element, table: WriteTable) -> Fitted | None:
        """How to write an object that has no plan, or None once the fallback writer has done so."""
        if (found := fitted(obj, table)) is None:
            self._fallback.element(obj, table.indent)
        elif obj._extras and obj._extras.attributes and table.layout.any_attribute == EMPTY:
            self.worklist.allow_as_ids(obj._extras.attributes)
        return found

    def write_value(self, writer: ValueWriter, value: Any, doubt: int) -> int:
        """Write a value that may be new. The result is 0 if it is surely valid, else `doubt`."""
        field = writer.field
        if type(value) is Markup:
            self.parts.append(value)
            return 0
        if type(value) is Spelt:
            text: str | None = value.text
            valid = field.read(value.text)[1] and not NOT_XML.search(value.text)
        elif entry := writer.known.get(id(value)):
            self.parts.append(entry[0])
            return 0
        elif (text := writer.valid_text(value)) is not None and not field.identity:
            self.parts.append(writer.remember(value, text))
            return 0
        else:
            valid, text = text is not None, field.converter.spell(value) if text is None else text
        if text is None:
            raise _Irregular
        self.parts.append(writer.markup(text))
        tracked = not field.identity or self.worklist.track(field, text)
        return 0 if valid and tracked else doubt

    def write_named(self, named: Element, parent: WriteTable) -> int:
        """Write the twin that names a child. The checker can only find it again from the parent."""
        return ALL if self._write(named, parent.below(type(named))) else 0

    def write_other(self, item: object, field: str, table: WriteTable) -> int:
        """Write a node from the extras, or a child that is not of the very class expected."""
        if type(item) is Markup:
            self.parts.append(item)
            return 0
        if isinstance(item, Kept):
            self._fallback.node(item.node, table.inner)
            return 0
        if isinstance(item, SCALARS):
            raise _Irregular
        self._fallback.node(in_field(item, table.cls._fields[field], table.layout), table.inner)
        return ALL

    def write_again(self, obj: Element, table: WriteTable, start: int) -> int:
        """Write an object anew, and all below it, with the fallback writer.

        To try the fast way again below it could double the work at each level.
        """
        del self.parts[start:]
        self._careful = True
        self._fallback.element(obj, table.indent)
        self._careful = False
        return BELOW
