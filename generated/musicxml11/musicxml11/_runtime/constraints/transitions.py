# Copied by scorebind from its runtime. Do not edit.
"""A content model's automaton as linked dictionaries, the quickest form for Python to walk."""

from __future__ import annotations

import re

from ..fast_paths import MAY_END, STATE, Row
from .automaton import MAX_REMEMBERED_STATES, Automaton, State

# No element in memory has more children. Schemas give maxima like this to mean "unbounded".
_MOST_CHILDREN = 999_999_999
_NAME = r"[^ (),|&?*+{#]++"
_ANY_ORDER = rf"(?:\(({_NAME}(?: \| {_NAME})*+)\)|({_NAME}))[*+]"


class Transitions:
    """The rows of one automaton. `fast_paths` says what a row holds."""

    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton.up_to(_MOST_CHILDREN)
        self._rows: dict[State, Row] = {}
        self.start = self._row(self._automaton.start)

    def after(self, row: Row, name: str) -> Row | None:
        """The row after a child that the model names here, else None."""
        state = row[STATE]
        if name not in self._automaton.names(state) or len(self._rows) >= MAX_REMEMBERED_STATES:
            return None
        return self._row(self._automaton.step_by_name(state, name))

    def _row(self, state: State) -> Row:
        row: Row = {STATE: state}
        if self._automaton.accepts(state):
            row[MAY_END] = True
        return self._rows.setdefault(state, row)


class AnyOrder:
    """The rows of a model like `(a | b)*` or `a+`, which needs no automaton.

    Most mixed content has such a model, often with a hundred names.
    """

    def __init__(self, names: list[str], *, optional: bool) -> None:
        self._names = frozenset(names)
        self._later: Row = {MAY_END: True}
        self.start: Row = self._later if optional else {}

    @classmethod
    def of(cls, model: str) -> AnyOrder | None:
        """That for the text of a model, if it has this form."""
        found = model.endswith(("*", "+")) and re.fullmatch(_ANY_ORDER, model)
        if not found:
            return None
        return cls((found[1] or found[2]).split(" | "), optional=model.endswith("*"))

    def after(self, row: Row, name: str) -> Row | None:
        """As `Transitions.after`."""
        return self._later if name in self._names else None
