# Copied by scorebind from its runtime. Do not edit.
"""Recognises markup that is so simple that a pattern proves it well-formed."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ...nodes import XmlComment, XmlInstruction
from ...xmlio.entities import PREDEFINED

BLANK = b" \t\r\n"

_NEVER = r"\x00-\x08\x0b\x0c\x0e-\x1f"
_SPACE = r"[ \t\r\n]"
_NAME = r"""[^\x00-\x20/<=>"']++"""  # it counts only if the schema has it, or it is a plain name
_VALUE = r"""(?:"[^\x00-\x1f<"]*+"|'[^\x00-\x1f<']*+')"""
_ELEMENT = re.compile(
    rf"[ \t]*+<({_NAME})((?:{_SPACE}++{_NAME}{_SPACE}*+={_SPACE}*+{_VALUE})*+{_SPACE}*+)"
    rf"(?:(/>)|>(?:([^{_NEVER}<]*+)</\1{_SPACE}*+>)?){_SPACE}*+"
)
_ATTRIBUTE = re.compile(rf"""({_NAME})[^"']++(["'])(.*?)\2""")
_REMARK = re.compile(
    rf"[ \t]*+<(?:!--((?:-?[^{_NEVER}-])*+)--"
    rf"|\?(?![Xx][Mm][Ll])([A-Za-z_][A-Za-z0-9_.-]*+)(?: ++([^\x00-\x1f?]*+))?\?)>{_SPACE}*+"
)
_PLAIN_NAME = re.compile(r"(?!xmlns)[A-Za-z_][A-Za-z0-9_.-]*")
_REFERENCE = re.compile(r"&(?:([a-z]++)|#([0-9]{1,5})|#x([0-9A-Fa-f]{1,4}));|&")


class Tag(NamedTuple):
    """A start tag. `text` is all that the element holds, or None if it goes on after the piece.

    `breaks` counts the line breaks within the start tag.
    """

    name: str
    attributes: dict[str, str]
    text: str | None
    breaks: int

    @property
    def is_plain_leaf(self) -> bool:
        """Whether it is a whole element, whose names need no parser to prove them."""
        return self.text is not None and all(map(is_plain_name, (self.name, *self.attributes)))


def token(piece: bytes) -> Tag | XmlComment | XmlInstruction | None:
    """What a piece is, if it is simple."""
    try:
        markup = piece.decode()
        if not markup.isascii() and ("\ufffe" in markup or "\uffff" in markup):
            return None
        if found := _ELEMENT.fullmatch(markup):
            return _tag(*found.groups())
    except ValueError:  # it is not UTF-8, or has what only libxml2 can judge
        return None
    if found := _REMARK.fullmatch(markup):
        comment, target, text = found.groups("")
        return XmlInstruction(target, text) if target else XmlComment(_with_line_feeds(comment))
    return None


known_token = lru_cache(maxsize=256)(token)  # what it gives must not be changed


def is_plain_name(name: str) -> bool:
    """Whether a name that the schema lacks is surely an XML name, and has no prefix."""
    return _PLAIN_NAME.fullmatch(name) is not None


def is_plain_text(text: str) -> bool:
    """Whether the text of an attribute is ASCII, with nothing to unescape."""
    return text.isascii() and text.isprintable() and "<" not in text and "&" not in text


def _tag(name: str, inside: str, empty: str | None, text: str | None) -> Tag:
    found = _ATTRIBUTE.findall(inside) if inside else []
    attributes = {key: _unescaped(value) for key, _, value in found}
    if len(attributes) < len(found) or (text and "]]>" in text):
        raise ValueError
    text = "" if empty else text and _unescaped(_with_line_feeds(text))
    return Tag(name, attributes, text, inside.count("\n"))


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _unescaped(text: str) -> str:
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(found: re.Match[str]) -> str:
    name, decimal, hexadecimal = found.groups()
    if name in PREDEFINED:
        return PREDEFINED[name]
    code = int(decimal) if decimal else int(hexadecimal or "0", 16)
    if not (0x20 <= code < 0xD800 or code in (9, 10, 13) or 0xE000 <= code < 0xFFFE):
        raise ValueError
    return chr(code)
