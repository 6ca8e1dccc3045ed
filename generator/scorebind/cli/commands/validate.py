"""`scorebind validate`."""

import json
import os
from collections import Counter
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.limits import DEFAULT_LIMITS, Limits
from ..terminal import FINDINGS, UNUSABLE, SpecsDir, counted, progress, say

if TYPE_CHECKING:
    from ...documents.validation import Verdict

_STATUSES = ("valid", "invalid", "unreadable")


class Format(StrEnum):
    text = "text"
    json = "json"


def command(
    paths: Annotated[list[Path], typer.Argument(help="Files, and folders to search.")],
    spec: Annotated[
        str | None, typer.Option(help="Check against this spec.", show_default="each file's own")
    ] = None,
    jobs: Annotated[
        int, typer.Option("--jobs", "-j", min=0, help="How many processes; 0 is one per core.")
    ] = 1,
    format: Annotated[Format, typer.Option(help="The form of the report.")] = Format.text,
    encoding: Annotated[
        str | None, typer.Option(help="The files' encoding, whatever they declare.")
    ] = None,
    max_size: Annotated[
        int, typer.Option(min=0, help="The limit on a file's unpacked size, in bytes.")
    ] = DEFAULT_LIMITS.size,
    max_depth: Annotated[
        int, typer.Option(min=0, help="The limit on the nesting of elements.")
    ] = DEFAULT_LIMITS.depth,
    max_entity_expansion: Annotated[
        int, typer.Option(min=0, help="The limit on what a file's entities produce, in bytes.")
    ] = DEFAULT_LIMITS.entity_expansion,
    specs_dir: SpecsDir = None,
) -> None:
    """Check files, each against the version that it declares.

    The exit status is 2 if a file cannot be read, else 1 if one has problems.
    """
    from ...documents.validation import Settings, documents, verdicts
    from ...specs.registry import find_spec

    limits = Limits(size=max_size, depth=max_depth, entity_expansion=max_entity_expansion)
    settings = Settings(find_spec(spec, specs_dir) if spec else None, specs_dir, encoding, limits)
    files = documents(paths, specs_dir)
    found = verdicts(files, settings, jobs or os.cpu_count() or 1)
    counts, entries = Counter[str](), []
    for verdict in progress(found, "Checking", len(files)):
        counts[verdict.status] += 1
        if format == Format.json:
            entries.append(_entry(verdict))
        else:
            _print(verdict)
    if format == Format.json:
        summary = {status: counts[status] for status in _STATUSES}
        say(json.dumps({"files": entries, "summary": summary}, indent=2))
    else:
        tally = ", ".join(f"{counts[status]} {status}" for status in _STATUSES if counts[status])
        say(f"{counted(len(files), 'file')}: {tally}")
    raise typer.Exit(UNUSABLE if counts["unreadable"] else FINDINGS if counts["invalid"] else 0)


def _print(verdict: "Verdict") -> None:
    file = verdict.file.replace("\n", "\\n")
    for problem in verdict.problems:
        place = f"{file}:{problem.line}" if problem.line else file
        say(f"{place}: {problem.path or 'error'}: {problem.message}")
    for remark in verdict.notes:
        say(f"{file}: checked as {verdict.spec}; {remark}")


def _entry(verdict: "Verdict") -> dict[str, object]:
    return {
        "file": verdict.file,
        "spec": verdict.spec,
        "status": verdict.status,
        "problems": [asdict(problem) for problem in verdict.problems],
        "notes": verdict.notes,
    }
