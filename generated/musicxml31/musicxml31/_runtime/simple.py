# Copied by scorebind from its runtime. Do not edit.
"""Markup so simple that a pattern proves it well-formed: on one line, with nothing to unescape."""

from __future__ import annotations

import re
from typing import NamedTuple

from .nodes import XmlComment, XmlInstruction

_SPECIAL = r"\x00-\x1f<&"
_NAME = r"[^\x00-\x20/<=>]++"  # it counts only if the schema has it
_ELEMENT = re.compile(
    rf"""[ \t]*+<(?P<name>{_NAME})(?P<attributes>(?:[ ]++{_NAME}="[^{_SPECIAL}"]*+")*+)[ ]*+
    (?:(?P<empty>/>)|>(?:(?P<text>[^{_SPECIAL}>]*+)</(?P=name)>)?)[ \t\r\n]*+""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r' ++([^=]++)="([^"]*+)"')
_NOT_PLAIN = re.compile(rf"[{_SPECIAL}\x80-\xff]".encode())
_REMARK = re.compile(
    r"[ \t]*+<(?:!--(?P<comment>(?:-?[^\x00-\x1f-])*+)--"
    r"|\?(?![Xx][Mm][Ll])(?P<target>[A-Za-z_][A-Za-z0-9_.-]*+)(?: ++(?P<text>[^\x00-\x1f?]*+))?\?)>"
    r"[ \t\r\n]*+"
)


class Simple(NamedTuple):
    """A start tag. `text` is all that the element holds, or None if it goes on after the piece."""

    name: str
    attributes: list[tuple[str, str]]
    text: str | None


def are_simple(values: list[bytes]) -> bool:
    """Whether the values of some attributes are ASCII, with nothing to unescape."""
    return not _NOT_PLAIN.search(b"".join(values))


def simple(piece: bytes) -> Simple | XmlComment | XmlInstruction | None:
    """What a piece is, if it is simple."""
    try:
        markup = piece.decode()
    except UnicodeDecodeError:
        return None
    if "\ufffe" in markup or "\uffff" in markup:
        return None
    if found := _ELEMENT.fullmatch(markup):
        name, attributes, empty, text = found.groups()
        return Simple(name, _ATTRIBUTE.findall(attributes), "" if empty else text)
    if found := _REMARK.fullmatch(markup):
        comment, target, text = found.groups("")
        return XmlInstruction(target, text) if target else XmlComment(comment)
    return None
