"""Compares musicxml40 with generateDS on scores that each tool meets only once."""

import re
from collections.abc import Sequence
from functools import cache, partial
from statistics import median

from lxml import etree

from .composer import compose
from .contenders import GENERATEDS, MUSICXML, OURS
from .forms import FORMS, UNKNOWN_ATTRIBUTE
from .once import Costs, each_once, total
from .report import Section, lead, mb, ms
from .scores import Score
from .timing import in_turns
from .ways import Way, ways
from .workspace import BenchmarkError

EXPORTERS = ["Finale", "MuseScore", "Sibelius", "music21"]
OTHERS = "Others"
_SCORES_IN_FORMS = 100
_HEAD = ["Way", "Read, ms", "Lead", "Write, ms", "Lead", "Collection, ms", f"{GENERATEDS}'s"]


def by_exporter(scores: Sequence[Score]) -> Section:
    groups = [exporter(score) for score in scores]
    runs = {way: _measured(way, [score.data for score in scores]) for way in ways()}
    able = [at for at in range(len(scores)) if all(rows[at] for rows in runs.values())]
    table = [["Written by", "Scores", "MB", *_HEAD]]
    for group in [*EXPORTERS, OTHERS]:
        if own := [at for at in able if groups[at] == group]:
            start = [group, str(len(own)), mb(sum(len(scores[at].data) for at in own))]
            for way, rows in runs.items():
                table.append([*start, way.name, *_cells([[rows[at] for at in own]])])
    return Section(
        "Over a corpus",
        "One process for each way reads and writes each score once, with each tool in turn. The "
        f"leads are over {GENERATEDS}, and do not count the collection after each tool. It fails "
        f"on {len(scores) - len(able)} of the {len(scores)} scores, which are left out.",
        table,
    )


def faulty(score: Score, rounds: int) -> Section:
    data = FORMS[UNKNOWN_ATTRIBUTE](score.data)
    runs = in_turns({way: partial(_measured, way, [data]) for way in ways()}, rounds)
    if not all(row for own in runs.values() for [row] in own):
        raise BenchmarkError(f"{GENERATEDS} fails on {score.name}")
    return Section(
        f"{UNKNOWN_ATTRIBUTE} of {score.name}",
        f"New processes read one other score and then this one. The leads are over {GENERATEDS}.",
        [_HEAD, *([way.name, *_cells(own)] for way, own in runs.items())],
    )


def by_form(scores: Sequence[Score]) -> Section:
    sample = scores[:: max(1, len(scores) // _SCORES_IN_FORMS)]
    table = [["Form", *_HEAD]]
    for name, form in FORMS.items():
        documents = [form(score.data) for score in sample]
        for way in ways():
            if rows := [row for row in _measured(way, documents) if row]:
                table.append([name, way.name, *_cells([rows])])
    return Section(
        "Scores in other forms",
        f"As over the corpus, for {len(sample)} scores taken evenly from it, with a new process "
        "for each row.",
        table,
    )


def exporter(score: Score) -> str:
    """The program that wrote a score: the first that it names, unless music21 added itself."""
    found = etree.fromstring(score.data).iterfind("identification/encoding/software")
    names = re.findall(r"(?m)^\W*(\w+)", "\n".join(each.text or "" for each in found))
    name = "music21" if "music21" in names else next(iter(names), OTHERS)
    return name if name in EXPORTERS else OTHERS


def _measured(way: Way, documents: Sequence[bytes]) -> list[dict[str, Costs]]:
    return each_once(way, MUSICXML, [GENERATEDS], [_warm_up(), *documents])


@cache
def _warm_up() -> bytes:
    return compose(seed=2)


def _cells(runs: Sequence[Sequence[dict[str, Costs]]]) -> list[str]:
    """The figures for some documents together, as medians over the runs."""
    ours, theirs = (
        Costs(*map(median, zip(*(total(rows, tool) for rows in runs), strict=True)))
        for tool in (OURS, GENERATEDS)
    )
    return [
        *(ms(ours.read), lead(theirs.read, ours.read)),
        *(ms(ours.write), lead(theirs.write, ours.write)),
        *(ms(ours.collect), ms(theirs.collect)),
    ]
