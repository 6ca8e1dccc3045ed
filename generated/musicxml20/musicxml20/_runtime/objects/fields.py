# Copied by scorebind from its runtime. Do not edit.
"""The fields of generated classes: how they are declared, and how their values are spelt."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from ..constraints.converters import Converter, converter
from ..constraints.converters.typed import BYTES
from ..constraints.valuetypes import ValueType
from ..constraints.zoned import has_zone
from .lists import ChildList, ChildTuple
from .schema import CLASSES
from .shorthand import holds_boolean, needs_nothing, needs_only_text

if TYPE_CHECKING:
    from .element import Element

T = TypeVar("T")

Role: TypeAlias = Literal["attribute", "text", "child", "plain", "flag", "content", "view"]

REQUIRED: Any = object()
SCALARS = (str, int, float, Decimal, datetime.date)
VALUES = (*SCALARS, *BYTES, datetime.time, datetime.timedelta, list)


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

    @cached_property
    def gives_class(self) -> bool:
        """Whether it takes objects of other classes for its child: see `xsd.derived`."""
        return bool(self.cls._declared.types) or self.cls._shape is not self.cls

    def coerce(self, value: object) -> object:
        """The object to store for a value given in code, or None if it stands for no child."""
        return self.coerce_item(value)

    def coerce_item(self, value: object) -> object:
        """The same for one child."""
        cls = self.cls
        if self.gives_class and hasattr(value, "_shape"):
            from .xsd.derived import adopted  # that module imports this one

            return adopted(value, cls)
        if self.role == "flag":
            return None if value is False else value
        if isinstance(value, bool) and not holds_boolean(cls):
            if not value:
                return None if self.role == "child" or needs_nothing(cls) else value
            if needs_nothing(cls):
                return self.coerce_item("") if self.role == "plain" else cls()
        elif self.role == "plain":
            return cls._text.coerce(value) if cls._text else value
        elif isinstance(value, VALUES) and needs_only_text(cls):
            return cls(value)
        return value


class ListField(Field):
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
    several = isinstance(value, Iterable) and not isinstance(value, (str, dict, *BYTES))
    return value if several else [value]  # type: ignore[return-value]


class ValueField(Field):
    """An attribute, or the text of an element. `implied` is the schema's default."""

    def __init__(
        self, xml_name: str, type: ValueType, default: object, implied: str | None, fixed: bool
    ) -> None:
        super().__init__("attribute" if xml_name else "text", default)
        self.xml_name, self.type, self.implied, self.fixed = xml_name, type, implied, fixed
        self.identity, self.has_qnames = type.possible_identity, type.has_qnames

    @cached_property
    def converter(self) -> Converter:
        return converter(self.type)

    @cached_property
    def allowed(self) -> str:
        return repr(self.implied) if self.fixed else str(self.type)

    def coerce(self, value: object) -> object:
        return self.converter.coerce(value)

    def read(self, text: str, prefixes: Mapping[str, str] | None = None) -> tuple[Any, bool]:
        """The value that a text spells, and whether it is valid."""
        if self.implied is None:
            return self.converter.read(text, prefixes)
        if not text and not self.xml_name:
            return self.converter.read(self.implied)
        value, valid = self.converter.read(text, prefixes)
        key = self.converter.key
        return value, valid and (not self.fixed or key(text, prefixes) == key(self.implied))

    def spell(self, value: object, as_read: str | None = None) -> str | None:
        """The text to write, which is `as_read` while it still means the value.

        None for a value of the wrong Python type.
        """
        usual = self.converter.spell(value)
        if as_read is not None:
            was = self.read(as_read)[0]
            same = was == value if usual is None else self.converter.spell(was) == usual
            # Stored data has the zone of a date in its spelling alone.
            if same or (has_zone(was) and not has_zone(value) and was == value):
                return as_read
        return usual


class ViewField(Field):
    """The items of one class in `content`, as a tuple."""

    many = True

    def __get__(self, obj: object, owner: type) -> Any:
        if obj is None:
            return self
        cls, items = self.cls, obj.__dict__.get("content", ())
        if self.gives_class:
            from .xsd.derived import in_view  # that module imports this one

            return ChildTuple(in_view(items, cls, owner))
        return ChildTuple([x for x in items if isinstance(x, cls)])

    def __set__(self, obj: Element, value: object) -> None:
        raise AttributeError(
            f"{type(obj).__name__}.{self.name} is a view: change `content` instead"
        )

    def coerce(self, value: object) -> list[Any]:
        """The items of `content` for what a constructor was given, with None for each gap."""
        return [self.coerce_item(item) for item in _one_or_several(value)]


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


def view(cls: str, *, factory: Callable[[], Any]) -> Any:
    """The part of `content` that is of the named class."""
    return ViewField("view", cls=cls)
