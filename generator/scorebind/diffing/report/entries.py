"""The entries of a report for people, in which like changes read as one."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from ..model import BY_GRAVITY, NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API, Change, Diff, merged
from ..parts.phrases import abridged, listed

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

HEADINGS = {
    OLD_DOCUMENTS: "Breaks old documents",
    PYTHON_API: "Breaks Python code",
    NEW_DOCUMENTS: "Old readers may refuse new documents",
    None: "Breaks nothing",
}
_END_LINES = 100  # how much is shown of each end of a long example
_END_CHARACTERS = 300  # the same for a long line of it
_MOST_ALIKE = 10  # breaks of code that differ only in their class, and are still listed
_PLURALS = {"was ": "were ", "is ": "are "}


@dataclass(frozen=True)
class Entry:
    """One change, or the same change to some attributes of some elements, or to some entities.

    All that follows from one edit to a shared type or group is one entry too.
    """

    changes: tuple[Change, ...]

    @cached_property
    def whole(self) -> Change:
        """The changes as one, with all that they break."""
        return merged(self.changes)

    @property
    def rule(self) -> str:
        return self.whole.rule

    @property
    def breaks(self) -> tuple[str, ...]:
        return self.whole.breaks

    @property
    def verdicts(self) -> dict[str, str]:
        """Each kind that it breaks, with its label."""
        doubts = self.whole.possibly
        return {kind: f"possibly {kind}" if kind in doubts else kind for kind in self.breaks}

    @property
    def worst(self) -> str | None:
        return self.whole.worst

    @property
    def description(self) -> str:
        """One line, however many the changes."""
        return abridged(self._whole_description())

    def _whole_description(self) -> str:
        first = self.changes[0]
        if len(self.changes) == 1:
            return " ".join(first.description.splitlines())
        if _shared_edit(first):
            return " ".join(_of_shared_edit(self.changes).splitlines())
        predicate = " ".join(_predicate(first).splitlines())
        if first.element is None:
            return f"{listed(_subject(each) for each in self.changes)} {_plural(predicate)}"
        attributes = dict.fromkeys(f"@{each.attribute}" for each in self.changes)
        elements = dict.fromkeys(each.element or "" for each in self.changes)
        groups = dict.fromkeys(each.group for each in self.changes if each.group)
        notes = [f"group{'s' * (len(groups) > 1)} {listed(groups)}"] if groups else []
        subject, *more = {each.origin.subject for each in self.changes}
        if subject and not more and subject not in (f"group `{each}`" for each in groups):
            notes.append(f"in the {subject}")
        predicate = _plural(predicate) if len(attributes) > 1 else predicate
        if len(elements) == 1:
            predicate = f"of {listed(elements)} {predicate}"
        else:
            notes.insert(0, f"on {listed(elements)}")
        return f"{listed(attributes)} {predicate}" + (f" ({'; '.join(notes)})" if notes else "")

    @property
    def python(self) -> list[str]:
        """What breaks in code. What breaks alike in many classes is told once."""
        texts = []
        for alike in grouped(self.whole.python, _without_class).values():
            more = f", and likewise in {len(alike) - 1} more classes"
            texts += alike if len(alike) <= _MOST_ALIKE else [alike[0] + more]
        return [*map(abridged, texts)]

    @property
    def example(self) -> str | None:
        """The shortest of the examples, less the middle of a very long one."""
        examples = filter(None, (each.example for each in self.changes))
        lines = min(examples, key=len, default="").split("\n")
        if (more := len(lines) - 2 * _END_LINES) > 1:
            lines[_END_LINES:-_END_LINES] = [f"<!-- {more} more lines are in the JSON report -->"]
        return "\n".join(map(_cut, lines)) or None


def entries(diff: Diff) -> list[Entry]:
    """The entries, breaks first."""
    by_edit = {
        subject: changes
        for subject, changes in grouped(diff.changes, _shared_edit).items()
        if subject and len({(each.element, each.attribute) for each in changes}) > 1
    }
    others = [each for each in diff.changes if _shared_edit(each) not in by_edit]
    by_attribute = grouped(others, lambda each: (_likeness(each), each.attribute, each.group))
    by_elements = grouped(
        by_attribute.values(),
        lambda alike: (_likeness(alike[0]), tuple(each.element for each in alike)),
    )
    found = [Entry(tuple(c for alike in rows for c in alike)) for rows in by_elements.values()]
    found += (Entry(tuple(changes)) for changes in by_edit.values())
    order = {id(change): index for index, change in enumerate(diff.changes)}
    return sorted(found, key=lambda e: (BY_GRAVITY.index(e.worst), order[id(e.changes[0])]))


def sections(diff: Diff) -> dict[str | None, list[Entry]]:
    """The entries by the worst that they break."""
    return grouped(entries(diff), lambda entry: entry.worst)


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    """The items by key, in the order in which they are met."""
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def _without_class(text: str) -> str:
    """A sentence that opens with a field, as `Note.dur`, less the name of its class."""
    return re.sub(r"^`\w+\.", "", text)


def _cut(line: str) -> str:
    if (more := len(line) - 2 * _END_CHARACTERS) <= 100:
        return line
    gap = f"[{more} more characters are in the JSON report]"
    return line[:_END_CHARACTERS] + gap + line[-_END_CHARACTERS:]


def _shared_edit(change: Change) -> str:
    """The value type or the model whose edit made a change. Attributes are grouped by likeness."""
    return change.origin.subject if change.origin.is_value_type or not change.attribute else ""


def _of_shared_edit(changes: Sequence[Change]) -> str:
    predicates = dict.fromkeys(p for each in changes for p in each.origin.predicates)
    shortest = min((each.description for each in changes), key=len)
    what = ", and ".join(predicates) or f"changed, so that {shortest}"
    places = []
    for attribute, alike in grouped(changes, lambda each: each.attribute).items():
        text = "the text of" if alike[0].origin.is_value_type else "in"
        elements = listed(dict.fromkeys(each.element or "" for each in alike))
        places.append(f"`@{attribute}` on {elements}" if attribute else f"{text} {elements}")
    return f"the {changes[0].origin.subject} {what} ({'; '.join(places)})"


def _likeness(change: Change) -> Hashable:
    """What the changes of one entry have in common."""
    if change.attribute is None and not change.rule.startswith("entity-"):
        return change
    return change.rule, _predicate(change), OLD_DOCUMENTS in change.breaks, change.possibly


# The description of a change to an attribute or an entity opens with that name, in backticks.
def _subject(change: Change) -> str:
    return change.description.split("`")[1]


def _predicate(change: Change) -> str:
    return change.description.partition("` ")[2]


def _plural(predicate: str) -> str:
    for one, several in _PLURALS.items():
        if predicate.startswith(one):
            return several + predicate.removeprefix(one)
    return f"each {predicate}"
