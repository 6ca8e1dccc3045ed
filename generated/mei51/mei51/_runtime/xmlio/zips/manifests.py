# Copied by scorebind from its runtime. Do not edit.
"""The file in a zip that names the document: reading it, and keeping it true."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from copy import deepcopy
from functools import lru_cache
from typing import Any
from unicodedata import normalize
from urllib.parse import unquote

from ...constraints.lexical import NOT_XML
from ...libxml import etree
from ...limits import DEFAULT_LIMITS, Limits
from ...problems import ReadError, quoted
from ..escapes import escaped_attribute
from ..files import Archive
from ..parser import ParserInput

UNSOUND = "which is not a path inside the zip with / between its folders"

_MEDIA_TYPE = re.compile(r"(?:application|audio|image|model|text|video)/[\w.+-]+")


class Manifest:
    """`entries` are its names, as lxml's strings, of which the first should be the document's.

    `problem` is one that did not stop the reading, or "".
    """

    def __init__(
        self, chunks: Iterator[bytes], form: Archive, limits: Limits = DEFAULT_LIMITS
    ) -> None:
        self._form, text = form, ParserInput(chunks, limits)
        found = text.tree(text.gathered()).xpath(form.locator)
        names = found if isinstance(found, list) else [found]
        self.entries: list[Any] = [each for each in names if each != ""]
        self.problem = next((each.message for each in text.problems.take("")), "")

    def fault(self, members: Collection[str]) -> str:
        """The first thing that it says wrongly of a zip with these members, or ""."""
        for entry in self.entries:
            start = f"{self._form.manifest} names {str(entry)!r}"
            if not is_sound(entry):
                return f"{start}, {UNSOUND}"
            if not member_named(entry, members):
                return f"{start}, which the zip archive lacks"
        for first in self.entries[:1]:
            for attribute, expected in self.wrong_types(first).items():
                found = f"the {attribute} {quoted(first.getparent().get(attribute))}"
                return f"{self._form.manifest} gives the document {found}; expected {expected!r}"
        return ""

    def wrong_types(self, entry: Any) -> dict[str, str]:
        """The attributes by which an entry is no document's, each with a value that would do."""
        if not _is_attribute(entry):
            return {}
        return {
            attribute: expected
            for attribute, expected in _media_types(self._form).items()
            if entry.getparent().get(attribute, expected).partition(";")[0].strip().lower()
            not in (expected.lower(), self._form.mimetype.lower())
        }


def member_named(name: str, members: Collection[str]) -> str:
    """The file among the members that a name in a manifest or a link stands for, or ""."""
    return next((x for x in spellings(name) if x in members and not x.endswith("/")), "")


def spellings(name: str) -> list[str]:
    """The names of the members that a name in a manifest may rightly stand for."""
    spelt = (name, unquote(name), tidy(name))
    return [*spelt, *(normalize(form, each) for each in spelt for form in ("NFC", "NFD"))]


def tidy(name: str) -> str:
    """A member's name with the slashes that a zip should have."""
    return re.sub(r"^(?:\.?/)+", "", name.replace("\\", "/"))


def is_sound(name: str) -> bool:
    """Whether every program would take this name for the same file inside the zip."""
    return not re.search(r"\\|^/|^[A-Za-z]:/|(?:^|/)\.\.(?:/|$)", name)


def plain(name: str) -> str:
    """A file's name that leads nowhere outside the zip."""
    steps = re.sub("^[A-Za-z]:/", "", tidy(name.strip())).split("/")
    return "/".join(step for step in steps if step not in ("", ".", ".."))


def free_name(manifest: bytes, form: Archive, taken: Collection[str]) -> str:
    """The first name for a document in a manifest that no member has, or ""."""
    if read := _read(manifest, form):
        for entry in read.entries:
            if not member_named(entry, taken) and not read.wrong_types(entry):
                return str(entry)
    return ""


def naming(member: str, old: bytes | None, form: Archive, others: Collection[str]) -> bytes:
    """A true manifest that names `member` first: the old one with small changes, or a new one."""
    members = {member, *others}
    if not old or not (read := _read(old, form)) or not (found := read.entries):
        return _new(member, form)
    if member_named(found[0], members) == member and not read.problem and not read.fault(members):
        return old
    own = [entry for entry in found if member_named(entry, members) == member]
    own = own or [entry for entry in found if not member_named(entry, members)]
    if not all(map(_is_attribute, found)):
        return _new(member, form)
    if not own or own[0].getparent().getparent() is not found[0].getparent().getparent():
        return renewed(member, old, form, others)
    element = own[0].getparent()
    element.attrib.update({own[0].attrname: member, **read.wrong_types(own[0])})
    if own[0] is not found[0]:
        found[0].getparent().addprevious(element)
    for entry in found:
        other = entry.getparent()
        if other is element:
            continue
        if not (name := member_named(entry, others) or member_named(plain(entry), others)):
            other.getparent().remove(other)
        elif not is_sound(entry) or not member_named(entry, others):
            other.set(entry.attrname, name)
    return _text(element)


def renewed(member: str, old: bytes, form: Archive, others: Collection[str]) -> bytes:
    """A new manifest that takes from the old one only the other members and their media types."""
    new, read = _read(_new(member, form), form), _read(old, form)
    if not (new and new.entries and read and all(map(_is_attribute, new.entries + read.entries))):
        return _new(member, form)
    first = new.entries[0].getparent()
    for entry in reversed(read.entries):
        name = member_named(entry, others)
        if name and not NOT_XML.search(name) and first.getparent() is not None:
            first.addnext(element := deepcopy(first))
            element.set(entry.attrname, name)
            for attribute in _media_types(form):
                del element.attrib[attribute]
                if media_type := entry.getparent().get(attribute):
                    element.set(attribute, media_type)
    return _text(first)


def _new(member: str, form: Archive) -> bytes:
    return form.manifest_text.replace("{member}", escaped_attribute(member)).encode()


def _read(manifest: bytes, form: Archive) -> Manifest | None:
    with suppress(ReadError):
        return Manifest(iter([manifest]), form)
    return None


def _text(element: Any) -> bytes:
    root = element.getroottree().getroot()
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True))


def _is_attribute(entry: Any) -> bool:
    return bool(getattr(entry, "is_attribute", False))


@lru_cache(maxsize=16)
def _media_types(form: Archive) -> dict[str, str]:
    """The attributes by which a new manifest gives the document's media type."""
    new = _read(_new("name", form), form)
    own = [entry.getparent() for entry in new.entries[:1] if _is_attribute(entry)] if new else []
    return {key: text for each in own for key, text in each.items() if _MEDIA_TYPE.fullmatch(text)}
