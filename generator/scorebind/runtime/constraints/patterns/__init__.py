"""XSD's patterns, matched in one pass over the text and without backtracking.

A pattern is a content model whose names are its character classes, so it has the same automaton.
The steps that texts take through that are remembered, and then cost one look-up for a character.
"""

from __future__ import annotations

from functools import lru_cache

from ..automaton import DEAD, Automaton, State
from .classes import holds
from .syntax import parse_pattern

__all__ = ["Pattern", "compiled", "holds", "parse_pattern", "step"]

# What one pattern remembers: each step counts 1, and each new state its number of threads.
MAX_REMEMBERED = 20_000


class _Node:
    __slots__ = ("state", "accepting", "after")

    def __init__(self, state: State, accepting: bool) -> None:
        self.state, self.accepting = state, accepting
        self.after: dict[str, _Node] = {}


class Pattern:
    """One pattern. Raises ValueError, with the cause, if it is not a regular expression of XSD."""

    def __init__(self, source: str) -> None:
        self._automaton = Automaton(parse_pattern(source))
        self._nodes: dict[State, _Node] = {}
        self._remembered = 0
        self._start = self._node(self._automaton.start)

    def matches(self, text: str) -> bool:
        """Whether the whole text matches."""
        node = self._start
        for character in text:
            after = node.after.get(character) or self._step(node, character)
            if after is None:
                return False
            node = after
        return node.accepting

    def _step(self, node: _Node, character: str) -> _Node | None:
        state = step(self._automaton, node.state, character)
        if not state:
            return None
        if self._remembered > MAX_REMEMBERED:
            self._forget()
        self._remembered += 1
        after = node.after[character] = self._nodes.get(state) or self._node(state)
        return after

    def _node(self, state: State) -> _Node:
        self._remembered += len(state)
        node = self._nodes[state] = _Node(state, self._automaton.accepts(state))
        return node

    def _forget(self) -> None:
        # Cutting the links frees the nodes at once, even while the cyclic collector is off.
        nodes, self._nodes = self._nodes, {self._start.state: self._start}
        self._remembered = 0
        for node in list(nodes.values()):
            node.after.clear()


def step(automaton: Automaton, state: State, character: str) -> State:
    """The state of a pattern's automaton after one more character."""
    fitting = [name for name in automaton.names(state) if holds(name, character)]
    return DEAD.union(*(automaton.step(state, name) for name in fitting))


@lru_cache(maxsize=1024)
def compiled(source: str) -> Pattern:
    """The pattern for a source. Types that have the same one share what it remembers."""
    return Pattern(source)
