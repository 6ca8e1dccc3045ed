# Copied by scorebind from its runtime. Do not edit.
"""Makes, changes and copies the record of an element's extras, `StoredExtras`."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .base import Element, Field, Node, Placed, Position, StoredExtras, ValueField, items_in
from .lists import ChildList, reports_to, unwatch, watch
from .schema import schema

if TYPE_CHECKING:
    from .tracking import Tracker


def extras_or_usual(element: Element) -> StoredExtras:
    """The record of an element or else a new one, which gives a root its usual DOCTYPE."""
    return element._extras or StoredExtras(doctype=schema().roots.get(element._name))


def stored_extras(element: Element) -> StoredExtras:
    """The record of an element, which gets one if it has none."""
    extras = element._extras
    if extras is None:
        extras = element.__dict__["_extras"] = extras_or_usual(element)
    return extras


def spelling(obj: Element, field: ValueField) -> str | None:
    """The text for a field's value, or None if that has the wrong Python type."""
    as_read = obj._extras.spellings.get(field.name) if obj._extras else None
    return field.spell(obj.__dict__.get(field.name), as_read)


def before_assignment(owner: Element, field: Field, value: object) -> None:
    """Let what is kept for a field follow its new value, which is None if it is removed."""
    name, record = field.name, stored_extras(owner)
    if tracker := record.trackers.get(name):
        old, new = items_in(owner, name), value if isinstance(value, list) else []
        if new is not old:
            tracker.start(old)
            tracker.catch_up(old)
            unwatch(old, tracker)
            tracker.catch_up(new)
            watch(new, tracker)
    elif value is None and not field.many:
        record.spellings.pop(name, None)
        record.plain.pop((name, 0), None)
        record.lines.pop((name, 0), None)
        if field.class_name:  # a surplus child would be written in its place
            record.placed = [x for x in record.placed if not isinstance(x.node, field.cls)]


def replace_item(
    owner: Element, field: str, at: int, new: list[Any], repeated: Sequence[Element]
) -> None:
    """Put items in the place of one. The `repeated` ones are in the list twice, and do not move."""
    items = items_in(owner, field)
    tracker = owner._extras.trackers.get(field) if owner._extras else None
    if tracker is None:
        items[at : at + 1] = new
        return
    tracker.start(items)
    tracker.look_at(items, at)
    tracker.forget_moves(repeated)
    if reports_to(items, tracker):
        list.__setitem__(items, slice(at, at + 1), new)  # unreported, since it must not append
    else:
        items[at : at + 1] = new
    tracker.splice(at, at + 1, new, appends=False)
    tracker.forget_moves(repeated)


def copy_into(twin: Element, original: Element) -> None:
    """Make a blank object a copy, with lists and extras of its own."""
    twin.__dict__.update(original.__dict__)
    own_lists(twin)
    if original._extras is not None:
        copy_extras(twin, original)


def own_lists(obj: Element) -> None:
    """Give an object new lists: of its children, and of the values that are lists."""
    held, fields = obj.__dict__, obj._arguments
    for name, value in held.items():
        if not isinstance(value, list) or name not in fields:
            continue
        if fields[name].role == "plain":
            value = [list(item) if isinstance(item, list) else item for item in value]
        held[name] = ChildList(value) if fields[name].many else list(value)


def copy_extras(twin: Element, owner: Element) -> None:
    """Give a copy of the owner a record of its own."""
    state = {name: copy.copy(value) for name, value in state_of(owner).items()}
    state["plain"] = {at: copy.copy(child) for at, child in state.get("plain", {}).items()}
    restore(twin, state)


def state_of(owner: Element) -> dict[str, Any]:
    """The parts of the record that are in use, as plain data. `restore` is the way back."""
    now = stored_extras(owner).settled(owner)
    state = vars(now) | {"placed": [*map(tuple, now.placed)], "trackers": None}
    return {name: value for name, value in state.items() if value or name == "namespace"}


def restore(owner: Element, state: Any) -> None:
    """Give an element the record that `state_of` described, or that 0.1.0 pickled."""
    state = state if isinstance(state, dict) else state.as_state(owner)
    record = owner.__dict__["_extras"] = StoredExtras(**state)
    record.placed = [Placed(*each) for each in record.placed]
    for name, _ in [*(each[1:] for each in record.placed), *record.plain, *record.lines]:
        _tracker(owner, name)


def position(owner: Element, field: str, index: int) -> Position:
    """How the record refers to item `index` of a field, wherever that moves to."""
    if (tracker := _tracker(owner, field)) is None:
        return field, index
    items = items_in(owner, field)
    return field, tracker.ticket(items, min(max(index, 0), len(items)))


def place(owner: Element, node: Node, field: str = "", index: int = 0) -> None:
    """Put a node before item `index` of a field, or at the end."""
    stored_extras(owner).placed.append(Placed(node, *position(owner, field, index)))


def place_all(owner: Element, placed: list[Placed]) -> None:
    """As `place` for each, in an element whose lists have not been edited."""
    stored_extras(owner).placed += placed
    for field in {each.field for each in placed}:
        _tracker(owner, field)


def plain_child(owner: Element, field: str, index: int) -> Element:
    """The object that holds the extras of a child which is held as a plain value."""
    declared = owner._fields.get(field)
    if declared is None or declared.role not in ("plain", "flag"):
        raise ValueError(f"{type(owner).__name__}.{field} is not a child held as a plain value")
    value = getattr(owner, field)
    if declared.many:
        index = range(len(value))[index]
        value = value[index]
    if isinstance(value, Element):  # it is nil, or has an `xsi:type`
        return value
    record = stored_extras(owner)
    child = record.settled(owner).plain.get((field, index))
    if child is None:
        child = record.plain[position(owner, field, index)] = object.__new__(declared.cls)
        if declared.role == "plain":
            child.__dict__["value"] = value
    return child


def _tracker(owner: Element, field: str) -> Tracker | None:
    """The tracker of a field, which gets one if it is a list."""
    trackers = stored_extras(owner).trackers
    if field not in trackers and field in owner._arguments and owner._arguments[field].many:
        from .tracking import Tracker  # most documents need none

        trackers[field] = Tracker()
        watch(items if isinstance(items := getattr(owner, field), list) else [], trackers[field])
    return trackers.get(field)
