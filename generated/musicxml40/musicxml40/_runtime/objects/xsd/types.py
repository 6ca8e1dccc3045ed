# Copied by scorebind from its runtime. Do not edit.
"""Which types an `xsi:type` may name, and the classes that stand for simple types."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from ...constraints.derivation import ANY_TYPE, Lineage, built_in_type, expanded_type
from ...constraints.lexical import SPACE
from ...constraints.valuetypes import ValueType
from ...nodes import XML_NAMESPACE
from ..base import CLASSES, REQUIRED, Element, ValueField
from ..declarations import Declared
from ..schema import schema


def allowed_types(element: type[Element] | None, selected: str = "") -> Mapping[str, str]:
    """The types that an element's `xsi:type` may name, each with its expanded name.

    None stands for an undeclared element. A type that its alternatives have `selected` takes the
    place of the declared one.
    """
    return _allowed(element._name if element else "", selected)[0]


def chosen_type(
    element: type[Element] | None, text: str, prefixes: Mapping[str, str], selected: str = ""
) -> str:
    """The type that the text of an `xsi:type` names, or "" if the element may not have that."""
    return _allowed(element._name if element else "", selected)[1].get(resolved(text, prefixes), "")


def resolved(text: str, prefixes: Mapping[str, str]) -> str:
    """A qualified name as `{uri}local`, or "" if its prefix is not declared."""
    prefix, colon, local = text.strip(SPACE).rpartition(":")
    uri = XML_NAMESPACE if prefix == "xml" else prefixes.get(prefix)
    if colon and not (prefix and uri):
        return ""
    return f"{{{uri}}}{local}" if uri else local


def type_classes_of(element: type[Element]) -> list[type[Element]]:
    """The classes of the types that `xsi:type` may give an element."""
    classes = schema().type_classes
    return [classes[name] for name in allowed_types(element._element) if name in classes]


def classes_within(root: str) -> list[type[Element]]:
    """The named class and all that can occur below it, the nearest last."""
    names, seen = [root] if root else [], {root, ""}
    for name in names:
        below = [field.class_name for field in CLASSES[name]._fields.values()]
        if CLASSES[name]._declared.types and not CLASSES[name]._xsi_type:
            below += [cls._name for cls in type_classes_of(CLASSES[name])]
        below.append((CLASSES[name]._shape or CLASSES[name])._name)
        new = [each for each in dict.fromkeys(below) if each not in seen]
        seen.update(new)
        names += new
    return [CLASSES[name] for name in reversed(names)]


def is_simple(type_name: str) -> bool:
    """Whether a type is known to be a simple one."""
    return _value_type(type_name) is not None


@cache  # one entry per simple type
def simple_class(type_name: str) -> type[Element]:
    """A base for the classes of elements that hold a value of a simple type, and nothing else."""
    base, value = CLASSES.common_base, _value_type(type_name)
    assert value is not None
    cls: type[Element] = type(base.__name__, (base,), {"__module__": base.__module__})
    cls._tag, cls._model, cls._mixed, cls._any_attribute = type_name, "()", False, ""
    cls._declares, cls._has_types = (), (type_name,)
    set_text(cls, value)
    return cls


def set_text(
    cls: type[Element], value: ValueType, default: str | None = None, fixed: bool = False
) -> None:
    """Give a class that is made on demand a field of its own for its text."""
    cls._text = text = ValueField("", value, REQUIRED, default, fixed)
    text.name = "value"
    cls._fields, cls._arguments = cls._fields | {"value": text}, cls._arguments | {"value": text}


def _value_type(name: str) -> ValueType | None:
    known = (schema().types or {}).get(name)
    return known.value if known else built_in_type(name)


@cache
def _lineage() -> Lineage:
    return Lineage(schema().types or {})


@cache  # one entry per generated class and alternative
def _allowed(element: str, selected: str) -> tuple[dict[str, str], dict[str, str]]:
    """The expanded name of each allowed type, and the other way round."""
    types = schema().types or {}
    declared = CLASSES[element]._declared if element else Declared((ANY_TYPE,))
    if selected and selected not in declared.types[:1]:
        declared = declared._replace(types=(selected,), abstract=False)
    names = {
        name: expanded_type(name, schema().namespaces)
        for name in _lineage().within(declared.types, declared.block)
        if not (types[name].abstract if name in types else declared.abstract)
    }
    return names, {expanded: name for name, expanded in names.items()}
