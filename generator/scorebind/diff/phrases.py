"""Pieces of English that descriptions share."""

from collections.abc import Iterable
from difflib import get_close_matches


def listed(names: Iterable[str]) -> str:
    """Some names, marked as code: "`a`, `b` and `c`"."""
    *most, last = (f"`{name}`" for name in names)
    return f"{', '.join(most)} and {last}" if most else last


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a sentence on an unknown name, offering the nearest known one."""
    return "".join(f"; did you mean {each!r}?" for each in get_close_matches(name, [*known], 1))
