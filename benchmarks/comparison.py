"""Compares the bindings on one score: reading, writing, importing and memory."""

from functools import cache, partial
from statistics import median

from .contenders import CONTENDERS, FLOOR, OURS, Contender, best
from .processes import probe
from .report import Section, Target, mb, ms
from .scores import Score, census
from .timing import in_turns, medians
from .workspace import BenchmarkError


def read(score: Score, rounds: int) -> Section:
    written = _elements_written(score)
    jobs = {name: partial(each.read, score.data) for name, each in _contenders().items()}
    times = medians(jobs, rounds)
    return Section(
        f"Read {score.name}",
        "From bytes in memory to objects, with warm caches. musicxml40 checks everything.",
        _speeds(times, written),
        [_lead(times, "generateDS", 5, aim=10), _lead(times, "xsdata", 7)],
    )


def write(score: Score, rounds: int) -> Section:
    written = _elements_written(score)
    jobs = {
        name: partial(each.write, each.read(score.data)) for name, each in _contenders().items()
    }
    times = medians(jobs, rounds)
    return Section(
        f"Write {score.name}",
        "From objects to indented UTF-8 in memory. musicxml40 checks everything.",
        _speeds(times, written),
        [_lead(times, "generateDS", 2.5, aim=5), _lead(times, "xsdata", 14)],
    )


def start(score: Score, rounds: int) -> Section:
    jobs = {name: partial(probe, "start", name, "read", score.data) for name in CONTENDERS}
    runs = in_turns(jobs, rounds)
    imports = {name: median(run[0] for run in runs[name]) for name in runs}
    reads = {name: median(run[1] for run in runs[name]) for name in runs}
    return Section(
        "Import",
        "From bytecode, in new processes, with all that is needed to read and write. "
        f"The first read, of {score.name}, shows the work that an import puts off.",
        [
            ["Binding", "Import, ms", "First read, ms"],
            *([name, ms(imports[name]), ms(reads[name])] for name in runs),
        ],
        [Target(f"{OURS} / xsdata", imports[OURS] / best(imports, "xsdata"), "at most", 0.25)],
    )


def memory(score: Score) -> Section:
    _elements_written(score)
    heaps = {name: probe("heap", name, "read", score.data) for name in CONTENDERS if name != FLOOR}
    held = {name: figures[0] for name, figures in heaps.items()}
    return Section(
        f"Memory for {score.name}",
        "Python's heap, by tracemalloc, for one read in a new process. "
        "The objects are what dropping the score frees, and the caches are what stays.",
        [
            ["Binding", "Objects, MB", "Caches, MB", "Peak, MB"],
            *([name, *map(mb, figures)] for name, figures in heaps.items()),
        ],
        [Target(f"{OURS} / xsdata, objects", held[OURS] / best(held, "xsdata"), "at most", 1.25)],
    )


@cache
def _contenders() -> dict[str, Contender]:
    return {name: set_up() for name, set_up in CONTENDERS.items()}


@cache
def _elements_written(score: Score) -> dict[str, int]:
    """How many elements each binding writes. One that skips music is not worth timing."""
    given, written = census(score.data), {}
    for name, each in _contenders().items():
        try:
            found = census(each.write(each.read(score.data)))
        except Exception as error:  # each peer has its own
            raise BenchmarkError(f"{name} fails on {score.name}: {error}") from error
        for tag in ["part", "measure", "note", "pitch", "duration", "direction"]:
            if found[tag] < given[tag]:
                cause = f"{found[tag]} of the {given[tag]} <{tag}> elements"
                raise BenchmarkError(f"{name} writes back {cause} of {score.name}")
        written[name] = found.total()
    return written


def _speeds(times: dict[str, float], written: dict[str, int]) -> list[list[str]]:
    return [
        ["Binding", "ms", f"Times {OURS}", "Elements written"],
        *(
            [n, ms(time), f"{time / times[OURS]:.2f}", f"{written[n]:,}"]
            for n, time in times.items()
        ),
    ]


def _lead(times: dict[str, float], peer: str, bound: float, aim: float | None = None) -> Target:
    return Target(f"{peer} / {OURS}", best(times, peer) / times[OURS], "at least", bound, aim)
