# Copied by scorebind from its runtime. Do not edit.
"""What can be wrong with a document, and how the caller hears of it."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

_SHOWN = 3


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with a document: where it is, what was found and what is allowed.

    `line` is None for objects built in code. `kind` takes no part in `==`. It is one of these:

    value      The text of an element or an attribute is not allowed.
    content    A child or a text is missing, unknown or out of place.
    attribute  An attribute is missing or unknown.
    reference  An IDREF names an ID that no element has.
    identity   An ID is used twice, or an `xs:key`, `xs:keyref` or `xs:unique` does not hold.
    assertion  An `xs:assert` does not hold.
    type       An `xsi:type` or an `xsi:nil` is missing or not allowed.
    root       The root's name or namespace is wrong, or what stands around the root.
    file       The encoding, the zip or the XML's syntax is damaged, or the file cannot be read.
    other      No kind was given, as in a problem that an earlier release stored.
    """

    line: int | None
    path: str
    message: str
    kind: str = field(default="other", compare=False)

    def __str__(self) -> str:
        line = "" if self.line is None else f"line {self.line}: "
        return f"{line}{self.path}: {self.message}"


class ReadError(ValueError):
    """No document could be read. `source` and `line` say where, as far as that is known."""

    def __init__(self, cause: str, source: str = "", line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause, self.source, self.line = cause, source, line

    def __str__(self) -> str:
        place = [self.source, f"line {self.line}" if self.line else ""]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.cause]))


class ValidationError(ValueError):
    """A document has `problems`, and `strict` was asked for or it cannot be written at all."""

    def __init__(self, problems: list[Problem], source: str = "") -> None:
        super().__init__(problems, source)
        self.problems, self._source = problems, source

    def __str__(self) -> str:
        return _summary(self.problems, len(self.problems), self._source)


class Report:
    """Collects, raises or warns, as the caller of a public function chose."""

    def __init__(self, source: str, problems: list[Problem] | None, strict: bool) -> None:
        self._source, self._problems, self._strict = source, problems, strict
        self._first: list[Problem] = []
        self._count = 0

    def add(self, found: list[Problem], *, fatal: bool = False) -> None:
        """Take some problems."""
        if self._problems is not None:
            self._problems += found
        if found and (self._strict or fatal):
            raise ValidationError(found, self._source)
        self._first = (self._first + found)[:_SHOWN]
        self._count += len(found)

    def close(self) -> None:
        """Give the one warning, on behalf of the calling function's caller."""
        if self._count and self._problems is None:
            advice = "\nPass problems=[] to collect them, or strict=True to raise."
            summary = _summary(self._first, self._count, self._source)
            warnings.warn(summary + advice, UserWarning, stacklevel=3)


def quoted(value: object) -> str:
    """A value as it is shown in a message: escaped, and cut short."""
    try:
        text = repr(value)
    except ValueError:  # more digits than Python prints
        text = f"a huge {type(value).__name__}"
    return text if len(text) <= 60 else f"{text[:57]}..."


def listed(items: Iterable[str], word: str = "or") -> str:
    """`a, b or c`, cut short."""
    *others, last = items
    if len(others) > 24:
        others, last = others[:24], f"{len(others) - 23} more"
    return f"{', '.join(others)} {word} {last}" if others else last


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The known name that is most like this one, or "" if none is as alike as `cutoff`."""
    from difflib import get_close_matches  # slow to import, and seldom needed

    name = name[:100]
    letters = dict.fromkeys(map(ord, name))
    # Two names that share too few letters cannot be alike, which is far quicker to tell.
    likely = [
        each
        for each in known
        if 2 * (len(each) - len(each.translate(letters))) / (len(each) + len(name) or 1) >= cutoff
    ]
    return next(iter(get_close_matches(name, likely, 1, cutoff)), "") if likely else ""


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a sentence about an unknown name, which offers the nearest known one."""
    near = nearest(name, known)
    return f"; did you mean {near!r}?" if near else ""


def child_number(earlier: int, *, may_repeat: bool, has_later: bool) -> int | None:
    """The number in a path of a child that has `earlier` siblings of its name.

    It has one only where that name may occur more than once, or does.
    """
    return earlier + 1 if may_repeat or earlier or has_later else None


class Numbering:
    """Gives each child of one element its `child_number`, in turn. `tags` are all their names."""

    def __init__(self, tags: Iterable[str] = ()) -> None:
        self._totals = Counter(tags)
        self._seen: dict[str, int] = {}

    def next(self, tag: str, *, may_repeat: bool) -> int | None:
        """The number of the next child."""
        earlier = self._seen.get(tag, 0)
        self._seen[tag] = earlier + 1
        has_later = self._totals[tag] > earlier + 1
        return child_number(earlier, may_repeat=may_repeat, has_later=has_later)


def path_step(name: str, labels: Iterable[tuple[str, object]], number: int | None) -> str:
    """One step of a path: by the first label that has a value, else by the number, if any."""
    for label, value in labels:
        if value not in (None, ""):
            return f"{name}[@{label}={quoted(str(value))}]"
    return name if number is None else f"{name}[{number}]"


def _summary(problems: list[Problem], count: int, source: str) -> str:
    heading = f"{count} problem{'s' * (count != 1)}{f' in {source}' if source else ''}:"
    lines = [heading, *map(str, problems[:_SHOWN])]
    if count > _SHOWN:
        lines.append(f"and {count - _SHOWN} more")
    return "\n  ".join(lines)
