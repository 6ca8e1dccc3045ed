# Copied by scorebind from its runtime. Do not edit.
"""Mends characters, references and comments that XML does not allow."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache
from html.entities import html5

from ...constraints.lexical import NOT_XML
from ...problems import quoted
from ..file_problems import FileProblems

NAME = rb"[A-Za-z_:\x80-\xff][-\w.:\x80-\xff]*+"

_PAIR = rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]"
_CONTROLS = bytes({*range(0x20)} - {*b"\t\n\r"})
_FORBIDDEN = re.compile(
    rb"[%s]++|\xef\xbf[\xbe\xbf]|(%s)|\xed[\xa0-\xbf][\x80-\xbf]" % (re.escape(_CONTROLS), _PAIR)
)
# The end of a chunk that may be the start of one of those.
_UNSURE = re.compile(rb"(?:\xed[\xa0-\xaf].)?(?:[\xed\xef].?)?\Z", re.DOTALL)
_NUMBER = rb"&#(?:[xX][0-9A-Fa-f]++|[0-9]++);"
_MARKUP = re.compile(
    rb"<!--(?P<comment>.*?)-->|<\?.*?\?>|<!\[CDATA\[.*?]]>|(?P<numbers>(?:%s)++)"
    rb"|&(?!(?:amp|lt|gt|quot|apos);)(?:(?P<name>%s);|(?P<bare>))"
    # What is never closed takes the rest, which would else be searched again and again.
    rb"|<(?:!--|\?|!\[CDATA\[).*" % (_NUMBER, NAME),
    re.DOTALL,
)
_BARE = "found an '&' that starts no reference; it was kept as text"

# A mend gives the new text, and a message for each change.
Mend = Callable[[re.Match[bytes]], tuple[bytes, list[str]]]


def replaced(
    pattern: re.Pattern[bytes], mend: Mend, text: bytes, line: int, problems: FileProblems
) -> bytes:
    """The text, which starts on `line`, with each match mended."""
    counted = 0

    def replacement(found: re.Match[bytes]) -> bytes:
        nonlocal line, counted
        new, messages = mend(found)
        for message in messages:
            line += text.count(b"\n", counted, found.start())
            counted = found.start()
            problems.add(line, message)
        return new

    return pattern.sub(replacement, text)


def dropped(text: bytes) -> bytes:
    """What takes the place of text that is dropped, so that the lines after it stay."""
    return b"\n" * text.count(b"\n")


def shown(text: bytes) -> str:
    """The start of some text, for a message."""
    return quoted(text.strip()[:200].decode(errors="replace"))


def without_forbidden(chunks: Iterator[bytes], problems: FileProblems) -> Iterator[bytes]:
    """The text without the characters that XML forbids."""
    line, unsure = 1, b""
    for chunk in chunks:
        text = unsure + chunk
        end = _UNSURE.search(text, max(0, len(text) - 5))
        assert end  # every part is optional
        text, unsure = text[: end.start()], end[0]
        clean = text.isascii() and len(text.translate(None, _CONTROLS)) == len(text)
        yield text if clean else replaced(_FORBIDDEN, _character, text, line, problems)
        line += text.count(b"\n")
    yield replaced(_FORBIDDEN, _character, unsure, line, problems)


def with_sound_markup(
    text: bytes, line: int, entities: Collection[bytes], problems: FileProblems
) -> bytes:
    """Whole tags and texts, with their references and comments mended. `entities` are declared."""

    def mend(found: re.Match[bytes]) -> tuple[bytes, list[str]]:
        match found.lastgroup:
            case "bare":
                return b"&amp;", [_BARE]
            case "name" if found["name"] not in entities:
                return _entity(found["name"])
            case "numbers":
                return _numbers(found[0])
            case "comment" if b"--" in found["comment"] + b"-":
                parted = re.sub(rb"-(?=-|\Z)", b"- ", found["comment"])
                return b"<!--%s-->" % parted, ["a comment holds '--'; a space was put between them"]
        return found[0], []

    return (
        replaced(_MARKUP, mend, text, line, problems) if b"&" in text or b"<!--" in text else text
    )


def _character(found: re.Match[bytes]) -> tuple[bytes, list[str]]:
    text = found[0].decode("utf-8", "surrogatepass")
    if found[1]:
        joined = _joined(text)
        return joined.encode(), [_halves(joined)]
    more = f", and {len(text) - 1:,} more" if len(text) > 1 else ""
    return b"", [f"dropped the character {_code(text[0])}, which XML does not allow{more}"]


@lru_cache(maxsize=256)
def _entity(name: bytes) -> tuple[bytes, list[str]]:
    start = f"the entity {shown(b'&%s;' % name)} is not defined"
    if text := html5.get(f"{name.decode(errors='replace')};"):
        return _references(text), [f"{start}; it was read as in HTML, as {quoted(text)}"]
    return b"&amp;%s;" % name, [f"{start}; it was kept as text"]


def _numbers(run: bytes) -> tuple[bytes, list[str]]:
    """References by number that follow each other, since two may be the halves of a character."""
    messages = ["found '&#X', which must be '&#x'; it was read as that"] * run.count(b"X")
    kept = []
    for found in re.finditer("(?s)[\ud800-\udbff][\udc00-\udfff]|.", _referred(run)):
        text = found[0]
        if len(text) == 2:
            messages.append(_halves(text := _joined(text)))
        elif NOT_XML.match(text):
            what = "no character" if text == "\uffff" else _code(text)
            messages.append(f"dropped a reference to {what}, which XML does not allow")
            continue
        kept.append(text)
    return (_references("".join(kept)) if messages else run), messages


def _referred(run: bytes) -> str:
    """The characters of some references, with U+FFFF for a number that is too large."""
    characters = []
    for number in run.lower()[2:-1].split(b";&#"):
        code = int(number.lstrip(b"x0")[:9] or b"0", 16 if number.startswith(b"x") else 10)
        characters.append(chr(code) if code <= 0x10FFFF else "\uffff")
    return "".join(characters)


def _references(text: str) -> bytes:
    return "".join(f"&#{ord(character)};" for character in text).encode()


def _joined(halves: str) -> str:
    return halves.encode("utf-16", "surrogatepass").decode("utf-16")


def _halves(character: str) -> str:
    return f"found the two halves of a UTF-16 surrogate pair; they were read as {_code(character)}"


def _code(character: str) -> str:
    return f"U+{ord(character):04X}"
