# Copied by scorebind from its runtime. Do not edit.
"""Finds the compiled core, which is the optional distribution `scorebind-speedups`."""

import os
from functools import cache
from importlib import import_module
from typing import Any

# It must change with any number, tuple or call that a package and the core share.
PROTOCOL = 1

_LARGEST_MEMORY = 8192
_MEMORY: list[Any] = []  # the one in use, once there is one


@cache
def core() -> Any:
    """The core's module, or None if it is absent, is turned off or has another protocol."""
    if os.environ.get("SCOREBIND_PURE", "") not in ("", "0"):
        return None
    try:
        module = import_module("scorebind_speedups")
    except ImportError:
        return None
    return module if getattr(module, "PROTOCOL", None) == PROTOCOL else None


def memory() -> Any:
    """The core's `Memory` for this package, whose methods read and write. None without the core."""
    if core() is None:
        return None
    if not _MEMORY or _MEMORY[0].size() > _LARGEST_MEMORY:
        _MEMORY[:] = [core().Memory()]
    return _MEMORY[0]
