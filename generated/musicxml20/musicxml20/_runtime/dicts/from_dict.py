# Copied by scorebind from its runtime. Do not edit.
"""Turns the data that `to_dict` gave back into objects."""

from __future__ import annotations

import base64
from contextlib import suppress
from typing import Any, TypeVar

from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.base import CLASSES, Element, Field, ValueField
from ..objects.layout import layout_of
from ..objects.lists import ChildList
from ..objects.schema import schema
from ..objects.stored import place, plain_child, stored_extras
from ..objects.xsd.derived import class_as, typed_class
from ..objects.xsd.stored_values import revive_values
from ..objects.xsd.undeclared import blank_root
from ..problems import ReadError, quoted
from ..xmlio.prefixes import can_declare
from .to_dict import ELEMENT, EXTRAS, MAPPINGS, ROOT, TYPE, VERBATIM

T = TypeVar("T")


def undump(data: object, cls: type[Element] | None) -> Element:
    """The object for some data, which need not be valid but must have the right shape."""
    try:
        obj = _object(_expect(data, dict, "data"), cls, "data")
    except RecursionError:
        raise ReadError("the data is nested too deeply") from None
    if not isinstance(obj, Element) or (cls and not isinstance(obj, CLASSES[cls._name])):
        wanted = cls.__name__ if cls else "an element's class"
        raise ReadError(f"data: found {type(obj).__name__}; expected {wanted}")
    return obj


def _object(data: dict[Any, Any], implied: type[Element] | None, path: str) -> Any:
    name = _expect(data.get(TYPE, implied and implied._name), str, f"{path}.{TYPE}")
    values = {k: value for k, value in data.items() if k not in (TYPE, ELEMENT, ROOT, EXTRAS)}
    if name in ("XmlComment", "XmlInstruction", "XmlElement") and ROOT not in data:
        return _node(name, values, path)
    obj = _blank(name, data, implied, path)
    for key, value in values.items():
        key = obj._aliases.get(key, key)
        if key not in obj._arguments:
            raise ReadError(f"{path}: {name} has no field {quoted(key)}")
        field = obj._arguments[key]
        if (item := _item(value, field, f"{path}.{key}")) is not None:
            item = ChildList(item) if field.many and isinstance(item, list) else item
            with suppress(TypeError):  # stored data may hold what a constructor now refuses
                item = field.coerce(item)
        if item is not None:
            obj.__dict__[key] = item
    if EXTRAS in data:
        _restore(obj, data[EXTRAS], f"{path}.{EXTRAS}")
        revive_values(obj)
    return obj


def _blank(name: str, data: dict[Any, Any], implied: type[Element] | None, path: str) -> Element:
    """An object of the class that the data names, with no fields yet."""
    if ROOT in data:
        root = _expect(data[ROOT], str, f"{path}.{ROOT}")
        try:
            return blank_root(name, root)
        except ValueError as error:
            raise ReadError(f"{path}: {error}") from None
    cls = _class(name, path)
    if ELEMENT in data:
        element = _class(_expect(data[ELEMENT], str, f"{path}.{ELEMENT}"), path)
        if (named := class_as(cls, element)) is None:
            raise ReadError(f"{path}: the schema does not let a {name} be a {element.__name__}")
        # The data has both classes only where an `xsi:type` is written, be it the declared type.
        has_class = cls._type in schema().type_classes and element._element is element
        cls = typed_class(element._name, cls._type) if has_class else named
    return object.__new__(implied if implied and implied._name == cls._name else cls)


def _class(name: str, path: str) -> type[Element]:
    name = schema().aliases.get(name, name)
    if name not in CLASSES and name not in CLASSES.of_types:
        raise ReadError(f"{path}: {schema().title} has no class {quoted(name)}")
    return CLASSES[name]


def _node(name: str, values: dict[Any, Any], path: str) -> Any:
    cls = {each.__name__: each for each in (XmlComment, XmlInstruction, XmlElement)}[name]
    for key, value in values.items():
        if key in ("attributes", "namespaces"):
            values[key] = _texts(value, f"{path}.{key}")
        else:
            values[key] = _item(value, None, f"{path}.{key}")
    try:
        return cls(**values)
    except TypeError:
        raise ReadError(f"{path}: {quoted([*values])} are not the keys of an {name}") from None


def _item(data: object, field: Field | None, path: str) -> Any:
    if isinstance(data, dict):
        return _object(data, field.cls if field and field.role == "child" else None, path)
    value = field.cls._text if field and field.role == "plain" else field
    if isinstance(data, list) and (field is None or field.many):
        return [_item(each, value, f"{path}[{index}]") for index, each in enumerate(data)]
    return value.converter.revive(data) if isinstance(value, ValueField) else data


def _restore(obj: Element, data: object, path: str) -> None:
    extras = stored_extras(obj)
    for key, value in _expect(data, dict, path).items():
        here = f"{path}.{key}"
        if key == "spellings":
            extras.spellings = {obj._aliases.get(n, n): x for n, x in _texts(value, here).items()}
        elif key in MAPPINGS:
            setattr(extras, key, _texts(value, here))
            for prefix, uri in value.items() if key in ("namespaces", "prefixes") else ():
                if uri or key == "namespaces":  # a value may use a prefix that is not declared
                    _check_declaration(prefix, uri, here)
        elif key == "order":
            extras.order = [_holder(obj, name, here) for name in _expect(value, list, here)]
        elif key == "standalone" and value not in ("yes", "no"):
            raise ReadError(f"{here}: found {quoted(value)}; expected 'yes' or 'no'")
        elif key in VERBATIM:
            setattr(extras, key, _expect(value, int if key == "doctype_at" else str, here))
        elif key == "doctype":
            extras.doctype = None if value is None else _expect(value, str, here)
        elif key == "namespace":
            extras.namespace = _expect(value, str, here)
            _check_declaration("", value, here)
        elif key in ("prolog", "epilog"):
            setattr(extras, key, _item(_expect(value, list, here), None, here))
        elif key == "members":
            extras.members = {n: _decoded(text, here) for n, text in _texts(value, here).items()}
        elif key in ("nodes", "plain"):
            for index, entry in enumerate(_expect(value, list, here)):
                _put(obj, _expect(entry, dict, here), f"{here}[{index}]")
        else:
            raise ReadError(f"{path}: unknown key {quoted(key)}")


def _check_declaration(prefix: str, uri: str, path: str) -> None:
    if not can_declare(prefix, uri):
        found = f"{quoted(prefix)} for {quoted(uri)}"
        raise ReadError(f"{path}: found {found}; expected a prefix and a namespace that XML allows")


def _put(obj: Element, entry: dict[Any, Any], path: str) -> None:
    field = _expect(entry.get("field", ""), str, f"{path}.field")
    field = obj._aliases.get(field, field)
    index = _expect(entry.get("index", 0), int, f"{path}.index")
    if "node" in entry:
        place(obj, _item(entry["node"], None, f"{path}.node"), field, index)
        return
    if field in obj._fields and not obj._fields[field].many:
        index = 0  # at any other, the child would be written but never checked
    try:
        child = plain_child(obj, field, index)
    except (ValueError, IndexError, TypeError):
        raise ReadError(f"{path}: {obj._name} has no such plain child") from None
    _restore(child, entry.get("extras"), f"{path}.extras")


def _holder(obj: Element, name: object, path: str) -> str:
    if not isinstance(name, str) or obj._aliases.get(name, name) not in layout_of(obj).rank:
        raise ReadError(f"{path}: {obj._name} has no children in {quoted(name)}")
    return obj._aliases.get(name, name)


def _texts(data: object, path: str) -> dict[str, str]:
    items = _expect(data, dict, path).items()
    return {_expect(key, str, path): _expect(text, str, f"{path}.{key}") for key, text in items}


def _decoded(text: str, path: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except ValueError:
        raise ReadError(f"{path}: found {quoted(text)}; expected base64") from None


def _expect(data: object, kind: type[T], path: str) -> T:
    if not isinstance(data, kind):
        raise ReadError(f"{path}: found {quoted(data)}; expected a {kind.__name__}")
    return data
