# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""An element as elementpath's nodes, which are made only as far as a test walks."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import Any, cast
from xml.etree.ElementTree import Element

from elementpath import datatypes
from elementpath.xpath_nodes import EtreeElementNode, TextAttributeNode, TextNode

from ...nodes import split_name
from ..assertions import Atom, Subject
from ..derivation import XSD_NAMESPACE
from .meter import CHARACTERS_PER_STEP, meter

_OWN_TYPES: dict[str, Any] = {
    "string": str,
    "boolean": lambda text: text in ("true", "1"),
    "decimal": Decimal,
    "double": float,
    "anySimpleType": datatypes.UntypedAtomic,
}


def atomic(atom: Atom) -> Any:
    """The object by which elementpath knows a value."""
    base, text = atom
    if base in _OWN_TYPES:
        return _OWN_TYPES[base](text)
    if base in ("QName", "NOTATION"):
        return datatypes.QName(*split_name(text))
    cls: Any = datatypes.builtin_atomic_types[f"{{{XSD_NAMESPACE}}}{base}"]
    is_time = issubclass(cls, datatypes.AbstractDateTime | datatypes.Duration)
    return cls.fromstring(text) if is_time else cls(text)


def _values(atoms: list[Atom] | None, text: str) -> Iterator[Any]:
    meter().spend(len(text) / CHARACTERS_PER_STEP)
    return iter([datatypes.UntypedAtomic(text)]) if atoms is None else map(atomic, atoms)


class _Attribute(TextAttributeNode):
    def __init__(self, name: str, text: str, atoms: list[Atom] | None, owner: Node, at: int):
        position: Any = (*owner.place, -1, at)
        super().__init__(name, text, owner, position)
        self._atoms = atoms

    @property
    def iter_typed_values(self) -> Iterator[Any]:
        return _values(self._atoms, self.value)


class Node(EtreeElementNode):
    """`place` has its index at each level. It sorts as the numbers of elementpath's nodes do."""

    def __init__(self, subject: Subject, parent: Node | None = None, at: int = 0) -> None:
        self._subject = subject
        super().__init__(Element(subject.tag), nsmap=dict(subject.prefixes))
        self.place: Any = (*parent.place, at) if parent else ()
        self.position = cast(int, self.place)
        self.parent = parent

    def __bool__(self) -> bool:
        return True

    @property
    def children(self) -> list[Any]:
        nodes, size = self._content
        meter().note_read(nodes, size)
        return nodes

    @children.setter
    def children(self, nodes: list[Any]) -> None:
        """The base class starts with an empty list, which is of no use here."""

    def __iter__(self) -> Iterator[Any]:
        for child in self.children:
            meter().spend(1)
            yield child

    @property
    def attributes(self) -> list[Any]:
        nodes = self._attribute_nodes
        meter().note_read(nodes, sum(1 + len(x.value) // CHARACTERS_PER_STEP for x in nodes))
        return nodes

    @property
    def namespace_nodes(self) -> list[Any]:
        return []

    @property
    def is_simple(self) -> bool:
        return self._subject.atoms() is not None

    @property
    def is_untyped(self) -> bool:
        return not self._subject.has_type

    @property
    def nilled(self) -> bool:
        return self._subject.atoms() == [] and any(
            each.name.endswith("}nil") and each.value.strip() in ("true", "1")
            for each in self.attributes
        )

    @property
    def string_value(self) -> str:
        text = "".join(child.string_value for child in self)
        meter().spend_on(text)
        return text

    compat_string_value = string_value

    @property
    def iter_typed_values(self) -> Iterator[Any]:
        # The element that is being tested has no type yet. Its value is in `$value`.
        return _values(self._subject.atoms() if self.parent else None, self.string_value)

    @cached_property
    def _attribute_nodes(self) -> list[_Attribute]:
        given = enumerate(self._subject.attributes())
        return [_Attribute(*attribute, self, at) for at, attribute in given]

    @cached_property
    def _content(self) -> tuple[list[Any], int]:
        """The nodes in it, and their size."""
        nodes: list[Any] = []
        characters = 0
        for is_text, run in groupby(self._subject.content(), lambda each: isinstance(each, str)):
            items: list[Any] = list(run)
            if not is_text:
                nodes += [Node(each, self, at) for at, each in enumerate(items, len(nodes))]
            elif text := "".join(items):
                position: Any = (*self.place, len(nodes))
                nodes.append(TextNode(text, None, position))
                nodes[-1].parent = self
                characters += len(text)
        return nodes, len(nodes) + characters // CHARACTERS_PER_STEP
