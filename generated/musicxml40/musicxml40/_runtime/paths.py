# Copied by scorebind from its runtime. Do not edit.
"""Paths that a person can follow, such as `book[@id='b1']/chapter[3]/title`."""

from __future__ import annotations

from collections.abc import Callable

from .element import Element
from .layout import layout_of
from .problems import quoted
from .schema import schema


def step(cls: type[Element], value_of: Callable[[str], object], position: int | None) -> str:
    """One step: by a required attribute that the schema's labels name, else by position.

    `value_of` gives an attribute's value by its field's name.
    """
    required = {field.xml_name: field.name for field in layout_of(cls).required}
    for label in schema().labels:
        if label in required and (value := value_of(required[label])) not in (None, ""):
            return f"{cls._tag}[@{label}={quoted(str(value))}]"
    return positioned(cls._tag, position)


def positioned(name: str, position: int | None) -> str:
    """A step by position, which is None for a child that cannot repeat."""
    return name if position is None else f"{name}[{position}]"
