# Copied by scorebind from its runtime. Do not edit.
"""Spells out the source's entities that hold markup, and puts back those that stay unchanged."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..libxml import etree
from ..xmlio.prolog import read_prolog, without_models
from .encodings import Piece
from .markup import Span

_REFERENCE = re.compile(r"<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?]]>|&([^\s&;<#]++);", re.DOTALL)


class _Use(NamedTuple):
    """A reference in the source, and what stands for it in the expanded text."""

    reference: Span
    expansion: Span


class Expanded:
    """`text` is the source with all its nodes in sight. `supplied` are the DTD's declarations."""

    def __init__(self, source: str, supplied: bytes) -> None:
        self.text, self._uses = source, list[_Use]()
        self._expansions: dict[str, str] = {}
        if "<!ENTITY" not in source and b"&#60;" not in supplied:
            return
        body = source.lstrip("\ufeff")
        prolog = read_prolog(iter([body.encode()]))
        stub = without_models(prolog.local(supplied, b"")) + b"<d/>"
        parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, huge_tree=True)
        dtd = etree.fromstring(stub, parser).getroottree().docinfo.internalDTD
        self._contents = {x.name: x.content or "" for x in dtd.iterentities()} if dtd else {}
        self._expand(source, len(source) - len(body) + len(prolog.head[: prolog.end].decode()))

    def in_source(self, pieces: Iterable[Piece]) -> Iterator[Piece]:
        """The pieces, with stretches of the source in place of those of `text`."""
        for piece in pieces:
            if isinstance(piece, str) or not self._uses:
                yield piece
                continue
            # A reference stays only if all that it stands for does.
            start, end = piece
            if use := self._around(start):
                yield self.text[start : (start := min(end, use.expansion.end))]
            use = self._around(end) if start < end else None
            whole_end = use.expansion.start if use else end
            if start < whole_end:
                yield Span(self._offset(start), self._offset(whole_end))
            yield self.text[whole_end:end]

    def _expand(self, source: str, root_at: int) -> None:
        parts, done, length = [], 0, 0
        for found in _REFERENCE.finditer(source, root_at):
            if found[1] and (markup := self._markup(found)) != found[0]:
                length += found.start() - done
                self._uses.append(_Use(Span(*found.span()), Span(length, length + len(markup))))
                parts += [source[done : found.start()], markup]
                done, length = found.end(), length + len(markup)
        self.text = "".join([*parts, source[done:]])

    def _markup(self, found: re.Match[str]) -> str:
        """What a reference stands for if that holds markup, and else the match itself."""
        if (name := found[1]) not in self._contents:
            return found[0]
        if name not in self._expansions:
            self._expansions[name] = _REFERENCE.sub(self._markup, self._contents[name])
        return self._expansions[name] if "<" in self._expansions[name] else found[0]

    def _around(self, at: int) -> _Use | None:
        index = bisect_left(self._uses, at, key=lambda use: use.expansion.start) - 1
        return self._uses[index] if index >= 0 and at < self._uses[index].expansion.end else None

    def _offset(self, at: int) -> int:
        """Where a place in `text` that is inside no expansion lies in the source."""
        index = bisect_right(self._uses, at, key=lambda use: use.expansion.end) - 1
        if index < 0:
            return at
        return self._uses[index].reference.end + at - self._uses[index].expansion.end
