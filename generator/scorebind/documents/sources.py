"""A document that the tool can read more than once: first for its version, then for its content."""

import io
import os
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Self

from ..errors import InputError
from ..runtime.limits import DEFAULT_LIMITS, Limits
from ..runtime.xmlio.files import File, name_of
from ..runtime.xmlio.opening import content

STANDARD = "-"  # as a `str` only, so that `Path("-")` and "./-" still name a file


@dataclass(frozen=True)
class Source:
    """A file by its path, or the `data` of a stream. It can be sent to another process."""

    name: str
    data: bytes | None = field(default=None, repr=False)

    @classmethod
    def of(cls, file: File, limits: Limits = DEFAULT_LIMITS) -> Self:
        """A stream, a pipe or standard input is read here, to its end."""
        file = input_file(file)
        if isinstance(file, str | os.PathLike) and not is_special(file):
            return cls(os.fspath(file))
        return cls(name_of(file), content(file, limits))

    def file(self) -> File:
        """What to give a reader."""
        if self.data is None:
            return self.name
        stream = io.BytesIO(self.data)
        stream.name = self.name
        return stream


def input_file(file: File) -> File:
    """Standard input for "-", else the file itself."""
    return _binary(sys.stdin, "input") if file == STANDARD else file


def output_file(file: File) -> File:
    """Standard output for "-", else the file itself."""
    return _binary(sys.stdout, "output") if file == STANDARD else file


def is_special(path: str | os.PathLike[str]) -> bool:
    """Whether this is a pipe or a device, which can be read only once and may keep us waiting."""
    return os.path.exists(path) and not (Path(path).is_file() or Path(path).is_dir())


def _binary(stream: Any, kind: str) -> IO[bytes]:
    if stream is None:
        raise InputError(f"standard {kind} is closed")
    binary: IO[bytes] = stream.buffer
    return binary
