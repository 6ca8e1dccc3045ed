"""Finding and decoding the files of a DTD."""

import os
import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from ..errors import Position, SchemaError
from ..inputs.catalogs import Catalog, local_file
from ..runtime.constraints.lexical import NOT_XML
from ..runtime.xmlio.decoding import declared_encoding, marked_encoding
from .declarations import ExternalId

_TEXT_DECLARATION = re.compile(
    r"""\s*<\?xml(?:\s+(?:version|encoding|standalone)\s*=\s*(?:"[^"]*"|'[^']*'))+\s*\?>"""
)
_URL = re.compile("[A-Za-z][A-Za-z0-9+.-]+:")


@dataclass(frozen=True)
class Source:
    """A file's bytes and its text, whose declarations begin at `start`."""

    path: Path
    data: bytes
    text: str
    start: int

    def position(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset)
        return Position(str(self.path), line, offset - self._line_starts[line - 1] + 1)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]


def read_source(path: Path, most: int) -> Source:
    """Read a file of at most `most` bytes."""
    try:
        if not path.is_file():
            cause = "this is not a file" if path.exists() else "there is no such file"
            raise SchemaError(Position(str(path)), cause)
        if path.stat().st_size > most:
            cause = f"the file is larger than the limit of {most:,} (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(Position(str(path)), cause)
        data = path.read_bytes()
    except OSError as error:
        raise SchemaError(Position(str(path)), error.strerror or str(error)) from None
    text = _decode(data, path).replace("\r\n", "\n").replace("\r", "\n")
    declaration = _TEXT_DECLARATION.match(text)
    source = Source(path, data, text, declaration.end() if declaration else 0)
    if found := NOT_XML.search(text):
        cause = f"the character U+{ord(found[0]):04X} is not allowed in XML"
        raise SchemaError(source.position(found.start()), cause)
    return source


def locate(external: ExternalId, includer: Path, catalog: Catalog) -> Path | None:
    """The local file for an entity. A URL stands for the file of that name beside the includer."""
    system_id = external.system_id or ""
    if found := catalog.resolve(external.public_id, system_id) or local_file(system_id):
        return found
    spellings = [unquote(system_id), system_id, system_id.replace("\\", "/")]
    last = re.split("[?#]", spellings[-1])[0].rpartition("/")[2]
    for name in [*([] if _URL.match(system_id) else spellings), unquote(last)]:
        if os.path.isfile(path := os.path.normpath(includer.parent / name)):
            return Path(path)
    return None


def _decode(data: bytes, path: Path) -> str:
    marked, declared = marked_encoding(data), declared_encoding(data)
    encoding = marked or declared or "UTF-8"
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        if not marked and b"\0" in data:
            raise SchemaError(Position(str(path)), "this is a binary file, not a DTD") from None
        lines = re.split("\r\n?|\n", error.object[: error.start].decode(encoding, "replace"))
        raise SchemaError(
            Position(str(path), len(lines), len(lines[-1]) + 1),
            f"the byte 0x{error.object[error.start]:02X} is not valid {encoding}; save the file as "
            'UTF-8, or name its encoding in the first line, as in <?xml encoding="ISO-8859-1"?>',
        ) from None
    except (LookupError, UnicodeError):
        raise SchemaError(Position(str(path), 1), f"unknown encoding {encoding!r}") from None
    if declared and not text.lstrip().startswith("<?xml"):
        raise SchemaError(Position(str(path), 1), f"the file is not in {encoding}, as it declares")
    return text
