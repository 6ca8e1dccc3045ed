"""The line on which a key or an item stands in a TOML text, which tomllib does not tell."""

import re
import tomllib
from collections.abc import Iterator


def line_of(text: str, place: str) -> int:
    """The line of a `place` as a `Table` names it, or of the nearest table around it, or else 0.

    Each spelling of its word is changed in turn, until that changes the place.
    """
    words = _words(text)
    around = [each for each in words if re.match(rf"{re.escape(each)}($|[.\[])", place)]
    for outer in sorted(around, key=len, reverse=True):
        # A table in a list has no word of its own, so its first key stands for it.
        inside = (inner for inner in words if inner.startswith(f"{outer}.") and words[inner])
        each = outer if words[outer] else next(inside, "")
        for found in re.finditer(re.escape(words[each]), text) if each else ():
            changed = _words(f"{text[: found.end()]}_{text[found.end() :]}")
            if changed and changed.get(each) != words[each]:
                return text.count("\n", 0, found.start()) + 1
    return 0


def _words(text: str) -> dict[str, str]:
    """For each place, its key, or its text if it is an item of a list."""
    try:
        return dict(_within(tomllib.loads(text), ""))
    except ValueError:
        return {}


def _within(data: object, place: str) -> Iterator[tuple[str, str]]:
    if isinstance(data, dict):
        for key, value in data.items():
            inner = f"{place}.{key}" if place else key
            yield inner, key
            yield from _within(value, inner)
    elif isinstance(data, list):
        for number, item in enumerate(data, 1):
            yield f"{place}[{number}]", item if isinstance(item, str) else ""
            yield from _within(item, f"{place}[{number}]")
