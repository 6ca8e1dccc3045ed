# Copied by scorebind from its runtime. Do not edit.
"""The two private classes that pickles of version 0.1.0 name. Only `pickle` imports this."""

from __future__ import annotations

from typing import Any

from .objects.base import Element


class Placed:
    """A node before item `index` of `field`. The objects beside it say more than the index."""

    node: object
    field: str
    index: int
    following: Element | None
    preceding: Element | None

    def as_tuple(self, owner: Element) -> tuple[object, str, int]:
        items = owner.__dict__.get(self.field)
        if not isinstance(items, list) or owner._text is not None:
            return self.node, self.field, self.index
        for neighbour, offset in ((self.following, 0), (self.preceding, 1)):
            for at, item in enumerate(items):
                if item is neighbour:
                    return self.node, self.field, at + offset
        return self.node, self.field, min(self.index, len(items))


class Extras:
    """The record of an element's extras, with underscores before some of today's names."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({name.lstrip("_"): value for name, value in state.items()})

    def as_state(self, owner: Element) -> dict[str, Any]:
        """The same as today's pickles have it."""
        state = dict(vars(self))
        state["placed"] = [each.as_tuple(owner) for each in state["placed"]]
        state["plain"] = _at_their_values(state["plain"], owner)
        lines = state["lines"].items()
        state["lines"] = {at: line for at, line in lines if at[1] < len(_values(owner, at[0]))}
        return state


def _values(owner: Element, field: str) -> list[Any]:
    held = owner.__dict__.get(field)
    return held if isinstance(held, list) and owner._fields[field].many else [held]


def _at_their_values(children: dict[Any, Element], owner: Element) -> dict[Any, Element]:
    """The extras of a plain value belong to that value, and only failing that to its index."""
    found: dict[Any, Element] = {}
    waiting = dict(children)
    for anywhere in (False, True):
        for (field, index), child in list(waiting.items()):
            for at, value in enumerate(_values(owner, field)):
                free = (field, at) not in found and (anywhere or at == index)
                if free and value == child.__dict__.get("value"):
                    found[field, at] = waiting.pop((field, index))
                    break
    return {at: x for at, x in waiting.items() if at[1] < len(_values(owner, at[0]))} | found
