# Copied by scorebind from its runtime. Do not edit.
"""From a document's own encoding to UTF-8."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from ..problems import ReadError

ADVICE = 'if it is in another encoding, name that one, as in encoding="latin-1"'
NOT_UTF8 = f"the text is not valid UTF-8; {ADVICE}"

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
}
_ALIASES = {"windows-31j": "cp932", "iso-10646-ucs-2": "utf-16", "ucs-2": "utf-16"}
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")


def as_utf8(chunks: Iterator[bytes], encoding: str | None, warnings: list[str]) -> Iterator[bytes]:
    """The document in UTF-8 without a byte-order mark. The parser checks what was UTF-8 already."""
    first = next(chunks, b"")
    name = _codec(encoding) if encoding else _detected(first, warnings)
    chunks = chain([first], chunks)
    if name != "utf-8":
        chunks = _recoded(chunks, name)
    first = next(chunks, b"").removeprefix(codecs.BOM_UTF8)
    chunks = chain([first], chunks)
    yield from _with_line_feeds(chunks) if b"\r" in first and b"\n" not in first else chunks


def marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark or the width of the first "<" shows, or ""."""
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), "")


def declared_encoding(head: bytes) -> str:
    """The encoding that the XML declaration names, or ""."""
    found = _DECLARED.match(head)
    return found[1].decode() if found else ""


def _with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """A lone carriage return ends a line in XML, but libxml2 does not count it."""
    after_return = False
    for chunk in filter(None, chunks):
        rest = chunk.removeprefix(b"\n") if after_return else chunk
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        after_return = chunk.endswith(b"\r")


def _detected(head: bytes, warnings: list[str]) -> str:
    if marked := marked_encoding(head):
        return marked
    if not (declared := declared_encoding(head)):
        return "utf-8"
    name = _codec(declared)
    if b"<?xml ".decode(name, "ignore") != "<?xml ":
        warnings.append(f"the encoding is declared as {declared}, but is not; it was read as UTF-8")
        return "utf-8"
    return name


def _codec(name: str) -> str:
    known = _ALIASES.get(name.lower(), name.lower().removeprefix("x-"))
    try:
        b"<".decode(known, "ignore")  # refuses codecs that are not for text
        return codecs.lookup(known).name
    except (LookupError, ValueError):
        raise ReadError(f"the encoding {name!r} is unknown; {ADVICE}", line=1) from None


def _recoded(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    decoder, line = codecs.getincrementaldecoder(name)(), 1
    for chunk in chain(chunks, [b""]):
        state = decoder.getstate()
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            decoder.setstate(state)
            decoder.errors = "ignore"
            # The error counts in what the codec was given, which ends with the chunk.
            rest = len(getattr(error, "object", b"")) - getattr(error, "start", 0)
            line += _lines(decoder, chunk[: max(0, len(chunk) - rest)])
            raise ReadError(f"the text is not valid {name}; {ADVICE}", line=line) from None
        line += text.count("\n")
        yield text.encode("utf-8", "surrogatepass")


def _lines(decoder: codecs.IncrementalDecoder, data: bytes) -> int:
    try:
        return decoder.decode(data).count("\n")
    except UnicodeError:  # UTF-16 with no byte-order mark
        return 0
