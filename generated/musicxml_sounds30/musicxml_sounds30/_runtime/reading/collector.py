# Copied by scorebind from its runtime. Do not edit.
"""Holds back Python's cyclic collector, which would scan a growing document again and again.

There is no lock, which a fork could copy in its locked state. Any read that ends sets the
threshold back, unless the program has set another meanwhile.
"""

import gc
import os
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_NEVER = 2**30
# The program's first threshold, while a read of this package holds it back.
_saved: list[int] = []


def without_collections(work: Callable[[], T]) -> T:
    """What `work` gives."""
    try:
        try:
            own = gc.get_threshold()[0]
            if own != _NEVER:
                _saved[:] = [own]
                gc.set_threshold(_NEVER)
            return work()
        finally:
            _restore()
    finally:
        _restore()  # an interrupt may have stopped the first


def _restore() -> None:
    if gc.get_threshold()[0] == _NEVER and (saved := _saved[:]):
        gc.set_threshold(*saved)


if hasattr(os, "register_at_fork"):
    # The thread that was reading does not live on in the child.
    os.register_at_fork(after_in_child=_restore)
