"""`scorebind validate`."""

import json
import re
from collections import Counter
from dataclasses import asdict, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...runtime.limits import DEFAULT_LIMITS, Limits
from ...runtime.problems import ReadError
from ..annotations import Level, annotation
from ..options import Against, Encoding, Jobs, Paths, Recover, SpecsDir
from ..terminal import FINDINGS, UNUSABLE, counted, one_line, progress, say, with_options

if TYPE_CHECKING:
    from ...documents.validation import Verdict

_STATUSES = ("valid", "invalid", "unreadable")


class Format(StrEnum):
    text = "text"
    json = "json"
    github = "github"


def _limit(help: str) -> Any:
    return typer.Option(min=0, metavar="N", help=help)


def command(
    paths: Paths,
    spec: Annotated[
        str | None, typer.Option(help="Check against this spec.", show_default="each file's own")
    ] = None,
    against: Against = None,
    music: Annotated[
        bool, typer.Option("--music", help="Also check the music, such as measures and ties.")
    ] = False,
    jobs: Jobs = 1,
    format: Annotated[
        Format, typer.Option(metavar="|".join(Format), help="The form of the report.")
    ] = Format.text,
    encoding: Encoding = None,
    recover: Recover = False,
    max_size: Annotated[
        int, _limit("The limit on a file's unpacked size, in bytes.")
    ] = DEFAULT_LIMITS.size,
    max_depth: Annotated[
        int, _limit("The limit on the nesting of elements.")
    ] = DEFAULT_LIMITS.depth,
    max_entity_expansion: Annotated[
        int, _limit("The limit on what a file's entities produce, in bytes.")
    ] = DEFAULT_LIMITS.entity_expansion,
    max_attributes: Annotated[
        int, _limit("The limit on the attributes of one element.")
    ] = DEFAULT_LIMITS.attributes,
    max_faults: Annotated[
        int, _limit("The limit on a file's faults and mends.")
    ] = DEFAULT_LIMITS.faults,
    specs_dir: SpecsDir = None,
) -> None:
    """Check files, each against the version that it declares.

    The exit status is 2 if a file cannot be read, else 1 if one has problems other than warnings.
    """
    from ...documents.batches import documents
    from ...documents.validation import ValidationSettings, verdicts
    from ...specs.official import require_language
    from ...specs.registry import find_spec

    limits = Limits(
        size=max_size,
        depth=max_depth,
        entity_expansion=max_entity_expansion,
        attributes=max_attributes,
        faults=max_faults,
    )
    chosen = find_spec(spec, specs_dir) if spec else None
    if chosen and against:
        require_language(chosen, against)
    try:
        files = [each.source for each in documents(paths, specs_dir, limits)]
    except ReadError as error:  # a stream is read at once
        raise ReadError(_with_limit_option(error.cause), error.source) from None
    settings = ValidationSettings(chosen, specs_dir, encoding, limits, recover, against)
    if music:
        from ...music.checks.verdicts import with_music

        settings = replace(settings, further=with_music)
    found = map(_reworded, verdicts(files, settings, jobs))
    counts, entries = Counter[str](), []
    for verdict in progress(found, "Checking", len(files)):
        counts[verdict.status] += 1
        counts["warning"] += sum(map(verdict.is_warning, verdict.problems))
        if format == Format.json:
            entries.append(_entry(verdict, music))
        elif format == Format.github:
            _annotate(verdict)
        else:
            _print(verdict)
    if format == Format.json:
        summary = {status: counts[status] for status in _STATUSES}
        say(json.dumps({"files": entries, "summary": summary}, indent=2))
    else:
        tally = ", ".join(f"{counts[status]} {status}" for status in _STATUSES if counts[status])
        warnings = f"; {counted(counts['warning'], 'warning')}" if counts["warning"] else ""
        say(f"{counted(len(files), 'file')}: {tally}{warnings}")
    raise typer.Exit(UNUSABLE if counts["unreadable"] else FINDINGS if counts["invalid"] else 0)


def _reworded(verdict: "Verdict") -> "Verdict":
    """The verdict, with advice that names this command's options."""
    problems = [replace(each, message=with_options(each.message)) for each in verdict.problems]
    if not verdict.readable:
        problems = [replace(problems[0], message=_with_limit_option(problems[0].message))]
    return replace(verdict, problems=tuple(problems))


def _with_limit_option(cause: str) -> str:
    return re.sub(
        r"(?<=\()Limits\.(\w+)", lambda found: f"--max-{found[1].replace('_', '-')}", cause
    )


def _print(verdict: "Verdict") -> None:
    file = verdict.file
    for problem in verdict.problems:
        place = f"{file}:{problem.line}" if problem.line else file
        warning = "warning: " if verdict.is_warning(problem) else ""
        say(one_line(f"{place}: {problem.path or 'error'}: {warning}{problem.message}"))
    for remark in verdict.notes:
        say(one_line(f"{file}: checked as {verdict.spec}; {remark}"))


def _annotate(verdict: "Verdict") -> None:
    title = f"Not valid as {verdict.spec}" if verdict.readable else "Unreadable"
    for problem in verdict.problems:
        message = ": ".join(filter(None, (problem.path, problem.message)))
        heading = "A fault in the music" if hasattr(problem, "severity") else title
        level: Level = "warning" if verdict.is_warning(problem) else "error"
        say(annotation(level, message, file=verdict.file, line=problem.line, title=heading))
    for remark in verdict.notes:
        say(annotation("notice", f"checked as {verdict.spec}; {remark}", file=verdict.file))


def _entry(verdict: "Verdict", with_severity: bool) -> dict[str, object]:
    usual = {"severity": "error"} if with_severity else {}
    return {
        "file": verdict.file,
        "spec": verdict.spec,
        "status": verdict.status,
        "problems": [usual | asdict(problem) for problem in verdict.problems],
        "notes": verdict.notes,
    }
