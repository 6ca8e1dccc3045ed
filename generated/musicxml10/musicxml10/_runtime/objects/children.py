# Copied by scorebind from its runtime. Do not edit.
"""An object's children in the order of writing, with its extras in their places."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..nodes import XmlComment, XmlElement, XmlInstruction
from .element import Element
from .fields import Field, ValueField
from .layout import Layout, layout_of
from .stored import Node, Placed, StoredExtras


class Misfit(NamedTuple):
    """A value of the wrong Python type in a field for children."""

    value: object
    field: Field


class Slot(NamedTuple):
    """One child, which is item `at` of `field`; a node from the extras has no field.

    A plain value comes wrapped in an object of its class.
    """

    node: Node | Misfit
    field: str = ""
    at: int = 0


def arranged(obj: Element) -> list[Slot]:
    """Everything between the tags of an element that holds children."""
    layout, extras = layout_of(obj), obj._extras
    slots = in_schema_order(obj)
    if extras is not None and extras.order:
        slots = _as_read(slots, extras.order, layout)
    if extras is not None and extras.placed:
        slots = _with_extras(slots, extras.placed, layout)
    return slots


def in_schema_order(obj: Element) -> list[Slot]:
    """The children that the fields hold."""
    layout, held = layout_of(obj), obj.__dict__
    return [
        slot
        for field in layout.holders
        if field.name in held
        for slot in _slots(field, held[field.name], layout, obj._extras)
    ]


def spelling(obj: Element, field: ValueField) -> str | None:
    """The text for a field's value, or None if that has the wrong Python type."""
    as_read = obj._extras.spellings.get(field.name) if obj._extras else None
    return field.spell(obj.__dict__.get(field.name), as_read)


def within_text(text: str, extras: StoredExtras | None) -> Iterator[Node]:
    """The text of an element, cut where other nodes stood in it."""
    start = 0
    places = [(p.index if p.field else len(text), p.node) for p in extras.placed] if extras else []
    for offset, node in sorted(places, key=lambda place: place[0]):
        yield text[start:offset]
        yield node
        start = offset
    yield text[start:]


def _slots(field: Field, held: Any, layout: Layout, extras: StoredExtras | None) -> Iterator[Slot]:
    if field.many and not isinstance(held, list):
        yield Slot(Misfit(held, field), field.name, -1)
        return
    items = held if field.many else [held]
    if field.role in ("plain", "flag"):
        own = _own_objects(field, items, extras) if extras and extras.plain else {}
        for index, item in enumerate(items):
            line = extras.lines.get((field.name, index)) if extras else None
            yield Slot(_wrapped(field, item, own.get(index), line), field.name, index)
        return
    fitting: tuple[type, ...] = layout.content_classes if field.role == "content" else (field.cls,)
    if field.role == "content":
        fitting += (str,) * layout.cls._mixed + (Element, XmlElement) * bool(layout.wildcards)
        fitting += (XmlComment, XmlInstruction)
    for index, item in enumerate(items):
        node: Any = item if isinstance(item, fitting) else Misfit(item, field)
        yield Slot(node, field.name, index)


def _own_objects(field: Field, items: list[Any], extras: StoredExtras) -> dict[int, Element]:
    """The objects kept for plain values, by index. Each follows its value as a list is edited."""
    waiting = {at: child for (name, at), child in extras.plain.items() if name == field.name}
    values = {at: child.__dict__.get("value") for at, child in waiting.items()}
    found = {at: waiting.pop(at) for at in values if items[at : at + 1] == [values[at]]}
    for at in list(waiting):
        moved = (i for i, item in enumerate(items) if i not in found and item == values[at])
        if (index := next(moved, None)) is not None:
            found[index] = waiting.pop(at)
    return waiting | found


def _wrapped(field: Field, value: object, own: Element | None, line: int | None) -> Node | Misfit:
    if isinstance(value, Element) or (field.role == "flag" and value is not True):
        return Misfit(value, field)
    child = object.__new__(field.cls)
    child.__dict__.update(own.__dict__ if own else {"_line": line})
    if field.role == "plain":
        child.__dict__["value"] = value
    return child


def _as_read(slots: list[Slot], order: list[str], layout: Layout) -> list[Slot]:
    """The children in the document's own order, and any new ones where the schema has them."""
    queues: dict[str, deque[Slot]] = {}
    for slot in slots:
        queues.setdefault(slot.field, deque()).append(slot)
    last = {name: position for position, name in enumerate(order)}
    result: list[Slot] = []
    for position, name in enumerate(order):
        if position == last[name]:
            result += queues.pop(name, ())
        elif queue := queues.get(name):
            result.append(queue.popleft())
    for name, queue in queues.items():
        position = _first_after(result, name, layout)
        result[position:position] = queue
    return result


def _first_after(slots: list[Slot], field: str, layout: Layout) -> int:
    rank = layout.rank
    later = (i for i, slot in enumerate(slots) if rank[slot.field] > rank.get(field, len(rank)))
    return next(later, len(slots))


def _with_extras(slots: list[Slot], placed: list[Placed], layout: Layout) -> list[Slot]:
    by_object = {id(slot.node): position for position, slot in enumerate(slots)}
    by_index = {(slot.field, slot.at): position for position, slot in enumerate(slots)}
    ends = {slot.field: position + 1 for position, slot in enumerate(slots)} | {"": len(slots)}

    def position(extra: Placed) -> int:
        if id(extra.following) in by_object:
            return by_object[id(extra.following)]
        if id(extra.preceding) in by_object:
            return by_object[id(extra.preceding)] + 1
        if extra.field not in ends:
            ends[extra.field] = _first_after(slots, extra.field, layout)
        return by_index.get((extra.field, extra.index), ends[extra.field])

    merged = [(position(extra), Slot(extra.node)) for extra in placed] + [*enumerate(slots)]
    return [slot for _, slot in sorted(merged, key=lambda pair: pair[0])]
