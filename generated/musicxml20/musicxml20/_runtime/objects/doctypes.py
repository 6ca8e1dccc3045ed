# Copied by scorebind from its runtime. Do not edit.
"""What a root's DOCTYPE says, and keeping that in step with the root."""

from __future__ import annotations

import re

from .base import Element
from .schema import schema
from .stored import stored_extras

_NAME = re.compile(r"<!DOCTYPE\s+([^\s\[>]+)")
_IDS = r"""(?s)<!DOCTYPE\s+\S+\s+PUBLIC\s+(["'])(.*?)\1\s+(["'])(.*?)\3"""
_PUBLIC, _SYSTEM = 2, 4
_VERSION = r"[0-9]+(?:\.[0-9]+)*"
# Comments, instructions and quoted texts, in which nothing is declared.
_INERT = r"""(?s)<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*+"?|'[^']*+'?"""
_ELSEWHERE = r"<!DOCTYPE\s++[^\s\[]++\s++(?:SYSTEM|PUBLIC)|%[^\s%;]++;"
_UNPARSED = r"<!ENTITY\s++(\S++)\s++(?:SYSTEM|PUBLIC)\s++NDATA\s"


def follow_version(root: Element, own: str, version: object) -> None:
    """Have an official DOCTYPE name the root's new version. `own` is the package's version."""
    usual = schema().roots.get(root._name)
    doctype = root._extras.doctype if root._extras else usual
    official, found = re.match(_IDS, usual or ""), re.match(_IDS, doctype or "")
    if not (doctype and official and found and isinstance(version, str)):
        return
    start, has_version, end = official[_PUBLIC].partition(own)
    pattern = rf"{re.escape(start)}({_VERSION})[a-z]?{re.escape(end)}"
    stated = re.fullmatch(pattern, " ".join(found[_PUBLIC].split()))
    if has_version and stated and stated[1] != version and re.fullmatch(_VERSION, version):
        # An address that names the old version gives way to the usual one.
        system = official[_SYSTEM] if stated[1] in found[_SYSTEM] else found[_SYSTEM]
        between = doctype[found.end(_PUBLIC) : found.start(_SYSTEM)]
        ids = f"{start}{version}{end}{between}{system}"
        changed = doctype[: found.start(_PUBLIC)] + ids + doctype[found.end(_SYSTEM) :]
        stored_extras(root).doctype = changed


def other_root(root: Element) -> str:
    """The name in the root's DOCTYPE, if that is not the root's; else ""."""
    doctype = root._extras and root._extras.doctype
    found = _NAME.match(doctype) if isinstance(doctype, str) else None
    same = found is None or found[1].rpartition(":")[2] == root._tag.rpartition(":")[2]
    return found[1] if found and not same else ""


def unparsed_entities(root: Element) -> set[str] | None:
    """The names that `ENTITY` values may have, or None if some declarations are not read."""
    doctype = root._extras.doctype if root._extras else None
    bare = re.sub(_INERT, " ", doctype) if isinstance(doctype, str) else ""
    return None if re.search(_ELSEWHERE, bare) else set(re.findall(_UNPARSED, bare))
