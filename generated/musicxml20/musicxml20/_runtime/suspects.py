# Copied by scorebind from its runtime. Do not edit.
"""The objects that a fast pass could not vouch for.

Reading and writing only tell valid from doubtful. The checker then looks at just these objects,
and is the one place where problems are put into words.
"""

from __future__ import annotations

from .fields import ValueField


class Suspects:
    """`objects` holds the id of each doubtful object and of all its ancestors."""

    def __init__(self) -> None:
        self.objects: set[int] = set()
        self.ids: set[str] = set()
        self.everything = False

    def track(self, field: ValueField, text: str) -> bool:
        """Note the IDs or references in a value, and tell whether all is well so far."""
        names = text.split()
        if field.identity == "IDREF":
            return self.ids.issuperset(names)
        unique = self.ids.isdisjoint(names)
        # The first holder was not marked, so only a walk over all can find both.
        self.everything |= not unique
        self.ids.update(names)
        return unique

    def excuse(self, attributes: dict[str, str]) -> None:
        """Let references point at unknown attributes, which may be misspelt or misplaced IDs."""
        self.ids.update(value for value in attributes.values() if isinstance(value, str))
