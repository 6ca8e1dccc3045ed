"""Whether a change makes some document of one grammar invalid under the other, with the proof."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from ..grammar.model import Grammar
from ..grammar.search import TooComplex
from ..grammar.slots import slots
from ..runtime.constraints.converters import converter
from ..runtime.constraints.identities import Identity
from ..runtime.constraints.valuetypes import ValueType
from ..samples.forms import NIL, split_form
from ..samples.mending import Referee
from ..samples.references import bearers, linked, with_bearer
from ..samples.sampler import Sample
from ..samples.values import sample_value
from .choices import choice_witnesses
from .findings import Finding, has_text
from .guided_sampler import GuidedSampler, PairedDefinition
from .pairing import Pair, root_partners
from .refereed import Refereed
from .rules import Topic
from .witnesses import Witnesses, duplicated


@dataclass(frozen=True)
class DocumentBreak:
    """A break that `document` proves; without one it is only possible."""

    document: Sample | None = None


class Judge:
    """Judges in one direction: documents of the explicit grammar `source`, under `target`.

    If there are `referees`, one for each grammar, they have to confirm every proof.
    """

    def __init__(
        self,
        source: Grammar,
        target: Grammar,
        *,
        padding: bool,
        referees: tuple[Referee, Referee] | None = None,
    ) -> None:
        self._referees = referees
        self._source, self._target, self._padding = source, target, padding

    @cached_property
    def sampler(self) -> GuidedSampler:
        """Where the documents come from."""
        return GuidedSampler(self._source, self._target)

    @cached_property
    def _refereed(self) -> Refereed | None:
        return self._referees and Refereed(self.sampler, self._target, *self._referees)

    def verdict(self, finding: Finding, keys: Pair) -> DocumentBreak | None:
        """The break, if there is or may be one. `keys` are the source's and the target's."""
        possible = None
        try:
            for document in self._documents(finding, keys):
                if document and self._refereed:
                    document = self._refereed.confirmed(document, finding)
                if document is not None and self._can_be_written(document):
                    return DocumentBreak(document)
                possible = DocumentBreak()
        except TooComplex:
            return DocumentBreak()
        return possible

    def _documents(self, finding: Finding, keys: Pair) -> Iterator[Sample | None]:
        """Documents that prove the break, and None for each attempt that settles nothing."""
        sampler, topic = self.sampler, finding.rule.topic
        if topic is Topic.NAMESPACE:
            forms = (form for key in sampler.grammar.roots for form in sampler.forms(key))
            roots = filter(sampler.is_possible, forms)
            yield from (self._around(sampler.smallest(root)) for root in roots)
        elif topic is Topic.ENTITY:
            yield from self._using_entity(finding.name or "")
        elif (key := self._reachable(finding, keys)) is None:
            return
        elif topic is Topic.ROOT:
            # A DTD does not name its roots, so there an element that remains is still valid alone.
            if root_partners(self._source, self._target)[keys[0]] is None:
                yield self._around(sampler.smallest(key))
        elif topic in (Topic.ELEMENT, Topic.NIL, Topic.ABSTRACT, Topic.XSI_TYPE):
            yield self._around(sampler.smallest(key))
        elif topic in (Topic.ASSERTION, Topic.ALTERNATIVE):
            found = self._refereed.witnesses(finding, key) if self._refereed else ()
            yield from (witness and self._around(witness) for witness in found)
        elif topic is Topic.CHOICES:
            mixes = choice_witnesses(sampler, key, self._target.elements[keys[1]])
            yield from (witness and self._around(witness) for witness in mixes)
        elif isinstance(finding.subject, Identity):
            twice = duplicated(sampler, key, finding.subject)
            document = twice and self._around(twice)
            yield document if document and any(s == twice for _, s in document.walk()) else None
        else:
            theirs, name = self._target.elements[keys[1]], finding.name
            for witness in Witnesses(sampler, key, theirs, self._padding).search(topic, name):
                if witness is None or self._may_refer(witness, name):
                    yield witness and self._around(witness, name)
            if topic is Topic.VALUES:
                yield from self._with_clashing_ids(key, name, slots(theirs).get(name))

    def _reachable(self, finding: Finding, keys: Pair) -> str | None:
        """The sampler's key for the definition, in the form that the finding is about."""
        (own, form, _), topic = split_form(keys[0]), finding.rule.topic
        if topic in (Topic.NIL, Topic.XSI_TYPE):
            form = NIL if topic is Topic.NIL else str(finding.subject)
        places = [
            PairedDefinition(own, each, form=form).key
            for each in (split_form(keys[1])[0] or None, None)
        ]
        if topic in (Topic.ROOT, Topic.ELEMENT, Topic.IDENTITY):  # any form will do
            known = (key for key in places if key in self.sampler.grammar.elements)
            places = [each for key in known for each in self.sampler.forms(key)]
        return next(filter(self.sampler.is_reachable, places), None)

    def _may_refer(self, witness: Sample, name: str | None) -> bool:
        """False for a reference where no document can have an ID."""
        declared = self.sampler.slots[witness.form].get(name)
        refers = declared and witness.value(name) and declared.identity == "IDREF"
        return not refers or self.sampler.can_give(witness.form, name)

    def _around(self, witness: Sample, name: str | None = None) -> Sample | None:
        """A whole document in which the witness still has its value for `name`."""
        document = self.sampler.document(witness)
        document = document and linked(self.sampler, document)
        samples = (sample for _, sample in document.walk()) if document else ()
        intact = any(
            s.form == witness.form and s.value(name) == witness.value(name) for s in samples
        )
        return document if intact else None

    def _with_clashing_ids(
        self, key: str, name: str | None, theirs: ValueType | None
    ) -> Iterator[Sample | None]:
        """Documents whose IDs fail because a value became or ceased to be an ID or a reference."""
        ours = self.sampler.slots[key].get(name, ValueType())
        roles = ours.identity, theirs.identity if theirs else ""
        if roles[0] == roles[1] or (value := sample_value(theirs or ours, ours)) is None:
            return
        witness = self.sampler.smallest(key).with_value(name, value)
        alone = self.sampler.document(witness)
        if alone is None:
            return
        companions = self._bearers("IDREF") if roles[0] == "ID" else []
        if roles[1] == "ID":
            companions += [(key, name), *self._bearers("ID")]
        attempts = (
            with_bearer(self.sampler, alone, *each, value)
            for each in companions
            if converter(self.sampler.slots[each[0]].get(each[1], ours)).accepts(value)
        )
        # As a reference the value must dangle, so it gets a name that no sample's ID has.
        stray = alone if roles[1] != "IDREF" else self.sampler.document(self._stray(witness, name))
        for attempt in chain([stray], attempts):
            document = attempt and linked(self.sampler, attempt)
            if document and self._ids_fail(document):
                yield document
        if roles[1] == "IDREF":
            yield None

    def _bearers(self, role: str) -> list[tuple[str, str | None]]:
        """The values that are an "ID", or an "IDREF", on both sides."""
        return [
            (key, name)
            for key, name in bearers(self.sampler, role)
            if (partner := self.sampler.partner(key))
            and slots(partner).get(name, ValueType()).identity == role
        ]

    def _stray(self, witness: Sample, name: str | None) -> Sample:
        ours = self.sampler.slots[witness.form].get(name, ValueType())
        return (
            witness.with_value(name, "nowhere") if converter(ours).accepts("nowhere") else witness
        )

    def _ids_fail(self, document: Sample) -> bool:
        """Whether the target finds an ID twice, or a reference with no ID."""
        found: dict[str, list[str]] = {"ID": [], "IDREF": [], "": []}
        for _, sample in document.walk():
            partner = self.sampler.partner(sample.form)
            for name, declared in slots(partner).items() if partner else ():
                found[declared.identity] += (sample.value(name) or "").split()
        ids = set(found["ID"])
        return len(ids) < len(found["ID"]) or not ids >= set(found["IDREF"])

    def _using_entity(self, name: str) -> Iterator[Sample | None]:
        """Only a DTD can lose an entity: a document under an XSD brings its own."""
        if not (self._source.traits.named_in_doctype and self._target.traits.named_in_doctype):
            return
        text = self._source.entities[name]
        if not text or "<" in text:
            yield None
            return
        for key, slot, declared in self._homes_for_text:
            if converter(declared).accepts(text) and ("&" not in text or declared == ValueType()):
                yield self._around(self.sampler.smallest(key).with_value(slot, text), slot)

    @cached_property
    def _homes_for_text(self) -> list[tuple[str, str | None, ValueType]]:
        """Every place for a value: text before attributes, and first where both sides agree."""
        homes: list[tuple[str, str | None, ValueType]] = []
        for key in self.sampler.reachable():
            homes += [(key, *each) for each in self.sampler.slots[key].items()]
            if self.sampler.grammar.elements[key].mixed:
                homes.append((key, None, ValueType()))

        def rank(home: tuple[str, str | None, ValueType]) -> tuple[bool, bool]:
            partner = self.sampler.partner(home[0])
            return home[1] is not None, not (partner and has_text(partner))

        return sorted(homes, key=rank)

    def _can_be_written(self, document: Sample) -> bool:
        binds = not self._source.traits.prefixes_are_attributes or self._binds_prefixes(
            document, {"", "xml", "xmlns"}
        )
        return binds and not self._needs_unparsed_entity(document)

    def _binds_prefixes(self, sample: Sample, bound: set[str]) -> bool:
        """Whether a DTD lets each prefix be declared at or above its use."""
        element = self.sampler.grammar.elements.get(sample.form)
        bound = bound.union(element.declares if element else ())
        names = (sample.name, *(name for name, _ in sample.attributes))
        return all(name.rpartition(":")[0] in bound for name in names) and all(
            self._binds_prefixes(child, bound) for child in sample.children
        )

    def _needs_unparsed_entity(self, document: Sample) -> bool:
        """Whether a value names an entity, which a grammar does not record."""
        return any(
            sample.value(name) and "ENTITY" in (declared.base, *(m.base for m in declared.members))
            for _, sample in document.walk()
            for name, declared in self.sampler.slots.get(sample.form, {}).items()
        )
