"""The option `--against`, which several commands have."""

from enum import StrEnum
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
