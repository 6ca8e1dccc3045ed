# Copied by scorebind from its runtime. Do not edit.
"""Opens what the caller gave, zipped or not, as the bytes of one document."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from typing import IO, cast

from ..limits import Limits
from ..problems import ReadError
from .files import CHUNK, Archive, File, Opened, check_size, name_of

# A web server may put a blank line or a byte-order mark before a download.
_ZIP_START = re.compile(rb"(?P<stray>(?:\s|\xef\xbb\xbf){,64}+)PK(?:\x03\x04|\x05\x06|\x07\x08)")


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
    with _naming(source), ExitStack() as stack:
        stream = _stream(source, limits, stack)
        start = position(stream)
        chunks = _chunks(stream, limits)
        first = next(chunks)
        chunks = chain([first], chunks)
        if not (found := _ZIP_START.match(first)):
            yield Opened(chunks)
            return
        from .zips import unzipped  # slow to import

        whole = stream if start == 0 else io.BytesIO(b"".join(chunks))
        file = stack.enter_context(unzipped(whole, archives, is_root, limits, members=members))
        if found["stray"] and not file.problem:
            file.problem = f"found {found['stray'].decode()!r} before the zip archive"
        yield file


def content(source: File, limits: Limits) -> bytes:
    """All that a file holds, as it is."""
    with _naming(source), ExitStack() as stack:
        return b"".join(_chunks(_stream(source, limits, stack), limits))


@contextmanager
def _naming(source: File) -> Iterator[None]:
    try:
        yield
    except ReadError as error:
        raise ReadError(error.cause, name_of(source), error.line) from None
    except RecursionError:
        raise ReadError("the elements are nested too deeply for Python", name_of(source)) from None
    except MemoryError:
        raise ReadError("the document does not fit in memory", name_of(source)) from None


def _stream(source: File, limits: Limits, stack: ExitStack) -> IO[bytes]:
    if isinstance(source, bytes | bytearray | memoryview) or _is_markup(source):
        raise TypeError("expected a path or a binary file; for a document in memory, use from_xml")
    if isinstance(source, str | os.PathLike):
        check_size(os.stat(source).st_size, limits)
        return stack.enter_context(open(source, "rb"))
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or a binary file, not {type(source).__name__}")
    return source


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
