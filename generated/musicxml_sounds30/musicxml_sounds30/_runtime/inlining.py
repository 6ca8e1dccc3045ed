# Copied by scorebind from its runtime. Do not edit.
"""Lets the fast writer take an object whose only extras are remarks between items of its lists."""

from __future__ import annotations

from .element import Element
from .nodes import Node, XmlComment, XmlInstruction
from .wellformed import bad_node


def with_remarks_inline(obj: Element) -> Element | None:
    """A twin with no extras, whose lists hold the remarks. None if that would not be the same."""
    kept = obj._extras
    if kept is None or not kept._placed or kept._beside_nodes():
        return None
    before: dict[int, list[Node]] = {}
    for placed in kept._placed:
        is_remark = isinstance(placed.node, XmlComment | XmlInstruction)
        if not is_remark or placed.following is None or bad_node(placed.node):
            return None
        before.setdefault(id(placed.following), []).append(placed.node)
    twin = object.__new__(type(obj))
    fields = twin.__dict__
    fields |= obj.__dict__
    del fields["_extras"]
    for name in {placed.field for placed in kept._placed}:
        if type(items := fields.get(name)) is not list:
            return None
        fields[name] = [each for item in items for each in (*before.pop(id(item), ()), item)]
    return None if before else twin
