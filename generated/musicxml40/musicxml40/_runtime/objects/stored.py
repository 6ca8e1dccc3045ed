# Copied by scorebind from its runtime. Do not edit.
"""The record of all that an element holds beside its fields. `Extras` is its public face."""

from __future__ import annotations

import copy
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ..nodes import XmlComment, XmlElement, XmlInstruction
from .element import Element
from .schema import schema

Node: TypeAlias = Element | XmlElement | XmlComment | XmlInstruction | str
Position: TypeAlias = tuple[str, int]  # a field, and an index in its list or its text


@dataclass
class Placed:
    """A node that stands before item `index` of `field`, or at the end if `field` is "".

    The objects on either side, where there are any, keep it in place as the list is edited.
    """

    node: Node
    field: str = ""
    index: int = 0
    following: Element | None = None
    preceding: Element | None = None


@dataclass(eq=False)
class StoredExtras:
    """What one element holds beside its fields."""

    attributes: dict[str, str] = field(default_factory=dict)  # the unknown ones
    placed: list[Placed] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)  # by field, where they are unusual
    namespaces: dict[str, str] = field(default_factory=dict)  # declared here, by prefix
    order: list[str] = field(default_factory=list)  # each child's field, if they are out of order
    plain: dict[Position, Element] = field(default_factory=dict)  # plain children with extras
    lines: dict[Position, int | None] = field(default_factory=dict)  # of plain children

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

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> StoredExtras:
        """The reverse of `state`."""
        record = cls(**state)
        record.placed = [Placed(*each) for each in state.get("placed", ())]
        return record

    def state(self) -> dict[str, Any]:
        """The fields that are in use, as a pickle stores them."""
        placed = [tuple(vars(each).values()) for each in self.placed]
        state = vars(self) | {"placed": placed}
        return {name: value for name, value in state.items() if value or name == "namespace"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles of version 0.1.0 hold the record itself, with underscores before some names."""
        vars(self).update({name.lstrip("_"): value for name, value in state.items()})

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
            for position, child in self.plain.items()
            if position[0] in owner.__dict__
            and (data := child._extras and child._extras.compared(child))
        }
        return (self.attributes, nodes, inner) if self.attributes or nodes or inner else None

    def copy(self) -> StoredExtras:
        twin = StoredExtras(**{name: copy.copy(value) for name, value in vars(self).items()})
        twin.plain = {position: copy.copy(child) for position, child in self.plain.items()}
        return twin


def stored_extras(element: Element) -> StoredExtras:
    """The record of an element, which gets one if it has none."""
    extras = element._extras
    if extras is None:
        extras = element.__dict__["_extras"] = StoredExtras.for_element(element)
    return extras


def place(owner: Element, node: Node, field: str = "", index: int = 0) -> None:
    """Put a node before item `index` of a field, or at the end."""
    held = owner.__dict__.get(field)
    items = held if isinstance(held, list) else [held]
    following, preceding = _object_at(items, index), _object_at(items, index - 1)
    stored_extras(owner).placed.append(Placed(node, field, index, following, preceding))


def plain_child(owner: Element, field: str, index: int) -> Element:
    """The object that holds the extras of a child which is held as a plain value."""
    declared = owner._fields.get(field)
    if declared is None or declared.role not in ("plain", "flag"):
        raise ValueError(f"{type(owner).__name__}.{field} is not a child held as a plain value")
    children = stored_extras(owner).plain
    if (field, index) not in children:
        held = getattr(owner, field)
        child = children[field, index] = object.__new__(declared.cls)
        if declared.role == "plain":
            child.__dict__["value"] = held[index] if declared.many else held
    return children[field, index]


def _object_at(items: list[Any], at: int) -> Element | None:
    item = items[at] if 0 <= at < len(items) else None
    return item if isinstance(item, Element) else None
