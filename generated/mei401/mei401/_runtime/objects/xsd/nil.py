# Copied by scorebind from its runtime. Do not edit.
"""Elements that are nil: they have `xsi:nil="true"` among their extras, and no content."""

from __future__ import annotations

from typing import Any, TypeVar

from ...constraints.derivation import XSI_NIL
from ..arguments import own_class
from ..base import Element
from ..stored import stored_extras

E = TypeVar("E", bound=Element)


def nil(cls: type[E], **attributes: Any) -> E:
    """An element of the class that is nil. It may still have attributes."""
    if own_class(cls)._element is not None and not cls._declared.nillable:
        raise TypeError(f"{cls.__name__} cannot be nil: the schema does not make it nillable")
    known = {name: field for name, field in cls._fields.items() if field.role == "attribute"}
    for name in attributes.keys() - known.keys():
        raise TypeError(f"{cls.__name__} has no attribute {name!r}, and a nil one has no content")
    obj = object.__new__(cls)
    for name, field in known.items():
        if field.required and name not in attributes:
            raise TypeError(f"nil({cls.__name__}) is missing the required argument {name!r}")
    for name, value in attributes.items():
        setattr(obj, name, value)
    stored_extras(obj).attributes[XSI_NIL] = "true"
    return obj


def is_nil(obj: object) -> bool:
    """Whether this is an element that is nil. A plain value or None is not."""
    return isinstance(obj, Element) and obj._is_nil()
