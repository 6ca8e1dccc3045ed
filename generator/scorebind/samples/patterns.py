"""Texts that match XSD patterns.

A pattern is a content model whose names are its character classes, so its automaton is searched.
"""

import re
import string
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import chain

from ..grammar.algebra import names
from ..grammar.languages import automaton, refused_word
from ..grammar.search import Node, TooComplex, cheapest_paths
from ..runtime.constraints.automaton import Automaton
from ..runtime.constraints.lexical import NOT_XML
from ..runtime.constraints.particles import Choice, Particle, Ref, Repeat, Wildcard
from ..runtime.constraints.patterns import holds, parse_pattern, step
from ..runtime.constraints.patterns.classes import ESCAPE

# In order of preference, and with one character of each kind that an escape tells apart.
_USUAL = f"a1A{string.ascii_letters}{string.digits}-._{string.punctuation}éÉ中٣·€ \t\n"
_ALL = "all beyond ASCII"


def matching_texts(
    patterns: tuple[str, ...], *, avoiding: str | None = None, min_length: int = 0
) -> Iterator[str]:
    """Various texts that match all the patterns but not `avoiding`, shortest first."""
    models = [*map(parse_pattern, (*patterns, *([] if avoiding is None else [avoiding])))]
    machines = [automaton(model) for model in models]
    alphabet = _alphabet([atom for model in models for atom in names(model)])
    wanted = (True,) * len(patterns) + (False,) * (avoiding is not None)

    def moves(node: Node) -> Iterator[tuple[str, float, Node]]:
        states, length = node
        for character in alphabet:
            after = tuple(step(m, s, character) for m, s in zip(machines, states, strict=True))
            if all(after[: len(patterns)]):
                yield character, 1, (after, min(length + 1, min_length))

    def is_goal(node: Node) -> bool:
        return node[1] == min_length and tuple(map(Automaton.accepts, machines, node[0])) == wanted

    with suppress(TooComplex):
        start = (tuple(machine.start for machine in machines), 0)
        yield from map("".join, cheapest_paths(start, moves, is_goal, refusing=not wanted[-1]))


def is_covered(pattern: str, other: str) -> bool:
    """Whether it is certain that `other` matches all that `pattern` does."""
    ours, theirs = parse_pattern(pattern), parse_pattern(other)
    if _is_within(ours, theirs):
        return True
    parts = _parts([*names(ours), *names(theirs)])
    return _is_within(_in_parts(ours, parts), _in_parts(theirs, parts))


def _is_within(model: Particle, other: Particle) -> bool:
    try:
        return refused_word(model, other) is None
    except TooComplex:
        return False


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
    match model:
        case Ref(atom):
            return Choice(tuple(map(Ref, parts[atom])))
        case Wildcard():
            return model
        case Repeat(item):
            return replace(model, item=_in_parts(item, parts))
        case _:
            return replace(model, items=tuple(_in_parts(item, parts) for item in model.items))


def _alphabet(atoms: list[str]) -> list[str]:
    """One character for each combination of classes that was seen to hold one."""
    characters = dict.fromkeys(chain(_USUAL, *map(_landmarks, atoms)))
    alphabet: dict[frozenset[str], str] = {}
    for character in characters:
        alphabet.setdefault(frozenset(a for a in atoms if holds(a, character)), character)
    return list(alphabet.values())


@lru_cache(maxsize=1024)
def _landmarks(atom: str) -> str:
    """The characters at the edges of a class's ranges, and one that is inside it."""
    near = [ord(each) + shift for each in atom if not each.isascii() for shift in (0, -1, 1)]
    found = NOT_XML.sub("", "".join(chr(code) for code in near if code < 0x110000))
    # Unicode's blocks start at multiples of 16, so the first sweep meets each of them.
    codes = chain(range(1, 0x20000, 16), range(0x3000))
    inside = (each for each in chain(_USUAL, found, map(chr, codes)) if holds(atom, each))
    return found + next(inside, "")
