"""Measures what keeping the layout costs, and how long comparing two scores takes."""

import io
import re
import tracemalloc
from functools import partial
from importlib import import_module

import scorebind

from .report import Section, mb, ms
from .scores import Score, enlarged
from .timing import medians

TIMES = 4


def layout(score: Score, rounds: int) -> Section:
    mx = import_module("musicxml40")
    reads = {
        keep: partial(mx.from_xml, score.data, keep_layout=keep, problems=[])
        for keep in (False, True)
    }
    roots = {keep: read() for keep, read in reads.items()}
    for root in roots.values():
        mx.find_all(root, mx.Pitch)[0].octave += 1
    writes = {keep: partial(mx.to_xml, root, problems=[]) for keep, root in roots.items()}
    held = []
    for read in reads.values():
        tracemalloc.start()
        root = read()
        held.append(tracemalloc.get_traced_memory()[0])
        tracemalloc.stop()
    return Section(
        f"Keeping the layout of {score.name}",
        "One note is changed before writing.",
        [
            ["Figure", "Without", "With `keep_layout`"],
            ["Read, ms", *map(ms, medians(reads, rounds).values())],
            ["Write, ms", *map(ms, medians(writes, rounds).values())],
            ["Memory of the objects, MB", *map(mb, held)],
        ],
    )


def compare(score: Score, rounds: int) -> Section:
    times = []
    for data in (score.data, enlarged(score.data, TIMES)):
        one, every = (re.sub(rb"<duration>", b"<duration>1", data, count=n) for n in (1, 0))
        jobs = {
            "Reading both": partial(_read, data, one),
            "One note differs": partial(_compare, data, one),
            "Every note differs": partial(_compare, data, every),
        }
        times.append(medians(jobs, rounds))
    small, large = times
    return Section(
        f"Comparing {score.name}",
        "The larger score has each part's measures repeated.",
        [
            ["Time, ms", "As given", f"{TIMES} times as large"],
            *([what, ms(small[what]), ms(large[what])] for what in small),
        ],
    )


def _read(*scores: bytes) -> object:
    return [import_module("musicxml40").from_xml(data, problems=[]) for data in scores]


def _compare(old: bytes, new: bytes) -> object:
    return scorebind.compare(io.BytesIO(old), io.BytesIO(new))
