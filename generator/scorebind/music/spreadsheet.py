"""The notes of many files as CSV, in a form that a spreadsheet reads as it is meant."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ..documents.sources import Source
from ..runtime.problems import ReadError
from .bundles import Member
from .elements import decimal, spelt
from .scores import NoScore, read_tree
from .table import NoteRow, rows_of

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


class Sheet(NamedTuple):
    """The lines of CSV for one file, or else why it has none."""

    file: str
    text: str = ""
    rows: int = 0
    error: str = ""
    is_other_xml: bool = False


@dataclass(frozen=True)
class SheetMaker:
    """The options of a run. It can be sent to another process."""

    rests: bool
    merge_ties: bool
    encoding: str | None
    recover: bool

    def __call__(self, source: Source | Member) -> Sheet:
        try:
            tree = read_tree(source.file(), self.encoding, recover=self.recover)
        except ReadError as error:
            cause = str(ReadError(error.cause, source.name, error.line))
            return Sheet(source.name, error=cause, is_other_xml=isinstance(error, NoScore))
        except OSError as error:
            return Sheet(source.name, error=f"{source.name}: {error.strerror or error}")
        rows = rows_of(tree, rests=self.rests, merge_ties=self.merge_ties)
        return Sheet(source.name, _as_csv((source.name, *row) for row in rows), len(rows))


def heading() -> str:
    """The first line."""
    return _as_csv([("file", *NoteRow._fields)])


def _as_csv(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    """A spreadsheet would take 3/2 for a date, and would run a text that looks like a formula."""
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) and decimal(value) is None else value
    return spelt(value) if isinstance(value, Fraction | float) else value
