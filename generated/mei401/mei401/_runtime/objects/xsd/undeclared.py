# Copied by scorebind from its runtime. Do not edit.
"""Roots that the schema does not declare, and that only their `xsi:type` describes.

Each type gets one class for all such roots, and an object holds its own name. So documents cannot
make the classes grow in number.
"""

from __future__ import annotations

import copy
import sys
from collections.abc import Mapping
from functools import cache
from itertools import count
from typing import Any

from ...constraints.derivation import XSI_NAMESPACE, expanded_type
from ...constraints.lexical import is_name
from ...nodes import split_name
from ...problems import quoted
from ...xmlio.prefixes import can_declare
from ..base import CLASSES, Element
from ..declarations import Declared
from ..schema import schema
from ..stored import stored_extras
from .types import allowed_types, chosen_type, is_simple, resolved, set_text, simple_class

# With a type's name after it, the name of the class for such roots.
UNDECLARED_ROOT = "* "
# Where an object's `__dict__` has its name, as `{uri}local`.
NAME = "_root"


class _LocalName:
    """The `_tag` of a root, for messages. The class itself goes by the name of its type."""

    def __get__(self, obj: Element | None, cls: type[Element]) -> str:
        return split_name(root_name(obj) if obj is not None else cls._xsi_type)[1]


def root_name(obj: Element) -> str:
    """The name of an undeclared root, or "" for any other object."""
    return str(obj.__dict__.get(NAME, "")) if obj._name.startswith(UNDECLARED_ROOT) else ""


def class_of_root(tag: str, text: str, prefixes: Mapping[str, str]) -> type[Element] | None:
    """The class for a root whose `xsi:type` has this text, unless a declaration governs it."""
    local = schema().by_tag.get(tag)
    if _is_global(tag) or (local and chosen_type(local, text, prefixes)):
        return None
    name = _root_types().get(resolved(text, prefixes))
    return _root_class(name) if name else None


def blank_root(type_name: str, name: str) -> Element:
    """A root with no content yet. A wrong type or name is a `ValueError`."""
    if type_name not in _root_types().values():
        raise ValueError(f"{schema().title} has no type {quoted(type_name)} for a root")
    uri, local = split_name(name)
    if not is_name(local) or ":" in local or not can_declare("ns", uri or "none"):
        raise ValueError(f"found {quoted(name)}; expected a name, as 'local' or '{{uri}}local'")
    if _is_global(name):
        raise ValueError(f"the schema declares the element {quoted(name)}; use its class")
    root = object.__new__(_root_class(type_name))
    root.__dict__[NAME] = name
    return root


def as_root(obj: Element, name: str) -> Element:
    """A copy of an object of a type's class, as an undeclared root of this name."""
    if not (type_name := obj._xsi_type or obj._type):
        raise TypeError(f"{type(obj).__name__} is not the class of a named type")
    root = blank_root(type_name, name)
    twin = copy.copy(obj)
    twin.__class__ = type(root)
    twin.__dict__[NAME] = name
    extras, uri = stored_extras(twin), split_name(name)[0]
    usual = {prefix: known for prefix, known in schema().element_prefixes.items() if known}
    bound = {**usual, "xsi": XSI_NAMESPACE, **extras.namespaces}
    # The name must not claim the default namespace, by which the type's name may be resolved.
    if not uri:
        bound.pop("", None)
    elif uri not in bound.values():
        bound[next(f"ns{n}" for n in count() if f"ns{n}" not in bound)] = uri
    extras.namespaces, extras.doctype = bound, None
    return twin


def _root_class(type_name: str) -> type[Element]:
    name = UNDECLARED_ROOT + type_name
    return CLASSES.made.get(name) or CLASSES.made.setdefault(name, _new_class(name, type_name))


def _new_class(name: str, type_name: str) -> type[Element]:
    shared = (cls for cls in CLASSES.of_types.values() if cls._type == type_name)
    own = schema().type_classes.get(type_name) or next(shared, None)
    base = own or (simple_class(type_name) if is_simple(type_name) else _lenders()[type_name])
    members = {"__module__": base.__module__, "__reduce_ex__": _reduced, "__repr__": _shown}
    cls: type[Element] = type(base.__name__, (base,), {**members, "_tag": _LocalName()})
    cls._name, cls._xsi_type, cls._element = name, type_name, None
    cls._type = type_name if own else ""
    cls._declared = Declared().with_content_of(base._declared)
    if base._text is not None:  # an element's default or fixed value is not the type's
        set_text(cls, base._text.type)
        cls._positional = ("value",)
    return cls


def _is_global(tag: str) -> bool:
    abstract = map(schema().expanded, schema().abstract_elements)
    return tag in schema().global_classes or tag in abstract


def _reduced(obj: Element, protocol: int) -> tuple[object, ...]:
    """A pickle cannot name the class, so it has the package's `from_dict` make the object."""
    package: Any = sys.modules[__name__.partition("._runtime.")[0]]
    blank = {"$type": obj._xsi_type, "$root": root_name(obj)}
    return package.from_dict, (blank,), obj.__getstate__()


def _shown(obj: Element) -> str:
    values = obj._values().items()
    shown = (repr(value) if key in obj._positional else f"{key}={value!r}" for key, value in values)
    return f"as_element({type(obj).__name__}({', '.join(shown)}), {root_name(obj)!r})"


@cache
def _lenders() -> dict[str, type[Element]]:
    """For a type that has no class, that of an element which is declared with it.

    A union's element lists the members among its types too, so it cannot tell which is its own.
    """
    return {
        name: cls
        for cls in reversed(CLASSES.values())
        if not cls._declared.abstract and not (cls._text and cls._text.type.base == "union")
        for name in cls._declared.types
    }


@cache
def _root_types() -> dict[str, str]:
    """The types that a root may name, by their expanded names."""
    known = (x for x in allowed_types(None) if x in schema().type_classes or is_simple(x))
    names = () if schema().types is None else (*_lenders(), *known)
    return {expanded_type(name, schema().namespaces): name for name in names}
