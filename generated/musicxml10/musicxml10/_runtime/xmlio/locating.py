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

from ..limits import Limits
from ..problems import ReadError, listed
from .decoding import marked_encoding
from .files import Archive
from .filetypes import guess
from .manifests import entries, spellings, tidy
from .prolog import read_prolog

_NOT_DOCUMENTS = (".svg", ".html", ".xhtml", ".xsd", ".xsl", ".dtd")
_UNKNOWN_ROOT = "?"


class Located(NamedTuple):
    """The document's `member`, and what is wrong with the zip, if anything.

    A sound zip would call it `proper`, and would not have its files in `folder`.
    """

    member: str
    proper: str
    fault: str = ""
    folder: str = ""


class Locator:
    """`chunks` gives a member's bytes, and `is_root` tells the local names of documents' roots."""

    def __init__(
        self,
        names: Sequence[str],
        chunks: Callable[[str], Iterator[bytes]],
        is_root: Callable[[str], bool],
        limits: Limits,
    ) -> None:
        self._names = dict.fromkeys(name for name in names if not name.endswith(("/", "\\")))
        self._chunks, self._is_root, self._limits = chunks, is_root, limits
        self._root = cache(self._root_name)

    def locate(self, forms: Sequence[Archive]) -> Located:
        """The document in a zip that is laid out as one of `forms`, or else has just one."""
        for form in sorted(forms, key=lambda form: not form.manifest):
            if (form.manifest or form.member) in self._names:
                if form.manifest:
                    return self._by_manifest(form, form.manifest, "")
                return Located(form.member, form.member)
        for form in forms:
            if form.manifest and len(found := self._misplaced(form.manifest)) == 1:
                return self._by_manifest(form, found[0], tidy(found[0])[: -len(form.manifest)])
        lacks = listed([form.manifest or form.member for form in forms] or ["manifest"])
        fault = f"the zip archive has no {lacks}"
        member = self._only_document(fault)
        if not member:
            held = listed([*map(repr, self._names)] or ["nothing"], "and")
            raise ReadError(f"the zip archive has no XML document; it holds {held}")
        if not forms:
            return Located(member, member)
        if any(form.manifest for form in forms):
            return Located(member, tidy(member), _with_choice(fault, member))
        folder = "".join(tidy(member).rpartition("/")[:2])
        return Located(member, forms[0].member, _with_choice(fault, member), folder)

    def _misplaced(self, manifest: str) -> list[str]:
        ending = f"/{manifest.lower()}"
        visible = (name for name in self._names if not name.startswith("__MACOSX/"))
        return [name for name in visible if f"/{tidy(name).lower()}".endswith(ending)]

    def _by_manifest(self, form: Archive, manifest: str, folder: str) -> Located:
        try:
            named = [*map(str, entries(self._chunks(manifest), form, self._limits))]
            fault = "" if named else f"{manifest} names no document"
        except ReadError as error:
            named = self._mentioned(manifest)
            cause = error.cause.partition("; ")[0]  # its advice is for a document
            fault = f"in {manifest}: {ReadError(cause, line=error.line)}"
        if manifest != form.manifest:
            fault = f"the zip archive has {manifest!r} in place of {form.manifest}"
        exact = [self._spelt(folder + name) for name in named]
        if exact and exact[0] and not fault and self._is_score(exact[0]):
            return Located(exact[0], exact[0])
        if not fault:
            why = "is not the document" if exact[0] else "the zip archive lacks"
            fault = f"{manifest} names {named[0]!r}, which {why}"
        alike = self._by_likeness()
        for name, member in zip(named, exact, strict=True):
            member = member or alike.get(_likeness(folder + name), "")
            if member and self._is_score(member):
                return Located(member, tidy(name), _with_choice(fault, member), folder)
        if exact and exact[0] and not any(map(self._is_score, self._documents())):
            return Located(exact[0], exact[0])  # its reader will say what it is
        if member := self._only_document(fault):
            proper = tidy(member).removeprefix(folder)
            return Located(member, proper, _with_choice(fault, member), folder)
        raise ReadError(fault)

    def _mentioned(self, manifest: str) -> list[str]:
        """What stands between quotes in a manifest that is not well-formed."""
        with suppress(ReadError):
            text = next(self._chunks(manifest), b"").decode(errors="replace")
            return [found[1] for found in re.findall(r"""=\s*+(["'])([^<>\n]{1,300}?)\1""", text)]
        return []

    def _spelt(self, name: str) -> str:
        return next((each for each in spellings(name) if each in self._names), "")

    def _by_likeness(self) -> dict[str, str]:
        """The members by the likeness of their names, where that tells them apart."""
        found: dict[str, str] = {}
        for name in self._names:
            key = _likeness(name)
            found[key] = "" if key in found else name
        return found

    def _only_document(self, fault: str) -> str:
        """The only score, or else the only XML document, or "" if there is none."""
        documents = self._documents()
        found = [*filter(self._is_score, documents)] or documents
        if len(found) > 1:
            raise ReadError(
                f"{fault}, and holds several documents: {listed(map(repr, found), 'and')}"
            )
        return found[0] if found else ""

    def _documents(self) -> list[str]:
        return [name for name in self._names if not _is_furniture(name) and self._root(name)]

    def _is_score(self, name: str) -> bool:
        root = self._root(name)
        return root == _UNKNOWN_ROOT or bool(root and self._is_root(root))

    def _root_name(self, name: str) -> str:
        """The local name of a member's root, or "" if it is no XML."""
        head = next(self._chunks(name), b"")
        if (encoding := marked_encoding(head)) not in ("", "utf-8"):
            head = head.decode(encoding, "ignore").encode()
        # Stray text before the declaration is for the reader to report.
        start = re.match(rb"(?:\xef\xbb\xbf|\s)*+(?=<)|[^<]*+(?=<\?xml\s)", head)
        if not start or guess(head, {}):
            return ""
        return read_prolog(iter([head[start.end() :]])).root_name or _UNKNOWN_ROOT


def _with_choice(fault: str, member: str) -> str:
    return f"{fault}; the document {member!r} was read"


def _is_furniture(name: str) -> bool:
    *folders, last = tidy(name).lower().split("/")
    hidden = not {"meta-inf", "__macosx"}.isdisjoint(folders) or last.startswith(".")
    return hidden or last.endswith(_NOT_DOCUMENTS)


def _likeness(name: str) -> str:
    """What is left of a name whatever its encoding, its case and its slashes."""
    return re.sub(r"[^\0-\x7f]+|\?+", "?", normalize("NFC", unquote(tidy(name.strip())))).lower()
