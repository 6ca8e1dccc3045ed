# Copied by scorebind from its runtime. Do not edit.
"""Holds back Python's older collections, which would scan a growing document again and again.

The youngest go on. They find their objects still in the processor's cache, and so cost much less
than the one that would follow a pause.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_NEVER = 2**30
_lock = threading.Lock()


@contextmanager
def young_collections_only() -> Iterator[None]:
    """Only the thread that changed the thresholds sets them back, so uses may overlap."""
    with _lock:
        young, middle, old = gc.get_threshold()
        gc.set_threshold(young, _NEVER, _NEVER)
    try:
        yield
    finally:
        if middle != _NEVER:
            with _lock:
                gc.set_threshold(gc.get_threshold()[0], middle, old)
