"""`scorebind compare`."""

import os
import warnings
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from ...errors import InputError
from ..options import Encoding, Recover, ReportFile, SpecsDir
from ..reporting import painter, write_report
from ..terminal import FINDINGS, complain, printable, say, with_options

if TYPE_CHECKING:
    from ...comparing.reports import Comparison
    from ...comparing.sides import ComparisonSettings

# git gives a path, then the file, hash and mode of each side, and for a renamed file its new path.
_UNMERGED, _OLD_FILE, _NEW_FILE, _NEW_PATH = 1, 1, 4, 7


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"


def command(
    files: Annotated[
        list[str],
        typer.Argument(
            metavar="OLD NEW", help="The two documents. One may be - for standard input."
        ),
    ],
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="Set aside these, such as */@color. May repeat."),
    ] = None,
    ignore_layout: Annotated[
        bool, typer.Option("--ignore-layout", help="Set aside positions, fonts and the like.")
    ] = False,
    form: Annotated[
        Format, typer.Option("--format", metavar="|".join(Format), help="The kind of report.")
    ] = Format.TEXT,
    output: ReportFile = None,
    git: Annotated[
        bool, typer.Option("--git", help="Take the arguments that git gives a diff driver.")
    ] = False,
    spec: Annotated[
        str | None, typer.Option(help="The documents' spec.", show_default="the one each declares")
    ] = None,
    encoding: Encoding = None,
    recover: Recover = False,
    specs_dir: SpecsDir = None,
) -> None:
    """Say what differs between two documents. The exit status is 1 if anything does."""
    from ...comparing.reports import to_html, to_json, to_text
    from ...comparing.sides import ComparisonSettings

    settings = ComparisonSettings(
        (*(ignore or ()),), ignore_layout, spec, specs_dir, encoding, recover
    )
    if not git and (len(files) != 2 or files == ["-", "-"]):
        raise InputError("compare takes two documents, OLD and NEW")
    if output and output.exists() and any(os.path.isfile(x) and output.samefile(x) for x in files):
        raise InputError(f"{output} is one of the documents; the output must be another file")
    found = _for_git(files, settings) if git else _compared(files, files, settings)
    if found is None:
        return
    if form is Format.TEXT:
        report = to_text(found, painter(to_terminal=output is None))
    else:
        report = to_json(found) if form is Format.JSON else printable(to_html(found))
    write_report(report, output, is_text=form is Format.TEXT)
    if found.differences and not git:  # git stops at any other status than 0
        raise typer.Exit(FINDINGS)


def _compared(files: list[str], names: list[str], settings: "ComparisonSettings") -> "Comparison":
    from ...comparing.reports import Comparison
    from ...comparing.sides import compared

    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as doubts:
        differences = compared(files[0], files[1], settings)
    for doubt in doubts:
        complain(f"warning: {doubt.message}")
    return Comparison(names[0], names[1], differences)


def _for_git(given: list[str], settings: "ComparisonSettings") -> "Comparison | None":
    """None if there are not two documents. That is said, and git can go on to the next file."""
    if len(given) == _UNMERGED:
        say(f"{given[0]}: not merged")
        return None
    if len(given) < _NEW_PATH:
        raise InputError("--git takes the seven arguments that git gives a diff driver")
    files = [given[_OLD_FILE], given[_NEW_FILE]]
    names = [given[0], given[_NEW_PATH] if given[_NEW_PATH:] else given[0]]
    if "/dev/null" in files:  # on Windows too
        say(f"{given[0]}: the file was {'added' if files[0] == '/dev/null' else 'removed'}")
        return None
    try:
        return _compared(files, names, settings)
    except InputError as error:
        say(f"{names[1]}: not compared: {with_options(str(error))}")
        return None
