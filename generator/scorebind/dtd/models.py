"""Parsing the content of an element declaration."""

import re

from ..grammar.algebra import choice, repeat, sequence
from ..runtime.constraints.particles import EMPTY, Particle, Ref
from .declarations import Content
from .scanner import ITEM_COST, Scanner

_MARK = re.compile("[?*+]")
_SEPARATOR = re.compile("[,|]")
_BOUNDS = {"": (1, 1), "?": (0, 1), "*": (0, None), "+": (1, None)}


def content(scanner: Scanner) -> tuple[Content, Particle]:
    """Read what an element may hold: its kind, and the model of its children."""
    if scanner.take("EMPTY"):
        return "EMPTY", EMPTY
    if scanner.take("ANY"):
        return "ANY", EMPTY
    if not scanner.take("("):
        raise scanner.unexpected("EMPTY, ANY or a content model in parentheses")
    scanner.skip()
    return _mixed(scanner) if scanner.take("#PCDATA") else ("children", _group(scanner, 1))


def _mixed(scanner: Scanner) -> tuple[Content, Particle]:
    names = []
    scanner.skip()
    while scanner.take("|"):
        scanner.skip()
        names.append(scanner.name("an element's name"))
        scanner.skip()
    if not scanner.take(")"):
        raise scanner.unexpected("'|' or ')', as mixed content is written (#PCDATA | a | b)*")
    if not scanner.take("*") and names:
        raise scanner.unexpected("'*' after mixed content")
    if not names:
        return "text", EMPTY
    return "mixed", repeat(choice(map(Ref, dict.fromkeys(names))), 0, None)


def _group(scanner: Scanner, depth: int) -> Particle:
    """Read a group, from after its opening parenthesis."""
    scanner.check_depth(depth, "groups")
    scanner.spend(ITEM_COST)
    items, separator = [_particle(scanner, depth)], ""
    while not scanner.take(")"):
        if separator and not scanner.take(separator):
            raise scanner.unexpected(f"{separator!r} or ')'")
        if not (separator := separator or scanner.match(_SEPARATOR)):
            raise scanner.unexpected("',', '|' or ')'")
        items.append(_particle(scanner, depth))
    group = choice(items) if separator == "|" else sequence(items)
    return repeat(group, *_BOUNDS[scanner.match(_MARK)])


def _particle(scanner: Scanner, depth: int) -> Particle:
    scanner.skip()
    if scanner.take("("):
        particle = _group(scanner, depth + 1)
    elif scanner.ahead(7) == "#PCDATA":
        raise scanner.error("#PCDATA must come first in the outermost group: (#PCDATA | a | b)*")
    else:
        particle = Ref(scanner.name("an element's name or '('"))
        if mark := scanner.match(_MARK):
            particle = repeat(particle, *_BOUNDS[mark])
    scanner.skip()
    return particle
