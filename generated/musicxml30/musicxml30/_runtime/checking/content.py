# Copied by scorebind from its runtime. Do not edit.
"""What is wrong with the names and the order of an element's children, in words."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ..constraints.automaton import State
from ..objects.layout import Layout
from ..objects.schema import schema
from ..problems import listed
from .repair import ANY, Step, Symbol, options, repair

_LOOK_AHEAD = 8
_MAX_CACHED_CHILDREN = 32


class Fault(NamedTuple):
    """A fault of child `at` or, if something is `missing` before that child, of the parent."""

    at: int
    message: str
    missing: bool = False


def faults(layout: Layout, tags: tuple[str, ...]) -> list[Fault]:
    """The faults in children of these expanded names."""
    find = _cached_faults if len(tags) <= _MAX_CACHED_CHILDREN else _faults
    return find(layout, tags)


def _faults(layout: Layout, tags: tuple[str, ...]) -> list[Fault]:
    known = not layout.wildcards and layout.children.keys() >= set(tags)
    if known and layout.automaton.matches(layout.children[tag][1]._tag for tag in tags):
        return []
    return list(_Wording(layout, tags).faults())


_cached_faults = lru_cache(maxsize=2048)(_faults)


class _Wording:
    def __init__(self, layout: Layout, tags: tuple[str, ...]) -> None:
        self._layout, self._automaton, self._tags = layout, layout.automaton, tags
        symbols = [layout.symbol(tag) for tag in tags]
        self._unknown = frozenset(
            at
            for at, (name, namespace) in enumerate(symbols)
            if not name and not any(each.allows(namespace) for each in layout.wildcards)
        )
        self._steps = repair(self._automaton, symbols, self._unknown)

    def faults(self) -> Iterator[Fault]:
        numbered = enumerate(self._steps)
        for kind, run in groupby(numbered, lambda pair: pair[1].kind):
            if kind == "missing":
                yield self._missing(list(run))
            elif kind != "kept":
                yield from (Fault(step.at, self._misplaced(step)) for _, step in run)
        if self._layout.wildcards:
            yield from self._undeclared()

    def _missing(self, run: list[tuple[int, Step]]) -> Fault:
        at = run[0][1].at
        wanted = ", then ".join(self._alternatives(index) for index, _ in run[:_LOOK_AHEAD])
        place = f"before {self._name(at)}" if at < len(self._tags) else f"in {self._parent}"
        return Fault(at, f"missing {wanted} {place}", missing=True)

    def _alternatives(self, index: int) -> str:
        """All that could fill the gap at a step."""
        step, ahead = self._steps[index], self._steps[index + 1 : index + 1 + _LOOK_AHEAD]

        def fills(option: Symbol) -> bool:
            state = self._automaton.step(step.state, *option)
            for later in ahead:
                state = self._automaton.step(state, *later.taken) if later.taken else state
            return bool(state) and (len(ahead) == _LOOK_AHEAD or self._automaton.accepts(state))

        found = options(self._automaton, step.state)
        names = [_shown(option) for option in [*filter(fills, found)] or found]
        return listed(names or ["content that the schema makes impossible"])

    def _misplaced(self, step: Step) -> str:
        name = self._name(step.at)
        if step.kind == "moved":
            place = "before" if step.to < step.at else "after"
            neighbour = self._name(step.to if step.to < step.at else step.to - 1)
            return f"{name} is out of order: it belongs {place} {neighbour}"
        if step.at not in self._unknown:
            again = step.at > 0 and self._tags[step.at - 1] == self._tags[step.at]
            found = (
                f"another {name} is not allowed here" if again else f"{name} is not allowed here"
            )
        elif self._tags[step.at] in schema().by_tag:
            found = f"{name} is not allowed in {self._parent}"
        else:
            found = f"unknown element {name}"
        return f"{found}; expected {self._expected(step.state)}"

    def _undeclared(self) -> Iterator[Fault]:
        state = self._automaton.start
        for at, tag in enumerate(self._tags):
            state, process = self._layout.wildcard_step(state, tag)
            if process == "strict" and tag not in schema().global_classes:
                yield Fault(at, f"unknown element {self._name(at)}; expected a declared one")

    def _expected(self, state: State) -> str:
        names = [_shown(option) for option in options(self._automaton, state)]
        ends = [f"the end of {self._parent}"] * self._automaton.accepts(state)
        return listed(names + ends or ["nothing"])

    def _name(self, at: int) -> str:
        return f"<{schema().shown(self._tags[at])}>"

    @property
    def _parent(self) -> str:
        return f"<{self._layout.cls._tag}>"


def _shown(option: Symbol) -> str:
    name, namespace = option
    if name != ANY:
        return f"<{name}>"
    return "any element" if namespace == ANY else f"an element in the namespace {namespace!r}"
