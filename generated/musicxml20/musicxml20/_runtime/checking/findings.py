# Copied by scorebind from its runtime. Do not edit.
"""Collects the problems that the checker finds."""

from __future__ import annotations

from ..problems import Problem
from ..xmlio.flaws import Tally
from .paths import Location


class Findings:
    """`fatal` are those of the `problems` that keep the objects from being XML at all.

    With a `tally`, too many problems are a `ReadError`.
    """

    def __init__(self, tally: Tally | None) -> None:
        self.problems: list[Problem] = []
        self.fatal: list[Problem] = []
        self._tally = tally

    def add(self, place: Location, message: str, *, fatal: bool = False) -> Problem:
        if self._tally:
            self._tally.add(1, place.line)
        self.problems.append(problem := Problem(place.line, place.path, message))
        if fatal:
            self.fatal.append(problem)
        return problem

    def refuse(self, place: Location, reason: str) -> bool:
        """Add a fatal problem if there is a reason, and tell whether there is."""
        if reason:
            self.add(place, reason, fatal=True)
        return bool(reason)
