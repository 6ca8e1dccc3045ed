"""The objects that the checker has to look at.

Reading and writing only tell valid objects from doubtful ones. The checker then looks at the
doubtful ones, and is the one place where problems are put into words.
"""

from __future__ import annotations

from ..objects.fields import ValueField


class Worklist:
    """`objects` holds the id of each doubtful object and of all its ancestors."""

    def __init__(self) -> None:
        self.objects: set[int] = set()
        self.ids: set[str] = set()
        self.everything = False
        self.prefixes: dict[str, str] | None = None  # those in scope at the root, if it was read

    def track(self, field: ValueField, text: str) -> bool:
        """Note the IDs in a value. Tell whether they are new, or its references resolve so far."""
        fits = self._fits(field, text)
        if field.identity == "ID":
            # The first holder was not marked, so only a walk over all can find both.
            self.everything |= not fits
            self.ids.update(text.split())
        return fits

    def track_all(self, values: list[tuple[ValueField, str]]) -> bool:
        """Track all of the values or, if one of them is in doubt, none."""
        for field, text in values:
            if not self._fits(field, text):
                return False
        for field, text in values:
            if field.identity == "ID":
                self.track(field, text)
        return True

    def allow_as_ids(self, attributes: dict[str, str]) -> None:
        """Let references point at unknown attributes, which may be misspelt or misplaced IDs."""
        self.ids.update(value for value in attributes.values() if isinstance(value, str))

    def _fits(self, field: ValueField, text: str) -> bool:
        test = self.ids.issuperset if field.identity == "IDREF" else self.ids.isdisjoint
        return test(text.split())
