"""What every step of the planning needs to know."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..rules.model import Rules
from ..versions import Version


class Renaming(NamedTuple):
    """The text that an ID, a reference or a span's number is to have, and why."""

    text: str
    reason: str


@dataclass
class Context:
    """With `tolerant`, a lack that is one in the source's version too leaves an element valid.

    The other fields hold what can be decided only once a whole plan is made, and the next plan
    follows them. `renamed` gives a value's new text, and `broken` the reason that it cannot stay,
    each by its lxml node and `ValueSlot.path`. `doomed` gives the reason that an element has to go.
    """

    target: Version
    rules: Rules
    tolerant: bool
    renamed: dict[tuple[Any, str], Renaming] = field(default_factory=dict)
    broken: dict[tuple[Any, str], str] = field(default_factory=dict)
    doomed: dict[Any, str] = field(default_factory=dict)

    @property
    def decisions(self) -> int:
        """A number that grows with each decision."""
        return len(self.renamed) + len(self.broken) + len(self.doomed)
