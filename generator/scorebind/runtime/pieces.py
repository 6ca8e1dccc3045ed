"""A document's text, cut into pieces that mostly are one tag, or one element with only text.

The cut is a guess that need not be right. A piece counts only if it is simple, which these
patterns prove, or if libxml2 has parsed it.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from .nodes import XmlComment, XmlInstruction

BLANK = b" \t\r\n"

# What is left unclosed takes all the rest, so that no text is searched twice.
_PIECE = re.compile(
    rb"<(?:[^/!?][^>]*+>?(?:(?<!/>)[^<]*+</[^>]*+>)?|/[^>]*+>?"
    rb"|!--(?:.*?-->|.*)|\?(?:.*?\?>|.*)|!\[CDATA\[(?:.*?]]>|.*)|.*)[ \t\r\n]*+|[^<]++",
    re.DOTALL,
)
_NOT_SPECIAL = "\x00-\x1f\ufffe\uffff<&"
_NAME = r"[\w.:-]++"
_SIMPLE = re.compile(
    rf"""[ \t]*+<(?P<name>{_NAME})(?P<attributes>(?:[ ]++{_NAME}="[^{_NOT_SPECIAL}"]*+")*+)[ ]*+
    (?:(?P<empty>/>)|>(?:(?P<text>[^{_NOT_SPECIAL}>]*+)</(?P=name)>)?)[ \t\r\n]*+""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r' ++([^=]++)="([^"]*+)"')
_REMARK = re.compile(
    r"[ \t]*+<(?:!--(?P<comment>(?:-?[ -,.-~])*+)--"
    r"|\?(?![Xx][Mm][Ll])(?P<target>[A-Za-z_][A-Za-z0-9_.-]*+)(?: ++(?P<text>[ ->@-~]*+))?\?)>"
    r"[ \t\r\n]*+"
)


class Simple(NamedTuple):
    """A start tag on one line, with nothing in it to unescape or to normalise.

    `text` is None if the element goes on after the piece.
    """

    name: str
    attributes: list[tuple[str, str]]
    text: str | None


def cut(text: bytes) -> list[bytes]:
    """Pieces that together are the whole text."""
    # Most programs write a piece to a line, and to split at lines is several times as fast.
    sample = text[: 2**16]
    if sample.count(b"><") * 100 < sample.count(b"\n") > sample.count(b"<") / 2:
        return text.splitlines(keepends=True)
    return _PIECE.findall(text)


def simple(piece: bytes) -> Simple | None:
    """The parts of a piece, if it is simple."""
    found = _SIMPLE.fullmatch(_decoded(piece))
    if found is None:
        return None
    name, attributes, empty, text = found.groups()
    return Simple(name, _ATTRIBUTE.findall(attributes), "" if empty else text)


def simple_remark(piece: bytes) -> XmlComment | XmlInstruction | None:
    """The comment or instruction that a piece is, if it is ASCII on one line."""
    found = _REMARK.fullmatch(_decoded(piece))
    if found is None:
        return None
    comment, target, text = found.groups("")
    return XmlInstruction(target, text) if target else XmlComment(comment)


def is_end_of(name: str, piece: bytes) -> bool:
    """Whether a piece is the end tag for this name."""
    return piece.strip(BLANK) == f"</{name}>".encode()


def closed_at(pieces: list[bytes], at: int, depth: int) -> int | None:
    """The index after the piece that closes `depth` open elements, and all that open from `at`."""
    remarks = 0
    for index in range(at, len(pieces)):
        count = pieces[index].count
        remarks += count(b"<!--") - count(b"-->") + count(b"<?") - count(b"?>")
        depth += count(b"<") - 2 * count(b"</") - count(b"/>") - count(b"<!") - count(b"<?")
        if depth <= 0 and remarks <= 0:
            return None if depth else index + 1
    return None


def _decoded(piece: bytes) -> str:
    try:
        return piece.decode()
    except UnicodeDecodeError:
        return ""
