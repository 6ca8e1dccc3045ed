"""Pieces of English that descriptions share."""

from collections.abc import Iterable


def listed(names: Iterable[str]) -> str:
    """Some names, marked as code: "`a`, `b` and `c`"."""
    *most, last = (f"`{name}`" for name in names)
    return f"{', '.join(most)} and {last}" if most else last
