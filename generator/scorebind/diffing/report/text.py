"""The report for a terminal."""

from collections.abc import Callable, Iterator
from textwrap import fill, indent
from typing import TypeAlias

from ..model import NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API, Diff
from .entries import HEADINGS, Entry, sections

# Gives a text as it is to be printed, in a colour or, for None, as it is.
Paint: TypeAlias = Callable[[str, str | None], str]

_COLOURS = {OLD_DOCUMENTS: "red", PYTHON_API: "yellow", NEW_DOCUMENTS: "cyan", None: "green"}
_FAINT = "bright_black"
_LONGEST_LINE = 400  # a longer one is wrapped, at `_WIDTH`
_WIDTH = 100


def to_text(diff: Diff, paint: Paint) -> str:
    """The summary, and then the changes with the breaks first."""
    lines = [paint(_wrapped(line, "  "), None) for line in diff.summary().split("\n")]
    for kind, entries in sections(diff).items():
        lines += ["", paint(HEADINGS[kind], _COLOURS[kind])]
        for entry in entries:
            lines += _lines(entry, paint)
    return "\n".join(lines)


def _wrapped(line: str, margin: str) -> str:
    if len(line) <= _LONGEST_LINE:
        return line
    return fill(line, _WIDTH, subsequent_indent=margin, break_on_hyphens=False)


def _lines(entry: Entry, paint: Paint) -> Iterator[str]:
    description = _wrapped(entry.description, "  ")
    line = f"{paint('-', _COLOURS[entry.worst])} {paint(description, None)}"
    labels = ", ".join(paint(label, _COLOURS[kind]) for kind, label in entry.verdicts.items())
    yield f"{line} [{labels}]" if labels else line
    for text in entry.python:
        yield paint(_wrapped(f"    {text}", " " * 6), _COLOURS[PYTHON_API])
    if entry.example:
        yield "    Valid before, invalid now:"
        yield paint(indent(entry.example, " " * 6), _FAINT)
