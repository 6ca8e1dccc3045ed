# Copied by scorebind from its runtime. Do not edit.
"""The unparsed entities of a document, which its `ENTITY` values must name."""

from __future__ import annotations

import re

from ..element import Element

# Comments, instructions and quoted texts, in which nothing is declared.
_INERT = r"""(?s)<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*+"?|'[^']*+'?"""
_ELSEWHERE = r"<!DOCTYPE\s++[^\s\[]++\s++(?:SYSTEM|PUBLIC)|%[^\s%;]++;"
_UNPARSED = r"<!ENTITY\s++(\S++)\s++(?:SYSTEM|PUBLIC)\s++NDATA\s"


def unparsed_entities(root: Element) -> set[str] | None:
    """Those in a root's DOCTYPE, or None if that refers to declarations which are not read."""
    doctype = root._extras.doctype if root._extras else None
    bare = re.sub(_INERT, " ", doctype) if isinstance(doctype, str) else ""
    return None if re.search(_ELSEWHERE, bare) else set(re.findall(_UNPARSED, bare))
