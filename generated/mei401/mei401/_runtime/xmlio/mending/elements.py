# Copied by scorebind from its runtime. Do not edit.
"""Follows the tags of the root, to mend the text between them and a file that is cut short."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from ..file_problems import FileProblems
from ..files import at_least
from .characters import NAME, dropped, shown, with_sound_markup
from .surroundings import sound_epilog

_REMARK = rb"<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?]]>"
# An element that holds only text is one token, since most elements do.
_TOKEN = re.compile(
    rb"""<(?P<start>%s)(?:[^<>"'/]++|"[^"<]*+"|'[^'<]*+')*+"""
    rb"(?:(?P<whole>/>|>[^<]*+</(?P=start)\s*+>)|>)|</(?P<end>%s)\s*+>|%s|(?P<stuck><)"
    % (NAME, NAME, _REMARK),
    re.DOTALL,
)
_UNFINISHED = re.compile(rb"<(?:!--|\?|!\[CDATA\[|[^<]*+\Z)")
_TEXT_AND_REMARKS = re.compile(rb"(?:[^<]++(?=<)|%s)*+" % _REMARK, re.DOTALL)


class _Unmendable(Exception):
    """The tags are at fault, up to the offset given."""


class Body:
    """The document from its root, which starts on `line`. `entities` are the declared ones."""

    def __init__(self, line: int, entities: Collection[bytes], problems: FileProblems) -> None:
        self._line, self._entities, self._problems = line, entities, problems
        self._root = b""
        self._open: list[bytes] = []

    def mended(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Text is passed on up to the end of the last complete element, and the rest waits."""
        text = b""
        # To take as much again as is waiting keeps the time linear.
        while more := at_least(chunks, len(text) + 1):
            text += more
            try:
                end = self._complete(text)
            except _Unmendable as fault:
                yield self._passed(text[: fault.args[0]]) + text[fault.args[0] :]
                yield from chunks
                return
            yield self._passed(text[:end])
            text = text[end:]
            if self._root and not self._open:
                yield sound_epilog(
                    b"".join([text, *chunks]), self._line, self._root, self._problems
                )
                return
        # With the root's end tag in it, the rest is a comment or the like that was never closed.
        yield self._closed(text) if self._root and b"</" + self._root + b">" not in text else text

    def _complete(self, text: bytes) -> int:
        """Where the last complete element ends. `_open` is left as it is at that place."""
        stack, end, depth = self._open, 0, len(self._open)
        for found in _TOKEN.finditer(text):
            kind = found.lastgroup
            if kind is None:
                continue
            if kind == "stuck" and _UNFINISHED.match(text, found.start()):
                break
            if kind == "stuck" or (kind == "end" and stack[-1:] != [found["end"]]):
                raise _Unmendable(found.start())
            if kind == "end":
                stack.pop()
            elif kind == "start":
                stack.append(found["start"])
                if self._root:
                    continue
            self._root = self._root or found["start"]
            end, depth = found.end(), len(stack)
            if not stack:
                break
        del stack[depth:]
        return end

    def _passed(self, text: bytes) -> bytes:
        line, self._line = self._line, self._line + text.count(b"\n")
        return with_sound_markup(text, line, self._entities, self._problems)

    def _closed(self, text: bytes) -> bytes:
        """The end of a file that is cut short. An unfinished value would be a wrong one."""
        found = _TEXT_AND_REMARKS.match(text)
        assert found  # every part is optional
        kept, lost = self._passed(found[0]), text[found.end() :]
        loss = f"the unfinished {shown(lost)} was dropped, and " if lost.strip() else ""
        inner = self._open[-1].decode(errors="replace")[:100]
        message = f"the file is cut short in <{inner}>; {loss}the open elements were closed"
        self._problems.add(self._line + lost.count(b"\n"), message)
        return kept + dropped(lost) + b"".join(b"</%s>" % name for name in reversed(self._open))
