# Copied by scorebind from its runtime. Do not edit.
"""Turns extras into the objects that they would be, once written and read again.

Code may put an attribute or a raw element among the extras under a name that the schema knows.
The checker and the writer must then treat it as a reader of the written file would.
"""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..constraints.derivation import XSI_TYPE
from ..nodes import XmlElement
from ..objects.base import Element, Node, Placed, StoredExtras, ValueField
from ..objects.children import ChildSlot, Mistyped, arranged
from ..objects.layout import Layout, layout_of
from ..objects.stored import spelling, stored_extras
from ..objects.xsd.alternatives import states_type
from ..objects.xsd.prefixes import note_prefixes, prefixes_of, type_attribute
from .wellformed import bad_attributes, bad_node


def child_as_read(slot: ChildSlot, parent: Layout, scope: Mapping[str, str]) -> Node | Mistyped:
    """The child or, for a raw element that the parent has a field for, an object."""
    node = slot.node
    if slot.field or not isinstance(node, XmlElement):
        return node
    if str(node.name) not in parent.children or bad_node(node):
        return node
    return element_as_read(node, parent.children[node.name][1], scope)


def element_as_read(
    node: XmlElement, cls: type[Element], scope: Mapping[str, str], like: Element | None = None
) -> Element:
    """An object for a raw element. Its children stay raw, until their turn comes.

    `scope` has the prefixes around it. If it was made from an object, it is `like` that.
    """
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
    if cls._text is not None and (text or not obj._is_nil()):
        _store(obj, cls._text, text)
    obj, scope = attributes_as_read(obj), {**scope, **node.namespaces}
    note_prefixes(obj, scope | prefixes_of(like, scope) if like else scope)
    return obj


def as_raw(obj: Element) -> XmlElement:
    """An object as a raw element. Its children stay as they are."""
    layout, extras = layout_of(obj), obj._extras or StoredExtras()
    attributes = attribute_texts(obj)
    if states_type(obj):
        attributes[XSI_TYPE], declared = type_attribute(obj, extras.namespaces)
        extras = replace(extras, namespaces=extras.namespaces | declared)
    content: list[Any] = [slot.node for slot in arranged(obj)]
    if obj._text is not None and "value" in obj.__dict__:
        content.append(_text(obj, obj._text))
    return XmlElement(layout.tag, attributes, content, extras.namespaces, obj._line)


def attribute_texts(obj: Element) -> dict[str, str]:
    """The attributes that an object has, known or not, by their expanded names."""
    given = ((name, f) for name, f in layout_of(obj).attributes.items() if f.name in obj.__dict__)
    unknown = obj._extras.attributes if obj._extras else {}
    return {name: _text(obj, field) for name, field in given} | unknown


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


def _text(obj: Element, field: ValueField) -> str:
    text = spelling(obj, field)
    return str(obj.__dict__[field.name]) if text is None else text


def _store(obj: Element, field: ValueField, text: str) -> None:
    obj.__dict__[field.name] = field.read(text)[0]
    stored_extras(obj).spellings[field.name] = text
