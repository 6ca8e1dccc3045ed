"""Changes to the choices that tie an element's attributes together, and samples that show them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from ..grammar.model import Element
from ..runtime.constraints.options import Options, attribute_names, described, unmet
from ..samples.choices import facts_of, with_choices_met
from ..samples.sampler import Sample, Sampler
from ..samples.values import sample_value

_MOST_TRIES = 500


def choice_texts(old: Element, new: Element) -> tuple[str, str] | None:
    """The choices that only the old side has, and those that only the new one has, in words."""
    if old.model != new.model:  # that change is told already, and the options' models repeat it
        old, new = _without_models(old), _without_models(new)
    gone, come = _only_in(old, new), _only_in(new, old)
    if not gone and not come:
        return None
    before, after = (
        ". ".join(map(described, each)) or "any mix of its attributes" for each in (gone, come)
    )
    return before, after


def choice_witnesses(sampler: Sampler, key: str, theirs: Element) -> Iterator[Sample | None]:
    """Samples that meet their own choices but not `theirs`, then None if others may exist."""
    ours = sampler.grammar.elements[key]
    if not (choices := _only_in(theirs, ours)):
        return
    options = [option for choice in (*choices, *_only_in(ours, theirs)) for option in choice]
    names = [x for x in attribute_names(tuple(options)) if x in sampler.slots[key]]
    required = {each.name for each in ours.attributes if each.required}
    values: list[list[str | None]] = []
    for name in names:
        own = sampler.slots[key][name]
        types = [own, *(kind for each in options for x, kind in each.values if x == name)]
        texts = [text for kind in types if (text := sample_value(own, kind)) is not None]
        values.append([*[None] * (name not in required), *dict.fromkeys(texts)])
    mixes = list(islice(product(*values), _MOST_TRIES))
    for mix in mixes:
        sample = replace(sampler.smallest(key), kept=True)
        for name, text in zip(names, mix, strict=True):
            sample = sample.with_value(name, text)
        fitting = with_choices_met(sampler, sample)
        if fitting and unmet(choices, facts_of(sampler, fitting)):
            yield fitting
    if len(mixes) == _MOST_TRIES or any(each.values or each.model for each in options):
        yield None


def _without_models(element: Element) -> Element:
    choices = (tuple(x._replace(model="") for x in each) for each in element.choices)
    return replace(element, choices=tuple(choices))


def _only_in(element: Element, other: Element) -> list[Options]:
    theirs = list(map(_unordered, other.choices))
    return [each for each in element.choices if _unordered(each) not in theirs]


def _unordered(choice: Options) -> set[object]:
    return {
        (frozenset(x.required), frozenset(x.optional), frozenset(x.values), x.model) for x in choice
    }
