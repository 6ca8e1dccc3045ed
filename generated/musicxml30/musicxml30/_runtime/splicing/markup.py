# Copied by scorebind from its runtime. Do not edit.
"""Finds the nodes in the text of a well-formed document, only as deep as it is asked to."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..xmlio import prolog
from ..xmlio.escapes import BREAK

# What a node that is no element has for a name.
TEXT, COMMENT, INSTRUCTION, DOCTYPE, DOCUMENT = "#text", "#comment", "#pi", "#doctype", "#document"

_FLAGS = re.ASCII | re.DOTALL  # other kinds of space may be part of a name
_REST_OF_TAG = r"""(?:[^>"']++|"[^"]*+"|'[^']*+')*+>"""
_REMARK_OR_CDATA = r"!--.*?-->|\?.*?\?>|!\[CDATA\[.*?]]>"
_TOKEN = re.compile(
    rf"<(?P<name>[^\s/>!?]++){_REST_OF_TAG}|<(?:{_REMARK_OR_CDATA})" rf"|{prolog.DOCTYPE.decode()}",
    _FLAGS,
)
_TEXT_AND_END_TAG = re.compile(r"[^<]*+(</[^>]*+>)")
_DECLARATION = re.compile(r"\ufeff*+(?:\s*+<\?xml\s[^>]*+>)?", _FLAGS)
_ATTRIBUTE = re.compile(r"""(\s++)([^\s=]++)\s*+=\s*+("[^"]*+"|'[^']*+')""", _FLAGS)


class Span(NamedTuple):
    """A stretch of a text."""

    start: int
    end: int


class Attribute(NamedTuple):
    """One with the white space before it. Its `value` is as it stands between the quotes."""

    start: int
    space: str
    name: str
    quote: str
    value: str
    end: int


class Node:
    """A stretch of `text`. What an element holds is `inner`; the rest of it are its tags."""

    def __init__(self, text: str, name: str, span: Span, inner: Span | None = None) -> None:
        self.text, self.name, self.span = text, name, span
        self.inner = inner or Span(span.end, span.end)
        self.is_element, self.is_root = name[0] != "#", False

    @classmethod
    def document(cls, text: str) -> Node:
        """All of a text. Its XML declaration counts as its start tag."""
        declaration = _DECLARATION.match(text)
        assert declaration  # every part is optional
        return cls(text, DOCUMENT, Span(0, len(text)), Span(declaration.end(), len(text)))

    @cached_property
    def markup(self) -> str:
        return self.text[self.span.start : self.span.end]

    @property
    def has_end_tag(self) -> bool:
        return self.inner.end < self.span.end

    @cached_property
    def attributes(self) -> list[Attribute]:
        found, at = [], self.span.start + 1 + len(self.name)
        while self.is_element and (each := _ATTRIBUTE.match(self.text, at)):
            found.append(Attribute(at, each[1], each[2], each[3][0], each[3][1:-1], each.end()))
            at = each.end()
        return found

    @cached_property
    def values(self) -> dict[str, str]:
        """Those of its attributes, by name."""
        return {each.name: each.value for each in self.attributes}

    @cached_property
    def children(self) -> list[Node]:
        """All that it holds but text."""
        found, at = [], self.inner.start
        while token := _TOKEN.search(self.text, at, self.inner.end):
            at = token.end()
            if not token[0].startswith("<![CDATA["):
                found.append(child := _node(self.text, token))
                child.is_root = child.is_element and self.name == DOCUMENT
                at = child.span.end
        return found

    @cached_property
    def gaps(self) -> list[Span]:
        """What stands before each child, and after the last."""
        starts = [self.inner.start, *(child.span.end for child in self.children)]
        ends = [*(child.span.start for child in self.children), self.inner.end]
        return [*map(Span, starts, ends)]

    @cached_property
    def parts(self) -> list[Node]:
        """The children and the texts between them, in a document that was written with BREAK."""
        found = []
        for gap, child in zip(self.gaps, [*self.children, None], strict=True):
            if self.text[gap.start : gap.end].strip(BREAK):
                found.append(Node(self.text, TEXT, gap))
            if child:
                found.append(child)
        return found

    @cached_property
    def meaning(self) -> Hashable:
        """Its name, with the attributes that may change what an element of that name holds."""
        prefix = self.name.rpartition(":")[0]
        own = f"xmlns:{prefix}" if prefix else "xmlns"
        values = self.values.items()
        return self.name, *((k, v) for k, v in values if k == own or k.endswith((":type", ":nil")))

    # The rest makes it an `aligning.Item`.

    @property
    def kind(self) -> Hashable:
        return DOCUMENT if self.is_root else self.meaning

    @property
    def key(self) -> str:
        return self.markup

    @cached_property
    def inside(self) -> str | None:
        inner = self.text[self.inner.start : self.inner.end]
        return inner if "<" in inner else None

    @property
    def label(self) -> str | None:
        return self.text[self.span.start : self.inner.start] if self.attributes else None

    @cached_property
    def features(self) -> set[Hashable]:
        return {*self.values.items(), *(part.markup for part in self.parts)}


def elements_named(text: str, name: str, start: int) -> Iterator[Span]:
    """Each element of this name from `start` on, in the order in which they end."""
    opened: list[int] = []
    for tag in _tags_named(name).finditer(text, start):
        if tag["end"]:
            yield Span(opened.pop(), tag.end())
        elif tag["start"] and tag[0].endswith("/>"):
            yield Span(*tag.span())
        elif tag["start"]:
            opened.append(tag.start())


def _node(text: str, token: re.Match[str]) -> Node:
    """The node that starts with this tag, comment or the like."""
    start, inside = token.span()
    if not (name := token["name"]):
        name = {"<?": INSTRUCTION}.get(token[0][:2], COMMENT if token[0][2] == "-" else DOCTYPE)
        return Node(text, name, Span(start, inside))
    if token[0].endswith("/>"):
        return Node(text, name, Span(start, inside))
    if plain := _TEXT_AND_END_TAG.match(text, inside):
        end = plain.end()
    else:
        end = next(span.end for span in elements_named(text, name, start) if span.start == start)
    return Node(text, name, Span(start, end), Span(inside, text.rindex("<", inside, end)))


@lru_cache(maxsize=512)
def _tags_named(name: str) -> re.Pattern[str]:
    name = re.escape(name)
    tags = rf"(?P<start>{name})(?=[\s/>]){_REST_OF_TAG}|(?P<end>/){name}\s*+>"
    return re.compile(rf"<(?:{tags}|{_REMARK_OR_CDATA})", _FLAGS)
