"""The DTD front end: files in, grammar out."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

from ..errors import Position, SchemaError
from ..grammar.model import Parsed
from ..grammar.schemas import Definitions, Schema
from .declarations import Dtd
from .definitions import definitions_in
from .hints import in_other_language
from .lowering import lower
from .parser import parse_dtd


class DtdSchema(Schema[bytes]):
    """One main file, and those that it includes."""

    def parsed(self, roots: Sequence[str] = ()) -> Parsed:
        """Without `roots`, they are the elements that no other one holds."""
        try:
            return lower(self._declarations, roots)
        except SchemaError as error:
            file = error.position.file
            if cause := in_other_language(Path(file)):
                raise SchemaError(Position(file), cause, error.chain) from None
            raise

    def contents(self) -> Mapping[Path, bytes]:
        return self._declarations.files

    @staticmethod
    def definitions(contents: Mapping[Path, bytes]) -> Definitions:
        return definitions_in(contents.values())

    @cached_property
    def _declarations(self) -> Dtd:
        return parse_dtd(self.paths[0], catalogs=self.catalogs)
