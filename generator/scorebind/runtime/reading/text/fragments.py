"""Has libxml2 parse parts of a document, each in the root's scope."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache
from typing import Any

from ...libxml import etree
from ...problems import ReadError
from ...xmlio import prefixes
from ...xmlio.parser import ParserInput, Supplied
from ...xmlio.trees import prepare
from .tokens import BLANK, MAX_ATTRIBUTES

_START_TAG = re.compile(rb"""<([^\s/>]++)(?:[^>"']++|"[^"]*+"|'[^']*+')*+(?<!/)>""")
# In an internal subset: a namespace, an entity that holds markup, or a type that changes values.
_CHANGES_ELEMENTS = (
    rb"xmlns|<[^!?]|&#(?:0*+(?:38|60)|x0*+(?:26|3[cC]));|\s(?:ID|ENTIT|NMTOKEN|NOTATION)"
    rb"|<!ATTLIST[^<(]*+\("
)
_ENTITY = re.compile(rb"&(?!#|(?:amp|lt|gt|quot|apos);)")
_NAME = re.compile(rb"<([^\s/<>]++)")
_SHORT_TAG = MAX_ATTRIBUTES * len(' a=""')
_COST_OF_A_CALL = 400  # to start libxml2 takes as long as to parse this many bytes


class NeedsTree(Exception):
    """The document must be parsed as a whole, which also finds the cause if it is not XML."""


class Fragments:
    """`shell` is the root with nothing in it, and `body` the text that it holds, from `line` on."""

    def __init__(self, text: ParserInput, data: bytes) -> None:
        prolog = text.prolog
        start = _START_TAG.match(data, text.root_at)
        end = data.rfind(b"</" + start[1], start.end()) if start else -1
        if start is None or end < 0 or b"\0" in data or text.limits.attributes < MAX_ATTRIBUTES:
            raise NeedsTree
        if prolog.subset and re.search(_CHANGES_ELEMENTS, prolog.subset):
            raise NeedsTree
        self._text, self._parser = text, text.parser()
        self._start_tag, self._end_tag = start[0], b"</%s>" % start[1]
        self._spent = 0
        self._credit = 2**16 + len(data) // 4
        self.deepest = text.limits.depth
        self.body = data[start.end() : end]
        self.line = data.count(b"\n", 0, start.end()) + 1
        # A start tag that is this short is within all limits.
        is_short = len(start[0]) < _SHORT_TAG and self.deepest > 0
        self.shell = self._parsed(data[end:], checked=not is_short)
        self._declared_by_root = len(self.shell.nsmap)

    @cached_property
    def marks_declarations(self) -> bool:
        """Whether an element below the root may declare namespaces."""
        return self._text.declarations > self._declared_by_root

    def node(self, markup: bytes, depth: int, alias: tuple[str, str]) -> Any:
        """The node for some text that stands inside `depth` elements, or None unless it is one."""
        root = self._parsed(markup.strip(BLANK) + self._end_tag, depth - 1)
        if root.text or len(root) != 1 or (node := root[0]).tail:
            return None
        if isinstance(node.tag, str):
            prepare(node, alias, deep=self.marks_declarations)
        return node

    def cost_more_than(self, size: int) -> bool:
        """Whether the parts so far took clearly longer than that many bytes do in one go."""
        return self._spent > 1.25 * size + self._credit

    def _parsed(self, rest: bytes, below: int = 0, *, checked: bool = True) -> Any:
        """The root, given what follows its start tag."""
        markup = self._start_tag + rest
        # To parse all that a DTD supplies takes longer than to read a small document.
        supplied = self._text.supplied
        if not (b"&" in self._text.prolog.subset or _ENTITY.search(markup)):
            supplied = Supplied(b"", _defaults_for(markup, supplied.defaults))
        document = self._text.prolog.local(*supplied) + markup
        self._spent += len(document) + _COST_OF_A_CALL
        try:
            root = etree.fromstring(document, self._parser)
            if checked:
                self._text.check_depth(root, below)
        except (etree.XMLSyntaxError, ReadError):
            raise NeedsTree from None
        if prefixes.faults(self._parser.error_log):
            raise NeedsTree
        return root


@lru_cache(maxsize=16)
def defaults_by_name(defaults: bytes) -> dict[bytes, bytes]:
    """The `defaults` of a `Supplied`, by the name of their element."""
    found: dict[bytes, bytes] = {}
    for declaration in defaults.split(b"<")[1:]:
        name = declaration.split()[1]
        found[name] = found.get(name, b"") + b"<" + declaration
    return found


def _defaults_for(markup: bytes, defaults: bytes) -> bytes:
    by_name = defaults_by_name(defaults)
    names = by_name.keys() & _NAME.findall(markup) if by_name else ()
    return b"".join([by_name[name] for name in names])
