"""Finds the compiled core, which is the optional distribution `scorebind-speedups`."""

import os
from functools import cache
from importlib import import_module
from typing import Any

# It must change with any number, tuple or call that a package and the core share.
PROTOCOL = 1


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
