# Copied by scorebind from its runtime. Do not edit.
"""Holds back Python's older collections, which would scan a growing document again and again.

The youngest go on. They find their objects still in the processor's cache, and so cost much less
than the one that would follow a pause.

There is no lock, which a fork could copy in its locked state. Any read that ends sets the
thresholds back, and only those that still have the value given here.
"""

import gc
import os
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_NEVER = 2**30
# The program's two older thresholds, while a read of this package holds them back.
_saved: list[int] = []


def with_young_collections_only(work: Callable[[], T]) -> T:
    """What `work` gives."""
    try:
        try:
            young, *older = gc.get_threshold()
            if _NEVER not in older:
                _saved[:] = older
                gc.set_threshold(young, _NEVER, _NEVER)
            return work()
        finally:
            _restore()
    finally:
        _restore()  # an interrupt may have stopped the first


def _restore() -> None:
    young, *older = gc.get_threshold()
    if _NEVER in older and (saved := _saved[:]):
        pairs = zip(saved, older, strict=True)
        gc.set_threshold(young, *(own if now == _NEVER else now for own, now in pairs))


if hasattr(os, "register_at_fork"):
    # The thread that was reading does not live on in the child.
    os.register_at_fork(after_in_child=_restore)
