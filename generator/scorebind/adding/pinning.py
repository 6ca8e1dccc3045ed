"""Pinning the files of a spec and locking its grammar."""

import hashlib
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ..binding.planner import plan
from ..errors import InputError, Notice
from ..grammar.jsonform import dumps
from ..grammar.model import Grammar, Parsed
from ..inputs.checked_tables import read_text
from ..specs import pins
from ..specs.loading import package_name
from ..specs.model import Document, Reference, Spec
from ..specs.names import unknown_names
from ..specs.parsing import parse_documents
from ..specs.registry import SpecsDir, existing, find_spec, known_specs, own_specs
from ..specs.specfile import (
    LOCK_FILE,
    NAME,
    NAME_RULE,
    SPEC_FILE,
    TAKEN_PACKAGES,
    parse_spec,
    revised_text,
    spec_text,
)
from ..specs.storing import store
from .discovery import documents_for, with_version


@dataclass(frozen=True)
class Pinned:
    """A spec that is ready to be saved, with the contents of each file to write."""

    spec: Spec
    grammar: Grammar
    notices: tuple[Notice, ...]
    contents: dict[Path, bytes]


def new_spec(name: str, like: Spec | None, specs_dir: SpecsDir) -> Spec:
    """The settings of a new spec, which has no documents yet."""
    if not NAME.fullmatch(name):
        raise InputError(f"{name!r} cannot name a spec: use {NAME_RULE}, as in musicxml-4.1")
    numbered = re.fullmatch(r"(.*)[-_]v?([0-9]+(?:\.[0-9]+)*)(?:[-_].*)?", name)
    version = numbered[2] if numbered else like.version if like else Spec.version
    folder, package = own_specs(specs_dir) / name, package_name(name)
    if like is None:
        family = numbered[1] if numbered else name
        return Spec(name, package, name, version, family, folder=folder)
    title = with_version(like.title, like.version, version)
    return replace(
        like,
        name=name,
        package=package,
        title=name if title == like.title else title,
        version=version,
        family=like.family or like.name,
        remark="",
        credit=with_version(like.credit, like.version, version),
        types_from="",
        reference=like.reference if version == like.version else _unversioned(like),
        url="",
        commit="",
        files={},
        folder=folder,
    )


def _unversioned(spec: Spec) -> Reference:
    """The spec's reference, less an address that has its version in it, as 4.0, 4-0 or 40."""
    number = "[._-]?".join(spec.version.split("."))
    named = re.search(f"(?<![0-9]){number}(?![0-9])", spec.reference.url)
    return replace(spec.reference, url="") if named else spec.reference


def pin_files(
    spec: Spec,
    files: Sequence[Path],
    like: Spec | None,
    *,
    specs_dir: SpecsDir,
    catalogs: Sequence[Path],
) -> Pinned:
    """`spec` with the documents that these files define, in the manner of `like`."""
    lender = find_spec(like.types_from, existing(specs_dir)) if like and like.types_from else None
    lent = pins.verified_home(lender) if lender else None
    documents, notices = documents_for(files, like, spec.version, lent, catalogs)
    parsed = parse_documents(documents, Path(), Path(), catalogs=catalogs)
    mains = [Path(file) for each in documents for file in (each.schema, each.types) if file]
    names = _names(parsed.files, [main.parent for main in mains])

    def named(each: Document) -> Document:
        types = each.types and names[Path(each.types)]
        return replace(each, schema=names[Path(each.schema)], types=types)

    spec = replace(spec, documents=tuple(map(named, documents)), types_from="")
    return _pinned(spec, replace(parsed, notices=(*notices, *parsed.notices)), names, specs_dir)


def pin_again(spec: Spec, *, specs_dir: SpecsDir, catalogs: Sequence[Path]) -> Pinned:
    """`spec` with its files pinned as they are now."""
    schemas = [each.schema for each in spec.documents]
    whole = (at for at in pins.places(spec) if all((at / name).is_file() for name in schemas))
    if (home := pins.home(spec) or next(whole, None)) is None:
        fetch = f", or run: scorebind fetch {spec.name}" if spec.url else ""
        raise InputError(f"the files of {spec.name} are absent: name them after {spec.name}{fetch}")
    lent = (
        pins.verified_home(find_spec(spec.types_from, existing(specs_dir)))
        if spec.types_from
        else home
    )
    if lent is None:
        raise InputError(
            f"{spec.name} takes its types from {spec.types_from}, whose files are absent; "
            f"run: scorebind fetch {spec.types_from}"
        )
    home, lent = Path(os.path.abspath(home)), Path(os.path.abspath(lent))
    parsed = parse_documents(spec.documents, home, lent, catalogs=catalogs)
    own = [file for file in parsed.files if lent == home or not file.is_relative_to(lent)]
    return _pinned(spec, parsed, _names(own, [home]), specs_dir, lent if spec.types_from else None)


def _names(files: Sequence[Path], homes: Sequence[Path]) -> dict[Path, str]:
    """The name to pin each file by. One from elsewhere goes beside the schemas, which find it."""
    names = {}
    for file in files:
        path = Path(os.path.abspath(file))
        inside = [path.relative_to(home) for home in homes if path.is_relative_to(home)]
        names[path] = min(inside, key=lambda x: len(x.parts)).as_posix() if inside else path.name
    return names


def _pinned(
    spec: Spec,
    parsed: Parsed,
    names: dict[Path, str],
    specs_dir: SpecsDir,
    lent: Path | None = None,
) -> Pinned:
    if spec.package in TAKEN_PACKAGES:
        raise InputError(f"{spec.package!r} has a meaning in Python; choose a name: --package")
    copies: dict[str, bytes] = {}
    for path, name in sorted(names.items(), key=lambda item: item[1]):
        if copies.setdefault(name, data := path.read_bytes()) != data:
            raise InputError(f"two different files would be pinned as {name}; one is {path}")
    earlier, folder = spec.folder, own_specs(specs_dir) / spec.name
    in_folder = all((folder / name).is_file() for name in (spec.files or copies))
    digests = {name: hashlib.sha256(data).hexdigest() for name, data in copies.items()}
    spec = replace(spec, files=digests, folder=folder)
    text = spec_text(spec)
    if earlier and (earlier / SPEC_FILE).is_file():
        text = revised_text(read_text(earlier / SPEC_FILE), spec)
    _require_usable(parse_spec(text, folder), parsed.grammar, specs_dir)
    lock = dumps(parsed.grammar)
    _require_whole(spec, copies, lent, lock)
    home = folder if in_folder else folder / pins.UPSTREAM
    contents = {home / n: data for n, data in copies.items() if not _holds(home / n, data)}
    contents |= {folder / LOCK_FILE: lock.encode(), folder / SPEC_FILE: text.encode()}
    notices = (*parsed.notices, *unknown_names(spec, parsed.grammar))
    return Pinned(spec, parsed.grammar, notices, contents)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data


def _require_usable(spec: Spec, grammar: Grammar, specs_dir: SpecsDir) -> None:
    for other in known_specs(existing(specs_dir)).values():
        if other.name != spec.name and other.package.lower() == spec.package.lower():
            raise InputError(f"{other.name} has the package {other.package}; choose one: --package")
    plan(grammar, spec)


def _require_whole(spec: Spec, copies: dict[str, bytes], lent: Path | None, lock: str) -> None:
    """The pinned files must give the same grammar wherever they lie, and without a catalog."""
    with TemporaryDirectory() as scratch:
        home = Path(scratch, spec.name)
        store({home / name: data for name, data in copies.items()})
        try:
            parsed = parse_documents(spec.documents, home, lent or home)
        except InputError as error:
            cause = str(error).replace(f"{home}{os.sep}", "")
        else:
            outside = [f for f in parsed.files if not f.is_relative_to(home)]
            outside = [f for f in outside if not (lent and f.is_relative_to(lent))]
            if not outside and dumps(parsed.grammar) == lock:
                return
            cause = f"{outside[0]} is named by its whole path" if outside else "the grammar differs"
    raise InputError(
        f"the files of {spec.name} do not work once they are copied ({cause}); put them in one "
        "folder, and let them include each other by relative names"
    )
