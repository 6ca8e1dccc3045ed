# Copied by scorebind from its runtime. Do not edit.
"""What stands before the root. The DOCTYPE is kept as text, and the parser gets a local one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ..constraints.lexical import NOT_XML
from .decoding import NOT_UTF8

BAD_DOCTYPE = 'not well-formed XML: a DOCTYPE has a name, then SYSTEM "url" or PUBLIC "id" "url"'

_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_REMARK = rb"<!--(?>.*?-->)|<\?(?>.*?\?>)"
_SUBSET = rb"""(?>(?:[^\]<"']++|%s|%s|<(?!!--|\?))*)""" % (_REMARK, _QUOTED)
# Nothing here backtracks, so that a DOCTYPE which is never closed fails in linear time. It needs
# the flag DOTALL.
DOCTYPE = (
    rb"""<!DOCTYPE\s++[^\s\[>]++(?P<external>(?>(?:[^\[>"']++|%s)*))"""
    rb"(?:\[(?P<subset>%s)\]\s*+)?>" % (_QUOTED, _SUBSET)
)
_PROLOG = re.compile(
    rb"(?:(?P<blank>\s*+)(?P<declaration><\?xml\s[^>]*+>))?"
    rb"(?P<before>(?>(?:\s++|%s)*))(?P<doctype>%s)?(?>(?:\s++|%s)*)" % (_REMARK, DOCTYPE, _REMARK),
    re.DOTALL,
)
_RUN_TOGETHER = (
    rb"(?i)<!DOCTYPE(\s*+)([-\w.:\x80-\xff]{1,200}?)"
    rb"(?:(\s*+)(?:(PUBLIC)(\s*+)(%s)(\s*+)|(SYSTEM)(\s*+))(%s))?(?=\s*+[\[>])" % (_QUOTED, _QUOTED)
)
_PUBLIC_ID = r"-\w \r\n()+,./:=?;!*#@$%"
_DOCTYPE_START = re.compile(
    rf"""<!DOCTYPE\s+(?![-.0-9])(?:[-\w.:]|[^\0-\x7f])+
    (?:\s+(?:SYSTEM|PUBLIC\s+(?:"[{_PUBLIC_ID}']*"|'[{_PUBLIC_ID}]*'))\s+(?:"[^"]*"|'[^']*'))?\s*""",
    re.ASCII | re.VERBOSE,
)
_ROOT = re.compile(rb"<(?:[^\s/>:]*:)?([^\s/>!?]+)[\s/>]")
_STANDALONE = re.compile(rb"""standalone\s*=\s*["'](yes|no)""")


class Prolog:
    """`head` is the document's start, of which the prolog is the first `end` bytes.

    `root_name` is the root's local name, or "" if no element follows the prolog.
    """

    def __init__(self, head: bytes, found: re.Match[bytes]) -> None:
        self.head, self._found, self.end = head, found, found.end()
        self.doctype_bytes, self.subset = found["doctype"] or b"", found["subset"] or b""
        root = _ROOT.match(head, self.end)
        self.root_name = NOT_XML.sub("\ufffd", root[1].decode(errors="replace")) if root else ""

    @property
    def end_line(self) -> int:
        return self.head.count(b"\n", 0, self.end) + 1

    @property
    def starts_blank(self) -> bool:
        return bool(self._found["blank"])

    @property
    def standalone(self) -> str:
        found = _STANDALONE.search(self._found["declaration"] or b"")
        return found[1].decode() if found else ""

    @property
    def doctype(self) -> str | None:
        text = self.doctype_bytes
        return text.decode().replace("\r\n", "\n").replace("\r", "\n") if text else None

    @property
    def names_dtd(self) -> bool:
        """Whether it names an external DTD, for which the package's own stands in."""
        return bool((self._found["external"] or b"").strip())

    @property
    def doctype_at(self) -> int:
        """How many comments and instructions come before the DOCTYPE."""
        before = self._found["before"] if self.doctype_bytes else b""
        return len(re.findall(_REMARK, before, re.DOTALL))

    @property
    def doctype_line(self) -> int:
        return self.head.count(b"\n", 0, self._found.start("doctype")) + 1

    def doctype_fault(self) -> str:
        """What is wrong with the part of the DOCTYPE that the parser does not get to see."""
        found = self._found
        if not found["doctype"]:
            return ""
        try:
            whole = found["doctype"].decode()
        except UnicodeDecodeError:
            return NOT_UTF8
        start = self.head[found.start("doctype") : found.end("external")].decode()
        if _DOCTYPE_START.fullmatch(start) and not NOT_XML.search(whole):
            return ""
        return BAD_DOCTYPE

    def local(self, entities: bytes, defaults: bytes) -> bytes:
        """The prolog on the same lines, with declarations in place of any external DTD.

        `entities` are added only where there was such a DTD, and `defaults` always.
        """
        found = self._found
        start = (found["declaration"] or b"") + (found["blank"] or b"") + found["before"]
        if not found["doctype"]:
            return start + (b"<!DOCTYPE d [%s]>" % defaults if defaults and self.root_name else b"")
        opening = found.start("subset") if self.subset else found.end("doctype")
        lines = b"\n" * self.head.count(b"\n", found.start("doctype"), opening)
        closing = self.head[found.end("subset") : found.end("doctype")] if self.subset else b""
        added = entities * self.names_dtd + defaults + b"\n" * closing.count(b"\n")
        rest = self.head[found.end("doctype") : self.end]
        return start + b"<!DOCTYPE d [" + lines + self.subset + added + b"]>" + rest


def without_models(prolog: bytes) -> bytes:
    """A prolog on the same lines, less its ELEMENT declarations."""
    pattern = rb"(?s)%s|%s|(<!ELEMENT\s[^<>]*+>)" % (_REMARK, _QUOTED)
    return re.sub(
        pattern, lambda found: b"\n" * found[0].count(b"\n") if found[1] else found[0], prolog
    )


def spaced_doctype(text: bytes) -> bytes:
    """Text that starts with a DOCTYPE, with the spaces and the capitals that this lacks."""
    found = re.match(_RUN_TOGETHER, text)
    if not found:
        return text
    parts = [part or b" " for part in found.groups() if part is not None]
    parts[3:4] = [keyword.upper() for keyword in parts[3:4]]
    return b"".join([b"<!DOCTYPE", *parts, text[found.end() :]])


def read_prolog(chunks: Iterator[bytes]) -> Prolog:
    """Take chunks of UTF-8 until the prolog is whole."""
    head, count = next(chunks, b""), 1
    while True:
        found = _PROLOG.match(head)
        assert found  # every part is optional
        prolog = Prolog(head, found)
        if prolog.root_name or head[found.end() : found.end() + 1] not in (b"", b"<"):
            return prolog
        more = list(islice(chunks, count))
        if not more:
            return prolog
        head, count = b"".join([head, *more]), count * 2
