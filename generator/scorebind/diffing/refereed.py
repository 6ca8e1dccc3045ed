"""Proofs under assertions and type alternatives, which the packages of both sides must confirm."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from ..grammar.model import Element, Grammar, local_name
from ..grammar.search import TooComplex
from ..runtime.constraints.assertions import XPath
from ..samples.mending import Fault, Mender, Referee
from ..samples.references import linked
from ..samples.sampler import Sample
from ..samples.serializing import to_xml
from .findings import Finding
from .guided_sampler import GuidedSampler
from .rules import Topic


class Refereed:
    """`ours` is the referee of the sampler's source, and `theirs` that of the grammar `target`."""

    def __init__(
        self, sampler: GuidedSampler, target: Grammar, ours: Referee, theirs: Referee
    ) -> None:
        self._sampler, self._target, self._ours, self._theirs = sampler, target, ours, theirs
        self._mender = Mender(sampler, lambda xml, key: ours(xml, sampler.place(key).definition))

    def confirmed(self, document: Sample, finding: Finding) -> Sample | None:
        """The document, mended around its witness, if only the source takes it."""
        topic = finding.rule.topic

        def may_change(sample: Sample, part: str | None) -> bool:
            if not sample.kept or topic in (Topic.ASSERTION, Topic.ALTERNATIVE, Topic.IDENTITY):
                return not sample.kept
            return part != ("" if topic is Topic.CONTENT else finding.name)

        mended = self._mender.mended(document, may_change)
        if mended is None or (mended := linked(self._sampler, mended)) is None:
            return None
        if mended.type and not self._sampler.place(mended.key).partner:
            return None  # a validator may take an undeclared root by its `xsi:type`
        xml = to_xml(mended, self._sampler.grammar)
        witnesses = (each for _, each in mended.walk() if each.kept and each.key)
        is_apt = topic is Topic.ALTERNATIVE or all(map(self._has_partners_type, witnesses))
        # A package takes a part of a document, and one in another namespace.
        is_refused = topic in (Topic.ROOT, Topic.NAMESPACE) or self._theirs(xml, "")
        return mended if is_apt and is_refused and not self._ours(xml, "") else None

    def witnesses(self, finding: Finding, key: str) -> Iterator[Sample | None]:
        """Valid elements that the target refuses because of a test. None is for a vain search."""
        theirs = self._sampler.partner(key)
        if finding.name:  # an attribute that is inherited may matter anywhere below
            yield None
        for test in finding.tests if theirs else ():
            if finding.rule.topic is Topic.ALTERNATIVE:
                forms = filter(self._sampler.is_possible, self._sampler.forms(key))
                yield from (self._refused_where(test, form) for form in forms)
            elif theirs and test in theirs.assertions:
                yield self._mender.failing(self._start(key), test, self._partners_faults)

    def _start(self, key: str) -> Sample:
        smallest = self._sampler.smallest(key)
        return self._mender.mended(smallest) or smallest

    def _partners_faults(self, xml: str, key: str) -> list[Fault]:
        return self._theirs(xml, self._sampler.place(key).partner or "")

    def _refused_where(self, test: XPath, form: str) -> Sample | None:
        """A valid element for which a test holds, and that fails its other type in the target."""
        with suppress(TooComplex):
            return self._mender.nearest(self._start(form), partial(self._wanting, test))
        return None

    def _wanting(self, test: XPath, sample: Sample) -> list[str]:
        hints, elements = self._mender.hints(sample), self._sampler.grammar.elements
        sides = elements[sample.key], self._declared_partner(sample)
        types = {self._mender.selected(each.type_table, sample, {}) for each in sides if each}
        if len(types) < 2 or not self._mender.selected([("holds", test)], sample, {}):
            return [*hints, str(test), str(test)]
        if self._partners_faults(to_xml(sample, self._sampler.grammar), sample.key):
            return hints
        own = elements[sample.form]
        names = [*own.children, *(each.name for each in own.attributes)]
        return [*hints, " ".join(map(local_name, names))]

    def _declared_partner(self, sample: Sample) -> Element | None:
        return self._target.elements.get(self._sampler.place(sample.key).partner or "")

    def _has_partners_type(self, witness: Sample) -> bool:
        """Whether the target selects the definition that a witness was made against."""
        if (declared := self._declared_partner(witness)) is None or not declared.type_table:
            return True
        name = self._mender.selected(declared.type_table, witness, {})
        is_form = f"{self._sampler.place(witness.key).partner}#{name}" in self._target.elements
        return not is_form or name == witness.type
