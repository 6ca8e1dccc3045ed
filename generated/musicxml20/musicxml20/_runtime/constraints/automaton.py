# Copied by scorebind from its runtime. Do not edit.
"""The deterministic automaton of a content model, built only as far as it is walked.

It uses partial derivatives, so occurrence bounds and `all` groups are never unrolled and
non-deterministic models need no special care.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import inf
from typing import Any, NamedTuple, TypeAlias, assert_never

from .particles import All, Choice, Leaf, Particle, Ref, Repeat, Sequence, Wildcard, lifted, parts
from .threads import Frame, Strands, Thread, joined

State: TypeAlias = frozenset[Thread]

DEAD: State = frozenset()
MAX_REMEMBERED_STATES = 4096
_MAX_REMEMBERED_THREADS = 100_000
# A maximum below this makes few states, so nothing is gained by lifting it.
SMALL_COUNT = 64


class _Row(NamedTuple):
    accepting: bool
    named: dict[str, State]
    wild: dict[Wildcard, State]
    ambiguous: tuple[str, ...]


class Automaton:
    """Walks one model. States are hashable values, and only `DEAD` is false."""

    def __init__(self, model: Particle) -> None:
        # These lists have an entry for each particle, by its number.
        self._particles: list[Particle] = []
        self._items: list[list[int]] = []  # the numbers of its parts
        self._optional: list[bool] = []  # whether it can match no children at all
        self._fresh: list[Frame] = []  # its frame before it has matched anything
        self._counted: set[int] = set()  # the repeats that have to count their turns
        self._rows: dict[State, _Row] = {}
        self._threads = 0
        self.start: State = frozenset({(self._fresh[self._number(model)],)})
        self._maxima = sorted({room for _, _, room in self._fresh if SMALL_COUNT <= room < inf})
        self._lifted: dict[float, Automaton] = {}

    def up_to(self, length: int) -> Automaton:
        """An automaton that judges up to `length` children as this one does, with fewer states.

        It does not count towards the maxima that so few children cannot pass.
        """
        first = next((most for most in self._maxima if most >= length), None)
        if first is None:
            return self
        if first not in self._lifted:
            self._lifted[first] = Automaton(lifted(self._particles[-1], first))
        return self._lifted[first]

    def step(self, state: State, name: str, namespace: str = "", local: str = "") -> State:
        """The state after one more child. Only wildcards look at `namespace` and `local`."""
        row = self._row(state)
        after, rank = row.named.get(name, DEAD), 0
        for wildcard, more in row.wild.items():
            if wildcard.allows(namespace, local) and (not after or wildcard.rank == rank):
                after, rank = after | more, wildcard.rank
        return after

    def step_by_name(self, state: State, name: str) -> State:
        """As `step`, but with no wildcard taking the child."""
        return self._row(state).named.get(name, DEAD)

    def accepts(self, state: State) -> bool:
        """Whether the children may end here."""
        return self._row(state).accepting

    def names(self, state: State) -> list[str]:
        """The names that may come next, in the model's order."""
        return list(self._row(state).named)

    def wildcards(self, state: State) -> list[Wildcard]:
        """The wildcards that may match next, those of the lowest rank first."""
        return list(self._row(state).wild)

    def ambiguous(self, state: State) -> tuple[str, ...]:
        """The next names that match two places in the model, making it non-deterministic."""
        return self._row(state).ambiguous

    def matches(self, children: Iterable[str | tuple[str, ...]]) -> bool:
        """Whether these children are valid. Each is a name, or the arguments of `step`."""
        listed = list(children)
        machine = self.up_to(len(listed))
        state = machine.start
        for child in listed:
            state = (
                machine.step(state, child)
                if isinstance(child, str)
                else machine.step(state, *child)
            )
        return machine.accepts(state)

    def _number(self, model: Particle) -> int:
        """Give the model and each particle in it a number, the innermost first."""
        items = [] if type(model) is Ref else list(map(self._number, parts(model)))
        needed, room = 0, 0.0
        match model:
            case Ref() | Wildcard():
                optional = False
            case Repeat(_, least, most):
                if (least if most is None else most) > 1:
                    self._counted.add(len(self._particles))
                optional = least == 0 or self._optional[items[0]]
                needed, room = 0 if optional else least, inf if most is None else most
            case Choice():
                optional = any(self._optional[item] for item in items)
            case Sequence() | All():
                optional = all(self._optional[item] for item in items)
            case _:
                assert_never(model)
        self._fresh.append(
            (len(self._particles), (0, ()) if isinstance(model, All) else needed, room)
        )
        self._particles.append(model)
        self._items.append(items)
        self._optional.append(optional)
        return len(self._particles) - 1

    def _row(self, state: State) -> _Row:
        row = self._rows.get(state)
        if row is None:
            if len(self._rows) >= MAX_REMEMBERED_STATES or self._threads > _MAX_REMEMBERED_THREADS:
                self._rows.clear()
                self._threads = 0
            row = self._rows[state] = self._derive(state)
            self._threads += len(state)
        return row

    def _derive(self, state: State) -> _Row:
        accepting = False
        moves: dict[int, set[Thread]] = {}
        for thread in state:
            for leaf, rest in self._moves(thread):
                moves.setdefault(leaf, set()).add(rest)
            accepting = accepting or self._is_complete(thread)
        named: dict[str, State] = {}
        wild: dict[Wildcard, State] = {}
        ambiguous = []
        for leaf in sorted(moves):
            if self._counted and len(moves[leaf]) > 1:
                moves[leaf] = joined(moves[leaf], self._counted)
            particle = self._particles[leaf]
            if isinstance(particle, Ref):
                if particle.name in named:
                    ambiguous.append(particle.name)
                named[particle.name] = named.get(particle.name, DEAD) | moves[leaf]
            elif isinstance(particle, Wildcard):
                wild[particle] = wild.get(particle, DEAD) | moves[leaf]
        ranked = dict(sorted(wild.items(), key=lambda pair: pair[0].rank))
        return _Row(accepting, named, ranked, tuple(ambiguous))

    def _moves(self, thread: Thread) -> Iterator[tuple[int, Thread]]:
        """Each leaf that may match next, with what then remains of the thread."""
        for depth, frame in enumerate(thread, 1):
            for leaf, rest in self._enter(*frame):
                yield leaf, rest + thread[depth:]
            if not self._may_end(*frame[:2]):
                break

    def _is_complete(self, thread: Thread) -> bool:
        return all(self._may_end(*frame[:2]) for frame in thread)

    def _enter(self, number: int, progress: Any, room: float) -> Iterator[tuple[int, Thread]]:
        """Each leaf that may match next in a particle, with what then remains of the particle."""
        if isinstance(self._particles[number], Leaf):
            yield number, ()
        elif isinstance(self._particles[number], All):
            yield from self._enter_all(number, progress)
        else:
            for item, frames in self._next_items(number, progress, room):
                if type(self._particles[item]) is Ref:  # most are
                    yield item, frames
                    continue
                for leaf, rest in self._enter(*self._fresh[item]):
                    yield leaf, rest + frames

    def _enter_all(self, number: int, strands: Strands) -> Iterator[tuple[int, Thread]]:
        """As `_enter`. Any item may take the next child, while the others wait where they are."""
        begun, unfinished = strands[0], dict(strands[1])
        for index, item in enumerate(self._items[number]):
            bit, fresh = 1 << index, (self._fresh[item],)
            for leaf, rest in self._moves(unfinished.get(index, ()) if begun & bit else fresh):
                others = [each for each in strands[1] if each[0] != index]
                if rest == fresh:  # as after a turn of `a*`, which so makes no further state
                    after = begun & ~bit, tuple(others)
                else:
                    after = begun | bit, tuple(sorted([*others, (index, rest)] if rest else others))
                yield leaf, ((number, after, 0),)

    def _next_items(self, number: int, progress: int, room: float) -> Iterator[tuple[int, Thread]]:
        """Each item that may start next, with what remains of the particle after that item."""
        items = self._items[number]
        match model := self._particles[number]:
            case Repeat():
                if room:
                    yield items[0], ((number, max(progress - 1, 0), room - 1),) if room > 1 else ()
            case Choice():
                yield from ((item, ()) for item in items)
            case Sequence():
                for index in range(progress, len(items)):
                    yield items[index], ((number, index + 1, 0),) if index + 1 < len(items) else ()
                    if not self._optional[items[index]]:
                        break
            case Ref() | Wildcard() | All():
                pass
            case _:
                assert_never(model)

    def _may_end(self, number: int, progress: Any) -> bool:
        items, optional = self._items[number], self._optional
        match model := self._particles[number]:
            case Sequence():
                return all(optional[item] for item in items[progress:])
            case All():
                begun, unfinished = progress
                is_met = all(optional[item] or begun >> i & 1 for i, item in enumerate(items))
                return is_met and all(self._is_complete(rest) for _, rest in unfinished)
            case Repeat():
                return not progress
            case Ref() | Wildcard() | Choice():
                return optional[number]
            case _:
                assert_never(model)
