"""Turning a document inside out, where two roots nest the same two elements the other way round."""

from collections import Counter
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from lxml import etree

from ..runtime.nodes import split_name
from ..runtime.problems import quoted
from .edits import Note
from .losses import Paths
from .result import Loss
from .versions import Definition


class Nesting(NamedTuple):
    """Under the old root each `outer` holds `inner`s. Under the new `root` it is the reverse."""

    root: Definition
    outer: Definition
    inner: Definition


@dataclass(eq=False)
class _Column:
    """The inner elements that become one, each after its outer element."""

    label: object
    cells: list[tuple[Any, Any]] = field(default_factory=list)


def nesting(old: Definition, new: Definition) -> Nesting | None:
    """How the two roots' grammars mirror each other, if they do."""
    for outer_tag in (tag for tag in old.names if tag not in new.names):
        for inner_tag in (tag for tag in new.names if tag not in old.names):
            outer, mirror = old.child(outer_tag), new.child(inner_tag)
            if outer and mirror and mirror.child(outer_tag) and (inner := outer.child(inner_tag)):
                return Nesting(new, outer, inner)
    return None


def swap(root: Any, nest: Nesting, paths: Paths) -> list[Loss]:
    """Rearrange an lxml tree in place, and give what that loses."""
    rows = root.findall(nest.outer.tag)
    columns = _columns(rows, nest.inner)
    empty = f"dropped: it has no {nest.inner.name}, so {nest.root.name} has no place for it"
    notes = [Note(row, "", "dropped", empty) for row in rows if row.find(nest.inner.tag) is None]
    shared = [_shared_attributes(column, nest, notes) for column in columns]
    losses = paths.losses(notes)

    around = {row: _surroundings(row, nest.inner.tag) for row in rows}
    ids, begun = nest.outer.ids, set()
    for column, attributes in zip(columns, shared, strict=True):
        built = etree.Element(nest.inner.tag, attributes)
        rows[0].addprevious(built)
        for row, cell in column.cells:
            before, after = around[row][cell]
            built.extend([*before, cell, *after])
            cell.tag = nest.outer.tag
            cell.attrib.clear()
            cell.attrib.update({t: v for t, v in row.items() if t not in ids or row not in begun})
            begun.add(row)
    for row in rows:
        for rest in list(row):
            row.addprevious(rest)
        root.remove(row)
    root.tag = nest.root.tag
    return losses


def _surroundings(row: Any, tag: str) -> dict[Any, tuple[list[Any], list[Any]]]:
    """The comments and the like before each inner element, and after the last."""
    found: dict[Any, tuple[list[Any], list[Any]]] = {}
    waiting: list[Any] = []
    for node in row:
        if node.tag == tag:
            found[node], waiting = (waiting, []), []
        else:
            waiting.append(node)
    if found:
        found[next(reversed(found))][1].extend(waiting)
    return found


def _columns(rows: list[Any], inner: Definition) -> list[_Column]:
    """The inner elements of all rows, lined up so that each row keeps its own order."""
    required = [tag for tag, slot in inner.attributes.items() if slot.required]
    by_reference = any(inner.attributes[tag].identity for tag in required)
    line_up = _by_reference if by_reference else _by_place
    cells = {row: row.findall(inner.tag) for row in rows}
    columns, own = list[_Column](), dict[Any, list[_Column]]()
    # The longest rows go first, since they show where the others have gaps.
    for row in sorted(rows, key=lambda each: -len(cells[each])):
        own[row] = line_up(columns, [tuple(map(cell.get, required)) for cell in cells[row]])
    for row in rows:
        for column, cell in zip(own[row], cells[row], strict=True):
            column.cells.append((row, cell))
    return columns


def _by_reference(columns: list[_Column], labels: list[Any]) -> list[_Column]:
    """Elements that refer to the same thing belong together, wherever they stand."""
    known, seen, own = {each.label: each for each in columns}, Counter[object](), list[_Column]()
    for label in labels:
        seen[label] += 1
        own.append(known.get((label, seen[label])) or _Column((label, seen[label])))
    # A new one goes before the one that follows it in this row, or else last.
    at = len(columns)
    for column in reversed(own):
        if column.label in known:
            at = columns.index(column)
        else:
            columns.insert(at, column)
    return own


def _by_place(columns: list[_Column], labels: list[Any]) -> list[_Column]:
    """Rows of one length line up by position. Otherwise the labels show where one has gaps."""
    known = [each.label for each in columns]
    blocks = [(0, len(known), 0, len(labels))]
    if len(known) != len(labels) and known[: len(labels)] != labels[: len(known)]:
        blocks = [each[1:] for each in SequenceMatcher(None, known, labels, False).get_opcodes()]
    merged, own = list[_Column](), list[_Column]()
    for start, end, first, last in blocks:
        block = columns[start:end] + [_Column(each) for each in labels[first + end - start : last]]
        merged += block
        own += block[: last - first]
    columns[:] = merged
    return own


def _shared_attributes(column: _Column, nest: Nesting, notes: list[Note]) -> dict[str, str]:
    """Each attribute as the first element that has it gives it."""
    shared: dict[str, str] = {}
    for _, cell in column.cells:
        shared |= {tag: text for tag, text in cell.items() if tag not in shared}
    reason = f"in {nest.root.name} every {nest.outer.name} shares one {nest.inner.name}"
    for _, cell in column.cells:
        for tag, text in shared.items():
            where, own = f"/@{split_name(tag)[1]}", cell.get(tag)
            if own is None and tag not in nest.inner.ids:
                notes.append(Note(cell, where, "supplied", f"supplied {quoted(text)}: {reason}"))
            elif own not in (None, text):
                notes.append(Note(cell, where, "replaced", f"replaced by {quoted(text)}: {reason}"))
    return shared
