# Copied by scorebind from its runtime. Do not edit.
"""Follows the paths of identity constraints through objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from ..constraints.converters import converter
from ..constraints.identities import Path, parse_paths
from ..constraints.valuetypes import ValueType
from ..nodes import XmlElement
from ..objects.base import Element, ValueField
from ..objects.children import arranged
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.stored import spelling
from ..objects.xsd.prefixes import prefixes_of
from .as_read import attributes_as_read
from .declarations import Scope, as_declared, as_typed, raw_children, scope_below, scope_inside
from .paths import Location, numbered


class Value(NamedTuple):
    """What a field finds. Equal values have one `key`, and an invalid or nil one has none."""

    text: str
    key: Hashable | None
    simple: bool = True
    nillable: bool = False


class Selectable:
    """An element with its `place`, which is worked out only if there is a problem.

    `above` is the parent or, for the topmost element, its own place.
    """

    def __init__(
        self,
        obj: Element | XmlElement,
        tag: str,
        scope: Scope,
        above: Selectable | Location,
        number: int | None = None,
    ) -> None:
        self.scope = scope_inside(obj, scope)
        if isinstance(obj, Element):
            obj = attributes_as_read(as_typed(obj, self.scope)[0])
        self.obj, self.tag, self._above, self._number = obj, tag, above, number

    @cached_property
    def children(self) -> list[Selectable]:
        """Less those that a wildcard skips, which no constraint applies to."""
        obj, scope = self.obj, scope_below(self.obj, self.scope)
        if isinstance(obj, XmlElement):
            found = raw_children(obj, scope)
            return [Selectable(node, tag, scope, self, number) for node, tag, number in found]
        children = numbered(obj, arranged(obj)) if obj._text is None else []
        declared = zip(children, as_declared(obj, children, scope), strict=True)
        return [
            Selectable(node, child.tag, scope, self, child.number)
            for child, (node, process) in declared
            if process != "skip" and isinstance(node, Element | XmlElement)
        ]

    @cached_property
    def place(self) -> Location:
        if isinstance(above := self._above, Location):
            return above
        inner = above.place.of(self.obj, self.tag, self._number)
        return inner if inner.line else inner._replace(line=above.place.line)


def select(node: Selectable, selector: str) -> list[Selectable]:
    """The elements that a selector finds, each once."""
    return list(dict.fromkeys(x for path in _paths(selector) for x in _follow(node, path)))


def values(node: Selectable, field: str) -> list[Value]:
    """The value of each element and attribute that a field finds."""
    found: dict[tuple[Selectable, str], Value] = {}
    for path in _paths(field):
        for each in _follow(node, path):
            if path.attribute:
                found |= {(each, name): x for name, x in _attributes(each, path.attribute)}
            else:
                found[each, ""] = _text(each)
    return list(found.values())


def _follow(node: Selectable, path: Path) -> list[Selectable]:
    nodes = list(_at_or_below(node)) if path.deep else [node]
    for test in path.steps:
        nodes = [child for each in nodes for child in each.children if _matches(test, child.tag)]
    return nodes


def _at_or_below(node: Selectable) -> Iterator[Selectable]:
    waiting = [node]
    while waiting:
        yield (each := waiting.pop())
        waiting += reversed(each.children)


def _matches(test: str, name: str) -> bool:
    return name.startswith(test[:-1]) if test.endswith("*") else name == test


def _attributes(node: Selectable, test: str) -> Iterator[tuple[str, Value]]:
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


def _text(node: Selectable) -> Value:
    obj = node.obj
    if isinstance(obj, XmlElement) or obj._text is None:
        return Value("", None, simple=False)
    value = Value("", None) if obj._is_nil() else _value(node, obj, obj._text)
    return value._replace(nillable=obj._declared.nillable)


def _value(node: Selectable, obj: Element, field: ValueField) -> Value:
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
