# Copied by scorebind from its runtime. Do not edit.
"""The faults of a file that it can be read despite, such as a wrong label or a mended ampersand."""

from __future__ import annotations

from operator import itemgetter

from ..limits import Limits
from ..problems import Problem, ReadError

_BYTES_PER_FAULT = 32


class Tally:
    """Counts faults, which cost far more time and memory than their text does when it is sound."""

    def __init__(self, limits: Limits, size: int = 0) -> None:
        self._limit = limits.faults
        self._left = limits.faults + size // _BYTES_PER_FAULT

    def add(self, count: int, line: int | None) -> None:
        self._left -= count
        if self._left < 0:
            cause = f"it has more faults than the limit of {self._limit:,} (Limits.faults)"
            raise ReadError(cause, line=line)


class Flaws:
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
        return [Problem(line, path, message) for line, message in sorted(found, key=itemgetter(0))]
