"""`scorebind generate`."""

import gc
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ..options import Catalogs, SpecsDir
from ..terminal import FINDINGS, complain, progress, say


def command(
    specs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SPEC",
            help="Names of specs, or DTD, XSD, WSDL or RELAX NG files.",
            show_default="all specs",
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="Each project goes into a folder in this one.")
    ] = Path("generated"),
    name: Annotated[
        str | None,
        typer.Option(help="The name of the package. Several schema files then share it."),
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit with 1 if anything would change.")
    ] = False,
    format: Annotated[bool, typer.Option(help="Break long lines as black does.")] = True,
    docs: Annotated[
        bool | None,
        typer.Option(
            "--docs/--no-docs",
            help="Make the schema's comments docstrings.",
            show_default="for a schema file",
        ),
    ] = None,
    root: Annotated[
        list[str] | None, typer.Option(help="A root element of the schema file. May repeat.")
    ] = None,
    types: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="An XSD that gives a DTD file its value types."),
    ] = None,
    catalogs: Catalogs = None,
    specs_dir: SpecsDir = None,
) -> None:
    """Write an installable package for each spec or schema."""
    from ...emit.folder import drift, replace_project
    from ...generation import Options, build_project, without_collections
    from ...specs.registry import known_specs

    sources = specs or list(known_specs(specs_dir))
    others: list[str] = []
    if name and len(sources) > 1:
        if not specs:
            raise InputError("--name names one package, so it needs a spec or schema files")
        sources, others = sources[:1], sources[1:]
    options = Options(name, docs, format, root or (), types, catalogs or (), specs_dir)
    makers: dict[Path, str] = {}
    drifted = False
    for source in progress(sources, "Generating", len(sources), named=True):
        with without_collections():
            if makers:
                gc.unfreeze()
                gc.collect()
            project = build_project(source, options, others)
            gc.freeze()  # only a further project makes it worth collecting what this one has left
        for notice in project.notices:
            complain(f"warning: {notice}")
        folder = out / project.spec.package
        if makers.setdefault(folder, source) != source:
            raise InputError(f"{makers[folder]} and {source} would both be written to {folder}")
        if not check:
            outcome = "written" if replace_project(folder, project.files) else "up to date"
        elif differing := drift(folder, project.files):
            drifted, outcome = True, f"out of date in {_some(differing)}"
        else:
            outcome = "up to date"
        origin = " (from the locked grammar: the pinned files are absent)" * project.locked
        say(f"{folder}: {outcome}{origin}", at_once=True)
    if drifted:
        raise typer.Exit(FINDINGS)


def _some(names: list[str]) -> str:
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if names[5:] else "")
