"""Extras that code gave a name which the schema knows, as the objects that reading would give."""

from __future__ import annotations

import copy

from ..nodes import XmlElement
from ..objects.element import Element
from ..objects.fields import ValueField
from ..objects.layout import layout_of
from ..objects.stored import Placed, stored_extras


def element_as_read(node: XmlElement, cls: type[Element]) -> Element:
    """An object for a raw element. Its children stay raw, until the checker comes to them."""
    obj = object.__new__(cls)
    obj.__dict__["_line"] = node._line
    extras = stored_extras(obj)
    extras.attributes, extras.namespaces = dict(node.attributes), dict(node.namespaces)
    texts = [each for each in node.content if isinstance(each, str)] if cls._text else []
    if cls._text is not None:
        _store(obj, cls._text, "".join(texts))
    extras.placed = [Placed(each) for each in node.content if not (texts and isinstance(each, str))]
    return obj


def attributes_as_read(obj: Element) -> Element:
    """The object or, if some of its unknown attributes have fields, a copy with them in those."""
    known = layout_of(obj).attributes
    if obj._extras is None or known.keys().isdisjoint(obj._extras.attributes):
        return obj
    twin = copy.copy(obj)
    attributes = stored_extras(twin).attributes
    for name in known.keys() & attributes.keys():
        _store(twin, known[name], attributes.pop(name))
    return twin


def _store(obj: Element, field: ValueField, text: str) -> None:
    obj.__dict__[field.name] = field.read(text)[0]
    stored_extras(obj).spellings[field.name] = text
