# Copied by scorebind from its runtime. Do not edit.
"""Spells tags and texts as the source does: the changed ones, and those that are new."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .encodings import Encoding, Piece
from .markup import Attribute, Node, Span
from .origins import Origin, Origins

LINE_END = re.compile(r"\r\n?|\n")
_CDATA = re.compile(r"<!\[CDATA\[(?:(?!]]>).)*+]]>", re.DOTALL)
_FIRST_QUOTE = re.compile(r"""<[^\s<>!?]++\s++[^\s=<>]++\s*+=\s*+(["'])""")
_FIRST_EMPTY = re.compile(r"""[\w"']( ?/>)""")


class Speller:
    """Follows the source's line ends, quotes and form of empty tags."""

    def __init__(self, origins: Origins, encoding: Encoding) -> None:
        self._origins, self._encoding = origins, encoding
        source = origins.top.source
        start = next(child for child in source.children if child.is_root).span.start
        line_end = LINE_END.search(source.text, start) or LINE_END.search(source.text)
        quote = _FIRST_QUOTE.search(source.text, start)
        empty = _FIRST_EMPTY.search(source.text, start)
        self.line_end = line_end[0] if line_end else "\n"
        self._quote, self._empty = quote[1] if quote else '"', empty[1] if empty else "/>"

    def remark(self, new: Node) -> str:
        """A comment, an instruction or a DOCTYPE. These have no way to escape a character."""
        return LINE_END.sub(self.line_end, new.markup)

    def text(self, new: Node, origin: Origin | None) -> str:
        """A text. It stays CDATA if it can, and its unchanged lines keep their references."""
        source = origin.source.markup if origin else ""
        if _CDATA.fullmatch(source) and "&#13;" not in new.markup:
            plain = new.markup.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
            if "]]>" not in plain and self._encoding.escaped(plain) == plain:
                return f"<![CDATA[{LINE_END.sub(self.line_end, plain)}]]>"
        known: dict[str, str] = {}
        if origin and "<" not in source and self._origins.can_keep_text(source):
            old_lines, source_lines = origin.old.markup.split("\n"), LINE_END.split(source)
            if len(old_lines) == len(source_lines):
                known = dict(zip(old_lines, source_lines, strict=True))
        lines = (known.get(x) or self._encoding.escaped(x) for x in new.markup.split("\n"))
        return self.line_end.join(lines)

    def new_tag(self, new: Node) -> str:
        """The start tag of a new element."""
        values = new.values.items()
        attributes = "".join(f" {name}={self._quoted(text, self._quote)}" for name, text in values)
        return f"<{new.name}{attributes}{'>' if new.has_end_tag else self._empty}"

    def changed_attributes(self, new: Node, origin: Origin) -> Iterator[Piece]:
        """The attributes of an element, each in its old place and the new ones last."""
        old, source = origin.old.values, origin.source
        waiting, left_space = dict(new.values), ""
        for each in source.attributes:
            name = self._name_in(each, origin)
            if name not in waiting:
                left_space = each.space if LINE_END.search(each.space) else left_space
                continue
            # If the first attribute of a line is removed, the next takes its place.
            start, value = each.start, waiting.pop(name)
            if left_space and not LINE_END.search(each.space):
                yield left_space
                start += len(each.space)
            left_space = ""
            if value == old[name] and self._can_keep(each, value):
                yield Span(start, each.end)
            else:
                yield Span(start, each.end - len(each.value) - 2)
                yield self._quoted(value, each.quote)
        quote = source.attributes[-1].quote if source.attributes else self._quote
        spaces = {each.space for each in source.attributes[1:]}
        space = spaces.pop() if len(spaces) == 1 and LINE_END.search(min(spaces)) else " "
        for name, value in waiting.items():
            if not self._is_implied(name, new, origin):
                yield f"{space}{name}={self._quoted(value, quote)}"

    def _name_in(self, attribute: Attribute, origin: Origin) -> str:
        """Its name in the old text, which may have another prefix for the same namespace."""
        old, source = origin.old.values, origin.source.values
        if attribute.name in old:
            return attribute.name
        local = ":" + attribute.name.rpartition(":")[2]
        others = [name for name in old if name.endswith(local) and name not in source]
        return others[0] if len(others) == 1 and not self._origins.rebound else ""

    def _can_keep(self, attribute: Attribute, value: str) -> bool:
        if self._origins.lost_subset:
            return attribute.value == value
        return self._origins.can_keep_text(attribute.value)

    def _is_implied(self, name: str, new: Node, origin: Origin) -> bool:
        """Whether the source can go on without a declaration that the writer always makes."""
        old = origin.old
        if not name.startswith("xmlns") or old.values.get(name) != new.values[name]:
            return False
        use = re.compile(f"[<\\s\"'>]{re.escape(name.removeprefix('xmlns:'))}:")
        newly_used = use.search(new.markup) and not use.search(origin.source.markup)
        return not newly_used and not self._origins.lost_subset

    def _quoted(self, value: str, quote: str) -> str:
        if quote == "'":
            value = value.replace("'", "&apos;").replace("&quot;", '"')
        return f"{quote}{self._encoding.escaped(value)}{quote}"
