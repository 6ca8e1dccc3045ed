"""From schema files to one checked grammar, by the front end that each needs."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from ..errors import InputError
from ..front_ends import FRONT_ENDS, front_end_of, language_of
from ..grammar.check import check
from ..grammar.merge import merge
from ..grammar.model import Grammar, Parsed
from ..grammar.schemas import Definition, Definitions, Schema
from .derived_types import without_derived_types
from .model import Document


@dataclass(frozen=True)
class Files:
    """The folders of some schemas and of their types, and how they are to be read.

    It parses each schema once, and shares what it has parsed with all copies of itself.
    """

    home: Path = Path()
    types_home: Path = Path()
    catalogs: Sequence[Path] = ()
    trusted: bool = False
    _schemas: dict[Hashable, Schema[Any]] = field(default_factory=dict)
    _lowered: dict[tuple[Schema[Any], tuple[str, ...]], Parsed] = field(default_factory=dict)
    _checked: dict[Hashable, Parsed] = field(default_factory=dict)

    def pinned_in(self, home: Path, types_home: Path, *, trusted: bool = False) -> "Files":
        """A copy for the pinned files of a spec, which need no catalog."""
        return replace(self, home=home, types_home=types_home, catalogs=(), trusted=trusted)

    def schema(self, *paths: Path) -> Schema[Any]:
        """The schema of these main files."""
        key = (paths, *self.catalogs, self.trusted)
        if key not in self._schemas:
            reader = resolve_name(front_end_of(paths[0]).reader)
            self._schemas[key] = reader(*paths, catalogs=self.catalogs, trusted=self.trusted)
        return self._schemas[key]

    def parse(self, *documents: Document) -> Parsed:
        """The grammar of all these documents."""
        key = (documents, self.home, self.types_home, *self.catalogs)
        if key not in self._checked:
            roots: dict[tuple[str, str], list[str]] = {}
            for each in documents:
                roots.setdefault((each.schema, each.types), []).append(each.root)
            uses_xsi = any(front_end_of(each.schema).traits.allows_xsi for each in documents)
            parts = [self._typed(*files, names, uses_xsi) for files, names in roots.items()]
            self._checked[key] = _checked(parts)
        return self._checked[key]

    def parse_together(
        self, paths: Sequence[Path], roots: Sequence[str] = (), types: Path | None = None
    ) -> Parsed:
        """The grammar of one file, or of several that make one schema."""
        if not paths[1:]:
            schema, typed_by = str(paths[0]), str(types or "")
            return self.parse(*(Document(schema, root, typed_by) for root in roots or [""]))
        if types or len({*map(language_of, paths)}) > 1 or not front_end_of(paths[0]).joins_files:
            raise InputError("only XSD files can share a package; for several DTDs, add a spec")
        return _checked([self.schema(*paths).parsed(roots)])

    def definitions(self, files: Iterable[Path]) -> Definitions:
        """The named types and groups in these files, which must have been parsed already."""
        in_order = sorted(set(files), key=lambda file: (file.name, file.parts))
        found: dict[str, Definition] = {}
        for language in FRONT_ENDS:
            schemas = [x for x, _ in self._lowered if language_of(x.paths[0]) == language]
            known = {file: each for x in schemas for file, each in x.contents().items()}
            own = (file for file in in_order if file in known and language_of(file) == language)
            if contents := {file: known[file] for file in own}:
                found |= schemas[0].definitions(contents)
        return dict(sorted(found.items()))

    def _typed(self, schema: str, types: str, roots: list[str], uses_xsi: bool) -> Parsed:
        if types and language_of(types) != front_end_of(schema).types_from:
            raise InputError(f"{types} cannot give {schema} its types: only an XSD can, to a DTD")
        parsed = self._grammar(self.home / schema, tuple(roots) if all(roots) else ())
        if not types:
            return parsed
        from ..dtd.overlay import overlay  # a lock is read without importing a front end

        lender = self._grammar(self.types_home / types, ())
        if not uses_xsi:
            lender = replace(lender, grammar=without_derived_types(lender.grammar))
        return overlay(parsed, lender)

    def _grammar(self, path: Path, roots: tuple[str, ...]) -> Parsed:
        schema = self.schema(path)
        if (schema, roots) not in self._lowered:
            self._lowered[schema, roots] = schema.parsed(roots)
        return self._lowered[schema, roots]


def joined(grammar: Grammar, parts: Sequence[Parsed]) -> Parsed:
    """A grammar that was made of these parts, with all their warnings and files."""
    notices = dict.fromkeys(notice for part in parts for notice in part.notices)
    files = dict.fromkeys(file for part in parts for file in part.files)
    return Parsed(grammar, tuple(notices), tuple(files))


def _checked(parts: Sequence[Parsed]) -> Parsed:
    grammar = merge([part.grammar for part in parts]) if parts[1:] else parts[0].grammar
    return joined(grammar, [*parts, Parsed(grammar, tuple(check(grammar)))])
