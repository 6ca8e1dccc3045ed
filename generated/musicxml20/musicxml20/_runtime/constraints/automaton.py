# Copied by scorebind from its runtime. Do not edit.
"""The deterministic automaton of a content model, built only as far as it is walked.

It uses partial derivatives, so occurrence bounds and `all` groups are never unrolled and
non-deterministic models need no special care.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import le
from typing import NamedTuple, TypeAlias

from .particles import All, Choice, Particle, Ref, Repeat, Sequence, Wildcard

# A particle's number, and the progress in it: an index, a count or a bit set, by its kind.
_Frame: TypeAlias = tuple[int, int]
# What remains to be matched, innermost particle first.
_Thread: TypeAlias = tuple[_Frame, ...]

State: TypeAlias = frozenset[_Thread]

DEAD: State = frozenset()
MAX_REMEMBERED_STATES = 4096


class _Row(NamedTuple):
    accepting: bool
    named: dict[str, State]
    wild: dict[Wildcard, State]
    ambiguous: tuple[str, ...]


class Automaton:
    """Walks one model. States are hashable values, and only `DEAD` is false."""

    def __init__(self, model: Particle) -> None:
        self._particles: list[Particle] = []
        self._items: list[list[int]] = []
        self._optional: list[bool] = []
        self._counted: set[int] = set()
        self._rows: dict[State, _Row] = {}
        self.start: State = frozenset({((self._number(model), 0),)})

    def step(self, state: State, name: str, namespace: str = "") -> State:
        """The state after one more child. Only wildcards look at `namespace`."""
        row = self._row(state)
        after = row.named.get(name, DEAD)
        for wildcard, more in row.wild.items():
            if wildcard.allows(namespace):
                after |= more
        return after

    def accepts(self, state: State) -> bool:
        """Whether the children may end here."""
        return self._row(state).accepting

    def names(self, state: State) -> list[str]:
        """The names that may come next, in the model's order."""
        return list(self._row(state).named)

    def wildcards(self, state: State) -> list[Wildcard]:
        """The wildcards that may match next."""
        return list(self._row(state).wild)

    def ambiguous(self, state: State) -> tuple[str, ...]:
        """The next names that match two places in the model, making it non-deterministic."""
        return self._row(state).ambiguous

    def matches(self, children: Iterable[str | tuple[str, str]]) -> bool:
        """Whether these children are valid. Each is a name, or a name and its namespace."""
        state = self.start
        for child in children:
            state = self.step(state, child) if isinstance(child, str) else self.step(state, *child)
        return self.accepts(state)

    def _number(self, model: Particle) -> int:
        match model:
            case Ref() | Wildcard():
                items, optional = [], False
            case Repeat(item, least, most):
                items = [self._number(item)]
                if most is not None and most > 1:
                    self._counted.add(len(self._particles))
                optional = least == 0 or self._optional[items[0]]
            case _:
                items = [self._number(item) for item in model.items]
                quantifier = any if isinstance(model, Choice) else all
                optional = quantifier(self._optional[item] for item in items)
        self._particles.append(model)
        self._items.append(items)
        self._optional.append(optional)
        return len(self._particles) - 1

    def _row(self, state: State) -> _Row:
        row = self._rows.get(state)
        if row is None:
            if len(self._rows) >= MAX_REMEMBERED_STATES:
                self._rows.clear()
            row = self._rows[state] = self._derive(state)
        return row

    def _derive(self, state: State) -> _Row:
        accepting = False
        moves: dict[int, set[_Thread]] = {}
        for thread in state:
            for depth, frame in enumerate(thread, 1):
                for leaf, rest in self._enter(*frame):
                    moves.setdefault(leaf, set()).add(rest + thread[depth:])
                if not self._may_end(*frame):
                    break
            else:
                accepting = True
        named: dict[str, State] = {}
        wild: dict[Wildcard, State] = {}
        ambiguous = []
        for leaf in sorted(moves):
            if self._counted and len(moves[leaf]) > 1:
                moves[leaf] = self._thriftiest(moves[leaf])
            match self._particles[leaf]:
                case Ref(name):
                    if name in named:
                        ambiguous.append(name)
                    named[name] = named.get(name, DEAD) | moves[leaf]
                case Wildcard() as wildcard:
                    wild[wildcard] = wild.get(wildcard, DEAD) | moves[leaf]
        return _Row(accepting, named, wild, tuple(ambiguous))

    def _thriftiest(self, threads: set[_Thread]) -> set[_Thread]:
        """The threads, less those that only have more of their counts used up than another.

        Without this, nested bounds give a thread for each way to divide the children among them.
        """
        alike: dict[_Thread, list[_Thread]] = {}
        for thread in sorted(threads):
            shape = tuple(
                (number, -1 if number in self._counted and self._may_end(number, done) else done)
                for number, done in thread
            )
            kept = alike.setdefault(shape, [])
            if not any(all(map(le, other, thread)) for other in kept):
                kept.append(thread)
        return {thread for kept in alike.values() for thread in kept}

    def _enter(self, number: int, progress: int) -> Iterator[tuple[int, _Thread]]:
        """Each leaf that may match next in a particle, with what then remains of the particle."""
        for item, later in self._next_items(number, progress):
            frames = () if later is None else ((number, later),)
            for leaf, rest in self._enter(item, 0):
                yield leaf, rest + frames
        if isinstance(self._particles[number], Ref | Wildcard):
            yield number, ()

    def _next_items(self, number: int, progress: int) -> Iterator[tuple[int, int | None]]:
        """Each item that may start next, with the progress after it: None if it is the last."""
        items = self._items[number]
        match self._particles[number]:
            case Choice():
                yield from ((item, None) for item in items)
            case Sequence():
                for index in range(progress, len(items)):
                    yield items[index], index + 1 if index + 1 < len(items) else None
                    if not self._optional[items[index]]:
                        break
            case All():
                for index, item in enumerate(items):
                    if not progress >> index & 1:
                        yield item, progress | 1 << index
            case Repeat(_, least, None):
                yield items[0], min(progress + 1, least)
            case Repeat(_, _, int(most)) if progress < most:
                yield items[0], progress + 1 if progress + 1 < most else None

    def _may_end(self, number: int, progress: int) -> bool:
        items, optional = self._items[number], self._optional
        match self._particles[number]:
            case Sequence():
                return all(optional[item] for item in items[progress:])
            case All():
                return all(optional[item] or progress >> i & 1 for i, item in enumerate(items))
            case Repeat(_, least):
                return progress >= least or optional[items[0]]
            case _:
                return optional[number]
