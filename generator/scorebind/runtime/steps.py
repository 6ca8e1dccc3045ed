"""What a simple piece does in its place. That is worked out once, and kept in the place's row."""

from __future__ import annotations

from collections import deque
from typing import Any, TypeAlias

from .fields import ValueField
from .known import Known, remember
from .nodes import XmlComment, XmlInstruction
from .pieces import BLANK, Simple, is_end_of, simple, simple_remark
from .schema import schema
from .tables import FLAG, MANY, ONE, PLAIN, Table
from .transitions import MAY_END, Row

MAX_CACHED_PIECES = 20_000
MAX_PIECE_LENGTH = 400

# The actions beside those that store a child.
END, REMARK, NOTHING = range(-3, 0)

# The next row, the action, the piece's line ends, a field, and its value. For an object the value
# is the `__dict__` to copy, and its class follows, and its first row if its children come next.
Step: TypeAlias = tuple[Row, int, int, str, Any, Any, Row | None]
Identities: TypeAlias = list[tuple[ValueField, str]]

_KEPT: deque[tuple[Row, bytes]] = deque()


def step_for(table: Table, row: Row, piece: bytes, identities: Identities) -> Step | None:
    """The step for a piece that is simple and valid here, else None.

    Its IDs and references go to `identities`. A step that has any holds for one document only.
    """
    step, lines = None, piece.count(b"\n")
    if is_end_of(table.cls._tag, piece):
        step = (row, END, lines, "", None, None, None) if MAY_END in row else None
    elif parts := simple(piece):
        step = _child(table, row, parts, lines, identities)
    elif remark := simple_remark(piece):
        step = remark_step(row, remark, lines)
    elif not piece.strip(BLANK):
        step = row, NOTHING, lines, "", None, None, None
    if step and not identities and len(piece) <= MAX_PIECE_LENGTH:
        _keep(row, piece, step)
    return step


def remark_step(row: Row, remark: XmlComment | XmlInstruction, lines: int) -> Step:
    """The step for a comment or an instruction. Its value is the arguments for its class."""
    return row, REMARK, lines, "", tuple(vars(remark).values()), type(remark), None


def _child(table: Table, row: Row, parts: Simple, lines: int, found: Identities) -> Step | None:
    tag = schema().expanded(parts.name)
    if (learnt := row.get(tag) or table.learn(row, tag)) is None:
        return None
    after, action, field, target = learnt
    cls = target.cls
    if cls._tag != parts.name or cls._declares or not _may_hold(target, parts.text):
        return None
    fields = _fields(target, parts, found)
    if fields is None:
        return None
    if action in (ONE, MANY):
        inner = target.start if parts.text is None else None
        return after, action, lines, field, fields, cls, inner
    action = PLAIN if action == FLAG else action
    return after, action, lines, field, fields.get("value", True), None, None


def _may_hold(table: Table, text: str | None) -> bool:
    """Whether an element may have this text and nothing else, or with None have children."""
    if text is None:
        return table.start is not None
    if table.values is not None:
        return True
    return not text and (table.empty or MAY_END in (table.start or ()))


def _fields(table: Table, parts: Simple, found: Identities) -> dict[str, Any] | None:
    """The `__dict__` of the element's object, if that needs nothing but valid values."""
    # An object's own dictionary shares its keys with the class, and so do its copies.
    fields = object.__new__(table.cls).__dict__
    fields["_line"] = 0
    for name, text in parts.attributes:
        if name.startswith("xml:"):
            name = schema().expanded(name, attribute=True)
        field = table.layout.attributes.get(name)
        if field is None or field.name in fields:
            return None
        fields[field.name] = _value(field, text, table.attributes[name][1], found)
    if table.cls._text and table.values is not None:
        fields["value"] = _value(table.cls._text, parts.text or "", table.values, found)
    sound = all(value is not None for value in fields.values())
    return fields if sound and all(name in fields for name in table.required) else None


def _value(field: ValueField, text: str, known: Known, found: Identities) -> Any:
    """The value, if it is valid, in its usual spelling, and one that objects can share."""
    if text in known:
        return known.get(text)
    value, valid = field.read(text)
    if not valid or isinstance(value, list) or field.converter.spell(value) != text:
        return None
    if field.identity:
        found.append((field, text))
    remember(known, field, text, value)
    return value


def _keep(row: Row, piece: bytes, step: Step) -> None:
    row[piece] = step
    _KEPT.append((row, piece))
    if len(_KEPT) > MAX_CACHED_PIECES:
        row, piece = _KEPT.popleft()
        row.pop(piece, None)
