# Copied by scorebind from its runtime. Do not edit.
"""A thread is one way through a content model. A state of its automaton is a set of them."""

from __future__ import annotations

from collections.abc import Container
from typing import Any, TypeAlias

# A particle's number, the progress in it, and its room. Progress is an index in a sequence, the
# `Strands` of an `all`, and in a repeat the turns that it still needs. Room is the turns that it
# still allows.
Frame: TypeAlias = tuple[int, Any, float]
# What remains to be matched, innermost particle first.
Thread: TypeAlias = tuple[Frame, ...]
# A bit for each item of an `all` that has begun, and by index what remains of the unfinished ones.
Strands: TypeAlias = tuple[int, tuple[tuple[int, Thread], ...]]


def joined(threads: set[Thread], counted: Container[int]) -> set[Thread]:
    """Fewer threads that allow the same, by joining those that differ only in their counts.

    Without this, nested bounds give a thread for each way to divide the children among them.
    `counted` has the numbers of the repeats that count.
    """
    alike: dict[Thread, list[Thread]] = {}
    for thread in threads:
        shape = tuple([(f[0], 0, 0) if f[0] in counted else f for f in thread])
        alike.setdefault(shape, []).append(thread)
    found: set[Thread] = set()
    for shape, group in alike.items():
        depths = [depth for depth, frame in enumerate(shape) if frame[0] in counted]
        for depth in depths if len(group) > 1 else ():
            group = _joined_at(depth, group)
        found.update(_widest(group) if len(depths) > 1 else group)
    return found


def _joined_at(depth: int, threads: list[Thread]) -> list[Thread]:
    """Make one of the threads that differ only in a repeat whose ranges of turns touch."""
    ranges: dict[tuple[Thread, Thread], list[Frame]] = {}
    for thread in sorted(threads):
        frames = ranges.setdefault((thread[:depth], thread[depth + 1 :]), [])
        number, needed, room = thread[depth]
        if frames and needed <= frames[-1][2] + 1:
            frames[-1] = number, frames[-1][1], max(room, frames[-1][2])
        else:
            frames.append(thread[depth])
    return [(*inner, each, *outer) for (inner, outer), frames in ranges.items() for each in frames]


def _widest(threads: list[Thread]) -> list[Thread]:
    """Those of the threads of one shape whose ranges of turns do not all lie within another's."""
    kept: list[Thread] = []
    for thread in sorted(threads, key=lambda each: [(needed, -room) for _, needed, room in each]):
        pairs = (zip(other, thread, strict=True) for other in kept)
        if not any(all(a[1] <= b[1] and a[2] >= b[2] for a, b in each) for each in pairs):
            kept.append(thread)
    return kept
