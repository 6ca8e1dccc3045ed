"""The option `--against`, which several commands have."""

from enum import StrEnum
from typing import Annotated

import typer


class Schema(StrEnum):
    XSD = "xsd"
    DTD = "dtd"


Against = Annotated[
    Schema | None,
    typer.Option(help="Go by this official schema alone.", show_default=False),
]
