# Copied by scorebind from its runtime. Do not edit.
"""The public way to an element's comments, instructions and unknown parts."""

from __future__ import annotations

from typing import Any, Generic, TypeAlias, TypeVar, cast
from weakref import WeakValueDictionary

from ..nodes import XmlComment, XmlElement, XmlInstruction
from . import base
from .arguments import own_element
from .base import Position
from .element import Element
from .stored import place, plain_child, stored_extras

T = TypeVar("T")
Node: TypeAlias = Element | XmlElement | XmlComment | XmlInstruction | str  # as users see it


class _Stored(Generic[T]):
    """An attribute of `Extras` that lives, under the same name, in the element's record."""

    def __set_name__(self, cls: type, name: str) -> None:
        self._name = name

    def __get__(self, obj: Extras | None, cls: type) -> T:
        value: Any = self if obj is None else getattr(stored_extras(obj._owner), self._name)
        return value  # type: ignore[no-any-return]

    def __set__(self, obj: Extras, value: T) -> None:
        setattr(stored_extras(obj._owner), self._name, value)


class Extras:
    """What an element holds beside its fields. Get it from `extras`.

    `attributes` are the unknown ones. The rest matters only on a document's root: `doctype` is the
    whole declaration or None, `prolog` and `epilog` hold the comments and instructions before and
    after the root, and `members` the other files of the zip, by name.
    """

    attributes: _Stored[dict[str, str]] = _Stored()
    doctype: _Stored[str | None] = _Stored()
    prolog: _Stored[list[XmlComment | XmlInstruction]] = _Stored()
    epilog: _Stored[list[XmlComment | XmlInstruction]] = _Stored()
    members: _Stored[dict[str, bytes]] = _Stored()

    def __init__(self, owner: base.Element) -> None:
        self._owner = owner

    @property
    def nodes(self) -> tuple[Node, ...]:
        """Comments, instructions, unknown and surplus children, and stray text."""
        return cast(tuple[Node, ...], self._owner._extras.nodes if self._owner._extras else ())

    def add(
        self, node: XmlComment | XmlInstruction | XmlElement, *, before: Element | str | None = None
    ) -> None:
        """Put a node at the end, or before a child, which is given as itself or by its field."""
        if before is None:
            place(self._owner, node)
        elif isinstance(before, str):
            field = self._owner._arguments.get(before)
            if field is None or field.role == "attribute":
                raise ValueError(f"{type(self._owner).__name__} has no children in {before!r}")
            place(self._owner, node, before)
        else:
            place(self._owner, node, *self._position(before))

    def remove(self, node: Node) -> None:
        """Take one of `nodes` away."""
        stored = stored_extras(self._owner)
        found = [placed for placed in stored.placed if placed.node is node]
        found = found or [placed for placed in stored.placed if placed.node == node]
        if not found:
            raise ValueError(f"{node!r} is not among the nodes")
        stored.placed = [placed for placed in stored.placed if placed is not found[0]]

    def clear(self) -> None:
        """Forget nodes, unknown attributes, spellings and a wrong order, leaving the fields."""
        stored = stored_extras(self._owner)
        stored.attributes.clear()
        stored.placed, stored.spellings, stored.order, stored.plain = [], {}, [], {}

    def __repr__(self) -> str:
        return f"<Extras nodes={self.nodes!r} attributes={self.attributes!r}>"

    def _position(self, child: Element) -> Position:
        for name, held in self._owner._values().items():
            for index, item in enumerate(held if isinstance(held, list) else [held]):
                if item is child:
                    return name, index
        raise ValueError(f"this {type(child).__name__} is not a child of the element")


# By the id of their element, which they keep alive.
_IN_USE: WeakValueDictionary[int, Extras] = WeakValueDictionary()


def extras(element: Element, field: str | None = None, index: int = 0) -> Extras:
    """The comments, instructions and unknown parts of an element, to read or to change.

    A child held as a plain value has no object of its own: name its `field` instead, with the
    `index` if it repeats.
    """
    owner: base.Element = own_element(element)
    if field is not None:
        owner = plain_child(owner, field, index)
    return _IN_USE.setdefault(id(owner), Extras(owner))
