"""The arguments and options that several commands have."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..front_ends import FRONT_ENDS

if TYPE_CHECKING:
    Schema = str
else:  # typer takes an option's choices from an enumeration
    Schema = StrEnum("Schema", list(FRONT_ENDS))

Against = Annotated[
    Schema | None,
    typer.Option(metavar="|".join(FRONT_ENDS), help="Go by this official schema alone."),
]
SpecsDir = Annotated[
    Path | None,
    typer.Option(
        metavar="FOLDER",
        help="Your own specs, used beside the bundled ones.",
        show_default="./dtds",
    ),
]
Catalogs = Annotated[
    list[Path] | None,
    typer.Option(
        "--catalog",
        metavar="FILE",
        help="An OASIS catalog that locates a schema's parts. May repeat.",
    ),
]
Paths = Annotated[
    list[str],
    typer.Argument(metavar="PATH", help="Files, folders to search, or - for standard input."),
]
Jobs = Annotated[
    int,
    typer.Option("--jobs", "-j", metavar="N", min=0, help="How many processes; 0 is one per core."),
]
Encoding = Annotated[str | None, typer.Option(help="The files' encoding, whatever they declare.")]
ReportFile = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write the report to this file."),
]
Recover = Annotated[
    bool, typer.Option("--recover", help="Mend XML that is not well-formed, where that is plain.")
]
