"""Compares the bindings on one score: importing, reading, writing and memory."""

from collections.abc import Callable
from functools import cache, partial
from statistics import median

from .composer import compose
from .contenders import CONTENDERS, FLOOR, MUSICXML, OURS, Contender
from .processes import probe
from .report import Section, mb, ms
from .scores import Score, census
from .timing import in_turns
from .ways import ways
from .workspace import BenchmarkError

_JOBS = ["Import", "Read first", "Read again", "Write first", "Write again", "Read unseen"]


def speed(score: Score, rounds: int) -> Section:
    probes, failures = _probes(score)
    other = compose(seed=2)

    def times(measure: Callable[..., list[float]]) -> list[float]:
        return measure("start", "read", score.data) + measure("later", "read", other, score.data)

    runs = in_turns({name: partial(times, each) for name, each in probes.items()}, rounds)
    return Section(
        f"Speed on {score.name}",
        "Milliseconds, in new processes, between bytes in memory and objects. Imports are from "
        "bytecode. An unseen score follows one other score." + failures,
        [
            ["Binding", *_JOBS],
            *([name, *map(ms, map(median, zip(*runs[name], strict=True)))] for name in runs),
        ],
    )


def memory(score: Score) -> Section:
    probes, failures = _probes(score)
    heaps = {n: measure("heap", "read", score.data) for n, measure in probes.items() if n != FLOOR}
    return Section(
        f"Memory for {score.name}",
        "Python's heap, by tracemalloc, for one read in a new process. "
        "The objects are what dropping the score frees, and the caches are what stays." + failures,
        [
            ["Binding", "Objects, MB", "Caches, MB", "Peak, MB"],
            *([name, *map(mb, figures)] for name, figures in heaps.items()),
        ],
    )


@cache
def _probes(score: Score) -> tuple[dict[str, Callable[..., list[float]]], str]:
    """The probe of each binding, and a note on those that fail and are left out."""
    probes: dict[str, Callable[..., list[float]]] = {
        f"{OURS}, {way.name}": partial(probe, way=way) for way in ways()
    }
    failures = ""
    for name, set_up in CONTENDERS.items():
        try:
            _check_whole(set_up(MUSICXML), score)
        except Exception as error:  # each peer has its own
            if name == OURS:
                raise BenchmarkError(f"{name} fails on {score.name}: {error}") from error
            failures += f" Left out: {name}, which fails with `{error}`."
        else:
            if name != OURS:
                probes[name] = partial(probe, contender=name)
    return probes, failures


def _check_whole(contender: Contender, score: Score) -> None:
    """A binding that skips music is not worth timing."""
    given, found = census(score.data), census(contender.write(contender.read(score.data)))
    for tag in ["part", "measure", "note", "pitch", "duration", "direction"]:
        if found[tag] < given[tag]:
            raise BenchmarkError(f"{found[tag]} of the {given[tag]} <{tag}> elements are written")
