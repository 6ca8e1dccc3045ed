# Copied by scorebind from its runtime. Do not edit.
"""Keeps comments, instructions and unknown elements, and places them once all is built."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

from ...nodes import XmlElement
from ...objects.base import Element, Node, Placed
from ...objects.layout import layout_of
from ...objects.stored import place_all
from ..base import Reader

if TYPE_CHECKING:
    from .tokens import Tag

_Met: TypeAlias = tuple[Node, int]  # a node, and how many children come before it


class KeptNodes:
    """Those of one document. It rests on the rule "Key order" in `fast_paths`."""

    def __init__(self) -> None:
        self._by_owner: dict[int, tuple[Element, list[_Met]]] = {}

    def add(self, owner: Element, node: Node) -> None:
        """Note a node that comes after the children so far."""
        self.extend(owner, [(node, sum(_sizes(owner).values()))])

    def extend(self, owner: Element, met: Iterable[_Met]) -> None:
        """Note nodes, each with the number of children before it."""
        self._by_owner.setdefault(id(owner), (owner, []))[1].extend(met)

    def withdraw(self, owner: Element) -> int:
        """Forget an element's nodes, and tell how many children and nodes it has so far."""
        _, met = self._by_owner.pop(id(owner), (owner, []))
        return sum(_sizes(owner).values()) + len(met)

    def place(self) -> None:
        """Put each node before the child that followed it."""
        for owner, met in self._by_owner.values():
            sizes, placed = iter(_sizes(owner).items()), []
            field, first, end = None, 0, 0  # the field that has the children from first to end
            for node, before in met:
                while before >= end and field != "":
                    field, size = next(sizes, ("", 0))
                    first, end = end, end + size
                placed.append(Placed(node, field or "", before - first))
            place_all(owner, placed)


def unknown_leaf(tag: str, found: Tag, reader: Reader, line: int) -> XmlElement:
    """The node for an unknown element that `is_plain_leaf`, and starts on this line."""
    reader.note_unknown(line, found.attributes)
    content: list[Any] = [found.text] if found.text else []
    return XmlElement(tag, dict(found.attributes), content, {}, line + found.breaks)


def _sizes(owner: Element) -> dict[str, int]:
    """How many children each field has."""
    holders, fields = layout_of(owner).rank, owner._fields
    return {
        name: len(held) if fields[name].many else 1
        for name, held in owner.__dict__.items()
        if name in holders
    }
