"""Follows the links from a zip's document to the other documents in that zip."""

import io
import posixpath
import re
import zipfile
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from ..runtime.limits import Limits
from ..runtime.problems import Problem, ReadError
from ..runtime.xmlio.zips.manifests import Manifest, member_named
from ..specs.model import Spec
from .adapter import Package, Surroundings
from .detection import current_specs, declared
from .sources import Source

_ADDRESS = re.compile("[A-Za-z][A-Za-z0-9+.-]+:|//")


class Link(NamedTuple):
    """`path` is its element's place. Unless it must lead `to_document`, it may lead anywhere."""

    target: str
    path: str = ""
    line: int | None = None
    to_document: bool = False


@dataclass(frozen=True)
class Member:
    """A linked document. Its `source` has its name in the zip."""

    source: Source
    is_zip: bool

    def place(self, path: str) -> str:
        """A path in it, as a path in the zip."""
        return f"{shown(self.source.name)}: {path or 'the document'}"

    def problems(self, problems: Iterable[Problem]) -> list[Problem]:
        """Its problems, as those of the zip."""
        return [replace(each, path=self.place(each.path)) for each in problems]

    def notes(self, notes: Iterable[str]) -> list[str]:
        """Its notes, as those of the zip."""
        return [f"{shown(self.source.name)}: {each}" for each in notes]


def shown(name: str) -> str:
    """A member's name for a report: quoted, unless it is plain."""
    return name if name.isprintable() and re.match(r"[\w.]", name) else repr(name)


def links_in(root: Any, package: Package, spec: Spec, specs_dir: Path | None) -> list[Link]:
    """The links in a document. A version that names no kinds of link has those of its family."""
    kinds = dict(spec.links)
    if spec.family and not kinds:
        for other in current_specs(specs_dir):
            kinds |= other.links if other.family == spec.family else {}
    return [
        Link(target, path, line, leads_to == "document")
        for key, leads_to in kinds.items()
        for target, path, line in package.attributes(root, *key.split("/@"))
    ]


class LinkedMembers:
    """Gives each member that is linked to, once. Hand it the links in each, with `follow`.

    `problems` and `notes` tell of the links that could not be followed. A member may be a zip, but
    not in a zip that is `nested` itself.
    """

    def __init__(
        self, zip: Surroundings, spec: Spec, specs_dir: Path | None, limits: Limits, *, nested: bool
    ) -> None:
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self._zip, self._spec, self._specs_dir, self._limits = zip, spec, specs_dir, limits
        self._nested, self._names = nested, {zip.member, *zip.members}
        self._room = limits.size - sum(map(len, zip.members.values()))
        self._seen, self._waiting = {zip.member}, deque[Member]()
        self._not_documents: set[str] = set()
        if spec.archive and (manifest := zip.members.get(spec.archive.manifest)):
            self._seen.add(spec.archive.manifest)
            with suppress(ReadError):  # the reader has reported that
                entries = Manifest(iter([manifest]), spec.archive, limits).entries
                self.follow(Link(str(entry)) for entry in entries)

    def __iter__(self) -> Iterator[Member]:
        while self._waiting:
            yield self._waiting.popleft()

    def follow(self, links: Iterable[Link], holder: Member | None = None) -> None:
        """Take the links in a member, or else in the main document."""
        folder = posixpath.dirname(holder.source.name if holder else self._zip.member)
        for link in links:
            if name := self._member_at(link.target, folder):
                self._add(name, link)
            elif link.to_document:
                path = holder.place(link.path) if holder else link.path
                start = f"links to {link.target!r}, which"
                if _ADDRESS.match(link.target):
                    self.notes.append(f"{path} {start} is outside the zip, and was not checked")
                else:
                    message = f"{start} the zip archive lacks"
                    self.problems.append(Problem(link.line, path, message, "file"))

    def _member_at(self, target: str, folder: str) -> str:
        """A link starts at the top of the zip, or failing that in its own document's folder."""
        path = re.split("[#?]", target.strip())[0]
        if not path:
            return self._zip.member
        beside = posixpath.normpath(posixpath.join(folder, unquote(path)))
        paths = target, path, posixpath.normpath(path), beside
        return next(filter(None, (member_named(each, self._names) for each in paths)), "")

    def _add(self, name: str, link: Link) -> None:
        if name in self._seen or (name in self._not_documents and not link.to_document):
            return
        data = self._zip.members[name]
        size = _unpacked_size(data)
        member = Member(Source(name, data), is_zip=size is not None)
        if not link.to_document and not self._is_document(member.source):
            self._not_documents.add(name)
            return
        self._seen.add(name)
        self._room -= size or 0
        if member.is_zip and (self._nested or self._room < 0):
            too_large = f"it takes the zip past the size limit of {self._limits.size:,} bytes"
            cause = "it is a zip inside a zip inside a zip" if self._nested else too_large
            message = f"{cause}, so it was not read"
            self.problems.append(Problem(None, member.place(""), message, "file"))
        else:
            self._waiting.append(member)

    def _is_document(self, source: Source) -> bool:
        family = self._spec.family
        try:
            stated = declared(source.file(), self._specs_dir, None, self._limits, family)
        except ReadError:
            return False
        return stated.spec.family == family


def _unpacked_size(data: bytes) -> int | None:
    """What a zip holds, or None for another file."""
    if not data.lstrip(b"\xef\xbb\xbf \t\n\r\f\v").startswith(b"PK"):
        return None
    try:
        return sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
    except (zipfile.BadZipFile, NotImplementedError, OSError, ValueError):
        return len(data)  # its reader will say what is wrong
