# Copied by scorebind from its runtime. Do not edit.
"""Collects the problems that the checker finds."""

from __future__ import annotations

from ..problems import Problem
from ..xmlio.file_problems import Tally
from .paths import Location


class ProblemList:
    """`fatal` are those of the `problems` that keep the objects from being XML at all.

    With a `tally`, too many problems are a `ReadError`.
    """

    def __init__(self, tally: Tally | None) -> None:
        self.problems: list[Problem] = []
        self.fatal: list[Problem] = []
        self._tally = tally

    def add(self, place: Location, kind: str, message: str, *, fatal: bool = False) -> Problem:
        """Add a problem of one of the kinds that `Problem` lists."""
        if self._tally:
            self._tally.add(1, place.line)
        self.problems.append(problem := Problem(place.line, place.path, message, kind))
        if fatal:
            self.fatal.append(problem)
        return problem

    def add_any(self, place: Location, kind: str, message: str, *, fatal: bool = False) -> bool:
        """As `add`, for a check that gives "" if all is well. Tell whether there was a problem."""
        if message:
            self.add(place, kind, message, fatal=fatal)
        return bool(message)
