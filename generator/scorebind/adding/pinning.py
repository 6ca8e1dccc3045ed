"""Pinning the files of a spec and locking its grammars."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ..binding.planner import plan
from ..errors import InputError, Notice
from ..grammar.jsonform import dumps
from ..grammar.model import Grammar
from ..inputs.checked_tables import read_text
from ..specs import pins
from ..specs.assembling import parse_alone, parse_for_package
from ..specs.locks import Grammars, lock_contents
from ..specs.model import Document, Spec
from ..specs.names import unknown_names
from ..specs.parsing import Files
from ..specs.registry import SpecsDir, existing, find_spec, known_specs, own_specs
from ..specs.specfile import SPEC_FILE, TAKEN_PACKAGES, parse_spec, revised_text, spec_text
from ..specs.storing import store
from .discovery import Like, documents_for
from .locking import Reading, read_files
from .naming import with_earlier_names
from .selection import select

_AS_THEY_ARE = b"# The pins are of bytes, so git must not change the ends of lines.\n* -text\n"


@dataclass(frozen=True)
class Pinned:
    """A spec that is ready to be saved, with the contents of each file, or None to remove one.

    `gains` are the changes to the XSDs for which they have just been given the lead.
    """

    spec: Spec
    grammars: Grammars
    notices: tuple[Notice, ...]
    gains: str
    contents: dict[Path, bytes | None]


def pin_files(
    spec: Spec,
    files: Sequence[Path],
    model: Spec | None,
    earlier: Grammars | None,
    source: Files,
    specs_dir: SpecsDir,
) -> Pinned:
    """`spec` with the documents that these files define, in the manner of `model`.

    `earlier` are the grammars of that spec, unless its locks are lost.
    """
    known = known_specs(existing(specs_dir))
    like = None
    if model:
        grammar = earlier.package if earlier else Grammar({}, ())
        like = Like(model, grammar, _lent(model, specs_dir) if model.types_from else None)
    others = [each for each in known.values() if (each.family or each.name) != spec.family]
    given = [Path(os.path.abspath(file)) for file in files]
    selection = select(given, model, others, source)
    documents, notices = documents_for(selection.schemas, like, spec.version)
    spec = replace(spec, documents=tuple(documents), types_from="")
    reading = read_files(spec, source, earlier)
    own = (each for each in documents if not each.carried)
    homes = [Path(file).parent for each in own for file in (each.schema, each.types) if file]
    names = _names(reading.parsed.files, homes)

    def named(each: Document) -> Document:
        if each.carried:
            return each
        types = each.types and names[Path(each.types)]
        return replace(each, schema=names[Path(each.schema)], types=types)

    spec = replace(reading.spec, documents=tuple(map(named, reading.spec.documents)))
    if like:
        spec = with_earlier_names(spec, reading.parsed.grammar, plan(like.grammar, like.spec))
    pinned = _pinned(replace(reading, spec=spec), names, specs_dir)
    return replace(pinned, notices=(*selection.notices, *notices, *pinned.notices))


def pin_again(spec: Spec, earlier: Grammars | None, source: Files, specs_dir: SpecsDir) -> Pinned:
    """`spec` with its files pinned as they are now."""
    schemas = [each.schema for each in spec.documents if not each.carried]
    whole = (at for at in pins.places(spec) if all((at / name).is_file() for name in schemas))
    if (home := pins.home(spec) or next(whole, None)) is None:
        fetch = f", or run: scorebind fetch {spec.name}" if spec.url else ""
        raise InputError(f"the files of {spec.name} are absent: name them after {spec.name}{fetch}")
    lent = _lent(spec, specs_dir) if spec.types_from else home
    if lent is None:
        raise InputError(
            f"{spec.name} takes its types from {spec.types_from}, whose files are absent; "
            f"run: scorebind fetch {spec.types_from}"
        )
    home, lent = Path(os.path.abspath(home)), Path(os.path.abspath(lent))
    reading = read_files(spec, replace(source, home=home, types_home=lent), earlier)
    own = [file for file in reading.parsed.files if lent == home or not file.is_relative_to(lent)]
    return _pinned(reading, _names(own, [home]), specs_dir, lent if spec.types_from else None)


def _lent(spec: Spec, specs_dir: SpecsDir) -> Path | None:
    """The folder of the files from which a spec borrows its types, if they are there."""
    return pins.verified_home(find_spec(spec.types_from, existing(specs_dir)))


def _names(files: Sequence[Path], homes: Sequence[Path]) -> dict[Path, str]:
    """The name to pin each file by. One from elsewhere goes beside the schemas, which find it."""
    names = {}
    for file in files:
        path = Path(os.path.abspath(file))
        inside = [path.relative_to(home) for home in homes if path.is_relative_to(home)]
        names[path] = min(inside, key=lambda x: len(x.parts)).as_posix() if inside else path.name
    return names


def _pinned(
    reading: Reading, names: dict[Path, str], specs_dir: SpecsDir, lent: Path | None = None
) -> Pinned:
    spec, parsed = reading.spec, reading.parsed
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
    _require_whole(spec, copies, lent, parsed.grammar)
    home = folder if in_folder else folder / pins.UPSTREAM
    contents: dict[Path, bytes | None] = {
        home / name: data for name, data in copies.items() if not _holds(home / name, data)
    }
    contents |= _git_attributes(folder) | lock_contents(spec, reading.grammars)
    contents[folder / SPEC_FILE] = text.encode()
    notices = (*parsed.notices, *unknown_names(spec, parsed.grammar))
    return Pinned(spec, reading.grammars, notices, reading.gains, contents)


def _git_attributes(folder: Path) -> dict[Path, bytes | None]:
    """The file that stops git from changing pinned files, after any lines of the user's."""
    path = folder / ".gitattributes"
    lines = path.read_bytes().splitlines() if path.is_file() else []
    if _AS_THEY_ARE.splitlines()[-1] in lines:
        return {}
    return {path: b"\n".join([*lines, _AS_THEY_ARE])}


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data


def _require_usable(spec: Spec, grammar: Grammar, specs_dir: SpecsDir) -> None:
    for other in known_specs(existing(specs_dir)).values():
        if other.name != spec.name and other.package.lower() == spec.package.lower():
            raise InputError(f"{other.name} has the package {other.package}; choose one: --package")
    plan(grammar, spec)


def _require_whole(
    spec: Spec, copies: dict[str, bytes], lent: Path | None, grammar: Grammar
) -> None:
    """The pinned files must give the same grammar wherever they lie, and without a catalog."""
    with TemporaryDirectory() as scratch:
        home = Path(scratch, spec.name)
        store({home / name: data for name, data in copies.items()})
        files = Files(home, lent or home)
        try:
            parsed = parse_for_package(spec, files, grammar)
            others = [parse_alone(spec, language, files, None) for language in spec.outranked]
            read = [file for each in (parsed, *others) for file in each.files]
        except InputError as error:
            cause = str(error).replace(f"{home}{os.sep}", "")
        else:
            outside = [f for f in read if not f.is_relative_to(home)]
            outside = [f for f in outside if not (lent and f.is_relative_to(lent))]
            if not outside and dumps(parsed.grammar) == dumps(grammar):
                return
            cause = f"{outside[0]} is named by its whole path" if outside else "the grammar differs"
    raise InputError(
        f"the files of {spec.name} do not work once they are copied ({cause}); put them in one "
        "folder, and let them include each other by relative names"
    )
