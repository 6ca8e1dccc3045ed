# Copied by scorebind from its runtime. Do not edit.
"""Finds the document in a zip, and writes zips."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import IO
from unicodedata import normalize
from urllib.parse import unquote

from ..limits import DEFAULT_LIMITS, Limits
from ..problems import ReadError, listed
from .escapes import escaped_attribute
from .files import CHUNK, Archive, Opened, check_size
from .parser import ParserInput

_MIMETYPE = "mimetype"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)


@contextmanager
def unzipped(
    stream: IO[bytes], archives: Sequence[Archive], limits: Limits, *, members: bool
) -> Iterator[Opened]:
    """The document in a zip that is laid out as one of `archives`, or else has just one."""
    with _reading():
        try:  # many programs write names in UTF-8 without saying so
            archive = zipfile.ZipFile(stream, metadata_encoding="utf-8")
        except UnicodeDecodeError:
            archive = zipfile.ZipFile(stream)
    with archive:
        # zipfile never gives more than the size that a member declares.
        check_size(sum(entry.file_size for entry in archive.infolist()), limits)
        member, warnings = _locate(archive, archives, limits)
        others = [name for name in archive.namelist() if name != member] if members else []
        kept = {name: _whole(archive, name) for name in dict.fromkeys(others)}
        yield Opened(_chunks(archive, member), member, kept, warnings)


def zipped(document: bytes, form: Archive, member: str, members: Mapping[str, bytes]) -> bytes:
    """A zip of a document and its other members. The same input gives the same bytes."""
    if not member and form.manifest in members:  # it was taken over from another document
        with suppress(ReadError):
            member = _named_in(iter([members[form.manifest]]), form, DEFAULT_LIMITS)
    member = member or form.member
    files = {}
    if form.mimetype:
        files[_MIMETYPE] = form.mimetype.encode()
    if form.manifest:
        text = form.manifest_text.replace("{member}", escaped_attribute(member))
        files[form.manifest] = text.encode()
    files |= {member: b"", **members} | {member: document}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o40755 if name.endswith("/") else 0o100644) << 16
            method = zipfile.ZIP_STORED if name == _MIMETYPE else zipfile.ZIP_DEFLATED
            archive.writestr(entry, data, method)
    return buffer.getvalue()


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except ReadError:
        raise
    except _DAMAGE as error:
        raise ReadError(f"the zip archive is damaged or cut short ({error})") from None


def _chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    entry = archive.getinfo(name)
    if entry.flag_bits & 1:
        raise ReadError(f"{name!r} in the zip archive is encrypted")
    # With other methods zipfile unpacks without bound, whatever size is declared.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ReadError(f"{name!r} in the zip archive is neither stored nor deflated")
    with _reading(), archive.open(entry) as stream:
        while chunk := stream.read(CHUNK):
            yield chunk


def _whole(archive: zipfile.ZipFile, name: str) -> bytes:
    buffer = io.BytesIO()
    buffer.writelines(_chunks(archive, name))
    return buffer.getvalue()


def _locate(
    archive: zipfile.ZipFile, forms: Sequence[Archive], limits: Limits
) -> tuple[str, list[str]]:
    """The document's name, and a warning if it had to be guessed."""
    names = archive.namelist()
    for form in forms:
        if form.manifest in names:
            return _from_manifest(archive, form, limits), []
        if not form.manifest and form.member in names:
            return form.member, []
    lacks = listed([form.manifest or form.member for form in forms] or ["manifest"])
    found = [name for name in dict.fromkeys(names) if _is_document(archive, name)]
    if len(found) == 1:
        warning = f"the zip archive has no {lacks}; its only XML document, {found[0]!r}, was read"
        return found[0], [warning] if forms else []
    if found:
        several = listed(map(repr, found), "and")
        raise ReadError(f"the zip archive has no {lacks} to choose between {several}")
    held = listed([*map(repr, names)] or ["nothing"], "and")
    raise ReadError(f"the zip archive has no XML document; it holds {held}")


def _named_in(manifest: Iterator[bytes], form: Archive, limits: Limits) -> str:
    try:
        text = ParserInput(manifest, limits)
        root = text.tree(text.gathered())
    except ReadError as error:
        raise ReadError(f"in {form.manifest}: {error}") from None
    found = root.xpath(form.locator)
    return str((found[0] if found else "") if isinstance(found, list) else found)


def _from_manifest(archive: zipfile.ZipFile, form: Archive, limits: Limits) -> str:
    name = _named_in(_chunks(archive, form.manifest), form, limits)
    composed = {normalize("NFC", each): each for each in archive.namelist()}
    for candidate in (name, unquote(name), name.replace("\\", "/").removeprefix("./").lstrip("/")):
        if candidate in archive.namelist():
            return candidate
        if normalize("NFC", candidate) in composed:
            return composed[normalize("NFC", candidate)]
    named = f"names {name!r}, which the zip archive lacks" if name else "names no document"
    raise ReadError(f"{form.manifest} {named}")


def _is_document(archive: zipfile.ZipFile, name: str) -> bool:
    hidden = name.startswith(("META-INF/", "__MACOSX/")) or name.rpartition("/")[2].startswith(".")
    if hidden or name.lower().endswith((".svg", ".html", ".xhtml", ".xsd", ".xsl", ".dtd")):
        return False
    return next(_chunks(archive, name), b"").lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] == b"<"
