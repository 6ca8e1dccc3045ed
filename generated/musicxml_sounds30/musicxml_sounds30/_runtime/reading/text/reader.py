# Copied by scorebind from its runtime. Do not edit.
"""Builds objects straight from the text, with no tree.

A document has few distinct pieces, so most of them cost one look-up, which stands for parsing,
converting and checking. A piece that is not simple goes to libxml2, and from there to the tree's
readers.
"""

from __future__ import annotations

from typing import Any, TypeAlias

from ...fast_paths import (
    ATTRIBUTES,
    BELOW,
    END,
    MANY,
    MAY_END,
    NODE,
    NOTHING,
    ONE,
    PLAIN,
    PLAINS,
    UNKNOWN_CHILDREN,
    WRAPPED,
    Row,
)
from ...limits import DEFAULT_LIMITS
from ...nodes import XmlElement
from ...objects.base import Element, Node
from ...objects.lists import ChildList
from ...objects.namespaces import Scope
from ..tables import ReadTable, table_of
from ..tree_fallback import FallbackReader
from ..tree_reader import TreeReader
from .fragments import Fragments, NeedsTree
from .nodes import KeptNodes
from .pieces import Pieces
from .steps import Rest, Step, bare_step, new_step

# Mixed content needs libxml2. A document with more of it than this is quicker to parse whole.
_FEW_MIXED, _BYTES_PER_MIXED = 8, 4096

# An element whose children are being read. It is a plain tuple for speed.
_Open: TypeAlias = tuple[
    Element,  # parent
    dict[str, Any],  # the parent's fields
    dict[bytes, Step],  # the parent's known steps
    Row,  # the parent's row after this element
    int,  # the line on which the element's first piece starts
    bytes,  # that piece
    int,  # the offset at which it ends
]


class TextReader:
    """Builds what the root of one document holds."""

    def __init__(self, reader: TreeReader, fragments: Fragments, alias: tuple[str, str]) -> None:
        # How many elements may be open below the root, with room left for their children.
        self._deepest = min(fragments.deepest, DEFAULT_LIMITS.depth) - 2
        if self._deepest < 0 or Scope(fragments.bound, alias).unusual:
            raise NeedsTree
        self._reader, self._fragments, self._alias = reader, fragments, alias
        self._worklist, self._pieces = reader.worklist, Pieces(fragments.body)
        self._open: list[_Open] = []
        self._nodes, self._mixed_children = KeptNodes(), 0
        self._longer_starts: dict[int, int] = {}  # of the pieces that span lines, by their ends

    def read(self, cls: type[Element]) -> Element:
        """The root."""
        table = table_of(cls._name)
        if (
            table.start is None
            or (root := self._reader.begin(self._fragments.shell, table)) is None
        ):
            raise NeedsTree
        if MAY_END not in self._read_pieces(root, table.steps, table.start) or self._open:
            raise NeedsTree
        self._nodes.place()
        return root

    def _read_pieces(self, obj: Element, steps: dict[bytes, Step], row: Row) -> Row:
        # This runs once per piece, and so it is one flat loop.
        fields, stack, deepest, line = obj.__dict__, self._open, self._deepest, self._fragments.line
        new, tell = object.__new__, self._pieces.stream.tell
        for piece in self._pieces.stream:
            try:
                key, action, field, value, cls, inner, rest, breaks = steps[piece]
                row = row[key]
            except KeyError:
                step = steps.get(piece) or new_step(table_of(obj._name), piece)
                if step and step[0] in row:
                    row = row[step[0]]
                else:
                    row, step = self._unknown(obj, row, piece, step, line)
                key, action, field, value, cls, inner, rest, breaks = step
            if action == PLAIN:
                fields[field] = value
            elif cls is not None:
                if action == MANY and field not in fields:
                    fields[field] = ChildList()  # before the child: see `collector`
                child = new(cls)
                own = child.__dict__
                if inner is not None:
                    own["_line"] = child  # so that the collector lists the dict before the children
                own["_line"] = line
                if value:
                    own |= value
                if rest is not None:
                    self._finish(obj, child, rest)
                if action == ONE:
                    fields[field] = child
                elif action == WRAPPED:
                    self._reader.store_plain(obj, obj._fields[field], child)
                else:
                    fields[field].append(child)
                if inner is not None:
                    if len(stack) >= deepest:
                        raise NeedsTree
                    stack.append((obj, fields, steps, row, line, piece, tell()))
                    obj, fields, steps, row = child, own, inner.steps, inner.start
            elif action == END:
                if not stack:
                    raise NeedsTree
                obj, fields, steps, row, _, _, _ = stack.pop()
            elif action == PLAINS:
                getattr(obj, field).append(value)
            elif action == NODE:
                self._keep(obj, value(self._reader, line))
            line += breaks
        return row

    def _finish(self, parent: Element, child: Element, rest: Rest) -> None:
        """Do for a new object what its step could not."""
        table, breaks, identities, unusual, incomplete = rest
        doubts = ATTRIBUTES if incomplete else 0
        if breaks:  # libxml2 gives the line on which a start tag ends
            child.__dict__["_line"] += breaks
        for field, text in identities:
            if not self._worklist.track(field, text):
                doubts |= ATTRIBUTES
        for name, text in unusual:
            doubts |= self._reader.set_value(child, table, name, text)
        if doubts:
            self._worklist.add(child, doubts)
            self._doubt(parent, BELOW)

    def _keep(self, obj: Element, node: Node) -> None:
        """Note a comment, an instruction or an unknown element."""
        self._nodes.add(obj, node)
        if isinstance(node, XmlElement):
            self._doubt(obj, UNKNOWN_CHILDREN)

    def _doubt(self, obj: Element, what: int) -> None:
        """Put the open element on the worklist, and those above it that lead the checker to it."""
        worklist = self._worklist
        worklist.add(obj, what)
        for above in reversed(self._open):
            if worklist.objects.get(id(above[0]), 0) & BELOW:
                break
            worklist.add(above[0], BELOW)

    def _unknown(
        self, obj: Element, row: Row, piece: bytes, step: Step | None, line: int
    ) -> tuple[Row, Step]:
        """The next row and the step, for a piece that is not simple or that the row lacks."""
        table, pieces = table_of(obj._name), self._pieces
        if step is None and pieces.cut_finer(piece):
            return row, bare_step(NOTHING, 0)
        start = pieces.stream.tell() - len(piece)
        if step is None and (longer := pieces.longer(start)):
            step = table.steps.get(longer) or new_step(table, longer)
            self._longer_starts[pieces.stream.tell()] = start
        if step and (after := row.get(step[0]) or table.after(row, step[0])):
            return after, step
        doubts = len(self._worklist.objects)
        found = None if step else self._child(obj, table, row, start, line)
        found = found or (row, self._remainder(obj, line))
        if len(self._worklist.objects) != doubts:
            self._doubt(obj, BELOW)
        return found

    def _child(
        self, obj: Element, table: ReadTable, row: Row, start: int, line: int
    ) -> tuple[Row, Step] | None:
        """Have libxml2 parse the node that starts here, and take it if it leaves all in order."""
        node, breaks = self._node(start, line, len(self._open) + 1)
        if node is None:
            return None
        if not isinstance(node.tag, str) or table.is_unknown(node.tag):
            self._keep(obj, self._reader.unknown(node))
            return row, bare_step(NOTHING, breaks)
        if (learnt := table.learn(row, node.tag)) is None:
            return None
        after, action, name, target = learnt
        self._mixed_children += target.is_mixed
        if self._mixed_children > _FEW_MIXED + start // _BYTES_PER_MIXED:
            raise NeedsTree
        if action == ONE:
            obj.__dict__[name] = self._reader.read(node, target.cls)
        elif action == MANY:
            getattr(obj, name).append(self._reader.read(node, target.cls))
        else:
            self._reader.add_plain(obj, obj._fields[name], node)
        return after, bare_step(NOTHING, breaks)

    def _remainder(self, obj: Element, line: int) -> Step:
        """Have the fallback reader finish the open element."""
        if not self._open:
            raise NeedsTree
        first_line, piece, end = self._open[-1][-3:]
        start = self._longer_starts.get(end, end - len(piece))
        node, breaks = self._node(start, first_line, len(self._open))
        if node is None:
            raise NeedsTree
        FallbackReader(self._reader, obj, node).children(self._nodes.withdraw(obj))
        return bare_step(END, first_line + breaks - line)

    def _node(self, start: int, line: int, depth: int) -> tuple[Any, int]:
        """The lxml node that starts at an offset, if one does, and the line breaks in its text."""
        if self._fragments.cost_more_than(start):
            raise NeedsTree
        markup = self._pieces.node(start)
        self._reader.offset = line - self._fragments.line
        node = self._fragments.node(markup, depth, self._alias) if markup else None
        return node, markup.count(b"\n")
