# Copied by scorebind from its runtime. Do not edit.
"""Puts the new document together from stretches of the source and from new markup."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..aligning import paired
from ..constraints.lexical import SPACE
from ..xmlio.escapes import BREAK, USUAL_INDENT
from .encodings import Encoding, Piece
from .markup import DOCUMENT, TEXT, Node, Span
from .origins import Origin, Origins
from .tags import LINE_END, Speller

_LAST_LINE = re.compile(r"(?:\r\n?|\n)[ \t]*+\Z")


class _Indent(NamedTuple):
    """What stands before an element, and what each level adds to that."""

    own: str
    step: str

    @property
    def breaks(self) -> bool:
        return self.own.startswith(("\r", "\n"))

    @property
    def inner(self) -> str:
        return self.own + self.step if self.breaks else ""

    def of_child(self, own: str) -> _Indent:
        outer, inner = self.own.lstrip("\r\n"), own.lstrip("\r\n")
        shows_step = self.breaks and inner != own and inner.startswith(outer)
        return _Indent(own, inner[len(outer) :] if shows_step else self.step)


class Splicer:
    """Gathers the `pieces` of the new document."""

    def __init__(self, source: str, old: str, new: str, encoding: Encoding) -> None:
        self.pieces: list[Piece] = []
        self._source, document = source, Node.document(new)
        self._origins = Origins(Node.document(source), Node.document(old), document)
        self._speller = Speller(self._origins, encoding)
        top = self._origins.top
        self._add(Span(0, top.source.inner.start))
        self._content(document, top, _Indent(self._speller.line_end, ""))

    def _add(self, *pieces: Piece) -> None:
        for piece in pieces:
            last = self.pieces[-1] if self.pieces else ""
            if isinstance(piece, str):
                self.pieces += [piece] if piece else []
            elif isinstance(last, Span) and last.end == piece.start:
                self.pieces[-1] = Span(last.start, piece.end)
            elif piece.start < piece.end:
                self.pieces.append(piece)

    def _node(self, new: Node, origin: Origin | None, indent: _Indent) -> None:
        if origin and origin.old.markup == new.markup and self._origins.can_keep(origin):
            self._add(origin.source.span)
        elif new.name == TEXT:
            self._add(self._speller.text(new, origin))
        elif not new.is_element:
            self._add(self._speller.remark(new))
        elif origin:
            self._changed_element(new, origin, indent)
        else:
            self._new_element(new, indent)

    def _new_element(self, new: Node, indent: _Indent) -> None:
        """One that was copied or has moved keeps its text, if that is indented to fit."""
        twin = self._origins.elsewhere(new)
        if twin and (BREAK not in new.markup or self._indent_in(twin.lead) == indent.own):
            self._add(twin.source.span)
            return
        self._add(self._speller.new_tag(new))
        if not new.has_end_tag:
            return
        spaced = _has_breaks(new) and indent.breaks
        inner = _Indent(indent.inner if spaced else "", indent.step)
        for part in new.parts:
            self._add(inner.own)
            self._node(part, None, inner)
        self._add(indent.own if spaced else "", f"</{new.name}>")

    def _changed_element(self, new: Node, origin: Origin, indent: _Indent) -> None:
        old, source, _ = origin
        declared = ((name, uri) for name, uri in old.values.items() if name.startswith("xmlns"))
        if any(new.values.get(name) != uri for name, uri in declared):
            self._origins.rebound = True
        name = source.name if new.name == old.name and not self._origins.rebound else new.name
        after_name = source.span.start + 1 + len(source.name)
        self._add(Span(source.span.start, after_name) if name == source.name else f"<{name}")
        self._add(*self._speller.changed_attributes(new, origin))
        if source.has_end_tag or not new.parts:
            bracket = source.attributes[-1].end if source.attributes else after_name
            self._add(Span(bracket, source.inner.start))
        else:
            self._add(">")
        self._content(new, origin, indent)
        if source.has_end_tag and name == source.name:
            self._add(Span(source.inner.end, source.span.end))
        elif source.has_end_tag or new.parts:
            self._add(f"</{name}>")

    def _content(self, new: Node, origin: Origin, indent: _Indent) -> None:
        olds, last_lead = self._origins.parts(origin)
        partners = paired([each.old for each in olds], new.parts).partners
        leads = [*(each.lead for each in olds), last_lead]
        # Where the writer adds no white space, the source's own shows that some may stand.
        spaced = _has_breaks(new) or (
            origin.old.meaning == new.meaning and any(map(self._is_space, leads))
        )
        neighbours = [each for each in olds if each.old.is_element] or olds
        usual = self._indent_in(neighbours[0].lead) if neighbours else indent.inner
        if new.name == DOCUMENT:
            usual = indent.own
        elif len(neighbours) > 1 and not usual:
            usual = self._indent_in(neighbours[1].lead)
        taken, after_text = set(partners.values()), False
        for at, part in enumerate(new.parts):
            was = partners.get(at)
            lead: Piece = ""
            if spaced and not after_text and part.name != TEXT:
                lead = self._lead(at, was, olds, taken, usual)
            if was is not None and part.is_element and self._breaks(olds[was].lead):
                usual = self._indent_in(olds[was].lead)
            inner = indent.of_child(self._indent_in(lead))
            if part.is_root:
                inner = _Indent(indent.own if self._is_in_lines(olds) else "", USUAL_INDENT)
            self._add(lead)
            self._node(part, None if was is None else olds[was], inner)
            after_text = part.name == TEXT
        if spaced and not after_text:
            opens = new.parts and not neighbours and not self._breaks(last_lead)
            self._add(indent.own if opens and indent.breaks else self._kept(last_lead, ""))

    def _lead(
        self, at: int, was: int | None, olds: list[Origin], taken: set[int], usual: str
    ) -> Piece:
        """The white space before the new part `at`, which is the old part `was`, if any."""
        # If the first child shares the line of the start tag, so does any that takes its place.
        shares_line = olds and olds[0].old.name != TEXT and not self._breaks(olds[0].lead)
        if shares_line and at == 0:
            return self._kept(olds[0].lead, "")
        if was is None or (shares_line and was == 0):
            return usual
        # If the first children of a line are removed, the next takes their place.
        first = was
        while not self._breaks(olds[first].lead) and first and first - 1 not in taken:
            first -= 1
        return self._kept(olds[first if self._breaks(olds[first].lead) else was].lead, usual)

    def _is_in_lines(self, around_root: list[Origin]) -> bool:
        """Whether the root's children stand on lines of their own, or it has none to show that."""
        root = next(each for each in around_root if each.old.is_root)
        children = self._origins.parts(root)[0]
        return not children or any(self._breaks(each.lead) for each in children)

    def _kept(self, lead: Span, otherwise: str) -> Piece:
        return lead if self._origins.can_keep_text(self._text(lead)) else otherwise

    def _indent_in(self, lead: Piece) -> str:
        """The last line of some layout with the line end before it, or else its spaces."""
        text = self._text(lead)
        found = _LAST_LINE.search(text)
        return found[0] if found else "" if text.strip(SPACE) else text

    def _breaks(self, lead: Span) -> bool:
        return bool(LINE_END.search(self._source, *lead))

    def _is_space(self, lead: Span) -> bool:
        return lead.start < lead.end and not self._text(lead).strip(SPACE)

    def _text(self, piece: Piece) -> str:
        return piece if isinstance(piece, str) else self._source[piece.start : piece.end]


def _has_breaks(new: Node) -> bool:
    """Whether the writer would put an element's children on lines of their own."""
    return new.text.startswith(BREAK, new.inner.start, new.inner.end)
