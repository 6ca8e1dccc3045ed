"""The versions that a user names, loaded as quickly as is safe."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from os import PathLike, fspath
from os.path import isfile
from pathlib import Path
from typing import TypeAlias

from ..errors import InputError
from ..front_ends import FRONT_ENDS, title
from ..grammar.model import Grammar
from ..grammar.schemas import Definitions
from ..specs.loading import locked_grammar, resolve
from ..specs.locks import Grammars
from ..specs.model import Spec
from ..specs.official import official_definitions, official_grammar, required_grammar
from ..specs.parsing import Files
from ..specs.pins import verified_home
from ..specs.registry import SpecsDir, find_spec, is_bundled, known_specs, spec_folders
from ..specs.revisions import checked_out, names_revision

Version: TypeAlias = tuple[Spec, Grammar]


@dataclass(frozen=True)
class Side:
    """A spec or a schema file. `alone` gives its grammar in one language, if it has that.

    `warnings` say what an XSD's grammar lacks.
    """

    spec: Spec
    package: Grammar
    alone: Callable[[str], Grammar | None]
    definitions: Definitions
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, spec: Spec, grammars: Grammars) -> "Side":
        return cls(spec, grammars.package, grammars.alone.get, grammars.definitions)

    @property
    def is_file(self) -> bool:
        return self.spec.folder is None

    def required(self, language: str) -> Grammar:
        """The grammar in one language, or an error that says why there is none."""
        if grammar := self.alone(language):
            return grammar
        if self.is_file:
            raise InputError(f"{self.spec.name} is no {title(language)}, which --against asks for")
        return required_grammar(self.spec, language)


def side(given: str | PathLike[str], specs_dir: SpecsDir, catalogs: Sequence[Path]) -> Side:
    """A spec by its name, or a schema by its path or as REV:PATH."""
    files = Files()
    if not isfile(given) and fspath(given) in spec_folders(specs_dir):
        spec = find_spec(fspath(given), specs_dir)
        if is_bundled(spec):
            # Files that match their pins parse to what the lock holds, only far more slowly.
            verified_home(spec)
            return _side(spec, locked_grammar(spec), official_definitions(spec, files), files)
    elif not isfile(given) and isinstance(given, str) and names_revision(given):
        with checked_out(given, catalogs) as copy:
            found = side(copy.schema, specs_dir, copy.catalogs)
        return replace(found, warnings=tuple(map(copy.relabelled, found.warnings)))
    spec, parsed = resolve(given, specs_dir=specs_dir, catalogs=catalogs, files=files)
    named = files.definitions(parsed.files) if parsed.files else official_definitions(spec, files)
    doubts = parsed.notices if FRONT_ENDS[parsed.grammar.language].warns_of_gaps else ()
    return replace(_side(spec, parsed.grammar, named, files), warnings=tuple(map(str, doubts)))


def _side(spec: Spec, package: Grammar, definitions: Definitions, files: Files) -> Side:
    if spec.is_blend:
        return Side(spec, package, cache(partial(official_grammar, spec, files=files)), definitions)
    return Side.of(spec, Grammars(package, {package.language: package}, definitions))


def earlier_versions(spec: Spec, specs_dir: SpecsDir) -> list[Version]:
    """The versions of the same format before this one, oldest first."""
    if not spec.family:
        return []
    family = [each for each in known_specs(specs_dir).values() if each.family == spec.family]
    return [(each, locked_grammar(each)) for each in family[: family.index(spec)]]
