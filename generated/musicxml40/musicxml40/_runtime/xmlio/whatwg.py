# Copied by scorebind from its runtime. Do not edit.
"""Decoders for the encodings in which the WHATWG Encoding Standard differs from Python's codecs.

Only the differences are held here. Each is a sequence of bytes and its code point, in hexadecimal.
A sequence with no code point is invalid.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from ..limits import MAX_CACHED_VALUES

_BIG5 = """
    877a:3875 877b:21d53 877c:2369e 877d:26021 877e:3eec 87a1:258de 87a2:3af5 87a3:7afc 87a4:9f97
    87a5:24161 87a6:2890d 87a7:231ea 87a8:20a8a 87a9:2325e 87aa:430a 87ab:8484 87ac:9f96 87ad:942f
    87ae:4930 87af:8613 87b0:5896 87b1:974a 87b2:9218 87b3:79d0 87b4:7a32 87b5:6660 87b6:6a29
    87b7:889d 87b8:744c 87b9:7bc5 87ba:6782 87bb:7a2c 87bc:524f 87bd:9046 87be:34e6 87bf:73c4
    87c0:25db9 87c1:74c6 87c2:9fc7 87c3:57b3 87c4:492f 87c5:544c 87c6:4131 87c7:2368e 87c8:5818
    87c9:7a72 87ca:27b65 87cb:8b8f 87cc:46ae 87cd:26e88 87ce:4181 87cf:25d99 87d0:7bae 87d1:224bc
    87d2:9fc8 87d3:224c1 87d4:224c9 87d5:224cc 87d6:9fc9 87d7:8504 87d8:235bb 87d9:40b4 87da:9fca
    87db:44e1 87dc:2adff 87dd:62c1 87de:706e 87df:9fcb 8e69:7bb8 8e6f:7c06 8e7e:7cce 8eab:7dd2
    8eb4:7e1d 8ecd:8005 8ed0:8028 8f57:83c1 8f69:84a8 8f6e:840f 8fcb:89a6 8fcc:89a9 8ffe:8d77
    906d:90fd 907a:92b9 90dc:975c 90f1:97ff 91bf:9f16 9244:8503 92af:5159 92b0:515b 92b1:515d
    92b2:515e 92c8:936e 92d1:7479 9447:6d67 94ca:799b 95d9:9097 9644:975d 96ed:701e 96fc:5b28
    9b76:7201 9b78:77d7 9b7b:7e87 9bc6:99d6 9bde:91d4 9bec:60de 9bf6:6fb6 9c42:8f36 9c53:4fbb
    9c62:71df 9c68:9104 9c6b:9df0 9c77:83cf 9cbc:5c10 9cbd:79e3 9cd0:5a67 9d57:8f0b 9d5a:7b51
    9dc4:62d0 9ea9:6062 9eef:75f9 9efd:6c4a 9f60:9b2e 9f66:9f17 9fcb:50ed 9fd8:5f0c a063:880f
    a077:62ce a0d5:7468 a0df:7162 a0e4:7250 a145:2027 a14e:fe51 a1c2:af a1e3:ff5e a1f2:2295
    a1f3:2299 a241:2215 a242:fe68 a244:ffe5 a246:ffe0 a247:ffe1 a3c0:2400 a3c1:2401 a3c2:2402
    a3c3:2403 a3c4:2404 a3c5:2405 a3c6:2406 a3c7:2407 a3c8:2408 a3c9:2409 a3ca:240a a3cb:240b
    a3cc:240c a3cd:240d a3ce:240e a3cf:240f a3d0:2410 a3d1:2411 a3d2:2412 a3d3:2413 a3d4:2414
    a3d5:2415 a3d6:2416 a3d7:2417 a3d8:2418 a3d9:2419 a3da:241a a3db:241b a3dc:241c a3dd:241d
    a3de:241e a3df:241f a3e0:2421 a3e1:20ac c6cf:5ef4 c6d3:65e0 c6d5:7676 c6d7:96b6 c6de:3003
    c6df:4edd fa5f:5029 fa66:507d fabd:5305 fac5:5344 fad5:537f fb48:5605 fbb8:5a77 fbf3:5e75
    fbf9:5ed0 fc4f:5f58 fc6c:60a4 fcb9:6490 fce2:6674 fcf1:675e fdb7:6c9c fdb8:6e1d fdbb:6e2f
    fdf1:716e fe52:732a fe6f:745c feaa:74e9 fedd:7809
"""
_GB18030 = """
    80:20ac a3a0:3000 a6d9:fe10 a6da:fe12 a6db:fe11 a6dc:fe13 a6dd:fe14 a6de:fe15 a6df:fe16
    a6ec:fe17 a6ed:fe18 a6f3:fe19 a8bc:1e3f fe59:9fb4 fe61:9fb5 fe66:9fb6 fe67:9fb7 fe6d:9fb8
    fe7e:9fb9 fe90:9fba fea0:9fbb 8135f437:e7c7
"""
# For each codec: what a character of several bytes looks like, and the differences.
_ENCODINGS = {
    "big5hkscs": (r"[\x81-\xfe].", _BIG5),
    "cp932": (r"[\x81-\x9f\xe0-\xfc].", "a0: fd: fe: ff:"),
    "cp1255": ("", "ca:5ba"),
    "euc_jp": (r"\x8f..|[\x8e\xa1-\xfe].", "8fa2b7:ff5e"),
    "gb18030": (r"[\x81-\xfe](?:[0-9]..|.)", _GB18030),
    "koi8-u": ("", "ae:45e be:40e"),
}
_LONGEST_CHARACTER = 4
_JIS_ROW = 94
# The signs of JIS X 0208 that Windows, and so the standard, maps to other code points.
_JIS_SIGNS = str.maketrans("\u301c\u2016\u2212\xa2\xa3\xac", "\uff5e\u2225\uff0d\uffe0\uffe1\uffe2")
_FILL_GAPS = f"{__name__}.fill_gaps"


def decoder(codec: str) -> codecs.IncrementalDecoder:
    """The standard's decoder for the encoding that is nearest to this codec of Python's."""
    codecs.register_error(_FILL_GAPS, _fill_gaps)
    if codec in _ENCODINGS:
        return _ByCharacter(codec)
    usual = codecs.getincrementaldecoder(codec)(_FILL_GAPS)
    return _WithJisSigns(usual) if codec == "iso2022_jp_ext" else usual


class _ByCharacter(codecs.BufferedIncrementalDecoder):
    """Looks up each character beyond ASCII.

    To correct the decoded text would not do, since Python gives some sequences the same character.
    """

    def __init__(self, codec: str) -> None:
        super().__init__()
        several = _ENCODINGS[codec][0] or "."
        self._pattern = re.compile(rf"(?=[\x80-\xff])(?:{several}|.)", re.DOTALL)
        self._codec, self._lookup = codec, _lookup(codec)

    def _buffer_decode(self, data: Any, errors: str, final: bool) -> tuple[str, int]:
        def character(found: re.Match[str]) -> str:
            if text := self._lookup(found[0]):
                return text
            raise UnicodeDecodeError(self._codec, data, *found.span(), "no such character")

        text = data.decode("latin-1")
        try:
            return text if data.isascii() else self._pattern.sub(character, text), len(data)
        except UnicodeDecodeError as error:
            if final or len(data) - error.start >= _LONGEST_CHARACTER:
                raise
            return self._pattern.sub(character, text[: error.start]), error.start


class _WithJisSigns(codecs.IncrementalDecoder):
    def __init__(self, inner: codecs.IncrementalDecoder) -> None:
        super().__init__()
        self._inner = inner

    def decode(self, input: Any, final: bool = False) -> str:
        return self._inner.decode(input, final).translate(_JIS_SIGNS)

    def getstate(self) -> tuple[bytes, int]:
        return self._inner.getstate()

    def setstate(self, state: tuple[bytes, int]) -> None:
        self._inner.setstate(state)


@cache
def _lookup(codec: str) -> Callable[[str], str]:
    """What gives the text for one character's bytes, read as Latin-1, or "" if they are invalid."""
    pairs = (each.split(":") for each in _ENCODINGS[codec][1].split())
    differences = {bytes.fromhex(data): point and chr(int(point, 16)) for data, point in pairs}

    @lru_cache(maxsize=MAX_CACHED_VALUES)
    def lookup(raw: str) -> str:
        data = raw.encode("latin-1")
        if data in differences:
            return differences[data]
        if codec == "euc_jp" and len(data) == 2 and min(data) > 0xA0 and max(data) < 0xFF:
            return _jis(data)
        return _decoded(data, codec)

    return lookup


def _jis(pair: bytes) -> str:
    """A character of JIS X 0208 with the vendors' rows, which Python has only in Shift_JIS."""
    row, cell = ((byte & 0x7F) - 0x21 for byte in pair)
    lead, trail = divmod(row * _JIS_ROW + cell, 2 * _JIS_ROW)
    lead += 0x81 if lead < 0x1F else 0xC1
    trail += 0x40 if trail < 0x3F else 0x41
    return _decoded(bytes([lead, trail]), "cp932")


def _decoded(data: bytes, codec: str) -> str:
    try:
        return data.decode(codec, _FILL_GAPS)
    except UnicodeDecodeError:
        return ""


def _fill_gaps(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    data = error.object[error.start : error.end]
    if error.encoding == "charmap" and data[0] < 0xA0:  # the gaps of the Windows code pages
        return chr(data[0]), error.start + 1
    if error.encoding == "iso2022_jp_ext" and re.fullmatch(b"[!-~]{2}", data):
        shift = error.object.rfind(b"\x1b", 0, error.start)
        in_other_set = shift >= 0 and error.object.startswith(b"\x1b$(D", shift)
        if not in_other_set and (text := _jis(data)):
            return text, error.end
    raise error
