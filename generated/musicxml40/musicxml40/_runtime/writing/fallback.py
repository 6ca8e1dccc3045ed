# Copied by scorebind from its runtime. Do not edit.
"""Writes the objects that `Writer` cannot: those with extras, or with values of a wrong type."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ..checking.as_read import attributes_as_read, child_as_read
from ..checking.worklist import Worklist
from ..constraints.derivation import XSI_NAMESPACE, XSI_NIL, XSI_TYPE
from ..constraints.particles import EMPTY
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.base import Element, ValueField
from ..objects.children import Mistyped, arranged, within_text
from ..objects.fields import SCALARS
from ..objects.layout import layout_of
from ..objects.namespaces import Scope
from ..objects.schema import schema
from ..objects.stored import spelling
from ..objects.xsd.alternatives import states_type
from ..objects.xsd.prefixes import prefixes_of, type_attribute
from ..objects.xsd.undeclared import root_name
from ..xmlio.escapes import attribute_markup, deeper, escaped_text, remark_markup
from .tables import prefix_of


class FallbackWriter:
    """Writes what `Writer` cannot. It never fails: the checker refuses what makes no XML.

    It adds to the same `parts` and `worklist`, and gives a child back through `write_child`.
    """

    def __init__(
        self,
        root: Element,
        parts: list[Any],
        worklist: Worklist,
        write_child: Callable[[Element, str, frozenset[str]], None],
    ) -> None:
        self._root, self._write_child = root, write_child
        self._parts, self._worklist = parts, worklist
        own = layout_of(root).namespace
        other = root._extras.namespace if root._extras else None
        self._scope = Scope({}, (own, own if other is None else other))

    def node(self, node: object, indent: str) -> None:
        """Write anything that stands among children."""
        if isinstance(node, Mistyped):
            node = node.value
        if isinstance(node, Element):
            if prefix_of(node) in (unusual := self._scope.unusual):
                self.element(node, indent)
            else:
                self._write_child(node, indent, unusual)
        elif isinstance(node, XmlElement):
            self._raw(node, indent)
        elif isinstance(node, XmlComment | XmlInstruction):
            self._parts.append(indent + remark_markup(node))
        else:
            self._parts.append(escaped_text(_as_text(node)))

    def element(self, obj: Element, indent: str) -> None:
        """Write an object, and have the checker look at it."""
        layout, worklist = layout_of(obj), self._worklist
        worklist.add(obj)
        is_root, obj = obj is self._root, attributes_as_read(obj)
        extras = obj._extras
        attributes = _texts(extras.attributes) if extras else {}
        if layout.any_attribute == EMPTY:
            worklist.allow_as_ids(attributes)
        known = {
            expanded: self._value(obj, layout.attributes[expanded])
            for name in obj.__dict__
            if (expanded := layout.attribute_names.get(name))
        }
        declarations = extras.namespaces if extras else {}
        if is_root and not declarations and not schema().prefixes_are_attributes:
            declarations = {prefix: uri for prefix, uri in self._scope.usual.items() if uri}
        if obj._xsi_type or layout.qname_fields or XSI_TYPE in attributes:
            declarations = self._with_prefixes(obj, attributes, declarations)
        uses_xsi = XSI_TYPE in attributes or XSI_NIL in attributes
        if uses_xsi and not is_root and schema().allows_xsi:
            self._bind_xsi(declarations)
        nodes: list[object]
        if obj._text is not None and "value" not in obj.__dict__ and obj._is_nil():
            nodes = [*extras.nodes] if extras else []
        elif obj._text is not None:
            nodes = [
                node for node in within_text(self._value(obj, obj._text), extras) if node != ""
            ]
        else:
            scope = self._scope.bound | declarations
            children = (child_as_read(slot, layout, scope) for slot in arranged(obj))
            nodes = [meant for child in children for meant in _as_meant(child)]
        if layout.wildcards and any(isinstance(node, XmlElement) for node in nodes):
            worklist.everything = True  # only the checker meets an ID in one
        inline = obj._text is not None or obj._mixed or layout.empty or any(map(_is_text, nodes))
        inline = inline or obj._is_nil()  # white space would be content
        opened = self._scope.open(root_name(obj) or layout.tag, known | attributes, declarations)
        self._enclose(opened, nodes, indent, "" if inline else indent)

    def _bind_xsi(self, declarations: dict[str, str]) -> None:
        """Have the root declare `xsi` once, rather than each element that needs it."""
        bound, parts = self._scope.bound | declarations, self._parts
        if "xsi" not in bound and XSI_NAMESPACE not in bound.values():
            if (markup := attribute_markup("xmlns:xsi", XSI_NAMESPACE)) not in parts[0]:
                parts[0] = f"{parts[0][:-1]}{markup}>"
            self._scope.bound["xsi"] = XSI_NAMESPACE

    def _with_prefixes(
        self, obj: Element, attributes: dict[str, str], declarations: dict[str, str]
    ) -> dict[str, str]:
        """The declarations, with those that the values need. `attributes` gets any `xsi:type`."""
        scope = self._scope.bound | declarations
        needed = {p: uri for p, uri in prefixes_of(obj, scope).items() if scope.get(p) != uri}
        if states_type(obj):
            attributes[XSI_TYPE], for_type = type_attribute(obj, scope | needed)
            needed |= for_type
        return declarations | needed

    def _raw(self, node: XmlElement, indent: str) -> None:
        attributes = _texts(node.attributes)
        self._worklist.allow_as_ids(attributes)
        opened = self._scope.open(str(node.name), attributes, _texts(node.namespaces))
        self._enclose(opened, node.content if isinstance(node.content, list) else [], indent, "")

    def _enclose(
        self, opened: tuple[str, str, Scope], nodes: Iterable[object], before: str, within: str
    ) -> None:
        parts, outer = self._parts, self._scope
        name, start, self._scope = opened
        parts.append(f"{before}{start}>" if nodes else f"{before}{start}/>")
        if nodes:
            for node in nodes:
                self.node(node, deeper(within))
            parts.append(f"{within}</{name}>")
        self._scope = outer

    def _value(self, obj: Element, field: ValueField) -> str:
        text = spelling(obj, field)
        if text is None:
            text = _as_text(obj.__dict__.get(field.name))
        if field.identity:
            self._worklist.track(field, text)
        return text


def _as_meant(node: object) -> list[object]:
    """A bare value in the place of a child, as that child, and not as text beside the others."""
    if not isinstance(node, Mistyped) or not isinstance(node.value, SCALARS):
        return [node]
    if node.field.role == "flag":
        return [object.__new__(node.field.cls)] if node.value else []
    if node.field.role == "content" or node.field.cls._text is None:
        return [node]
    child = object.__new__(node.field.cls)
    child.__dict__["value"] = node.value
    return [child]


def _as_text(value: object) -> str:
    return str(value) if isinstance(value, SCALARS) else ""


def _is_text(node: object) -> bool:
    return isinstance(node.value if isinstance(node, Mistyped) else node, SCALARS)


def _texts(mapping: object) -> dict[str, str]:
    items = mapping.items() if isinstance(mapping, dict) else ()
    return {str(name): _as_text(value) for name, value in items}
