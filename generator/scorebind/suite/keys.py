"""Samples that break an `xs:key`, `xs:unique` or `xs:keyref`."""

from collections.abc import Iterator
from itertools import islice

from ..runtime.constraints.identities import Identity
from ..samples.constraints import cells, constrained, selected
from ..samples.sampler import Sample, Sampler
from ..samples.values import distinct_values

_MAX_GUESSES = 9


def broken_keys(sampler: Sampler, valid: list[Sample]) -> Iterator[tuple[str, Sample]]:
    """A fault for each constraint of an element, if one of its valid samples has room for it."""
    for identity in sampler.grammar.elements[valid[0].form].identities:
        drafts = (draft for sample in valid for draft in _changed(sampler, sample, identity))
        for draft in islice((each for each in drafts if constrained(sampler, each) != each), 1):
            yield f"against {identity.kind} {identity.name}", draft


def _changed(sampler: Sampler, sample: Sample, identity: Identity) -> Iterator[Sample]:
    """The sample with a reference turned elsewhere, or with one row's values in another too."""
    found = (
        [cell for field in identity.fields for cell in cells(sampler, sample, path, field)]
        for path in selected(sample, (), identity)
    )
    rows = [row for row in found if len(row) == len(identity.fields)]
    if identity.refer and rows:
        cell = rows[0][0]
        texts = islice(distinct_values(cell.type_in(sampler, sample)), _MAX_GUESSES)
        yield from (sample.with_value_at(*cell, text) for text in texts)
    elif len(rows) > 1:
        for first, second in zip(rows[0], rows[1], strict=True):
            holder = sample.at(first.path)
            text = holder.value(first.attribute) or sampler.value(holder.form, first.attribute)
            sample = sample.with_value_at(*first, text).with_value_at(*second, text)
        yield sample
