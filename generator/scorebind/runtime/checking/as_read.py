"""Extras that code gave a name which the schema knows, as the objects that reading would give."""

from __future__ import annotations

import copy

from ..nodes import XmlElement
from ..objects.children import Misfit, Slot
from ..objects.element import Element
from ..objects.fields import ValueField
from ..objects.layout import Layout, layout_of
from ..objects.stored import Node, Placed, stored_extras
from .wellformed import bad_attributes, bad_node


def child_as_read(slot: Slot, parent: Layout) -> Node | Misfit:
    """The child or, for a raw element that the parent has a field for, an object.

    The object's own children stay raw, until their turn comes.
    """
    node = slot.node
    if slot.field or not isinstance(node, XmlElement):
        return node
    if str(node.name) not in parent.children or bad_node(node):
        return node
    cls = parent.children[node.name][1]
    obj = object.__new__(cls)
    obj.__dict__["_line"] = node._line
    extras = stored_extras(obj)
    extras.attributes, extras.namespaces = dict(node.attributes), dict(node.namespaces)
    text = ""
    for each in node.content:
        if cls._text is None:
            extras.placed.append(Placed(each))
        elif isinstance(each, str):
            text += each
        else:
            extras.placed.append(Placed(each, "value", len(text)))
    if cls._text is not None:
        _store(obj, cls._text, text)
    return attributes_as_read(obj)


def attributes_as_read(obj: Element) -> Element:
    """The object or, if some of its unknown attributes have fields, a copy with them in those."""
    known, unknown = layout_of(obj).attributes, obj._extras.attributes if obj._extras else {}
    if not isinstance(unknown, dict) or known.keys().isdisjoint(unknown) or bad_attributes(unknown):
        return obj
    twin = copy.copy(obj)
    attributes = stored_extras(twin).attributes
    for name in known.keys() & attributes.keys():
        _store(twin, known[name], attributes.pop(name))
    return twin


def _store(obj: Element, field: ValueField, text: str) -> None:
    obj.__dict__[field.name] = field.read(text)[0]
    stored_extras(obj).spellings[field.name] = text
