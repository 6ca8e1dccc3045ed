# Copied by scorebind from its runtime. Do not edit.
"""Finds an item of a list again after edits, also where the list holds it more than once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import compress, count
from operator import is_not
from typing import Any

_NEAR = 8  # how far from the latest item an edit is first looked for


class Siblings:
    """One list as a walk last saw it. Each item has a ticket, which at first is its index.

    An edit through a place is reported with `splice`. Any other edit is worked out by comparing
    the list with what was seen. The methods take the list as it is now, as `items`.
    """

    def __init__(self, items: Sequence[Any]) -> None:
        self._seen, self._tickets = list(items), list(range(len(items)))
        self._new_tickets = count(len(items))
        self._counts = Counter(map(id, items))
        self._latest = 0  # the index that was last asked for
        self._gone: dict[int, tuple[int, Any]] = (
            {}
        )  # by ticket: the index that it had, and its item
        self._gone_tickets: dict[int, int] = {}  # by the id of the item, which may come back
        # For the first items of the list: each one's name, and how many before it have that too.
        self._numbered: list[tuple[str, int]] = []
        self._names: dict[str, int] = {}

    def ticket(self, index: int) -> int:
        """The ticket of an item."""
        return self._tickets[index]

    def repeats(self, item: object) -> bool:
        """Whether the list holds this very item more than once."""
        return self._counts[id(item)] > 1

    def find(self, items: list[Any], ticket: int, *, surely: bool = False) -> int | None:
        """The index of a ticket's item, or None if that has gone.

        Without `surely`, an item that was seen to go stays gone until the list's length changes.
        """
        seen = self._seen
        if ticket < len(items) == len(seen) and self._tickets[ticket] == ticket:
            item = seen[ticket]
            if items[ticket] is item and self._counts[id(item)] == 1:  # the usual case, quickly
                self._latest = ticket
                return ticket
        at = self._index(ticket)
        in_doubt = surely if at is None else self.repeats(self._seen[at])
        if len(items) != len(self._seen) or self._differs(items, at):
            self._catch_up(items)
        elif in_doubt:
            self._check(items)
        at = self._index(ticket)
        if self._differs(items, at):  # an equal object has its place, which `==` did not show
            self._match(items, 0, len(self._seen), len(items))
            at = self._index(ticket)
        if at is not None:
            self._latest = at
        return at

    def last_index(self, ticket: int) -> int:
        """The index that an item had when it went."""
        return min(self._gone[ticket][0], len(self._seen))

    def earlier(self, items: list[Any], at: int, name: str, name_of: Callable[[Any], str]) -> int:
        """How many of the items before an index have this name."""
        self._check(items)
        numbered, names = self._numbered, self._names
        for item in items[len(numbered) : at + 1]:
            own = name_of(item)
            numbered.append((own, names.get(own, 0)))
            names[own] = numbered[-1][1] + 1
        if at < len(items) and numbered[at][0] == name:
            return numbered[at][1]
        before = (numbered[index] for index in reversed(range(min(at, len(items)))))
        return next((number + 1 for own, number in before if own == name), 0)

    def splice(self, at: int, items: Sequence[Any], heir: int | None) -> None:
        """The items have taken the place of the one at `at`. `items[heir]` keeps its ticket."""
        tickets = [next(self._new_tickets) for _ in items]
        if heir is not None:
            tickets[heir] = self._tickets[at]
        self._put(at, at + 1, items, tickets)

    def _index(self, ticket: int) -> int | None:
        tickets = self._tickets
        if ticket < len(tickets) and tickets[ticket] == ticket:
            return ticket
        if ticket in self._gone:
            return None
        with suppress(ValueError):
            return tickets.index(ticket, max(self._latest - _NEAR, 0))
        return tickets.index(ticket)

    def _differs(self, items: list[Any], at: int | None) -> bool:
        return at is not None and items[at] is not self._seen[at]

    def _check(self, items: list[Any]) -> None:
        """Look for any edit. `==` is very quick where the items are the same objects."""
        if items != self._seen:
            self._catch_up(items)

    def _catch_up(self, items: list[Any]) -> None:
        """Work out the edits. Most are near the latest item, which `==` is quick to confirm."""
        seen, growth = self._seen, len(items) - len(self._seen)
        start = max(min(self._latest, len(seen), len(items)) - _NEAR, 0)
        stop = min(start + 2 * _NEAR + max(-growth, 0), len(seen))
        if (start == 0 or items[start - 1] is seen[start - 1]) and (
            stop == len(seen) or items[stop + growth] is seen[stop]
        ):
            old = seen[start:stop]
            seen[start:stop] = items[start : stop + growth]
            is_near = seen == items
            seen[start : stop + growth] = old
            if is_near:
                self._match(items, start, stop, stop + growth)
                return
        self._match(items, 0, len(seen), len(items))

    def _match(self, items: list[Any], start: int, stop: int, new_stop: int) -> None:
        """Hand out the tickets from `start` to `stop` anew, to the items up to `new_stop`.

        Where one object stands several times in a row, the edit is taken to be at the latest item.
        """
        old, new = self._seen[start:stop], items[start:new_stop]
        first = _common(old, new)
        last = _common(old[::-1], new[::-1])
        shorter = min(len(old), len(new))
        if first + last > shorter:
            first = min(first, max(self._latest - start, shorter - last))
            last = shorter - first
        start, stop, new = start + first, stop - last, new[first : len(new) - last]
        waiting: dict[int, list[int]] = {}
        for at in reversed(range(start, stop)):
            waiting.setdefault(id(self._seen[at]), []).append(self._tickets[at])
        tickets = [x.pop() if (x := waiting.get(id(item))) else self._added(item) for item in new]
        self._put(start, stop, new, tickets)

    def _added(self, item: object) -> int:
        """A new ticket or, for an item that comes back, the one that it had."""
        ticket = self._gone_tickets.pop(id(item), None)
        if ticket is None or self._counts[id(item)]:
            return next(self._new_tickets)
        del self._gone[ticket]
        return ticket

    def _put(self, start: int, stop: int, items: Sequence[Any], tickets: list[int]) -> None:
        kept = set(tickets)
        for at in range(start, stop):
            item, ticket = self._seen[at], self._tickets[at]
            self._counts[id(item)] -= 1
            if ticket not in kept:
                self._gone[ticket], self._gone_tickets[id(item)] = (at, item), ticket
        self._counts.update(map(id, items))
        self._seen[start:stop], self._tickets[start:stop] = items, tickets
        while len(self._numbered) > start:
            name, number = self._numbered.pop()
            self._names[name] = number


def _common(one: list[Any], other: list[Any]) -> int:
    """How many items at their start two lists share."""
    return next(compress(count(), map(is_not, one, other)), min(len(one), len(other)))
