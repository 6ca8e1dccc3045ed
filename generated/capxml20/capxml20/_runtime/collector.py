# Copied by scorebind from its runtime. Do not edit.
"""Holds back Python's full collections, which would scan a growing document again and again.

Young collections go on. They find their objects still in the processor's cache, and so cost much
less than the one that would follow a pause.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_NEVER = 2**30
_lock = threading.Lock()


@contextmanager
def no_full_collections() -> Iterator[None]:
    """Only the thread that changed the threshold sets it back, so uses may overlap."""
    with _lock:
        old = _set_threshold(_NEVER)
    try:
        yield
    finally:
        if old != _NEVER:
            with _lock:
                _set_threshold(old)


def _set_threshold(full: int) -> int:
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, full)
    return old
