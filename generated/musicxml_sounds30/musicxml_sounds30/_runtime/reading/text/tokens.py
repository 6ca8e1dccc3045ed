# Copied by scorebind from its runtime. Do not edit.
"""Cuts a document into pieces, and recognises the simple ones.

A piece is mostly one tag, or one element with only text. The cut is a guess that need not be right:
a piece counts only if a pattern proves it well-formed, or if libxml2 has parsed it.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...nodes import XmlComment, XmlInstruction

BLANK = b" \t\r\n"

# What is left unclosed takes all the rest, so that no text is searched twice.
_NO_TAG = rb"!--(?:.*?-->|.*)|\?(?:.*?\?>|.*)|!\[CDATA\[(?:.*?]]>|.*)"
_PIECE = rb"<(?:[^/!?][^>]*+>?(?:(?<!/>)[^<]*+</[^>]*+>)?|/[^>]*+>?|%s|.*)[ \t\r\n]*+|[^<]++"
_OPENING = re.compile(rb"[ \t]*+<(?:%s|([^\s/>]++))" % _NO_TAG, re.DOTALL)
_SAMPLE = 2**16


class Pieces:
    """`rest` gives each piece with its line, and `tell` the offset after the last one given."""

    rest: Iterator[tuple[int, bytes]]
    tell: Callable[[], int]

    def __init__(self, text: bytes, line: int) -> None:
        self._text = text
        # Most programs write a piece to a line, and to cut at lines is several times as fast.
        lines, tags, crowded = (text.count(each, 0, _SAMPLE) for each in (b"\n", b"<", b"><"))
        stream = io.BytesIO(text)
        by_line = lines > tags / 2 and lines > crowded * 20
        self.rest = enumerate(stream, line) if by_line else _by_tag(text, stream, line)
        self.tell = stream.tell

    def node(self, start: int) -> bytes | None:
        """The text of the node that opens at `start`, if one does, to the end of its last piece.

        The pieces up to there are passed over.
        """
        found = _OPENING.match(self._text, start)
        if found and found[1]:
            found = self._end_tag(found[1], start)
        if found is None:
            return None
        rest, tell, end = self.rest, self.tell, found.end()
        while tell() < end:
            next(rest)
        return self._text[start : tell()]

    def _end_tag(self, name: bytes, start: int) -> re.Match[bytes] | None:
        pattern = rb"<(?:%s|(/?)%s(?=[\s/>])[^>]*+>?)" % (_NO_TAG, re.escape(name))
        depth = 0
        for found in re.compile(pattern, re.DOTALL).finditer(self._text, start):
            if found[1] is not None:
                depth += -1 if found[1] else not found[0].endswith(b"/>")
                if depth <= 0:
                    return found
        return None


def _by_tag(text: bytes, stream: io.BytesIO, line: int) -> Iterator[tuple[int, bytes]]:
    for found in re.finditer(_PIECE % _NO_TAG, text, re.DOTALL):
        stream.seek(found.end())
        yield line, (piece := found[0])
        if 10 in piece:  # a line feed
            line += piece.count(b"\n")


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
