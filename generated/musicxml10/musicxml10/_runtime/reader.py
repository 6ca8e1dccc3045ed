# Copied by scorebind from its runtime. Do not edit.
"""The fast way from an lxml tree to objects. Whatever is irregular goes to `Salvager`."""

from __future__ import annotations

from functools import cache, cached_property
from typing import Any

from .element import Element
from .fields import Field, ValueField
from .kept import extras
from .layout import layout_of
from .lexical import SPACE
from .salvager import Salvager
from .schema import CLASSES
from .suspects import Suspects
from .transitions import MAY_END, Row, Transitions

MAX_CACHED_VALUES = 8192
MAX_CACHED_LENGTH = 64

_PLAIN, _ONE, _MANY, _FLAG, _PLAINS = range(5)
_ACTIONS = {
    ("plain", False): _PLAIN,
    ("plain", True): _PLAINS,
    ("child", False): _ONE,
    ("child", True): _MANY,
    ("content", True): _MANY,
    ("flag", False): _FLAG,
}
_BLANK: set[str | None] = {None}
_KNOWN: dict[object, dict[str | None, Any]] = {}


def _known(field: ValueField) -> dict[str | None, Any]:
    """Valid values in their usual spelling, by that spelling. Fields of one type share them."""
    return _KNOWN.setdefault((field.type, field.implied, field.fixed, field.role), {})


class _Table:
    """One class, laid out for the inner loop."""

    def __init__(self, cls: type[Element]) -> None:
        self.cls = cls
        self.layout = layout = layout_of(cls)
        self.attributes = {name: (f.name, _known(f)) for name, f in layout.attributes.items()}
        self.required = [field.name for field in layout.required]
        self.values = _known(cls._text) if cls._text else None
        self.empty = layout.empty
        self.start = None if layout.empty or cls._text or cls._mixed else self.transitions.start

    @cached_property
    def transitions(self) -> Transitions:
        return Transitions(self.layout.automaton)

    def learn(self, row: Row, tag: Any) -> tuple[Row, int, str, _Table] | None:
        """Enter the step for a child in its row, if the child is regular there."""
        if tag not in self.layout.children:
            return None
        field, cls = self.layout.children[tag]
        if (after := self.transitions.after(row, cls._tag)) is None:
            return None
        step = row[tag] = after, _ACTIONS[field.role, field.many], field.name, _table(cls._name)
        return step


@cache  # one entry per generated class
def _table(name: str) -> _Table:
    return _Table(CLASSES[name])


class Reader:
    """Builds the objects of one document."""

    def __init__(self) -> None:
        self.suspects = Suspects()
        self._doubtful = self.suspects.objects

    def read(self, node: Any, cls: type[Element]) -> Element:
        """The object for an lxml element."""
        return self._build(node, _table(cls._name))

    def _build(self, node: Any, table: _Table) -> Element:
        # This runs once per object, and so it is one flat function.
        obj = object.__new__(table.cls)
        fields = obj.__dict__
        fields["_line"] = node.sourceline
        for name, text in node.items():
            try:
                field, known = table.attributes[name]
                fields[field] = known[text]
            except KeyError:
                self._attribute(obj, node, table, name, text)
        if table.required:
            for field in table.required:
                if field not in fields:
                    Salvager(self, obj, node).doubt()

        row = table.start
        if row is None:
            if table.values is not None:
                value = table.values.get(node.text)
                if value is None or len(node):
                    Salvager(self, obj, node).text()
                else:
                    fields["value"] = value
            elif not table.empty or len(node) or node.text:
                Salvager(self, obj, node).children(0)
            return obj
        if node.text not in _BLANK and not _is_blank(node.text):
            Salvager(self, obj, node).children(0)
            return obj

        doubts = len(self._doubtful)
        for child in node[:]:
            try:
                row, action, field, target = row[child.tag]
            except KeyError:
                if (step := table.learn(row, child.tag)) is None:
                    Salvager(self, obj, node).children(node.index(child))
                    return obj
                row, action, field, target = step
            if action == _PLAIN:
                value = target.values.get(child.text)
                if value is None or len(child) or child.keys():
                    self.add_plain(obj, table.cls._fields[field], child)
                else:
                    fields[field] = value
            elif action == _ONE:
                fields[field] = self._build(child, target)
            elif action == _MANY:
                if field in fields:
                    fields[field].append(self._build(child, target))
                else:
                    fields[field] = [self._build(child, target)]
            elif action == _FLAG and not (child.text or len(child) or child.keys()):
                fields[field] = True
            else:
                self.add_plain(obj, table.cls._fields[field], child)
            if child.tail not in _BLANK and not _is_blank(child.tail):
                Salvager(self, obj, node).children(node.index(child) + 1)
                return obj
        if MAY_END not in row:
            Salvager(self, obj, node).children(len(node))
        elif len(self._doubtful) != doubts:
            self._doubtful.add(id(obj))
        return obj

    def _attribute(self, obj: Element, node: Any, table: _Table, name: str, text: str) -> None:
        field = table.layout.attributes.get(name)
        if field is None:
            Salvager(self, obj, node).attribute(name, text)
        elif not self.set_value(obj, field, text, table.attributes[name][1]):
            Salvager(self, obj, node).doubt()

    def add_plain(self, obj: Element, field: Field, node: Any) -> None:
        """Store a child as a plain value, keeping its object only if that has more to tell."""
        child = self.read(node, field.cls)
        value = child.__dict__.get("value", True)
        index = 0
        if field.many:
            index = len(values := getattr(obj, field.name))
            values.append(value)
        else:
            obj.__dict__[field.name] = value
        if child._extras is not None or id(child) in self._doubtful:
            extras(obj)._plain[field.name, index] = child

    def set_value(
        self, obj: Element, field: ValueField, text: str, known: dict[str | None, Any] | None = None
    ) -> bool:
        """Store the value of an attribute or of the text, and tell whether it is beyond doubt."""
        value, valid = field.read(text)
        obj.__dict__[field.name] = value
        if field.identity and not self.suspects.track(field, text):
            valid = False
        if field.converter.spell(value) != text:
            extras(obj)._spellings[field.name] = text
        elif valid and len(text) <= MAX_CACHED_LENGTH:
            if field.identity or isinstance(value, list):
                return True
            known = _known(field) if known is None else known
            if len(known) >= MAX_CACHED_VALUES:
                known.clear()
            known[text if text or field.xml_name else None] = value
        return valid


def _is_blank(text: str) -> bool:
    if text.strip(SPACE):
        return False
    if len(text) <= 4 * MAX_CACHED_LENGTH and len(_BLANK) < MAX_CACHED_VALUES:
        _BLANK.add(text)
    return True
