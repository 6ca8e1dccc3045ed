# Copied by scorebind from its runtime. Do not edit.
"""The record of all that an element holds beside its fields. `Extras` is its public face."""

from __future__ import annotations

import copy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ..constraints.derivation import XSI_TYPE
from ..nodes import XmlComment, XmlElement, XmlInstruction
from .element import Element
from .fields import Field
from .lists import unwatch, watch
from .schema import schema
from .tracking import Tracker

T = TypeVar("T")

Node: TypeAlias = Element | XmlElement | XmlComment | XmlInstruction | str
# A field, and a place in it: a ticket of its list (see `tracking`), an offset in its text, or 0.
Position: TypeAlias = tuple[str, int]


class Placed(NamedTuple):
    """A node that stands before a place in a field, or at the end if `field` is ""."""

    node: Node
    field: str = ""
    at: int = 0


@dataclass(eq=False, repr=False)
class StoredExtras:
    """What one element holds beside its fields."""

    attributes: dict[str, str] = field(default_factory=dict)  # the unknown ones
    placed: list[Placed] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)  # by field, where they are unusual
    namespaces: dict[str, str] = field(default_factory=dict)  # declared here, by prefix
    order: list[str] = field(default_factory=list)  # each child's field, if they are out of order
    plain: dict[Position, Element] = field(default_factory=dict)  # plain children with extras
    lines: dict[Position, int | None] = field(default_factory=dict)  # of plain children
    prefixes: dict[str, str] = field(default_factory=dict)  # those in values; see `xsd.prefixes`
    trackers: dict[str, Tracker] = field(default_factory=dict)  # of the lists named above

    # The rest matters only on the root of a document.
    doctype: str | None = None
    doctype_at: int = 0  # how many nodes of the prolog come before the DOCTYPE
    prolog: list[XmlComment | XmlInstruction] = field(default_factory=list)
    epilog: list[XmlComment | XmlInstruction] = field(default_factory=list)
    standalone: str = ""  # as the XML declaration has it
    namespace: str | None = None  # the document's, where it is not the schema's
    member: str = ""  # the document's name in the zip
    members: dict[str, bytes] = field(default_factory=dict)  # the other files of the zip

    @classmethod
    def for_element(cls, owner: Element) -> StoredExtras:
        """A new record, which gives a root its usual DOCTYPE."""
        return cls(doctype=schema().roots.get(owner._name))

    def state(self, owner: Element) -> dict[str, Any]:
        """The fields that are in use, as plain data. `restore` is the way back."""
        now = self.settled(owner)
        state = vars(now) | {"placed": [*map(tuple, now.placed)], "trackers": None}
        return {name: value for name, value in state.items() if value or name == "namespace"}

    def settled(self, owner: Element) -> StoredExtras:
        """The record with today's indexes in place of tickets. It is only to be read."""
        moves = {}
        for name, tracker in self.trackers.items():
            if tracker.started:
                tracker.catch_up(_items(owner, name))
                moves[name] = tracker.whereabouts()
        if not moves:
            return self

        def moved(held: dict[Position, T]) -> dict[Position, T]:
            return {
                (name, moves[name][at].at if name in moves else at): value
                for (name, at), value in held.items()
                if name not in moves or not moves[name][at].gone
            }

        placed = [each for each in self.placed if each.field not in moves]
        for name, found in moves.items():
            own = [(found[each.at], each.node) for each in self.placed if each.field == name]
            own.sort(key=lambda pair: (pair[0].at, pair[0].rank))
            placed += [Placed(node, name, where.at) for where, node in own]
        return replace(self, placed=placed, plain=moved(self.plain), lines=moved(self.lines))

    def before_assignment(self, owner: Element, field: Field, value: object) -> None:
        """Let what is kept for a field follow its new value, which is None if it is removed."""
        name = field.name
        if tracker := self.trackers.get(name):
            old, new = _items(owner, name), value if isinstance(value, list) else []
            if new is not old:
                tracker.start(old)
                tracker.catch_up(old)
                unwatch(old, tracker)
                tracker.catch_up(new)
                watch(new, tracker)
        elif value is None and not field.many:
            self.spellings.pop(name, None)
            self.plain.pop((name, 0), None)
            self.lines.pop((name, 0), None)
            if field.class_name:  # a surplus child would be written in its place
                self.placed = [x for x in self.placed if not isinstance(x.node, field.cls)]

    @property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(placed.node for placed in self.placed)

    def has_more_than_nodes(self) -> bool:
        """Whether more than `nodes` matters for writing the element inside another."""
        held = self.spellings, self.namespaces, self.order, self.plain
        return any(held) or self.attributes != {} or self.namespace is not None

    def compared(self, owner: Element) -> Any:
        """What counts when elements are compared, or None: not comments, spelling or order."""
        nodes = [node for node in self.nodes if not isinstance(node, XmlComment | XmlInstruction)]
        inner = {
            position: data
            for position, child in self.settled(owner).plain.items()
            if position[0] in owner.__dict__
            and (data := child._extras and child._extras.compared(child))
        }
        attributes = self.attributes
        if owner._xsi_type:  # the class tells, whatever the spelling
            attributes = {name: text for name, text in attributes.items() if name != XSI_TYPE}
        return (attributes, nodes, inner) if attributes or nodes or inner else None

    def copy_to(self, twin: Element, owner: Element) -> None:
        """Give a copy of the owner a record of its own."""
        state = {name: copy.copy(value) for name, value in self.state(owner).items()}
        state["plain"] = {at: copy.copy(child) for at, child in state.get("plain", {}).items()}
        restore(twin, state)


def stored_extras(element: Element) -> StoredExtras:
    """The record of an element, which gets one if it has none."""
    extras = element._extras
    if extras is None:
        extras = element.__dict__["_extras"] = StoredExtras.for_element(element)
    return extras


def restore(owner: Element, state: Any) -> None:
    """Give an element the record that `StoredExtras.state` described, or that 0.1.0 pickled."""
    state = state if isinstance(state, dict) else state.as_state(owner)
    record = owner.__dict__["_extras"] = StoredExtras(**state)
    record.placed = [Placed(*each) for each in record.placed]
    for name, _ in [*(each[1:] for each in record.placed), *record.plain, *record.lines]:
        _tracker(owner, name)


def position(owner: Element, field: str, index: int) -> Position:
    """How the record refers to item `index` of a field, wherever that moves to."""
    if (tracker := _tracker(owner, field)) is None:
        return field, index
    items = _items(owner, field)
    return field, tracker.ticket(items, min(max(index, 0), len(items)))


def place(owner: Element, node: Node, field: str = "", index: int = 0) -> None:
    """Put a node before item `index` of a field, or at the end."""
    stored_extras(owner).placed.append(Placed(node, *position(owner, field, index)))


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
        trackers[field] = Tracker()
        watch(items if isinstance(items := getattr(owner, field), list) else [], trackers[field])
    return trackers.get(field)


def _items(owner: Element, field: str) -> list[Any]:
    items = owner.__dict__.get(field)
    return items if isinstance(items, list) else []
