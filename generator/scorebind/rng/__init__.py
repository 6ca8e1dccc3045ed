"""The RELAX NG front end: files in the XML syntax in, grammar out.

`files` and `syntax` read the schema into patterns, `simplifying` resolves their references, and
`restrictions` refuses what the language forbids. `shapes` and `elements` then give the grammar.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

from ..errors import InputError, Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.merge import merge
from ..grammar.model import Parsed
from ..grammar.schemas import Definitions, Schema
from .definitions import definitions_in
from .elements import Elements
from .files import Files, LxmlNode, is_module
from .patterns import Pattern
from .restrictions import check_restrictions
from .simplifying import simplified
from .syntax import Parser
from .widenings import Widenings


class RngSchema(Schema[LxmlNode]):
    """One main file, and those that it includes or refers to."""

    def parsed(self, roots: Sequence[str] = ()) -> Parsed:
        """`roots` name the elements that start a document; by default those that `start` allows."""
        widenings = Widenings()
        try:
            start = self._start
            elements = Elements(self._files.prefixes(), widenings, SchemaLimits.from_environment())
            grammar = elements.grammar(start, roots)
        except RecursionError:
            cause = "the schema is nested too deeply to read"
            raise SchemaError(Position(str(self.paths[0])), cause) from None
        notices = (*self._files.schematron_notices(), *widenings.notices())
        return Parsed(merge([grammar]), notices, tuple(self._files.trees))

    def contents(self) -> Mapping[Path, LxmlNode]:
        return self._files.trees

    @staticmethod
    def definitions(contents: Mapping[Path, LxmlNode]) -> Definitions:
        return definitions_in(contents)

    def is_module(self) -> bool:
        """Whether it is a grammar with no start, which includes no file that could have one."""
        try:
            return is_module(self._files.main(self.paths[0]).node)
        except InputError:
            return False

    @cached_property
    def _files(self) -> Files:
        return Files(self.catalogs, SchemaLimits.from_environment())

    @cached_property
    def _start(self) -> Pattern:
        start = simplified(Parser(self._files).schema(self.paths[0]))
        if not self.trusted:
            check_restrictions(start)
        return start
