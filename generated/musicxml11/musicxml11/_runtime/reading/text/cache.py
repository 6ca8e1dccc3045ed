# Copied by scorebind from its runtime. Do not edit.
"""Works out what a simple piece of text does in its place, and remembers that."""

from __future__ import annotations

from collections import deque
from functools import partial
from typing import Any, Final, TypeAlias

from ...constraints.transitions import MAY_END, Row
from ...nodes import XmlComment, XmlInstruction
from ...objects.fields import ValueField
from ...objects.layout import FLAG, MANY, ONE, PLAIN
from ...objects.schema import schema
from ..tables import Known, ReadTable, read_value, table_of
from .tokens import BLANK, Simple, are_simple, simple

MAX_CACHED_PIECES = 20_000
MAX_PIECE_LENGTH = 400

# The actions beside those that store a child.
END, REMARK, NOTHING = range(-3, 0)

# A plain tuple, because the reader unpacks one for every piece, and a named tuple is slower there.
Step: TypeAlias = tuple[
    Row,  # row: the row for the next piece
    int,  # action: how the child is stored, or one of the actions above
    str,  # field: where it is stored
    Any,  # value: the plain value, or the fields of the child's object
    Any,  # cls: the class of the child's object, or None
    Row | None,  # inner: the child's first row, if its children follow
]
_CLASS: Final = 4
Identities: TypeAlias = list[tuple[ValueField, str]]
# Most new pieces differ from an earlier one only in their attributes' values. A form is the
# earlier one's step, with its attributes in their order.
Form: TypeAlias = tuple[Step, list[tuple[ValueField, Known]]]

_KEPT: deque[tuple[Row, object]] = deque()


def step_for(table: ReadTable, row: Row, piece: bytes) -> tuple[Step | None, Identities]:
    """The step for a piece that is simple and valid here, and the IDs and references in it.

    Those must be checked each time, so a step that has any is not kept under the piece itself.
    """
    if kept := row.get((piece,)):
        return kept  # type: ignore[no-any-return]
    identities: Identities = []
    cut = piece.split(b'"')
    if (form := row.get(_form_key(cut))) and are_simple(values := cut[1::2]):
        step = _filled(form, values, identities)
    else:
        step = _step(table, row, piece, identities)
    if step and len(piece) <= MAX_PIECE_LENGTH:
        if identities:
            _keep(row, (piece,), (step, identities))
        else:
            _keep(row, piece, step)
    return step, identities


def bare_step(row: Row, action: int, remark: XmlComment | XmlInstruction | None = None) -> Step:
    """A step that stores no child. For a remark, its value is a function that makes a copy."""
    return row, action, "", remark and partial(type(remark), *vars(remark).values()), None, None


def _keep(row: Row, key: object, entry: object) -> None:
    row[key] = entry
    _KEPT.append((row, key))
    if len(_KEPT) > MAX_CACHED_PIECES:
        oldest = _KEPT.popleft()
        oldest[0].pop(oldest[1], None)


def _form_key(cut: list[bytes]) -> tuple[object, ...]:
    """What pieces have in common if they differ only between quotes, at which they were cut."""
    return len(cut), *cut[::2]


def _keep_form(row: Row, piece: bytes, parts: Simple, step: Step) -> None:
    """Keep the step as a form, if the piece has attributes and no other quotes."""
    cut, cls = piece.split(b'"'), step[_CLASS]
    if len(cut) != 2 * len(parts.attributes) + 1 or len(piece) > MAX_PIECE_LENGTH:
        return
    if parts.attributes and not (cls._text and cls._text.identity):
        table = table_of(cls._name)
        blanks = [_attribute(table, name) for name, _ in parts.attributes]
        _keep(row, _form_key(cut), (step, blanks))


def _filled(form: Form, values: list[bytes], identities: Identities) -> Step | None:
    """The form's step with other values for its attributes, if they are valid."""
    (after, action, name, fields, cls, inner), blanks = form
    fields = fields.copy()
    for (field, known), spelling in zip(blanks, values, strict=True):
        if (value := _value(field, spelling.decode(), known, identities)) is None:
            return None
        fields[field.name] = value
    return after, action, name, fields, cls, inner


def _step(table: ReadTable, row: Row, piece: bytes, identities: Identities) -> Step | None:
    if not (bare := piece.strip(BLANK)):
        return bare_step(row, NOTHING)
    if bare == f"</{table.cls._tag}>".encode():
        return bare_step(row, END) if MAY_END in row else None
    if isinstance(found := simple(piece), Simple):
        if step := _child(table, row, found, identities):
            _keep_form(row, piece, found, step)
        return step
    return bare_step(row, REMARK, found) if found else None


def _child(table: ReadTable, row: Row, parts: Simple, identities: Identities) -> Step | None:
    tag = schema().expanded(parts.name)
    if (learnt := row.get(tag) or table.learn(row, tag)) is None:
        return None
    after, action, field, target = learnt
    cls = target.cls
    if cls._tag != parts.name or cls._declares or not _may_hold(target, parts.text):
        return None
    if (fields := _fields(target, parts, identities)) is None:
        return None
    if action in (ONE, MANY):
        return after, action, field, fields, cls, target.start if parts.text is None else None
    return after, PLAIN if action == FLAG else action, field, fields.get("value", True), None, None


def _may_hold(table: ReadTable, text: str | None) -> bool:
    """Whether an element may have this text and nothing else, or with None have children."""
    if text is None:
        return table.start is not None
    if table.values is not None:
        return True
    return not text and (table.empty or MAY_END in (table.start or ()))


def _fields(table: ReadTable, parts: Simple, identities: Identities) -> dict[str, Any] | None:
    """The fields of the element's object, if it needs nothing but valid values."""
    fields = {}
    for name, text in parts.attributes:
        if (found := _attribute(table, name)) is None or found[0].name in fields:
            return None
        field, known = found
        fields[field.name] = _value(field, text, known, identities)
    if table.cls._text and table.values is not None:
        fields["value"] = _value(table.cls._text, parts.text or "", table.values, identities)
    sound = all(value is not None for value in fields.values())
    return fields if sound and all(name in fields for name in table.required) else None


def _attribute(table: ReadTable, name: str) -> tuple[ValueField, Known] | None:
    # Any other prefix means what the document says.
    tag = schema().expanded(name, attribute=True) if name.startswith("xml:") else name
    field = table.layout.attributes.get(tag)
    return (field, table.attributes[tag][1]) if field and field.xml_name == name else None


def _value(field: ValueField, text: str, known: Known, identities: Identities) -> Any:
    """The value, if it is valid, in its usual spelling, and one that objects can share."""
    if (value := known.get(text)) is not None:
        return value
    value, valid, usual = read_value(field, text, known)
    if not (valid and usual) or isinstance(value, list):
        return None
    if field.identity:
        identities.append((field, text))
    return value
