"""Times jobs in turns, so that a change in the machine's load falls on all of them."""

import gc
import resource
from collections.abc import Callable, Mapping
from functools import partial
from statistics import median
from time import process_time
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


def processor_time() -> float:
    """The seconds used by this process, and by those of its children that have ended."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return process_time() + children.ru_utime + children.ru_stime


def in_turns(
    jobs: Mapping[K, Callable[[], V]], rounds: int, warm_up: bool = True
) -> dict[K, list[V]]:
    """What each job gives in each round. To warm up is one more round, which fills caches."""
    results: dict[K, list[V]] = {key: [] for key in jobs}
    keys = list(jobs)
    for turn in range(rounds + warm_up):
        first = turn % len(keys)
        for key in keys[first:] + keys[:first]:
            results[key].append(jobs[key]())
    return {key: values[-rounds:] for key, values in results.items()}


def medians(
    jobs: Mapping[K, Callable[[], object]], rounds: int, clock: Callable[[], float] = processor_time
) -> dict[K, float]:
    """The median time of each job, in seconds."""
    timed = {key: partial(seconds, job, clock) for key, job in jobs.items()}
    return {key: median(times) for key, times in in_turns(timed, rounds).items()}


def seconds(job: Callable[[], object], clock: Callable[[], float] = processor_time) -> float:
    """The time of one call, with the collector on. Freeing the result is not counted."""
    gc.collect()
    start = clock()
    result = job()
    elapsed = clock() - start
    del result
    return elapsed
