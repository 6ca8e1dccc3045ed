# Copied by scorebind from its runtime. Do not edit.
"""An object's children in the order of writing, with its extras in their places."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Set
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from ..nodes import XmlComment, XmlElement, XmlInstruction
from .base import Element, Field, Node, Placed, Position, StoredExtras, items_in
from .layout import Layout, layout_of
from .schema import schema
from .xsd.derived import named_in, named_in_content


class Mistyped(NamedTuple):
    """A value of the wrong Python type in a field for children."""

    value: object
    field: Field


class ChildSlot(NamedTuple):
    """One child, which is item `at` of `field`; a node from the extras has no field.

    A plain value comes wrapped in an object of its class.
    """

    node: Node | Mistyped
    field: str = ""
    at: int = 0


def arranged(obj: Element) -> list[ChildSlot]:
    """Everything between the tags of an element that holds children."""
    layout, held = layout_of(obj), obj.__dict__
    extras = obj._extras and obj._extras.settled(obj)
    slots = [
        slot
        for field in layout.holders
        if field.name in held
        for slot in _slots(field, held[field.name], layout, extras)
    ]
    if extras is not None and extras.order:
        slots = _as_read(slots, extras.order, layout)
    if extras is not None and extras.placed:
        slots = _with_extras(slots, extras.placed, layout)
    return slots


def named_children(obj: Element) -> list[tuple[object, str, bool]]:
    """As `arranged`, but much quicker, for an object whose fields are known to be in order.

    It gives only elements, each with its tag and whether its field repeats. A plain value that has
    no extras is None.
    """
    layout, held, fields = layout_of(obj), obj.__dict__, obj._fields
    extras = obj._extras and obj._extras.settled(obj)
    unknown: dict[Position, list[tuple[object, str, bool]]] = {}
    for node, name, index in extras.placed if extras else ():
        if isinstance(node, XmlElement):
            unknown.setdefault((name, index), []).append((node, node.name, False))
    found: list[tuple[object, str, bool]] = []
    for name in sorted(layout.rank.keys() & held, key=layout.rank.__getitem__):
        field = fields[name]
        items = held[name] if field.many else (held[name],)
        for index, item in enumerate(items):
            if unknown:
                found += unknown.get((name, index), ())
            if field.role in ("child", "content"):
                item = named_child(obj, name, item) if schema().has_type_classes else item
                found.append((item, layout_of(item).tag, field.many))
            else:
                own = extras.plain.get((name, index)) if extras else None
                found.append(
                    (own and wrapped(field, item, own, None), layout.tags[name], field.many)
                )
        if unknown:
            found += unknown.get((name, len(items)), ())
    return found + unknown.get(("", 0), [])


def listed_children(obj: Element, ids: Set[int]) -> list[tuple[Element, int | None]]:
    """The children whose `id` is one of these, and the plain values that have extras.

    Each comes with its number in a path. All children must be in their fields and in order.
    """
    fields, rank = obj._fields, layout_of(obj).rank
    own = obj._extras.settled(obj).plain if obj._extras else {}
    found: dict[Position, Any] = {}
    for name, held in obj.__dict__.items():
        if not isinstance(held, list):
            if id(held) in ids and name in rank:
                found[name, 0] = held
        elif name in rank and not ids.isdisjoint(map(id, held)):
            found |= {(name, at): each for at, each in enumerate(held) if id(each) in ids}
    for (name, at), child in own.items():
        items = items_in(obj, name) if fields[name].many else [obj.__dict__.get(name)]
        if at < len(items) and items[at] is not None:
            found[name, at] = wrapped(fields[name], items[at], child, None)
    numbered: list[tuple[Element, int | None]] = []
    in_content: list[int] = []
    for name, at in sorted(found, key=lambda place: (rank[place[0]], place[1])):
        number = at + 1 if fields[name].many else None
        if fields[name].role == "content":
            in_content = in_content or _numbers_in_content(obj)
            number = in_content[at]
        if isinstance(child := found[name, at], Element):
            # The same object may stand in another field too, and be in doubt only there.
            child = named_child(obj, name, child) if schema().has_type_classes else child
            numbered.append((child, number))
    return numbered


def _numbers_in_content(obj: Element) -> list[int]:
    """For each item of `content`, which one it is of those with its name. A text has 0."""
    items = items_in(obj, "content")
    if schema().has_type_classes:
        items = [named_child(obj, "content", x) if isinstance(x, Element) else x for x in items]
    counters: dict[str, Iterator[int]] = defaultdict(partial(count, 1))
    return [0 if isinstance(item, str) else next(counters[item._tag]) for item in items]


def is_plain(child: Element) -> bool:
    """Whether a field of plain values holds this child's value, and not the child itself."""
    return not (child._xsi_type or child._is_nil())


def within_text(text: str, extras: StoredExtras | None) -> Iterator[Node]:
    """The text of an element, cut where other nodes stood in it."""
    start = 0
    places = [(p.at if p.field else len(text), p.node) for p in extras.placed] if extras else []
    for offset, node in sorted(places, key=lambda place: place[0]):
        yield text[start:offset]
        yield node
        start = offset
    yield text[start:]


def _slots(
    field: Field, held: Any, layout: Layout, extras: StoredExtras | None
) -> Iterator[ChildSlot]:
    if field.many and not isinstance(held, list):
        yield ChildSlot(Mistyped(held, field), field.name, -1)
        return
    items = held if field.many else [held]
    if field.role in ("plain", "flag"):
        for index, item in enumerate(items):
            at = field.name, index
            own, line = (extras.plain.get(at), extras.lines.get(at)) if extras else (None, None)
            yield ChildSlot(wrapped(field, item, own, line), *at)
        return
    fitting, renames = layout.item_types(field), schema().types is not None
    if field.role == "content":
        fitting += (XmlComment, XmlInstruction)
    for index, item in enumerate(items):
        node: Any = in_field(item, field, layout) if renames else item
        node = node if isinstance(node, fitting) else Mistyped(item, field)
        yield ChildSlot(node, field.name, index)


def named_child(owner: Element, field: str, item: Element) -> Element:
    """A child as the element that its field makes it, or as it is if it does not fit there."""
    named = in_field(item, owner._fields[field], layout_of(owner)) if field else item
    return named if isinstance(named, Element) else item


def named_values(obj: Element) -> dict[str, Any]:
    """The fields that are set, with each child as the element that its field makes it."""
    values = obj._values()
    for name, held in values.items():
        if obj._fields[name].role not in ("child", "content"):
            continue
        if isinstance(held, list):
            values[name] = [
                named_child(obj, name, x) if isinstance(x, Element) else x for x in held
            ]
        elif isinstance(held, Element):
            values[name] = named_child(obj, name, held)
    return values


def in_field(item: object, field: Field, layout: Layout) -> object:
    """An item with the class that its field gives it, or a `Mistyped` if it would get none."""
    if not isinstance(item, Element):
        return item
    if field.role == "content":
        return named_in_content(item, layout) or Mistyped(item, field)
    return named_in(item, (field.cls,)) or Mistyped(item, field)


def wrapped(field: Field, value: object, own: Element | None, line: int | None) -> Node | Mistyped:
    """A plain value as an object of its class, with the extras of its `own` object."""
    if isinstance(value, Element):
        named = named_in(value, (field.cls,))
        return (
            named if named and (value._xsi_type or not is_plain(named)) else Mistyped(value, field)
        )
    if field.role == "flag" and value is not True:
        return Mistyped(value, field)
    child = object.__new__(field.cls)
    child.__dict__.update(own.__dict__ if own else {"_line": line})
    if field.role == "plain":
        child.__dict__["value"] = value
    return child


def _as_read(slots: list[ChildSlot], order: list[str], layout: Layout) -> list[ChildSlot]:
    """The children in the document's own order, and any new ones where the schema has them."""
    queues: dict[str, deque[ChildSlot]] = {}
    for slot in slots:
        queues.setdefault(slot.field, deque()).append(slot)
    last = {name: position for position, name in enumerate(order)}
    result: list[ChildSlot] = []
    for position, name in enumerate(order):
        if position == last[name]:
            result += queues.pop(name, ())
        elif queue := queues.get(name):
            result.append(queue.popleft())
    for name, queue in queues.items():
        position = _first_after(result, name, layout)
        result[position:position] = queue
    return result


def _first_after(slots: list[ChildSlot], field: str, layout: Layout) -> int:
    rank = layout.rank
    later = (i for i, slot in enumerate(slots) if rank[slot.field] > rank.get(field, len(rank)))
    return next(later, len(slots))


def _with_extras(slots: list[ChildSlot], placed: list[Placed], layout: Layout) -> list[ChildSlot]:
    by_index = {(slot.field, slot.at): position for position, slot in enumerate(slots)}
    ends = {slot.field: position + 1 for position, slot in enumerate(slots)} | {"": len(slots)}
    last = len(layout.rank)

    def place_of(extra: Placed) -> tuple[int, int]:
        """The child that it stands before, and its rank among all that stands there."""
        if (position := by_index.get((extra.field, extra.at))) is not None:
            return position, last
        if extra.field not in ends:
            ends[extra.field] = _first_after(slots, extra.field, layout)
        return ends[extra.field], layout.rank.get(extra.field, last)

    merged = [(place_of(extra), ChildSlot(extra.node)) for extra in placed]
    merged += [((position, last + 1), slot) for position, slot in enumerate(slots)]
    return [slot for _, slot in sorted(merged, key=lambda pair: pair[0])]
