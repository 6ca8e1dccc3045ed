# Copied by scorebind from its runtime. Do not edit.
"""Has libxml2 parse parts of a document, each in the root's scope."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache
from typing import Any

from ...limits import MAX_SIMPLE_ATTRIBUTES
from ...problems import ReadError
from ...xmlio.parser import ParserInput, Supplied, sound_root
from ...xmlio.trees import prefixes_at, prepare

_START_TAG = re.compile(rb"""<([^\s/>]++)(?:[^>"']++|"[^"]*+"|'[^']*+')*+(?<!/)>""")
# In an internal subset: a namespace, an entity that holds markup, or a type that changes values.
_CHANGES_ELEMENTS = (
    rb"xmlns|<[^!?]|&#(?:0*+(?:38|60)|x0*+(?:26|3[cC]));|\s(?:ID|ENTIT|NMTOKEN|NOTATION)"
    rb"|<!ATTLIST[^<(]*+\("
)
_ENTITY = re.compile(rb"&(?!#|(?:amp|lt|gt|quot|apos);)")
_NAME = re.compile(rb"<([^\s/<>]++)")
_SHORT_TAG = MAX_SIMPLE_ATTRIBUTES * len(' a=""')
_SHORT_SHELL = 4096
_MAX_SHELLS = 64
_SHELLS: dict[object, tuple[Any, dict[str, str]]] = {}
_COST_OF_A_CALL = 400  # to start libxml2 takes as long as to parse this many bytes


class NeedsTree(Exception):
    """The document must be parsed as a whole, which also finds the cause if it is not XML."""


class Fragments:
    """`shell` is the root with nothing in it, and `body` the text that it holds, from `line` on.

    The shell is ready for a reader, and must not be changed. `bound` has its prefixes.
    """

    def __init__(self, text: ParserInput, data: bytes) -> None:
        prolog = text.prolog
        start = _START_TAG.match(data, text.root_at)
        end = data.rfind(b"</" + start[1], start.end()) if start else -1
        if start is None or end < 0 or b"\0" in data:
            raise NeedsTree
        if text.limits.attributes < MAX_SIMPLE_ATTRIBUTES:
            raise NeedsTree
        if prolog.subset and re.search(_CHANGES_ELEMENTS, prolog.subset):
            raise NeedsTree
        self._text = text
        self._start_tag, self._end_tag = start[0], b"</%s>" % start[1]
        self._spent = 0
        self._credit = 2**16 + len(data) // 4
        self.deepest = text.limits.depth
        self.body = data[start.end() : end]
        self.line = data.count(b"\n", 0, start.end()) + 1
        self.shell, self.bound = self._shell(data[end:])

    def _shell(self, rest: bytes) -> tuple[Any, dict[str, str]]:
        """`shell` and `bound`. Most documents of a corpus share a few shells, so those are kept."""
        prolog = self._text.prolog
        key = prolog.head[: prolog.end], self._start_tag, rest, self._text.supplied
        # A start tag that is this short is within all limits.
        is_short = len(self._start_tag) < _SHORT_TAG and prolog.end + len(rest) < _SHORT_SHELL
        if is_short and self.deepest > 0 and (known := _SHELLS.get(key)):
            return known
        root = self._parsed(self._document(rest), 0)
        prepare(root, ("", ""), deep=False)
        shell = root, prefixes_at(root)
        if is_short:
            if len(_SHELLS) >= _MAX_SHELLS:
                _SHELLS.clear()
            _SHELLS[key] = shell
        return shell

    @cached_property
    def marks_declarations(self) -> bool:
        """Whether an element below the root may declare namespaces."""
        return self._text.declarations > len(self.bound)

    def node(self, markup: bytes, depth: int, alias: tuple[str, str]) -> Any:
        """The node for some text that stands inside `depth` elements, or None unless it is one."""
        root = self._parsed(self._document(markup.strip(b" \t\r\n") + self._end_tag), depth - 1)
        if root.text or len(root) != 1 or (node := root[0]).tail:
            return None
        if isinstance(node.tag, str):
            prepare(node, alias, deep=self.marks_declarations)
        return node

    def cost_more_than(self, size: int) -> bool:
        """Whether the parts so far took clearly longer than that many bytes do in one go."""
        return self._spent > 1.25 * size + self._credit

    def _document(self, rest: bytes) -> bytes:
        """What to give the parser for this text after the root's start tag."""
        markup = self._start_tag + rest
        # To parse all that a DTD supplies takes longer than to read a small document.
        supplied = self._text.supplied
        if not (b"&" in self._text.prolog.subset or _ENTITY.search(markup)):
            supplied = Supplied(b"", _defaults_for(markup, supplied.defaults))
        return self._text.prolog.local(*supplied) + markup

    def _parsed(self, document: bytes, below: int) -> Any:
        self._spent += len(document) + _COST_OF_A_CALL
        if (root := sound_root(document)) is None:
            raise NeedsTree
        try:
            self._text.check_depth(root, below)
        except ReadError:
            raise NeedsTree from None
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
