"""For a difference between two definitions, an element that one accepts and the other refuses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, product

from ..grammar.languages import common_word, namespace, refused_word, stand_ins
from ..grammar.model import Attribute, Element, local_name
from ..grammar.slots import allowed, type_of
from ..runtime.constraints.converters import converter
from ..runtime.constraints.identities import Identity, parse_paths
from ..runtime.nodes import split_name
from ..samples.constraints import cells, selected
from ..samples.sampler import Sample
from ..samples.values import invalid_values, valid_values
from .findings import has_text
from .guided_sampler import GuidedSampler
from .inclusion import excess, takes
from .parts.content import unguarded
from .rules import Topic
from .value_changes import Slot


@dataclass(frozen=True)
class Witnesses:
    """The search at one key of a sampler, against the target's definition `theirs`.

    A search yields None where a witness may exist although none was found.
    """

    sampler: GuidedSampler
    key: str
    theirs: Element
    padding: bool

    @property
    def ours(self) -> Element:
        return self.sampler.grammar.elements[self.key]

    def search(self, topic: Topic, name: str | None) -> Iterator[Sample | None]:
        """Witnesses to a difference in the attribute `name`, or for None in the content."""
        match topic:
            case Topic.CONTENT:
                yield from self._children()
            case Topic.TEXT | Topic.ATTRIBUTE:
                yield from self._telling(name, self._presence(name))
            case Topic.USE | Topic.DEFAULT:
                yield from self._telling(name, [None])
            case Topic.VALUES | Topic.FIXED:
                yield from self._values(name, fixed=topic is Topic.FIXED)
            case Topic.ANY_ATTRIBUTE:
                wildcards = [*filter(None, (self.ours.any_attribute, self.theirs.any_attribute))]
                left_out = [name for each in wildcards for name in each.excluded]
                for stranger in (*stand_ins(wildcards), *left_out):
                    yield from self._telling(stranger, ["text"])
            case Topic.PREFIX if name:
                uri = self.sampler.grammar.namespaces.get(name.partition(":")[2], "urn:example")
                yield self.sampler.smallest(self.key).with_value(name, uri)

    def _children(self) -> Iterator[Sample | None]:
        namespaces, cost = self.sampler.grammar.namespace_of, self.sampler.cost(self.key)
        word = refused_word(self.ours.model, self.theirs.model, cost, namespaces)
        if word is not None:
            yield self.sampler.build(self.key, word)
        for name in unguarded(self.ours, self.theirs, namespaces):
            models = (self.ours.model, self.theirs.model)
            if word := common_word(models, cost, namespaces, holding=(name,)):
                spoilt = self.sampler.refused_by_target(self.theirs.children[name])
                built = self.sampler.build(self.key, word)
                yield spoilt and built.with_sample((word.index(name),), spoilt)

    def _presence(self, name: str | None) -> Iterator[str | None]:
        """Values to try where only one side has the attribute, or the text."""
        yield None
        if ours := _slot(self.ours, name):
            yield from islice(filter(str.strip, valid_values(allowed(ours))), 1)
            yield from islice(valid_values(allowed(ours)), 1)
        elif (theirs := _slot(self.theirs, name)) and self.ours.any_attribute:
            yield from sorted(invalid_values(allowed(theirs)).values(), key=bool, reverse=True)

    def _values(self, name: str | None, *, fixed: bool) -> Iterator[Sample | None]:
        ours, theirs = _slot(self.ours, name), _slot(self.theirs, name)
        assert ours and theirs
        if fixed and name is None:
            yield from self._telling(name, [None])
        if theirs.fixed or not fixed:
            found = excess(
                allowed(ours), allowed(theirs) if fixed else type_of(theirs), self.padding
            )
            # A value that the type refuses anyway does not show the effect of fixing it.
            values = sorted(found.values, key=lambda v: not converter(type_of(theirs)).accepts(v))
            yield from self._telling(name, values)
            if found.undecided:
                yield None

    def _telling(self, name: str | None, values: Iterable[str | None]) -> Iterator[Sample | None]:
        for value in values:
            verdicts = [self._admits(side, name, value) for side in (self.ours, self.theirs)]
            if verdicts == [True, False]:
                yield self.sampler.smallest(self.key).with_value(name, value)
            elif verdicts[0] is not False and not verdicts[1]:
                yield None

    def _admits(self, element: Element, name: str | None, value: str | None) -> bool | None:
        """Whether an attribute or the text may have this value or be absent; None if unknown."""
        slot = _slot(element, name)
        if name is None and not value:
            return slot is None or slot.default is not None or converter(allowed(slot)).accepts("")
        if value is None:
            return not (isinstance(slot, Attribute) and slot.required)
        if slot is not None or name is None:
            source = _slot(self.ours, name) or element
            return slot is not None and takes(allowed(slot), type_of(source), value)
        grammar, wildcard = self.sampler.grammar, element.any_attribute
        uri = namespace(name, lambda each: grammar.namespace_of(each, attribute=True))
        if wildcard is None or not wildcard.allows(uri, local_name(split_name(name)[1])):
            return False
        # A strict wildcard needs a global declaration, which a grammar does not record.
        return wildcard.process != "strict" or (False if name.startswith("{") else None)


def duplicated(sampler: GuidedSampler, key: str, identity: Identity) -> Sample | None:
    """An element with two of those that a key or unique constraint selects, of equal values."""
    steps = parse_paths(identity.selector, attributes=False)[0].steps
    fields = [parse_paths(field, attributes=True)[0].steps for field in identity.fields]
    if identity.refer or not steps:
        return None
    row = tuple(dict.fromkeys(each[0] for each in fields if each))
    for twice in range(len(steps)):
        levels = [(name,) * (1 + (at == twice)) for at, name in enumerate(steps)]
        if sample := _holding(sampler, key, [*levels, row]):
            return _with_fields(sampler, sample, identity)
    return None


def _holding(sampler: GuidedSampler, key: str, levels: list[tuple[str, ...]]) -> Sample | None:
    """An element with the children of the first level, each of which has those of the next."""
    element, (names, *deeper) = sampler.grammar.elements[key], levels
    if not sampler.is_possible(key) or not set(names) <= element.children.keys():
        return None
    word = common_word(
        (element.model,), sampler.cost(key), sampler.grammar.namespace_of, holding=names
    )
    if word is None:
        return None
    sample = sampler.build(key, word)
    if not deeper:
        return sample
    child = _holding(sampler, element.children[names[0]], deeper)
    children = (child if child and each.name == child.name else each for each in sample.children)
    return child and replace(sample, children=tuple(children))


def _with_fields(sampler: GuidedSampler, sample: Sample, identity: Identity) -> Sample | None:
    for row, field in product(selected(sample, (), identity), identity.fields):
        if len(found := cells(sampler, sample, row, field)) != 1:
            return None
        path, attribute = found[0]
        held = sample.at(path)
        if attribute not in sampler.slots[held.form] or not sampler.can_give(held.form, attribute):
            return None
        value = sampler.value(held.form, attribute)
        sample = sample.with_sample(path, held.with_value(attribute, value))
    return sample


def _slot(element: Element, name: str | None) -> Slot | None:
    if name is None:
        return element if has_text(element) else None
    return next((each for each in element.attributes if each.name == name), None)
