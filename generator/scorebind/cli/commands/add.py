"""`scorebind add`: pin a version's files and lock its grammar."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...errors import InputError
from ..options import Catalogs, SpecsDir
from ..terminal import complain, counted, say

if TYPE_CHECKING:
    from ...specs.locks import Grammars
    from ...specs.model import Spec
    from ...specs.parsing import Files


def command(
    name: Annotated[str, typer.Argument(help="The spec's name, such as musicxml-4.1.")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="FILE",
            help="Its DTD, XSD, WSDL or RELAX NG files. What they include is found.",
            show_default=False,
        ),
    ] = None,
    like: Annotated[
        str | None,
        typer.Option(metavar="SPEC", help="The spec that it follows, whose settings it takes."),
    ] = None,
    update: Annotated[
        bool, typer.Option("--update", help="Pin a known spec anew, accepting changed files.")
    ] = False,
    package: Annotated[
        str | None, typer.Option(help="The package's name.", show_default="from the spec's")
    ] = None,
    specs_dir: SpecsDir = None,
    catalogs: Catalogs = None,
) -> None:
    """Pin the files of a version, lock its grammar, and sum up what changed."""
    from ...adding.pinning import pin_again, pin_files
    from ...adding.settings import new_spec
    from ...specs.official import locked_grammars
    from ...specs.parsing import Files
    from ...specs.pins import specs_dir_option
    from ...specs.registry import existing, find_spec, spec_folders
    from ...specs.storing import store

    if update and like:
        raise InputError("--update keeps a spec's settings, so it cannot go with --like")
    if not update and name in spec_folders(existing(specs_dir)):
        raise InputError(f"{name} exists; to pin it anew, add --update")
    if not update and not files:
        raise InputError(f"name the schema files of {name}")
    earlier = find_spec(like or name, existing(specs_dir)) if like or update else None
    spec = earlier if earlier and update else new_spec(name, earlier, specs_dir)
    spec = replace(spec, package=package or spec.package)
    reader = Files(catalogs=catalogs or [])
    try:
        before = earlier and (earlier, locked_grammars(earlier, reader))
    except InputError:
        if not update:
            raise
        before = None  # a lock that is missing or damaged is what --update is for
    source = before[1] if before else _carried_from(spec, specs_dir, reader)
    if files:
        pinned = pin_files(spec, files, earlier, source, reader, specs_dir)
    else:
        pinned = pin_again(spec, source, reader, specs_dir)
    for notice in pinned.notices:
        complain(f"warning: {notice}")
    store(pinned.contents)
    say(
        f"{name}: pinned {counted(len(pinned.spec.files), 'file')} and locked "
        f"{counted(len(pinned.grammars.package.elements), 'element')} in "
        f"{_shown(pinned.spec.folder)}"
    )
    if pinned.gains:
        say(f"The XSD leads: it gives the package and the diff, as the DTDs lack: {pinned.gains}")
    elif like and pinned.spec.outranked:
        say("The XSD leads: it gives the package and the diff")
    if like and (carried := [each.root for each in pinned.spec.documents if each.carried]):
        say(f"Carried over from {like}, as no file is given for them: {', '.join(carried)}")
    if before:
        from ...diffing.matching import compare_sides
        from ...diffing.versions import Side

        say(compare_sides(Side.of(*before), Side.of(pinned.spec, pinned.grammars)).summary())
    option = f" {specs_dir_option(specs_dir)}" if specs_dir else ""
    say(f"To make its package, run: scorebind generate {name}{option}")


def _carried_from(spec: "Spec", specs_dir: Path | None, reader: "Files") -> "Grammars | None":
    """Where a spec whose own locks are lost finds again what it had carried over."""
    from ...specs.official import locked_grammars
    from ...specs.registry import existing, find_spec

    if not spec.carries:
        return None
    if not spec.like:
        raise InputError(f"only the locks of {spec.name} have what it carries over; restore them")
    return locked_grammars(find_spec(spec.like, existing(specs_dir)), reader)


def _shown(folder: Path | None) -> str:
    return str(folder).removeprefix(os.getcwd() + os.sep)
