"""`scorebind infer`."""

from pathlib import Path
from typing import Annotated

import typer

from ..options import Paths, SpecsDir
from ..terminal import FINDINGS, complain, counted, progress, say


def command(
    paths: Paths,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT.xsd", help="The schema to write.")
    ],
    like: Annotated[
        str | None,
        typer.Option(metavar="SPEC", help="Start from this spec, and widen it to hold the files."),
    ] = None,
    specs_dir: SpecsDir = None,
) -> None:
    """Make an XSD from sample documents.

    A file that cannot be read is named and skipped, and the exit status is then 1.
    """
    from ...inference.run import write_schema
    from ...inference.samples import Samples, find_sources

    sources = find_sources(paths, specs_dir)
    samples = Samples(sources, specs_dir, lambda files: progress(files, "Reading", len(files)))
    try:
        written, count = write_schema(samples, output, like)
    finally:
        for cause in samples.skipped:
            complain(f"skipped {cause}")
    say(f"wrote {', '.join(map(str, written))} from {counted(count, 'document')}")
    raise typer.Exit(FINDINGS if samples.skipped else 0)
