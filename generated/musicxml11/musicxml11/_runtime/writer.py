# Copied by scorebind from its runtime. Do not edit.
"""The fast way from objects to text. Whatever is irregular goes to `Scribe`."""

from __future__ import annotations

from functools import cache
from typing import Any, TypeAlias

from .element import Element
from .fields import SCALARS, Field, ValueField
from .known import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from .layout import layout_of
from .lexical import NOT_XML
from .markup import attribute_markup, deeper, escaped_text
from .schema import CLASSES
from .scribe import Scribe
from .suspects import Suspects
from .transitions import MAY_END, Row, Transitions

MAX_PLANS = 512

_PLAIN, _ONE, _LIST, _FLAG, _PLAINS = range(5)
_INVALID: Row = {None: None}  # the row after a child that is not allowed


class _Spot:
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


# How to write the objects that have one particular set of fields: values, children and the end.
_Plan: TypeAlias = tuple[
    list[tuple[str, dict[int, tuple[str, object]], _Spot]], list[tuple[int, str, Any, Any]], str
]


class _Table:
    """One class at one indent, laid out for the inner loop."""

    def __init__(self, cls: type[Element], indent: str) -> None:
        self.cls, self.indent, self.layout = cls, indent, layout_of(cls)
        self.inner = deeper(indent)
        self.open = f"{indent}<{cls._tag}"
        self.plans: dict[tuple[str, ...], _Plan | None] = {}
        self._transitions = Transitions(self.layout.automaton)
        self.start = self._transitions.start

    def after(self, row: Row, cls: type[Element]) -> Row:
        """The row after a child, which is entered in `row` for the next time."""
        if row is _INVALID or (after := self._transitions.after(row, cls._tag)) is None:
            return _INVALID
        row[cls] = after
        return after

    def plan(self, keys: tuple[str, ...]) -> _Plan | None:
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
            not cls._mixed
            and keys - {"_line"} <= cls._arguments.keys()
            and all(field.name in keys for field in needed)
            and not any(field.name in keys for field in prefixed)
        )

    def _plan(self, keys: tuple[str, ...]) -> _Plan | None:
        cls, layout = self.cls, self.layout
        names = [key for key in keys if key in layout.attribute_names] + ["value"] * bool(cls._text)
        spots = [(name, _spot(cls._name, name, "")) for name in names]
        values = [(name, spot.known, spot) for name, spot in spots]
        children = [self._step(field) for field in layout.holders if field.name in keys]
        if children:
            return values, children, f"{self.indent}</{cls._tag}>"
        return (values, [], "" if cls._text else "/>") if MAY_END in self.start else None

    def _step(self, field: Field) -> tuple[int, str, Any, Any]:
        if field.role == "plain":
            spot = _spot(field.cls._name, "value", f"{self.inner}<{field.cls._tag}")
            return _PLAINS if field.many else _PLAIN, field.name, field.cls, spot
        if field.role == "flag":
            return _FLAG, field.name, field.cls, f"{self.inner}<{field.cls._tag}/>"
        if not field.many:
            return _ONE, field.name, field.cls, _table(field.cls._name, self.inner)
        classes = self.layout.content_classes if field.role == "content" else (field.cls,)
        return _LIST, field.name, None, {cls: _table(cls._name, self.inner) for cls in classes}


@cache  # one entry per generated class and indent
def _table(name: str, indent: str) -> _Table:
    return _Table(CLASSES[name], indent)


@cache  # one entry per field and indent
def _spot(name: str, field: str, before: str) -> _Spot:
    declared = CLASSES[name]._fields[field]
    assert isinstance(declared, ValueField)
    return _Spot(declared, before, CLASSES[name]._tag)


class _Irregular(Exception):
    """A value of the wrong Python type, met half way through an object."""


class Writer:
    """Gathers the text of one document in `parts`."""

    def __init__(self, root: Element) -> None:
        self.parts: list[str] = []
        self.suspects = Suspects()
        self._scribe = Scribe(self, root)
        self._careful = False
        self._scribe.element(root, "\n")
        del self._scribe  # it points back here, and would keep the parts from being freed

    def element(self, obj: Element, indent: str) -> None:
        """Write an object, in a scope where the schema's own prefixes hold."""
        if self._careful:
            self._scribe.element(obj, indent)
        else:
            self._write(obj, _table(obj._name, indent))

    def _write(self, obj: Element, table: _Table) -> bool:
        """Write an object, and tell whether it is beyond doubt.

        This runs once per object, and so it is one flat function.
        """
        held, parts = obj.__dict__, self.parts
        try:
            plan = table.plans[tuple(held)]
        except KeyError:
            plan = table.plan(tuple(held))
        if plan is None:
            self._scribe.element(obj, table.indent)
            return False
        values, children, end = plan
        sound, start = True, len(parts)
        parts.append(table.open)
        try:
            for name, known, spot in values:
                try:
                    parts.append(known[id(held[name])][0])
                except KeyError:
                    sound &= self._value(spot, held[name])
            if children:
                parts.append(">")
                row = table.start
                for action, name, cls, target in children:
                    item = held[name]
                    if action == _PLAIN:
                        try:
                            parts.append(target.known[id(item)][0])
                        except KeyError:
                            sound &= self._value(target, item)
                    elif action == _ONE and type(item) is cls:
                        if not self._write(item, target):
                            sound = False
                    elif action == _LIST and type(item) is list:
                        for each in item:
                            cls = type(each)
                            if cls not in target:
                                sound = self._other(each, table)
                                continue
                            if not self._write(each, target[cls]):
                                sound = False
                            row = row.get(cls) or table.after(row, cls)
                        continue
                    elif action == _FLAG and item is True:
                        parts.append(target)
                    elif action == _PLAINS and type(item) is list:
                        for each in item:
                            sound &= self._value(target, each)
                            row = row.get(cls) or table.after(row, cls)
                        continue
                    elif action == _ONE:
                        sound = self._other(item, table)
                    else:
                        raise _Irregular
                    row = row.get(cls) or table.after(row, cls)
                if MAY_END not in row:
                    sound = False
                if parts[-1] == ">":
                    parts[-1], end = "", "/>"
        except _Irregular:
            return self._again(obj, table, start)
        parts.append(end)
        if not sound:
            self.suspects.objects.add(id(obj))
        return sound

    def _value(self, spot: _Spot, value: object) -> bool:
        if entry := spot.known.get(id(value)):
            self.parts.append(entry[0])
            return True
        field = spot.field
        text = field.converter.spell(value)
        if text is None:
            raise _Irregular
        self.parts.append(markup := spot.markup(text))
        valid = field.read(text)[1] and not NOT_XML.search(text)
        if field.identity:
            return self.suspects.track(field, text) and valid
        if valid and len(text) <= MAX_CACHED_LENGTH and isinstance(value, SCALARS):
            if len(spot.known) >= MAX_CACHED_VALUES:
                spot.known.clear()
            spot.known[id(value)] = markup, value
        return valid

    def _other(self, item: object, table: _Table) -> bool:
        """Write a child that is not of the very class expected, which leaves a doubt."""
        if isinstance(item, SCALARS):
            raise _Irregular
        self._scribe.node(item, table.inner)
        return False

    def _again(self, obj: Element, table: _Table, start: int) -> bool:
        """Write an object anew, all of it carefully: a second try at each level would multiply."""
        del self.parts[start:]
        self._careful = True
        self._scribe.element(obj, table.indent)
        self._careful = False
        return False
