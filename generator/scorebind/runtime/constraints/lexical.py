"""XML's characters, white space and names, and the form of a URI."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from ..libxml import etree

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
SPACE = " \t\r\n"

_ascii_name = re.compile("[A-Za-z_][A-Za-z0-9_.-]*+").fullmatch
_ascii_token = re.compile("[A-Za-z0-9_.:-]++").fullmatch


def tidied(text: str, spacing: str) -> str:
    """A text with its white space kept ("preserve"), made spaces ("replace") or collapsed."""
    if spacing == "preserve":
        return text
    if not text.isprintable():
        text = text.replace("\t", " ").replace("\r", " ").replace("\n", " ")
    if spacing == "replace":
        return text
    return " ".join(filter(None, text.split(" "))) if "  " in text else text.strip(" ")


def is_name(text: str) -> bool:
    """Whether `text` is an XML name without a colon."""
    if text.isascii():
        return _ascii_name(text) is not None
    return is_token(text) and _built_in("NCName")(text)


def is_token(text: str) -> bool:
    """Whether `text` is made of the characters that may stand in an XML name."""
    if text.isascii():
        return _ascii_token(text) is not None
    return not any(space in text for space in SPACE) and _built_in("NMTOKEN")(text)


def is_uri(text: str) -> bool:
    """Whether `text` is a URI reference, once the characters that a URI lacks are escaped."""
    plain = re.fullmatch(r"(?:https?://)?[A-Za-z0-9_./-]*+", text)
    return plain is not None or _built_in("anyURI")(text)


@cache
def _built_in(base: str) -> Callable[[str], bool]:
    """libxml2's test for a built-in type. It has XML's tables of letters, and a parser of URIs."""
    validator = etree.XMLSchema(
        etree.fromstring(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema">'
            f'<element name="v" type="{base}"/></schema>'
        )
    )

    def accepts(text: str) -> bool:
        if NOT_XML.search(text):
            return False
        probe = etree.Element("v")
        probe.text = text
        return bool(validator.validate(probe))

    return accepts
