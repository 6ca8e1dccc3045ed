"""Samples that break an `xs:key`, `xs:unique` or `xs:keyref`."""

from collections.abc import Iterator
from itertools import islice

from ..runtime.constraints.identities import Identity
from ..samples.constraints import Cell, cells, constrained, selected
from ..samples.sampler import Sample, Sampler
from ..samples.values import distinct_values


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
        declared = sampler.slots[sample.at(cell.path).form][cell.attribute]
        yield from (_with(sample, cell, text) for text in islice(distinct_values(declared), 9))
    elif len(rows) > 1:
        for first, second in zip(rows[0], rows[1], strict=True):
            holder = sample.at(first.path)
            text = holder.value(first.attribute) or sampler.value(holder.form, first.attribute)
            sample = _with(_with(sample, first, text), second, text)
        yield sample


def _with(sample: Sample, cell: Cell, text: str) -> Sample:
    return sample.with_sample(cell.path, sample.at(cell.path).with_value(cell.attribute, text))
