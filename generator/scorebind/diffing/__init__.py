"""What changed between two versions of a schema, whom it hurts, and a document that proves it."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path

from .model import Change, Diff

__all__ = ["Change", "Diff", "diff"]


def diff(
    old: str | PathLike[str],
    new: str | PathLike[str],
    *,
    specs_dir: str | PathLike[str] | None = None,
    catalogs: Sequence[str | PathLike[str]] = (),
    elements: Sequence[str] = (),
    against: str | None = None,
) -> Diff:
    """The changes from `old` to `new`, each the name of a spec or the path of a schema.

    REV:PATH is a schema from git. If `elements` are named, only the changes to them are given.
    `against` is "dtd" or "xsd", to compare those schemas of two specs alone. A construct of an XSD
    that cannot be compared gives a `UserWarning`.
    """
    # Imported here, so that `import scorebind` stays quick.
    from ..front_ends import language_named
    from .matching import compare_sides
    from .versions import side

    language = None if against is None else language_named(against)
    before, after = (side(each, specs_dir, [*map(Path, catalogs)]) for each in (old, new))
    for warning in before.warnings + after.warnings:
        warnings.warn(warning, UserWarning, stacklevel=2)
    named = [elements] if isinstance(elements, str) else elements
    found = compare_sides(before, after, against=language, elements=named)
    return replace(found, old=fspath(old), new=fspath(new))
