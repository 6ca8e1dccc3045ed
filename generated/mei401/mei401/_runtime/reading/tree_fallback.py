# Copied by scorebind from its runtime. Do not edit.
"""Finishes an object whose element is irregular. What has no field goes into its extras."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from ..constraints.lexical import SPACE
from ..fast_paths import ALL
from ..objects.base import Element, Field, Node
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.stored import place, position, stored_extras
from ..xmlio.trees import line_of, raw_node
from .base import Reader
from .tables import table_of

_USUAL_CHILDREN = 64


class FallbackReader:
    """Finishes one object that `TreeReader` or `TextReader` has begun."""

    def __init__(self, reader: Reader, obj: Element, node: Any) -> None:
        self._reader, self._obj, self._node = reader, obj, node
        self._offset = reader.offset

    def mark_for_checking(self, doubts: int = ALL) -> None:
        """Have the checker look at the object."""
        self._obj.__dict__["_line"] = line_of(self._node, self._offset)
        self._reader.worklist.add(self._obj, doubts)

    def text(self) -> None:
        """Read the text, and keep any nodes that interrupt it."""
        obj, pieces = self._obj, [self._node.text or ""]
        offset = len(pieces[0])
        for child in self._node:
            place(obj, self._reader.unknown(child), "value", offset)
            pieces.append(child.tail or "")
            offset += len(pieces[-1])
        if any(pieces) or not obj._is_nil():
            if doubts := self._reader.set_value(obj, table_of(obj._name), "", "".join(pieces)):
                self.mark_for_checking(doubts)
            if len(pieces) > 1:
                self.mark_for_checking()

    def children(self, start: int) -> None:
        """Read the children from index `start` on. The elements before it are in their fields."""
        self.mark_for_checking()
        self._layout = layout = layout_of(self._obj)
        self._state = layout.automaton.start
        self._space_counts = layout.empty or self._obj._is_nil()
        self._order: list[str] = []
        self._counts: dict[str, int] = {}
        self._waiting: list[Node] = []
        self._anchored: list[tuple[Node, str, int]] = []
        if not (self._obj._mixed or layout.wildcards or self._obj._is_nil()):
            # To check a long list of children takes about half the memory of as many faults.
            count = len(self._node)
            self._count((start == count) + max(0, count - _USUAL_CHILDREN) // 2)
        nodes = self._node[:]
        for child in nodes[:start]:
            if child.tag in layout.children:
                self._wildcard(child.tag)
                self._note(layout.children[child.tag][0], child)
            else:  # it was counted when it was first met
                self._waiting.append(raw_node(child, self._offset))
        self._add_text(nodes[start - 1].tail if start else self._node.text)
        for child in nodes[start:]:
            self._add_child(child)
            self._add_text(child.tail)
        for node, field, index in [*self._anchored, *((node, "", 0) for node in self._waiting)]:
            place(self._obj, node, field, index)
        if any(layout.rank[a] > layout.rank[b] for a, b in pairwise(self._order)):
            stored_extras(self._obj).order = self._order

    def _count(self, faults: int) -> None:
        self._reader.tally.add(faults, self._obj.__dict__["_line"])

    def _add_text(self, text: str | None) -> None:
        if text and self._obj._mixed:
            self._store(self._obj._fields["content"], text, None)
        elif text and (self._space_counts or text.strip(SPACE)):
            self._count(1)
            self._waiting.append(text)

    def _add_child(self, child: Any) -> None:
        tag, read = child.tag, self._reader.read
        if process := self._wildcard(tag):
            cls = None if process == "skip" else schema().global_classes.get(tag)
            item = read(child, cls) if cls else raw_node(child, self._offset)
            if cls is None and process != "skip" and (len(child) or child.keys()):
                # An ID inside it is only met by the checker, and may repeat any other.
                self._reader.worklist.everything = True
            self._store(self._obj._fields["content"], item, child)
        elif tag not in self._layout.children:
            self._waiting.append(self._reader.unknown(child))
        else:
            field, cls = self._layout.children[tag]
            if not field.many and field.name in self._counts:
                self._waiting.append(surplus := read(child, cls))
                line = surplus.__dict__["_line"] = line_of(child, self._offset)
                self._reader.tally.add(1, line)
            elif field.role in ("plain", "flag"):
                self._reader.add_plain(self._obj, field, child)
                self._note(field, child)
            else:
                self._store(field, read(child, cls), child)

    def _wildcard(self, tag: Any) -> str:
        """How a wildcard processes the next child, or "" if none matches it."""
        if not self._layout.wildcards or not isinstance(tag, str):
            return ""
        self._state, process = self._layout.wildcard_step(self._state, tag)
        return process

    def _store(self, field: Field, item: Node, child: Any) -> None:
        if field.many:
            getattr(self._obj, field.name).append(item)
        else:
            self._obj.__dict__[field.name] = item
        self._note(field, child)

    def _note(self, field: Field, child: Any) -> None:
        """Record the place of a child that is in its field, and anchor the waiting nodes to it."""
        name = field.name
        index = self._counts.get(name, 0)
        self._counts[name] = index + 1
        self._order.append(name)
        self._anchored += [(node, name, index) for node in self._waiting]
        self._waiting.clear()
        if field.role in ("plain", "flag"):
            at = position(self._obj, name, index)
            stored_extras(self._obj).lines[at] = line_of(child, self._offset)
        elif child is not None:
            held = self._obj.__dict__[name]
            (held[index] if field.many else held).__dict__["_line"] = line_of(child, self._offset)
