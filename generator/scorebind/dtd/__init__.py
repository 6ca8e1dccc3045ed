"""The DTD front end: files in, grammar out."""

from collections.abc import Sequence
from pathlib import Path

from ..grammar.model import Parsed
from .lowering import lower
from .parser import parse_dtd


def load_dtd(path: Path, *, catalogs: Sequence[Path] = (), roots: Sequence[str] = ()) -> Parsed:
    """The grammar of a DTD. Without `roots`, they are the elements that no other one holds."""
    return lower(parse_dtd(Path(path), catalogs=catalogs), roots)
