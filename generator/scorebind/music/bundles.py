"""A zip of many scores, which counts as a folder. An `.mxl` is a zip of one."""

import io
import os
import zipfile
import zlib
from functools import lru_cache
from pathlib import PurePosixPath
from typing import NamedTuple

from ..documents.sources import Source
from ..runtime.limits import DEFAULT_LIMITS
from ..runtime.problems import ReadError
from ..runtime.xmlio.files import File
from ..runtime.xmlio.opening import content

_SUFFIXES = (".xml", ".musicxml", ".mxl")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeDecodeError)


class Member(NamedTuple):
    """A score in the zip at `path`."""

    path: str
    member: str

    @property
    def name(self) -> str:
        return f"{self.path}/{self.member}"

    def file(self) -> File:
        """What to give a reader."""
        try:
            archive = _opened(self.path, os.stat(self.path).st_mtime_ns)
            entry = archive.getinfo(self.member)
            # With other methods zipfile unpacks without bound.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ReadError("it is neither stored nor deflated")
            if entry.flag_bits & 1:
                raise ReadError("it is encrypted")
            with archive.open(entry) as stream:
                return io.BytesIO(content(stream, DEFAULT_LIMITS))
        except _DAMAGE as error:
            raise ReadError(f"the zip archive is damaged or cut short ({error})") from None


def members(source: Source) -> list[Member]:
    """The scores in a file, if it is such a zip."""
    if source.data is not None or not source.name.lower().endswith(".zip"):
        return []
    try:
        with zipfile.ZipFile(source.name) as archive:
            paths = {name: PurePosixPath(name) for name in sorted(archive.namelist())}
    except (*_DAMAGE, OSError):  # reading it as one score will say what is wrong
        return []
    if "META-INF/container.xml" in paths:
        return []
    return [
        Member(source.name, name)
        for name, path in paths.items()
        if name.lower().endswith(_SUFFIXES) and not path.name.startswith("._")
    ]


@lru_cache(maxsize=1)
def _opened(path: str, changed: int) -> zipfile.ZipFile:
    """To open it anew for each of thousands of members would take longer than reading them."""
    return zipfile.ZipFile(path)
