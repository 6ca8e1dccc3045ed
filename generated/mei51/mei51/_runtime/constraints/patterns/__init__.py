# Copied by scorebind from its runtime. Do not edit.
"""XSD's patterns, matched in one pass over the text and without backtracking.

A pattern is a content model whose names are its character classes, so it has the same automaton.
The steps that texts take through that are remembered, and then cost one look-up for a character.
"""

from __future__ import annotations

from functools import lru_cache

from ..automaton import DEAD, SMALL_COUNT, Automaton, State
from .classes import holds
from .syntax import parse_pattern

__all__ = ["Pattern", "compiled", "holds", "parse_pattern", "step"]

# What one pattern remembers: each step counts 1, and each new state its number of threads.
MAX_REMEMBERED = 20_000


class _LinkedState:
    """A state of an automaton, with the state after each character that was met in it."""

    __slots__ = ("automaton", "state", "accepting", "after")

    def __init__(self, automaton: Automaton, state: State) -> None:
        self.automaton, self.state, self.accepting = automaton, state, automaton.accepts(state)
        self.after: dict[str, _LinkedState] = {}


class Pattern:
    """One pattern. Raises ValueError, with the cause, if it is not a regular expression of XSD."""

    def __init__(self, source: str) -> None:
        self._automaton = Automaton(parse_pattern(source))
        self._states: dict[tuple[Automaton, State], _LinkedState] = {}
        self._remembered = 0
        self._short_start = self._start(SMALL_COUNT)

    def matches(self, text: str) -> bool:
        """Whether the whole text matches."""
        linked = self._short_start if len(text) <= SMALL_COUNT else self._start(len(text))
        for character in text:
            after = linked.after.get(character) or self._step(linked, character)
            if after is None:
                return False
            linked = after
        return linked.accepting

    def _start(self, length: int) -> _LinkedState:
        automaton = self._automaton.up_to(length)
        return self._linked(automaton, automaton.start)

    def _step(self, linked: _LinkedState, character: str) -> _LinkedState | None:
        state = step(linked.automaton, linked.state, character)
        if not state:
            return None
        if self._remembered > MAX_REMEMBERED:
            self._forget()
        self._remembered += 1
        after = linked.after[character] = self._linked(linked.automaton, state)
        return after

    def _linked(self, automaton: Automaton, state: State) -> _LinkedState:
        linked = self._states.get((automaton, state))
        if linked is None:
            self._remembered += len(state)
            linked = self._states[automaton, state] = _LinkedState(automaton, state)
        return linked

    def _forget(self) -> None:
        states, self._states, self._remembered = self._states, {}, 0
        self._short_start = self._start(SMALL_COUNT)
        # Cutting the links frees the states at once, even while the cyclic collector is off.
        for linked in list(states.values()):
            linked.after.clear()


def step(automaton: Automaton, state: State, character: str) -> State:
    """The state of a pattern's automaton after one more character."""
    fitting = [name for name in automaton.names(state) if holds(name, character)]
    return DEAD.union(*(automaton.step(state, name) for name in fitting))


@lru_cache(maxsize=1024)
def compiled(source: str) -> Pattern:
    """The pattern for a source. Types that have the same one share what it remembers."""
    return Pattern(source)
