# Copied by scorebind from its runtime. Do not edit.
"""Follows the paths of identity constraints through objects."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from ..constraints.converters import converter
from ..constraints.identities import Path, parse_paths
from ..constraints.valuetypes import ValueType
from ..nodes import XmlElement
from ..objects.children import arranged, spelling
from ..objects.element import Element
from ..objects.fields import ValueField
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.prefixes import prefixes_of
from .as_read import attributes_as_read
from .declarations import Scope, as_declared, as_typed, declared_raw, scope_inside
from .paths import Location, tag_of


class Value(NamedTuple):
    """What a field finds. Equal values have one `key`, and an invalid or nil one has none."""

    text: str
    key: Hashable | None
    simple: bool = True
    nillable: bool = False


class Node:
    """An element in its place, which is given for the topmost and worked out for the others."""

    def __init__(
        self, obj: Element | XmlElement, tag: str, scope: Scope, above: Node | Location
    ) -> None:
        self.scope = scope_inside(obj, scope)
        if isinstance(obj, Element):
            obj = attributes_as_read(as_typed(obj, self.scope)[0])
        self.obj, self.tag, self._above = obj, tag, above
        self.in_list = False

    @cached_property
    def children(self) -> list[Node]:
        """Less those that a wildcard skips, which no constraint applies to."""
        obj = self.obj
        found: list[Node] = []
        if isinstance(obj, XmlElement):
            for raw in obj.content if isinstance(obj.content, list) else ():
                if isinstance(raw, XmlElement):
                    node = declared_raw(raw, self.scope, schema().global_classes.get(raw.name))
                    found += self._child(node, raw.name, in_list=False)
        elif obj._text is None:
            named = [(slot, tag) for slot in arranged(obj) if (tag := tag_of(slot.node))]
            for (slot, tag), (child, process) in zip(
                named, as_declared(obj, named, self.scope), strict=True
            ):
                if process != "skip":
                    many = bool(slot.field) and obj._fields[slot.field].many
                    found += self._child(child, tag, in_list=many)
        return found

    @cached_property
    def place(self) -> Location:
        if isinstance(above := self._above, Location):
            return above
        position, total = above._positions[self]
        inner = above.place.of(self.obj, self.tag, position if total > 1 or self.in_list else None)
        return inner if inner.line else inner._replace(line=above.place.line)

    @cached_property
    def _positions(self) -> dict[Node, tuple[int, int]]:
        """Each child's number among those of its name, and how many they are."""
        totals, seen, found = Counter(x.tag for x in self.children), Counter[str](), {}
        for child in self.children:
            seen[child.tag] += 1
            found[child] = seen[child.tag], totals[child.tag]
        return found

    def _child(self, obj: object, tag: str, *, in_list: bool) -> Iterator[Node]:
        if isinstance(obj, Element | XmlElement):
            child = Node(obj, tag, self.scope, self)
            child.in_list = in_list
            yield child


def select(node: Node, selector: str) -> list[Node]:
    """The elements that a selector finds, each once."""
    return list(dict.fromkeys(x for path in _paths(selector) for x in _follow(node, path)))


def values(node: Node, field: str) -> list[Value]:
    """The value of each element and attribute that a field finds."""
    found: dict[tuple[Node, str], Value] = {}
    for path in _paths(field):
        for each in _follow(node, path):
            if path.attribute:
                found |= {(each, name): x for name, x in _attributes(each, path.attribute)}
            else:
                found[each, ""] = _text(each)
    return list(found.values())


def _follow(node: Node, path: Path) -> list[Node]:
    nodes = list(_at_or_below(node)) if path.deep else [node]
    for test in path.steps:
        nodes = [child for each in nodes for child in each.children if _matches(test, child.tag)]
    return nodes


def _at_or_below(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (each := waiting.pop())
        waiting += reversed(each.children)


def _matches(test: str, name: str) -> bool:
    return name.startswith(test[:-1]) if test.endswith("*") else name == test


def _attributes(node: Node, test: str) -> Iterator[tuple[str, Value]]:
    """Those that match, with the absent ones that have a default."""
    obj = node.obj
    if isinstance(obj, Element):
        for name, field in layout_of(obj).attributes.items():
            if _matches(test, name) and field.name in obj.__dict__:
                yield name, _value(node, obj, field)
            elif _matches(test, name) and field.implied is not None:
                yield name, Value(field.implied, field.converter.key(field.implied))
    holder = obj if isinstance(obj, XmlElement) else obj._extras
    for name, text in holder.attributes.items() if holder else ():
        if _matches(test, name) and isinstance(text, str):
            known = schema().global_attributes.get(name)
            yield name, Value(
                text, converter(known.type if known else ValueType()).key(text, node.scope)
            )


def _text(node: Node) -> Value:
    obj = node.obj
    if isinstance(obj, XmlElement) or obj._text is None:
        return Value("", None, simple=False)
    value = Value("", None) if obj._is_nil() else _value(node, obj, obj._text)
    return value._replace(nillable=obj._declared.nillable)


def _value(node: Node, obj: Element, field: ValueField) -> Value:
    text = spelling(obj, field)
    if text is None:
        return Value("", None)
    if not text and field.role == "text" and field.implied is not None:
        return Value(field.implied, field.converter.key(field.implied))
    prefixes = prefixes_of(obj, node.scope) if field.has_qnames else None
    return Value(text, field.converter.key(text, prefixes))


@cache  # the schema's own texts only
def _paths(text: str) -> list[Path]:
    """With expanded names."""
    return [
        path.renamed(
            lambda name: name[2:] if name.startswith("{}") else schema().expanded(name),
            lambda name: schema().expanded(name, attribute=True),
        )
        for path in parse_paths(text, attributes=True)
    ]
