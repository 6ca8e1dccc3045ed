"""`scorebind notes`."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from ...errors import InputError
from ..options import Encoding, Jobs, Paths, Recover
from ..terminal import (
    UNUSABLE,
    complain,
    counted,
    is_standard_output,
    one_line,
    progress,
    say,
    with_options,
)


def command(
    paths: Paths,
    output: Annotated[
        str,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The CSV file.", show_default="standard output"
        ),
    ] = "-",
    jobs: Jobs = 1,
    rests: Annotated[bool, typer.Option("--rests", help="Give rests a row too.")] = False,
    merge_ties: Annotated[
        bool, typer.Option("--merge-ties", help="Give tied notes one row together.")
    ] = False,
    encoding: Encoding = None,
    recover: Recover = False,
) -> None:
    """Write the notes of MusicXML scores as one table, in CSV.

    A .zip of scores counts as a folder. The exit status is 2 if a file cannot be read; the others
    still get their rows.
    """
    from ...documents.batches import KILLED, documents, results
    from ...documents.sources import Source
    from ...music.bundles import Member, members
    from ...music.spreadsheet import Sheet, SheetMaker, heading

    def killed(source: Source | Member) -> Sheet:
        return Sheet(source.name, error=f"{source.name}: {KILLED}")

    found = [each.source for each in documents(paths, None)]
    _refuse_to_overwrite([each.name for each in found], output)
    files: list[Source | Member] = []
    for source in found:
        files += members(source) or [source]
    sheets = results(SheetMaker(rests, merge_ties, encoding, recover), files, jobs, killed)
    named = set(map(os.path.normpath, paths))
    notes = scores = unreadable = 0
    with _writing(output) as write:
        write(heading())
        for sheet in progress(sheets, "Reading", len(files)):
            if not sheet.error:
                write(sheet.text)
                notes, scores = notes + sheet.rows, scores + 1
            elif sheet.is_other_xml and os.path.normpath(sheet.file) not in named:
                complain(f"skipped {one_line(sheet.error)}")
            else:
                complain(f"error: {with_options(one_line(sheet.error))}")
                unreadable += 1
    failures = f"; {counted(unreadable, 'file')} could not be read" if unreadable else ""
    complain(f"{counted(notes, 'row')} from {counted(scores, 'score')}{failures}")
    raise typer.Exit(UNUSABLE if unreadable or not scores else 0)


def _refuse_to_overwrite(inputs: list[str], output: str) -> None:
    existing = filter(os.path.isfile, inputs) if os.path.isfile(output) else ()
    if any(os.path.samefile(each, output) for each in existing):
        raise InputError(f"{output} is an input file; the output must be another")


@contextmanager
def _writing(output: str) -> Iterator[Callable[[str], object]]:
    """A function that adds lines to the table."""
    if is_standard_output(output):
        yield _print
        return
    with open(output, "w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        yield file.write


def _print(lines: str) -> None:
    if lines:
        say(lines.replace("\r\n", "\n").removesuffix("\n"))
