"""OASIS XML catalogs: from a public or system identifier to a local file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from lxml import etree

from ..errors import InputError, Position, SchemaError

_NAMESPACE = "{urn:oasis:names:tc:entity:xmlns:xml:catalog}"
_BASE = "{http://www.w3.org/XML/1998/namespace}base"

# Each kind of entry, with the attribute that is matched and the one that gives the result.
_ENTRIES = {
    "public": ("publicId", "uri"),
    "system": ("systemId", "uri"),
    "uri": ("name", "uri"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "systemSuffix": ("systemIdSuffix", "uri"),
    "uriSuffix": ("uriSuffix", "uri"),
    "delegatePublic": ("publicIdStartString", "catalog"),
    "delegateSystem": ("systemIdStartString", "catalog"),
    "delegateURI": ("uriStartString", "catalog"),
    "nextCatalog": ("catalog", "catalog"),
}

_Query = tuple[str, str, str]  # a catalog's URL, a public id and a system id ("" for none)


@dataclass(frozen=True)
class _Entry:
    kind: str
    key: str
    url: str
    prefer_public: bool


class Catalog:
    """The catalogs at `paths`, consulted in turn. Whatever is not a local file is passed over."""

    def __init__(self, paths: Iterable[Path] = ()) -> None:
        self._entries: dict[str, list[_Entry]] = {}
        for path in map(Path, paths):
            if not path.is_file():
                raise InputError(f"{path}: there is no such catalog")
            self._entries[path.absolute().as_uri()] = _read(path)
        self._first = list(self._entries)

    def resolve(self, public_id: str | None, system_id: str | None) -> Path | None:
        """The first existing file that the catalogs give for these identifiers."""
        public, system = " ".join((public_id or "").split()), unquote(system_id or "")
        pending = [(url, public, system) for url in reversed(self._first)]
        asked: set[_Query] = set()
        while pending:
            query = pending.pop()
            if query in asked:
                continue
            asked.add(query)
            following: list[_Query] = []
            for answer in _answers(self._load(query[0]), *query[1:]):
                if not isinstance(answer, str):
                    following.append(answer)
                elif path := local_file(answer):
                    return path
            pending += reversed(following)
        return None

    def _load(self, url: str) -> list[_Entry]:
        if url not in self._entries:
            path = local_file(url)
            self._entries[url] = _read(path) if path else []
        return self._entries[url]


def local_file(url: str) -> Path | None:
    """The existing file that a `file:` URL names."""
    from urllib.request import url2pathname

    try:
        parts = urlsplit(url)
        if parts.scheme != "file" or parts.netloc not in ("", "localhost"):
            return None
        path = Path(url2pathname(parts.path))
        return path if path.is_file() else None
    except (ValueError, OSError):
        return None


def _answers(entries: list[_Entry], public: str, system: str) -> Iterator[str | _Query]:
    """What one catalog says, best first: a file's URL, or a question for another catalog."""

    def of(*kinds: str) -> list[_Entry]:
        return sorted((e for e in entries if e.kind in kinds), key=lambda e: -len(e.key))

    if system:
        yield from (e.url for e in of("system", "uri") if e.key == system)
        for entry in of("rewriteSystem", "rewriteURI"):
            if system.startswith(entry.key):
                yield entry.url + system.removeprefix(entry.key)
        yield from (e.url for e in of("systemSuffix", "uriSuffix") if system.endswith(e.key))
        for entry in of("delegateSystem", "delegateURI"):
            if system.startswith(entry.key):
                yield entry.url, "", system
    for entry in of("public", "delegatePublic") if public else ():
        if entry.prefer_public or not system:
            if entry.kind == "public" and entry.key == public:
                yield entry.url
            elif entry.kind == "delegatePublic" and public.startswith(entry.key):
                yield entry.url, public, ""
    yield from ((e.url, public, system) for e in entries if e.kind == "nextCatalog")


def _read(path: Path) -> list[_Entry]:
    parser = etree.XMLParser(resolve_entities="internal", no_network=True)
    try:
        root = etree.fromstring(path.read_bytes(), parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise SchemaError(
            Position(str(path), error.lineno or 0), f"not an XML catalog: {cause}"
        ) from None
    if root.tag != f"{_NAMESPACE}catalog":
        raise SchemaError(
            Position(str(path), root.sourceline or 0),
            f"not an XML catalog: the root must be catalog, in the namespace {_NAMESPACE[1:-1]}",
        )
    return list(_entries(root, path, path.absolute().as_uri(), prefer_public=True))


def _entries(node: etree._Element, path: Path, base: str, prefer_public: bool) -> Iterator[_Entry]:
    kind, position = etree.QName(node).localname, Position(str(path), node.sourceline or 0)
    matched, result = _ENTRIES.get(kind, ("", ""))
    for name in filter(None, (matched, result)):
        if node.get(name) is None:
            raise SchemaError(position, f"the {kind} entry lacks its attribute {name}")
    try:
        base = urljoin(base, node.get(_BASE, ""))
        url = urljoin(base, node.get(result, "")) if result else ""
    except ValueError as error:
        raise SchemaError(position, f"not a URL: {error}") from None
    if matched:
        key = node.get(matched, "")
        tidy = " ".join(key.split()) if matched.startswith("public") else unquote(key)
        yield _Entry(kind, tidy, url, prefer_public)
    elif kind in ("catalog", "group"):
        prefer_public = {"public": True, "system": False}.get(node.get("prefer", ""), prefer_public)
        for child in node.iterchildren(f"{_NAMESPACE}*"):
            yield from _entries(child, path, base, prefer_public)
