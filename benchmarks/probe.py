"""Measures what only a new process can: `python -m benchmarks.probe WHAT CONTENDER JOB FILE...`.

It prints its figures, in seconds or bytes, and for our package whether the core ran. It imports
little, so as not to spare a binding work.
"""

import gc
import sys
from collections.abc import Callable
from functools import partial
from time import process_time

from .contenders import CONTENDERS, MUSICXML, OURS


def start(contender: str, job: str, path: str) -> list[float]:
    """The times to import a binding and set it up, to read twice, and to write twice."""
    before = process_time()
    write = CONTENDERS[contender](MUSICXML).write
    imported = process_time() - before
    from .timing import seconds

    reading = _prepared(contender, job, path)
    reads = [seconds(reading), seconds(reading)]
    writing = partial(write, reading())
    return [imported, *reads, seconds(writing), seconds(writing)]


def later(contender: str, job: str, earlier: str, path: str) -> list[float]:
    """The time of a call that follows one on another document."""
    from .timing import seconds

    _prepared(contender, job, earlier)()
    return [seconds(_prepared(contender, job, path))]


def heap(contender: str, job: str, path: str) -> list[float]:
    """Python's heap: what the result holds, what stays in caches, and the peak of the call."""
    import tracemalloc

    call = _prepared(contender, job, path)
    tracemalloc.start()
    result = call()
    gc.collect()
    held, peak = tracemalloc.get_traced_memory()
    del result
    gc.collect()
    cached = tracemalloc.get_traced_memory()[0]
    return [held - cached, cached, peak]


def resident(contender: str, job: str, path: str) -> list[float]:
    """The peak of the process, which includes libxml2's memory, before and after the call."""
    call = _prepared(contender, job, path)
    before = _peak()
    call()
    return [before, _peak()]


def _prepared(contender: str, job: str, path: str) -> Callable[[], object]:
    read, write = CONTENDERS[contender](MUSICXML)
    if job == "iter_read":
        import musicxml40 as mx

        return lambda: sum(1 for _ in mx.iter_read(path, mx.Measure))
    with open(path, "rb") as file:
        data = file.read()
    return partial(read, data) if job == "read" else partial(write, read(data))


def _peak() -> int:
    if sys.platform == "linux":  # where `ru_maxrss` starts at the parent's peak
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) * 1024
    else:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


if __name__ == "__main__":
    probes: list[Callable[..., list[float]]] = [start, later, heap, resident]
    print(*{each.__name__: each for each in probes}[sys.argv[1]](*sys.argv[2:]))
    if sys.argv[2] == OURS:
        print(sys.modules[MUSICXML.package].speedups_active())
