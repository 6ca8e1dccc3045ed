# Copied by scorebind from its runtime. Do not edit.
"""Checks that what a caller gives to a public function belongs to this package."""

from __future__ import annotations

from .element import Element
from .schema import schema


def own_element(obj: Element) -> Element:
    """The object, if it is an element of this package."""
    if not isinstance(obj, Element) or not obj._name:
        found = f"{type(obj).__module__}.{type(obj).__name__}"
        raise TypeError(f"expected an element of {schema().title}, not a {found}")
    return obj


def own_class(cls: type[Element]) -> type[Element]:
    """The class, if it is one of this package."""
    if not (isinstance(cls, type) and issubclass(cls, Element) and cls._name):
        raise TypeError(f"expected a class of {schema().title}, not {cls!r}")
    return cls
