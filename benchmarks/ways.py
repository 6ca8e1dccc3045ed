"""The two ways that a package runs: with the compiled core, and in pure Python."""

import os
import sys
from importlib.metadata import distributions
from pathlib import Path
from typing import NamedTuple

from .workspace import CORE, BenchmarkError, run


class Way(NamedTuple):
    name: str
    active: bool

    def run(self, *arguments: str | Path) -> str:
        """What a new Python prints, less the last line, which must be `speedups_active()`."""
        off = {} if self.active else {"SCOREBIND_PURE": "1"}
        *lines, active = run(sys.executable, *arguments, cwd=None, **off).splitlines()
        self.check(active == "True")
        return "\n".join(lines)

    def check(self, active: bool) -> None:
        if active != self.active:
            raise BenchmarkError(f"`speedups_active()` is {active} where {self.name!r} is measured")


WITH_CORE, PURE = Way("core", True), Way("pure", False)


def ways() -> list[Way]:
    """Those that can be measured. The first is that of this process."""
    return [PURE] if why_no_core() else [WITH_CORE, PURE]


def why_no_core() -> str | None:
    if os.environ.get("SCOREBIND_PURE") == "1":
        return "SCOREBIND_PURE turns it off"
    if not any(distributions(name=CORE)):
        return "it could not be built, for which it needs a C compiler"
    return None
