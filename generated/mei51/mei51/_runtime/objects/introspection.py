# Copied by scorebind from its runtime. Do not edit.
"""What `inspect` and `dataclasses` are told about a generated class."""

from __future__ import annotations

import dataclasses
import inspect
from functools import cache
from typing import Any

from .base import CLASSES, ORIGINAL, Element, Field


def signature(cls: type[Element]) -> inspect.Signature:
    """The constructor, as type checkers derive it from the fields."""
    kind = inspect.Parameter
    views = [field for field in cls._fields.values() if field.role == "view"]
    return inspect.Signature(
        [
            kind(
                field.name,
                kind.POSITIONAL_OR_KEYWORD if field.name in cls._positional else kind.KEYWORD_ONLY,
                default=kind.empty if field.required else () if field.many else _default(field),
                annotation=_annotation(cls, field.name),
            )
            for field in (*cls._arguments.values(), *views)
        ]
    )


@cache  # one entry per generated class
def as_dataclass(class_name: str) -> Any:
    """A real dataclass with the same fields, whose description the class borrows."""
    cls = CLASSES[class_name]
    fields: list[Any] = []
    for name, field in cls._arguments.items():
        options: dict[str, Any] = {"kw_only": name not in cls._positional}
        if field.many:
            options["default_factory"] = list
        elif not field.required:
            options["default"] = _default(field)
        fields.append((name, _annotation(cls, name), dataclasses.field(**options)))
    # `dataclasses.replace` passes this on, so the constructor can copy what is no field.
    original = dataclasses.field(default=None, kw_only=True)
    fields.append((ORIGINAL, dataclasses.InitVar[object], original))
    return dataclasses.make_dataclass(cls.__name__, fields, init=False, repr=False)


def _default(field: Field) -> object:
    return False if field.role == "flag" else field.preset


def _annotation(cls: type, name: str) -> object:
    declared = (inspect.get_annotations(each) for each in cls.__mro__)
    return next(annotations[name] for annotations in declared if name in annotations)
