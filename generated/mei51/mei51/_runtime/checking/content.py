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
from .repair import ANY, Step, Symbol, options, reordering, repair

_LOOK_AHEAD = 8
_MAX_CACHED_CHILDREN = 32
_MAX_CACHED_LISTS = 2048
_MOVES_PER_DOCUMENT = 10_000
_MOVES_PER_ELEMENT = 5_000
_MOVES_PER_CHILD = 1


class ChildProblem(NamedTuple):
    """It is that of child `at`. If something is `missing` before that child, it is the parent's."""

    at: int
    message: str
    missing: bool = False


class Budget:
    """How many moves the searches in `repair` may still make for one document.

    Once it is spent, one mistake may be reported as several problems. It grows with each list of
    children that has a problem, and a list that comes again is `paid` for only once.
    """

    def __init__(self) -> None:
        self.left = _MOVES_PER_DOCUMENT
        self.paid: dict[tuple[Layout, tuple[str, ...]], list[ChildProblem]] = {}


def child_problems(layout: Layout, tags: tuple[str, ...], budget: Budget) -> list[ChildProblem]:
    """The problems in children of these expanded names."""
    found = budget.paid.get((layout, tags))
    if found is None:
        short = len(tags) <= _MAX_CACHED_CHILDREN
        found, spent = (_cached_problems if short else _problems)(layout, tags, budget.left > 0)
        budget.left += _MOVES_PER_CHILD * len(tags) * bool(found) - spent
        if spent and len(budget.paid) < _MAX_CACHED_LISTS:
            budget.paid[layout, tags] = found
    return found


def _problems(
    layout: Layout, tags: tuple[str, ...], search: bool
) -> tuple[list[ChildProblem], int]:
    """The problems, and the moves that it took to find them."""
    known = not layout.wildcards and layout.children.keys() >= set(tags)
    if known and layout.automaton.matches(layout.children[tag][1]._tag for tag in tags):
        return [], 0
    wording = _Wording(layout, tags, (_MOVES_PER_ELEMENT + _MOVES_PER_CHILD * len(tags)) * search)
    return list(wording.problems()), wording.spent


_cached_problems = lru_cache(maxsize=_MAX_CACHED_LISTS)(_problems)


class _Wording:
    """Finds the repair for one list of children, and gives a problem for each of its changes."""

    def __init__(self, layout: Layout, tags: tuple[str, ...], allowance: int) -> None:
        self._layout, self._automaton, self._tags = layout, layout.automaton, tags
        self._parent = f"<{layout.cls._tag}>"
        self._messages: dict[tuple[str, bool, State], str] = {}
        by_tag = {tag: layout.symbol(tag) for tag in set(tags)}
        symbols = [by_tag[tag] for tag in tags]
        self._unknown = frozenset(
            at
            for at, (name, *parts) in enumerate(symbols)
            if not name and not any(each.allows(*parts) for each in layout.wildcards)
        )
        moves = None if layout.wildcards else reordering(self._automaton, symbols, self._ranks())
        self._steps, self.spent = (
            (moves, 0) if moves else repair(self._automaton, symbols, self._unknown, allowance)
        )

    def _ranks(self) -> dict[int, int]:
        """The place of each known child's field in the order of writing."""
        children, rank = self._layout.children, self._layout.rank
        known = ((at, tag) for at, tag in enumerate(self._tags) if tag in children)
        return {at: rank[children[tag][0].name] for at, tag in known}

    def problems(self) -> Iterator[ChildProblem]:
        numbered = enumerate(self._steps)
        for kind, run in groupby(numbered, lambda pair: pair[1].kind):
            if kind == "missing":
                yield self._missing(list(run))
            elif kind != "kept":
                yield from (ChildProblem(step.at, self._misplaced(step)) for _, step in run)

    def _missing(self, run: list[tuple[int, Step]]) -> ChildProblem:
        at = run[0][1].at
        wanted = ", then ".join(self._alternatives(index) for index, _ in run[:_LOOK_AHEAD])
        place = f"before {self._name(at)}" if at < len(self._tags) else f"in {self._parent}"
        return ChildProblem(at, f"missing {wanted} {place}", missing=True)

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
        tag = self._tags[step.at]
        again = step.at > 0 and self._tags[step.at - 1] == tag
        key = tag, again, step.state
        if key not in self._messages:
            if step.at not in self._unknown:
                found = f"{'another ' * again}{name} is not allowed here"
            elif tag in schema().by_tag:
                found = f"{name} is not allowed in {self._parent}"
            else:
                found = f"unknown element {name}"
            self._messages[key] = f"{found}; expected {_expected(self._layout, step.state)}"
        return self._messages[key]

    def _name(self, at: int) -> str:
        return _named(self._tags[at])


@lru_cache(maxsize=256)
def _named(tag: str) -> str:
    return f"<{schema().shown(tag)}>"


@lru_cache(maxsize=1024)
def _expected(layout: Layout, state: State) -> str:
    names = [_shown(option) for option in options(layout.automaton, state)]
    ends = [f"the end of <{layout.cls._tag}>"] * layout.automaton.accepts(state)
    return listed(names + ends or ["nothing"])


def _shown(option: Symbol) -> str:
    name, namespace = option
    if name != ANY:
        return f"<{name}>"
    return "any element" if namespace == ANY else f"an element in the namespace {namespace!r}"
