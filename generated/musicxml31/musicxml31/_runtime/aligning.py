# Copied by scorebind from its runtime. Do not edit.
"""Pairs the children of an element with those of its later self, in nearly linear time.

Equal children at both ends are paired first. A long rest is cut at anchors: children that have
something which occurs once on each side. Between anchors, the cheapest edits near the diagonal
decide. What is left over on both sides has moved, if it is the same.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from functools import cached_property, partial
from math import inf
from typing import NamedTuple, Protocol

_BAND = 12  # how far from the diagonal a partner is looked for
_FEWEST_ANCHORS = 1 / 8  # of the shorter side; fewer may well be an accident
# To add or to remove a child costs 1. To change one always costs less than both together.
_ANY_CHANGE, _WHOLE_CHANGE = 0.2, 1.6
_PAIRED, _REMOVED, _ADDED = range(3)


class Item(Protocol):
    """A child, by what it may have in common with another."""

    @property
    def kind(self) -> Hashable:
        """Only children of one kind are paired."""

    @property
    def key(self) -> Hashable:
        """It is equal for children that are the same."""

    @property
    def inside(self) -> Hashable:
        """The same for the children of this one, or None if it has none."""

    @property
    def label(self) -> Hashable:
        """What names it among its siblings, or None."""

    @property
    def features(self) -> Set[Hashable]:
        """Its attributes and children. The more of them two share, the more alike they are."""


class Pairing(NamedTuple):
    """The old index for each new one that has a partner, and the new indexes that have moved."""

    partners: dict[int, int]
    moved: set[int]


def paired(old: Sequence[Item], new: Sequence[Item]) -> Pairing:
    """Which of the old children each new one was."""
    partners = _Aligner(old, new).partners
    in_order = {at for at, _ in _longest_chain(sorted(partners.items()))}
    return Pairing(partners, partners.keys() - in_order)


class _Aligner:
    """Fills `partners`. A stretch of either side is given as the range of its indexes."""

    def __init__(self, old: Sequence[Item], new: Sequence[Item]) -> None:
        self._old, self._new = old, new
        self._old_keys, self._new_keys = [x.key for x in old], [x.key for x in new]
        self._only_reordered = Counter(self._old_keys) == Counter(self._new_keys)
        self.partners: dict[int, int] = {}
        self._align(range(len(old)), range(len(new)), 0)
        self._part_chance_pairs()
        self._pair_leftovers(lambda item: item.key)
        self._pair_leftovers(lambda item: item.label)

    def _align(self, olds: range, news: range, way: int) -> None:
        olds, news = self._trimmed(olds, news, self._old_keys, self._new_keys)
        if min(len(olds), len(news)) > _BAND and not self._only_reordered:
            olds, news = self._trimmed(olds, news, *self._contents)
        if not olds or not news:
            return
        if min(len(olds), len(news)) <= _BAND or way == len(_MARKS):
            self._cheapest_edits(olds, news)
            return
        old_at, new_at = olds.start, news.start
        for new, old in self._anchors(olds, news, _MARKS[way]):
            self._align(range(old_at, old), range(new_at, new), way + 1)
            self.partners[new] = old
            old_at, new_at = old + 1, new + 1
        self._align(range(old_at, olds.stop), range(new_at, news.stop), way + 1)

    @cached_property
    def _contents(self) -> tuple[list[Hashable], list[Hashable]]:
        return [*map(_content, self._old)], [*map(_content, self._new)]

    def _trimmed(
        self, olds: range, news: range, old: list[Hashable], new: list[Hashable]
    ) -> tuple[range, range]:
        """Pair those at both ends that are equal in `old` and `new`, and give the rest."""
        for end, rest in ((0, slice(1, None)), (-1, slice(-1))):
            while olds and news and old[olds[end]] == new[news[end]]:
                self.partners[news[end]] = olds[end]
                olds, news = olds[rest], news[rest]
        return olds, news

    def _anchors(self, olds: range, news: range, marks: _Marks) -> list[tuple[int, int]]:
        old = _unique(marks(self._old[olds.start : olds.stop]), olds)
        new = _unique(marks(self._new[news.start : news.stop]), news)
        found = _longest_chain([(at, old[mark]) for mark, at in new.items() if mark in old])
        found = [(at, was) for at, was in found if self._cost(was, at) < inf]
        if marks is _labels and self._misleads(found, olds, news):
            return []
        return found if len(found) > _FEWEST_ANCHORS * min(len(olds), len(news)) else []

    def _misleads(self, anchors: list[tuple[int, int]], olds: range, news: range) -> bool:
        """Whether they leave many equal contents unpaired, as numbers do after an insertion."""
        old, new = self._contents
        shared = Counter(old[olds.start : olds.stop]) & Counter(new[news.start : news.stop])
        agreeing = sum(old[was] == new[at] for at, was in anchors)
        return shared.total() - agreeing > min(len(olds), len(news)) / 4

    def _cheapest_edits(self, olds: range, news: range) -> None:
        """The usual table of edit distances, of which each row has only a band."""
        rows, columns = len(olds), len(news)
        table: list[tuple[int, bytearray]] = []  # each row's first column, and its last steps
        above: dict[int, float] = {}
        for row in range(rows + 1):
            first = max(0, (row - 1) * columns // rows - _BAND)
            last = min(columns, (row + 1) * columns // rows + _BAND)
            if rows <= _BAND:
                first, last = 0, columns
            costs, steps = dict[int, float](), bytearray()
            for column in range(first, last + 1):
                best, step = above.get(column, inf) + 1 if row or column else 0, _REMOVED
                if (cost := costs.get(column - 1, inf) + 1) < best:
                    best, step = cost, _ADDED
                if (cost := above.get(column - 1, inf)) < best:
                    cost += self._cost(olds[row - 1], news[column - 1])
                    if cost < best:
                        best, step = cost, _PAIRED
                costs[column] = best
                steps.append(step)
            table.append((first, steps))
            above = costs
        while rows and columns:
            first, steps = table[rows]
            step = steps[columns - first]
            rows, columns = rows - (step != _ADDED), columns - (step != _REMOVED)
            if step == _PAIRED:
                self.partners[news[columns]] = olds[rows]

    def _cost(self, old: int, new: int) -> float:
        if self._old_keys[old] == self._new_keys[new]:
            return 0
        if self._only_reordered or self._old[old].kind != self._new[new].kind:
            return inf
        return _ANY_CHANGE + _WHOLE_CHANGE * _unlikeness(self._old[old], self._new[new])

    def _part_chance_pairs(self) -> None:
        """Part two that only share a place, if one of them is found unchanged somewhere else."""
        old_keys, new_keys = self._old_keys, self._new_keys
        changed = {at: was for at, was in self.partners.items() if old_keys[was] != new_keys[at]}
        same = Counter(new_keys[at] for at in self.partners if at not in changed)
        gone, come = Counter(old_keys) - same, Counter(new_keys) - same
        for at, was in changed.items():
            old, new = self._old[was], self._new[at]
            elsewhere = new.key in gone or old.key in come
            if elsewhere and old.inside is not None and _unlikeness(old, new) > 0.5:
                del self.partners[at]

    def _pair_leftovers(self, mark: Callable[[Item], Hashable]) -> None:
        taken, waiting = set(self.partners.values()), dict[Hashable, list[int]]()
        for at in reversed(range(len(self._old))):
            if at not in taken and mark(item := self._old[at]) is not None:
                waiting.setdefault((item.kind, mark(item)), []).append(at)
        for at, item in enumerate(self._new) if waiting else ():
            if at not in self.partners and (found := waiting.get((item.kind, mark(item)))):
                self.partners[at] = found.pop()


def _unlikeness(old: Item, new: Item) -> float:
    """From 0 to 1. The same children count for more than the same label, which may be a number."""
    ours, theirs = old.features, new.features
    share = 1 - len(ours & theirs) / (max(len(ours), len(theirs)) or 1)
    if old.inside is not None and old.inside == new.inside:
        return min(share, 0.1)
    return min(share, 0.4) if old.label is not None and old.label == new.label else share


_Marks = Callable[[Sequence[Item]], Iterable[Hashable]]


def _content(item: Item) -> Hashable:
    """What is equal for two that differ at most in their own attributes, if they have children."""
    return item.key if item.inside is None else (item.kind, item.inside)


def _keys(items: Sequence[Item]) -> Iterable[Hashable]:
    return (item.key for item in items)


def _runs(length: int, items: Sequence[Item]) -> Iterable[Hashable]:
    """The content of each child with those after it, for where single children repeat."""
    contents = [*map(_content, items)]
    return zip(*(contents[skipped:] for skipped in range(length)), strict=False)


def _labels(items: Sequence[Item]) -> Iterable[Hashable]:
    return (item.label for item in items)


# What may make a child an anchor, in the order in which it is tried.
_MARKS: list[_Marks] = [_keys, *(partial(_runs, length) for length in (1, 4, 16)), _labels]


def _unique(marks: Iterable[Hashable], indexes: range) -> dict[Hashable, int]:
    """The index of each mark that occurs once, in their order."""
    found: dict[Hashable, int] = {}
    for mark, at in zip(marks, indexes, strict=False):
        found[mark] = -1 if mark in found else at
    return {mark: at for mark, at in found.items() if at >= 0 and mark is not None}


def _longest_chain(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The most pairs, of some that rise in their first number, that rise in their second too."""
    ends: list[int] = []  # the lowest second number that ends a chain of each length
    lengths = []
    for _, second in pairs:
        lengths.append(length := bisect_left(ends, second))
        ends[length : length + 1] = [second]
    chain: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(ends) - len(chain) - 1:
            chain.append(pair)
    return chain[::-1]
