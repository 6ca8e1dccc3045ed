# Copied by scorebind from its runtime. Do not edit.
"""Checks `xs:key`, `xs:keyref` and `xs:unique`, by one walk and a table for each."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cache
from typing import NamedTuple

from ..constraints.identities import Identity
from ..objects.base import CLASSES, Element
from ..problems import quoted
from .declarations import Scope
from .paths import Location
from .problem_list import ProblemList
from .selection import Selectable, Value, select, values

# The element that has each sequence of values. None where two children's tables disagree.
Table = dict[tuple[Hashable, ...], Selectable | None]


class _Row(NamedTuple):
    node: Selectable
    values: list[Value]

    @property
    def key(self) -> tuple[Hashable, ...]:
        return tuple(_unwrapped(value.key) for value in self.values)

    def __str__(self) -> str:
        shown = ", ".join(quoted(value.text) for value in self.values)
        return f"({shown})" if len(self.values) > 1 else shown


def check_identities(obj: Element, place: Location, scope: Scope, problems: ProblemList) -> None:
    """Check the constraints of an object, and of all below it."""
    _tables(Selectable(obj, "", scope, place), problems)


def _tables(node: Selectable, problems: ProblemList) -> dict[str, Table]:
    """Check an element, and give the tables that a keyref here or further up may use."""
    tables: dict[str, Table] = {}
    for child in node.children:
        for name, table in _tables(child, problems).items():
            tables[name] = _joined(tables[name], table) if name in tables else table
    declared = node.obj._declared.identities if isinstance(node.obj, Element) else ()
    for identity in sorted((Identity(*each) for each in declared), key=lambda x: bool(x.refer)):
        rows = _rows(node, identity, problems)
        if identity.refer:
            known = tables.get(identity.refer, {})
            for row in rows:
                if known.get(row.key) is None:
                    wanted = f"a value of {identity.refer!r}, as {_title(identity)} demands"
                    problems.add(row.node.place, "identity", f"found {row}; expected {wanted}")
            continue
        own: Table = {}
        for row in rows:
            if (first := own.setdefault(row.key, row.node)) and first is not row.node:
                cause = f"{row} must be unique by {_title(identity)}"
                problems.add(
                    row.node.place, "identity", f"{cause}, but {first.place.path} has it too"
                )
        if identity.name in _referred_to():
            tables.setdefault(identity.name, {}).update(own)
    return tables


def _rows(scope: Selectable, identity: Identity, problems: ProblemList) -> Iterator[_Row]:
    """The selected elements that have a valid value for every field."""
    for node in select(scope, identity.selector):
        found: list[Value] = []
        for field in identity.fields:
            candidates = values(node, field)
            if cause := _unusable(candidates, needed=identity.kind == "key"):
                problems.add(
                    node.place, "identity", f"{quoted(field)} {cause}, for {_title(identity)}"
                )
            elif candidates and candidates[0].key is not None:
                found += candidates
        if len(found) == len(identity.fields):
            yield _Row(node, found)


def _unwrapped(key: Hashable) -> Hashable:
    """A list of one item equals that item."""
    match key:
        case ("list", (item,)):
            key = item
    return key


def _unusable(found: list[Value], *, needed: bool) -> str:
    if len(found) > 1:
        return f"occurs {len(found)} times, but may occur only once"
    if not found:
        return "is missing, but is needed" * needed
    if not found[0].simple:
        return "has no simple type, but needs one"
    return "is nillable, but may not be" * (needed and found[0].nillable)


def _joined(one: Table, other: Table) -> Table:
    """The smaller table is put into the larger, so that no entry is moved often."""
    small, large = sorted((one, other), key=len)
    for key, node in small.items():
        large[key] = None if key in large else node
    return large


def _title(identity: Identity) -> str:
    return f"the xs:{identity.kind} {identity.name!r}"


@cache
def _referred_to() -> frozenset[str]:
    declared = (each for cls in CLASSES.values() for each in cls._declared.identities)
    return frozenset(Identity(*each).refer for each in declared)
