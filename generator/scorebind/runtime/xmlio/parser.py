"""From bytes to an lxml tree, within limits and without opening anything else."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain, islice
from typing import Any, NamedTuple

from ..libxml import etree
from ..limits import Limits
from ..problems import ReadError, quoted
from .decoding import NOT_UTF8, as_utf8
from .entities import Expansion
from .filetypes import guess
from .prolog import read_prolog

_CHUNKS_AT_ONCE = 2048  # reading in one go is faster, but needs the whole text in memory
_DEEPEST_XPATH = 1000  # beyond it, Python's recursion limit comes first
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


class ParserInput:
    """A document made ready for the parser. `warnings` are faults that it can be read despite.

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
        self.warnings: list[str] = []
        self.declarations = 0  # at least as many as the namespace declarations seen so far
        self.limits, self._other_files = limits, other_files or {}
        self._chunks = as_utf8(chunks, encoding, self.warnings)
        self.prolog = read_prolog(self._chunks)
        if self.prolog.starts_blank:
            self.warnings.append(
                "found white space before the XML declaration, which must be first"
            )
        if not self.prolog.root_name:
            self._refuse_start()
        if cause := self.prolog.doctype_fault():
            raise ReadError(cause, line=self.prolog.doctype_line)
        self.supplied = supply(self.prolog.root_name) if supply else Supplied()

    def chunks(self) -> Iterator[bytes]:
        """What the parser is to read."""
        prolog = self.prolog
        local = prolog.local(*self.supplied)
        expansion = self._expansion(local) if b"<!ENTITY" in prolog.subset else None
        self.declarations += prolog.subset.count(b"xmlns")
        yield local
        edge = b""
        for chunk in chain([prolog.head[prolog.end :]], self._chunks):
            self.declarations += chunk.count(b"xmlns") + (edge + chunk[:4]).count(b"xmlns")
            edge = chunk[-4:]
            if expansion:
                expansion.add(chunk)
            yield chunk

    def gathered(self) -> bytes | Iterator[bytes]:
        """The same in one piece, unless it is too long for that."""
        chunks = self.chunks()
        start = list(islice(chunks, _CHUNKS_AT_ONCE))
        return b"".join(start) if len(start) < _CHUNKS_AT_ONCE else chain(iter(start), chunks)

    def tree(self, gathered: bytes | Iterator[bytes]) -> Any:
        """The root of the whole document."""
        parser = self.parser()
        with self.errors():
            if isinstance(gathered, bytes):
                root = etree.fromstring(gathered, parser)
            else:
                for chunk in gathered:
                    parser.feed(chunk)
                root = parser.close()
        check_prefixes(parser.error_log if isinstance(gathered, bytes) else parser.feed_error_log)
        self.check_depth(root)
        return root

    def events(
        self, kinds: tuple[str, ...], tags: list[str] | None = None
    ) -> Iterator[list[tuple[str, Any]]]:
        """The pull parser's events, chunk by chunk. Those before a fault come before its error."""
        parser = self.parser(events=kinds, tag=tags)
        for chunk in chain(self.chunks(), [None]):
            try:
                with self.errors():
                    parser.close() if chunk is None else parser.feed(chunk)
                check_prefixes(parser.feed_error_log)
            except ReadError:
                yield list(parser.read_events())
                raise
            yield list(parser.read_events())

    def seems_to_be(self) -> str:
        """A clause that says what kind of file this seems to be, or "" if nothing tells."""
        return guess(self.prolog.head, self._other_files)

    def parser(self, **pull: Any) -> Any:
        """A parser, or with arguments a pull parser. One parser must not serve two threads."""
        parser = etree.XMLPullParser(**pull, **_OPTIONS) if pull else etree.XMLParser(**_OPTIONS)
        parser.resolvers.add(_Nothing())
        return parser

    def check_depth(self, root: Any, below: int = 0) -> None:
        """Refuse a tree that is nested too deeply, counting the elements that it stands `below`."""
        limit = self.limits.depth
        if limit < _DEEPEST_XPATH and (found := _deeper_than(limit - below)(root)):
            raise ReadError(_too_deep(limit), line=found[0].sourceline)

    @contextmanager
    def errors(self) -> Iterator[None]:
        """Turn the parser's complaints into `ReadError`."""
        try:
            yield
        except etree.XMLSyntaxError as error:
            raise ReadError(self._cause(error), line=error.lineno or None) from None

    def _expansion(self, local: bytes) -> Expansion:
        with self.errors():
            tree = etree.fromstring(local + b"<d/>", self.parser()).getroottree()
        declared = tree.docinfo.internalDTD.iterentities()
        names = set(re.findall(rb"<!ENTITY\s+([^\s%]+)", self.prolog.subset))
        own = (each for each in declared if each.name.encode() in names)
        return Expansion({e.name.encode(): (e.content or "").encode() for e in own}, self.limits)

    def _refuse_start(self) -> None:
        head, end = self.prolog.head, self.prolog.end
        if kind := self.seems_to_be():
            raise ReadError(f"no XML document: {kind}")
        if head[end : end + 1] not in (b"", b"<"):
            text = head[end : end + 80].partition(b"<")[0].strip().decode(errors="replace")
            cause = f"found the text {quoted(text)} before the XML starts; expected '<'"
            raise ReadError(cause, line=head.count(b"\n", 0, end) + 1)

    def _cause(self, error: etree.XMLSyntaxError) -> str:
        message = re.sub(r",? line \d+, column \d+$", "", str(error.msg)).strip()
        message = " ".join(message.split())
        if error.code == etree.ErrorTypes.ERR_INVALID_ENCODING or "proper UTF-8" in message:
            return NOT_UTF8
        if "Excessive depth" in message:
            return _too_deep(min(self.limits.depth, 2048))
        if "amplification" in message:
            return "its entities expand past the parser's own limit"
        if re.match("Entity '.*' not defined", message):
            return f"{message}: external entities and parameter entities are not read"
        kind = self.seems_to_be()
        return f"not well-formed XML: {message}" + (f"; {kind}" if kind else "")


def check_prefixes(log: Any) -> None:
    """lxml overlooks a fault in namespaces if a mere warning comes after it."""
    for entry in log:
        if entry.domain == etree.ErrorDomains.NAMESPACE and entry.level >= etree.ErrorLevels.ERROR:
            raise ReadError(f"not well-formed XML: {entry.message}", line=entry.line)


@lru_cache(maxsize=32)
def _deeper_than(limit: int) -> Any:
    return etree.XPath(f"({'/*' * (max(limit, 0) + 1)})[1]")


def _too_deep(limit: int) -> str:
    return f"the elements are nested deeper than the limit of {limit} (Limits.depth)"
