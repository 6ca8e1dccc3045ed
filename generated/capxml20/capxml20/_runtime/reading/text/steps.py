# Copied by scorebind from its runtime. Do not edit.
"""Works out what a simple piece of text does inside an element, and remembers that."""

from __future__ import annotations

from collections.abc import Sized
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from ...fast_paths import END, FLAG, MANY, MAY_END, NODE, NOTHING, ONE, PLAIN, PLAINS, STAY, WRAPPED
from ...limits import MAX_SIMPLE_ATTRIBUTES
from ...objects.base import ValueField
from ...objects.schema import schema
from ..base import Reader
from ..tables import KnownValues, ReadTable, usual_value
from .nodes import unknown_leaf
from .pieces import CUT
from .tokens import BLANK, Tag, is_plain_name, is_plain_text, token

MAX_CACHED_PIECES = 20_000
MAX_PIECE_LENGTH = 400

_OBJECTS = (ONE, MANY)


class Rest(NamedTuple):
    """What cannot be worked out once, and is left to do each time that a piece is met."""

    table: ReadTable
    breaks: int  # the line breaks within the start tag
    identities: list[tuple[ValueField, str]]  # valid IDs and references, to be tracked
    unusual: list[tuple[str, str]]  # attributes, or under "" the text, for the tree reader to take
    incomplete: bool  # whether a required attribute is missing


# A plain tuple, because the reader unpacks one for every piece, and a named tuple is slower there.
Step: TypeAlias = tuple[
    Any,  # key: what leads to the next row: the child's class, MAY_END or STAY
    int,  # action: one of those in `fast_paths`
    str,  # field: where it is stored
    Any,  # value: the plain value, the fields of the child's object, or what makes a node
    Any,  # cls: the class of the child's object, or None
    ReadTable | None,  # inner: the child's table, if its children follow
    Rest | None,  # rest
    int,  # breaks: the line breaks in the piece
]


class _Form(NamedTuple):
    """A kind of child: its name, the names of its attributes, and whether its children follow."""

    action: int
    field: str
    table: ReadTable
    slots: list[tuple[str, ValueField | None, KnownValues]]  # each attribute, and under "" the text
    inner: ReadTable | None
    incomplete: bool


class _Outline(NamedTuple):
    """A piece without the values of its attributes. Most new pieces differ only in those."""

    form: _Form
    text: list[str]  # it has one item if the class holds text
    breaks_in_tag: int
    breaks: int


class _Memory:
    """Keeps the pieces of all tables within one bound."""

    def __init__(self) -> None:
        self._caches: dict[int, dict[Any, Any]] = {}
        self._count = 0

    def keep(self, cache: dict[Any, Any], piece: Sized, entry: object) -> None:
        if len(piece) > MAX_PIECE_LENGTH:
            return
        if not cache:
            self._caches[id(cache)] = cache
        cache[piece] = entry
        self._count += 1
        if self._count > MAX_CACHED_PIECES:
            # The largest holds the pieces that repeat the least.
            caches = list(self._caches.values())
            max(caches, key=len).clear()
            self._count = sum(map(len, caches))


_keep = _Memory().keep


def new_step(table: ReadTable, piece: bytes) -> Step | None:
    """The step for a piece inside an element of the table's class, if the piece is simple."""
    # The odd parts of `cut` are the attributes' values, and the even ones the key of an outline.
    # The values are used only if they are ASCII, so the encoding does not matter.
    cut = piece.decode("latin-1").split('"', 2 * MAX_SIMPLE_ATTRIBUTES)
    key, values = '"'.join(cut[::2]) if len(cut) % 2 else "", cut[1::2]
    outline = table.forms.get(key)
    if outline and is_plain_text("".join(values)):
        step: Step | None = _filled(outline, values)
    else:
        step = _parsed(table, piece, key, len(values))
    if step:
        _keep(table.steps, piece, step)
    return step


def bare_step(action: int, breaks: int, value: object = None) -> Step:
    """A step that stores no child."""
    return MAY_END if action == END else STAY, action, "", value, None, None, None, breaks


def _parsed(table: ReadTable, piece: bytes, key: str, quoted: int) -> Step | None:
    """`key` is the piece without what stands between its `quoted` pairs of double quotes."""
    piece = piece.removesuffix(CUT)
    breaks, bare = piece.count(b"\n"), piece.strip(BLANK)
    if not bare or bare.startswith(b"</"):
        is_end = bare.endswith(b">") and bare[2:-1].rstrip(BLANK) == table.cls._tag.encode()
        return bare_step(END if bare else NOTHING, breaks) if is_end or not bare else None
    if not isinstance(found := token(piece), Tag):
        return bare_step(NODE, breaks, partial(_remark, found)) if found else None
    if len(found.attributes) > MAX_SIMPLE_ATTRIBUTES:
        return None
    kind = (found.text if found.text is None else bool(found.text), found.name, *found.attributes)
    if (form := table.forms.get(kind)) is None:
        tag = schema().expanded(found.name)
        if tag not in table.layout.children:
            return _unknown_child(table, tag, found, breaks)
        if (form := _form(table, tag, found)) is None:
            return None
        _keep(table.forms, kind, form)
    text = [] if form.table.values is None else [found.text or ""]
    outline = _Outline(form, text, found.breaks, breaks)
    if key and 0 < quoted == len(found.attributes) and "'" not in key:
        _keep(table.forms, key, outline)
    return _filled(outline, [*found.attributes.values()])


def _form(parent: ReadTable, tag: str, found: Tag) -> _Form | None:
    if (child := parent.child(tag)) is None:
        return None
    action, name, table = child
    cls, text = table.cls, found.text
    if cls._tag != found.name or cls._declares or not _may_hold(table, text):
        return None
    slots: list[tuple[str, ValueField | None, KnownValues]] = []
    for attribute in found.attributes:
        # Any other prefix than this one means what the document says.
        is_xml = attribute.startswith("xml:")
        key = schema().expanded(attribute, attribute=True) if is_xml else attribute
        field, known = table.attribute(key)
        if field.xml_name != attribute if field else not is_plain_name(attribute):
            return None
        slots.append((key, field, known))
    given = {field.name for _, field, _ in slots if field}
    if table.values is not None:
        slots.append(("", cls._text, table.values))
    inner, incomplete = table if text is None else None, not given.issuperset(table.required)
    return _Form(action, name, table, slots, inner, incomplete)


def _may_hold(table: ReadTable, text: str | None) -> bool:
    """Whether an element may have this text and nothing else, or with None have children."""
    if text is None:
        return table.start is not None
    if table.values is not None:
        return True
    return not text and (table.empty or MAY_END in (table.start or ()))


def _filled(outline: _Outline, values: list[str]) -> Step:
    """The step for a piece, given the values of its attributes."""
    (action, name, table, slots, inner, incomplete), own_text, breaks_in_tag, breaks = outline
    fields, identities, unusual = {}, [], []
    values += own_text
    for at, (key, field, known) in enumerate(slots):
        text = values[at]
        if field is None:
            unusual.append((key, text))
            continue
        if (value := known.get(text)) is None:
            if (value := usual_value(field, text, known)) is None:
                unusual.append((key, text))
            elif field.identity:
                identities.append((field, text))
        fields[field.name] = value
    cls, rest = table.cls, None
    if identities or unusual or incomplete or breaks_in_tag:
        rest = Rest(table, breaks_in_tag, identities, unusual, incomplete)
    if action in _OBJECTS:
        return cls, action, name, fields, cls, inner, rest, breaks
    if rest:
        return cls, WRAPPED, name, fields, cls, None, rest, breaks
    plain = PLAINS if action == PLAINS else PLAIN
    return cls, plain, name, action == FLAG or fields["value"], None, None, None, breaks


def _unknown_child(table: ReadTable, tag: str, found: Tag, breaks: int) -> Step | None:
    if not table.is_unknown(tag) or not found.is_plain_leaf:
        return None
    return bare_step(NODE, breaks, partial(unknown_leaf, tag, found))


def _remark(model: Any, reader: Reader, line: int) -> object:
    reader.tally.add(1, line)
    return type(model)(*vars(model).values())
