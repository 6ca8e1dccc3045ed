"""Summing up losses for a person to read."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import get_args

from .result import Kind, Loss

_MOST_LINES = 20  # of each kind


class LossSummary:
    """Counts losses by their kind, and by the element or attribute that they befell."""

    def __init__(self) -> None:
        self._subjects: dict[str, Counter[str]] = {kind: Counter() for kind in get_args(Kind)}
        self._examples: dict[tuple[str, str], str] = {}
        self._varied: set[tuple[str, str]] = set()

    def add(self, losses: Iterable[Loss]) -> None:
        """Count some more."""
        for loss in losses:
            subject = _subject(loss)
            self._subjects[loss.kind][subject] += 1
            if self._examples.setdefault((loss.kind, subject), loss.message) != loss.message:
                self._varied.add((loss.kind, subject))

    @property
    def by_kind(self) -> dict[str, int]:
        """How many there are of each kind that occurred."""
        return {kind: each.total() for kind, each in self._subjects.items() if each}

    def lines(self) -> list[str]:
        """A heading for each kind, and its commonest subjects, each with the first's message."""
        lines = []
        for kind, total in self.by_kind.items():
            lines.append(f"{total} {kind}:")
            common = self._subjects[kind].most_common(_MOST_LINES)
            for subject, count in common:
                message = self._examples[kind, subject].removeprefix(f"{kind}: ")
                example = ", for example" * ((kind, subject) in self._varied)
                lines.append(f"  {count:>{len(str(total))}} {subject}{example}: {message}")
            if rest := total - sum(count for _, count in common):
                lines.append(f"  {rest:>{len(str(total))}} others")
        return lines


def _subject(loss: Loss) -> str:
    """The last two steps of its path, without positions and labels."""
    if loss.kind == "recovered":
        return "the XML"
    bare = re.sub(r"""\[(?:\d+|@[^=]*=(?:'[^']*'|"[^"]*"|[^\]]*))\]""", "", loss.path)
    return "/".join(bare.split("/")[-2:])
