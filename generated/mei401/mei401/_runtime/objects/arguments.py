# Copied by scorebind from its runtime. Do not edit.
"""Checks that what a caller gives to a public function belongs to this package."""

from __future__ import annotations

from typing import TypeVar

from ..problems import quoted
from .base import Element
from .schema import schema

E = TypeVar("E", bound=Element)


def own_element(obj: E) -> E:
    """The object, if it is an element of this package."""
    if not isinstance(obj, Element) or not obj._name:
        found = described(obj) if is_foreign(type(obj)) else _kind(obj)
        raise TypeError(f"expected an element of {schema().title}, not a {found}{way_out(obj)}")
    return obj


def own_class(cls: type[E]) -> type[E]:
    """The class, if it is one of this package."""
    if isinstance(cls, type) and issubclass(cls, Element) and cls._name:
        return cls
    if isinstance(cls, type) and is_foreign(cls):
        own, other = _package(Element), _package(cls)
        raise TypeError(
            f"expected a class of {schema().title}, not {other}.{cls.__name__}; "
            f"give {own} its own classes, or call the same function of {other}"
        )
    raise TypeError(f"expected a class of {schema().title}, not {quoted(cls)}")


def is_foreign(cls: type) -> bool:
    """Whether a class is an element of another generated package."""
    return hasattr(cls, "_tag") and hasattr(cls, "_arguments") and not issubclass(cls, Element)


def described(value: object) -> str:
    """A value with its Python type, for a message. An element is shown by its class alone."""
    kind = _kind(value)
    if is_foreign(type(value)):
        return f"{_package(type(value))}.{kind}"
    if isinstance(value, Element):
        return kind
    return "None" if value is None else f"{quoted(value)} ({kind})"


def way_out(value: object) -> str:
    """The end of a message about an element of another package; "" for any other value."""
    if not is_foreign(type(value)):
        return ""
    own, other = _package(Element), _package(type(value))
    return (
        f"; {own} cannot use the objects of {other}: read every file with {own}.read, "
        "or bring this object over with scorebind.convert"
    )


def _kind(value: object) -> str:
    """The name of a value's type. The package's own lists and tuples go by the built-in names."""
    built_in = (each for each in (list, tuple) if isinstance(value, each))
    return next(built_in, type(value)).__name__


def _package(cls: type) -> str:
    """The package of an element's class, which may be a user's subclass."""
    modules = (each.__module__ for each in cls.__mro__ if "._runtime." in each.__module__)
    return next(modules, cls.__module__).partition("._runtime.")[0]
