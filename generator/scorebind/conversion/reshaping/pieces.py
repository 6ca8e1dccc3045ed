"""The pieces of an lxml element: its attributes, its own text and its children."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...runtime.constraints.derivation import XSI_NAMESPACE
from ...runtime.constraints.lexical import SPACE
from ...runtime.nodes import split_name
from ..edits import own_text
from ..namespaces import Namespaces
from ..rules.model import TEXT
from ..versions import Definition


class Piece(NamedTuple):
    """The element `node` itself, or the `part` of it that is an attribute's tag or `TEXT`.

    `old` is the element's definition in the source, and `tag` the piece's name in the target.
    """

    node: Any
    old: Definition | None
    tag: str
    part: str = ""

    @property
    def step(self) -> str:
        """Its name in a path: `child`, `@attribute` or `TEXT`."""
        name = split_name(self.tag)[1]
        return name if self.part in ("", TEXT) else f"@{name}"

    @property
    def text(self) -> str:
        """Its value, or an element's own text."""
        return own_text(self.node) if self.part in ("", TEXT) else str(self.node.get(self.part))

    @property
    def has_text(self) -> bool:
        return bool(self.text.strip(SPACE))

    @property
    def where(self) -> str:
        """What follows its element's path."""
        return f"/{self.step}" if self.part else ""


class Pieces:
    """Tells what each element is. `placed` holds those that were moved, renamed or added."""

    def __init__(self, namespaces: Namespaces) -> None:
        self._namespaces = namespaces
        self.placed: dict[Any, Piece] = {}

    def child(self, node: Any, parent: Definition | None) -> Piece:
        """An element whose parent has this definition in the source."""
        if node in self.placed:
            return self.placed[node]
        old = parent.child(self._namespaces.in_source(node.tag)) if parent else None
        return Piece(node, old, self._namespaces.in_target(node.tag))

    def of(self, element: Piece) -> Iterator[Piece]:
        """In the document's order."""
        node, old = element.node, element.old
        for name in node.attrib:
            if split_name(name)[0] != XSI_NAMESPACE:
                yield Piece(node, old, self._namespaces.of_attribute(name), name)
        if element.has_text:
            yield Piece(node, old, TEXT, TEXT)
        for child in node.iterchildren("*"):
            yield self.child(child, old)
