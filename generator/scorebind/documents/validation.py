"""Checking many files, each against the version that it declares."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from ..front_ends import FRONT_ENDS, FrontEnd, language_named
from ..runtime.limits import Limits
from ..runtime.problems import Problem, ReadError, listed
from ..specs.model import Spec
from ..specs.official import against
from .adapter import Package
from .batches import KILLED, results
from .detection import current_specs, declared
from .links import LinkedMembers, links_in
from .packages import tools_package
from .sources import Source

_DANGLING_NOTE = "{0.path} refers to no ID, which libxml2 lets pass and other XSD validators refuse"


@dataclass(frozen=True)
class ValidationSettings:
    """`spec` overrides what the files declare. `against` picks its "dtd" or "xsd" alone.

    `further` adds what no schema can tell to the verdict on each document that could be read.
    """

    spec: Spec | None
    specs_dir: Path | None
    encoding: str | None
    limits: Limits
    recover: bool = False
    against: str | None = None
    further: "Callable[[Verdict, Source, ValidationSettings], Verdict] | None" = None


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
        if not self.readable:
            return "unreadable"
        return "valid" if all(map(self.is_warning, self.problems)) else "invalid"

    @staticmethod
    def is_warning(problem: Problem) -> bool:
        """Only a further check has warnings, which leave a file valid."""
        return getattr(problem, "severity", "") == "warning"


def verdicts(
    sources: Sequence[Source], settings: ValidationSettings, jobs: int
) -> Iterator[Verdict]:
    """The verdict on each document, in order."""
    check = partial(verdict, settings=settings)
    return results(check, sources, jobs, partial(_unreadable, cause=KILLED))


def verdict(source: Source, settings: ValidationSettings, *, nested: bool = False) -> Verdict:
    """Check a document, and in a zip each that it links to. A `nested` zip is in another."""
    own, main = _checked(source, settings)
    if main is None or not (zip := main.package.surroundings(main.root)).member:
        return own
    problems, notes, specs_dir = [*own.problems], [*own.notes], settings.specs_dir
    members = LinkedMembers(zip, main.spec, specs_dir, settings.limits, nested=nested)
    members.follow(links_in(main.root, main.package, main.spec, specs_dir))
    for member in members:
        if member.is_zip:
            found, read = verdict(member.source, settings, nested=True), None
        else:
            found, read = _checked(member.source, settings)
        problems += member.problems(found.problems)
        notes += member.notes(found.notes)
        if read:
            members.follow(links_in(read.root, read.package, read.spec, specs_dir), member)
    return replace(own, problems=(*problems, *members.problems), notes=(*notes, *members.notes))


class _Read(NamedTuple):
    spec: Spec
    package: Package
    root: Any
    problems: tuple[Problem, ...]


def _checked(source: Source, settings: ValidationSettings) -> tuple[Verdict, _Read | None]:
    """The verdict on one document alone, and the document if it could be read."""
    spec, notes = settings.spec, []
    try:
        if spec is None:
            how = settings.specs_dir, settings.encoding, settings.limits
            stated = declared(source.file(), *how, recover=settings.recover)
            spec, notes = stated.spec, stated.notes
        read = _read(source, spec, settings)
    except ReadError as error:
        return _unreadable(source, error.cause, error.line), None
    except OSError as error:
        return _unreadable(source, error.strerror or str(error)), None
    problems = read.problems
    if settings.against:
        language = FRONT_ENDS[language_named(settings.against)]
        passed = {each: note for each in problems if (note := _let_pass(each, language))}
        notes += passed.values()
        problems = tuple(each for each in problems if each not in passed)
    is_sound = all(each.kind != "file" for each in problems)  # or else no version can help
    if problems and is_sound and (others := _also_valid(source, spec, settings)):
        notes.append(f"it would be valid as {listed(others)}")
    found = Verdict(source.name, spec.name, problems, tuple(notes))
    try:
        return settings.further(found, source, settings) if settings.further else found, read
    except OSError as error:
        return _unreadable(source, error.strerror or str(error)), None


def _read(source: Source, spec: Spec, settings: ValidationSettings) -> _Read:
    try:
        package = tools_package(against(spec, settings.against))
    except InputError as error:  # other files may be of other versions
        raise ReadError(str(error).replace("\n  ", "; ")) from None
    how = {"encoding": settings.encoding, "limits": settings.limits, "recover": settings.recover}
    return _Read(spec, package, *package.read(source.file(), **how))


def _let_pass(problem: Problem, language: FrontEnd) -> str | None:
    """A note in place of a problem, if a schema in this language alone would not find it."""
    if problem.kind == "reference" and not language.requires_ids:
        return _DANGLING_NOTE.format(problem)
    if problem.message.startswith("the DOCTYPE names") and not language.traits.named_in_doctype:
        return f"{problem.message}, which only a DTD forbids"
    return None


def _also_valid(source: Source, spec: Spec, settings: ValidationSettings) -> list[str]:
    names = []
    for other in current_specs(settings.specs_dir):
        if spec.family and other.family == spec.family and other.name != spec.name:
            try:
                names += [] if _read(source, other, settings).problems else [other.name]
            except ReadError:  # that version has no such root, or no such schema
                continue
    return names


def _unreadable(source: Source, cause: str, line: int | None = None) -> Verdict:
    return Verdict(source.name, problems=(Problem(line, "", cause, "file"),), readable=False)
