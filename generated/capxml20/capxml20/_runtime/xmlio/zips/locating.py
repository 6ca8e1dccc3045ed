# Copied by scorebind from its runtime. Do not edit.
"""Finds the document among the members of a zip, also where the zip is not as it should be."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import unquote

from ...limits import Limits
from ...problems import ReadError, listed
from ..decoding import marked_encoding
from ..files import CHUNK, Archive
from ..filetypes import guess
from ..prolog import read_prolog
from .manifests import Manifest, is_sound, member_named, plain, tidy

_UNLIKELY_ENDINGS = (".svg", ".html", ".xhtml", ".xsd", ".xsl", ".dtd", ".bak", "~")
_UNKNOWN_ROOT = "?"
_XML_START = rb"<\?xml\s|<!DOCTYPE"


class Located(NamedTuple):
    """The document's `member`, and what is wrong with the zip, if anything.

    A sound zip would call it `proper`, and would not have its files in `folder`.
    """

    member: str
    proper: str
    problem: str = ""
    folder: str = ""


class Locator:
    """Searches a zip that should be laid out as one of `forms`.

    `chunks` gives a member's bytes, and `is_root` tells the local names of documents' roots.
    """

    def __init__(
        self,
        names: Sequence[str],
        chunks: Callable[[str], Iterator[bytes]],
        forms: Sequence[Archive],
        is_root: Callable[[str], bool],
        limits: Limits,
    ) -> None:
        self._names = dict.fromkeys(name for name in names if not name.endswith(("/", "\\")))
        self._chunks, self._is_root, self._limits = chunks, is_root, limits
        self._forms, self._root = forms, cache(self._root_name)
        # A schema may cover its manifest too, which makes that a root but not the document.
        self._manifest_roots = {_root_in(form.manifest_text.encode()) for form in forms}

    def locate(self) -> Located:
        """The document where its form puts it, or else the only one."""
        forms = self._forms
        for form in sorted(forms, key=lambda form: not form.manifest):
            if (form.manifest or form.member) in self._names:
                if form.manifest:
                    return self._by_manifest(form, form.manifest, "")
                return Located(form.member, form.member)
        for form in forms:
            if form.manifest and len(found := self._misplaced(form.manifest)) == 1:
                return self._by_manifest(form, found[0], tidy(found[0])[: -len(form.manifest)])
        lacks = dict.fromkeys(form.manifest or form.member for form in forms)
        problem = f"the zip archive has no {listed(lacks or ['manifest'])}"
        member = self._only_document(problem)
        if not member:
            held = listed([*map(repr, self._names)] or ["nothing"], "and")
            raise ReadError(f"the zip archive has no XML document; it holds {held}")
        if not forms:
            return Located(member, member)
        if any(form.manifest for form in forms):
            return Located(member, plain(member), _with_choice(problem, member))
        folder = "".join(tidy(member).rpartition("/")[:2])
        return Located(member, forms[0].member, _with_choice(problem, member), folder)

    def _misplaced(self, manifest: str) -> list[str]:
        ending = f"/{manifest.lower()}"
        visible = (name for name in self._names if not name.startswith("__MACOSX/"))
        return [name for name in visible if f"/{tidy(name).lower()}".endswith(ending)]

    def _by_manifest(self, form: Archive, manifest: str, folder: str) -> Located:
        named, problem, lesser = self._named(form, manifest)
        if manifest != form.manifest:
            problem = f"the zip archive has {manifest!r} in place of {form.manifest}"
        exact = [member_named(folder + name, self._names) for name in named]
        if exact and exact[0] and not problem and self._is_score(exact[0]):
            return Located(exact[0], exact[0] if is_sound(exact[0]) else plain(exact[0]), lesser)
        if not problem:
            why = "is not the document" if exact[0] else "the zip archive lacks"
            problem = f"{manifest} names {named[0]!r}, which {why}"
        alike, in_any_folder = self._by(_likeness), self._by(_last_likeness)
        for name, member in zip(named, exact, strict=True):
            member = member or alike.get(_likeness(folder + name), "")
            name_fits = member and "\ufffd" not in name
            member = member or in_any_folder.get(_last_likeness(name), "")
            if member and self._is_score(member):
                proper = name if name_fits else tidy(member).removeprefix(folder)
                return Located(member, plain(proper), _with_choice(problem, member), folder)
        if exact and exact[0] and not any(map(self._is_score, self._documents())):
            return Located(exact[0], exact[0])  # its reader will say what it is
        if member := self._only_document(problem):
            proper = plain(tidy(member).removeprefix(folder))
            return Located(member, proper, _with_choice(problem, member), folder)
        raise ReadError(problem)

    def _named(self, form: Archive, manifest: str) -> tuple[list[str], str, str]:
        """The names in the manifest, a problem that casts doubt on them, and any lesser one."""
        try:
            read = Manifest(self._chunks(manifest), form, self._limits)
            named, cause, lesser = [*map(str, read.entries)], read.problem, read.fault(self._names)
        except ReadError as error:
            named, cause, lesser = self._mentioned(manifest), str(error), ""
        if cause:
            return named, f"in {form.manifest}: {cause.partition('; ')[0]}", ""  # less the advice
        return named, "" if named else f"{form.manifest} names no document", lesser

    def _mentioned(self, manifest: str) -> list[str]:
        """What stands between quotes in a manifest that is not well-formed."""
        with suppress(ReadError):
            text = next(self._chunks(manifest), b"").decode(errors="replace")
            return [found[1] for found in re.findall(r"""=\s*+(["'])([^<>\n]{1,300}?)\1""", text)]
        return []

    def _by(self, likeness: Callable[[str], str]) -> dict[str, str]:
        """The members by the likeness of their names, where that tells them apart."""
        found: dict[str, str] = {}
        for name in self._names:
            key = likeness(name)
            found[key] = "" if key in found else name
        return found

    def _only_document(self, problem: str) -> str:
        """The only score, or else the only XML document, or "" if there is none."""
        documents = self._documents()
        found = [*filter(self._is_score, documents)] or documents
        if len(found) > 1:
            raise ReadError(
                f"{problem}, and holds several documents: {listed(map(repr, found), 'and')}"
            )
        return found[0] if found else ""

    def _documents(self) -> list[str]:
        """The XML files. One with an unlikely name counts only if nothing else is a score."""
        likely = [name for name in self._names if not _is_unlikely(name) and self._root(name)]
        if any(map(self._is_score, likely)):
            return likely
        return [name for name in self._names if self._has_root(name)] or likely

    def _is_score(self, name: str) -> bool:
        return self._root(name) == _UNKNOWN_ROOT or self._has_root(name)

    def _has_root(self, name: str) -> bool:
        root = self._root(name)
        return bool(root) and root not in self._manifest_roots and self._is_root(root)

    def _root_name(self, name: str) -> str:
        """The local name of a member's root, or "" if it is no XML."""
        try:
            head = next(self._chunks(name), b"")
        except ReadError:
            if _is_unlikely(name):  # a damaged manifest, most of all
                return ""
            raise
        is_whole = len(head) < CHUNK
        if (encoding := marked_encoding(head)) not in ("", "utf-8"):
            head = head.decode(encoding, "ignore").encode()
        # Stray text before the declaration is for the reader to report.
        start = re.match(rb"(?:\xef\xbb\xbf|\s)*+(?=<)|[^<]*+(?=%s)" % _XML_START, head)
        if not start or guess(head, {}):
            return ""
        may_be_xml = not is_whole or re.search(_XML_START, head)
        return _root_in(head[start.end() :]) or (_UNKNOWN_ROOT if may_be_xml else "")


def _root_in(text: bytes) -> str:
    return read_prolog(iter([text])).root_name


def _with_choice(problem: str, member: str) -> str:
    return f"{problem}; the document {member!r} was read"


def _is_unlikely(name: str) -> bool:
    *folders, last = tidy(name).lower().split("/")
    hidden = not {"meta-inf", "__macosx"}.isdisjoint(folders) or last.startswith(".")
    return hidden or last.endswith(_UNLIKELY_ENDINGS)


def _likeness(name: str) -> str:
    """What is left of a name whatever its encoding, its case and its slashes."""
    return re.sub(r"[^\0-\x7f]+|\?+", "?", normalize("NFC", unquote(tidy(name.strip())))).lower()


def _last_likeness(name: str) -> str:
    return _likeness(name).rpartition("/")[2]
