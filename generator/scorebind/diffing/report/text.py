"""The report for a terminal."""

from collections.abc import Callable, Iterator
from textwrap import indent
from typing import TypeAlias

from ..model import NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API, Diff
from .entries import HEADINGS, Entry, sections

# Gives a text as it is to be printed, in a colour or, for None, as it is.
Paint: TypeAlias = Callable[[str, str | None], str]

_COLOURS = {OLD_DOCUMENTS: "red", PYTHON_API: "yellow", NEW_DOCUMENTS: "cyan", None: "green"}
_FAINT = "bright_black"


def to_text(diff: Diff, paint: Paint) -> str:
    """The summary, and then the changes with the breaks first."""
    lines = [paint(diff.summary(), None)]
    for kind, entries in sections(diff).items():
        lines += ["", paint(HEADINGS[kind], _COLOURS[kind])]
        for entry in entries:
            lines += _lines(entry, paint)
    return "\n".join(lines)


def _lines(entry: Entry, paint: Paint) -> Iterator[str]:
    line = f"{paint('-', _COLOURS[entry.worst])} {paint(entry.description, None)}"
    labels = ", ".join(paint(label, _COLOURS[kind]) for kind, label in entry.verdicts.items())
    yield f"{line} [{labels}]" if labels else line
    for text in entry.python:
        yield paint(f"    {text}", _COLOURS[PYTHON_API])
    if entry.example:
        yield "    Valid before, invalid now:"
        yield paint(indent(entry.example, " " * 6), _FAINT)
