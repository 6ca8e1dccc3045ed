"""Samples of single elements, which need not be whole documents."""

from functools import cached_property

from ..binding.model import Class, Plan
from ..grammar.model import Grammar
from ..samples.mending import Mender, Referee
from ..samples.references import linked
from ..samples.sampler import Sample, Sampler
from .texts import good_texts


def class_of(sample: Sample, plan: Plan) -> Class:
    """The class that has a sample's fields: its own, unless an `xsi:type` gives it others."""
    own, of_type = plan.classes.get(sample.key), plan.types.get(sample.type)
    if of_type is None or (own and plan.inherits(own, of_type.name)):
        return plan.classes[sample.key]
    return of_type


class Instances(Sampler):
    """Also takes values from `good_texts`, so a type is sampled even if the runtime refuses it."""

    def __init__(self, grammar: Grammar, referee: Referee | None = None) -> None:
        super().__init__(grammar)
        self.mender = referee and Mender(self, referee)
        roles = {role for each in self.identities.values() for _, role in each}
        self._fragments = _Fragments(grammar) if "IDREF" in roles else self

    def can_give(self, key: str, attribute: str | None) -> bool:
        declared = self.slots[key][attribute]
        # Samples have no DOCTYPE to declare an entity in, and link only one kind of name a value.
        needs_names = declared.name_kinds and declared.needs_document
        if needs_names and not self.grammar.traits.named_in_doctype:
            return False
        if declared.kind == "text" or declared.identity:
            return super().can_give(key, attribute)
        return bool(good_texts(declared))

    def value(self, key: str, attribute: str | None) -> str:
        declared = self.slots[key][attribute]
        return super().value(key, attribute) or next(iter(good_texts(declared)), "")

    def settled(self, sample: Sample) -> Sample | None:
        """The sample with valid IDs and keys. Only in a root do references get their targets."""
        if self.mender:
            if (mended := self.mender.mended(sample)) is None:
                return None
            sample = mended
        return self.linked(sample)

    def linked(self, sample: Sample) -> Sample | None:
        """The same without the mender, which would take away a fault that is meant."""
        return linked(self if sample.key in self.grammar.roots else self._fragments, sample)


class _Fragments(Sampler):
    """Sees no references, whose targets may lie outside an element that is no whole document."""

    @cached_property
    def identities(self) -> dict[str, list[tuple[str | None, str]]]:
        return {
            key: [(name, role) for name, role in roles if role == "ID"]
            for key, roles in super().identities.items()
        }
