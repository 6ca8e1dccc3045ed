"""Checking many files, each against the version that it declares."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import InputError
from ..front_ends import FRONT_ENDS, language_named
from ..runtime.limits import Limits
from ..runtime.problems import Problem, ReadError, listed
from ..specs.model import Spec
from ..specs.official import against
from .batches import KILLED, results
from .detection import current_specs, declared
from .packages import tools_package
from .sources import Source

_DANGLING_NOTE = "{0.path} refers to no ID, which libxml2 lets pass and other XSD validators refuse"


@dataclass(frozen=True)
class ValidationSettings:
    """`spec` overrides what the files declare. `against` picks its "dtd" or "xsd" alone."""

    spec: Spec | None
    specs_dir: Path | None
    encoding: str | None
    limits: Limits
    recover: bool = False
    against: str | None = None


@dataclass(frozen=True)
class Verdict:
    """One file. If it is not `readable`, its one problem says why."""

    file: str
    spec: str | None = None
    problems: tuple[Problem, ...] = ()
    notes: tuple[str, ...] = ()
    readable: bool = True

    @property
    def status(self) -> str:
        return "unreadable" if not self.readable else "invalid" if self.problems else "valid"


def verdicts(
    sources: Sequence[Source], settings: ValidationSettings, jobs: int
) -> Iterator[Verdict]:
    """The verdict on each document, in order."""
    check = partial(verdict, settings=settings)
    return results(check, sources, jobs, partial(_unreadable, cause=KILLED))


def verdict(source: Source, settings: ValidationSettings) -> Verdict:
    """Check one document."""
    spec, notes = settings.spec, []
    try:
        if spec is None:
            how = settings.specs_dir, settings.encoding, settings.limits
            stated = declared(source.file(), *how, recover=settings.recover)
            spec, notes = stated.spec, stated.notes
        problems = _problems(source, spec, settings)
    except ReadError as error:
        return _unreadable(source, error.cause, error.line)
    except OSError as error:
        return _unreadable(source, error.strerror or str(error))
    if settings.against and not FRONT_ENDS[language_named(settings.against)].requires_ids:
        notes += (_DANGLING_NOTE.format(each) for each in problems if each.kind == "reference")
        problems = tuple(each for each in problems if each.kind != "reference")
    if problems and (others := _also_valid(source, spec, settings)):
        notes.append(f"it would be valid as {listed(others)}")
    return Verdict(source.name, spec.name, problems, tuple(notes))


def _problems(source: Source, spec: Spec, settings: ValidationSettings) -> tuple[Problem, ...]:
    """The problems under one spec."""
    try:
        package = tools_package(against(spec, settings.against))
    except InputError as error:  # other files may be of other versions
        raise ReadError(str(error).replace("\n  ", "; ")) from None
    how = {"encoding": settings.encoding, "limits": settings.limits, "recover": settings.recover}
    return package.read(source.file(), **how)[1]


def _also_valid(source: Source, spec: Spec, settings: ValidationSettings) -> list[str]:
    names = []
    for other in current_specs(settings.specs_dir):
        if spec.family and other.family == spec.family and other.name != spec.name:
            try:
                names += [] if _problems(source, other, settings) else [other.name]
            except ReadError:  # that version has no such root, or no such schema
                continue
    return names


def _unreadable(source: Source, cause: str, line: int | None = None) -> Verdict:
    return Verdict(source.name, problems=(Problem(line, "", cause, "file"),), readable=False)
