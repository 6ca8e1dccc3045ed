# Copied by scorebind from its runtime. Do not edit.
"""Turns a document that is not marked as UTF-8 into it, and notices a label that is untrue."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from itertools import chain

from ..problems import ReadError
from . import charsets
from .file_problems import FileProblems
from .files import ENCODING_ADVICE, at_least

_SAMPLE = 2**18
_HIGH = re.compile(rb"[\x80-\xff]")
_NO_LETTER = re.compile(rb"[\x80-\xbf]")
_C1 = re.compile(rb"[\x80-\x9f]")
# The start of a character, by which the parser sees that the file is cut short.
_UNFINISHED = b"\xe2"


def recoded(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """The text, which is in just this encoding."""
    codec = charsets.codec_for(name)
    if codec == "utf-8":
        yield from chunks
        return
    recoder = _Recoder(codecs.getincrementaldecoder(codec)(), name)
    yield from map(recoder.next, chunks)
    yield recoder.last()


def recoded_as_declared(
    chunks: Iterator[bytes], label: str, problems: FileProblems
) -> Iterator[bytes]:
    """The text as a browser reads it under this label, unless it turns out to be UTF-8."""
    codec = charsets.codec_for(label)
    untrue = f"the encoding is declared as {label}, but is not; it was read as UTF-8"
    if b"<?xml ".decode(codec, "ignore") != "<?xml ":  # the declaration itself was ASCII
        problems.add(1, untrue)
        codec = "utf-8"
    if codec == "utf-8":
        yield from chunks
        return
    recoder = _Recoder(charsets.browser_decoder(codec), label)
    for chunk in chunks:
        if not chunk.isascii():
            sample = at_least(chain([chunk], chunks), _SAMPLE)
            chunks = chain([sample], chunks)
            if charsets.is_utf8_instead(sample, codec, whole=len(sample) < _SAMPLE):
                problems.add(1, untrue)
                yield from chunks
                return
            break
        yield recoder.next(chunk)
    else:  # it was all ASCII
        yield recoder.last()
        return
    signs = _signs(codec, label)
    for chunk in chunks:
        # To search the few bytes beyond ASCII is much quicker than to search them all.
        high = b"" if chunk.isascii() else chunk.translate(None, charsets.ASCII)
        for sign in list(signs) if _NO_LETTER.search(high) or _HIGH in signs else ():
            if found := sign.search(chunk):
                problems.add(recoder.line + chunk.count(b"\n", 0, found.start()), signs.pop(sign))
        yield recoder.next(chunk)
    yield recoder.last()


def _signs(codec: str, label: str) -> dict[re.Pattern[bytes], str]:
    """Bytes that do not fit the label, each with its problem."""
    signs, start = {}, f"the encoding is declared as {label}, but"
    if superset := charsets.WINDOWS_SUPERSETS.get(codec):
        name = superset.replace("cp", "windows-")
        signs[_HIGH if codec == "ascii" else _C1] = f"{start} is not; it was read as {name}"
    elif codec.startswith("iso8859"):
        signs[_C1] = (
            f"{start} some bytes are no letters in it, and may be garbled; {ENCODING_ADVICE}"
        )
    if utf8 := charsets.stray_utf8(codec):
        signs[utf8] = f"{start} some text seems to be UTF-8, and may be garbled"
    return signs


class _Recoder:
    """Decodes chunk by chunk. `line` is the one on which the next chunk starts."""

    def __init__(self, decoder: codecs.IncrementalDecoder, name: str) -> None:
        self._decoder, self._name = decoder, name
        self.line = 1

    def next(self, chunk: bytes) -> bytes:
        state = self._decoder.getstate()
        try:
            text = self._decoder.decode(chunk)
        except UnicodeError as error:
            self._decoder.setstate(state)
            # The error counts in what the codec was given, which ends with the chunk.
            rest = len(getattr(error, "object", b"")) - getattr(error, "start", 0)
            line = self.line + self._lines(chunk[: max(0, len(chunk) - rest)])
            raise ReadError(
                f"the text is not valid {self._name}; {ENCODING_ADVICE}", line=line
            ) from None
        self.line += _line_ends(text)
        return text.encode("utf-8", "surrogatepass")

    def last(self) -> bytes:
        try:
            return self._decoder.decode(b"", True).encode("utf-8", "surrogatepass")
        except UnicodeError:
            return _UNFINISHED

    def _lines(self, data: bytes) -> int:
        try:
            return _line_ends(self._decoder.decode(data))
        except UnicodeError:  # UTF-16 with no byte-order mark
            return 0


def _line_ends(text: str) -> int:
    return text.count("\n") or text.removesuffix("\r").count("\r")
