# Copied by scorebind from its runtime. Do not edit.
"""Fits an object's extras and mixed content into a plan, so that the fast writer can take it."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..checking.wellformed import bad_attributes, bad_node, bad_text
from ..constraints.valuetypes import ValueType
from ..fast_paths import FLAG, MANY, NODES, ONE, PLAIN, UNKNOWN_ATTRIBUTES, UNKNOWN_CHILDREN
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.base import Element, Node, StoredExtras, ValueField
from ..objects.children import wrapped
from ..xmlio.escapes import attribute_markup, escaped_text, remark_markup
from .tables import MIXED, Markup, ValueWriter, WritePlan, WriteTable

_ANY_WRITER = ValueWriter(ValueField("", ValueType("string"), None, None, False))  # for `Markup`


class Spelt(NamedTuple):
    """Stands for a value that is written as it was read."""

    text: str


class Kept(NamedTuple):
    """Stands in a list for an unknown element from the extras."""

    node: Node


class Fitted(NamedTuple):
    """What to write in place of the object's own fields, how, and what is in doubt already."""

    fields: dict[str, Any]
    plan: WritePlan
    doubts: int


def fitted(obj: Element, table: WriteTable) -> Fitted | None:
    """None if the object needs the fallback writer."""
    extras, fields = obj._extras and obj._extras.settled(obj), obj.__dict__.copy()
    fields.pop("_extras", None)
    if obj._mixed and ((extras and extras.placed) or not _mark_texts_up(fields, table)):
        return None
    if (plan := table.plan(tuple(fields))) is None:
        return None
    if extras is None:
        return Fitted(fields, plan, 0)
    if extras.order or extras.namespaces or extras.namespace is not None:
        return None
    (values, children, end), doubts = plan, 0
    for name, _, writer in values if extras.spellings else ():
        as_read = extras.spellings.get(name)
        if as_read is not None and writer.field.spell(fields[name], as_read) is as_read:
            fields[name] = Spelt(as_read)
    if extras.attributes != {}:
        if (markup := _unknown_attributes(extras, table)) is None:
            return None
        # They go before the text, as a made-up field "".
        at = len(values) - bool(obj._text)
        fields[""], doubts = Markup(markup), UNKNOWN_ATTRIBUTES
        values = [*values[:at], ("", _ANY_WRITER.known, _ANY_WRITER), *values[at:]]
    if extras.plain:
        if (own := _with_own_objects(extras, table, fields, children)) is None:
            return None
        children = own
    if extras.placed:
        if not children or (merged := _with_nodes(extras, table, fields, children)) is None:
            return None
        if any(isinstance(node, XmlElement) for node, _, _ in extras.placed):
            doubts |= UNKNOWN_CHILDREN
        children = merged
    return Fitted(fields, (values, children, end), doubts)


def _mark_texts_up(fields: dict[str, Any], table: WriteTable) -> bool:
    """Put markup in the place of the texts of mixed content, unless something is amiss there."""
    content = fields.get("content", [])
    if not table.layout.is_plainly_mixed or not isinstance(content, list):
        return False
    items: list[object] = []
    for item in content:
        if type(item) is str and item and not bad_text(item):
            items.append(Markup(escaped_text(item)))
        elif isinstance(item, Element):
            items.append(item)
        else:
            return False
    fields["content"], fields[MIXED] = items, None
    return True


def _unknown_attributes(extras: StoredExtras, table: WriteTable) -> str | None:
    """Their markup, if they need no namespace and none of them has a field."""
    if bad_attributes(extras.attributes):
        return None
    if any(name[0] == "{" or name in table.layout.attributes for name in extras.attributes):
        return None
    return "".join(map(attribute_markup, extras.attributes, extras.attributes.values()))


def _with_own_objects(
    extras: StoredExtras, table: WriteTable, fields: dict[str, Any], children: list[Any]
) -> list[Any] | None:
    """The steps, with objects in place of the plain values that have extras of their own."""
    steps, own = [], {name: child for (name, _), child in extras.plain.items()}
    for action, name, cls, target in children:
        if name in own:
            if action not in (PLAIN, FLAG):
                return None
            child = wrapped(table.cls._fields[name], fields[name], own[name], None)
            if child.__class__ != cls:
                return None
            action, target, fields[name] = ONE, table.below(cls), child
        steps.append((action, name, cls, target))
    return steps


def _stand_in(node: Node, table: WriteTable) -> Kept | Markup | None:
    """None unless a node is sound XML, and does not count as one of the element's children."""
    if isinstance(node, (XmlComment, XmlInstruction)):
        return None if bad_node(node) else Markup(table.inner + remark_markup(node))
    if not isinstance(node, XmlElement) or table.layout.wildcards or bad_node(node):
        return None
    return None if node.name in table.layout.children else Kept(node)


def _with_nodes(
    extras: StoredExtras, table: WriteTable, fields: dict[str, Any], children: list[Any]
) -> list[Any] | None:
    """The steps, with each node before its child."""
    waiting: dict[str, dict[int, list[Kept | Markup]]] = {}
    for node, name, index in extras.placed:
        if (item := _stand_in(node, table)) is None:
            return None
        waiting.setdefault(name, {}).setdefault(index, []).append(item)
    steps = []
    for step in children:
        action, name = step[:2]
        if (nodes := waiting.pop(name, None)) and action == MANY and isinstance(fields[name], list):
            fields[name] = items = list(fields[name])
            for index in sorted(nodes, reverse=True):
                items[index:index] = nodes[index]
        elif nodes and nodes.keys() == {0}:
            steps.append((NODES, name, None, nodes[0]))
        elif nodes:
            return None
        steps.append(step)
    for nodes_at_end in waiting.pop("", {}).values():
        steps.append((NODES, children[0][1], None, nodes_at_end))
    return None if waiting else steps
