"""What a comparison gives back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["added", "removed", "changed", "moved"]

_SHOWN = 100  # characters of each side
_CONTEXT = 20


@dataclass(frozen=True)
class Difference:
    """One place where two documents differ. `path` is that in the new one, unless it was removed.

    `old` and `new` are the texts of a value, the XML of a whole element, or the two paths of one
    that has moved. They are None for the side that lacks it. A line is None if that side lacks
    the element, or was not given as a file.
    """

    kind: Kind
    path: str
    old: str | None
    new: str | None
    old_line: int | None
    new_line: int | None

    def __str__(self) -> str:
        old, new = self.old or "", self.new or ""
        if self.kind == "changed":
            start = max(0, common_start(old, new) - _CONTEXT) * (max(len(old), len(new)) > _SHOWN)
            what = " -> ".join(repr(_cut(text, start)) for text in (old, new))
        elif self.kind == "moved":
            what = f"from {old}" if old != new else "to another place among its siblings"
        elif is_element(self):
            what = _cut(re.sub(r"\n *(?=<)", "", old or new).replace("\n", " "), 0)
        else:
            what = repr(_cut(old or new, 0))
        place = f"{self.path} ({where})" if (where := lines(self)) else self.path
        return f"{self.kind} {place}: {what}"


def lines(difference: Difference) -> str:
    """As in "old line 7, new line 9"."""
    sides = {"old": difference.old_line, "new": difference.new_line}
    return ", ".join(f"{side} line {line}" for side, line in sides.items() if line)


def is_element(difference: Difference) -> bool:
    """Whether a whole element was added or removed."""
    whole = difference.kind in ("added", "removed")
    return whole and not re.search(r"/@(?:\{[^}]*\})?[^/\]]+$", difference.path)


def common_start(one: Sequence[str], other: Sequence[str]) -> int:
    """How many characters, or words, two texts start with alike."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def _cut(text: str, start: int) -> str:
    return "..." * (start > 0) + text[start : start + _SHOWN] + "..." * (len(text) > start + _SHOWN)
