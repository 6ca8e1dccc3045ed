"""Content models as railroad diagrams. The library lays them out, and the template draws them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from math import ceil
from typing import Any, NamedTuple, TypeAlias, assert_never

import railroad  # type: ignore[import-untyped]
from rich.cells import cell_len

from ...binding.model import Class
from ...runtime.constraints.particles import (
    EMPTY,
    All,
    Choice,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
)

# In pixels. A longer sequence goes on in another row.
_WIDTH = 800
# A choice among more than this many is set in columns.
_COLUMN = 8
_ZERO_LENGTH = re.compile(r"M[^A-Za-z]*([hv]-?0(\.0)?)*")

_Item: TypeAlias = Any  # a `railroad.DiagramItem`


class Shape(NamedTuple):
    """A "box" with a name, a "note" without a border, or the "frame" of a group."""

    kind: str
    x: float
    y: float
    width: float
    height: float
    text: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Diagram:
    """`lines` is the SVG path of all the tracks."""

    width: float
    height: float
    lines: str
    shapes: list[Shape]


def diagram(cls: Class, children: Mapping[str, str]) -> Diagram:
    """The diagram of an element's content. `children` has the anchor for each name in its model."""
    element = cls.element
    if cls.model == EMPTY:
        item = _box("text") if element.value or element.mixed else railroad.Comment("empty")
    else:
        item = _item(cls.model, children, _WIDTH)
        if element.mixed:
            item = railroad.Group(item, "with text anywhere")
    drawn = railroad.Diagram(item, type="complex").format(8)
    parts = list(_parts(drawn))
    # One path for all tracks, less the empty ones, makes the page a third of the size.
    tracks = (part.attrs["d"] for part in parts if "d" in part.attrs)
    return Diagram(
        float(drawn.attrs["width"]),
        float(drawn.attrs["height"]),
        re.sub(r"\.0\b", "", "".join(d for d in tracks if not _ZERO_LENGTH.fullmatch(d))),
        list(chain(*map(_shapes, parts))),
    )


def _item(model: Particle, children: Mapping[str, str], room: float) -> _Item:
    match model:
        case Ref(name):
            return _box(name, children[name])
        case Wildcard():
            return _box(_any_element(model))
        case Repeat(item, least, most):
            inner = _item(item, children, room - 60)
            if most != 1:
                inner = railroad.OneOrMore(inner, _times(least, most))
            return inner if least else railroad.Optional(inner)
        case Sequence(items):
            return _in_rows([_item(each, children, room - 40) for each in items], room)
        case All(items):
            rows = _in_rows([_item(each, children, room - 60) for each in items], room - 20)
            return railroad.Group(rows, "in any order")
        case Choice(items):
            return _in_columns([_item(each, children, room - 40) for each in items], room)
        case _:
            assert_never(model)


def _box(text: str, anchor: str = "") -> _Item:
    box = railroad.NonTerminal(text, anchor)
    box.width = cell_len(text) * railroad.CHAR_WIDTH + 20  # some letters take two cells
    return box


def _any_element(wildcard: Wildcard) -> str:
    listed = ", ".join(uri or "no namespace" for uri in wildcard.namespaces)
    return f"any element {'not ' * wildcard.negated}in {listed}" if listed else "any element"


def _times(least: int, most: int | None) -> _Item:
    if most is None:
        return railroad.Comment(f"{least} times or more") if least > 1 else None
    span = str(most) if least == most else f"{least} to {most}" if least > 1 else f"up to {most}"
    return railroad.Comment(f"{span} times")


def _in_rows(items: list[_Item], room: float) -> _Item:
    rows: list[list[_Item]] = []
    for item in items:
        if not rows or railroad.Sequence(*rows[-1], item).width > room - 40:
            rows.append([])
        rows[-1].append(item)
    lines = [railroad.Sequence(*row) for row in rows] or [railroad.Skip()]
    return railroad.Stack(*lines) if len(lines) > 1 else lines[0]


def _in_columns(items: list[_Item], room: float) -> _Item:
    if not items:
        return _box("nothing is valid")
    for count in range(min(ceil(len(items) / _COLUMN), int(room // 100)), 1, -1):
        size = ceil(len(items) / count)
        columns = [railroad.Choice(0, *items[n : n + size]) for n in range(0, len(items), size)]
        if (side_by_side := railroad.HorizontalChoice(*columns)).width <= room:
            return side_by_side
    return railroad.Choice(0, *items)


def _parts(item: _Item) -> Iterator[_Item]:
    yield item
    for child in getattr(item, "children", ()):
        if isinstance(child, railroad.DiagramItem | railroad.Path):
            yield from _parts(child)


def _shapes(item: _Item) -> Iterator[Shape]:
    if isinstance(item, railroad.Comment):
        at = item.children[-1].attrs
        yield Shape("note", at["x"], at["y"], 0, 0, item.text)
    elif isinstance(item, railroad.NonTerminal | railroad.Group):
        at = next(each.attrs for each in item.children if "width" in each.attrs)
        place = at["x"], at["y"], at["width"], at["height"]
        is_frame = isinstance(item, railroad.Group)
        yield Shape("frame", *place) if is_frame else Shape("box", *place, item.text, item.href)
