"""The versions that a user names, loaded as quickly as is safe."""

from collections.abc import Sequence
from os import PathLike, fspath
from os.path import isfile
from pathlib import Path
from typing import TypeAlias

from ..errors import Notice
from ..grammar.model import Grammar
from ..specs.loading import locked_grammar, resolve
from ..specs.model import Spec
from ..specs.pins import verified_home
from ..specs.registry import SpecsDir, find_spec, is_bundled, known_specs, spec_folders

Version: TypeAlias = tuple[Spec, Grammar]


def version(
    given: str | PathLike[str],
    specs_dir: SpecsDir,
    catalogs: Sequence[Path],
    notices: list[Notice] | None = None,
) -> Version:
    """A spec by its name, or a schema by its path. `notices` gets what an XSD's grammar lacks."""
    if not isfile(given) and fspath(given) in spec_folders(specs_dir):
        spec = find_spec(fspath(given), specs_dir)
        if is_bundled(spec):
            # Files that match their pins parse to what the lock holds, only far more slowly.
            verified_home(spec)
            return spec, locked_grammar(spec)
    spec, parsed = resolve(given, specs_dir=specs_dir, catalogs=catalogs)
    if notices is not None and parsed.grammar.language == "xsd":
        notices += parsed.notices
    return spec, parsed.grammar


def earlier_versions(spec: Spec, specs_dir: SpecsDir) -> list[Version]:
    """The versions of the same format before this one, oldest first."""
    if not spec.family:
        return []
    family = [each for each in known_specs(specs_dir).values() if each.family == spec.family]
    return [(each, locked_grammar(each)) for each in family[: family.index(spec)]]
