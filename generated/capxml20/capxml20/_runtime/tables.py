# Copied by scorebind from its runtime. Do not edit.
"""Each class, laid out for the inner loops of reading."""

from __future__ import annotations

from functools import cache, cached_property
from typing import Any

from .element import Element
from .known import known_values
from .layout import layout_of
from .schema import CLASSES
from .transitions import Row, Transitions

# How a child is stored.
PLAIN, ONE, MANY, FLAG, PLAINS = range(5)
_ACTIONS = {
    ("plain", False): PLAIN,
    ("plain", True): PLAINS,
    ("child", False): ONE,
    ("child", True): MANY,
    ("content", True): MANY,
    ("flag", False): FLAG,
}


class Table:
    """One class. `start` is its first row if it holds children and nothing else."""

    def __init__(self, cls: type[Element]) -> None:
        self.cls = cls
        self.layout = layout = layout_of(cls)
        self.attributes = {tag: (f.name, known_values(f)) for tag, f in layout.attributes.items()}
        self.required = [field.name for field in layout.required]
        self.values = known_values(cls._text) if cls._text else None
        self.empty = layout.empty
        self.start = None if layout.empty or cls._text or cls._mixed else self.transitions.start

    @cached_property
    def transitions(self) -> Transitions:
        return Transitions(self.layout.automaton)

    def learn(self, row: Row, tag: Any) -> tuple[Row, int, str, Table] | None:
        """Enter the step for a child in its row, if the child is regular there."""
        if tag not in self.layout.children:
            return None
        field, cls = self.layout.children[tag]
        if (after := self.transitions.after(row, cls._tag)) is None:
            return None
        step = row[tag] = after, _ACTIONS[field.role, field.many], field.name, table_of(cls._name)
        return step


@cache  # one entry per generated class
def table_of(name: str) -> Table:
    """The table of the named class."""
    return Table(CLASSES[name])
