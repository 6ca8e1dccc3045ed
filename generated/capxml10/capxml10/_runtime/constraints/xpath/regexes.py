# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""XPath's regular expressions. Python's own matcher cannot be stopped, and may take very long."""

from __future__ import annotations

import re
from functools import lru_cache
from math import inf

from elementpath.regex import RegexError, translate_pattern

from ..patterns import compiled
from .meter import meter

# An escape, a class of characters with any that are taken from it, a count, or one character.
_PART = re.compile(r"(?s)\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]+|\{[0-9,]+\}|.")
_ANYTHING = r"[\s\S]*"
_BACKTRACKS_PER_STEP = 200


def search(pattern: str, flags: str, text: str) -> bool:
    """XPath's `matches`. It takes linear time wherever XSD has a pattern of the same meaning."""
    if not flags and (whole := _as_xsd_pattern(pattern)) is not None:
        meter().spend(len(text) + len(pattern))
        return bool(compiled(whole).matches(text))
    meter().spend(backtracking_steps(pattern, len(text)))
    options = sum({"s": re.S, "m": re.M, "i": re.I, "x": re.X}[flag] for flag in set(flags))
    try:
        return re.search(translate_pattern(pattern, options, "1.1"), text, options) is not None
    except (re.error, RegexError) as error:
        raise ValueError(f"{pattern!r} is not a regular expression: {error}") from None


def backtracking_steps(pattern: str, length: int) -> float:
    """The most that Python's matcher may need to search a text of this length."""
    ways = [1.0]  # in how many ways each open group can match at one place
    last = 1.0  # the same, for what a count would apply to
    parts = _greedy(pattern)
    try:
        for at, part in enumerate(parts):
            if part == "(":
                ways.append(1)
            elif part == ")" and len(ways) > 1:
                last = ways.pop()
                ways[-1] *= last
            elif part in "|?":
                ways[-1] *= 2
            elif _is_count(part):
                # Nothing can fail after a count at the end, so it gives nothing back.
                turns = 1 if at == len(parts) - 1 else length + 1
                ways[-1] *= turns * last**length
            else:
                last = 1
    except OverflowError:
        return inf
    return max(ways) * (length + 1) * len(parts) / _BACKTRACKS_PER_STEP


def _is_count(part: str) -> bool:
    return part in "*+?" or (part[0] == "{" and len(part) > 1)


def _greedy(pattern: str) -> list[str]:
    """The parts of a pattern, less each `?` that makes a count reluctant."""
    parts: list[str] = _PART.findall(pattern)
    pairs = zip(["(", *parts], parts, strict=False)
    return [part for before, part in pairs if not (part == "?" and _is_count(before))]


@lru_cache(maxsize=256)
def _as_xsd_pattern(pattern: str) -> str | None:
    """The pattern for the whole texts in which this one finds a match, if XSD has one."""
    branches: list[list[str]] = [[]]
    depth = 0
    for part in _greedy(pattern):
        depth += (part == "(") - (part == ")")
        if part == "|" and not depth:
            branches.append([])
        else:
            branches[-1].append(part)
    for branch in branches:
        branch[:1] = [] if branch[:1] == ["^"] else [_ANYTHING, *branch[:1]]
        branch[-1:] = [] if branch[-1:] == ["$"] else [*branch[-1:], _ANYTHING]
        if any(re.fullmatch(r"[$^]|\\[0-9]", part) for part in branch):
            return None
    return "|".join(map("".join, branches))
