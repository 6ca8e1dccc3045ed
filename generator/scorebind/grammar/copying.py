"""A quick `dataclasses.replace`, for the definitions, fields and samples that are copied most."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:  # mypy checks the keywords only of this one
    from dataclasses import replace as replace
else:

    def replace(record, /, **changes):
        """A copy of a frozen dataclass, made without its `__init__`, which is slow."""
        values, fields = vars(record) | changes, record.__dataclass_fields__
        if len(values) > len(fields):  # a cached property may not hold for the copy
            values = {name: values[name] for name in fields}
        copy = object.__new__(type(record))
        object.__setattr__(copy, "__dict__", values)
        if hasattr(copy, "__post_init__"):
            copy.__post_init__()
        return copy
