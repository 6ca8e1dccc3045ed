"""Times jobs in turns, so that a change in the machine's load falls on all of them."""

import gc
from collections.abc import Callable, Mapping
from functools import partial
from statistics import median
from time import perf_counter
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


def in_turns(jobs: Mapping[K, Callable[[], V]], rounds: int) -> dict[K, list[V]]:
    """What each job gives in each round, after one more round that fills caches."""
    results: dict[K, list[V]] = {key: [] for key in jobs}
    keys = list(jobs)
    for turn in range(rounds + 1):
        first = turn % len(keys)
        for key in keys[first:] + keys[:first]:
            results[key].append(jobs[key]())
    return {key: values[1:] for key, values in results.items()}


def medians(jobs: Mapping[K, Callable[[], object]], rounds: int) -> dict[K, float]:
    """The median time of each job, in seconds."""
    timed = {key: partial(seconds, job) for key, job in jobs.items()}
    return {key: median(times) for key, times in in_turns(timed, rounds).items()}


def seconds(job: Callable[[], object]) -> float:
    """The time of one call, with the collector on. Freeing the result is not counted."""
    gc.collect()
    start = perf_counter()
    result = job()
    elapsed = perf_counter() - start
    del result
    return elapsed
