# Copied by scorebind from its runtime. Do not edit.
"""The file in a zip that names the document: reading it, and keeping it true."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any
from unicodedata import normalize
from urllib.parse import unquote

from ..libxml import etree
from ..limits import DEFAULT_LIMITS, Limits
from ..problems import ReadError
from .escapes import escaped_attribute
from .files import Archive
from .parser import ParserInput


class Manifest:
    """`entries` are its names, as lxml's strings, of which the first should be the document's.

    `problem` is one that did not stop the reading, or "".
    """

    def __init__(
        self, chunks: Iterator[bytes], form: Archive, limits: Limits = DEFAULT_LIMITS
    ) -> None:
        text = ParserInput(chunks, limits)
        found = text.tree(text.gathered()).xpath(form.locator)
        names = found if isinstance(found, list) else [found]
        self.entries: list[Any] = [each for each in names if each != ""]
        self.problem = next((each.message for each in text.problems.take("")), "")


def spellings(name: str) -> list[str]:
    """The names of the members that a name in a manifest may rightly stand for."""
    spelt = (name, unquote(name), tidy(name))
    return [*spelt, *(normalize(form, each) for each in spelt for form in ("NFC", "NFD"))]


def tidy(name: str) -> str:
    """A member's name with the slashes that a zip should have."""
    return re.sub(r"^(?:\.?/)+", "", name.replace("\\", "/"))


def free_name(manifest: bytes, form: Archive, taken: Collection[str]) -> str:
    """The first name in a manifest that no member has, or ""."""
    with suppress(ReadError):
        for entry in Manifest(iter([manifest]), form).entries:
            if not any(name in taken for name in spellings(str(entry))):
                return str(entry)
    return ""


def naming(member: str, old: bytes | None, form: Archive, others: Collection[str]) -> bytes:
    """A manifest that names `member` first: the old one with a small change, or else a new one."""
    found, problem = [], ""
    if old:
        with suppress(ReadError):
            read = Manifest(iter([old]), form)
            found, problem = read.entries, read.problem
    own = [entry for entry in found if member in spellings(str(entry))]
    if old and own and own[0] is found[0] and not problem:
        return old
    own = own or [e for e in found if not any(name in others for name in spellings(str(e)))]
    if own and all(getattr(entry, "is_attribute", False) for entry in found):
        element, first = own[0].getparent(), found[0].getparent()
        if element is first or element.getparent() is first.getparent():
            element.set(own[0].attrname, member)
            if element is not first:
                first.addprevious(element)
            root = element.getroottree().getroot()
            return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True))
    return form.manifest_text.replace("{member}", escaped_attribute(member)).encode()
