"""Pieces of English that descriptions share."""

import re
from collections.abc import Iterable

_MAX_LISTED = 30
_ITEM = r"""(?:`[^`]*+`|'(?:\\.|[^'\\])*+'|"(?:\\.|[^"\\])*+")"""
_LIST = re.compile(rf"(?<![^ (]){_ITEM}(?:(?:, | and ){_ITEM})*+")


def listed(names: Iterable[str]) -> str:
    """Some names, marked as code: "`a`, `b` and `c`"."""
    *most, last = (f"`{name}`" for name in names)
    return f"{', '.join(most)} and {last}" if most else last


def abridged(text: str) -> str:
    """A description in which each long list of names or values is cut short."""

    def shortened(found: re.Match[str]) -> str:
        items = re.findall(_ITEM, found[0])
        more = len(items) - _MAX_LISTED
        return f"{', '.join(items[:_MAX_LISTED])} and {more} more" if more > 1 else found[0]

    return _LIST.sub(shortened, text)
