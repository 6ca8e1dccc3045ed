# Copied by scorebind from its runtime. Do not edit.
"""A pattern's source as a content model, whose names are the sources of its character classes."""

from __future__ import annotations

import re
from functools import lru_cache

from ..particles import Choice, Particle, Ref, Repeat, Sequence
from .classes import ESCAPE, character_class

MAX_DEPTH = 100

# A class ends at its first bracket, or at several if it subtracts other classes.
_TOKEN = re.compile(rf"{ESCAPE}|\[(?:\\.|[^\]\\])*\]+|\{{[0-9]+(?:,[0-9]*)?\}}|.", re.DOTALL)
_MARKS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


@lru_cache(maxsize=1024)
def parse_pattern(source: str) -> Particle:
    """The model of a pattern. Raises ValueError, with the cause, if XSD does not allow it."""
    tokens = _TOKEN.findall(source)[::-1]
    model = _branches(tokens, 0)
    if tokens:
        raise ValueError("a ')' has no '(' before it")
    return model


def _branches(tokens: list[str], depth: int) -> Particle:
    if depth > MAX_DEPTH:
        raise ValueError(f"its groups are nested more than {MAX_DEPTH} deep")
    branches: list[list[Particle]] = [[]]
    while tokens and tokens[-1] != ")":
        if tokens[-1] == "|":
            tokens.pop()
            branches.append([])
        else:
            branches[-1].append(_piece(tokens, depth))
    items = [pieces[0] if len(pieces) == 1 else Sequence(tuple(pieces)) for pieces in branches]
    return items[0] if len(items) == 1 else Choice(tuple(items))


def _piece(tokens: list[str], depth: int) -> Particle:
    token = tokens.pop()
    if token == "(":
        atom = _branches(tokens, depth + 1)
        if not tokens:
            raise ValueError("a '(' is never closed")
        tokens.pop()
    elif _bounds(token):
        raise ValueError(f"{token!r} has nothing to repeat")
    else:
        character_class(token)
        atom = Ref(token)
    if tokens and tokens[-1] == "{":
        raise ValueError("a '{' does not start a count, such as {2,5}")
    if tokens and (bounds := _bounds(tokens[-1])):
        tokens.pop()
        return Repeat(atom, *bounds)
    return atom


def _bounds(token: str) -> tuple[int, int | None] | None:
    if token[0] != "{" or token == "{":
        return _MARKS.get(token)
    first, comma, last = token[1:-1].partition(",")
    least, most = int(first), int(last) if last else None if comma else int(first)
    if most is not None and most < least:
        raise ValueError(f"the count {token} ends before it starts")
    return least, most
