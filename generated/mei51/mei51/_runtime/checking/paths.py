# Copied by scorebind from its runtime. Do not edit.
"""Paths that a person can follow, such as `book[@id='b1']/chapter[3]/title`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..nodes import XmlElement
from ..objects.base import Element
from ..objects.children import ChildSlot, Mistyped
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.undeclared import root_name
from ..problems import Numbering, path_step


class Location(NamedTuple):
    """Where an element is. The paths of its children start with `inside`.

    `around` is the `inside` of the element that it is in or on.
    """

    line: int | None
    path: str
    inside: str
    around: str | None = None

    def child(self, line: int | None, step: str) -> Location:
        return Location(line, self.inside + step, f"{self.inside}{step}/", self.inside)

    def of(self, node: object, tag: str, number: int | None) -> Location:
        """That of a child."""
        if isinstance(node, Element) and node._element is not None:
            return self.child(node._line, step(type(node), node.__dict__.get, number))
        line = node._line if isinstance(node, Element | XmlElement) else None
        return self.child(line, path_step(schema().shown(tag), (), number))

    def attribute(self, name: str) -> Location:
        return Location(self.line, f"{self.path}/@{name}", self.inside, self.inside)


class Child(NamedTuple):
    """A child that counts for the content model, with its name there and its number in a path."""

    slot: ChildSlot
    tag: str
    number: int | None


def numbered(parent: Element, slots: Iterable[ChildSlot]) -> list[Child]:
    """The elements among the children of `parent`."""
    named = [(slot, tag) for slot in slots if (tag := tag_of(slot.node))]
    numbering, known = Numbering(tag for _, tag in named), layout_of(parent).children
    children = []
    for slot, tag in named:
        field = parent._fields.get(slot.field) or (known[tag][0] if tag in known else None)
        children.append(
            Child(slot, tag, numbering.next(tag, may_repeat=bool(field and field.many)))
        )
    return children


def tag_of(node: object) -> str:
    """The name under which a child counts for the model, or "" if it does not."""
    if isinstance(node, Mistyped):
        return "" if node.field.role == "content" else layout_of(node.field.cls).tag
    if isinstance(node, Element):
        return layout_of(node).tag
    return node.name if isinstance(node, XmlElement) else ""


def step(cls: type[Element], value_of: Callable[[str], object], number: int | None) -> str:
    """One step: by a required attribute that the schema's labels name, else by number.

    `value_of` gives an attribute's value by its field's name.
    """
    labels = [(name, value_of(field)) for name, field in layout_of(cls).labels]
    return path_step(cls._tag, labels, number)


def is_document(root: Element) -> bool:
    """Whether an object is a whole document. The paths below one leave its name out."""
    return bool(
        (root._element and root._element._name in schema().roots)
        or (root._extras and root._extras.doctype)
        or root_name(root)
    )
