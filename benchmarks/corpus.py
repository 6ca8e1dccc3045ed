"""Compares musicxml40 with generateDS over a corpus, in which each score is met only once."""

import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from .composer import compose
from .contenders import OURS
from .forms import AS_WRITTEN, FORMS, Form
from .once import PEER, Costs
from .report import Section, Target, mb, ms
from .scores import Score
from .workspace import HOME, run

REST = "The rest"
# A program with fewer scores or bytes than this joins the rest.
_FEWEST_SCORES, _FEWEST_BYTES = 5, 400_000
_HEAD = [
    *("Scores", "MB", "Read, ms", f"{PEER} / {OURS}", "Write, ms", f"{PEER} / {OURS}"),
    *("Collection, ms", f"{PEER}'s"),
]

_Row = tuple[Score, Costs, Costs]  # a score, our costs, and the peer's


def by_exporter(scores: Sequence[Score]) -> Section:
    rows = _measured(scores, AS_WRITTEN)
    names = grouped([score for score, _, _ in rows])
    groups = {name: [row for row in rows if names[row[0]] == name] for name in names.values()}
    order = sorted(groups, key=lambda name: (name == REST, -_size(groups[name])))
    return _section(
        "Over a corpus, by the program that wrote the score",
        "One process reads and writes each score once, with each tool in turn. Times are the "
        f"processor's, for {OURS}, which checks everything. The collection after each tool is "
        f"outside the targets. {PEER} fails on {len(scores) - len(rows)} of the {len(scores)} "
        "scores, which are left out.",
        [(name, groups[name], FORMS[AS_WRITTEN]) for name in order],
    )


def by_form(scores: Sequence[Score]) -> Section:
    return _section(
        "The same scores in other forms",
        "As above, with all exporters together and a new process for each form.",
        [(name, _measured(scores, name), FORMS[name]) for name in FORMS if name != AS_WRITTEN],
    )


def grouped(scores: Sequence[Score]) -> dict[Score, str]:
    """The group of each score: the first word of the program that wrote it, or the rest."""
    programs: dict[str, list[Score]] = {}
    for score in scores:
        named = etree.fromstring(score.data).findtext("identification/encoding/software") or ""
        word = re.search(r"[^\W_]+", named)
        programs.setdefault(word[0] if word else REST, []).append(score)
    return {
        score: name if len(own) >= _FEWEST_SCORES and size >= _FEWEST_BYTES else REST
        for name, own in programs.items()
        for size in [sum(len(each.data) for each in own)]
        for score in own
    }


def _measured(scores: Sequence[Score], form: str) -> list[_Row]:
    with TemporaryDirectory(dir=HOME) as folder:
        documents = [compose(seed=2), *(score.data for score in scores)]
        for number, data in enumerate(documents):
            Path(folder, str(number)).write_bytes(data)
        names = map(str, range(len(documents)))
        printed = run(sys.executable, "-m", "benchmarks.once", form, *names, cwd=Path(folder))
    rows = [json.loads(line) for line in printed.splitlines() if line.startswith('{"')]
    return [
        (score, Costs(*row[OURS]), Costs(*row[PEER]))
        for score, row in zip(scores, rows, strict=True)
        if row[PEER]
    ]


def _section(title: str, note: str, groups: list[tuple[str, list[_Row], Form]]) -> Section:
    table, targets = [["", *_HEAD]], []
    for name, rows, form in (group for group in groups if group[1]):
        ours = Costs(*map(sum, zip(*(row[1] for row in rows), strict=True)))
        theirs = Costs(*map(sum, zip(*(row[2] for row in rows), strict=True)))
        read, write = theirs.read / ours.read, theirs.write / ours.write
        times = [ms(ours.read), f"{read:.2f}", ms(ours.write), f"{write:.2f}"]
        collections = [ms(ours.collect), ms(theirs.collect)]
        table.append([name, str(len(rows)), mb(_size(rows)), *times, *collections])
        aims = (10, 5) if form is FORMS[AS_WRITTEN] else (None, None)
        targets.append(Target(f"{name}, read", read, "at least", form.read, aims[0]))
        targets.append(Target(f"{name}, write", write, "at least", form.write, aims[1]))
    return Section(title, note, table, targets)


def _size(rows: list[_Row]) -> int:
    return sum(len(row[0].data) for row in rows)
