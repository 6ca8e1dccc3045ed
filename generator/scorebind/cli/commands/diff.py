"""`scorebind diff`."""

import os
import sys
import warnings
from dataclasses import replace
from enum import StrEnum
from os.path import isfile
from pathlib import Path
from typing import Annotated

import typer

from ...diffing import Diff, diff
from ...diffing.model import NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API
from ...errors import InputError
from ..terminal import FINDINGS, Catalogs, SpecsDir, complain, printable


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    MARKDOWN = "markdown"
    HTML = "html"


class Kind(StrEnum):
    OLD = OLD_DOCUMENTS
    NEW = NEW_DOCUMENTS
    CODE = PYTHON_API


def command(
    old: Annotated[str, typer.Argument(help="A spec's name, or a DTD or XSD file.")],
    new: Annotated[str, typer.Argument(help="The same for the later version.")],
    form: Annotated[Format, typer.Option("--format", help="The kind of report.")] = Format.TEXT,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the report to this file.")
    ] = None,
    element: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Only the changes to this element. May repeat."),
    ] = None,
    fail_on: Annotated[
        list[Kind] | None,
        typer.Option(
            metavar="KIND",
            help=f"Exit with 1 if a change breaks this: {', '.join(Kind)}. May repeat.",
        ),
    ] = None,
    examples: Annotated[bool, typer.Option(help="Show the documents that prove breaks.")] = True,
    specs_dir: SpecsDir = None,
    catalogs: Catalogs = None,
) -> None:
    """Say what changed between two schemas and what that breaks, with proof."""
    if output and output.exists() and any(isfile(x) and output.samefile(x) for x in (old, new)):
        raise InputError(f"{output} is one of the schemas; the output must be another file")
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as doubts:
        found = diff(old, new, specs_dir=specs_dir, catalogs=catalogs or (), elements=element or ())
    for message in dict.fromkeys(str(doubt.message) for doubt in doubts):
        complain(f"warning: {message}")
    coloured = output is None and _wants_colour()
    report = _report(found if examples else _without_examples(found), form, coloured)
    # Only the text is meant for the terminal; the other reports are UTF-8 wherever they go.
    encoding = sys.stdout.encoding if output is None and form is Format.TEXT else "utf-8"
    data = f"{report}\n".encode(encoding, "backslashreplace")
    if output:
        output.write_bytes(data)
    else:
        typer.echo(data, nl=False)
    if any(kind in change.breaks for kind in fail_on or () for change in found.changes):
        raise typer.Exit(FINDINGS)


def _wants_colour() -> bool:
    watched = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    return not os.environ.get("NO_COLOR") and (watched or bool(os.environ.get("FORCE_COLOR")))


def _without_examples(found: Diff) -> Diff:
    return replace(found, changes=tuple(replace(each, example=None) for each in found.changes))


def _report(found: Diff, form: Format, coloured: bool) -> str:
    def paint(text: str, colour: str | None) -> str:
        return typer.style(printable(text), fg=colour) if coloured and colour else printable(text)

    match form:
        case Format.TEXT:
            from ...diffing.report.text import to_text

            return to_text(found, paint)
        case Format.JSON:
            from ...diffing.report.data import to_json

            return to_json(found)
        case _:
            from ...diffing.report.pages import to_html, to_markdown

            return printable(to_html(found) if form is Format.HTML else to_markdown(found))
