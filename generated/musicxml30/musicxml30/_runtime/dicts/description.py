# Copied by scorebind from its runtime. Do not edit.
"""Describes the data that `to_dict` gives for a valid element, as one of pydantic's core schemas.

pydantic makes the JSON Schema from that, and sees to the names of its definitions.
"""

from __future__ import annotations

from functools import cache
from typing import Any, TypeAlias

from ..constraints.valuetypes import ValueType
from ..objects.base import CLASSES, Element, Field, ValueField
from ..objects.xsd.types import type_classes_of
from .to_dict import ELEMENT, EXTRAS, ROOT, TYPE

Core: TypeAlias = dict[str, Any]

# pydantic follows references by recursion, so a long way through them would pass Python's limit.
_MOST_RECURSIVE = 50

_ANY_OBJECT: Core = {"type": "dict"}
_TEXT: Core = {"type": "str"}


def description(cls: type[Element]) -> Core:
    """A class, with a definition for each class below it."""
    if not cls._name:
        return _ANY_OBJECT
    cls, definitions = CLASSES[cls._name], {}
    waiting = _below(cls)
    while waiting:
        if (each := waiting.pop()) not in definitions:
            vague = _too_recursive() if each in _too_recursive() else frozenset()
            definitions[each] = _object(each, vague) | {"ref": _reference(each)}
            waiting += (x for x in _below(each) if x not in vague)
    top = _object(cls, frozenset())
    if cls._xsi_type or _choices(cls) != [cls]:  # an object of a subclass may have other fields
        top["fields"][TYPE], top["extra_behavior"] = _entry(_TEXT, required=True), "allow"
    return {"type": "definitions", "schema": top, "definitions": list(definitions.values())}


def _object(cls: type[Element], vague: frozenset[type[Element]]) -> Core:
    """The fields of a class. A child of a `vague` class is just said to be an object."""
    fields = {TYPE: _entry({"type": "literal", "expected": [cls._name]}, required=True)}
    may_be_nil = bool(cls._declared.nillable or cls._xsi_type)
    for name, field in cls._arguments.items():
        required = field.required and (field.role == "attribute" or not may_be_nil)
        fields[name] = _entry(_field(cls, field, vague), required=required)
    if cls._xsi_type:
        fields |= {ELEMENT: _entry(_TEXT), ROOT: _entry(_TEXT)}
    fields[EXTRAS] = _entry(_annotated(_ANY_OBJECT, description="Comments and unknown parts"))
    core = {"type": "typed-dict", "fields": fields, "extra_behavior": "forbid"}
    about = f"The type {cls._type}" if cls._xsi_type else f"<{cls._tag}>"
    return _annotated(core, title=cls.__name__, description=about)


def _field(owner: type[Element], field: Field, vague: frozenset[type[Element]]) -> Core:
    if isinstance(field, ValueField):
        return _annotated(_value(field.type), description=field.allowed)
    classes = _held(owner, field)
    choices = [
        {"type": "definition-ref", "schema_ref": _reference(cls)}
        for cls in classes
        if cls not in vague
    ]
    if not vague.isdisjoint(classes) or (field.role == "content" and "#any" in owner._model):
        choices.append(_ANY_OBJECT)
    if field.role == "flag":
        choices.append({"type": "bool"})
    elif field.role == "plain" and field.cls._text:
        choices.append(_field(field.cls, field.cls._text, vague))
    elif field.role == "content" and owner._mixed:
        choices.append(_TEXT)
    return {"type": "list", "items_schema": _one_of(choices)} if field.many else _one_of(choices)


def _value(declared: ValueType) -> Core:
    match declared.kind:
        case "union":
            return _one_of([*map(_value, declared.members)])
        case "list":
            return {"type": "list", "items_schema": _value(declared.members[0])}
        case "boolean":
            return {"type": "bool"}
        case "integer":
            return {"type": "int"}
        case "decimal" | "floating":  # given as a string, which keeps all its digits
            return _one_of([_TEXT, {"type": "float"}])
        case "text" if declared.enumeration and declared.base in ("string", "token", "NMTOKEN"):
            return {"type": "literal", "expected": list(declared.enumeration)}
    return _TEXT


def _held(owner: type[Element], field: Field) -> list[type[Element]]:
    """The classes of the objects that a field may hold."""
    if field.role == "content":
        views = (each for each in owner._fields.values() if each.role == "view")
        return list(dict.fromkeys(cls for view in views for cls in _choices(view.cls)))
    if isinstance(field, ValueField):
        return []
    choices = _choices(field.cls)
    is_object = field.role == "child" or field.cls._declared.nillable
    return choices if is_object else choices[1:]


def _choices(element: type[Element]) -> list[type[Element]]:
    """An element's class, and those that an `xsi:type` may give it."""
    return [element, *(type_classes_of(element) if element._declared.types else ())]


def _below(cls: type[Element]) -> list[type[Element]]:
    return [each for field in cls._arguments.values() for each in _held(cls, field)]


@cache
def _too_recursive() -> frozenset[type[Element]]:
    """The classes below which nesting has no end, if there are too many of them."""
    left = {cls: set(_below(cls)) for cls in (*CLASSES.values(), *CLASSES.of_types.values())}
    while ends := [cls for cls, below in left.items() if below.isdisjoint(left)]:
        for cls in ends:
            del left[cls]
    return frozenset(left if len(left) > _MOST_RECURSIVE else ())


def _reference(cls: type[Element]) -> str:
    return f"{cls.__module__}.{cls.__name__}:{id(cls)}"  # as pydantic spells its own


def _entry(core: Core, *, required: bool = False) -> Core:
    return {"type": "typed-dict-field", "schema": core, "required": required}


def _one_of(choices: list[Core]) -> Core:
    return choices[0] if len(choices) == 1 else {"type": "union", "choices": choices}


def _annotated(core: Core, **keywords: str) -> Core:
    return core | {"metadata": {"pydantic_js_updates": keywords}}
