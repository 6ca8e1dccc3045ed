# Copied by scorebind from its runtime. Do not edit.
"""Opens what the caller gave, zipped or not, as the bytes of one document."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import IO, TypeAlias

from .limits import Limits
from .problems import ReadError
from .schema import Archive

File: TypeAlias = str | os.PathLike[str] | IO[bytes]

CHUNK = 2**16


@dataclass
class Opened:
    """A document's bytes. From a zip come its `member` name, the other `members` and `remarks`."""

    chunks: Iterator[bytes]
    member: str = ""
    members: dict[str, bytes] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def name_of(file: File) -> str:
    """What to call a file in a message."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return os.fspath(name) if isinstance(name, str | os.PathLike) else ""


@contextmanager
def opened(
    source: File, archives: Sequence[Archive], limits: Limits, *, members: bool
) -> Iterator[Opened]:
    """The document in a file. Any `ReadError` raised meanwhile is given the file's name."""
    try:
        with ExitStack() as stack:
            stream = _stream(source, limits, stack)
            start = stream.tell() if _seekable(stream) else None
            first = stream.read(CHUNK)
            if not isinstance(first, bytes):
                raise TypeError("a document must be opened in binary mode")
            # A pipe may give less than was asked for.
            while len(first) < 1024 and (more := stream.read(CHUNK)):
                first += more
            chunks = _limited(chain([first], iter(partial(stream.read, CHUNK), b"")), limits)
            if not first.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                yield Opened(chunks)
                return
            from .archives import unzipped  # slow to import

            whole = stream if start == 0 else io.BytesIO(b"".join(chunks))
            yield stack.enter_context(unzipped(whole, archives, limits, members=members))
    except ReadError as error:
        raise ReadError(error.cause, name_of(source), error.line) from None
    except RecursionError:
        raise ReadError("the elements are nested too deeply for Python", name_of(source)) from None
    except MemoryError:
        raise ReadError("the document does not fit in memory", name_of(source)) from None


def check_size(size: int, limits: Limits) -> None:
    """Refuse a document of `size` bytes if that is too many."""
    if size > limits.size:
        raise ReadError(f"it holds more than the size limit of {limits.size:,} bytes (Limits.size)")


def _stream(source: File, limits: Limits, stack: ExitStack) -> IO[bytes]:
    if isinstance(source, str | os.PathLike):
        if isinstance(source, str) and source.lstrip().startswith("<") and ">" in source:
            raise TypeError("expected a path or a binary file; for text, use from_xml")
        check_size(os.stat(source).st_size, limits)
        return stack.enter_context(open(source, "rb"))
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or a binary file, not {type(source).__name__}")
    return source


def _seekable(stream: IO[bytes]) -> bool:
    return hasattr(stream, "seekable") and stream.seekable()


def _limited(chunks: Iterator[bytes], limits: Limits) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        size += len(chunk)
        check_size(size, limits)
        yield chunk
