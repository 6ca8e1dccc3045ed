# Copied by scorebind from its runtime. Do not edit.
"""XML's characters, white space and names, and the form of a URI."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

from ..libxml import etree

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
SPACE = " \t\r\n"

# The characters of names, as the fifth edition of XML 1.0 has them, less the colon.
_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_FURTHER = f"{_START}0-9.\xb7\u0300-\u036f\u203f\u2040-"

# The full classes take milliseconds to compile, so only a name beyond ASCII pays for them.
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
    return re.fullmatch(f"[{_START}][{_FURTHER}]*+", text) is not None


def is_token(text: str) -> bool:
    """Whether `text` is made of the characters that may stand in an XML name."""
    if text.isascii():
        return _ascii_token(text) is not None
    return re.fullmatch(f"[:{_FURTHER}]++", text) is not None


def is_uri(text: str) -> bool:
    """Whether `text` is a URI reference, once the characters that a URI lacks are escaped."""
    if re.fullmatch("(?:https?://)?[A-Za-z0-9_./-]*+(?:#[A-Za-z0-9_./-]*+)?", text):
        return True
    if NOT_XML.search(text):
        return False
    probe = etree.Element("uri")
    probe.text = text
    return bool(_uri_schema().validate(probe))


@cache
def _uri_schema() -> Any:
    """libxml2 parses the URIs that are not plain."""
    xsd = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="uri" type="anyURI"/>'
    return etree.XMLSchema(etree.fromstring(f"{xsd}</schema>"))
