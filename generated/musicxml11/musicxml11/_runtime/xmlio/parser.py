# Copied by scorebind from its runtime. Do not edit.
"""From bytes to an lxml tree, within limits and without opening anything else."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from ..libxml import etree
from ..limits import Limits
from ..problems import ReadError
from . import bounds, prefixes
from .decoding import NOT_UTF8, as_utf8
from .entities import Expansion
from .file_problems import FileProblems, Tally
from .filetypes import guess
from .prolog import read_prolog, without_models

if TYPE_CHECKING:
    from .causes import Cause

_CHUNKS_AT_ONCE = 2048  # reading in one go is faster, but needs the whole text in memory
_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "no_network": True,
    "collect_ids": False,
    "huge_tree": True,  # Limits takes the place of libxml2's bounds
}


class Supplied(NamedTuple):
    """What an external DTD would give the parser: entities, and default namespace declarations."""

    entities: bytes = b""
    defaults: bytes = b""


class _Nothing(etree.Resolver):  # type: ignore[misc]
    def resolve(self, url: Any, public_id: Any, context: Any, /) -> Any:
        return self.resolve_string("", context, base_url=None)


def new_parser(**pull: Any) -> Any:
    """A parser, or with arguments a pull parser. One parser must not serve two threads."""
    parser = etree.XMLPullParser(**pull, **_OPTIONS) if pull else etree.XMLParser(**_OPTIONS)
    parser.resolvers.add(_Nothing())
    return parser


def sound_root(document: bytes) -> Any:
    """The root, or None if there is a fault, which the pull parser tells more about."""
    parser = new_parser()
    try:
        root = etree.fromstring(document, parser)
    except etree.XMLSyntaxError:
        return None
    return None if prefixes.faults(parser.error_log) else root


class ParserInput:
    """A document made ready for the parser. `problems` are those of the file itself.

    `supply` is asked with the local name of the root. `other_files` is as in `guess`.
    """

    def __init__(
        self,
        chunks: Iterator[bytes],
        limits: Limits,
        encoding: str | None = None,
        supply: Callable[[str], Supplied] | None = None,
        other_files: Mapping[str, str] | None = None,
        *,
        recover: bool = False,
    ) -> None:
        self.problems = FileProblems(limits)
        self.limits, self._other_files, self._recover = limits, other_files or {}, recover
        self._long_tags = self._lacks_xsi = False
        self._size = self._declarations = 0
        self._unsearched = b""  # what `gathered` gave. Most documents never need the search.
        self.root_at = 0  # where the root starts in what `chunks` gives
        self._chunks = as_utf8(chunks, encoding, self.problems)
        if recover:
            self._mend_start()
        self.prolog = read_prolog(self._chunks)
        self._check_prolog()
        self.supplied = supply(self.prolog.root_name) if supply else Supplied()

    @property
    def declarations(self) -> int:
        """At least as many as the namespace declarations seen so far."""
        self._search_gathered()
        return self._declarations

    def chunks(self) -> Iterator[bytes]:
        """What the parser is to read."""
        return self._searched(self._prepared())

    def _prepared(self) -> Iterator[bytes]:
        prolog = self.prolog
        local = prolog.local(*self.supplied)
        self.root_at = len(local)
        expansion = self._expansion(local) if b"<!ENTITY" in prolog.subset else None
        self._declarations += prolog.subset.count(b"xmlns")
        self._long_tags = bool(prolog.subset)  # an entity may hold tags
        yield local
        body: Iterator[bytes] = chain([prolog.head[prolog.end :]], self._chunks)
        if self._recover:
            from .mending.elements import Body

            body = Body(prolog.end_line, _entity_names(local), self.problems).mended(body)
        for chunk in body:
            self._size += len(chunk)
            if expansion:
                expansion.add(chunk)
            yield chunk

    def _searched(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        yield next(chunks)  # the prolog
        edge = b""
        for chunk in chunks:
            self._declarations += (edge + chunk[:4]).count(b"xmlns")
            self._search(chunk)
            edge = chunk[-4:]
            yield chunk

    def _search(self, text: bytes) -> None:
        self._declarations += text.count(b"xmlns")
        self._long_tags = self._long_tags or bounds.may_have_long_tag(text, self.limits)

    def _search_gathered(self) -> None:
        if self._unsearched:
            self._search(self._unsearched[self.root_at :])
            self._unsearched = b""

    def gathered(self) -> bytes | Iterator[bytes]:
        """As `chunks`, but in one piece unless it is too long for that."""
        chunks = self._prepared()
        start = list(islice(chunks, _CHUNKS_AT_ONCE))
        if len(start) == _CHUNKS_AT_ONCE:
            return self._searched(chain(iter(start), chunks))
        self._unsearched = b"".join(start)
        return self._unsearched

    def tree(self, gathered: bytes | Iterator[bytes]) -> Any:
        """The root of the whole document."""
        root = sound_root(gathered) if isinstance(gathered, bytes) else None
        if root is None:
            chunks = iter([gathered]) if isinstance(gathered, bytes) else gathered
            for events in self.events(("start",), [f"{{*}}{self.prolog.root_name or '*'}"], chunks):
                if root is None and events:
                    root = events[0][1].getroottree().getroot()
            if root is None:
                raise ReadError("not well-formed XML: the root element has no proper name")
        self.check_depth(root)
        self.supply_xsi(root)
        return root

    def events(
        self,
        kinds: tuple[str, ...],
        tags: list[str] | None = None,
        chunks: Iterator[bytes] | None = None,
    ) -> Iterator[list[tuple[str, Any]]]:
        """The pull parser's events, chunk by chunk. Those before a fault come before its error."""
        parser, tail = new_parser(events=kinds, tag=tags), b""
        for chunk in chain(chunks or self.chunks(), [None]):
            try:
                self._feed(parser, chunk, tail if chunk is None else None)
            except ReadError:
                yield list(parser.read_events())
                raise
            yield list(parser.read_events())
            tail = (tail + chunk[-4096:])[-4096:] if chunk else tail

    def tally(self) -> Tally:
        """A new count of problems, for a reader of the text so far."""
        return Tally(self.limits, self._size)

    def seems_to_be(self) -> str:
        """A clause that says what kind of file this seems to be, or "" if nothing tells."""
        return guess(self.prolog.head, self._other_files)

    def check_depth(self, root: Any, below: int = 0) -> None:
        """Refuse a tree that is past a limit, counting the elements that it stands `below`."""
        bounds.check_depth(root, self.limits, below)
        self._search_gathered()
        if self._long_tags or self._declarations > self.limits.attributes:
            bounds.check_attributes(root, self.limits, self.declarations)

    def supply_xsi(self, node: Any) -> None:
        """Give the prefix `xsi` its usual meaning, where the document has not declared it."""
        if self._lacks_xsi:
            count = prefixes.declare_xsi(node)
            self._declarations += count
            self.tally().add(count, node.sourceline)

    def _feed(self, parser: Any, chunk: bytes | None, tail: bytes | None) -> None:
        """Give the parser a chunk, or else tell it that the text ends with `tail`."""
        try:
            parser.close() if chunk is None else parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            # lxml raises the first fault, which may be one that is forgiven.
            if not self._forgives(str(error.msg), error.lineno):
                raise self._error(error.msg, error.code, error.lineno, tail) from None
        for entry in parser.feed_error_log.filter_from_errors():
            if not self._forgives(entry.message, entry.line) and prefixes.is_fault(entry):
                raise self._error(entry.message, entry.type, entry.line, tail)

    def _forgives(self, message: str, line: int) -> bool:
        if not prefixes.is_about_xsi(message):
            return False
        if not self._lacks_xsi:
            self.problems.add(line, prefixes.XSI_SUPPLIED)
        self._lacks_xsi = True
        return True

    def _mend_start(self) -> None:
        from .mending.characters import without_forbidden
        from .mending.surroundings import with_sound_prolog

        first = next(self._chunks, b"")
        self._chunks = chain([first], self._chunks)
        if first.startswith(b"<") or not guess(first, self._other_files):
            self._chunks = without_forbidden(self._chunks, self.problems)
            self._chunks = with_sound_prolog(self._chunks, self.problems)

    def _check_prolog(self) -> None:
        prolog = self.prolog
        if prolog.starts_blank:
            self.problems.add(
                1, "found white space before the XML declaration, which must be first"
            )
        if prolog.subset:
            bounds.check_subset(prolog.subset, self.limits, prolog.doctype_line)
        if not prolog.root_name:
            from .causes import start_cause

            if kind := self.seems_to_be():
                raise ReadError(f"no XML document: {kind}")
            if cause := start_cause(prolog):
                raise self._refusal(cause, prolog.end_line)
        if fault := prolog.doctype_fault():
            from .causes import Cause, doctype_cause

            cause = Cause(fault) if fault == NOT_UTF8 else doctype_cause(prolog.doctype_bytes)
            raise self._refusal(cause, prolog.doctype_line)

    def _expansion(self, local: bytes) -> Expansion:
        # lxml copies a DTD to show it, and a model takes over sixty times the room of its text.
        document = without_models(local) + b"<d/>"
        try:
            tree = etree.fromstring(document, new_parser()).getroottree()
        except etree.XMLSyntaxError as error:
            raise self._error(error.msg, error.code, error.lineno, None) from None
        declared, names = tree.docinfo.internalDTD.iterentities(), _entity_names(self.prolog.subset)
        own = (each for each in declared if each.name.encode() in names)
        return Expansion({e.name.encode(): (e.content or "").encode() for e in own}, self.limits)

    def _error(self, message: str, code: int, line: int, tail: bytes | None) -> ReadError:
        from .causes import parser_cause

        if "Excessive depth" in str(message):
            return ReadError(bounds.too_deep(min(self.limits.depth, 2048)), line=line)
        cause = parser_cause(str(message), code, self.prolog, tail)
        if kind := self.seems_to_be():
            return ReadError(f"{cause.text}; {kind}", line=line or None)
        return self._refusal(cause, line)

    def _refusal(self, cause: Cause, line: int) -> ReadError:
        advice = f"; recover=True {cause.mend}" if cause.mend and not self._recover else ""
        return ReadError(cause.text + advice, line=line or None)


def _entity_names(declarations: bytes) -> set[bytes]:
    return set(re.findall(rb"<!ENTITY\s++([^\s%]+)", declarations))
