# Copied by scorebind from its runtime. Do not edit.
"""What the readers of one document share: its worklist, and the storing of unusual values."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from ..checking.worklist import Worklist
from ..constraints.derivation import XSI_NAMESPACE
from ..constraints.particles import EMPTY
from ..fast_paths import ATTRIBUTES, UNKNOWN_ATTRIBUTES
from ..limits import DEFAULT_LIMITS
from ..objects.base import Element, Field, Node
from ..objects.children import is_plain
from ..objects.schema import schema
from ..objects.stored import position, stored_extras
from ..xmlio.file_problems import Tally
from ..xmlio.trees import raw_node
from .tables import ReadTable, usual_value


class Reader(ABC):
    """Reads the parts of one document. `offset` is added to the lines that lxml gives."""

    def __init__(self, tally: Tally | None = None, *, hopeful: bool = False) -> None:
        self.tally = tally or Tally(DEFAULT_LIMITS)
        self.worklist = Worklist(hopeful=hopeful)
        self.offset = 0
        self.inherited: dict[str, str] = {}  # the attributes that were handed down to here
        self._doubtful = self.worklist.objects
        self._knows_xsi = schema().allows_xsi

    @abstractmethod
    def read(self, node: Any, cls: type[Element]) -> Element:
        """The object for an lxml element."""

    def unknown(self, node: Any) -> Node:
        """A comment, an instruction or an unknown element, just as it is."""
        # They are counted first, since millions of them would take much memory.
        for each in node.iter():
            self.note_unknown(each.sourceline + self.offset, dict(each.items()))
        return raw_node(node, self.offset)

    def add_plain(self, obj: Element, field: Field, node: Any) -> None:
        """Read a child that is held as a plain value."""
        self.store_plain(obj, field, self.read(node, field.cls))

    def store_plain(self, obj: Element, field: Field, child: Element) -> None:
        """Store a child as a plain value, keeping its object only if that has more to tell."""
        plain = is_plain(child)
        value = child.__dict__.get("value", True) if plain else child
        index = 0
        if field.many:
            index = len(values := getattr(obj, field.name))
            values.append(value)
        else:
            obj.__dict__[field.name] = value
        if plain and (child._extras is not None or id(child) in self._doubtful):
            stored_extras(obj).plain[position(obj, field.name, index)] = child

    def set_value(self, obj: Element, table: ReadTable, name: str, text: str) -> int:
        """Store an attribute, or for the name "" the text. The result is what it puts in doubt."""
        field, known = table.attribute(name) if name else (obj._text, table.values)
        if field is None:
            stored_extras(obj).attributes[name] = text
            if table.layout.any_attribute == EMPTY:
                self.worklist.ids.add(text)  # it may be an ID under a misspelt name
                self.tally.add(not name.startswith(f"{{{XSI_NAMESPACE}}}"), obj._line)
            return UNKNOWN_ATTRIBUTES
        assert known is not None
        value, valid = usual_value(field, text, known), True
        if value is None:
            value, valid = field.read(text)
            self.tally.add(not valid, obj._line)
            if field.converter.spell(value) != text:
                stored_extras(obj).spellings[field.name] = text
            valid = valid and not field.type.needs_document
        obj.__dict__[field.name] = value
        tracked = not field.identity or self.worklist.track(field, text)
        return 0 if tracked and valid else ATTRIBUTES

    def note_unknown(self, line: int | None, attributes: dict[str, str]) -> None:
        """Count a node that has no field. Any of its attributes may be an ID."""
        self.tally.add(1, line)
        self.worklist.ids.update(attributes.values())
