# Copied by scorebind from its runtime. Do not edit.
"""A document's text, cut into pieces that mostly are one tag, or one element with only text.

The cut is a guess that need not be right: a piece counts only if it proves to be simple, or if
libxml2 has parsed it.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator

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
