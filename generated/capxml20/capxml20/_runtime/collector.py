# Copied by scorebind from its runtime. Do not edit.
"""A pause of Python's cyclic collector, which would scan a growing document again and again."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.Lock()


@contextmanager
def paused() -> Iterator[None]:
    """Only the thread that found the collector on turns it on again, so pauses may overlap."""
    with _lock:
        was_on = gc.isenabled()
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            with _lock:
                gc.enable()
