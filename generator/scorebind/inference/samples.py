"""Finds the sample documents among files, folders and zips, and parses them one at a time."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from ..documents.batches import documents
from ..documents.detection import current_specs
from ..documents.sources import Source
from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.libxml import etree
from ..runtime.limits import DEFAULT_LIMITS
from ..runtime.problems import ReadError
from ..runtime.xmlio.files import check_size
from ..runtime.xmlio.opening import opened
from ..runtime.xmlio.parser import ParserInput

# Wraps the files of one pass, to show how far it has come.
Progress = Callable[[Sequence[Source]], Iterable[Source]]

_HEAD = 256
_XML_OR_ZIP = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*<|PK\x03\x04")
# XML that often lies beside the samples, such as the schema from an earlier run.
_NOT_SAMPLES = (".xsd", ".dtd", ".rng", ".xsl", ".xslt", ".svg", ".html", ".htm", ".md", ".bak")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


class Xsi(NamedTuple):
    """What an element says in `xsi:type` and `xsi:nil`. `nil` is None where it says nothing."""

    type: str
    nil: bool | None


class Sample(NamedTuple):
    """A document without its comments. `prefixes` pairs each that it declares with its URI."""

    name: str
    root: Any
    size: int
    prefixes: set[tuple[str, str]]
    xsi: dict[Any, Xsi]


@dataclass
class Samples:
    """The documents, which can be gone through several times. `skipped` says what was not read."""

    sources: Sequence[Source]
    specs_dir: Path | None
    progress: Progress = iter
    skipped: dict[str, None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        specs = current_specs(self.specs_dir)
        self._archives = list(dict.fromkeys(spec.archive for spec in specs if spec.archive))

    def __iter__(self) -> Iterator[Sample]:
        for source in self.progress(self.sources):
            yield from self._read(source, may_be_collection=True)

    def _read(self, source: Source, *, may_be_collection: bool) -> Iterator[Sample]:
        try:
            if may_be_collection and self._is_collection(source):
                for member in self._members(source):
                    yield from self._read(member, may_be_collection=False)
            else:
                yield self._parsed(source)
        except ReadError as error:
            self._skip(source.name, error.cause.partition("; recover=")[0], error.line)
        except OSError as error:
            self._skip(source.name, error.strerror or str(error))

    def _skip(self, name: str, cause: str, line: int | None = None) -> None:
        self.skipped[str(ReadError(cause, name, line))] = None

    def _is_collection(self, source: Source) -> bool:
        """Whether it is a zip that does not say which one of its files is the document."""
        if _head(source)[:2] != b"PK":
            return False
        try:
            with zipfile.ZipFile(source.file()) as archive:
                names = archive.namelist()
        except _DAMAGE:  # the reader will say what is wrong
            return False
        suffix = PurePath(source.name).suffix.lower()
        return not any(suffix == form.suffix or form.manifest in names for form in self._archives)

    def _members(self, source: Source) -> Iterator[Source]:
        with zipfile.ZipFile(source.file()) as archive:

            def head(path: PurePath) -> bytes:
                try:
                    with archive.open(entries[path]) as member:
                        return member.read(_HEAD)
                except _DAMAGE:  # it is taken, so that it gets reported
                    return b"<"

            entries = {PurePath(x.filename): x for x in archive.infolist() if not x.is_dir()}
            visible = [path for path in entries if not any(map(_is_hidden, path.parts))]
            if not (chosen := _likely(visible, head)):
                raise ReadError("the zip archive has no XML document")
            for entry in map(entries.__getitem__, chosen):
                name = f"{source.name}/{entry.filename}"
                try:
                    check_size(entry.file_size, DEFAULT_LIMITS)
                    yield Source(name, archive.read(entry))
                except (ReadError, *_DAMAGE) as error:
                    self._skip(name, f"it cannot be unpacked: {error}")

    def _parsed(self, source: Source) -> Sample:
        with opened(source.file(), self._archives, bool, DEFAULT_LIMITS, members=False) as file:
            text = ParserInput(file.chunks, DEFAULT_LIMITS)
            data = text.gathered()
            root = text.tree(data)
        etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
        prefixes = {(prefix or "", uri) for prefix, uri in root.nsmap.items()}
        if text.declarations > len(prefixes):
            declared: Any = etree.iterwalk(root, events=("start-ns",))
            prefixes |= {pair for _, pair in declared}
        xsi = _xsi_in(root) if any(uri == XSI_NAMESPACE for _, uri in prefixes) else {}
        size = len(data) if isinstance(data, bytes) else DEFAULT_LIMITS.size
        return Sample(source.name, root, size, prefixes, xsi)


def find_sources(paths: Iterable[str], specs_dir: Path | None) -> list[Source]:
    """The files that are named, and those under the folders that seem to be samples."""

    def choose(folder: Path, files: list[Path]) -> list[Path]:
        depth = len(folder.parts)
        visible = [path for path in files if not any(map(_is_hidden, path.parts[depth:]))]
        return _likely(visible, lambda path: _head(Source(str(path))))

    return [each.source for each in documents(paths, specs_dir, choose=choose)]


def _likely(paths: list[Any], head: Callable[[Any], bytes]) -> list[Any]:
    """The files with a suffix under which some file is XML or a zip.

    The format's suffixes are not known, and a damaged sample must not be passed over in silence.
    """
    paths = [path for path in paths if not path.name.lower().endswith(_NOT_SAMPLES)]
    suffixes = {".xml"}
    for path in paths:
        if path.suffix.lower() not in suffixes and _XML_OR_ZIP.match(head(path)):
            suffixes.add(path.suffix.lower())
    return [
        path
        for path in paths
        if path.suffix.lower() in suffixes and (path.suffix or _XML_OR_ZIP.match(head(path)))
    ]


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or name in ("__MACOSX", "META-INF")


def _head(source: Source) -> bytes:
    try:
        with open(source.name, "rb", 0) if source.data is None else io.BytesIO(source.data) as file:
            return file.read(_HEAD)
    except OSError:
        return b"<"  # it is taken, so that it gets reported


def _xsi_in(root: Any) -> dict[Any, Xsi]:
    """Each element with a type or nil. Raises `ReadError` for one that no schema could allow."""
    found = {}
    for node in root.xpath("(//@xsi:type | //@xsi:nil)/..", namespaces={"xsi": XSI_NAMESPACE}):
        name, nil = (node.get(f"{{{XSI_NAMESPACE}}}{each}") for each in ("type", "nil"))
        if nil is not None:
            nil = {"true": True, "1": True, "false": False, "0": False}.get(nil.strip())
            if nil is None or (nil and (len(node) or node.text)):
                cause = "xsi:nil must be true or false, and a nil element must be empty"
                raise ReadError(cause, line=node.sourceline)
        found[node] = Xsi("" if name is None else _type_name(node, name.strip()), nil)
    return found


def _type_name(node: Any, name: str) -> str:
    prefix, _, local = name.rpartition(":")
    try:
        uri = node.nsmap[prefix] if prefix else node.nsmap.get(None)
        return str(etree.QName(uri or None, local))
    except (KeyError, ValueError):
        cause = f"the xsi:type {name!r} is no name with a declared prefix"
        raise ReadError(cause, line=node.sourceline) from None
