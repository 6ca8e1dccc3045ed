# Copied by scorebind from its runtime. Do not edit.
"""Which characters a class of a pattern holds."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias
from unicodedata import category

from ..lexical import NOT_XML, SPACE, is_name, is_token

CharacterTest: TypeAlias = Callable[[str], bool]

# XSD has no \uXXXX, but published schemas use it and libxml2 takes it.
ESCAPE = r"\\[pP]\{[^}]*\}|\\u[0-9A-Fa-f]{4}|\\."

_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_CATEGORY = "L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfons]?"
# The capital of each letter stands for all other characters.
_SHORTHANDS: dict[str, CharacterTest] = {
    "s": lambda character: character in SPACE,
    "i": lambda character: character == ":" or is_name(character),
    "c": is_token,
    "d": lambda character: category(character) == "Nd",
    "w": lambda character: category(character)[0] not in "PZC",
}


def holds(source: str, character: str) -> bool:
    """Whether a class holds a character. None holds one that XML forbids."""
    return character_class(source)(character) and not NOT_XML.match(character)


@lru_cache(maxsize=4096)
def character_class(source: str) -> CharacterTest:
    """The test for a character, an escape, a dot or a class in brackets."""
    if source == ".":
        return lambda character: character not in "\r\n"
    if source in ("[", "]"):
        raise ValueError(f"a {source!r} has no partner")
    if source[0] == "[":
        return _bracketed(source)
    found = _item(source)
    return found.__eq__ if isinstance(found, str) else found


def _bracketed(source: str) -> CharacterTest:
    """A class is a chain of groups, each less all that follows it: [a-z-[b-y-[m]]]."""
    groups: list[list[str]] = [[]]
    tokens = re.findall(rf"(?s){ESCAPE}|-\[|.", source[1:])
    for token in tokens[: tokens.index("]")] if "]" in tokens else ():
        if token == "-[":
            groups.append([])
        else:
            groups[-1].append(token)
    if tokens.count("]") != len(groups) or "[" in tokens:
        raise ValueError(f"the brackets of {source} do not pair up")
    tests = [_group(group) for group in reversed(groups)]

    def test(character: str) -> bool:
        subtracted = False
        for each in tests:
            subtracted = not subtracted and each(character)
        return subtracted

    return test


def _group(tokens: list[str]) -> CharacterTest:
    negated = tokens[:1] == ["^"]
    pending = tokens[negated:][::-1]
    if not pending:
        raise ValueError("a class in brackets is empty")
    ranges: list[tuple[str, str]] = []
    others: list[CharacterTest] = []
    while pending:
        first = _item(pending.pop())
        if not isinstance(first, str):
            others.append(first)
        elif len(pending) > 1 and pending[-1] == "-":
            pending.pop()
            last = _item(token := pending.pop())
            if not isinstance(last, str) or last < first:
                raise ValueError(f"there is no range from {first!r} to {token!r}")
            ranges.append((first, last))
        else:
            ranges.append((first, first))
    return lambda character: negated != (
        any(first <= character <= last for first, last in ranges)
        or any(test(character) for test in others)
    )


def _item(token: str) -> str | CharacterTest:
    """The character that a token stands for, or the test if it stands for several."""
    if token[0] != "\\":
        return token
    letter = token[1:2]
    if letter == "u" and len(token) > 2:
        return chr(int(token[2:], 16))
    if letter in _CONTROLS or (letter.isascii() and letter.strip() and not letter.isalnum()):
        return _CONTROLS.get(letter, letter)
    test = _property(token[3:-1]) if len(token) > 2 else _SHORTHANDS.get(letter.lower())
    if test is None:
        raise ValueError(f"{token} is not an escape of XSD")
    return test if letter.islower() else lambda character: not test(character)


def _property(name: str) -> CharacterTest | None:
    if re.fullmatch(_CATEGORY, name):
        return lambda character: category(character).startswith(name)
    from .blocks import block

    ranges = block(name[2:]) if name.startswith("Is") else []
    return (lambda character: any(ord(character) in each for each in ranges)) if ranges else None
