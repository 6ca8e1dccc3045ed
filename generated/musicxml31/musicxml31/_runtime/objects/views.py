# Copied by scorebind from its runtime. Do not edit.
"""Fills `content` from the views that a constructor was given."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from ..constraints.automaton import Automaton, State
from ..constraints.particles import EMPTY, Leaf, Particle, Ref, map_leaves
from ..constraints.search import Search
from .arguments import described
from .base import CLASSES, Element
from .layout import layout_of
from .lists import ChildList
from .xsd.derived import named_for_view

_SPARE_STEPS = 10_000


def content_from(cls: type[Element], views: dict[str, object]) -> ChildList:
    """The items in the order of the call or, if the model refuses that, in one that it accepts.

    Lists that run side by side take turns instead.
    """
    columns = {name: _items(cls, name, value) for name, value in views.items()}
    if any(len(items) > 1 and any(x is None for x in items) for items in columns.values()):
        return _row_by_row(cls, columns)
    given = {name: [x for x in items if x is not None] for name, items in columns.items()}
    tags = {name: cls._fields[name].cls._tag for name in given}
    order = [name for name, items in given.items() for _ in items]
    names = [name for name in cls._fields if name in given]
    in_turns = _side_by_side(cls._name, {tags[name]: len(given[name]) for name in names})
    if len(given) > 1 and (in_turns or not _automaton(cls._name).matches(tags[n] for n in order)):
        lengths = [len(given[name]) for name in names]
        found = _valid_order(_automaton(cls._name), [tags[n] for n in names], lengths, in_turns)
        order = order if found is None else [names[each] for each in found]
    waiting = {name: iter(items) for name, items in given.items()}
    return ChildList(next(waiting[name]) for name in order)


def _row_by_row(cls: type[Element], columns: dict[str, list[Any]]) -> ChildList:
    """A gap in a list shows that the lists run side by side, so their items belong together."""
    filled = [columns[name] for name in cls._fields if any(columns.get(name, ()))]
    if len({len(items) for items in filled}) > 1:
        raise TypeError(
            f"{cls.__name__}() got a list with False or None in it, so its views must be lists "
            "of the same length; or else put all in `content`"
        )
    rows = zip(*filled, strict=True)
    return ChildList(item for row in rows for item in row if item is not None)


def _items(cls: type[Element], name: str, value: object) -> list[Any]:
    """The objects for a view, with None for each gap."""
    field = cls._fields[name]
    items: Any = [] if value is None else field.coerce(value)
    for at, item in enumerate(items):
        may_be_named = field.gives_class and isinstance(item, Element)
        if may_be_named and (named := named_for_view(item, field.cls, layout_of(cls))):
            items[at] = named
        elif item is not None and not isinstance(item, field.cls):
            raise TypeError(
                f"{cls.__name__}() takes {field.cls.__name__} for {name!r}, not {described(item)}"
            )
    return items  # type: ignore[no-any-return]


def _side_by_side(name: str, counts: dict[str, int]) -> set[str]:
    """The tags of lists of one length, whose items the model takes in rows but not in any order."""
    found: set[str] = set()
    for length in set(counts.values()) - {0, 1}:
        row = [tag for tag, count in counts.items() if count == length]
        if len(row) > 1:
            automaton = _automaton(name, frozenset(row))
            if automaton.matches(row * length) and not automaton.matches(row[::-1] * length):
                found.update(row)
    return found


def _valid_order(
    automaton: Automaton, tags: list[str], counts: list[int], in_turns: set[str]
) -> list[int] | None:
    """Indexes of `tags`, each as often as `counts` says.

    Earlier tags are tried first, but one of `in_turns` waits for those that are behind it.
    """
    search: Search[int, tuple[State, tuple[int, ...]], int]
    search = Search(_SPARE_STEPS + len(tags) * sum(counts), newest_first=True)
    search.add(0, (automaton.start, tuple(counts)))
    for _, (state, left) in search:
        search.spent += 1
        if not any(left) and automaton.accepts(state):
            return search.path()
        turns = [(counts[at] - left[at]) * (tag in in_turns) for at, tag in enumerate(tags)]
        for index in sorted(range(len(tags)), key=turns.__getitem__)[::-1]:
            if left[index] and (after := automaton.step(state, tags[index])):
                point = after, (*left[:index], left[index] - 1, *left[index + 1 :])
                if search.is_new(point):
                    search.add(0, point, index)
    return None


@lru_cache(maxsize=1024)
def _automaton(name: str, only: frozenset[str] = frozenset()) -> Automaton:
    """That of the children in `content`, or `only` some, since other fields may be set later."""
    layout = layout_of(CLASSES[name])
    names = only or {cls._tag for cls in layout.content_classes}

    def kept(leaf: Leaf) -> Particle:
        return leaf if isinstance(leaf, Ref) and leaf.name in names else EMPTY

    return Automaton(map_leaves(layout.model, kept))
