# Copied by scorebind from its runtime. Do not edit.
"""From a document's own encoding to UTF-8."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from ..limits import DEFAULT_LIMITS
from .file_problems import FileProblems
from .files import CHUNK, ENCODING_ADVICE

NOT_UTF8 = f"the text is not valid UTF-8; {ENCODING_ADVICE}"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0\0\0": "utf-32-le",
    b"\0\0\0<": "utf-32-be",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
    **dict.fromkeys((b"\r\0", b"\n\0", b" \0"), "utf-16-le"),
    **dict.fromkeys((b"\0\r", b"\0\n", b"\0 "), "utf-16-be"),
}
# What stands before the declaration is a fault, which is reported or mended later.
_DECLARED = re.compile(
    rb"""(?:[^<]++|<!--.*?-->)*+<\?(?i:xml)\s[^>]*?encoding\s*=\s*["']\s*+([\w.:-]+)\s*+["']""",
    re.DOTALL,
)
_LABEL = r"""\A(\ufeff*+\s*+<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*"""


def as_utf8(
    chunks: Iterator[bytes], encoding: str | None, problems: FileProblems
) -> Iterator[bytes]:
    """The document in UTF-8 without a byte-order mark. The parser checks what was UTF-8 already."""
    first = next(chunks, b"")
    chunks = chain([first], chunks)
    certain = encoding or marked_encoding(first)
    name = certain or declared_encoding(first) or "utf-8"
    if name.lower() != "utf-8":
        from .recoding import recoded, recoded_as_declared  # slow to import

        chunks = recoded(chunks, name) if certain else recoded_as_declared(chunks, name, problems)
    first = next(chunks, b"").removeprefix(codecs.BOM_UTF8)
    chunks = chain([first], chunks)
    lone_returns = b"\r" in first and (b"\n" not in first or _mostly_returns(first[:1024]))
    yield from _with_line_feeds(chunks) if lone_returns else chunks


def chunks_of(data: bytes) -> Iterator[bytes]:
    """The bytes as a file gives them."""
    return (data[at : at + CHUNK] for at in range(0, len(data), CHUNK))


def as_read(data: bytes, given: str | None) -> bytes:
    """The UTF-8 that the reader makes of a document."""
    return b"".join(as_utf8(chunks_of(data), given, FileProblems(DEFAULT_LIMITS)))


def labelled_utf8(text: str) -> bytes:
    """A document in UTF-8, which any label then names."""
    if declared_encoding(text[:CHUNK].encode()).lower() not in ("", "utf-8"):
        text = re.sub(_LABEL, r"\1UTF-8", text)
    return text.encode()


def marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark or the width of the first character shows, or ""."""
    if head.startswith(b"<?"):  # as nearly all documents do
        return ""
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), "")


def declared_encoding(head: bytes) -> str:
    """The encoding that the XML declaration names, or ""."""
    found = _DECLARED.match(head)
    return found[1].decode() if found else ""


def _mostly_returns(text: bytes) -> bool:
    """An editor may have added a line feed or two to a file whose lines end otherwise."""
    return text.count(b"\r") > 2 * text.count(b"\n")


def _with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """A lone carriage return ends a line in XML, but libxml2 does not count it."""
    after_return = False
    for chunk in filter(None, chunks):
        rest = chunk.removeprefix(b"\n") if after_return else chunk
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        after_return = chunk.endswith(b"\r")
