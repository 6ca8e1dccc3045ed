"""What writing looks up for each class, and the values that were written before."""

from __future__ import annotations

from functools import cache
from typing import Any, TypeAlias

from ..constraints.transitions import MAY_END, Row, Transitions
from ..objects.element import Element
from ..objects.fields import Field, ValueField
from ..objects.layout import FLAG, MANY, ONE, PLAIN, PLAINS, layout_of
from ..objects.schema import CLASSES
from ..xmlio.escapes import attribute_markup, deeper, escaped_text

MAX_PLANS = 512

_INVALID: Row = {None: None}  # the row after a child that is not allowed


class ValueCache:
    """Where a value is written. `known` has the whole markup of valid values, by their `id`.

    Equal values may be spelt differently, so equality cannot be the key. Each entry holds its
    value, which keeps that `id` from being used again.
    """

    def __init__(self, field: ValueField, before: str = "", tag: str = "") -> None:
        self.field, self._before, self._tag = field, before, tag
        self.known: dict[int, tuple[str, object]] = {}

    def markup(self, text: str) -> str:
        if self.field.xml_name:
            return attribute_markup(self.field.xml_name, text)
        return self._before + (f">{escaped_text(text)}</{self._tag}>" if text else "/>")


# How to write the objects that have one particular set of fields. It is a plain tuple for speed.
Plan: TypeAlias = tuple[
    list[tuple[str, dict[int, tuple[str, object]], ValueCache]],  # values: field, known, cache
    list[tuple[int, str, Any, Any]],  # children: storage, field, class, target
    str,  # end: the end tag
]


class WriteTable:
    """One class at one indent, laid out for the inner loop."""

    def __init__(self, cls: type[Element], indent: str) -> None:
        self.cls, self.indent, self.layout = cls, indent, layout_of(cls)
        self.inner = deeper(indent)
        self.open = f"{indent}<{cls._tag}"
        self.plans: dict[tuple[str, ...], Plan | None] = {}
        self._transitions = Transitions(self.layout.automaton)
        self.start = self._transitions.start

    def after(self, row: Row, cls: type[Element]) -> Row:
        """The row after a child, which is entered in `row` for the next time."""
        if row is _INVALID or (after := self._transitions.after(row, cls._tag)) is None:
            return _INVALID
        row[cls] = after
        return after

    def plan(self, keys: tuple[str, ...]) -> Plan | None:
        """The plan for objects with these keys in their `__dict__`, if they are regular."""
        if len(self.plans) >= MAX_PLANS:
            self.plans.clear()
        plan = self.plans[keys] = self._plan(keys) if self._regular(set(keys)) else None
        return plan

    def _regular(self, keys: set[str]) -> bool:
        cls, layout = self.cls, self.layout
        needed = [*layout.required, *filter(None, [cls._text])]
        prefixed = (f for f in layout.attributes.values() if ":" in f.xml_name.removeprefix("xml:"))
        return (
            not (cls._mixed or layout.is_special)
            and keys - {"_line"} <= cls._arguments.keys()
            and all(field.name in keys for field in needed)
            and not any(field.name in keys for field in prefixed)
        )

    def _plan(self, keys: tuple[str, ...]) -> Plan | None:
        cls, layout = self.cls, self.layout
        names = [key for key in keys if key in layout.attribute_names] + ["value"] * bool(cls._text)
        caches = [(name, _value_cache(cls._name, name, "")) for name in names]
        values = [(name, each.known, each) for name, each in caches]
        children = [self._step(field) for field in layout.holders if field.name in keys]
        if children:
            return values, children, f"{self.indent}</{cls._tag}>"
        return (values, [], "" if cls._text else "/>") if MAY_END in self.start else None

    def _step(self, field: Field) -> tuple[int, str, Any, Any]:
        if field.role == "plain":
            each = _value_cache(field.cls._name, "value", f"{self.inner}<{field.cls._tag}")
            return PLAINS if field.many else PLAIN, field.name, field.cls, each
        if field.role == "flag":
            return FLAG, field.name, field.cls, f"{self.inner}<{field.cls._tag}/>"
        if not field.many:
            return ONE, field.name, field.cls, table_at(field.cls._name, self.inner)
        classes = self.layout.content_classes if field.role == "content" else (field.cls,)
        return MANY, field.name, None, {cls: table_at(cls._name, self.inner) for cls in classes}


@cache  # one entry per generated class and indent
def table_at(name: str, indent: str) -> WriteTable:
    """The table of the named class at an indent."""
    return WriteTable(CLASSES[name], indent)


@cache  # one entry per field and indent
def _value_cache(name: str, field: str, before: str) -> ValueCache:
    declared = CLASSES[name]._fields[field]
    assert isinstance(declared, ValueField)
    return ValueCache(declared, before, CLASSES[name]._tag)
