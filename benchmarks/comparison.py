"""Compares the bindings on one score: reading, writing, importing and memory."""

from functools import cache, partial
from statistics import median

from .composer import compose
from .contenders import CONTENDERS, FLOOR, OURS, Contender, best
from .processes import probe
from .report import Section, Target, mb, ms
from .scores import Score, census
from .timing import in_turns, medians
from .workspace import BenchmarkError


def read(score: Score, rounds: int) -> Section:
    written, failures = _trial(score)
    jobs = {name: partial(_contenders()[name].read, score.data) for name in written}
    times = medians(jobs, rounds)
    return Section(
        f"Read {score.name}",
        "From bytes in memory to objects, with warm caches. musicxml40 checks everything."
        + failures,
        _speeds(times, written),
        _read_targets(times),
    )


def unseen(score: Score, rounds: int) -> Section:
    written, failures = _trial(score)
    other = compose(seed=2)
    jobs = {name: partial(probe, "later", name, "read", other, score.data) for name in written}
    times = {name: median(run[0] for run in runs) for name, runs in in_turns(jobs, rounds).items()}
    return Section(
        f"Read {score.name}, unseen",
        "In new processes that have read one other score, so no cache knows this one." + failures,
        _speeds(times, written),
        _read_targets(times),
    )


def write(score: Score, rounds: int) -> Section:
    written, failures = _trial(score)
    able = {name: _contenders()[name] for name in written}
    jobs = {name: partial(each.write, each.read(score.data)) for name, each in able.items()}
    times = medians(jobs, rounds)
    return Section(
        f"Write {score.name}",
        "From objects to indented UTF-8 in memory. musicxml40 checks everything." + failures,
        _speeds(times, written),
        [*_lead(times, "generateDS", 2.5, aim=5), *_lead(times, "xsdata", 14)],
    )


def start(score: Score, rounds: int) -> Section:
    written, failures = _trial(score)
    jobs = {name: partial(probe, "start", name, "read", score.data) for name in written}
    runs = in_turns(jobs, rounds)
    imports = {name: median(run[0] for run in runs[name]) for name in runs}
    reads = {name: median(run[1] for run in runs[name]) for name in runs}
    return Section(
        "Import",
        "From bytecode, in new processes, with all that is needed to read and write. "
        f"The first read, of {score.name}, shows the work that an import puts off.{failures}",
        [
            ["Binding", "Import, ms", "First read, ms"],
            *([name, ms(imports[name]), ms(reads[name])] for name in runs),
        ],
        _share(imports, "xsdata", 0.25),
    )


def memory(score: Score) -> Section:
    written, failures = _trial(score)
    heaps = {name: probe("heap", name, "read", score.data) for name in written if name != FLOOR}
    held = {name: figures[0] for name, figures in heaps.items()}
    return Section(
        f"Memory for {score.name}",
        "Python's heap, by tracemalloc, for one read in a new process. "
        "The objects are what dropping the score frees, and the caches are what stays." + failures,
        [
            ["Binding", "Objects, MB", "Caches, MB", "Peak, MB"],
            *([name, *map(mb, figures)] for name, figures in heaps.items()),
        ],
        _share(held, "xsdata", 1.25),
    )


@cache
def _contenders() -> dict[str, Contender]:
    return {name: set_up() for name, set_up in CONTENDERS.items()}


@cache
def _trial(score: Score) -> tuple[dict[str, int], str]:
    """How many elements each binding writes, and a note on those that fail and are left out."""
    written, failures = {}, ""
    for name, each in _contenders().items():
        try:
            written[name] = _elements_written(each, score)
        except Exception as error:  # each peer has its own
            if name == OURS:
                raise BenchmarkError(f"{name} fails on {score.name}: {error}") from error
            failures += f" Left out: {name}, which fails with `{error}`."
    return written, failures


def _elements_written(contender: Contender, score: Score) -> int:
    """A binding that skips music is not worth timing."""
    given, found = census(score.data), census(contender.write(contender.read(score.data)))
    for tag in ["part", "measure", "note", "pitch", "duration", "direction"]:
        if found[tag] < given[tag]:
            raise BenchmarkError(f"{found[tag]} of the {given[tag]} <{tag}> elements are written")
    return found.total()


def _speeds(times: dict[str, float], written: dict[str, int]) -> list[list[str]]:
    return [
        ["Binding", "ms", f"Times {OURS}", "Elements written"],
        *(
            [n, ms(time), f"{time / times[OURS]:.2f}", f"{written[n]:,}"]
            for n, time in times.items()
        ),
    ]


def _read_targets(times: dict[str, float]) -> list[Target]:
    return [*_lead(times, "generateDS", 5, aim=10), *_lead(times, "xsdata", 7)]


def _lead(
    times: dict[str, float], peer: str, bound: float, aim: float | None = None
) -> list[Target]:
    theirs = best(times, peer)
    return (
        [Target(f"{peer} / {OURS}", theirs / times[OURS], "at least", bound, aim)] if theirs else []
    )


def _share(figures: dict[str, float], peer: str, bound: float) -> list[Target]:
    theirs = best(figures, peer)
    return [Target(f"{OURS} / {peer}", figures[OURS] / theirs, "at most", bound)] if theirs else []
