"""How far a schema may go before it is refused."""

import os
from dataclasses import dataclass, fields

from ..errors import InputError


@dataclass(frozen=True)
class SchemaLimits:
    """Each limit is set by the environment variable `SCOREBIND_MAX_<NAME>`."""

    expansion: int = 20_000_000  # characters read and expanded, or particles built
    nesting: int = 100  # depth of includes, entities and groups
    occurs: int = 10**30  # one occurrence bound, which is counted and never unrolled

    @classmethod
    def from_environment(cls) -> "SchemaLimits":
        values = {}
        for limit in fields(cls):
            variable = f"SCOREBIND_MAX_{limit.name.upper()}"
            if text := os.environ.get(variable):
                if not (text.isascii() and text.isdigit()):
                    raise InputError(f"{variable} must be a whole number, not {text!r}")
                values[limit.name] = int(text)
        return cls(**values)
