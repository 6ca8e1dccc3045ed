# Copied by scorebind from its runtime. Do not edit.
"""Holds back the collections of older generations while a document is read, searched or written.

They would scan the document again and again, although most are dropped soon after. The young
collections go on, since they are quickest while the new objects are in the processor's cache.

The collector scans a document several times quicker if its own list has each holder before what
that holds. So readers have it list an object's `__dict__` and its lists before they make a child.

A call adds a large number to the second threshold, and any call that ends takes it away again. So
the threshold itself holds the program's setting: there is no lock that a fork could copy in its
locked state, and no saved value that another package could find stale.
"""

import gc
import os
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_ADDED = 1_234_567_890
_RARELY = 10_000_000  # a threshold from here on needs no raising


def without_old_collections(work: Callable[[], T]) -> T:
    """What `work` gives."""
    try:
        try:
            first, own, _ = gc.get_threshold()
            if own in range(_RARELY):
                gc.set_threshold(first, own + _ADDED)
            return work()
        finally:
            _restore()
    finally:
        _restore()  # an interrupt may have stopped the first


def _restore() -> None:
    first, raised, _ = gc.get_threshold()
    if raised - _ADDED in range(_RARELY):
        gc.set_threshold(first, raised - _ADDED)


if hasattr(os, "register_at_fork"):
    # The thread that was at work does not live on in the child.
    os.register_at_fork(after_in_child=_restore)
