"""Holds back Python's cyclic collector, which would scan a growing document again and again.

A read adds a large number to the first threshold, and any read that ends takes it away again. So
the threshold itself holds the program's setting: there is no lock that a fork could copy in its
locked state, and no saved value that another package's read could find stale.
"""

import gc
import os
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_ADDED = 1_234_567_890
_RARELY = 10_000_000  # a threshold from here on needs no raising


def without_collections(work: Callable[[], T]) -> T:
    """What `work` gives."""
    try:
        try:
            if (own := gc.get_threshold()[0]) in range(1, _RARELY):
                gc.set_threshold(own + _ADDED)
            return work()
        finally:
            _restore()
    finally:
        _restore()  # an interrupt may have stopped the first


def _restore() -> None:
    if (own := gc.get_threshold()[0] - _ADDED) in range(1, _RARELY):
        gc.set_threshold(own)


if hasattr(os, "register_at_fork"):
    # The thread that was reading does not live on in the child.
    os.register_at_fork(after_in_child=_restore)
