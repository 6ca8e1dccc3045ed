"""Measures how musicxml40's time and memory grow with the score."""

from collections.abc import Callable
from functools import partial

from .contenders import CONTENDERS, OURS
from .processes import probe
from .report import Section, Target, mb, ms
from .scores import Score, enlarged, spoiled
from .timing import medians

TIMES = 10
_HEAD = ["Figure", "As given", f"{TIMES} times as large"]


def scale(score: Score, rounds: int) -> Section:
    rows, targets = [_HEAD], []
    for kind, data in {"plain": score.data, "full of problems": spoiled(score.data)}.items():
        pair = [data, enlarged(data, TIMES)]
        for what, show, (small, large) in _costs(pair, rounds):
            rows.append(
                [f"{what}, {kind}, {'ms' if show is ms else 'MB'}", show(small), show(large)]
            )
            targets.append(Target(f"{what}, {kind}", large / small, "at most", 12))
    return Section(
        f"Growth from {score.name}",
        "Each part's measures are repeated. The score full of problems has one in every note. "
        "Peaks are of one call in a new process: the heap is Python's, and resident memory is "
        "what the call adds to the process, libxml2's tree included.",
        rows,
        targets,
    )


def stream(score: Score) -> Section:
    pair = [score.data, enlarged(score.data, TIMES)]
    peaks = {
        "Peak heap": [probe("heap", OURS, "iter_read", data)[2] for data in pair],
        "Peak of the process": [probe("resident", OURS, "iter_read", data)[1] for data in pair],
    }
    return Section(
        f"`iter_read` of {score.name}",
        "Every measure, from a file, in a new process. Memory must not grow with the file.",
        [_HEAD, *([f"{what}, MB", *map(mb, sizes)] for what, sizes in peaks.items())],
        [Target(what, large / small, "at most", 1.25) for what, (small, large) in peaks.items()],
    )


def _costs(pair: list[bytes], rounds: int) -> list[tuple[str, Callable[[float], str], list[float]]]:
    read, write = CONTENDERS[OURS]()
    reads = medians({size: partial(read, data) for size, data in enumerate(pair)}, rounds)
    writes = medians({size: partial(write, read(data)) for size, data in enumerate(pair)}, rounds)
    resident = [probe("resident", OURS, "read", data) for data in pair]
    costs: list[tuple[str, Callable[[float], str], list[float]]] = [
        ("Read time", ms, list(reads.values())),
        ("Write time", ms, list(writes.values())),
        ("Read peak heap", mb, [probe("heap", OURS, "read", data)[2] for data in pair]),
        ("Write peak heap", mb, [probe("heap", OURS, "write", data)[2] for data in pair]),
        ("Read peak resident", mb, [after - before for before, after in resident]),
    ]
    # A tiny score fits into pages that the process already has.
    return [cost for cost in costs if cost[2][0]]
