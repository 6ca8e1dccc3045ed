"""Samples of one grammar that, as far as can be, another grammar accepts too.

An example built from them is invalid for the one reason that it is meant to show.
"""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..grammar.algebra import names
from ..grammar.graph import reach
from ..grammar.languages import Word, accepts, common_word, stand_ins
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.outlines import renamed
from ..grammar.search import TooComplex
from ..grammar.slots import allowed, slots
from ..runtime.constraints.converters import converter
from ..samples.forms import NIL
from ..samples.sampler import Sample, Sampler
from ..samples.values import invalid_values, sample_value
from .derivations import typed_forms
from .pairing import root_partners
from .parts.content import unguarded

# What an element that the target refuses adds to a sample's size, so that others are preferred.
_PENALTY = 100


class PairedDefinition(NamedTuple):
    """A definition of the source, where the target has the definition `partner` or none.

    Without one, the target refuses the element, unless a wildcard leaves it `unguarded`.
    `form` is the name in its `xsi:type`, if it has one.
    """

    definition: str
    partner: str | None = None
    unguarded: bool = False
    form: str = ""

    @property
    def key(self) -> str:
        return self.typed(f"{self.definition} {self.partner or ''} {self.unguarded}")

    def typed(self, key: str) -> str:
        """The key of a definition under this place's type."""
        return f"{key}#{self.form}" if self.form else key


class GuidedSampler(Sampler):
    """Makes samples of an explicit grammar, whose keys are those of `PairedDefinition`s."""

    def __init__(self, source: Grammar, target: Grammar) -> None:
        self._source, self._target = source, target
        roots = [PairedDefinition(*pair) for pair in root_partners(source, target).items()]
        types = typed_forms(source)

        def following(place: PairedDefinition) -> list[PairedDefinition]:
            forms = (place._replace(form=name) for name in types.get(place.definition, ()))
            return [*self._below(place).values(), *self._exactly(place).values(), *forms]

        found = reach(roots, following)
        self._places = {place.key: place for place in found}
        elements = {place.key: self._definition(place) for place in found}
        keys = tuple(root.key for root in roots)
        super().__init__(replace(source, elements=elements, roots=keys, top_level=()))

    def partner(self, key: str) -> Element | None:
        """The target's definition for a sample's key."""
        place = self._places.get(key.removesuffix(f"#{NIL}"))
        return self._partner(place) if place else None

    def place(self, key: str) -> PairedDefinition:
        """What a sample's key stands for."""
        return self._places[key]

    def both_accept(self, key: str, attribute: str, value: str) -> bool:
        """Whether an attribute may have this value in the source and in the target."""
        partner = self.partner(key)
        types = [self.slots[key].get(attribute), slots(partner).get(attribute) if partner else None]
        return all(each and converter(each).accepts(value) for each in types)

    def refused_by_target(self, key: str) -> Sample | None:
        """An element that the target's definition of this key refuses, if one is at hand."""
        element = self._target.elements[key]
        bare, stranger = Sample(element.name), stand_ins([])[0]
        if element.value is not None and (wrong := invalid_values(allowed(element))):
            return bare.with_value(None, max(wrong.values(), key=bool))
        if not accepts(element.model, ()):
            return bare
        if element.any_attribute is None:
            return bare.with_value(stranger, "text")
        if not accepts(element.model, (stranger,)):
            return replace(bare, children=(Sample(stranger),))
        return None

    def value(self, key: str, attribute: str | None) -> str:
        partner = self.partner(key)
        theirs = slots(partner).get(attribute) if partner else None
        both = sample_value(self.slots[key][attribute], theirs) if theirs else None
        return super().value(key, attribute) if both is None else both

    def _given(self, key: str) -> list[Attribute]:
        partner = self.partner(key)
        wanted = {each.name for each in partner.attributes if each.required} if partner else ()
        return [
            each
            for each in self.grammar.elements[key].attributes
            if each.required or (each.name in wanted and self.can_give(key, each.name))
        ]

    def _preferred(self, key: str, cheapest: Word, through: str | None) -> Word:
        partner, namespaces = self.partner(key), self.grammar.namespace_of
        if partner and not accepts(partner.model, cheapest, namespaces):
            models = (self.grammar.elements[key].model, partner.model)
            with suppress(TooComplex):
                holding = () if through is None else (through,)
                word = common_word(models, self.cost(key), namespaces, holding=holding)
                return cheapest if word is None else word
        return cheapest

    def _weight(self, key: str) -> float:
        place = self._places[key.removesuffix(f"#{NIL}")]
        return super()._weight(key) + (0 if self._partner(place) or place.unguarded else _PENALTY)

    def _partner(self, place: PairedDefinition) -> Element | None:
        return self._target.elements.get(place.typed(place.partner)) if place.partner else None

    def _definition(self, place: PairedDefinition) -> Element:
        element = self._source.elements[place.typed(place.definition)]
        keys = {key: below.key for key, below in self._exactly(place).items()}
        return replace(
            element,
            children={name: below.key for name, below in self._below(place).items()},
            exact_model=element.exact_model and renamed(element.exact_model, keys),
        )

    def _exactly(self, place: PairedDefinition) -> dict[str, PairedDefinition]:
        """By key, the definitions that children have where their name does not tell."""
        elements = self._source.elements
        if (model := elements[place.typed(place.definition)].exact_model) is None:
            return {}
        below = self._below(place)
        return {key: below[elements[key].name]._replace(definition=key) for key in names(model)}

    def _below(self, place: PairedDefinition) -> dict[str, PairedDefinition]:
        element = self._source.elements[place.typed(place.definition)]
        children = element.children
        if (partner := self._partner(place)) is None:
            return {
                name: PairedDefinition(key, None, place.unguarded) for name, key in children.items()
            }
        let_in = unguarded(partner, element, self._source.namespace_of)
        return {
            name: PairedDefinition(key, partner.children.get(name), name in let_in)
            for name, key in children.items()
        }
