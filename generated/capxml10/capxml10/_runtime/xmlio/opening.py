# Copied by scorebind from its runtime. Do not edit.
"""Opens what the caller gave, zipped or not, as the bytes of one document."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain
from typing import IO, cast

from ..limits import Limits
from ..problems import ReadError
from .files import CHUNK, Archive, File, Opened, check_size, name_of

# A web server may put a blank line or a byte-order mark before a download.
_ZIP_START = rb"(?P<stray>(?:\s|\xef\xbb\xbf){,64}+)PK(?:\x03\x04|\x05\x06|\x07\x08)"


@contextmanager
def opened(
    source: File,
    archives: Sequence[Archive],
    is_root: Callable[[str], bool],
    limits: Limits,
    *,
    members: bool,
) -> Iterator[Opened]:
    """The document in a file. Any `ReadError` raised meanwhile is given the file's name.

    `is_root` is asked with local names, to tell the document from other XML in a zip.
    """
    with _Stream(source, limits) as stream:
        start = position(stream)
        chunks = _chunks(stream, limits)
        first = next(chunks)
        chunks = chain([first], chunks)
        if first.startswith(b"<") or not (found := re.match(_ZIP_START, first)):
            yield Opened(chunks)
            return
        from .zips import unzipped  # slow to import

        whole = stream if start == 0 else io.BytesIO(b"".join(chunks))
        with unzipped(whole, archives, is_root, limits, members=members) as file:
            if found["stray"] and not file.problem:
                file.problem = f"found {found['stray'].decode()!r} before the zip archive"
            yield file


def content(source: File, limits: Limits) -> bytes:
    """All that a file holds, as it is."""
    with _Stream(source, limits) as stream:
        return b"".join(_chunks(stream, limits))


class _Stream:
    """Opens a path, or takes a file as it is. An error meanwhile is given the file's name."""

    def __init__(self, source: File, limits: Limits) -> None:
        self._source, self._limits = source, limits
        self._own: IO[bytes] | None = None

    def __enter__(self) -> IO[bytes]:
        source = self._source
        if type(source) is io.BytesIO:
            return source
        if isinstance(source, bytes | bytearray | memoryview) or _is_markup(source):
            advice = "for a document in memory, use from_xml"
            raise TypeError(f"expected a path or a binary file; {advice}")
        if isinstance(source, str | os.PathLike):
            try:
                check_size(os.stat(source).st_size, self._limits)
            except ReadError as error:
                raise ReadError(error.cause, name_of(source)) from None
            self._own = open(source, "rb")  # noqa: SIM115
            return self._own
        if not hasattr(source, "read"):
            raise TypeError(f"expected a path or a binary file, not {type(source).__name__}")
        return source

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._own:
            self._own.close()
        if error is None:
            return
        name = name_of(self._source)
        if isinstance(error, ReadError):
            raise ReadError(error.cause, name, error.line) from None
        if isinstance(error, RecursionError):
            raise ReadError("the elements are nested too deeply for Python", name) from None
        if isinstance(error, MemoryError):
            raise ReadError("the document does not fit in memory", name) from None


def _is_markup(source: object) -> bool:
    return isinstance(source, str) and source.lstrip("\ufeff \t\r\n")[:1] == "<" and ">" in source


def position(stream: object) -> int | None:
    """Where a stream stands, or None if it cannot go back there."""
    seekable = getattr(stream, "seekable", None)
    return cast(IO[bytes], stream).tell() if seekable and seekable() else None


def _chunks(stream: IO[bytes], limits: Limits) -> Iterator[bytes]:
    """At least one chunk. The first is long enough to tell what the file is."""
    first = stream.read(CHUNK)
    if not isinstance(first, bytes):
        raise TypeError("a document must be opened in binary mode")
    # A pipe may give less than was asked for.
    while len(first) < 1024 and (more := stream.read(CHUNK)):
        first += more
    size = 0
    for chunk in chain([first], iter(partial(stream.read, CHUNK), b"")):
        size += len(chunk)
        check_size(size, limits)
        yield chunk
