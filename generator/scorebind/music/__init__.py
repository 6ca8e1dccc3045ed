"""The musical questions about a MusicXML score: its notes, its faults, a cut and a transposition.

Each function takes a path, a binary file or a score of any MusicXML package, partwise or timewise,
and leaves it unchanged. What is no score raises `scorebind.InputError`.
"""

from collections.abc import Iterable
from typing import Any

from .checks.problems import MusicProblem, problems_of
from .excerpts.cutting import cut
from .excerpts.parts import keep_parts
from .pitches import Interval
from .scores import edited, tree_of
from .table import NoteRow, rows_of
from .transposing import move

__all__ = ["MusicProblem", "NoteRow", "check", "excerpt", "notes", "transpose"]

# Tracebacks and pickles name these classes by the package, and not by a private module.
MusicProblem.__module__ = NoteRow.__module__ = __name__


def notes(score: Any, *, rests: bool = False, merge_ties: bool = False) -> list[NoteRow]:
    """A row for each note, by part and then in document order.

    With `merge_ties`, tied notes are one row: the first, with the duration of them all.
    """
    return rows_of(tree_of(score), rests=rests, merge_ties=merge_ties)


def check(score: Any) -> list[MusicProblem]:
    """The faults in the music, in document order. Those against the schema are not among them."""
    return problems_of(tree_of(score))


def excerpt(
    score: Any,
    first: str | int,
    last: str | int | None = None,
    *,
    parts: Iterable[str] | None = None,
) -> Any:
    """A new score of the measures from `first` to `last`, or to the end, that stands on its own.

    A `str` is a measure's number, and an `int` its index from 0. `parts` are the IDs to keep.
    """

    def edit(root: Any) -> None:
        if parts is not None:
            keep_parts(root, [parts] if isinstance(parts, str) else list(parts))
        cut(root, first, last)

    return edited(score, edit)


def transpose(score: Any, interval: str) -> Any:
    """A new score, higher by an interval such as "M2", "A4" or "m10", or lower by "-P5"."""
    parsed = Interval.named(interval)
    return edited(score, lambda root: move(root, parsed))
