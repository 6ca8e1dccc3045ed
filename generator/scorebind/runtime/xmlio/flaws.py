"""The faults of a file that it can be read despite, such as a wrong label or a mended ampersand."""

from __future__ import annotations

from operator import itemgetter

from ..limits import Limits
from ..problems import Problem, ReadError


class Flaws:
    """Collects them as the file goes by."""

    def __init__(self, limits: Limits) -> None:
        self._found: list[tuple[int, str]] = []
        self._limit = limits.mends

    def add(self, line: int, message: str) -> None:
        if len(self._found) >= self._limit:
            cause = f"it needs more mends than the limit of {self._limit:,} (Limits.mends)"
            raise ReadError(cause, line=line)
        self._found.append((line, message))

    def take(self, path: str) -> list[Problem]:
        """Those found since the last call, by line."""
        found, self._found = sorted(self._found, key=itemgetter(0)), []
        return [Problem(line, path, message) for line, message in found]
