"""Making the IDs of a sample document unique, and giving each reference to one a target."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from .choices import with_choices_met
from .constraints import constrained
from .sampler import Path, Sample, Sampler
from .values import distinct_values, sample_value

# An added element may bring references of its own, and so on; the chain must end somewhere.
_MAX_ADDITIONS = 20


@dataclass(frozen=True)
class _Use:
    """An ID or a reference in a document; an `attribute` of None is the text."""

    path: Path
    attribute: str | None
    type: ValueType
    value: str
    kept: bool

    @property
    def item_type(self) -> ValueType:
        """The type of one name in the value, which may be a list of them."""
        return self.type.members[0] if self.type.base == "list" else self.type

    def spelt(self, target: str) -> str | None:
        """The reference, turned to another target, if its type allows that."""
        text = " ".join([target] * len(self.value.split()))
        return text if converter(self.type).accepts(text) else None


def linked(sampler: Sampler, document: Sample) -> Sample | None:
    """The document with valid IDs, keys and references, or None if no way to that was found."""
    fitting = with_choices_met(sampler, document)
    found = fitting and _with_ids(sampler, fitting)
    if found is not fitting and found and with_choices_met(sampler, found) != found:
        found = _again(sampler, found)
    settled = found and constrained(sampler, found)
    # A change for the sake of a key may not spoil the IDs.
    if settled is None or settled is found or settled == _with_ids(sampler, settled):
        return settled
    return None


def _again(sampler: Sampler, document: Sample) -> Sample | None:
    """An element that was added as a reference's target may have choices of its own to meet."""
    fitting = with_choices_met(sampler, document)
    return fitting if fitting and _with_ids(sampler, fitting) == fitting else None


def _with_ids(sampler: Sampler, document: Sample) -> Sample | None:
    """The document with unique IDs. A reference gets a new target, or is turned to a present one.

    One in a kept element is turned only if no target can be added.
    """
    if not sampler.identities:
        return document
    for _ in range(_MAX_ADDITIONS):
        ids, references = _uses(sampler, document)
        unique = _with_unique_ids(document, ids)
        if unique is None:
            return None
        document, targets = unique
        dangling = [use for use in references if not set(use.value.split()) <= set(targets)]
        for use in dangling:
            turned = next(filter(None, map(use.spelt, targets)), None)
            grown = (
                None if turned and not use.kept else _with_target(sampler, document, use, targets)
            )
            if grown is not None:
                document = grown
                break
            if turned is None:
                return None
            document = document.with_value_at(use.path, use.attribute, turned)
        else:
            return document
    return None


def bearers(sampler: Sampler, role: str) -> list[tuple[str, str | None]]:
    """The key and attribute of every "ID", or every "IDREF", that a valid element can have."""
    return [
        (key, attribute)
        for key, roles in sampler.identities.items()
        for attribute, each in roles
        if each == role and sampler.is_possible(key)
    ]


def with_bearer(
    sampler: Sampler, document: Sample, key: str, attribute: str | None, value: str
) -> Sample | None:
    """The document with one more use of an attribute, on an element that it has or a new one."""
    for path, sample in document.walk():
        if sample.form == key and sample.value(attribute) is None:
            return document.with_value_at(path, attribute, value)
    return sampler.grafted(document, sampler.smallest(key).with_value(attribute, value))


def _uses(sampler: Sampler, document: Sample) -> tuple[list[_Use], list[_Use]]:
    found: dict[str, list[_Use]] = {"ID": [], "IDREF": []}
    for path, sample in document.walk():
        for attribute, role in sampler.identities.get(sample.form, ()):
            if value := sample.value(attribute):
                declared = sampler.slots[sample.form][attribute]
                if converter(declared).identifiers(value):
                    found[role].append(_Use(path, attribute, declared, value, sample.kept))
    return found["ID"], found["IDREF"]


def _with_unique_ids(document: Sample, ids: list[_Use]) -> tuple[Sample, dict[str, None]] | None:
    given = {word for use in ids for word in use.value.split()}
    taken: dict[str, None] = {}
    fresh: dict[ValueType, Iterator[str]] = {}
    for use in sorted(ids, key=lambda use: not use.kept):
        words = use.value.split()
        for at, word in enumerate(words):
            if word in taken:
                supply = fresh.setdefault(use.item_type, distinct_values(use.item_type))
                words[at] = next((x for x in supply if x not in given and x not in taken), "")
            taken[words[at]] = None
        if words != use.value.split():
            if "" in words or not converter(use.type).accepts(" ".join(words)):
                return None
            document = document.with_value_at(use.path, use.attribute, " ".join(words))
    return document, taken


def _with_target(
    sampler: Sampler, document: Sample, use: _Use, targets: dict[str, None]
) -> Sample | None:
    wanted = next(word for word in use.value.split() if word not in targets)
    present = {sample.form for _, sample in document.walk()}
    for key, attribute in sorted(bearers(sampler, "ID"), key=lambda each: each[0] not in present):
        declared = sampler.slots[key][attribute]
        fits = converter(declared).accepts(wanted)
        value = wanted if fits else sample_value(declared, use.item_type)
        if value is None or value in targets:
            continue
        if grown := with_bearer(sampler, document, key, attribute, value):
            return grown
    return None
