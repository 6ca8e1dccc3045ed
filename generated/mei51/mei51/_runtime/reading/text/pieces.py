# Copied by scorebind from its runtime. Do not edit.
"""Cuts a document into pieces, each of which is mostly one tag, or one element with only text.

A piece is a line. Where tags share lines, line breaks of our own are put between them. The cut is a
guess that need not be right: a piece counts only if `tokens` or libxml2 proves it well-formed.
"""

from __future__ import annotations

import io
import re

# Our own line break. XML cannot hold this character, so it can be taken out again.
CUT = b"\0\n"

_CROWDED = re.compile(rb">[ \t]*+<")
# What is left unclosed takes all the rest, so that no text is searched twice.
_NO_TAG = rb"!--(?:.*?-->|.*)|\?(?:.*?\?>|.*)|!\[CDATA\[(?:.*?]]>|.*)"
_INSIDE_TAG = rb"""(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+"""
_TAG = re.compile(rb"<(?:%s|(/?)([^\s/<>]++)%s>)" % (_NO_TAG, _INSIDE_TAG), re.DOTALL)
_TEXT_AND_END = re.compile(rb"[^<]*+</([^\s<>]++)\s*+>")
_INDENT = re.compile(rb"[ \t]*+")
_REST_OF_LINE = re.compile(rb"[ \t\r]*+(?:\0?\n)?")


class Pieces:
    """`stream` gives the pieces. Offsets count in it, and so include our own line breaks."""

    def __init__(self, text: bytes) -> None:
        self._text, self._is_cut = text, False
        self.stream = io.BytesIO(text)

    def cut_finer(self, piece: bytes) -> bool:
        """If the last piece holds several tags, go back and give each tag a line from there on."""
        if self._is_cut or not _CROWDED.search(piece):
            return False
        start = self.stream.tell() - len(piece)
        rest = self._text[start:]
        for after in (b"<", b" ", b"\t"):
            rest = rest.replace(b">" + after, b">" + CUT + after)
        self.stream.seek(start)
        self.stream.write(rest)
        self.stream.seek(start)
        self._text, self._is_cut = self.stream.getvalue(), True
        return True

    def longer(self, start: int) -> bytes:
        """The tag at `start`, with its text and end tag if that is all, on however many lines."""
        if (found := self._opening(start)) is None:
            return b""
        if found[2] and not found[1] and not found[0].endswith(b"/>"):
            closed = _TEXT_AND_END.match(self._text, found.end())
            found = closed if closed and closed[1] == found[2] else found
        return self._take(start, found.end())

    def node(self, start: int) -> bytes:
        """The whole node that opens at `start`, or nothing if none does."""
        opening = _end_of(_INDENT, self._text, start)
        end = node_end(self._text, opening)
        return self._take(start, end) if end > opening else b""

    def _opening(self, start: int) -> re.Match[bytes] | None:
        return _TAG.match(self._text, _end_of(_INDENT, self._text, start))

    def _take(self, start: int, end: int) -> bytes:
        """The document's own text, up to the next piece. The stream goes on from there."""
        end = self.stream.seek(_end_of(_REST_OF_LINE, self._text, end))
        return self._text[start:end].replace(CUT, b"")


def node_end(text: bytes, start: int) -> int:
    """Where the node that opens at `start` seems to end, or `start` if none does."""
    depth = 0
    for found in _TAG.finditer(text, start) if _TAG.match(text, start) else ():
        if found[2]:
            depth += -1 if found[1] else not found[0].endswith(b"/>")
        if depth <= 0:
            return found.end()
    return start


def _end_of(pattern: re.Pattern[bytes], text: bytes, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start
