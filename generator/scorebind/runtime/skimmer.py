"""The fastest way to objects: straight from the text, with no tree.

A document has few distinct pieces, so most of them cost one look-up, which stands for parsing,
converting and checking. Any other piece goes to libxml2, and from there to `Reader` or `Salvager`.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .arrangement import in_schema_order
from .element import Element
from .fragments import Fragments, NotSkimmable
from .kept import extras
from .layout import layout_of
from .limits import DEFAULT_LIMITS
from .markup import Scope
from .nodes import Node
from .pieces import closed_at, cut
from .reader import Reader
from .salvager import Salvager
from .steps import END, NOTHING, REMARK, Identities, Step, remark_step, step_for
from .tables import MANY, ONE, PLAIN, PLAINS, table_of
from .transitions import MAY_END, Row
from .trees import remark

_set_fields = vars(Element)["__dict__"].__set__


class Skimmer:
    """Builds what the root of one document holds."""

    def __init__(self, reader: Reader, fragments: Fragments, alias: tuple[str, str]) -> None:
        bound = {prefix or "": uri for prefix, uri in fragments.shell.nsmap.items()}
        if not Scope(bound, alias).is_usual:
            raise NotSkimmable
        self._reader, self._fragments, self._alias = reader, fragments, alias
        self._pieces = cut(fragments.body)
        self._rest: Iterator[tuple[int, bytes]] = enumerate(self._pieces)
        # For each open element below the root: its parent, the row there, and its first piece.
        self._open: list[tuple[Element, dict[str, Any], Row, int]] = []
        # By the id of an object: its remarks, each with the number of children before it.
        self._remarks: dict[int, tuple[Element, list[tuple[Node, int]]]] = {}
        self._references: dict[tuple[int, bytes], Step] = {}

    def fill(self, root: Element) -> None:
        """Give the root its children."""
        start = table_of(root._name).start
        if start is None or MAY_END not in self._skim(root, start) or self._open:
            raise NotSkimmable
        for obj, remarks in self._remarks.values():
            kept, slots = extras(obj), in_schema_order(obj)
            for node, count in remarks:
                kept._place(node, *(slots[count][1:] if count < len(slots) else ()))

    def _skim(self, obj: Element, row: Row) -> Row:
        # This runs once per piece, and so it is one flat loop.
        fields, stack, line, new = obj.__dict__, self._open, self._fragments.line, object.__new__
        deepest = min(self._fragments.deepest, DEFAULT_LIMITS.depth) - 2
        if deepest < 0:
            raise NotSkimmable
        for at, piece in self._rest:
            try:
                row, action, lines, field, value, cls, inner = row[piece]
            except KeyError:
                row, action, lines, field, value, cls, inner = self._unknown(obj, row, at, line)
            if action == PLAIN:
                fields[field] = value
            elif action == END:
                if not stack:
                    raise NotSkimmable
                obj, fields, row, _ = stack.pop()
            elif action == ONE or action == MANY:  # noqa: SIM109
                child, own = new(cls), value.copy()
                own["_line"] = line
                _set_fields(child, own)
                if action == ONE:
                    fields[field] = child
                elif field in fields:
                    fields[field].append(child)
                else:
                    fields[field] = [child]
                if inner is not None:
                    if len(stack) >= deepest:
                        raise NotSkimmable
                    stack.append((obj, fields, row, at))
                    obj, fields, row = child, own, inner
            elif action == PLAINS:
                fields.setdefault(field, []).append(value)
            elif action == REMARK:
                remarks = self._remarks.setdefault(id(obj), (obj, []))[1]
                remarks.append((cls(*value), _count_children(obj)))
            line += lines
        return row

    def _unknown(self, obj: Element, row: Row, at: int, line: int) -> Step:
        """The step for a piece that the row does not have."""
        piece, suspects = self._pieces[at], self._reader.suspects
        if step := self._references.get((id(row), piece)):
            return step
        identities: Identities = []
        step = step_for(table_of(obj._name), row, piece, identities)
        if step is None or not all(suspects.fits(*each) for each in identities):
            doubts = len(suspects.objects)
            step = self._child(obj, row, at, line) or self._remainder(obj, row, at)
            if len(suspects.objects) != doubts:
                suspects.objects.update([id(obj), *(id(each[0]) for each in self._open)])
        elif any(field.identity == "ID" for field, _ in identities):
            for field, text in identities:
                suspects.track(field, text)
        elif identities:
            self._references[id(row), piece] = step
        return step

    def _child(self, obj: Element, row: Row, at: int, line: int) -> Step | None:
        """Have the reader build the child that starts here, if it is one that may."""
        if (end := closed_at(self._pieces, at, 0)) is None:
            return None
        if (node := self._node(at, end, line, len(self._open) + 1)) is None:
            return None
        if not isinstance(node.tag, str):
            return remark_step(row, remark(node), self._pass(at, end))
        if (learnt := table_of(obj._name).learn(row, node.tag)) is None:
            return None
        after, action, name, target = learnt
        if action == ONE:
            obj.__dict__[name] = self._reader.read(node, target.cls)
        elif action == MANY:
            getattr(obj, name).append(self._reader.read(node, target.cls))
        else:
            self._reader.add_plain(obj, obj._fields[name], node)
        return after, NOTHING, self._pass(at, end), "", None, None, None

    def _remainder(self, obj: Element, row: Row, at: int) -> Step:
        """Have the salvager finish the open element."""
        if not self._open or (end := closed_at(self._pieces, at, 1)) is None:
            raise NotSkimmable
        node = self._node(self._open[-1][-1], end, obj.__dict__["_line"], len(self._open))
        if node is None:
            raise NotSkimmable
        _, remarks = self._remarks.pop(id(obj), (obj, []))
        Salvager(self._reader, obj, node).children(_count_children(obj) + len(remarks))
        return row, END, self._pass(at, end), "", None, None, None

    def _node(self, start: int, end: int, line: int, depth: int) -> Any:
        self._reader.offset = line - self._fragments.line
        return self._fragments.node(b"".join(self._pieces[start:end]), depth, self._alias)

    def _pass(self, at: int, end: int) -> int:
        """Go on at `end`, and tell how many lines later that is."""
        next(islice(self._rest, end - at - 1, end - at - 1), None)
        return b"".join(self._pieces[at:end]).count(b"\n")


def _count_children(obj: Element) -> int:
    held = obj.__dict__
    return sum(len(held[f.name]) if f.many else 1 for f in layout_of(obj).holders if f.name in held)
