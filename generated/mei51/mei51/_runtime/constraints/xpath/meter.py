# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""The bound on a test's work, which grows with the part of the document that the test reads."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

BASE_STEPS = 100_000
STEPS_PER_NODE = 500
CHARACTERS_PER_STEP = 20


class TooManySteps(Exception):
    """A test has passed its bound."""


class Meter:
    """Counts the steps of one test. Each operation is one, and so is each item that it gives."""

    def __init__(self) -> None:
        self._spent: float = 0
        self._allowed = BASE_STEPS
        self._read: set[int] = set()

    def allow(self, nodes: int) -> None:
        self._allowed += nodes * STEPS_PER_NODE

    def note_read(self, holder: object, nodes: int) -> None:
        """Allow for the nodes that something holds, once."""
        if id(holder) not in self._read:
            self._read.add(id(holder))
            self.allow(nodes)

    def spend(self, steps: float) -> None:
        if steps > self._allowed - self._spent:
            raise TooManySteps(f"it takes more than {self._allowed:,} steps")
        self._spent += steps

    def spend_on(self, result: object) -> None:
        """Count a result by its size, so that none can double again and again."""
        if isinstance(result, list):
            self.spend(1 + len(result))
        elif isinstance(result, str):
            self.spend(1 + len(result) / CHARACTERS_PER_STEP)
        else:
            self.spend(1 + result.bit_length() / 64 if isinstance(result, int) else 1)


_METER: ContextVar[Meter] = ContextVar("meter")
meter = _METER.get


@contextmanager
def metering() -> Iterator[Meter]:
    """Give the `meter` of this thread a fresh start."""
    before = _METER.set(Meter())
    try:
        yield meter()
    finally:
        _METER.reset(before)
