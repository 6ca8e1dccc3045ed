# Copied by scorebind from its runtime. Do not edit.
"""Which fields of each class can lead to the classes that are looked for."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any, TypeAlias

from ..objects import base
from ..objects.arguments import own_class
from ..objects.base import CLASSES, Field
from ..objects.element import Element
from ..objects.schema import schema
from ..problems import listed

Wanted: TypeAlias = tuple[type[Element], ...]
# For each class, by name, the fields to look into. They are in the order of writing.
Routes: TypeAlias = dict[str, tuple[str, ...]]


def wanted_classes(cls: Any) -> Wanted:
    """The class or classes that a caller gave, if objects of them can be found."""
    classes = cls if isinstance(cls, tuple) else (cls,)
    for each in classes:
        is_group = isinstance(each, type) and issubclass(each, Element) and each._is_group
        if is_group and not each._name:  # objects of any class may have its attributes
            continue
        if each is not Element and (fields := _plain_fields(own_class(each)._kind)):
            raise TypeError(
                f"{each.__name__} is held as a plain value, so there are no such objects to find; "
                f"find the parent and use {listed(fields)}"
            )
    return classes


def routes_to(wanted: Wanted) -> Routes:
    """The routes to objects of these classes."""
    return _routes(frozenset(cls._kind for cls in wanted))


@lru_cache(maxsize=256)
def _routes(names: frozenset[str]) -> Routes:
    bases = tuple(CLASSES[name] if name else Element for name in names)
    # With an `xsi:type`, an element has the fields of another class.
    leading = {x for cls in _classes().values() if issubclass(cls, bases) for x in _kinds(cls)}
    waiting, holders = list(leading), _holders()
    used: set[tuple[str, str]] = set()
    while waiting:
        for parent, field in holders.get(waiting.pop(), ()):
            used.add((parent, field))
            if parent not in leading:
                leading.add(parent)
                waiting.append(parent)
    parents = {parent for parent, _ in used}
    return {
        parent: tuple(field for field in CLASSES[parent]._fields if (parent, field) in used)
        for parent in parents
    }


def _classes() -> dict[str, type[base.Element]]:
    return CLASSES | CLASSES.of_types


def _kinds(cls: type[base.Element]) -> list[str]:
    """The classes whose fields an object may have in the place of an element."""
    types = _type_classes(cls) if cls._declared.types and not cls._xsi_type else []
    return [each._name for each in (cls, cls._shape or cls, *types)]


def _held_kinds(field: Field) -> set[str]:
    """The kinds of a field's objects. Among plain values, those are nil or have a complex type."""
    declared = field.cls._declared
    is_typed = bool(declared.types and _type_classes(field.cls))
    holds_objects = field.role in ("child", "view") or declared.nillable or is_typed
    return set(_kinds(field.cls)) if holds_objects else set()


@cache
def _holders() -> dict[str, list[tuple[str, str]]]:
    """For each class, the classes and fields that may hold its objects."""
    holders: dict[str, list[tuple[str, str]]] = {}
    held_kinds = cache(_held_kinds)  # many classes share a field
    for parent, cls in _classes().items():
        for name, field in cls._fields.items():
            if field.class_name:
                holder = parent, "content" if field.role == "view" else name
                for kind in held_kinds(field):
                    holders.setdefault(kind, []).append(holder)
        if "#any" in cls._model:
            for kind in {x for each in schema().global_classes.values() for x in _kinds(each)}:
                holders.setdefault(kind, []).append((parent, "content"))
    return holders


@cache  # one entry per generated class
def _plain_fields(name: str) -> list[str]:
    """The fields that hold a class as a plain value, if nothing holds it as an object."""
    if name in _holders() or name in schema().roots or name in CLASSES.of_types:
        return []
    return [
        f"{cls.__name__}.{field.name}"
        for cls in CLASSES.values()
        for field in cls._fields.values()
        if field.class_name == name
    ]


def _type_classes(cls: type[base.Element]) -> list[type[base.Element]]:
    from ..objects.xsd.types import type_classes_of  # slow to import, and only some XSDs need it

    return type_classes_of(cls)
