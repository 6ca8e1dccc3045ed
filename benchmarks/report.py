"""Tables of figures, as Markdown."""

import os
import platform
import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

_VERSIONS = ["scorebind", "lxml", "xsdata", "generateDS", "music21", "black"]


@dataclass(frozen=True)
class Section:
    """One table, whose first row is its head."""

    title: str
    note: str
    rows: Sequence[Sequence[str]]

    def __str__(self) -> str:
        return f"## {self.title}\n\n{self.note}\n\n{table(self.rows)}"


def table(rows: Sequence[Sequence[str]]) -> str:
    head, *body = ([cell.replace("|", r"\|") for cell in row] for row in rows)
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *body])


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.1f}"


def lead(theirs: float, ours: float) -> str:
    return f"{theirs / ours:.2f}"


def mb(size: float) -> str:
    return f"{size / 1e6:,.2f}"


def machine() -> list[str]:
    """The hardware and the versions, a line each."""
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return [
        f"Hardware: {_processor()}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()} {platform.machine()}; load {os.getloadavg()[0]:.2f} at the start",
        f"Versions: {python}, {', '.join(f'{name} {version(name)}' for name in _VERSIONS)}",
    ]


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    return found[1] if found else platform.processor() or "unknown processor"
