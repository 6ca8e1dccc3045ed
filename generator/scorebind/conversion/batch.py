"""Converting many files, each to an output of its own, so that no file stops the others."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ..documents.adapter import for_the_tool
from ..documents.batches import KILLED, Found, documents, results
from ..documents.sources import STANDARD, Source
from ..errors import InputError
from ..runtime.problems import Problem
from .advice import Suggestion
from .files import is_refused, write
from .linked import converted_whole
from .originals import ConversionSettings
from .result import Loss


class Job(NamedTuple):
    """One file and its output. With `in_folder`, the folders above the output are made.

    `obstacle` says why it must not be converted, if it must not.
    """

    source: Source
    output: str
    in_folder: bool = False
    obstacle: str = ""


@dataclass(frozen=True)
class Outcome:
    """What became of one file, which `spec` describes. `error` says why it was not converted."""

    file: str
    output: str
    spec: str | None = None
    to: str | None = None
    losses: tuple[Loss, ...] = ()
    problems: tuple[Problem, ...] = ()
    notes: tuple[str, ...] = ()
    refused: bool = False
    error: str | None = None
    kept: float | None = None
    suggestions: tuple[Suggestion, ...] = ()

    @property
    def status(self) -> str:
        if self.error or self.refused:
            return "failed" if self.error else "refused"
        return "invalid" if self.problems else "valid"


def jobs_for(paths: Sequence[str], output: str, specs_dir: Path | None) -> list[Job]:
    """With several paths or a folder, `output` is a folder, in which each file keeps its place."""
    several = len(paths) > 1 or (paths[0] != STANDARD and os.path.isdir(paths[0]))
    if output == STANDARD and several:
        raise InputError("several documents cannot share standard output; give -o a folder")
    if not several and (output == STANDARD or not _names_a_folder(output)):
        return [Job(Source.of(paths[0]), output)]
    if os.path.exists(output) and not os.path.isdir(output):
        raise InputError(f"{output} is not a folder, which it must be for several documents")
    found = _less_earlier_results(documents(paths, specs_dir), paths, Path(output))
    inputs = {_identity(each.source.name) for each in found if each.source.data is None} - {None}
    taken = set[object]()
    wanted = [Path(output, _name(each)) for each in found]
    # Each name goes to the first that wants it, before any is made up for the others.
    firsts = [_claim(path, taken) for path in wanted]
    jobs = []
    for each, path, first in zip(found, wanted, firsts, strict=True):
        others = (path.with_stem(f"{path.stem}-{n}") for n in count(2))
        path = path if first else next(other for other in others if _claim(other, taken))
        is_input = _identity(path) in inputs
        obstacle = f"{path} is an input file; the output must be another" if is_input else ""
        jobs.append(Job(each.source, str(path), in_folder=True, obstacle=obstacle))
    return jobs


def outcomes(
    jobs: Sequence[Job], settings: ConversionSettings, processes: int
) -> Iterator[Outcome]:
    """The outcome of each job, in order."""
    work = partial(_outcome, settings=settings)
    return results(work, jobs, processes if jobs[1:] else 1, lambda job: _failed(job, KILLED))


def _outcome(job: Job, settings: ConversionSettings) -> Outcome:
    if job.obstacle:
        return _failed(job, job.obstacle)
    try:
        done = converted_whole(job.source, job.output, settings)
        if not (refused := is_refused(done, settings)):
            if job.in_folder:
                Path(job.output).parent.mkdir(parents=True, exist_ok=True)
            write(done, job.output)
    except BrokenPipeError:
        raise
    except OSError as error:
        return _failed(job, f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except ValueError as error:  # the tool's own errors, and each package's
        return _failed(job, str(error))
    except (MemoryError, RecursionError):
        return _failed(job, "it is too large or too deeply nested to convert")
    conversion = done.conversion
    # The lines are those of the conversion's own XML, which is not laid out as the output is.
    problems = tuple(replace(for_the_tool(each), line=None) for each in conversion.problems)
    specs = done.original.spec.name, done.target.name
    return Outcome(
        job.source.name,
        job.output,
        *specs,
        conversion.losses,
        problems,
        conversion.notes,
        refused,
        kept=conversion.kept,
        suggestions=done.suggestions,
    )


def _failed(job: Job, cause: str) -> Outcome:
    name = job.source.name
    return Outcome(name, job.output, error=cause if name in cause else f"{name}: {cause}")


def _names_a_folder(output: str) -> bool:
    return os.path.isdir(output) or output.endswith(("/", os.sep))


def _name(found: Found) -> Path:
    return Path("stdin.xml") if found.relative == Path(STANDARD) else found.relative


def _less_earlier_results(found: list[Found], paths: Sequence[str], output: Path) -> list[Found]:
    """An output folder that lies within an input folder is not searched."""
    home, named = output.resolve(), [Path(each).resolve() for each in paths]
    if any(each.is_relative_to(home) for each in named):
        return found
    return [e for e in found if not Path(e.source.name).parent.resolve().is_relative_to(home)]


def _claim(path: Path, taken: set[object]) -> bool:
    """Take an output, unless another has it under any name. Some file systems ignore case."""
    keys = {os.path.realpath(path).casefold(), _identity(path)} - {None}
    free = taken.isdisjoint(keys)
    taken |= keys
    return free


def _identity(path: str | Path) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino
