"""The result of a comparison."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..errors import Position

OLD_DOCUMENTS = "old-documents"
NEW_DOCUMENTS = "new-documents"
PYTHON_API = "python-api"
KINDS = (OLD_DOCUMENTS, NEW_DOCUMENTS, PYTHON_API)
# Nearly every addition breaks new documents, so that comes last. None is for no break.
BY_GRAVITY = (OLD_DOCUMENTS, PYTHON_API, NEW_DOCUMENTS, None)


@dataclass(frozen=True)
class Origin:
    """The edit that made a change: to a shared `subject`, such as "type `tenths`", if to any.

    `predicates` say what became of a value type, if the changed value tells that.
    `position` is in the new schema.

    Stored pickles of a `Diff` name this class by this module, so it must stay here.
    """

    subject: str = ""
    is_value_type: bool = False
    predicates: tuple[str, ...] = ()
    position: Position | None = None


@dataclass(frozen=True)
class Change:
    """One change, to an `element`, to one `attribute` of it, or to the schema as a whole.

    `possibly` has those of `breaks` that could be neither proved nor ruled out. `example` is a
    whole document, valid under the old schema and invalid under the new. `python` says what breaks
    in code. `before` and `after` are the declaration as grammar text.
    """

    rule: str
    element: str | None
    attribute: str | None
    description: str
    breaks: tuple[str, ...] = ()
    possibly: tuple[str, ...] = ()
    example: str | None = None
    python: tuple[str, ...] = ()
    module: str | None = None
    group: str | None = None
    before: str | None = None
    after: str | None = None
    origin: Origin = field(default=Origin(), compare=False, repr=False)

    @property
    def worst(self) -> str | None:
        """The gravest of `breaks`."""
        return min(self.breaks, key=BY_GRAVITY.index, default=None)

    @property
    def message(self) -> str:
        """The description, with any doubt about it and its effect on code."""
        doubt = [f"this possibly breaks {' and '.join(self.possibly)}"] if self.possibly else []
        return "; ".join([self.description, *doubt, *self.python])


@dataclass(frozen=True)
class Diff:
    """The changes from the schema named `old` to the one named `new`, breaks first.

    `compared` says which schemas of the two were compared. `notes` are on what is no change to
    the format.
    """

    old: str
    new: str
    changes: tuple[Change, ...]
    compared: str = ""
    notes: tuple[str, ...] = ()

    def summary(self) -> str:
        """A few lines that count the changes and the breaks."""
        total = len(self.changes)
        title = f"{self.old} -> {self.new}: {total or 'no'} change{'s' * (total != 1)}"
        return "\n".join([title, *tallies(self.changes), *remarks(self)])


def merged(changes: Sequence[Change]) -> Change:
    """The first change, with all that any of them breaks. One proof of a break leaves no doubt."""
    breaks = tuple(kind for kind in KINDS if any(kind in each.breaks for each in changes))
    certain = {kind for each in changes for kind in each.breaks if kind not in each.possibly}
    return replace(
        changes[0],
        breaks=breaks,
        possibly=tuple(kind for kind in breaks if kind not in certain),
        example=next((each.example for each in changes if each.example), None),
        python=tuple(dict.fromkeys(text for each in changes for text in each.python)),
    )


def remarks(diff: Diff) -> list[str]:
    """Lines that say what was compared, and the notes."""
    compared = [f"Compared: {diff.compared}"] if diff.compared else []
    return [*compared, *(f"Note: {note}" for note in diff.notes)]


def tallies(changes: Sequence[Change]) -> list[str]:
    """Lines that count the breaks, and what was added and removed."""
    breaks = Counter(kind for change in changes for kind in change.breaks)
    doubts = Counter(kind for change in changes for kind in change.possibly)
    rules = Counter(change.rule for change in changes)
    counts = [
        f"{breaks[kind] - doubts[kind]} {kind}"
        + (f" (possibly {doubts[kind]} more)" if doubts[kind] else "")
        for kind in KINDS
    ]
    names = [
        f"{noun}s: {rules[f'{noun}-added']} added, {rules[f'{noun}-removed']} removed"
        for noun in ("element", "attribute")
    ]
    return [f"Breaks: {', '.join(counts)}", "; ".join(names).capitalize()] if changes else []
