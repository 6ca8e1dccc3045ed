# Copied by scorebind from its runtime. Do not edit.
"""What the label of an encoding stands for, and what bytes tell about the truth of a label.

The supersets are those of the WHATWG Encoding Standard: writers that declare the smaller set use
the larger one.
"""

from __future__ import annotations

import codecs
import re
from functools import cache, lru_cache

from ..problems import ReadError
from . import whatwg
from .files import ENCODING_ADVICE

# Labels that Python lacks, less any "x-".
_LABELS = {
    "cp932": "windows-31j",
    "utf-16-le": "unicodefeff",
    "utf-16-be": "unicodefffe",
    "utf-16": "iso-10646-ucs-2 ucs-2 unicode csunicode",
    "utf-8": "unicode-1-1-utf-8 unicode11utf8 unicode20utf8",
    "cp874": "windows-874 dos-874",
    "cp949": "windows-949 cseuckr csksc56011987 iso-ir-149 ks_c_5601-1989 ksc_5601",
    "gbk": "csgb2312 gb_2312 gb_2312-80",
    "big5": "cn-big5 x-big5",
    "euc_jp": "cseucpkdfmtjapanese",
    "iso8859-6": "iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i",
    "iso8859-7": "sun_eu_greek",
    "iso8859-8": "iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i logical visual",
    "iso8859-15": "csisolatin9 latin-9",
    "koi8-r": "koi koi8",
    "koi8-u": "koi8-ru",
    "mac-roman": "mac csmacintosh",
    "mac-cyrillic": "mac-ukrainian",
}
_CODECS = {label: codec for codec, labels in _LABELS.items() for label in labels.split()}
_NOT_CHARSETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")

WINDOWS_SUPERSETS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "iso8859-11": "cp874",
    "tis-620": "cp874",
}
_SUPERSETS = WINDOWS_SUPERSETS | {
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "big5": "big5hkscs",
    "iso2022_jp": "iso2022_jp_ext",
}

# Two bytes that are a Cyrillic, Hebrew or Arabic letter in UTF-8, but stand in a Latin word.
_OUT_OF_PLACE = rb"[\xc9\xcd\xd0-\xdf][\x80-\x98\x9a-\xbf]"
_ACCIDENT = re.compile(rb"(?<=[A-Za-z])%s|%s(?=[A-Za-z])" % (_OUT_OF_PLACE, _OUT_OF_PLACE))
# An accented letter in a Latin word, or the sign of copyright.
_LATIN_TEXT = re.compile(rb"[A-Za-z][\xc2-\xc8]|[\xc2-\xc8][\x80-\xbf][A-Za-z]|\xc2\xa9")
_FEW_BYTES = 8
ASCII = bytes(range(0x80))
# UTF-8 that no text with a byte for each letter would hold: a dash, a curly quote or a music sign,
# or three Greek, Cyrillic, Hebrew or Arabic letters.
_UTF8_IN_ANY = rb"\xe2\x80[\x90-\xa6]|\xe2\x99[\xa9-\xaf]|(?:[\xce-\xd1\xd7-\xd9][\x80-\xbf]){3}"
# In Latin text, also an accented letter beside a small one, a common sign, or two CJK characters.
_UTF8_IN_LATIN = (
    rb"(?<=[a-z])[\xc3-\xc5][\x80-\xbf]|\xc3[\x80-\x9f\xa1-\xbf][a-z]|\xc2[\xa9\xab\xae\xb0]"
    rb"|(?:[\xe3-\xed][\x80-\xbf]{2}){2}"
)


@lru_cache(maxsize=64)
def codec_for(label: str) -> str:
    """Python's name for just this encoding."""
    bare = label.lower().removeprefix("x-")
    try:
        name = codecs.lookup(
            _CODECS.get(bare) or re.sub("^iso8859(?=[0-9])", "iso8859-", bare)
        ).name
        b"<".decode(name, "ignore")  # refuses codecs that are not for text
    except (LookupError, ValueError):
        name = ""
    if not name or name in _NOT_CHARSETS:
        raise ReadError(f"the encoding {label!r} is unknown; {ENCODING_ADVICE}", line=1)
    return name


def browser_decoder(codec: str) -> codecs.IncrementalDecoder:
    """A decoder for what writers mean by the codec's name."""
    return whatwg.decoder(_SUPERSETS.get(codec, codec))


@cache
def is_latin(codec: str) -> bool:
    """Whether this is one of the encodings that have a byte for each accented Latin letter."""
    return any("é" in bytes([byte]).decode(codec, "ignore") for byte in (0xE9, 0x8E, 0x82))


def is_utf8_instead(sample: bytes, codec: str, *, whole: bool) -> bool:
    """Whether bytes that are not all ASCII, and are declared as `codec`, are UTF-8.

    Text in another encoding is valid UTF-8 only by accident, and only where there is little of it.
    """
    if not _decodes(codecs.getincrementaldecoder("utf-8")(), sample, whole):
        return False
    if not _decodes(browser_decoder(codec), sample, whole):
        return True
    if is_latin(codec):
        return not _ACCIDENT.sub(b"", sample).isascii()
    high = sample.translate(None, ASCII)
    if len(high) > _FEW_BYTES or max(high) >= 0xE0 or _LATIN_TEXT.search(sample):
        return True
    # An accident would not give letters of the very alphabet that is declared.
    letters = high.decode(errors="ignore")
    return _is_alphabet(codec) and len(letters.encode(codec, "ignore")) == len(letters)


def stray_utf8(codec: str) -> re.Pattern[bytes] | None:
    """What shows that a part of a text in this encoding is UTF-8, if anything can."""
    latin = is_latin(codec) or codec == "ascii"
    signs = _UTF8_IN_ANY + b"|" + _UTF8_IN_LATIN if latin else _UTF8_IN_ANY
    return re.compile(rb"(?=[\xc2-\xed])(?:%s)" % signs) if latin or _is_alphabet(codec) else None


@cache
def _is_alphabet(codec: str) -> bool:
    """Whether it has one byte for each letter. Thai is left out: its syllables look like UTF-8."""
    letters = (bytes([byte]).decode(codec, "ignore") for byte in range(0xE1, 0xE8))
    return all(letters) and not "\u0e01".encode(codec, "ignore")


def _decodes(decoder: codecs.IncrementalDecoder, sample: bytes, whole: bool) -> bool:
    try:
        decoder.decode(sample, whole)
    except UnicodeError:
        return False
    return True
