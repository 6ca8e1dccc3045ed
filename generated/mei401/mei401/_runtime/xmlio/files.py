# Copied by scorebind from its runtime. Do not edit.
"""What reading and writing share about files: their names, their zipped form, their chunks."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, TypeAlias

from ..limits import Limits
from ..problems import ReadError

File: TypeAlias = str | os.PathLike[str] | IO[bytes]

CHUNK = 2**16
ENCODING_ADVICE = 'if it is in another encoding, name that one, as in encoding="windows-1252"'


@dataclass(frozen=True)
class Archive:
    """The zipped form of a document, which a new archive holds as `member`.

    Where there is a `manifest`, the XPath `locator` finds the document's name in it, and
    `manifest_text` is a new one, with `{member}` standing for that name.
    """

    suffix: str
    member: str
    mimetype: str = ""
    manifest: str = ""
    locator: str = ""
    manifest_text: str = ""


@dataclass
class Opened:
    """A document's bytes. From a zip come its `member` name, the other `members`, any `problem`.

    `manifest` is the zip's. Whether that is valid is for a schema to say.
    """

    chunks: Iterator[bytes]
    member: str = ""
    members: dict[str, bytes] = field(default_factory=dict)
    problem: str = ""
    manifest: bytes = b""


def name_of(file: File) -> str:
    """What to call a file in a message."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return os.fspath(name) if isinstance(name, str | os.PathLike) else ""


def check_size(size: int, limits: Limits) -> None:
    """Refuse a document of `size` bytes if that is too many."""
    if size > limits.size:
        raise ReadError(f"it holds more than the size limit of {limits.size:,} bytes (Limits.size)")


def at_least(chunks: Iterator[bytes], size: int) -> bytes:
    """The next chunks in one piece, which is shorter than `size` only if they run out."""
    taken = []
    while size > 0 and (chunk := next(chunks, None)) is not None:
        taken.append(chunk)
        size -= len(chunk)
    return b"".join(taken)
