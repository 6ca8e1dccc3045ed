"""The content model that rows of children support."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import heappop, heappush
from itertools import pairwise
from typing import Self

from ..grammar import algebra
from ..grammar.graph import reach
from ..grammar.languages import Word
from ..runtime.constraints.particles import Particle, Ref

# These stand before and after the children of each row. No name is spelt like them.
START, END = "^", "$"

_LEAST_ROWS_FOR_A_CHOICE = 20
_MOST_TRIES = 50
_SCALE = 1000


@dataclass
class Orders:
    """A summary of the rows of children in one place, whose size does not grow with their number.

    `pairs` are the names that stood side by side. `present` counts the rows that have each name,
    and `depth` adds up how far into them it first came.
    """

    rows: int = 0
    pairs: set[tuple[str, str]] = field(default_factory=set)
    present: Counter[str] = field(default_factory=Counter)
    depth: Counter[str] = field(default_factory=Counter)

    def add(self, word: Word, times: int) -> None:
        self.rows += times
        self.pairs.update(pairwise((START, *word, END)))
        names = dict.fromkeys(word)
        for at, name in enumerate(names, 1):
            self.present[name] += times
            self.depth[name] += times * (_SCALE * at // (len(names) + 1))

    def join(self, other: Self) -> None:
        self.rows += other.rows
        self.pairs |= other.pairs
        self.present += other.present
        self.depth += other.depth

    def any_order(self) -> Particle:
        """The model of prose, in which order and number mean nothing."""
        return algebra.repeat(algebra.choice(map(Ref, sorted(self.present))), 0, None)

    def model(self) -> Particle:
        """A sequence with each name in it once, which makes it deterministic.

        Names that came both before and after each other share a repeated choice.
        """
        groups = self._interleaved()
        alternatives = self._join_alternatives(groups)
        items = []
        for group in self._in_order(groups):
            if group in alternatives:
                items.append(algebra.choice(self._repeated((name,), 1) for name in group))
            else:
                items.append(self._repeated(group, int(self._is_required(group))))
        return algebra.sequence(items)

    def _repeated(self, group: Word, least: int) -> Particle:
        repeats = len(group) > 1 or (group[0], group[0]) in self.pairs
        return algebra.repeat(algebra.choice(map(Ref, group)), least, None if repeats else 1)

    def _is_required(self, group: Word) -> bool:
        if any(self.present[name] == self.rows for name in group):
            return True
        if len(group) == 1:
            return False
        following = self._following({})
        barred: set[Word] = {(name,) for name in group}
        start: Word = (START,)
        without_it = reach([start], following.__getitem__, barred)
        return (END,) not in without_it

    def _following(self, groups: dict[str, Word]) -> dict[Word, set[Word]]:
        """What came directly after each group. A name that has no group stands alone."""
        following: dict[Word, set[Word]] = {(END,): set()}
        for one, other in self.pairs:
            after = following.setdefault(groups.get(one, (one,)), set())
            after.add(groups.get(other, (other,)))
        return following

    def _later(self, groups: dict[str, Word]) -> dict[Word, set[Word]]:
        following = self._following(groups)
        return {group: set(reach([group], following.__getitem__)) for group in following}

    def _interleaved(self) -> dict[str, Word]:
        """For each name, the names that lie on a circle with it."""
        later = self._later({})
        return {
            name: tuple(sorted(x[0] for x in later[name,] if (name,) in later[x]))
            for name in self.present
        }

    def _join_alternatives(self, groups: dict[str, Word]) -> list[Word]:
        """Join each set of names of which every row has exactly one."""
        found: list[Word] = []
        if self.rows < _LEAST_ROWS_FOR_A_CHOICE:
            return found
        optional = [name for name in self.present if self.present[name] < self.rows]
        optional.sort(key=lambda name: (-self.present[name], name))
        later = self._later(groups)
        for at, first in enumerate(optional[:_MOST_TRIES]):
            if groups[first] == (first,):
                chosen = _apart([x for x in optional[at:] if groups[x] == (x,)], later)
                if sum(self.present[name] for name in chosen) == self.rows:
                    found.append(chosen)
                    groups |= dict.fromkeys(chosen, chosen)
                    later = self._later(groups)
        return found

    def _in_order(self, groups: dict[str, Word]) -> list[Word]:
        """Where the rows leave the order open, the group that tends to come early goes first."""
        following = self._following(groups)
        waiting = Counter(x for group, after in following.items() for x in after if x != group)
        ready: list[tuple[Fraction, Word]] = [(Fraction(), (START,))]
        ordered = []
        while ready:
            ordered.append(group := heappop(ready)[1])
            for after in following.get(group, set()) - {group, (END,)}:
                waiting[after] -= 1
                if not waiting[after]:
                    depth = sum(self.depth[name] for name in after)
                    heappush(ready, (Fraction(depth, sum(self.present[x] for x in after)), after))
        return ordered[1:]


def _apart(names: list[str], later: dict[Word, set[Word]]) -> Word:
    """The first name, and each that comes neither before nor after those taken so far."""
    taken: set[Word] = set()
    after_them: set[Word] = set()
    for name in names:
        if (name,) not in after_them and taken.isdisjoint(later[name,]):
            taken.add((name,))
            after_them |= later[name,]
    return tuple(sorted(name for (name,) in taken))
