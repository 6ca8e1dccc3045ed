"""Texts that match XSD patterns.

A pattern is a content model whose names are its character classes, so its automaton is searched.
"""

import re
import string
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from itertools import chain, filterfalse, product, repeat
from typing import TypeAlias

from ..grammar.algebra import names
from ..grammar.languages import automaton, is_within
from ..grammar.search import MAX_EFFORT, Point, TooComplex, cheapest_paths
from ..runtime.constraints.automaton import Automaton, State
from ..runtime.constraints.lexical import NOT_XML
from ..runtime.constraints.particles import (
    Choice,
    Leaf,
    Particle,
    Ref,
    map_leaves,
)
from ..runtime.constraints.patterns import holds, parse_pattern, step
from ..runtime.constraints.patterns.classes import ESCAPE

# In order of preference, and with one character of each kind that an escape tells apart.
_USUAL = f"a1A{string.ascii_letters}{string.digits}-._{string.punctuation}éÉ中٣·€ \t\n"
_ALL = "all beyond ASCII"
# Of a long text, only this many characters at the end are searched for one at a time.
_SEARCHED = 16

_States: TypeAlias = tuple[State, ...]


def matching_texts(
    patterns: tuple[str, ...], *, avoiding: str | None = None, min_length: int = 0
) -> Iterator[str]:
    """Various texts that match all the patterns but not `avoiding`, shortest first."""
    machines = _machines(patterns, avoiding)

    def moves(point: Point) -> Iterator[tuple[str, float, Point]]:
        states, length = point
        if length < (leap := min_length - _SEARCHED):
            for after, text in machines.reached(states, leap).items():
                yield text, leap, (after, leap)
        else:
            for character, after in machines.steps(states):
                yield character, 1, (after, min(length + 1, min_length))

    def is_goal(point: Point) -> bool:
        return point[1] == min_length and machines.accept(point[0])

    with suppress(TooComplex):
        paths = cheapest_paths((machines.start, 0), moves, is_goal, refusing=avoiding is not None)
        seen: set[str] = set()
        for text in filterfalse(seen.__contains__, map("".join, paths)):
            seen.add(text)
            yield text


class _Machines:
    """The automata of several patterns, run side by side. Every step is worked out only once."""

    def __init__(self, patterns: tuple[str, ...], avoiding: str | None) -> None:
        models = [*map(parse_pattern, (*patterns, *([] if avoiding is None else [avoiding])))]
        self._automata = [automaton(model) for model in models]
        self._alphabet = _alphabet([atom for model in models for atom in names(model)])
        self._wanted = (True,) * len(patterns) + (False,) * (avoiding is not None)
        self._steps: dict[_States, list[tuple[str, _States]]] = {}
        self.start = tuple(each.start for each in self._automata)

    def accept(self, states: _States) -> bool:
        return tuple(map(Automaton.accepts, self._automata, states)) == self._wanted

    def steps(self, states: _States) -> list[tuple[str, _States]]:
        """Each character after which all the wanted patterns may still match, and the states."""
        if states not in self._steps:
            found: list[tuple[str, _States]] = []
            met: set[_States] = set()
            for character in self._alphabet:
                after = tuple(map(step, self._automata, states, repeat(character)))
                for each in product(*map(_ways, after, self._wanted)):
                    # Only the last character of a text is varied.
                    if each not in met or self.accept(each):
                        found.append((character, each))
                        met.add(each)
            self._steps[states] = found
        return self._steps[states]

    def reached(self, start: _States, length: int) -> dict[_States, str]:
        """The states that texts of a length lead to, with one such text for each.

        A text is put together from two halves, so the work hardly grows with the length.
        """
        effort = 0.0

        @cache
        def ends(states: _States, length: int) -> dict[_States, str]:
            nonlocal effort
            found: dict[_States, str] = {}
            if length == 1:
                for character, after in self.steps(states):
                    found.setdefault(after, character)
                    effort += 1 + sum(map(len, after))
            else:
                for middle, first in ends(states, length // 2).items():
                    seconds = ends(middle, length - length // 2)
                    effort += len(seconds) / 10
                    for end in filterfalse(found.__contains__, seconds):
                        found[end] = first + seconds[end]
                        effort += length / 1000
            if effort > MAX_EFFORT:
                raise TooComplex(f"a pattern is too complex: over {MAX_EFFORT} search steps")
            return found

        return ends(start, length)


def _ways(state: State, is_wanted: bool) -> list[State]:
    """One thread is enough for a match, and there are far fewer threads than sets of them."""
    return [frozenset([thread]) for thread in sorted(state)] if is_wanted else [state]


# Types that differ only in their lengths share the steps.
_machines = lru_cache(maxsize=32)(_Machines)


def is_covered(pattern: str, other: str) -> bool:
    """Whether it is certain that `other` matches all that `pattern` does."""
    ours, theirs = parse_pattern(pattern), parse_pattern(other)
    if is_within(ours, theirs):
        return True
    parts = _parts([*names(ours), *names(theirs)])
    return is_within(_in_parts(ours, parts), _in_parts(theirs, parts))


def _parts(atoms: list[str]) -> dict[str, list[str]]:
    """Each class as a union of parts, which it shares with other classes where that is certain.

    Within ASCII a part is the characters that no class tells apart. Beyond, it is what an escape
    such as `\\d` holds, or else all that the class holds.
    """
    kinds = {frozenset(a for a in atoms if holds(a, chr(code))): code for code in range(128)}
    beyond = {atom: _beyond_ascii(atom) for atom in atoms}
    everything = {_ALL, *chain(*beyond.values())}
    return {
        atom: [
            *(f"ascii {code}" for holders, code in kinds.items() if atom in holders),
            *sorted(everything if _ALL in parts else parts),
        ]
        for atom, parts in beyond.items()
    }


def _beyond_ascii(atom: str) -> set[str]:
    """Classes whose characters outside ASCII are together those of this one."""
    if not atom.isascii() or "\\u" in atom or "-[" in atom:
        return {f"class {atom}"}
    escapes = {f"class {each}" for each in re.findall(ESCAPE, atom) if each[1] in "SiIcCdDwWpP"}
    if atom == "." or atom.startswith("[^"):
        return {f"class {atom}" if escapes else _ALL}
    return escapes


def _in_parts(model: Particle, parts: Mapping[str, list[str]]) -> Particle:
    def spelt_out(leaf: Leaf) -> Particle:
        return Choice(tuple(map(Ref, parts[leaf.name]))) if isinstance(leaf, Ref) else leaf

    return map_leaves(model, spelt_out)


def _alphabet(atoms: list[str]) -> list[str]:
    """One character for each combination of classes that was seen to hold one."""
    characters = dict.fromkeys(chain(_USUAL, *map(_landmarks, atoms)))
    alphabet: dict[frozenset[str], str] = {}
    for character in characters:
        alphabet.setdefault(frozenset(a for a in atoms if _holds(a, character)), character)
    return list(alphabet.values())


# Patterns have many classes in common, and each is asked about the usual characters.
_holds = lru_cache(maxsize=65536)(holds)


@lru_cache(maxsize=1024)
def _landmarks(atom: str) -> str:
    """The characters at the edges of a class's ranges, and one that is inside it."""
    near = [ord(each) + shift for each in atom if not each.isascii() for shift in (0, -1, 1)]
    found = NOT_XML.sub("", "".join(chr(code) for code in near if code < 0x110000))
    # Unicode's blocks start at multiples of 16, so the first sweep meets each of them.
    codes = chain(range(1, 0x20000, 16), range(0x3000))
    inside = (each for each in chain(_USUAL, found, map(chr, codes)) if holds(atom, each))
    return found + next(inside, "")
