# Copied by scorebind from its runtime. Do not edit.
"""A short outline of a large object, for `str`, IPython and rich."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ..problems import quoted
from .base import Element

_WHOLE = 800  # about how many characters an object may have to be shown whole
_LINE = 96
_ITEMS = 4


class _Brief:
    """Stands for a value, where another library lays out the outline."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __repr__(self) -> str:
        return self._text


def outline(obj: Element | list[Any]) -> str:
    """A small object as its constructor call; a large one with a line for each child."""
    if _fits(obj, _WHOLE):
        return repr(obj)
    if isinstance(obj, list):
        return _block("[", [*map(repr, _shortened(obj))], "]")
    lines = [
        f"{name}=" + (_block("[", [*map(repr, x)], "]") if isinstance(x, list) else repr(x))
        for name, x in outlined_fields(obj)
    ]
    return _block(f"{type(obj).__name__}(", lines, ")")


def outlined_fields(obj: Element) -> Iterator[tuple[str, object]]:
    """The fields that are set. In a large object, short texts stand for their values."""
    whole = _fits(obj, _WHOLE)
    for name, value in obj._values().items():
        if whole:
            yield name, value
        elif isinstance(value, list) and not _fits(value, _LINE - len(name)):
            yield name, _shortened(value)
        else:
            yield name, _Brief(_line(value))


def _shortened(items: list[Any]) -> list[_Brief]:
    shown = items if len(items) <= _ITEMS + 1 else items[:_ITEMS]
    more = [f"... and {_counted(items[_ITEMS:], ' more')}"] if shown is not items else []
    return [_Brief(text) for text in (*map(_line, shown), *more)]


def _line(value: object) -> str:
    """A value on one line. A large element shows its attributes first, and counts its lists."""
    if _fits(value, _LINE):
        return repr(value)
    if not isinstance(value, Element):
        return quoted(value)
    fields = sorted(value._values().items(), key=lambda x: value._fields[x[0]].role != "attribute")
    parts: list[str] = []
    for name, held in fields:
        if isinstance(held, list):
            part = f"{name}=[{_counted(held)}]"
        elif isinstance(held, Element) and not _fits(held, _LINE // 2):
            part = f"{name}={type(held).__name__}(...)"
        else:
            part = f"{name}={quoted(held)}"
        if parts and sum(map(len, parts)) + len(part) > _LINE - 24:
            parts.append("...")
            break
        parts.append(part)
    return f"{type(value).__name__}({', '.join(parts)})"


def _counted(items: list[Any], word: str = "") -> str:
    kinds = Counter(type(item).__name__ for item in items).most_common()
    shown = [f"{count:,}{word} {kind}" for kind, count in kinds[:3]]
    return ", ".join(shown + ["..."] * (len(kinds) > 3))


def _fits(value: object, room: int) -> bool:
    """Whether `repr` would be about this short. It looks no further than it needs to."""
    waiting = [value]
    while waiting and room >= 0:
        each = waiting.pop()
        if isinstance(each, Element):
            fields = each._values()
            room -= len(type(each).__name__) + sum(len(name) + 3 for name in fields)
            waiting += fields.values()
        elif isinstance(each, list):
            room -= 2 + 2 * len(each)
            waiting += each[: max(room, 0)]
        else:
            room -= len(repr(each))
    return room >= 0


def _block(opening: str, lines: list[str], closing: str) -> str:
    body = "".join(f"\n{line}," for line in lines).replace("\n", "\n    ")
    return f"{opening}{body}\n{closing}"
