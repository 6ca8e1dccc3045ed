"""Finds what differs between two documents of one format."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from .result import Difference

__all__ = ["Difference", "compare"]


def compare(
    old: Any,
    new: Any,
    *,
    ignore: Iterable[str] = (),
    ignore_layout: bool = False,
    spec: str | None = None,
    specs_dir: str | PathLike[str] | None = None,
) -> list[Difference]:
    """The differences between two documents, in their order. Values are compared by type.

    Each is a path, a binary file or an element, of any version of one format. `ignore` has
    patterns such as "print" or "*/@default-x", and `ignore_layout` adds those of the format's
    `spec.toml`. `spec` names the version of both, which is otherwise the one that each declares.
    """
    from .sides import ComparisonSettings, compared

    patterns = (ignore,) if isinstance(ignore, str) else tuple(ignore)
    folder = None if specs_dir is None else Path(specs_dir)
    return compared(old, new, ComparisonSettings(patterns, ignore_layout, spec, folder))
