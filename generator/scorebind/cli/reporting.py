"""Colours a report, and sends it to a file or to standard output."""

import os
import sys
from collections.abc import Callable
from pathlib import Path

import typer

from .terminal import printable, shows_colour


def painter(*, to_terminal: bool) -> Callable[[str, str | None], str]:
    """What makes a text printable, and gives it a colour where that is wanted."""
    forced = bool(os.environ.get("FORCE_COLOR"))
    coloured = to_terminal and not os.environ.get("NO_COLOR") and (forced or shows_colour())

    def paint(text: str, colour: str | None) -> str:
        return typer.style(printable(text), fg=colour) if coloured and colour else printable(text)

    return paint


def write_report(report: str, output: Path | None, *, is_text: bool) -> None:
    """Only text is meant for the terminal; the other reports are UTF-8 wherever they go."""
    encoding = sys.stdout.encoding if output is None and is_text else "utf-8"
    data = f"{report}\n".encode(encoding, "backslashreplace")
    if output:
        output.write_bytes(data)
    else:
        typer.echo(data, nl=False)
