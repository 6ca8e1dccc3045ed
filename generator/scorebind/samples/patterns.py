"""Texts that match XSD patterns.

A pattern is read as a content model whose names are its character classes. Which characters a
class holds is left to libxml2.
"""

import re
import string
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain

from ..grammar.algebra import choice, names, repeat, sequence
from ..grammar.languages import automaton, refused_word
from ..grammar.search import Node, TooComplex, cheapest_paths
from ..runtime.constraints.automaton import DEAD, Automaton, State
from ..runtime.constraints.lexical import NOT_XML, restriction
from ..runtime.constraints.particles import Particle, Ref

# In order of preference, and with one character of each kind that an escape tells apart.
_USUAL = f"a1A{string.ascii_letters}{string.digits}-._{string.punctuation}éÉ中٣·€ \t\n"
_ESCAPE = r"\\[pP]\{[^}]*\}|\\."
# A class ends at its first bracket, or at several if it subtracts other classes.
_TOKEN = re.compile(rf"{_ESCAPE}|\[(?:\\.|[^\]\\])*\]+|\{{[0-9]+(?:,[0-9]*)?\}}|.", re.DOTALL)
_MARKS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


def matching_texts(
    patterns: tuple[str, ...], *, avoiding: str | None = None, min_length: int = 0
) -> Iterator[str]:
    """Various texts that match all the patterns but not `avoiding`, shortest first."""
    models = [_parse(each) for each in (*patterns, *([] if avoiding is None else [avoiding]))]
    machines = [automaton(model) for model in models]
    alphabet = _alphabet([atom for model in models for atom in names(model)])
    wanted = (True,) * len(patterns) + (False,) * (avoiding is not None)

    def moves(node: Node) -> Iterator[tuple[str, float, Node]]:
        states, length = node
        for atoms, character in alphabet.items():
            after = tuple(_step(m, s, atoms) for m, s in zip(machines, states, strict=True))
            if all(after[: len(patterns)]):
                yield character, 1, (after, min(length + 1, min_length))

    def is_goal(node: Node) -> bool:
        return node[1] == min_length and tuple(map(Automaton.accepts, machines, node[0])) == wanted

    with suppress(TooComplex):
        start = (tuple(machine.start for machine in machines), 0)
        yield from map("".join, cheapest_paths(start, moves, is_goal, refusing=not wanted[-1]))


def is_covered(pattern: str, other: str) -> bool:
    """Whether `other` matches all that `pattern` does, whatever their character classes hold."""
    try:
        return refused_word(_parse(pattern), _parse(other)) is None
    except TooComplex:
        return False


def _step(machine: Automaton, state: State, atoms: frozenset[str]) -> State:
    return DEAD.union(*(machine.step(state, a) for a in machine.names(state) if a in atoms))


def _alphabet(atoms: list[str]) -> dict[frozenset[str], str]:
    """One character for each combination of classes that was seen to hold one."""
    characters = dict.fromkeys(chain(_USUAL, *map(_landmarks, atoms)))
    alphabet: dict[frozenset[str], str] = {}
    for character in characters:
        alphabet.setdefault(frozenset(a for a in atoms if _holds(a, character)), character)
    return alphabet


@lru_cache(maxsize=1024)
def _landmarks(atom: str) -> str:
    """The characters at the edges of a class's ranges, and one that is inside it."""
    near = [ord(each) + step for each in atom if not each.isascii() for step in (0, -1, 1)]
    found = NOT_XML.sub("", "".join(chr(code) for code in near if code < 0x110000))
    # Unicode's blocks start at multiples of 16, so the first sweep meets each of them.
    codes = chain(range(1, 0x20000, 16), range(0x3000))
    inside = (each for each in chain(_USUAL, found, map(chr, codes)) if _holds(atom, each))
    return found + next(inside, "")


@lru_cache(maxsize=65536)
def _holds(atom: str, character: str) -> bool:
    if len(atom) == 1 and atom != ".":
        return atom == character
    return restriction("string", [("pattern", atom)])(character)


@lru_cache(maxsize=1024)
def _parse(pattern: str) -> Particle:
    return _branches(iter(_TOKEN.findall(pattern)))


def _branches(tokens: Iterator[str]) -> Particle:
    branches: list[list[Particle]] = [[]]
    for token in tokens:
        pieces = branches[-1]
        if token == ")":
            break
        if token == "|":
            branches.append([])
        elif pieces and (bounds := _bounds(token)):
            pieces[-1] = repeat(pieces[-1], *bounds)
        else:
            pieces.append(_branches(tokens) if token == "(" else Ref(token))
    return choice(map(sequence, branches))


def _bounds(token: str) -> tuple[int, int | None] | None:
    if token[0] != "{" or token == "{":
        return _MARKS.get(token)
    least, comma, most = token[1:-1].partition(",")
    return int(least), int(most) if most else None if comma else int(least)
