"""Which of the files given for a new spec are its schemas, and why the others are left out."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError, Notice, Position
from ..front_ends import front_end_of
from ..grammar.model import Grammar, Parsed, local_name
from ..grammar.schemas import AbsentInclude
from ..specs.carrying import root_names
from ..specs.model import Document, Spec
from ..specs.parsing import Files


@dataclass(frozen=True)
class Selection:
    """The schemas that no other one includes, and a notice for each file that is left out."""

    schemas: dict[Path, Grammar]
    notices: list[Notice]


def select(
    files: Sequence[Path], like: Spec | None, others: Sequence[Spec], source: Files
) -> Selection:
    """The files may be a publisher's whole folder. `others` are the specs of other formats."""
    folders = [each for each in files if each.is_dir()]
    files = [each for each in files if each not in folders]
    if not files:
        raise InputError(f"{folders[0]}: this is a folder; name the schemas in it")
    for file in files:
        if not file.is_file():
            raise InputError(f"{file}: no such file")
    schemas = (file for file in files if file.suffix.lower() in front_end_of(file).suffixes)
    candidates = [file for file in schemas if not source.schema(file).is_module()]
    parsed: dict[Path, Parsed] = {}
    faults: dict[Path, InputError] = {}
    for file in dict.fromkeys(candidates or files):
        try:
            parsed[file] = source.parse(Document(str(file)))
        except InputError as error:  # no fault, if it is a module of another file
            faults[file] = error
    reasons = _other_formats(parsed, others)
    reads = {f: {x.resolve() for x in each.files} for f, each in parsed.items() if f not in reasons}
    mains: set[Path] = set()
    covered: set[Path] = set()
    for file in sorted(reads, key=lambda file: -len(reads[file])):
        if file.resolve() not in covered:
            mains.add(file)
            covered |= reads[file]
    left = [file for file in dict.fromkeys(files) if file.resolve() not in covered]
    unread = {file: faults[file] for file in left if file in faults}
    for file, fault in unread.items():
        if not isinstance(fault, AbsentInclude) or not _is_extra(file, mains, like):
            # The longest chain of includes starts at the main file, and so shows the real fault.
            raise max(unread.values(), key=lambda error: len(getattr(error, "chain", ())))
        reasons[file] = f"an include is absent ({fault.cause.partition('. ')[0]})"
    for folder in folders:
        if not any(file.is_relative_to(folder.resolve()) for file in covered):
            left.append(folder)
            reasons[folder] = "no schema reads from this folder"
    notices = [
        Notice(
            Position(str(file)), f"{reasons.get(file, 'no schema reads this')}, so it is left out"
        )
        for file in left
    ]
    return Selection({file: parsed[file].grammar for file in parsed if file in mains}, notices)


def _other_formats(parsed: dict[Path, Parsed], others: Sequence[Spec]) -> dict[Path, str]:
    """The schemas that by their names and roots make up the whole of another format's spec."""

    def files_of(document: Document) -> list[Path]:
        return [
            file
            for file, each in parsed.items()
            if file.stem in _stems(document)
            and local_name(document.root) in root_names(each.grammar)
        ]

    owners: dict[Path, Spec] = {}
    for spec in others:
        if all(found := [files_of(document) for document in spec.documents]):
            owners |= {file: spec for files in found for file in files}
    if owners and len(owners) == len(parsed):  # the user must mean the largest of them
        ((meant, _),) = Counter(spec.family for spec in owners.values()).most_common(1)
        owners = {file: spec for file, spec in owners.items() if spec.family != meant}
    return {file: f"this is of another format, as in {spec.name}" for file, spec in owners.items()}


def _stems(document: Document) -> set[str]:
    return {Path(document.schema).stem, Path(document.types).stem}


def _is_extra(file: Path, mains: set[Path], like: Spec | None) -> bool:
    """Whether a schema that cannot be read is plainly not one of those that the user means."""
    stems = {main.stem for main in mains}
    if like is None:
        return len(mains) > 1 and file.stem not in stems
    known = [_stems(each) for each in like.documents]
    return bool(known[0] & stems) and file.stem not in stems.union(*known)
