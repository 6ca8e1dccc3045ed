# Copied by scorebind from its runtime. Do not edit.
"""Which classes a plain value or `True` may stand for, in a constructor or an assignment."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .element import Element


def needs_nothing(cls: type[Element]) -> bool:
    """Whether the element is valid with no attributes and no content."""
    from .layout import layout_of  # slow to import

    required = any(field.required for field in cls._initial)
    return not (required or cls._declared.abstract) and layout_of(cls).automaton.matches(())


def needs_only_text(cls: type[Element]) -> bool:
    """Whether the element holds text, and is valid with nothing else."""
    if cls._text is None:
        return cls._mixed and needs_nothing(cls)
    return not any(field.required for field in cls._initial if field is not cls._text)


def holds_boolean(cls: type[Element]) -> bool:
    """Whether `True` and `False` are values of the element's text."""
    return cls._text is not None and "bool" in cls._text.converter.python_type.split(" | ")
