"""`scorebind convert`."""

from pathlib import Path
from typing import Annotated

import typer

from ...conversion import ConversionError, convert
from ..terminal import FINDINGS, SpecsDir, complain, counted, say


def command(
    file: Annotated[Path, typer.Argument(help="The document, plain or zipped.")],
    to: Annotated[str, typer.Option(help="The spec to convert it to.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")],
    strict: Annotated[
        bool, typer.Option("--strict", help="Write nothing if anything is lost or invalid.")
    ] = False,
    spec: Annotated[
        str | None, typer.Option(help="The document's spec.", show_default="the one it declares")
    ] = None,
    specs_dir: SpecsDir = None,
) -> None:
    """Move a document to another version, and list what that drops."""
    refused = False
    try:
        done = convert(file, to, output, strict=strict, spec=spec, specs_dir=specs_dir)
    except ConversionError as error:
        done, refused = error.conversion, True
    for loss in done.losses:
        say(str(loss))
    for problem in done.problems:
        say(f"{problem.path}: invalid: {problem.message}")
    counts = counted(len(done.losses), "loss", "losses")
    if done.problems:
        counts += f" and {counted(len(done.problems), 'problem')}"
    if refused:
        complain(f"{output} was not written: --strict refuses {counts}")
    else:
        say(f"wrote {output} ({'not ' * bool(done.problems)}valid as {to}) with {counts}")
    if refused or done.problems:
        raise typer.Exit(FINDINGS)
