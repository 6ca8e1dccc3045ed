# Copied by scorebind from its runtime. Do not edit.
"""The lists that hold an element's children."""

from __future__ import annotations

import copy
import operator
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NoReturn, Self, SupportsIndex

if TYPE_CHECKING:
    from .tracking import Tracker


class ChildList(list[Any]):
    """A list whose `index` and `remove` take the very object, and an equal one only otherwise."""

    __slots__ = ("tracker",)
    tracker: Tracker

    def index(
        self, value: Any, start: SupportsIndex = 0, stop: SupportsIndex = sys.maxsize, /
    ) -> int:
        at = _very_place(self, value, start, stop)
        return super().index(value, start, stop) if at is None else at

    def remove(self, value: Any, /) -> None:
        try:
            at = self.index(value)
        except ValueError:
            raise ValueError("list.remove(x): x not in list") from None
        del self[at]

    def __str__(self) -> str:
        from .outline import outline  # seldom needed

        return outline(self)

    def __copy__(self) -> ChildList:
        return ChildList(self)

    def __deepcopy__(self, memo: dict[int, Any]) -> ChildList:
        twin = memo[id(self)] = ChildList()
        twin.extend(copy.deepcopy(item, memo) for item in self)
        return twin

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        """A pickle holds a plain list, which the element turns back into one of these."""
        return list, (), None, iter(self)


class ChildTuple(tuple[Any, ...]):
    """What a view gives. Its `index` too takes the very object before an equal one."""

    __slots__ = ()

    def index(
        self, value: Any, start: SupportsIndex = 0, stop: SupportsIndex = sys.maxsize, /
    ) -> int:
        at = _very_place(self, value, start, stop)
        return super().index(value, start, stop) if at is None else at

    def __getattr__(self, name: str) -> NoReturn:
        if name in ("append", "clear", "extend", "insert", "pop", "remove", "reverse", "sort"):
            raise AttributeError(f"a view has no {name!r}: change `content` instead")
        raise AttributeError(f"'tuple' object has no attribute {name!r}")

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (list(self),)


def _very_place(
    items: Sequence[Any], value: Any, start: SupportsIndex, stop: SupportsIndex
) -> int | None:
    """The index of this very element or, since an element may equal its text, of such a text."""
    places = range(len(items))[start:stop]
    if isinstance(value, str):
        found = (at for at in places if isinstance(items[at], str) and items[at] == value)
    else:
        found = (at for at in places if items[at] is value)
    return next(found, None) if isinstance(value, str) or hasattr(value, "_tag") else None


class WatchedList(ChildList):
    """A `ChildList` whose items have extras that refer to them. It tells `tracker` of each edit."""

    __slots__ = ()

    def __setitem__(self, key: Any, value: Any) -> None:
        places = self._places(key)
        items = list(value) if isinstance(key, slice) else [value]
        super().__setitem__(key, items if isinstance(key, slice) else value)
        if places.step == 1:
            self.tracker.splice(places.start, places.start + len(places), items)
        else:
            self.tracker.replace_each(places, items)

    def __delitem__(self, key: Any) -> None:
        places = self._places(key)
        super().__delitem__(key)
        for at in sorted(places, reverse=True):
            self.tracker.splice(at, at + 1, [])

    def insert(self, index: SupportsIndex, item: Any, /) -> None:
        self[index:index] = [item]

    def append(self, item: Any, /) -> None:
        self.extend([item])

    def extend(self, items: Iterable[Any], /) -> None:
        if self.tracker.started:
            self[len(self) :] = items
        else:  # adding at the end moves nothing
            before = len(self)
            super().extend(items)
            self.tracker.appended += len(self) - before

    def __iadd__(self, items: Iterable[Any], /) -> Self:  # type: ignore[misc]
        self.extend(items)
        return self

    def pop(self, index: SupportsIndex = -1, /) -> Any:
        item = self[operator.index(index)]
        del self[index]
        return item

    def clear(self) -> None:
        del self[:]

    def __imul__(self, times: SupportsIndex, /) -> Self:
        self[:] = list(self) * times
        return self

    def reverse(self) -> None:
        self.tracker.start(self)
        super().reverse()
        self.tracker.reverse()

    def sort(self, *, key: Any = None, reverse: bool = False) -> None:
        self[:] = sorted(self, key=key, reverse=reverse)

    def _places(self, key: Any) -> range:
        """The indexes that an edit is about to touch."""
        self.tracker.start(self)
        if isinstance(key, slice):
            return range(len(self))[key]
        if not -len(self) <= (at := operator.index(key)) < len(self):
            raise IndexError("list assignment index out of range")
        return range(at % len(self), at % len(self) + 1)


def watch(items: list[Any], tracker: Tracker) -> None:
    """Have a list report to a tracker. A list that cannot is compared with its past instead."""
    if type(items) is ChildList:
        items.__class__, items.tracker = WatchedList, tracker
    else:
        tracker.start(items)


def reports_to(items: object, tracker: Tracker) -> bool:
    """Whether a list tells this tracker of its edits."""
    return getattr(items, "tracker", None) is tracker


def unwatch(items: object, tracker: Tracker) -> None:
    """Undo `watch`."""
    if isinstance(items, ChildList) and reports_to(items, tracker):
        items.__class__ = ChildList
        del items.tracker
