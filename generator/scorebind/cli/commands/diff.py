"""`scorebind diff`."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import StrEnum
from os.path import isfile
from pathlib import Path
from typing import Annotated, get_args

import typer

from ...diffing import Change, Diff, diff
from ...diffing.model import NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API
from ...diffing.report.data import Baseline, to_json
from ...diffing.report.entries import entries, grouped
from ...diffing.rules import RULES
from ...errors import InputError, Position
from ...runtime.problems import suggestion
from ..annotations import Level, annotation
from ..options import Against, Catalogs, ReportFile, SpecsDir
from ..reporting import painter, write_report
from ..terminal import FINDINGS, complain, counted, printable


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    MARKDOWN = "markdown"
    HTML = "html"
    GITHUB = "github"


class Kind(StrEnum):
    OLD = OLD_DOCUMENTS
    NEW = NEW_DOCUMENTS
    CODE = PYTHON_API


def command(
    old: Annotated[str, typer.Argument(help="A spec's name, a schema file, or REV:PATH.")],
    new: Annotated[str, typer.Argument(help="The same for the later version.")],
    form: Annotated[
        Format, typer.Option("--format", metavar="|".join(Format), help="The kind of report.")
    ] = Format.TEXT,
    output: ReportFile = None,
    element: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Only the changes to this element. May repeat."),
    ] = None,
    fail_on: Annotated[
        list[Kind] | None,
        typer.Option(
            metavar="KIND",
            help=f"Exit with 1 if a change breaks this: {', '.join(Kind)}. May repeat.",
        ),
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A JSON report whose changes do not fail the run."),
    ] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="RULE", help="Changes of this rule do not fail the run. May repeat."),
    ] = None,
    against: Against = None,
    examples: Annotated[bool, typer.Option(help="Show the documents that prove breaks.")] = True,
    specs_dir: SpecsDir = None,
    catalogs: Catalogs = None,
) -> None:
    """Say what changed between two schemas and what that breaks, with proof."""
    if output and output.exists() and any(isfile(x) and output.samefile(x) for x in (old, new)):
        raise InputError(f"{output} is one of the schemas; the output must be another file")
    is_accepted = _acceptance(baseline, ignore or [])
    if (baseline or ignore) and not fail_on:
        complain("warning: without --fail-on, no change fails the run")
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as doubts:
        found = diff(
            old,
            new,
            specs_dir=specs_dir,
            catalogs=catalogs or (),
            elements=element or (),
            against=against,
        )
    for message in dict.fromkeys(str(doubt.message) for doubt in doubts):
        complain(f"warning: {message}")
    breaking = [each for each in found.changes if {*each.breaks} & {*(fail_on or ())}]
    failing = [each for each in breaking if not is_accepted(each)]
    shown = found if examples else _without_examples(found)
    if form is Format.GITHUB:
        report = _annotations(shown, lambda c: _level(c, fail_on or (), is_accepted))
    else:
        report = _report(shown, form, output)
    write_report(report, output, is_text=form is Format.TEXT)
    if breaking and (baseline or ignore):
        accepted = counted(len(breaking) - len(failing), "breaking change")
        complain(f"{accepted} accepted" + (f", {len(failing)} not:" if failing else ""))
        for entry in entries(replace(found, changes=tuple(failing))):
            complain(f"- {entry.description}")
    if failing:
        raise typer.Exit(FINDINGS)


def _acceptance(baseline: Path | None, rules: list[str]) -> Callable[[Change], bool]:
    for rule in rules:
        if rule not in RULES:
            hint = suggestion(rule, RULES) or f"; the rules are {', '.join(RULES)}"
            raise InputError(f"--ignore: there is no rule {rule!r}{hint}")
    known = Baseline(baseline) if baseline else ()
    return lambda change: change.rule in rules or change in known


def _level(change: Change, fail_on: Sequence[str], is_accepted: Callable[[Change], bool]) -> Level:
    if is_accepted(change) or not change.breaks:
        return "notice"
    if {*change.breaks} & {*fail_on}:
        return "error"
    return "notice" if change.worst == NEW_DOCUMENTS else "warning"


def _annotations(found: Diff, level: Callable[[Change], Level]) -> str:
    """An annotation for each entry, the errors first: GitHub shows only so many."""
    lines = []
    by_level = grouped(found.changes, level)
    for each in get_args(Level):
        for entry in entries(replace(found, changes=tuple(by_level.get(each, ())))):
            verdicts = f" [{', '.join(entry.verdicts.values())}]" if entry.breaks else ""
            proof = ["Valid before, invalid now:", entry.example] if entry.example else []
            message = "\n".join([entry.description + verdicts, *entry.python, *proof])
            at = entry.changes[0].origin.position
            if at is None or not isfile(at.file):  # the element is gone, or the side is from git
                at = Position(found.new if isfile(found.new) else "")
            lines.append(annotation(each, message, file=at.file, line=at.line, title=entry.rule))
    return "\n".join([*lines, annotation("notice", found.summary(), title="scorebind diff")])


def _without_examples(found: Diff) -> Diff:
    return replace(found, changes=tuple(replace(each, example=None) for each in found.changes))


def _report(found: Diff, form: Format, output: Path | None) -> str:
    match form:
        case Format.TEXT:
            from ...diffing.report.text import to_text

            return to_text(found, painter(to_terminal=output is None))
        case Format.JSON:
            return to_json(found)
        case _:
            from ...diffing.report.pages import to_html, to_markdown

            return printable(to_html(found) if form is Format.HTML else to_markdown(found))
