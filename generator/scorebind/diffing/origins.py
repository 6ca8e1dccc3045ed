"""Tracing a difference to the shared type or group that was edited."""

from collections.abc import Iterable

from ..front_ends import FRONT_ENDS
from ..grammar.graph import reach
from ..grammar.model import Attribute, Element, Grammar, local_name
from ..grammar.schemas import Definitions
from ..grammar.slots import slots
from ..runtime.constraints.valuetypes import ValueType
from ..samples.forms import split_form
from .findings import Finding
from .model import Origin
from .parts.phrases import listed
from .rules import Topic
from .value_changes import slot_differences

_NOUNS = {"type": "type", "group": "group", "attributes": "group", "entity": "entity"}


class Origins:
    """The edits between two grammars, as far as the definitions of their schemas tell."""

    def __init__(self, old: Grammar, new: Grammar, definitions: tuple[Definitions, Definitions]):
        self._old, self._new = old, new
        self._before, self._after = definitions

    def of(self, finding: Finding) -> Origin:
        """The edit behind a difference. Where that is in doubt, it is only the element's place."""
        old, new = self._old.elements.get(finding.keys[0]), self._new.elements.get(finding.keys[1])
        label, predicates = "", list[str]()
        if old and new and finding.rule.topic is Topic.VALUES:
            before, after = (slots(each).get(finding.name, ValueType()) for each in (old, new))
            label = self._edited_type(before, after)
            predicates = _predicates(label, before, after, finding)
        is_value_type = bool(label)
        if finding.rule.topic is Topic.XSI_TYPE:
            label = f"type {local_name(str(finding.subject))}"
        suspects = []
        if old and new and not label and finding.rule.topic is not Topic.PYTHON:
            suspects = self._edited_holders(new, finding)
            label = suspects[0] if len(suspects) == 1 else ""
        kind, _, name = label.partition(" ")
        position = self._after[label].position if label in self._after else None
        subject = f"{_NOUNS[kind]} `{name}`" if kind in _NOUNS else ""
        if suspects[1:] and all(each.startswith("group ") for each in suspects):
            subject = f"groups {listed(sorted(each.partition(' ')[2] for each in suspects))}"
        return Origin(
            subject, is_value_type, tuple(predicates), position or (new.position if new else None)
        )

    def _edited_type(self, old: ValueType, new: ValueType) -> str:
        was, label = f"type {old.name}", f"type {new.name}"
        if old.name != new.name:
            renamed = was in self._before.keys() - self._after.keys() and label not in self._before
            return label if renamed and new.name else ""
        if edited := self._edited(self._closure(label), "content"):
            return edited[0]
        members = [(a, b) for a, b in zip(old.members, new.members, strict=False) if a != b]
        inner = self._edited_type(*members[0]) if len(members) == 1 else ""
        return inner or (label if new.name else "")

    def _edited_holders(self, element: Element, finding: Finding) -> list[str]:
        """The edited definitions that can have made this difference to the element."""
        start = FRONT_ENDS[self._new.language].element_kind
        form = split_form(finding.keys[1])[1]
        used = self._closure(f"{'type' if form else start} {local_name(form or element.name)}")
        if finding.name is None and finding.rule.topic is not Topic.ANY_ATTRIBUTE:
            suspects = self._edited(used, "content")
            # Text has a type of its own, whose edits are differences of their own.
            types = {f"type {each.name}" for each in slots(element).values()}
            suspects = [label for label in suspects if label not in types]
        else:
            suspects, group = self._edited(used, "attributes"), f"attributes {finding.group}"
            if group in suspects:
                return [group]
            if finding.group:
                suspects = [label for label in suspects if group in self._closure(label)]
            elif finding.name:
                suspects = [label for label in suspects if not label.startswith("attributes ")]
        return suspects

    def _closure(self, label: str) -> list[str]:
        """A definition and all that it uses on either side, the nearest first."""

        def uses(label: str) -> Iterable[str]:
            sides = (each[label] for each in (self._after, self._before) if label in each)
            return [used for each in sides for used in each.uses]

        return list(reach([label], uses))

    def _edited(self, labels: list[str], aspect: str) -> list[str]:
        return [
            label
            for label in labels
            if label in self._before
            and label in self._after
            and getattr(self._before[label], aspect) != getattr(self._after[label], aspect)
        ]


def _predicates(label: str, old: ValueType, new: ValueType, finding: Finding) -> list[str]:
    """What became of the edited type, if that is this one or a member of it."""
    if label == f"type {new.name}":
        return [finding.description.partition("` ")[2]]
    before, after = ({f"type {x.name}": Attribute("", x) for x in t.members} for t in (old, new))
    if label not in before or label not in after:
        return []
    return [text for _, text in slot_differences(before[label], after[label], False)]
