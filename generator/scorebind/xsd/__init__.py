"""The XSD front end: XSD or WSDL files in, grammar out."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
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
from .editions import needs_xsd11
from .elements import Elements
from .includes import LINKS, Documents


class XsdSchema(Schema[LxmlNode]):
    """These files, and the local ones that they include and import."""

    def parsed(self, roots: Sequence[str] = ()) -> Parsed:
        """`roots` name the global elements that start a document; by default any of them may."""
        try:
            return self._parsed(self._documents, roots)
        except SchemaError:
            # XSD 1.1 also allows things that have no syntax of their own, such as two IDs.
            if not self._documents.newer:
                with suppress(SchemaError):
                    return self._parsed(self._read(newer=True), roots)
            raise

    def _parsed(self, documents: Documents, roots: Sequence[str]) -> Parsed:
        try:
            components = self._components(documents)
            grammar = Elements(components, SchemaLimits.from_environment()).grammar(roots)
        except SchemaError as error:
            raise documents.missing_file(roots) or error from None
        except RecursionError:
            cause = "the schema is nested too deeply to read"
            raise SchemaError(Position(str(self.paths[0])), cause) from None
        notices = [*documents.notices, *components.notices]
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
        documents = self._read(newer=False)
        return self._read(newer=True) if any(map(needs_xsd11, documents.all)) else documents

    def _read(self, *, newer: bool) -> Documents:
        return Documents(self.paths, self.catalogs, SchemaLimits.from_environment(), newer=newer)

    def _components(self, documents: Documents) -> Components:
        if documents not in self._built:
            if not self.trusted:
                check_bounds(documents.all, SchemaLimits.from_environment())
            self._built[documents] = Components(documents, self.trusted)
        return self._built[documents]

    @cached_property
    def _built(self) -> dict[Documents, Components]:
        return {}
