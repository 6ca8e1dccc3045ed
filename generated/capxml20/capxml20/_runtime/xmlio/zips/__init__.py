# Copied by scorebind from its runtime. Do not edit.
"""Reads and writes zips."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO

from ...constraints.lexical import NOT_XML
from ...limits import Limits
from ...problems import ReadError, quoted
from ..files import CHUNK, Archive, Opened, check_size
from . import manifests
from .locating import Located, Locator

_MIMETYPE = "mimetype"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
# A member has two headers. For each: where its flags, its name's length and its name stand.
_HEADERS = {b"PK\x03\x04": (6, 26, 30), b"PK\x01\x02": (8, 28, 46)}
_UTF8_FLAG = 0x08  # in the second byte of the flags


@contextmanager
def unzipped(
    stream: IO[bytes],
    archives: Sequence[Archive],
    is_root: Callable[[str], bool],
    limits: Limits,
    *,
    members: bool,
) -> Iterator[Opened]:
    """The document in a zip. Its members get the names that they would have in a sound one."""
    with _reading():
        archive = _archive(stream)
    with archive:
        # zipfile never gives more than the size that a member declares.
        check_size(sum(entry.file_size for entry in archive.infolist()), limits)
        names = archive.namelist()
        found = Locator(names, partial(_chunks, archive), archives, is_root, limits).locate()
        found = found._replace(problem=found.problem or _name_problem(names))
        others = _proper_names(names, found, archives) if members else {}
        kept, problem = {}, found.problem
        for proper, name in others.items():
            try:
                kept[proper] = _whole(archive, name)
            except ReadError:  # a damaged manifest is reported, and writing makes a new one
                if not problem or all(proper != form.manifest for form in archives):
                    raise
        name = next((form.manifest for form in archives if form.manifest), "")
        manifest = kept.get(name, b"")
        if name in names and not problem:
            manifest = manifest or _whole(archive, name)
        problem = "; ".join(filter(None, [_mimetype_problem(archive, archives), problem]))
        yield Opened(_chunks(archive, found.member), found.proper, kept, problem, manifest)


def zipped(document: bytes, form: Archive, member: str, members: Mapping[str, bytes]) -> bytes:
    """A zip of a document and its other members. The same input gives the same bytes."""
    old = members.get(form.manifest)
    if not member and old:  # it was taken over from another document
        member = manifests.free_name(old, form, members)
    member = member if manifests.is_sound(member) else manifests.plain(member)
    # A manifest cannot hold every name.
    if not member or NOT_XML.search(member) or member in (_MIMETYPE, form.manifest):
        member = form.member
    own = {_MIMETYPE: form.mimetype.encode()} if form.mimetype else {}
    if form.manifest:
        own[form.manifest] = manifests.naming(member, old, form, members)
    own[member] = document
    files = own | {name: data for name, data in members.items() if name not in own}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3  # Unix, as the permissions below are, on Windows too
            entry.external_attr = (0o40755 if name.endswith("/") else 0o100644) << 16
            method = zipfile.ZIP_STORED if name == _MIMETYPE else zipfile.ZIP_DEFLATED
            archive.writestr(entry, data, method)
    return buffer.getvalue()


def _archive(stream: IO[bytes]) -> zipfile.ZipFile:
    with suppress(UnicodeDecodeError):  # many programs write names in UTF-8 without saying so
        return zipfile.ZipFile(stream, metadata_encoding="utf-8")
    with suppress(UnicodeDecodeError):  # and some say so without doing it
        return zipfile.ZipFile(stream)
    stream.seek(0)
    return zipfile.ZipFile(io.BytesIO(_without_false_flags(stream.read())))


def _without_false_flags(archive: bytes) -> bytearray:
    """The zip, in which only names that are UTF-8 are marked as that."""
    mended, end = bytearray(archive), 0
    for found in re.finditer(b"|".join(_HEADERS), archive):
        if found.start() < end:
            continue
        flags, length, name = (found.start() + offset for offset in _HEADERS[found[0]])
        end = name + int.from_bytes(archive[length : length + 2], "little")
        try:
            archive[name:end].decode()
        except UnicodeDecodeError:
            mended[flags + 1] &= ~_UTF8_FLAG
    return mended


def _name_problem(names: list[str]) -> str:
    for name, count in Counter(names).items():
        if count > 1:
            return f"the zip archive has several files named {name!r}; the last was read"
        if not manifests.is_sound(name):
            return f"the zip archive has the name {name!r}, {manifests.UNSOUND}"
    return ""


def _mimetype_problem(archive: zipfile.ZipFile, forms: Sequence[Archive]) -> str:
    """Older zips have no such member, so it may be absent."""
    expected = [form.mimetype for form in forms if form.mimetype]
    if not expected or _MIMETYPE not in archive.namelist():
        return ""
    found = next(_chunks(archive, _MIMETYPE), b"").decode(errors="replace")
    if found in expected:
        return ""
    return f"the zip archive's {_MIMETYPE} is {quoted(found)}; expected {expected[0]!r}"


def _proper_names(names: list[str], found: Located, forms: Sequence[Archive]) -> dict[str, str]:
    """The other members, by the names that they are to have."""
    others = {name: name for name in names if name != found.member}
    if found.problem:
        usual = {form.manifest.lower(): form.manifest for form in forms}
        for name in list(others):
            proper = manifests.tidy(name).removeprefix(found.folder)
            if not manifests.is_sound(proper):
                proper = "" if proper.endswith("/") else manifests.plain(proper) or "unnamed"
            proper = usual.get(proper.lower(), proper)
            if proper == name != found.proper:
                continue
            # A sound name stays if the proper one is taken, unless it is in the document's way.
            if proper in others and name != found.proper and manifests.is_sound(name):
                continue
            while proper == found.proper or (proper and proper in others):
                proper += ".old"
            others[proper] = others.pop(name)
        others.pop("", None)  # the folder itself
    return others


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
