# Copied by scorebind from its runtime. Do not edit.
"""The fields of generated classes: how they are declared, and how their values are spelt."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, Never, TypeAlias, TypeVar

from ..constraints.converters import Converter, converter
from ..constraints.valuetypes import ValueType
from .schema import CLASSES

if TYPE_CHECKING:
    from .element import Element

T = TypeVar("T")

Role: TypeAlias = Literal["attribute", "text", "child", "plain", "flag", "content", "view"]

REQUIRED: Any = object()
SCALARS = (str, int, float, Decimal, datetime.date)


class Field:
    """One declared field."""

    name = ""
    many = False

    def __init__(self, role: Role, default: object = None, cls: str = "") -> None:
        self.role, self.class_name = role, cls
        self.required = default is REQUIRED
        self.preset = default if isinstance(default, str) else None

    @cached_property
    def cls(self) -> type[Element]:
        """The class of the child."""
        return CLASSES[self.class_name]

    def coerce(self, value: object) -> object:
        """The object to store for a value given in code."""
        if self.many and not isinstance(value, list | str | bytes) and hasattr(value, "__iter__"):
            value = list(value)
        if self.role != "plain" or (text := self.cls._text) is None:
            return value
        if self.many and isinstance(value, list):
            value[:] = map(text.coerce, value)
            return value
        return text.coerce(value)


class ListField(Field):
    """A field of several children, and the descriptor that makes its list on first use."""

    many = True

    def __get__(self, obj: object, owner: type) -> Any:
        return self if obj is None else obj.__dict__.setdefault(self.name, [])


class ValueField(Field):
    """An attribute, or the text of an element. `implied` is the schema's default."""

    def __init__(
        self, xml_name: str, type: ValueType, default: object, implied: str | None, fixed: bool
    ) -> None:
        super().__init__("attribute" if xml_name else "text", default)
        self.xml_name, self.type, self.implied, self.fixed = xml_name, type, implied, fixed
        self.identity = type.identity

    @cached_property
    def converter(self) -> Converter:
        return converter(self.type)

    @property
    def allowed(self) -> str:
        return repr(self.implied) if self.fixed else str(self.type)

    def coerce(self, value: object) -> object:
        return self.converter.coerce(value)

    def read(self, text: str) -> tuple[Any, bool]:
        """The value that a text spells, and whether it is valid."""
        if self.implied is None:
            return self.converter.read(text)
        value, valid = self.converter.read(text if text or self.xml_name else self.implied)
        return value, valid and (not self.fixed or value == self.converter.read(self.implied)[0])

    def spell(self, value: object, as_read: str | None = None) -> str | None:
        """The text to write, which is `as_read` while it still means the value.

        None for a value of the wrong Python type.
        """
        usual = self.converter.spell(value)
        if as_read is not None:
            was = self.read(as_read)[0]
            same = was == value if usual is None else self.converter.spell(was) == usual
            if same:
                return as_read
        return usual


class View(Field, Generic[T]):
    """The items of one class in `content`, as a tuple."""

    many = True

    def __get__(self, obj: object, owner: type) -> tuple[T, ...]:
        found: Any = self
        if obj is not None:
            cls = self.cls
            found = tuple([x for x in obj.__dict__.get("content", ()) if isinstance(x, cls)])
        return found  # type: ignore[no-any-return]

    def __set__(self, obj: Element, value: Never) -> None:
        raise AttributeError(
            f"{type(obj).__name__}.{self.name} is a view: change `content` instead"
        )


class Number(Generic[T]):
    """In an annotation, a field that gives T and also takes `int` and `float` for `Decimal`."""

    if TYPE_CHECKING:

        def __get__(self, obj: Element | None, owner: type) -> T: ...

        def __set__(self, obj: Element, value: T | int | float) -> None: ...

    else:

        def __class_getitem__(cls, item):
            return item


def attribute(
    name: str,
    type: ValueType,
    *,
    default: str | None = REQUIRED,
    implied: str | None = None,
    fixed: bool = False,
) -> Any:
    """An attribute. `default` is the constructor's, and `implied` the schema's."""
    return ValueField(name, type, default, implied, fixed)


def text(
    type: ValueType,
    *,
    kw_only: Literal[False],
    default: str = REQUIRED,
    implied: str | None = None,
    fixed: bool = False,
) -> Any:
    """The element's text."""
    return ValueField("", type, default, implied, fixed)


def child(cls: str, *, default: None = REQUIRED, factory: Callable[[], Any] | None = None) -> Any:
    """A child held as an object of the named class; with `factory=list`, several."""
    return ListField("child", cls=cls) if factory else Field("child", default, cls)


def plain(cls: str, *, default: None = REQUIRED, factory: Callable[[], Any] | None = None) -> Any:
    """A child held as the value of its text; with `factory=list`, several."""
    return ListField("plain", cls=cls) if factory else Field("plain", default, cls)


def flag(cls: str, *, default: Literal[False] = REQUIRED) -> Any:
    """An empty child, held as whether it is there."""
    return Field("flag", default, cls)


def content(*, kw_only: Literal[False], factory: Callable[[], Any]) -> Any:
    """The children whose order is data. Each of their classes has a view."""
    return ListField("content")


def view(cls: str, *, init: Literal[False] = False) -> Any:
    """The part of `content` that is of the named class."""
    return View("view", cls=cls)
