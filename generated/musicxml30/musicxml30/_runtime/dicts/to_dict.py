# Copied by scorebind from its runtime. Do not edit.
"""Turns objects into JSON-ready data. Users store this form, so it may only grow."""

from __future__ import annotations

import base64
import datetime
from decimal import Decimal
from typing import Any

from ..constraints.converters.base import native
from ..constraints.typed_texts import TypedText
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.base import CLASSES, Element, Field, StoredExtras, ValueField
from ..objects.children import arranged, is_plain, named_values
from ..objects.schema import schema
from ..objects.xsd.stored_values import with_zones_spelt
from ..objects.xsd.undeclared import root_name

TYPE = "$type"
ELEMENT = "$element"  # where the class under TYPE is that of a type, and has not the name
ROOT = "$root"  # the name of an undeclared root, whose XSD type is then under TYPE
EXTRAS = "$extras"
# The keys under EXTRAS that hold the field of `StoredExtras` with that name, just as it is.
MAPPINGS = ("attributes", "spellings", "namespaces", "prefixes")
VERBATIM = (*MAPPINGS, "order", "doctype_at", "standalone", "member")


def dump(obj: Element) -> dict[str, Any]:
    """An object and all below it."""
    obj = with_zones_spelt(obj)
    data: dict[str, Any] = {TYPE: obj._name}
    if root_name(obj):
        data = {TYPE: obj._xsi_type, ROOT: root_name(obj)}
    elif obj._xsi_type and obj._element and obj._name not in CLASSES.of_types:
        data = {TYPE: schema().type_classes[obj._type]._name, ELEMENT: obj._element._name}
    values = named_values(obj) if schema().has_type_classes else obj._values()
    for name, value in values.items():
        data[name] = _item(value, obj._fields[name])
    if obj._extras is not None and (extras := _extras(obj, obj._extras)):
        data[EXTRAS] = extras
    return data


def _item(item: object, field: Field | None = None) -> Any:
    match item:
        case Element():
            return dump(item)
        case TypedText():
            return str(item)
        case str() | int() | float():
            return item
        case list() | tuple():
            return [_item(each, field) for each in item]
        case Decimal():
            return _spelt(item, field) or format(item, "f")
        case datetime.date() if not isinstance(item, datetime.datetime):
            return item.isoformat()
        case _ if (own := native(item)) is not item:
            return _item(own, field)
        case _ if (text := _spelt(item, field)) is not None:  # such as bytes appended to a list
            return text
        case datetime.datetime():
            return item.isoformat()
        case XmlComment(text):
            return {TYPE: "XmlComment", "text": text}
        case XmlInstruction(target, text):
            return {TYPE: "XmlInstruction", "target": target, "text": text}
        case XmlElement(name, attributes, content, namespaces):
            parts = {"attributes": dict(attributes), "content": _item(content)}
            parts["namespaces"] = dict(namespaces)
            return {TYPE: "XmlElement", "name": name} | {k: v for k, v in parts.items() if v}
    raise TypeError(f"a {type(item).__name__} cannot be part of a document")


def _spelt(item: object, field: Field | None) -> str | None:
    """The text for a field's value, or for an item of that, unless it has the wrong type."""
    value = field.cls._text if field and field.role == "plain" else field
    if not isinstance(value, ValueField):
        return None
    text = value.converter.spell(item)
    return value.converter.spell([item]) if text is None else text


def _extras(obj: Element, extras: StoredExtras) -> dict[str, Any]:
    data: dict[str, Any] = {key: getattr(extras, key) for key in VERBATIM}
    data = {key: type(value)(value) for key, value in data.items()}
    data["prolog"], data["epilog"] = _item(extras.prolog), _item(extras.epilog)
    data["members"] = {name: base64.b64encode(b).decode() for name, b in extras.members.items()}
    data["nodes"], data["plain"] = _places(obj, extras)
    data = {key: value for key, value in data.items() if value}
    # A stored document keeps its DOCTYPE, or its want of one, whatever the package's default.
    if extras.doctype is not None or obj._name in schema().roots:
        data["doctype"] = extras.doctype
    if extras.namespace is not None:
        data["namespace"] = extras.namespace
    return data


def _places(obj: Element, extras: StoredExtras) -> tuple[list[Any], list[Any]]:
    """The kept nodes and the extras of plain children, at their places as of now."""
    if obj._text is not None:
        return [_place(p.field, p.at, node=_item(p.node)) for p in extras.placed], []
    nodes, plain, field, index = [], [], "", 0
    for slot in reversed(arranged(obj)):
        if not slot.field:
            nodes.append(_place(field, index, node=_item(slot.node)))
            continue
        field, index, child = slot.field, slot.at, slot.node
        wrapped = obj._fields[field].role in ("plain", "flag")
        if wrapped and isinstance(child, Element) and child._extras and is_plain(child):
            plain.append(_place(field, index, extras=_extras(child, child._extras)))
    return nodes[::-1], [each for each in reversed(plain) if each["extras"]]


def _place(field: str, index: int, **what: Any) -> dict[str, Any]:
    return {"field": field, "index": index, **what}
