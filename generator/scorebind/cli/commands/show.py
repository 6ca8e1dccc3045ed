"""`scorebind show`."""

from enum import StrEnum
from os.path import isfile
from typing import Annotated

import typer

from ...errors import InputError
from ..options import Against, Catalogs, ReportFile, SpecsDir
from ..terminal import printable, say


class Format(StrEnum):
    TEXT = "text"
    HTML = "html"


def command(
    spec: Annotated[str, typer.Argument(help="A spec's name, or a schema file.")],
    element: Annotated[
        str | None, typer.Argument(help="An element's name. Without it, all are listed.")
    ] = None,
    form: Annotated[
        Format,
        typer.Option(
            "--format",
            metavar="|".join(Format),
            help="html gives the package's reference, as one page.",
        ),
    ] = Format.TEXT,
    output: ReportFile = None,
    against: Against = None,
    specs_dir: SpecsDir = None,
    catalogs: Catalogs = None,
) -> None:
    """Show an element's model and attributes, or write the reference of a whole package."""
    from ...runtime.xmlio.saving import save_file
    from ...show.history import history, history_of
    from ...show.outline import element_outline, spec_outline
    from ...specs.loading import resolve
    from ...specs.registry import spec_folders

    if output and output.exists() and isfile(spec) and output.samefile(spec):
        raise InputError(f"{output} is the schema; the output must be another file")
    if form is Format.HTML and element is not None:
        raise InputError(f"the page has every element; leave out {element!r}, or --format html")
    if form is Format.TEXT or against or spec not in spec_folders(specs_dir):
        versions = history_of(spec, specs_dir, catalogs or (), against)
    else:  # a spec's lock would be quicker, but only its files have the comments
        found, parsed = resolve(spec, specs_dir=specs_dir, catalogs=catalogs or ())
        versions = history(found, parsed.grammar, specs_dir)
    if form is Format.HTML:
        from ...show.reference import reference_page

        text = reference_page(versions)
    else:
        text = spec_outline(versions) if element is None else element_outline(versions, element)
    if output:
        save_file(output, f"{printable(text)}\n".encode())
    else:
        say(text)
