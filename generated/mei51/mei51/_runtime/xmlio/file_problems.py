# Copied by scorebind from its runtime. Do not edit.
"""Problems of the file itself that do not stop the reading, such as a wrong encoding label."""

from __future__ import annotations

from operator import itemgetter

from ..limits import Limits
from ..problems import Problem, ReadError

_BYTES_PER_PROBLEM = 32


class Tally:
    """Counts problems, which cost far more time and memory to read than sound text does."""

    def __init__(self, limits: Limits, size: int = 0) -> None:
        self._limit = limits.faults
        self._left = limits.faults + size // _BYTES_PER_PROBLEM

    def add(self, count: int, line: int | None) -> None:
        self._left -= count
        if self._left < 0:
            cause = f"it has more faults than the limit of {self._limit:,} (Limits.faults)"
            raise ReadError(cause, line=line)


class FileProblems:
    """Collects them as the file goes by."""

    def __init__(self, limits: Limits) -> None:
        self._found: list[tuple[int, str]] = []
        self._limits, self._tally = limits, Tally(limits)

    def add(self, line: int, message: str) -> None:
        self._tally.add(1, line)
        self._found.append((line, message))

    def take(self, path: str) -> list[Problem]:
        """Those found since the last call, by line."""
        found, self._found, self._tally = self._found, [], Tally(self._limits)
        found.sort(key=itemgetter(0))
        return [Problem(line, path, message, "file") for line, message in found]
