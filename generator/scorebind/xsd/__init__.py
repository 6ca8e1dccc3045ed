"""The XSD front end: XSD or WSDL files in, grammar out."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

from ..errors import InputError, Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.merge import merge
from ..grammar.model import Parsed
from ..grammar.schemas import Definitions, Schema
from .bounds import check_bounds
from .components import Components
from .definitions import definitions_in
from .document import LxmlNode, is_wsdl, kind
from .elements import Elements
from .includes import LINKS, Documents
from .unsupported import unsupported


class XsdSchema(Schema[LxmlNode]):
    """These files, and the local ones that they include and import."""

    def parsed(self, roots: Sequence[str] = ()) -> Parsed:
        """`roots` name the global elements that start a document; by default any of them may."""
        documents = self._documents
        try:
            grammar = Elements(self._components, SchemaLimits.from_environment()).grammar(roots)
        except SchemaError as error:
            raise documents.missing_file(roots) or error from None
        except RecursionError:
            cause = "the schema is nested too deeply to read"
            raise SchemaError(Position(str(self.paths[0])), cause) from None
        notices = [*documents.notices, *unsupported(documents.all), *self._components.notices]
        return Parsed(merge([grammar]), tuple(dict.fromkeys(notices)), documents.files)

    def contents(self) -> Mapping[Path, LxmlNode]:
        return self._documents.trees

    @staticmethod
    def definitions(contents: Mapping[Path, LxmlNode]) -> Definitions:
        return definitions_in(contents)

    def is_module(self) -> bool:
        """Whether it has no element for a document to start with, nor a link to a file that has."""
        try:
            root = self.contents()[self.paths[0]]
        except InputError:
            return False
        return not is_wsdl(root) and not any(kind(each) in ("element", *LINKS) for each in root)

    @cached_property
    def _documents(self) -> Documents:
        return Documents(self.paths, self.catalogs, SchemaLimits.from_environment())

    @cached_property
    def _components(self) -> Components:
        if not self.trusted:
            check_bounds(self._documents.all, SchemaLimits.from_environment())
        return Components(self._documents, self.trusted)
