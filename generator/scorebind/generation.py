"""The whole pipeline: from what a user names to the files of a project."""

import gc
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from .binding.planner import plan
from .emit.project import project_files
from .emit.trial import check_import
from .errors import InputError, Notice
from .grammar.model import Grammar, Parsed
from .specs.loading import locked_grammar, package_name, resolve
from .specs.model import Document, Spec
from .specs.names import unknown_names
from .specs.parsing import Files
from .specs.registry import SpecsDir, known_specs
from .specs.specfile import TAKEN_PACKAGES


@dataclass(frozen=True)
class Options:
    """As the options of the command. `docs` is by default on for a schema given by path."""

    name: str | None = None
    docs: bool | None = None
    format: bool = True
    roots: Sequence[str] = ()
    types: Path | None = None
    catalogs: Sequence[Path] = ()
    specs_dir: SpecsDir = None


@dataclass(frozen=True)
class Project:
    """`locked` tells that the grammar came from the lock, for want of the schema's files."""

    spec: Spec
    files: dict[str, str]
    notices: tuple[Notice, ...]
    locked: bool


@contextmanager
def without_collections() -> Iterator[None]:
    """Python's cyclic collector would take a sixth of the time, and find next to nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@without_collections()
def build_project(source: str, options: Options, others: Sequence[str] = ()) -> Project:
    """The project for a spec's name or a schema's path. `others` are more files of the schema."""
    if others or os.path.isfile(source):
        spec, parsed = _from_files([Path(each) for each in (source, *others)], options)
    elif options.roots or options.types or options.catalogs:
        raise InputError(f"--root, --types and --catalog are for a schema file; {source} is none")
    else:
        spec, parsed = resolve(source, specs_dir=options.specs_dir)
    spec = replace(spec, package=_checked(options.name or spec.package))
    if options.docs and not parsed.files:
        raise InputError(f"--docs needs the files of {spec.name}; run: scorebind fetch {spec.name}")
    docs = spec.folder is None if options.docs is None else options.docs
    files = project_files(plan(parsed.grammar, spec), docs=docs, format=options.format)
    check_import(spec, files)
    notices = (*parsed.notices, *unknown_names(spec, parsed.grammar))
    return Project(spec, files, notices, locked=not parsed.files)


def _from_files(paths: Sequence[Path], options: Options) -> tuple[Spec, Parsed]:
    for path in paths:
        if not path.is_file():
            raise InputError(f"{path} is not a file; only schema files can share a package")
    parsed = Files(catalogs=options.catalogs).parse_together(paths, options.roots, options.types)
    name, documents = paths[0].name, tuple(Document(path.name) for path in paths)
    spec = Spec(name, package_name(paths[0].stem), name, documents=documents)
    for known in reversed([*known_specs(options.specs_dir).values()]):
        if known.archive and _same_format(known, parsed.grammar):
            spec = replace(spec, archive=known.archive, labels=known.labels)
            return replace(spec, other_files=known.other_files), parsed
    return spec, parsed


def _same_format(known: Spec, grammar: Grammar) -> bool:
    """Whether two schemas share a root, in namespaces that differ at most in their numbers."""

    def roots(of: Grammar) -> set[str]:
        return {re.sub("[0-9.]", "", of.expanded(of.elements[key].name)) for key in of.roots}

    names = {grammar.elements[key].name for key in grammar.roots}
    if not any(document.root in names for document in known.documents):
        return False
    return not roots(grammar).isdisjoint(roots(locked_grammar(known)))


def _checked(package: str) -> str:
    if not re.fullmatch("[A-Za-z]([A-Za-z0-9_]*[A-Za-z0-9])?", package):
        raise InputError(
            f"{package!r} cannot name a package: use letters, digits and '_' in --name"
        )
    if package in TAKEN_PACKAGES:
        raise InputError(f"{package!r} has a meaning in Python; give the package another in --name")
    return package
