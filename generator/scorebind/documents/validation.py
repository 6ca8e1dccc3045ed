"""Checking many files, each against the version that it declares."""

import os
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import InputError
from ..runtime.limits import Limits
from ..runtime.problems import Problem, ReadError, listed
from ..specs.model import Spec
from .detection import current_specs, declared
from .packages import binding


@dataclass(frozen=True)
class Settings:
    """`spec` overrides what the files declare."""

    spec: Spec | None
    specs_dir: Path | None
    encoding: str | None
    limits: Limits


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


def documents(paths: Iterable[Path], specs_dir: Path | None) -> list[Path]:
    """The files that are named, and those under the folders that have a document's suffix."""
    archives = [spec.archive for spec in current_specs(specs_dir) if spec.archive]
    suffixes = {".xml", *(a.suffix for a in archives), *(Path(a.member).suffix for a in archives)}
    found = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        failures: list[OSError] = []
        walk = os.walk(path, onerror=failures.append)
        inside = [Path(home, name) for home, _, names in walk for name in names]
        # A folder that cannot be listed joins the files, to be reported as unreadable.
        found += [Path(failure.filename) for failure in failures]
        found += sorted(p for p in inside if p.suffix.lower() in suffixes and not _is_special(p))
    if not found:
        raise InputError(f"there is no file that ends in {listed(sorted(suffixes))} to check")
    return list(dict.fromkeys(found))


def verdicts(files: Sequence[Path], settings: Settings, jobs: int) -> Iterator[Verdict]:
    """The verdict on each file, in order."""
    check = partial(verdict, settings=settings)
    if jobs == 1:
        yield from map(check, files)
        return
    done = 0
    while done < len(files):
        try:
            for found in _in_processes(check, files[done:], jobs):
                done += 1
                yield found
        except BrokenProcessPool:
            # The next file may be innocent, so it gets a process to itself.
            try:
                yield from _in_processes(check, files[done : done + 1], 1)
            except BrokenProcessPool:
                yield _unreadable(files[done], "its process was killed, perhaps for want of memory")
            done += 1


def verdict(file: Path, settings: Settings) -> Verdict:
    """Check one file."""
    spec, stated = settings.spec, None
    try:
        if spec is None:
            stated = declared(file, settings.specs_dir, settings.encoding, settings.limits)
            spec = stated.spec
        problems = _problems(file, spec, settings)
    except ReadError as error:
        return _unreadable(file, error.cause, error.line)
    except OSError as error:
        return _unreadable(file, error.strerror or str(error))
    notes = []
    if stated and stated.disagrees:
        notes.append(f"its DOCTYPE says {stated.doctype}, but its version is {stated.attribute}")
    if problems and (others := _also_valid(file, spec, settings)):
        notes.append(f"it would be valid as {listed(others)}")
    return Verdict(str(file), spec.name, problems, tuple(notes))


def _problems(file: Path, spec: Spec, settings: Settings) -> tuple[Problem, ...]:
    """The problems under one spec, in the tool's own classes and not the package's."""
    package = binding(spec)
    found: list[Problem] = []
    try:
        package.read(file, problems=found, encoding=settings.encoding, limits=settings.limits)
    except package.ReadError as error:
        raise ReadError(error.cause, error.source, error.line) from None
    return tuple(Problem(each.line, each.path, each.message) for each in found)


def _also_valid(file: Path, spec: Spec, settings: Settings) -> list[str]:
    names = []
    for other in current_specs(settings.specs_dir):
        if spec.family and other.family == spec.family and other.name != spec.name:
            try:
                names += [] if _problems(file, other, settings) else [other.name]
            except ReadError:  # that version has no such root
                continue
    return names


def _in_processes(check: partial[Verdict], files: Sequence[Path], jobs: int) -> Iterator[Verdict]:
    pool = ProcessPoolExecutor(min(jobs, len(files)))
    try:
        yield from pool.map(check, files)
    finally:
        pool.shutdown(cancel_futures=True)


def _is_special(path: Path) -> bool:
    """A pipe or a device, which could keep the run waiting."""
    return path.exists() and not path.is_file()


def _unreadable(file: Path, cause: str, line: int | None = None) -> Verdict:
    return Verdict(str(file), problems=(Problem(line, "", cause),), readable=False)
