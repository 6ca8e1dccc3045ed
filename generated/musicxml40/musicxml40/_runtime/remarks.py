# Copied by scorebind from its runtime. Do not edit.
"""The comments and instructions met while skimming. They get their places once all is built."""

from __future__ import annotations

from .element import Element
from .kept import extras
from .layout import layout_of
from .nodes import Node


class Remarks:
    """Those in one element, whose children are in the schema's order."""

    def __init__(self, owner: Element) -> None:
        self._owner, self._held = owner, owner.__dict__
        self._holders = layout_of(owner).holders
        self._found: list[tuple[Node, int]] = []  # each with the number of children before it

    def add(self, node: Node) -> None:
        """Note one that comes after the children so far."""
        self._found.append((node, self._children()))

    def count_nodes(self) -> int:
        """How many children and remarks there are so far."""
        return self._children() + len(self._found)

    def place(self) -> None:
        """Put each before the child that followed it."""
        kept, held = extras(self._owner), self._held
        fields = (field for field in self._holders if field.name in held)
        places = [(f.name, at) for f in fields for at in range(len(held[f.name]) if f.many else 1)]
        places.append(("", 0))
        for node, count in self._found:
            kept._place(node, *places[count])

    def _children(self) -> int:
        held, count = self._held, 0
        for field in self._holders:
            if field.name in held:
                count += len(held[field.name]) if field.many else 1
        return count
