# Copied by scorebind from its runtime. Do not edit.
"""Turns the source into text, and the pieces of the new document back into its encoding."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TypeAlias

from ..problems import ReadError
from ..xmlio import charsets
from ..xmlio.decoding import as_read, declared_encoding, labelled_utf8, marked_encoding
from ..xmlio.files import CHUNK
from .markup import Span

Piece: TypeAlias = Span | str  # a stretch of the source, or new text

_BEYOND_ASCII = re.compile(r"[^\0-\x7f]|[\\~]")  # some Japanese encodings lack these two as well


class Encoding:
    """That in which the reader takes `data`. `given` is its argument `encoding`."""

    def __init__(self, data: bytes, given: str | None) -> None:
        self._data, self._given = data, given
        marked, head = marked_encoding(data), data[:CHUNK]
        stated = _with_byte_order(marked or declared_encoding(head) or "utf-8", data, lenient=True)
        self._codec = _with_byte_order(given, data) if given else stated
        self._as_browsers = not given and not marked
        if self._as_browsers and _is_utf8_instead(data, stated):
            self._codec, self._as_browsers = "utf-8", False
        # Other programs go by the label. If that is untrue, only ASCII means the same to them.
        self._only_ascii = self._codec != stated
        self._fitting: dict[str, str] = {}
        self.mark = "\ufeff" if data[:4].decode(self._codec, "ignore")[:1] == "\ufeff" else ""

    def text(self) -> str:
        """The source, with any byte-order mark and with its own line ends."""
        return self._decoder().decode(self._data, True)

    def escaped(self, text: str) -> str:
        """A text or a value, with a reference for each character that the encoding lacks."""
        return _BEYOND_ASCII.sub(lambda found: self._spelt(found[0]), text)

    def encoded(self, pieces: Sequence[Piece], source: str) -> bytes:
        """The document in this encoding or, if it would not be read back rightly, in UTF-8.

        Two codes may stand for one character, so the stretches of the source keep their bytes.
        """
        text = "".join(x if isinstance(x, str) else source[x.start : x.end] for x in pieces)
        offsets = self._offsets(at for each in pieces if isinstance(each, Span) for at in each)
        for attempt in (pieces, [text]):  # a stretch may depend on the shifts that came before it
            with suppress(UnicodeError, ReadError):
                data = b"".join(
                    (
                        each.encode(self._codec)
                        if isinstance(each, str)
                        else self._data[offsets[each.start] : offsets[each.end]]
                    )
                    for each in attempt
                )
                if _by_lines(as_read(data, self._given)) == _by_lines(
                    text.lstrip("\ufeff").encode()
                ):
                    return data
        return labelled_utf8(text.lstrip("\ufeff"))

    def _decoder(self) -> codecs.IncrementalDecoder:
        if self._as_browsers:
            return charsets.browser_decoder(self._codec)
        return codecs.getincrementaldecoder(self._codec)()

    def _spelt(self, character: str) -> str:
        if character not in self._fitting:
            self._fitting[character] = f"&#{ord(character)};"
            with suppress(UnicodeError):
                back = self._decoder().decode(character.encode(self._codec), True)
                if back == character and (character.isascii() or not self._only_ascii):
                    self._fitting[character] = character
        return self._fitting[character]

    def _offsets(self, places: Iterable[int]) -> dict[int, int]:
        """The offset in the bytes of each of these in the text."""
        decoder, found, characters, offset = self._decoder(), {}, 0, 0
        for place in sorted(set(places)):
            while characters < place and offset < len(self._data):
                more = self._data[offset : offset + place - characters]
                characters, offset = characters + len(decoder.decode(more)), offset + len(more)
            found[place] = offset
        return found


def _with_byte_order(label: str, data: bytes, *, lenient: bool = False) -> str:
    """The codec for a label that neither adds a byte-order mark nor takes one away."""
    try:
        codec = charsets.codec_for(label).removesuffix("-sig")
    except ReadError:
        if lenient:  # the caller has named another encoding
            return ""
        raise
    if codec not in ("utf-16", "utf-32"):
        return codec
    return f"{codec}-be" if data.startswith((b"\xfe\xff", b"\0")) else f"{codec}-le"


def _is_utf8_instead(data: bytes, codec: str) -> bool:
    """Whether the reader has found the label to be untrue."""
    if b"<?xml ".decode(codec, "ignore") != "<?xml ":
        return True
    return not data.isascii() and _by_lines(as_read(data, None)) == _by_lines(data)


def _by_lines(data: bytes) -> bytes:
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
