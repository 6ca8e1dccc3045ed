"""What changed between two versions of a schema, whom it hurts, and a document that proves it."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path

from ..errors import Notice
from .model import Change, Diff

__all__ = ["Change", "Diff", "diff"]


def diff(
    old: str | PathLike[str],
    new: str | PathLike[str],
    *,
    specs_dir: str | PathLike[str] | None = None,
    catalogs: Sequence[str | PathLike[str]] = (),
    elements: Sequence[str] = (),
) -> Diff:
    """The changes from `old` to `new`, each the name of a spec or the path of a DTD or XSD.

    If `elements` are named, only the changes to them are given. A construct of an XSD that cannot
    be compared gives a `UserWarning`.
    """
    # Imported here, so that `import scorebind` stays quick.
    from .compare import compare
    from .versions import version

    notices: list[Notice] = []
    before, after = (version(x, specs_dir, [*map(Path, catalogs)], notices) for x in (old, new))
    for notice in notices:
        warnings.warn(str(notice), UserWarning, stacklevel=2)
    found = compare(before, after, elements=[elements] if isinstance(elements, str) else elements)
    return replace(found, old=fspath(old), new=fspath(new))
