# Copied by scorebind from its runtime. Do not edit.
"""Mends what stands before and after the root."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..file_problems import FileProblems
from ..files import at_least
from ..prolog import DOCTYPE, spaced_doctype
from .characters import dropped, replaced, shown, with_sound_markup

_DOCTYPE = re.compile(DOCTYPE, re.DOTALL)
_LONGEST_START = 2**18
_DECLARATION = rb"<\?(?i:xml)\s[^>]*+>"
_SOUND_DECLARATION = re.compile(
    rb"""<\?xml \s++ version \s*+=\s*+ (["']) 1\.[0-9]*+ \1
    (?: \s++ encoding \s*+=\s*+ (["']) [A-Za-z][-\w.]*+ \2 )?
    (?: \s++ standalone \s*+=\s*+ (["']) (?:yes|no) \3 )? \s*+ \?>""",
    re.VERBOSE,
)
_REMARK = rb"<!--.*?-->|<\?(?!(?i:xml)\s).*?\?>"
_BLANK = rb"[ \t\r\n]++"
# Text may hold a '<' if the declaration soon follows, which shows where the document starts.
_BEFORE = re.compile(
    rb"(?P<remark>%s)|%s|(?P<declaration>%s)|(?P<text>\A[^<].{0,4096}?(?=<\?xml\s)|[^<]++)"
    % (_REMARK, _BLANK, _DECLARATION),
    re.DOTALL,
)
_START_TAG = re.compile(rb"<([^\s<>/]++)[\s/>]")
_AFTER = re.compile(rb"%s|%s|(?P<text>[^<]++|<.*)" % (_REMARK, _BLANK), re.DOTALL)


def with_sound_prolog(chunks: Iterator[bytes], problems: FileProblems) -> Iterator[bytes]:
    """The document with a sound declaration first, no stray text, and spaces in its DOCTYPE."""
    text = at_least(chunks, _LONGEST_START)
    parts: list[bytes] = []
    mends, at, line, has_doctype = [], 0, 1, False
    while True:
        if found := _BEFORE.match(text, at):
            part = found[0]
        elif not has_doctype and (found := _DOCTYPE.match(new := spaced_doctype(text[at:]))):
            if len(new) != len(text) - at or not text.startswith(found[0], at):
                mends.append((line, "the DOCTYPE lacks spaces or capitals; it was mended"))
            text, at, part, has_doctype = new, 0, found[0], True
        else:
            break
        if found.lastgroup == "text":
            mends.append((line, f"dropped the text {shown(part)} before the root element"))
            parts.append(dropped(part))
        elif found.lastgroup == "remark":
            parts.append(with_sound_markup(part, line, (), problems))
        elif found.lastgroup == "declaration":
            _put_first(part, parts, line, mends)
        else:
            parts.append(part)
        at, line = found.end(), line + part.count(b"\n")
    if at == len(text) < _LONGEST_START and not has_doctype:  # no XML at all
        yield text
    else:
        for mend in mends:
            problems.add(*mend)
        yield b"".join([*parts, text[at:]])
    yield from chunks


def sound_epilog(text: bytes, line: int, root: bytes, problems: FileProblems) -> bytes:
    """The comments and instructions after the root. A second document is left, to be refused."""

    def mend(found: re.Match[bytes]) -> tuple[bytes, list[str]]:
        if not found["text"] or root in _START_TAG.findall(found[0]):
            return found[0], []
        lines = found[0].rstrip().count(b"\n") + 1
        what = f"the text {shown(found[0])}" + (f" ({lines:,} lines)" if lines > 1 else "")
        return dropped(found[0]), [f"dropped {what} after the root element"]

    return with_sound_markup(replaced(_AFTER, mend, text, line, problems), line, (), problems)


def _put_first(
    declaration: bytes, parts: list[bytes], line: int, mends: list[tuple[int, str]]
) -> None:
    if parts and re.match(_DECLARATION, parts[0]):
        mends.append((line, "dropped a second XML declaration"))
        parts.append(dropped(declaration))
        return
    if parts and (not mends or b"".join(parts).strip()):
        mends.append((line, "the XML declaration must come first; it was moved there"))
    sound = declaration.replace(b"\n", b" ")
    # Without its end, it may have swallowed a tag.
    if not _SOUND_DECLARATION.fullmatch(sound) and b"<" not in sound[1:]:
        mends.append((line, f"the XML declaration {shown(sound)} is damaged; it was replaced"))
        standalone = re.search(rb"""standalone\s*+=\s*+(["'])(?:yes|no)\1""", sound)
        sound = b'<?xml version="1.0" %s?>' % (standalone[0] if standalone else b"")
    parts[:] = [sound, *parts, dropped(declaration)]
