"""What every step of the planning needs to know."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..edits import Note
from ..rules.model import Rules, Steps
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
    `added` has the note on each element that was added for a reference, and `new_ids` the IDs that
    rules have supplied, which avoid `names_taken`. `emptied` are the elements whose content has
    partly moved out.
    """

    target: Version
    rules: Rules
    tolerant: bool
    emptied: set[Any]
    added: dict[Any, Note]
    new_ids: dict[tuple[Any, Steps], str] = field(default_factory=dict)
    names_taken: dict[str, int] = field(default_factory=dict)
    renamed: dict[tuple[Any, str], Renaming] = field(default_factory=dict)
    broken: dict[tuple[Any, str], str] = field(default_factory=dict)
    doomed: dict[Any, str] = field(default_factory=dict)

    @property
    def decisions(self) -> int:
        """A number that grows with each decision."""
        return len(self.renamed) + len(self.broken) + len(self.doomed) + len(self.added)
