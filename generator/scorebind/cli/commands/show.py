"""`scorebind show`."""

from typing import Annotated

import typer

from ..terminal import Catalogs, SpecsDir, say


def command(
    spec: Annotated[str, typer.Argument(help="A spec's name, or a DTD or XSD file.")],
    element: Annotated[
        str | None, typer.Argument(help="An element's name. Without it, all are listed.")
    ] = None,
    specs_dir: SpecsDir = None,
    catalogs: Catalogs = None,
) -> None:
    """Show an element's model and attributes, with the version in which each first appeared."""
    from ...diffing.versions import earlier_versions, version
    from ...show.history import History
    from ...show.outline import element_outline, spec_outline

    found, grammar = version(spec, specs_dir, catalogs or ())
    history = History([*earlier_versions(found, specs_dir), (found, grammar)])
    say(spec_outline(history) if element is None else element_outline(history, element))
