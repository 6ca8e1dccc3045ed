# Copied by scorebind from its runtime. Do not edit.
"""All that an element holds beside its fields, so that nothing is lost."""

from __future__ import annotations

import copy
import weakref
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .element import Element
from .nodes import Node, XmlComment, XmlElement, XmlInstruction
from .schema import schema

if TYPE_CHECKING:
    from typing import TypeAlias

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


class Extras:
    """What an element holds beside its fields. Get it from `extras`.

    `attributes` are the unknown ones. The rest matters only on a document's root: `doctype` is the
    whole declaration or None, `prolog` and `epilog` hold the comments and instructions before and
    after the root, and `members` the other files of the zip, by name.
    """

    def __init__(self, owner: Element) -> None:
        self.attributes: dict[str, str] = {}
        self.doctype: str | None = schema().roots.get(owner._name)
        self.prolog: list[XmlComment | XmlInstruction] = []
        self.epilog: list[XmlComment | XmlInstruction] = []
        self.members: dict[str, bytes] = {}
        # A strong reference would leave whole documents to the cyclic collector.
        self._reference = weakref.ref(owner)
        self._placed: list[Placed] = []
        self._spellings: dict[str, str] = {}
        self._namespaces: dict[str, str] = {}  # declared here, by prefix
        self._order: list[str] = []  # each child's field, where that is not the schema's order
        self._plain: dict[Position, Element] = {}  # plain children that have extras themselves
        self._lines: dict[Position, int | None] = {}  # of plain children
        self._doctype_at = 0  # how much of the prolog comes before it
        self._standalone = ""  # as the XML declaration has it
        self._namespace: str | None = None  # the document's, where it is not the schema's
        self._member = ""  # the document's name in the zip

    @property
    def nodes(self) -> tuple[Node, ...]:
        """Comments, instructions, unknown and surplus children, and stray text."""
        return tuple(placed.node for placed in self._placed)

    def add(
        self, node: XmlComment | XmlInstruction | XmlElement, *, before: Element | str | None = None
    ) -> None:
        """Put a node at the end, or before a child, which is given as itself or by its field."""
        if before is None:
            self._place(node)
        elif isinstance(before, str):
            field = self._owner._arguments.get(before)
            if field is None or field.role == "attribute":
                raise ValueError(f"{type(self._owner).__name__} has no children in {before!r}")
            self._place(node, before)
        else:
            self._place(node, *self._position(before))

    def remove(self, node: Node) -> None:
        """Take one of `nodes` away."""
        found = [placed for placed in self._placed if placed.node is node]
        found = found or [placed for placed in self._placed if placed.node == node]
        if not found:
            raise ValueError(f"{node!r} is not among the nodes")
        self._placed = [placed for placed in self._placed if placed is not found[0]]

    def clear(self) -> None:
        """Forget nodes, unknown attributes, spellings and a wrong order, leaving the fields."""
        self.attributes.clear()
        self._placed, self._spellings, self._order, self._plain = [], {}, [], {}

    def __repr__(self) -> str:
        return f"<Extras nodes={self.nodes!r} attributes={self.attributes!r}>"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_reference"}

    @property
    def _owner(self) -> Element:
        owner = self._reference()
        if owner is None:
            raise ValueError("the element of these extras no longer exists")
        return owner

    def _position(self, child: Element) -> Position:
        for name, held in self._owner._values().items():
            for index, item in enumerate(held if isinstance(held, list) else [held]):
                if item is child:
                    return name, index
        raise ValueError(f"this {type(child).__name__} is not a child of the element")

    def _place(self, node: Node, field: str = "", index: int = 0) -> None:
        held = self._owner.__dict__.get(field)
        items = held if isinstance(held, list) else [held]
        following, preceding = _object_at(items, index), _object_at(items, index - 1)
        self._placed.append(Placed(node, field, index, following, preceding))

    def _beside_nodes(self) -> bool:
        """Whether more than `nodes` matters for writing the element inside another."""
        held = self._spellings, self._namespaces, self._order, self._plain
        return any(held) or self.attributes != {} or self._namespace is not None

    def _data(self, owner: Element) -> Any:
        """What counts when elements are compared, or None: not comments, spelling or order."""
        nodes = [node for node in self.nodes if not isinstance(node, XmlComment | XmlInstruction)]
        inner = {
            position: data
            for position, child in self._plain.items()
            if position[0] in owner.__dict__
            and (data := child._extras and child._extras._data(child))
        }
        return (self.attributes, nodes, inner) if self.attributes or nodes or inner else None

    def _copy(self) -> Extras:
        twin = object.__new__(Extras)
        vars(twin).update({k: copy.copy(v) for k, v in self.__getstate__().items()})
        twin._plain = {position: copy.copy(child) for position, child in self._plain.items()}
        return twin


def _object_at(items: list[Any], at: int) -> Element | None:
    item = items[at] if 0 <= at < len(items) else None
    return item if isinstance(item, Element) else None


def extras(element: Element, field: str | None = None, index: int = 0) -> Extras:
    """The comments, instructions and unknown parts of an element, to read or to change.

    A child held as a plain value has no object of its own: name its `field` instead, with the
    `index` if it repeats.
    """
    kept = element._extras
    if kept is None:
        kept = element.__dict__["_extras"] = Extras(element)
    kept._reference = weakref.ref(element)  # a copy comes without one
    if field is None:
        return kept
    declared = element._fields.get(field)
    if declared is None or declared.role not in ("plain", "flag"):
        raise ValueError(f"{type(element).__name__}.{field} is not a child held as a plain value")
    if (field, index) not in kept._plain:
        held = getattr(element, field)
        child = kept._plain[field, index] = object.__new__(declared.cls)
        if declared.role == "plain":
            child.__dict__["value"] = held[index] if declared.many else held
    return extras(kept._plain[field, index])
