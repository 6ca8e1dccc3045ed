"""Builds objects straight from the text, with no tree.

A document has few distinct pieces, so most of them cost one look-up, which stands for parsing,
converting and checking. Any other piece goes to libxml2, and from there to the tree's readers.
"""

from __future__ import annotations

from typing import Any, TypeAlias

from ...constraints.transitions import MAY_END, Row
from ...limits import DEFAULT_LIMITS
from ...objects.element import Element
from ...objects.layout import MANY, ONE, PLAIN, PLAINS, layout_of
from ...objects.lists import ChildList
from ...objects.namespaces import Scope
from ...objects.stored import Node, place
from ...xmlio.trees import remark
from ..tables import table_of
from ..tree_fallback import FallbackReader
from ..tree_reader import TreeReader
from .cache import END, NOTHING, REMARK, Step, bare_step, step_for
from .fragments import Fragments, NeedsTree
from .tokens import Pieces

# An element whose children are being read. It is a plain tuple for speed.
_Open: TypeAlias = tuple[
    Element,  # parent
    dict[str, Any],  # the parent's fields
    Row,  # the parent's row after this element
    bytes,  # the piece that holds the start tag
    int,  # the offset at which that piece ends
]


class TextReader:
    """Builds what the root of one document holds."""

    def __init__(self, reader: TreeReader, fragments: Fragments, alias: tuple[str, str]) -> None:
        bound = {prefix or "": uri for prefix, uri in fragments.shell.nsmap.items()}
        # How many elements may be open below the root, with room left for their children.
        self._deepest = min(fragments.deepest, DEFAULT_LIMITS.depth) - 2
        if self._deepest < 0 or not Scope(bound, alias).is_usual:
            raise NeedsTree
        self._reader, self._fragments, self._alias = reader, fragments, alias
        self._pieces = Pieces(fragments.body, fragments.line)
        self._open: list[_Open] = []
        self._remarks: dict[int, Remarks] = {}  # by the id of their element

    def fill(self, root: Element) -> None:
        """Give the root its children."""
        start = table_of(root._name).start
        if start is None or MAY_END not in self._read_pieces(root, start) or self._open:
            raise NeedsTree
        for remarks in self._remarks.values():
            remarks.place()

    def _read_pieces(self, obj: Element, row: Row) -> Row:
        # This runs once per piece, and so it is one flat loop.
        fields, stack, deepest = obj.__dict__, self._open, self._deepest
        new, tell = object.__new__, self._pieces.tell
        for line, piece in self._pieces.rest:
            try:
                row, action, field, value, cls, inner = row[piece]
            except KeyError:
                row, action, field, value, cls, inner = self._unknown(obj, row, piece, line)
            if cls is not None:
                child = new(cls)
                own = child.__dict__
                own["_line"] = line
                if value:
                    own |= value
                if action == ONE:
                    fields[field] = child
                elif field in fields:
                    fields[field].append(child)
                else:
                    fields[field] = ChildList((child,))
                if inner is not None:
                    if len(stack) >= deepest:
                        raise NeedsTree
                    stack.append((obj, fields, row, piece, tell()))
                    obj, fields, row = child, own, inner
            elif action == PLAIN:
                fields[field] = value
            elif action == END:
                if not stack:
                    raise NeedsTree
                obj, fields, row, _, _ = stack.pop()
            elif action == PLAINS:
                fields.setdefault(field, ChildList()).append(value)
            elif action == REMARK:
                if id(obj) not in self._remarks:
                    self._remarks[id(obj)] = Remarks(obj)
                self._remarks[id(obj)].add(value())
        return row

    def _unknown(self, obj: Element, row: Row, piece: bytes, line: int) -> Step:
        """The step for a piece that the row does not have."""
        worklist = self._reader.worklist
        step, identities = step_for(table_of(obj._name), row, piece)
        if step and (not identities or worklist.track_all(identities)):
            return step
        doubts = len(worklist.objects)
        step = self._child(obj, row, piece, line) or self._remainder(obj, row)
        if len(worklist.objects) != doubts:
            worklist.objects.update([id(obj), *(id(each[0]) for each in self._open)])
        return step

    def _child(self, obj: Element, row: Row, piece: bytes, line: int) -> Step | None:
        """Have the reader build the child that starts here, if it is one that may."""
        node = self._node(self._pieces.tell() - len(piece), line, len(self._open) + 1)
        if node is None:
            return None
        if not isinstance(node.tag, str):
            return bare_step(row, REMARK, remark(node))
        if (learnt := table_of(obj._name).learn(row, node.tag)) is None:
            return None
        after, action, name, target = learnt
        if action == ONE:
            obj.__dict__[name] = self._reader.read(node, target.cls)
        elif action == MANY:
            getattr(obj, name).append(self._reader.read(node, target.cls))
        else:
            self._reader.add_plain(obj, obj._fields[name], node)
        return bare_step(after, NOTHING)

    def _remainder(self, obj: Element, row: Row) -> Step:
        """Have the fallback reader finish the open element."""
        if not self._open:
            raise NeedsTree
        piece, end = self._open[-1][-2:]
        if (node := self._node(end - len(piece), obj.__dict__["_line"], len(self._open))) is None:
            raise NeedsTree
        remarks = self._remarks.pop(id(obj), None) or Remarks(obj)
        FallbackReader(self._reader, obj, node).children(remarks.count_nodes())
        return bare_step(row, END)

    def _node(self, start: int, line: int, depth: int) -> Any:
        if self._fragments.cost_more_than(self._pieces.tell()):
            raise NeedsTree
        markup = self._pieces.node(start)
        self._reader.offset = line - self._fragments.line
        return markup and self._fragments.node(markup, depth, self._alias)


class Remarks:
    """The comments and instructions in one element, whose children are in the schema's order."""

    def __init__(self, owner: Element) -> None:
        self._owner, self._held = owner, owner.__dict__
        self._holders = layout_of(owner).holders
        self._found: list[tuple[Node, int]] = []  # each with the number of children before it

    def add(self, node: Node) -> None:
        """Note one that comes after the children so far."""
        self._found.append((node, self._children()))

    def count_nodes(self) -> int:
        """How many children and remarks there are so far."""
        return self._children() + len(self._found)

    def place(self) -> None:
        """Put each before the child that followed it."""
        held = self._held
        fields = (field for field in self._holders if field.name in held)
        places = [(f.name, at) for f in fields for at in range(len(held[f.name]) if f.many else 1)]
        places.append(("", 0))
        for node, count in self._found:
            place(self._owner, node, *places[count])

    def _children(self) -> int:
        held, count = self._held, 0
        for field in self._holders:
            if field.name in held:
                count += len(held[field.name]) if field.many else 1
        return count
