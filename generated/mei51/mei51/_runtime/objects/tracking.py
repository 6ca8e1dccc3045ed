# Copied by scorebind from its runtime. Do not edit.
"""Follows the items of a list through its edits, so that their extras can follow them.

Extras refer to an item by a ticket. Until the list is first edited, that is simply the index.
"""

from __future__ import annotations

import operator
import weakref
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

_COPIES_TRIED = 16


class Whereabouts(NamedTuple):
    """Where a ticket's item is. If it is `gone`, `at` is the index of the item now in its place.

    `rank` orders the tickets that share an index.
    """

    at: int
    gone: bool
    rank: int


class _Cell:
    """The place of one item. When the item goes, the cell is `inherited` by its `heir`."""

    __slots__ = ("heir", "inherited", "item")

    def __init__(self, item: Any = None) -> None:
        self.item = item
        self.heir: _Cell | None = None
        self.inherited: list[_Cell] = []


class Tracker:
    """The edits of one list."""

    def __init__(self) -> None:
        self._cells: list[_Cell] = []  # one for each item, and one for the end
        self._tickets: list[_Cell] = []
        self.appended = 0  # how many items were added at the end before it started
        # An element moves by two edits, in either order. These have the first, by the element's id.
        self._added: dict[int, _Cell] = {}
        self._removed: dict[int, _Cell] = {}
        # A plain value has no identity, so only the very next edit can show that it moved.
        self._taken: _Cell | None = None
        self._overwritten: tuple[int, Any] | None = None  # an index, and the value that it had

    @property
    def started(self) -> bool:
        """Whether the list may have changed."""
        return bool(self._cells)

    def start(self, items: Sequence[Any]) -> None:
        """Note the items, which are about to be edited."""
        if not self._cells:
            old = max(len(items) - self.appended, 0)
            self._cells = [*map(_Cell, items[:old]), *map(self._new_cell, items[old:]), _Cell()]
            self._tickets = self._cells[:]
        elif len(items) + 1 != len(self._cells):
            self.catch_up(items)

    def catch_up(self, items: Sequence[Any]) -> None:
        """Work out the edits that were not reported."""
        known = [cell.item for cell in self._cells[:-1]]
        if self._cells and (len(known) != len(items) or any(map(operator.is_not, known, items))):
            self.splice(0, len(known), items)

    def ticket(self, items: Sequence[Any], index: int) -> int:
        """A ticket for an item, or for the end of the list."""
        if not self._cells:
            return index
        self.look_at(items, index)
        self._tickets.append(self._cells[index])
        return len(self._tickets) - 1

    def look_at(self, items: Sequence[Any], index: int) -> None:
        """Catch up, if a glance at one item shows that the list has changed."""
        if len(items) + 1 != len(self._cells) or (
            index < len(items) and self._cells[index].item is not items[index]
        ):
            self.catch_up(items)

    def forget_moves(self, items: Sequence[Any]) -> None:
        """The edits of these elements so far are not the first halves of moves."""
        for item in items:
            self._added.pop(id(item), None)
            self._removed.pop(id(item), None)

    def whereabouts(self) -> list[Whereabouts]:
        """Those of each ticket."""
        found: dict[_Cell, Whereabouts] = {}
        for at, cell in enumerate(self._cells):
            waiting = [cell]
            while waiting:  # from the item backwards, so the ranks count down
                each = waiting.pop()
                found[each] = Whereabouts(at, each is not cell, -len(found))
                waiting += each.inherited
        return [found[cell] for cell in self._tickets]

    def reverse(self) -> None:
        self._cells[:-1] = self._cells[-2::-1]
        self._taken = self._overwritten = None

    def replace_each(self, places: range, items: Sequence[Any]) -> None:
        for at, item in zip(places, items, strict=True):
            self.splice(at, at + 1, [item])

    def splice(self, start: int, stop: int, items: Sequence[Any], *, appends: bool = True) -> None:
        """The items take the place of those from `start` to `stop`.

        If it `appends`, new items at the end of the list come after the extras that are there.
        """
        old, following = self._cells[start:stop], self._cells[stop]
        taken, self._taken = self._taken, None
        overwritten, self._overwritten = self._overwritten, None
        if len(old) == len(items) == 1 and not _is_element(old[0].item):
            self._overwrite(start, items[0], overwritten)
            return
        new = _matched(old, items)
        for cell, item in zip(new, items, strict=True):
            if cell is not None:
                cell.item = item
        for gone, added, after in list(_gaps(old, new, following)):
            if len(gone) == len(added) and not any(_is_element(cell.item) for cell in gone):
                for cell, at in zip(gone, added, strict=True):  # plain values were changed
                    cell.item, new[at] = items[at], cell
                continue
            heirs = [self._cell_for(items[at], taken) for at in added]
            for at, cell in zip(added, heirs, strict=True):
                new[at] = cell
            for at in reversed(range(len(gone))):
                self._retire(gone[at], heirs[at] if at < len(heirs) else after)
            if appends and heirs and not gone and after is self._cells[-1]:
                self._cells[-1] = _Cell()
                self._retire(after, heirs[0])
        self._cells[start:stop] = [cell for cell in new if cell is not None]
        if len(old) == 1 and not items:
            self._taken = old[0]

    def _overwrite(self, at: int, value: Any, overwritten: tuple[int, Any] | None) -> None:
        """Change a plain value. Two changes in a row may be the halves of a swap."""
        cells, before = self._cells, self._cells[at].item
        if overwritten and overwritten[1] is value and cells[overwritten[0]].item is before:
            other = overwritten[0]
            cells[at], cells[other] = cells[other], cells[at]
        else:
            self._overwritten = at, before
        cells[at].item = value

    def _new_cell(self, item: Any) -> _Cell:
        cell = _Cell(item)
        if _is_element(item):
            self._added[id(item)] = cell
        return cell

    def _cell_for(self, item: Any, taken: _Cell | None) -> _Cell:
        """A new cell or, for an item that comes back, the one that it had."""
        cell = self._removed.pop(id(item), None) if _is_element(item) else taken
        if cell is None or cell.heir is None:
            return self._new_cell(item)
        if (cell.item() if isinstance(cell.item, weakref.ref) else cell.item) is not item:
            return self._new_cell(item)
        cell.heir.inherited.remove(cell)
        cell.item, cell.heir = item, None
        return cell

    def _retire(self, cell: _Cell, heir: _Cell) -> None:
        twin = self._added.pop(id(cell.item), None)
        if twin and twin is not cell and twin.heir is None and twin.item is cell.item:
            cell.item, cell.heir = None, twin  # it was put in its new place first
            twin.inherited.append(cell)
            return
        if _is_element(cell.item):  # the list no longer keeps it alive
            self._removed[id(cell.item)] = cell
            cell.item = weakref.ref(cell.item)
        cell.heir = heir
        heir.inherited.insert(0, cell)


def _is_element(item: object) -> bool:
    return hasattr(item, "_tag")


def _matched(old: list[_Cell], items: Sequence[Any]) -> list[_Cell | None]:
    """For each item, the old cell that held it, or the element that it is a copy of, if any."""

    def key(item: Any) -> object:
        return id(item) if type(item).__hash__ is None else (type(item), str(item))

    was, now = [key(cell.item) for cell in old], [*map(key, items)]
    # Equal plain values cannot be told apart, so those at an unchanged end keep their places.
    first, last = _common(was, now), _common(was[::-1], now[::-1])
    last = min(last, len(was) - first, len(now) - first)
    holders: dict[object, deque[_Cell]] = {}
    for at in range(first, len(was) - last):
        holders.setdefault(was[at], deque()).append(old[at])
    middle = [x.popleft() if (x := holders.get(k)) else None for k in now[first : len(now) - last]]
    new = [*old[:first], *middle, *old[len(old) - last :]]
    kept = set(new)
    left = [cell for cell in old if cell not in kept]
    if len(left) > 1:
        _match_copies(left, items, new)
    return new


def _common(one: list[object], other: list[object]) -> int:
    """How many items two lists have in common at their start."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def _match_copies(left: list[_Cell], items: Sequence[Any], new: list[_Cell | None]) -> None:
    """Let a copy take the place of its original, whose class and line it still has.

    Where several share those, only an equal one counts, and only if their number has changed.
    """
    alike: dict[object, deque[int]] = {}
    for at, cell in enumerate(left):
        if _is_element(cell.item):
            alike.setdefault((cell.item._tag, cell.item._line), deque()).append(at)
    alone = {kind for kind, found in alike.items() if len(found) == 1}
    by_equality, last = len(left) != new.count(None), -1
    for index, item in enumerate(items):
        if new[index] is not None or not _is_element(item):
            continue
        near = alike.get(kind := (item._tag, item._line), deque())
        if near and kind in alone and item._line is not None:
            new[index] = left[near.pop()]
        elif by_equality:
            while near and near[0] <= last:
                near.popleft()
            equal = (at for at in islice(near, _COPIES_TRIED) if left[at].item == item)
            if (found := next(equal, None)) is not None:
                new[index], last = left[found], found


def _gaps(
    old: list[_Cell], new: list[_Cell | None], following: _Cell
) -> Iterator[tuple[list[_Cell], list[int], _Cell]]:
    """Before each cell that stays: the cells that go, the indexes of new items, and that cell."""
    added: dict[_Cell, list[int]] = {}
    run: list[int] = []
    for at, cell in enumerate([*new, following]):
        if cell is None:
            run.append(at)
        else:
            added[cell], run = run, []
    gone: list[_Cell] = []
    for cell in [*old, following]:
        if cell not in added:
            gone.append(cell)
        elif gone or added[cell]:
            yield gone, added[cell], cell
            gone = []
