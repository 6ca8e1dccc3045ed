"""`scorebind fetch`: get the pinned files of specs."""

import os
from typing import Annotated

import typer

from ..options import SpecsDir
from ..terminal import progress, say


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="SPEC", help="The specs.", show_default="all"),
    ] = None,
    source: Annotated[
        str | None,
        typer.Option(
            "--from",
            help="A folder or base URL that has the files, or a folder of them for each spec.",
            show_default="each spec's url",
        ),
    ] = None,
    timeout: Annotated[
        float,
        typer.Option(
            metavar="SECONDS",
            min=0.1,
            max=86400,
            help="The seconds that one file may take, with retries.",
        ),
    ] = 30,
    specs_dir: SpecsDir = None,
) -> None:
    """Download the pinned files of specs, and check their SHA-256."""
    from ...specs.fetching import download, specs_to_fetch, wanted
    from ...specs.storing import store

    for spec in specs_to_fetch(names or [], specs_dir):
        if not (files := wanted(spec)):
            say(f"{spec.name}: up to date")
        elif not (names or spec.url or source):
            say(f"{spec.name}: passed over, as its spec.toml gives no url")
        else:
            each = progress(files.items(), spec.name, len(files))
            store({path: download(spec, name, source, timeout) for name, path in each})
            folder = os.path.commonpath([path.parent for path in files.values()])
            say(f"{spec.name}: fetched {len(files)} of {len(spec.files)} files into {folder}")
