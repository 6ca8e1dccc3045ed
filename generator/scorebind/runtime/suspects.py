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

    def fits(self, field: ValueField, text: str) -> bool:
        """Whether the IDs in a value are new, or its references are to IDs seen so far."""
        test = self.ids.issuperset if field.identity == "IDREF" else self.ids.isdisjoint
        return test(text.split())

    def track(self, field: ValueField, text: str) -> bool:
        """Note the IDs in a value, and tell whether it fits."""
        fits = self.fits(field, text)
        if field.identity == "ID":
            # The first holder was not marked, so only a walk over all can find both.
            self.everything |= not fits
            self.ids.update(text.split())
        return fits

    def excuse(self, attributes: dict[str, str]) -> None:
        """Let references point at unknown attributes, which may be misspelt or misplaced IDs."""
        self.ids.update(value for value in attributes.values() if isinstance(value, str))
