"""Measures how musicxml40's time and memory grow with the score."""

from collections.abc import Callable
from functools import partial
from statistics import median

import musicxml40 as mx

from .composer import compose
from .contenders import CONTENDERS, MUSICXML, OURS
from .processes import probe
from .report import Section, mb, ms
from .scores import Score, enlarged, spoiled
from .timing import in_turns, medians, seconds

TIMES = 10
MEASURES = 300
_HEAD = ["Figure", "As given", f"{TIMES} times as large"]


def scale(score: Score, rounds: int) -> Section:
    rows = [_HEAD]
    for kind, data in {"plain": score.data, "full of problems": spoiled(score.data)}.items():
        pair = [data, enlarged(data, TIMES)]
        for what, show, (small, large) in _costs(pair, rounds):
            rows.append(
                [f"{what}, {kind}, {'ms' if show is ms else 'MB'}", show(small), show(large)]
            )
    return Section(
        f"Growth from {score.name}",
        "Each part's measures are repeated. The score full of problems has one in every note. "
        "Peaks are of one call in a new process: the heap is Python's, and resident memory is "
        "what the call adds to the process, libxml2's tree included.",
        rows,
    )


def stream(score: Score) -> Section:
    pair = [score.data, enlarged(score.data, TIMES)]
    peaks = {
        "Peak heap": [probe("heap", "iter_read", data)[2] for data in pair],
        "Peak of the process": [probe("resident", "iter_read", data)[1] for data in pair],
    }
    return Section(
        f"`iter_read` of {score.name}",
        "Every measure, from a file, in a new process.",
        [_HEAD, *([f"{what}, MB", *map(mb, sizes)] for what, sizes in peaks.items())],
    )


def walks(rounds: int) -> Section:
    sizes = [MEASURES, MEASURES * TIMES]
    documents = [compose(measures=size, parts=1) for size in sizes]
    rows = [["Walk over the notes, ms", *(f"{size:,} measures" for size in sizes)]]
    for what, job in {"Remove each one's measure": _remove_parents, "`place.path`": _paths}.items():
        jobs = {at: partial(_seconds_on_new, data, job) for at, data in enumerate(documents)}
        small, large = map(median, in_turns(jobs, rounds).values())
        rows.append([what, ms(small), ms(large)])
    return Section(
        "Growth of walks", "Each walk is over a built score of one part, newly read.", rows
    )


def _seconds_on_new(data: bytes, job: Callable[[mx.Element], object]) -> float:
    return seconds(partial(job, mx.from_xml(data)))


def _remove_parents(score: mx.Element) -> None:
    for place in mx.walk(score, mx.Note):
        if place.parent:
            place.parent.remove()


def _paths(score: mx.Element) -> list[str]:
    return [place.path for place in mx.walk(score, mx.Note)]


def _costs(pair: list[bytes], rounds: int) -> list[tuple[str, Callable[[float], str], list[float]]]:
    read, write = CONTENDERS[OURS](MUSICXML)
    reads = medians({size: partial(read, data) for size, data in enumerate(pair)}, rounds)
    writes = medians({size: partial(write, read(data)) for size, data in enumerate(pair)}, rounds)
    resident = [probe("resident", "read", data) for data in pair]
    costs: list[tuple[str, Callable[[float], str], list[float]]] = [
        ("Read time", ms, list(reads.values())),
        ("Write time", ms, list(writes.values())),
        ("Read peak heap", mb, [probe("heap", "read", data)[2] for data in pair]),
        ("Write peak heap", mb, [probe("heap", "write", data)[2] for data in pair]),
        ("Read peak resident", mb, [after - before for before, after in resident]),
    ]
    # A tiny score fits into pages that the process already has.
    return [cost for cost in costs if cost[2][0]]
