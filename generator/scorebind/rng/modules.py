"""Divides the elements among modules of a readable size, since one file may have hundreds."""

from itertools import groupby
from pathlib import Path

from ..grammar.model import Element, local_name

_MOST_LINES = 1600  # by the estimate of `_lines`


def module_names(elements: dict[str, Element]) -> dict[str, str]:
    """The module for each key: its prefix or else its file, and if need be a range of names."""
    names: dict[str, str] = {}
    keys = sorted(elements, key=lambda key: (_home(elements[key]), _start(elements[key])))
    for home, same_home in groupby(keys, lambda key: _home(elements[key])):
        parts: list[list[str]] = [[]]
        for _, same_start in groupby(same_home, lambda key: _start(elements[key])):
            more = list(same_start)
            if parts[-1] and sum(_lines(elements[key]) for key in parts[-1] + more) > _MOST_LINES:
                parts.append([])
            parts[-1] += more
        for part in parts:
            ends = dict.fromkeys(_start(elements[key]) for key in (part[0], part[-1]))
            names |= dict.fromkeys(part, f"{home}-{'-to-'.join(ends)}" if parts[1:] else home)
    return names


def _home(element: Element) -> str:
    file = Path(element.position.file).stem if element.position else ""
    return element.name.rpartition(":")[0] or file


def _start(element: Element) -> str:
    return local_name(element.name)[:2].lower()


def _lines(element: Element) -> int:
    """About how long its class is. Most attributes are inherited."""
    return 15 + 2 * len(element.children) + len(element.attributes) // 4
