# Copied by scorebind from its runtime. Do not edit.
"""How generated classes declare their fields, and what a field for children takes and gives.

Most declarations occur in many classes. Those share one field, which makes the import quicker.
"""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from itertools import repeat
from typing import Any, Literal

from ..constraints.converters.base import native
from ..constraints.converters.typed import BYTES
from ..constraints.valuetypes import ValueType
from ..problems import quoted
from .base import REQUIRED, Element, Field, Role, ValueField
from .lists import ChildList, ChildTuple

SCALARS = (str, int, float, Decimal, datetime.date)
VALUES = (*SCALARS, *BYTES, datetime.time, datetime.timedelta, list)


class ChildField(Field):
    """A field of one child. It takes the child's object, or a value that stands for that."""

    def coerce(self, value: object) -> object:
        """The object to store for a value given in code, or None if it stands for no child."""
        return self.coerce_item(value)

    def coerce_item(self, value: object) -> object:
        """The same for one child."""
        cls: Any = self.cls  # a generated class, which has a constructor
        if self.role == "plain" and type(value) in SCALARS and cls._text:  # the usual case, quickly
            return cls._text.coerce(value)
        if self.gives_class and hasattr(value, "_shape"):
            from .xsd.derived import adopted  # slow to import

            return adopted(value, cls)
        value = native(value)
        is_number = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
        if is_number and _is_only_there_or_not(cls):
            if value not in (0, 1):
                several = ", or a list with True for each" * self.many
                raise TypeError(f"{self.name} takes True or False{several}, not {quoted(value)}")
            value = bool(value)
        if self.role == "flag":
            return None if value is False else value
        if isinstance(value, bool) and not _holds_boolean(cls):
            if not value:
                return None if self.role == "child" or needs_nothing(cls) else value
            if needs_nothing(cls):
                return self.coerce_item("") if self.role == "plain" else cls()
        elif self.role == "plain":
            return cls._text.coerce(value) if cls._text else value
        elif isinstance(value, VALUES) and needs_only_text(cls):
            return cls(value)
        return value


class ListField(ChildField):
    """A field of several children, and the descriptor that makes its list on first use."""

    many = True

    def __get__(self, obj: object, owner: type) -> Any:
        return self if obj is None else obj.__dict__.setdefault(self.name, ChildList())

    def coerce(self, value: object) -> list[Any]:
        """The caller's own list, or else a new one of the items, or of the one item."""
        items = value if isinstance(value, list) else ChildList(_one_or_several(value))
        if self.role != "content" and not all(map(isinstance, items, repeat(self.cls))):
            coerced = [(self.coerce_item(item), item) for item in items]
            if any(new is not item for new, item in coerced):
                items[:] = [new for new, item in coerced if new is not None or item is None]
        return items


def _one_or_several(value: object) -> Iterable[object]:
    value = native(value)
    several = isinstance(value, Iterable) and not isinstance(value, (str, dict, *BYTES))
    return value if several else [value]


class ViewField(ChildField):
    """The items of one class in `content`, as a tuple."""

    many = True

    def __get__(self, obj: object, owner: type) -> Any:
        if obj is None:
            return self
        cls, items = self.cls, obj.__dict__.get("content", ())
        if self.gives_class:
            from .xsd.derived import in_view  # slow to import

            return ChildTuple(in_view(items, cls, owner))
        return ChildTuple([x for x in items if isinstance(x, cls)])

    def __set__(self, obj: Element, value: object) -> None:
        raise AttributeError(
            f"{type(obj).__name__}.{self.name} is a view: change `content` instead"
        )

    def coerce(self, value: object) -> list[Any]:
        """The items of `content` for what a constructor was given, with None for each gap."""
        return [self.coerce_item(item) for item in _one_or_several(value)]


def needs_nothing(cls: type[Element]) -> bool:
    """Whether the element is valid with no attributes and no content."""
    from .layout import layout_of  # slow to import

    required = any(field.required for field in cls._initial)
    return not (required or cls._declared.abstract) and layout_of(cls).automaton.matches(())


def needs_only_text(cls: type[Element]) -> bool:
    """Whether the element holds text, and is valid with nothing else."""
    if cls._text is None:
        return cls._mixed and needs_nothing(cls)
    return not any(field.required for field in cls._initial if field is not cls._text)


def _is_only_there_or_not(cls: type[Element]) -> bool:
    """Whether `True` stands for the element, and no other plain value does."""
    return cls._text is None and not cls._mixed and needs_nothing(cls)


def _holds_boolean(cls: type[Element]) -> bool:
    """Whether `True` and `False` are values of the element's text."""
    return cls._text is not None and "bool" in cls._text.converter.python_type.split(" | ")


# The key has the `id` of the type, which is slow to hash. The field keeps that `id` in use.
_VALUE_FIELDS: dict[tuple[object, ...], ValueField] = {}


def _value_field(
    name: str, type: ValueType, default: object, implied: str | None, fixed: bool
) -> ValueField:
    key = name, id(type), default, implied, fixed
    if (field := _VALUE_FIELDS.get(key)) is None:
        field = _VALUE_FIELDS[key] = ValueField(name, type, default, implied, fixed)
    return field


@cache  # one entry per distinct declaration
def _child_field(kind: type[ChildField], role: Role, cls: str, default: object = None) -> Field:
    return kind(role, default, cls)


def attribute(
    name: str,
    type: ValueType,
    *,
    default: str | None = REQUIRED,
    implied: str | None = None,
    fixed: bool = False,
) -> Any:
    """An attribute. `default` is the constructor's, and `implied` the schema's."""
    return _value_field(name, type, default, implied, fixed)


def text(
    type: ValueType,
    *,
    kw_only: Literal[False],
    default: str = REQUIRED,
    implied: str | None = None,
    fixed: bool = False,
) -> Any:
    """The element's text."""
    return _value_field("", type, default, implied, fixed)


def child(cls: str, *, default: None = REQUIRED, factory: Callable[[], Any] | None = None) -> Any:
    """A child held as an object of the named class; with `factory=list`, several."""
    if factory:
        return _child_field(ListField, "child", cls)
    return _child_field(ChildField, "child", cls, default)


def plain(cls: str, *, default: None = REQUIRED, factory: Callable[[], Any] | None = None) -> Any:
    """A child held as the value of its text; with `factory=list`, several."""
    if factory:
        return _child_field(ListField, "plain", cls)
    return _child_field(ChildField, "plain", cls, default)


def flag(cls: str, *, default: Literal[False] = REQUIRED) -> Any:
    """An empty child, held as whether it is there."""
    return _child_field(ChildField, "flag", cls, default)


def content(*, kw_only: Literal[False], factory: Callable[[], Any]) -> Any:
    """The children whose order is data. Each of their classes has a view."""
    return _child_field(ListField, "content", "")


def view(cls: str, *, factory: Callable[[], Any]) -> Any:
    """The part of `content` that is of the named class."""
    return _child_field(ViewField, "view", cls)
