"""The grammar of a spec or of a schema file. Each is checked, and comes with its warnings."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Notice, Position
from ..grammar.model import Grammar, Parsed
from . import pins
from .assembling import parse_for_package
from .locks import read_lock
from .model import Document, Spec
from .official import required_grammar
from .parsing import Files
from .registry import SpecsDir, find_spec, is_bundled, spec_folders, spec_hint


def locked_grammar(spec: Spec) -> Grammar:
    """The grammar in a spec's `grammar.json`, or that of the language that it is `against`."""
    grammar = read_lock(spec)
    if spec.against is None:
        return grammar
    # Entities are resolved before an XSD sees the document.
    return replace(required_grammar(spec, spec.against), entities=grammar.entities)


def spec_grammar(spec: Spec, specs_dir: SpecsDir = None, files: Files | None = None) -> Parsed:
    """The grammar from the pinned files, or where they are absent from the lock, with no files."""
    lender = find_spec(spec.types_from, specs_dir) if spec.types_from else spec
    home = pins.verified_home(spec)
    types_home = pins.verified_home(lender) if home and spec.types_from else home
    if home is None or types_home is None:
        return Parsed(locked_grammar(spec), _why_locked(spec, home))
    trusted = is_bundled(spec) and is_bundled(lender)
    files = (files or Files()).pinned_in(home, types_home, trusted=trusted)
    # Only the lock has what was carried over.
    parsed = parse_for_package(spec, files, read_lock(spec) if spec.lead or spec.carries else None)
    pinned = {(home / name).resolve() for name in spec.files}
    pinned |= {(types_home / name).resolve() for name in lender.files}
    for file in parsed.files:
        if file.resolve() not in pinned:
            raise InputError(
                f"{spec.name} reads {file}, which is not pinned\n"
                f"  to pin it, run: {pins.update_command(spec)}"
            )
    return parsed


def resolve(
    name_or_path: str | os.PathLike[str],
    *,
    specs_dir: SpecsDir = None,
    catalogs: Sequence[Path] = (),
    files: Files | None = None,
) -> tuple[Spec, Parsed]:
    """What a user means by a spec's name or a schema's path. `files` keeps what is parsed."""
    files = replace(files or Files(), catalogs=catalogs)
    given = os.fspath(name_or_path)
    if os.path.isfile(given):
        path = Path(given)
        spec = Spec(path.name, package_name(path.stem), path.name, documents=(Document(path.name),))
        return spec, files.parse(Document(str(path)))
    if given not in spec_folders(specs_dir):
        raise InputError(
            f"{given} is neither a schema file nor a spec; {spec_hint(given, specs_dir)}"
        )
    spec = find_spec(given, specs_dir)
    return spec, spec_grammar(spec, specs_dir, files)


def package_name(name: str) -> str:
    """The usual package for a spec: `my-format-1.2` gives `my_format12`."""
    joined = re.sub(r"(?<=[0-9])\.(?=[0-9])|(?<=[a-z])-(?=[0-9])", "", name.lower())
    package = "_".join(re.findall("[a-z0-9]+", joined))
    return package if package[:1].isalpha() else f"schema{package}"


def _why_locked(spec: Spec, home: Path | None) -> tuple[Notice, ...]:
    """Some of the files but not all suggests a mistake."""
    if home:
        cause = f"the types are in the files of {spec.types_from}, which are absent"
        return (Notice(Position(str(home)), f"{cause}, so the lock is used"),)
    return tuple(
        Notice(Position(str(folder)), f"the lock is used, for want of {', '.join(missing)}")
        for folder in pins.places(spec)
        if (present := pins.present(spec, folder))
        and (missing := [name for name in spec.files if name not in present])
    )
