# Copied by scorebind from its runtime. Do not edit.
"""Where in the source a node of the old text came from, and whether that can be used again."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import NamedTuple

from ..xmlio.escapes import BREAK
from ..xmlio.prolog import read_prolog
from .markup import DOCTYPE, TEXT, Node, Span, elements_named

_ENTITY = re.compile("&(?!#|(?:amp|lt|gt|quot|apos);)([^;&<]*+);")
_NAMES = re.compile(r"<([^\s/>!?]++)|\s([^\s=:<>]++:[^\s=<>]++|xmlns)\s*+=", re.ASCII)
_BLANK_GAP = re.compile(rf">[\s{BREAK}]++<", re.ASCII)


class Origin(NamedTuple):
    """A node of the old text, the same in the source, and the layout that `leads` up to that."""

    old: Node
    source: Node
    lead: Span


class Origins:
    """Links the old document with the source.

    Set `rebound` once a prefix has got another meaning. The source may then no longer use one
    where the old text has chosen another for the same namespace.
    """

    def __init__(self, source: Node, old: Node, new: Node) -> None:
        self.top = Origin(old, source, Span(0, 0))
        self.rebound = False
        self._parts: dict[Node, tuple[list[Origin], Span]] = {}
        self._by_markup: dict[str, dict[str, int]] = {}
        before, after = _doctype(old), _doctype(new)
        subset = read_prolog(iter([before.encode()])).subset.decode()
        self._same_doctype = before == after
        # An internal subset may declare namespaces, and change the values of attributes.
        self.lost_subset = not self._same_doctype and bool(subset.strip()) and subset not in after
        self._entities = set() if self.lost_subset else {*re.findall(r"<!ENTITY\s+(\S+)", subset)}

    def parts(self, parent: Origin) -> tuple[list[Origin], Span]:
        """Those of what an element holds, and the layout before its end tag."""
        if parent.old not in self._parts:
            self._parts[parent.old] = _linked(parent.old, parent.source)
        return self._parts[parent.old]

    def can_keep_text(self, text: str) -> bool:
        """Whether the entities in some text of the source are still declared."""
        return self._same_doctype or self._entities.issuperset(_ENTITY.findall(text))

    def can_keep(self, origin: Origin) -> bool:
        """Whether a node's source still means the same in its own place."""
        old, source, _ = origin
        if not old.is_element:
            return old.name != TEXT or self.can_keep_text(source.markup)
        if self.lost_subset or not self.can_keep_text(source.markup):
            return False
        return not self.rebound or _has_same_names(origin)

    def elsewhere(self, new: Node) -> Origin | None:
        """The same element anywhere in the document, if its source means the same in any place."""
        if new.name not in self._by_markup:
            text, root = self.top.old.text, next(x for x in self.top.old.children if x.is_root)
            spans = reversed([*elements_named(text, new.name, root.span.start)])
            self._by_markup[new.name] = {text[start:end]: start for start, end in spans}
        start = self._by_markup[new.name].get(new.markup)
        found = None if start is None else self._at(start)
        if found is None or not self.can_keep(found) or not _has_same_names(found):
            return None
        # White space that was layout there may be text here.
        gaps = len(_BLANK_GAP.findall(found.source.markup))
        return found if gaps <= len(_BLANK_GAP.findall(new.markup)) else None

    def _at(self, start: int) -> Origin | None:
        found = self.top
        while parts := self.parts(found)[0]:
            found = parts[bisect_right(parts, start, key=lambda part: part.old.span.start) - 1]
            if found.old.span.start == start:
                return found
        return None


def _linked(old: Node, source: Node) -> tuple[list[Origin], Span]:
    """A gap of the source is a text if the old document has one there, and else it is layout."""
    found: list[Origin] = []
    nothing = Span(source.inner.end, source.inner.end)
    if len(old.children) != len(source.children):
        return found, nothing  # all is then written anew
    at, lead = 0, source.gaps[0]
    for part in old.parts:
        if part.name == TEXT:
            found.append(Origin(part, Node(source.text, TEXT, lead), nothing))
            lead = nothing
        else:
            found.append(Origin(part, source.children[at], lead))
            at += 1
            lead = source.gaps[at]
    return found, lead


def _has_same_names(origin: Origin) -> bool:
    """Whether both texts have the same prefixes and declarations."""
    return sorted(_NAMES.findall(origin.old.markup)) == sorted(_NAMES.findall(origin.source.markup))


def _doctype(document: Node) -> str:
    return next((child.markup for child in document.children if child.name == DOCTYPE), "")
