# Copied by scorebind from its runtime. Do not edit.
"""The fastest way to objects: straight from the text, with no tree.

A document has few distinct pieces, so most of them cost one look-up, which stands for parsing,
converting and checking. Any other piece goes to libxml2, and from there to `Reader` or `Salvager`.
"""

from __future__ import annotations

from typing import Any

from .element import Element
from .fragments import Fragments, NotSkimmable
from .limits import DEFAULT_LIMITS
from .markup import Scope
from .pieces import Pieces
from .reader import Reader
from .remarks import Remarks
from .salvager import Salvager
from .steps import END, NOTHING, REMARK, Step, bare_step, step_for
from .tables import MANY, ONE, PLAIN, PLAINS, table_of
from .transitions import MAY_END, Row
from .trees import remark


class Skimmer:
    """Builds what the root of one document holds."""

    def __init__(self, reader: Reader, fragments: Fragments, alias: tuple[str, str]) -> None:
        bound = {prefix or "": uri for prefix, uri in fragments.shell.nsmap.items()}
        # How many elements may be open below the root, with room left for their children.
        self._deepest = min(fragments.deepest, DEFAULT_LIMITS.depth) - 2
        if self._deepest < 0 or not Scope(bound, alias).is_usual:
            raise NotSkimmable
        self._reader, self._fragments, self._alias = reader, fragments, alias
        self._pieces = Pieces(fragments.body, fragments.line)
        # For each of them: its parent with fields and row, its first piece, and where that ends.
        self._open: list[tuple[Element, dict[str, Any], Row, bytes, int]] = []
        self._remarks: dict[int, Remarks] = {}  # by the id of their element

    def fill(self, root: Element) -> None:
        """Give the root its children."""
        start = table_of(root._name).start
        if start is None or MAY_END not in self._skim(root, start) or self._open:
            raise NotSkimmable
        for remarks in self._remarks.values():
            remarks.place()

    def _skim(self, obj: Element, row: Row) -> Row:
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
                    fields[field] = [child]
                if inner is not None:
                    if len(stack) >= deepest:
                        raise NotSkimmable
                    stack.append((obj, fields, row, piece, tell()))
                    obj, fields, row = child, own, inner
            elif action == PLAIN:
                fields[field] = value
            elif action == END:
                if not stack:
                    raise NotSkimmable
                obj, fields, row, _, _ = stack.pop()
            elif action == PLAINS:
                fields.setdefault(field, []).append(value)
            elif action == REMARK:
                if id(obj) not in self._remarks:
                    self._remarks[id(obj)] = Remarks(obj)
                self._remarks[id(obj)].add(value())
        return row

    def _unknown(self, obj: Element, row: Row, piece: bytes, line: int) -> Step:
        """The step for a piece that the row does not have."""
        suspects = self._reader.suspects
        step, identities = step_for(table_of(obj._name), row, piece)
        if step and (not identities or suspects.admit(identities)):
            return step
        doubts = len(suspects.objects)
        step = self._child(obj, row, piece, line) or self._remainder(obj, row)
        if len(suspects.objects) != doubts:
            suspects.objects.update([id(obj), *(id(each[0]) for each in self._open)])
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
        """Have the salvager finish the open element."""
        if not self._open:
            raise NotSkimmable
        piece, end = self._open[-1][-2:]
        if (node := self._node(end - len(piece), obj.__dict__["_line"], len(self._open))) is None:
            raise NotSkimmable
        remarks = self._remarks.pop(id(obj), None) or Remarks(obj)
        Salvager(self._reader, obj, node).children(remarks.count_nodes())
        return bare_step(row, END)

    def _node(self, start: int, line: int, depth: int) -> Any:
        if self._fragments.cost_more_than(self._pieces.tell()):
            raise NotSkimmable
        markup = self._pieces.node(start)
        self._reader.offset = line - self._fragments.line
        return markup and self._fragments.node(markup, depth, self._alias)
