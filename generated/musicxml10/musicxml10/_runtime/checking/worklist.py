# Copied by scorebind from its runtime. Do not edit.
"""The objects that the checker has to look at. `fast_paths` says which those must be."""

from __future__ import annotations

from ..fast_paths import ALL
from ..objects.base import ValueField


class Worklist:
    """`objects` has what is in doubt, by the id of each doubtful object and of all above it.

    A `hopeful` worklist trusts that a reference will find its ID later in the document. If
    `is_borne_out` is false in the end, the work must be done again with one that is not hopeful.
    """

    def __init__(self, *, hopeful: bool = False) -> None:
        self._awaited: set[str] | None = set() if hopeful else None
        self.objects: dict[int, int] = {}
        self.ids: set[str] = set()
        self.everything = False
        self.prefixes: dict[str, str] | None = None  # those in scope at the root, if it was read

    def add(self, obj: object, doubts: int = ALL) -> None:
        """Have the checker look at some more of an object."""
        self.objects[id(obj)] = self.objects.get(id(obj), 0) | doubts

    def doubts(self, obj: object) -> int:
        """What is in doubt about an object, or 0."""
        return ALL if self.everything else self.objects.get(id(obj), 0)

    def track(self, field: ValueField, text: str) -> bool:
        """Note the IDs in a value. Tell whether they are new, or its references resolve so far."""
        if field.identity == "IDREF":
            if text in self.ids or self.ids.issuperset(names := field.converter.identifiers(text)):
                return True
            if self._awaited is not None:
                self._awaited.update(names)
            return self._awaited is not None
        is_new = self.ids.isdisjoint(names := field.converter.identifiers(text))
        # The first holder was not marked, so only a walk over all can find both.
        self.everything |= not is_new
        self.ids.update(names)
        return is_new

    def is_borne_out(self) -> bool:
        """Whether each reference that was taken on trust has found its ID."""
        return self.ids.issuperset(self._awaited or ())

    def allow_as_ids(self, attributes: dict[str, str]) -> None:
        """Let references point at unknown attributes, which may be misspelt or misplaced IDs."""
        self.ids.update(value for value in attributes.values() if isinstance(value, str))
