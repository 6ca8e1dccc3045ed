"""Making each element of a sample fit its choices, which tie attributes and content together."""

from dataclasses import replace

from ..grammar.languages import accepts, symbol
from ..grammar.model import Element
from ..runtime.constraints.lexical import SPACE
from ..runtime.constraints.options import OTHERS, TEXT, Facts, Option, Options
from ..runtime.constraints.valuetypes import ValueType
from .sampler import Sample, Sampler
from .values import sample_value


def with_choices_met(sampler: Sampler, sample: Sample) -> Sample | None:
    """The sample with the fewest changes that meet all choices, or None if none were found.

    An element that is `kept` only gains attributes.
    """
    if not sampler.has_choices:
        return sample
    children = [with_choices_met(sampler, child) for child in sample.children]
    if None in children:
        return None
    sample = replace(sample, children=tuple(filter(None, children)))
    element = sampler.grammar.elements.get(sample.form, Element(sample.name))
    word = [child.name for child in sample.children]
    for choice in element.choices:
        if choice[0].model and not accepts(element.model, word, sampler.grammar.namespace_of):
            continue  # the sample is meant to be invalid
        found = filter(None, (_fitted(sampler, sample, choice, option) for option in choice))
        before = {*sample.attributes, ("", sample.text)}
        best = min(found, key=lambda x: _changes(before, x), default=None)
        if best is None:
            return None
        sample = best
    return sample


def _changes(before: set[tuple[str, str]], sample: Sample) -> tuple[int, int]:
    """How many values a sample has lost, and how many it has gained."""
    after = {*sample.attributes, ("", sample.text)}
    return len(before - after), len(after - before)


def _fitted(sampler: Sampler, sample: Sample, choice: Options, option: Option) -> Sample | None:
    if OTHERS in option.required:  # samples have only attributes that the schema names
        return None
    if not sample.kept:
        for name in list(option.wrong_attributes(choice, facts_of(sampler, sample))):
            sample = sample.with_value(name, None)
        if not option.takes_content(facts_of(sampler, sample)):
            declared = dict(option.values).get(TEXT)
            sample = sample.with_value(None, sample_value(declared) if declared else None)
    types: dict[str | None, ValueType] = {**sampler.slots[sample.form]}
    types.update(option.values)
    for name in option.missing_attributes(facts_of(sampler, sample)):
        if sampler.can_give(sample.form, name):
            sample = sample.with_value(name, sample_value(types[name]))
    return sample if option.fits(choice, facts_of(sampler, sample)) else None


def facts_of(sampler: Sampler, sample: Sample) -> Facts:
    """What options look at in a sample."""
    children = [symbol(x.name, sampler.grammar.namespace_of) for x in sample.children]
    texts: list[tuple[str, ...]] = [(TEXT, "")] if sample.text.strip(SPACE) else []
    return Facts(dict(sample.attributes), texts + children, sample.text)
