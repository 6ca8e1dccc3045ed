"""`scorebind convert`."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from ...conversion.summary import LossSummary
from ..options import Encoding, Jobs, Paths, Recover, SpecsDir
from ..terminal import (
    FINDINGS,
    UNUSABLE,
    complain,
    counted,
    is_standard_output,
    one_line,
    progress,
    say,
    with_options,
)

if TYPE_CHECKING:
    from ...conversion.batch import Outcome

_STATUSES = ("valid", "invalid", "refused", "failed")
_MOST_LISTED = 20
_ALL_LISTED = "--format json lists each with its path."


class Format(StrEnum):
    text = "text"
    json = "json"


def command(
    paths: Paths,
    output: Annotated[
        str,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="The file to write, a folder for several, or - for standard output.",
        ),
    ],
    to: Annotated[
        str | None,
        typer.Option(
            metavar="SPEC", help="The spec to convert to.", show_default="each file's own"
        ),
    ] = None,
    root: Annotated[
        str | None,
        typer.Option(help="The root to give it, such as score-timewise.", show_default="its own"),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Write nothing if anything is lost or invalid.")
    ] = False,
    spec: Annotated[
        str | None, typer.Option(help="The documents' spec.", show_default="the one each declares")
    ] = None,
    jobs: Jobs = 1,
    format: Annotated[
        Format, typer.Option(metavar="|".join(Format), help="The form of the report.")
    ] = Format.text,
    encoding: Encoding = None,
    recover: Recover = False,
    keep_layout: Annotated[
        bool, typer.Option("--keep-layout", help="Rewrite only the tags and texts that change.")
    ] = False,
    specs_dir: SpecsDir = None,
) -> None:
    """Mend documents, or move them to another version, and list what that changes.

    The exit status is 2 if a file cannot be converted, else 1 if a result is invalid or refused.
    """
    from ...conversion.advice import Suggestion, as_toml
    from ...conversion.batch import jobs_for, outcomes
    from ...conversion.originals import ConversionSettings
    from ...specs.registry import find_spec

    for name in filter(None, (to, spec)):
        find_spec(name, specs_dir)  # an unknown name is one error, and not one for each file
    work = jobs_for(paths, output, specs_dir)
    settings = ConversionSettings(to, root, strict, spec, specs_dir, encoding, recover, keep_layout)
    found = outcomes(work, settings, jobs)
    tell, several = complain if is_standard_output(output) else say, len(work) > 1
    counts, tally, entries = Counter[str](), LossSummary(), []
    suggested: dict[Suggestion, None] = {}
    shares = []
    for outcome in progress(found, "Converting", len(work)) if several else found:
        counts[outcome.status] += 1
        tally.add(outcome.losses)
        if format == Format.json:
            entries.append(_entry(outcome) | {"suggested_rules": as_toml(outcome.suggestions)})
            continue
        suggested |= dict.fromkeys(outcome.suggestions)
        shares += [] if outcome.kept is None else [outcome.kept]
        if not several:
            few = len(outcome.losses) <= _MOST_LISTED
            for line in map(str, outcome.losses) if few else _summed_up(tally):
                tell(one_line(line))
            for line in _rules_to_paste(as_toml(suggested)):
                tell(line)
        _print(outcome, tell, f"{outcome.file}: " * several)
    if format == Format.json:
        summary = {status: counts[status] for status in _STATUSES} | {"losses": tally.by_kind}
        tell(json.dumps({"files": entries, "summary": summary}, indent=2))
    elif several:
        statuses = ", ".join(f"{counts[each]} {each}" for each in _STATUSES if counts[each])
        share = "all" if set(shares) == {1} else f"at least {_percent(min(shares, default=0))}"
        least = [f"each kept {share} of its content"] if shares else []
        lines = [*_summed_up(tally), *_rules_to_paste(as_toml(suggested)), *least]
        tell("\n".join([*lines, f"{counted(len(work), 'file')}: {statuses}"]))
    findings = counts["invalid"] or counts["refused"]
    raise typer.Exit(UNUSABLE if counts["failed"] else FINDINGS if findings else 0)


def _summed_up(tally: LossSummary) -> list[str]:
    return [*map(one_line, tally.lines()), _ALL_LISTED] if tally.by_kind else []


def _rules_to_paste(toml: str) -> list[str]:
    heading = "These rules would place or supply more. Check them, and add them to spec.toml:"
    return [heading, "", *toml.splitlines(), ""] if toml else []


def _percent(share: float) -> str:
    """Rounded down, so that 100% means all."""
    return f"{int(share * 1000 + 1e-9) / 10:g}%"


def _print(outcome: "Outcome", tell: Callable[[str], None], prefix: str) -> None:
    if outcome.error:
        complain(f"error: {with_options(outcome.error)}")
        return
    for problem in outcome.problems[:_MOST_LISTED]:
        tell(one_line(f"{prefix}{problem.path}: invalid: {problem.message}"))
    if more := len(outcome.problems[_MOST_LISTED:]):
        tell(f"{prefix}and {counted(more, 'more problem')}")
    for remark in outcome.notes:
        tell(one_line(f"{outcome.file}: {with_options(remark)}"))
    if outcome.kept is not None and (outcome.kept < 1 or not prefix):
        tell(f"{prefix}kept {_percent(outcome.kept)} of the content")
    counts = counted(len(outcome.losses), "loss", "losses")
    if outcome.problems:
        counts += f" and {counted(len(outcome.problems), 'problem')}"
    if outcome.refused:
        complain(f"{outcome.output} was not written: --strict refuses {counts}")
    else:
        verdict = f"{'not ' * bool(outcome.problems)}valid as {outcome.to}"
        tell(f"{prefix}wrote {outcome.output} ({verdict}) with {counts}")


def _entry(outcome: "Outcome") -> dict[str, object]:
    written = outcome.status in ("valid", "invalid")
    return {
        "file": outcome.file,
        "output": outcome.output if written else None,
        "spec": outcome.spec,
        "to": outcome.to,
        "status": outcome.status,
        "error": outcome.error and with_options(outcome.error),
        "losses": [asdict(loss) for loss in outcome.losses],
        "problems": [asdict(problem) for problem in outcome.problems],
        "notes": outcome.notes,
        "kept": outcome.kept,
    }
