"""The DTD front end: files in, grammar out."""

from collections.abc import Sequence
from pathlib import Path

from ..errors import Position, SchemaError
from ..grammar.model import Parsed
from .hints import in_other_language
from .lowering import lower
from .parser import parse_dtd


def load_dtd(path: Path, *, catalogs: Sequence[Path] = (), roots: Sequence[str] = ()) -> Parsed:
    """The grammar of a DTD. Without `roots`, they are the elements that no other one holds."""
    try:
        return lower(parse_dtd(Path(path), catalogs=catalogs), roots)
    except SchemaError as error:
        file = error.position.file
        if cause := in_other_language(Path(file)):
            raise SchemaError(Position(file), cause, error.chain) from None
        raise
