# Copied by scorebind from its runtime. Do not edit.
"""Gives comments, instructions and unknown elements their places, once all is built."""

from __future__ import annotations

from typing import NamedTuple

from ...objects.base import Element, Node
from ...objects.layout import layout_of
from ...objects.stored import place


class _Met(NamedTuple):
    """A node, and how far the element had been filled when it was met."""

    node: Node
    keys: int  # how many keys its `__dict__` had
    field: str  # the last field that held children, or ""
    items: int  # how many items that had, if it is a list


class KeptNodes:
    """The nodes in one element. It rests on the rule "Key order" in `fast_paths`."""

    def __init__(self, owner: Element) -> None:
        self._owner, self._holders = owner, layout_of(owner).rank
        self._met: list[_Met] = []

    def add(self, node: Node) -> None:
        """Note a node that comes after the children so far."""
        held = self._owner.__dict__
        for name in reversed(held):
            if name in self._holders:
                items = len(held[name]) if self._owner._fields[name].many else 0
                self._met.append(_Met(node, len(held), name, items))
                return
        self._met.append(_Met(node, len(held), "", 0))

    def count_all(self) -> int:
        """How many children and nodes the element has so far."""
        held, fields = self._owner.__dict__, self._owner._fields
        sizes = (len(held[n]) if fields[n].many else 1 for n in held if n in self._holders)
        return sum(sizes) + len(self._met)

    def place(self) -> None:
        """Put each node before the child that followed it."""
        owner, held = self._owner, self._owner.__dict__
        names = list(held)
        for node, keys, field, items in self._met:
            if items and items < len(held[field]):
                place(owner, node, field, items)
            else:
                place(owner, node, next((n for n in names[keys:] if n in self._holders), ""))
