"""The valid and the invalid samples of each element."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from functools import partial
from itertools import filterfalse, islice
from typing import NamedTuple

from ..grammar.algebra import occurrences
from ..grammar.copying import replace
from ..grammar.explicit import openers
from ..grammar.languages import Word, accepts, cheapest_word
from ..grammar.model import Grammar
from ..grammar.search import TooComplex
from ..runtime.constraints.particles import Ref, Wildcard
from ..runtime.constraints.valuetypes import ValueType
from ..samples.forms import with_forms
from ..samples.mending import Mender, Referee
from ..samples.sampler import Sample
from .instances import Instances
from .keys import broken_keys
from .texts import bad_texts, good_texts, is_bound, tricky_texts
from .words import covering_words, doublings, omissions, swaps

MAX_ELEMENTS = 5000
_MAX_GUESSES = 8


class Case(NamedTuple):
    """A sample, with a few words on what it is for."""

    purpose: str
    sample: Sample
    valid: bool


class Cases:
    """Makes the cases of one grammar, element by element."""

    def __init__(self, grammar: Grammar, referee: Referee | None = None) -> None:
        self._sampler = Instances(grammar, referee)
        self._grammar = with_forms(grammar)
        # What needs testing once is tested where it is first met.
        self._derived_met: set[str] = set()
        self._declared_met: set[str] = set()
        self._refused: set[tuple[str | None, ValueType]] = set()
        self._unbreakable: set[Hashable] = set()
        self._values_met: set[ValueType] = set()
        self._first_users: dict[tuple[str, str, ValueType], str] = {}

    def of(self, key: str) -> list[Case]:
        """An element's cases: none if it has no valid instance, or only huge ones."""
        cases: list[Case] = []
        for form in filter(self._sampler.is_possible, self._sampler.forms(key)):
            kind = form.removeprefix(key).removeprefix("#")
            with suppress(TooComplex):
                found = self._cases(form)
                cases += [x._replace(purpose=f"{kind} {x.purpose}".lstrip()) for x in found]
        cases += self._with_own_type(cases[0].sample) if cases else []
        spoilt = self._wrong_forms([case.sample for case in cases if case.valid])
        cases += [Case(purpose, sample, False) for purpose, sample in spoilt]
        return self._refereed(cases, mender) if (mender := self._sampler.mender) else cases

    def _refereed(self, cases: list[Case], mender: Mender) -> list[Case]:
        """The cases that tests and alternatives leave as meant, and one against each assertion."""
        meant = [
            case
            for case in cases
            if self._stays_invalid(case) or mender.is_valid(case.sample) is case.valid
        ]
        smallest = {
            case.sample.form: case.sample
            for case in reversed(meant)
            if case.valid and case.sample.form in self._grammar.elements
        }
        for form, sample in reversed(smallest.items()):
            element = self._grammar.elements[form]
            for number, test in enumerate(element.assertions, 1):
                rule = test, element.model, element.attributes, element.value
                if rule in self._unbreakable:  # a search in vain is the longest of all
                    continue
                if spoilt := mender.failing(sample, test):
                    purpose = f"{sample.type} against assertion {number}".lstrip()
                    meant.append(Case(purpose, spoilt, False))
                else:
                    self._unbreakable.add(rule)
        return meant if smallest else []

    def _stays_invalid(self, case: Case) -> bool:
        """Assertions only narrow, so only a type alternative can make an invalid sample valid."""
        keys = (each.key for _, each in case.sample.walk() if each.key)
        return not case.valid and not any(self._grammar.elements[key].type_table for key in keys)

    def _cases(self, key: str) -> list[Case]:
        """The cases of one form of an element. A type gets all of them where it is first met."""
        smallest = self._sampler.smallest(key)
        if _is_huge(smallest) or not (base := self._sampler.settled(smallest)):
            return []
        if base.type in self._derived_met:
            return [Case("smallest", base, True)]
        self._derived_met |= {base.type} - {""}
        element = self._grammar.elements[key]
        words = [] if element.fixed else covering_words(element.model, partial(self._options, key))
        built = (self._sampler.build(key, word) for word in words if len(word) <= MAX_ELEMENTS)
        full = list(filterfalse(_is_huge, built))
        fullest, *others = self._with_values(full[0] if full else smallest, smallest)
        drafts = [("fullest", fullest)]
        drafts += [(f"branches {n}", each) for n, each in enumerate(full[1:], 1)]
        drafts += [(f"values {n}", each) for n, each in enumerate(others, 1)]
        cases = [Case("smallest", base, True)]
        for purpose, draft in drafts:
            if draft != smallest and (sample := self._sampler.settled(draft)):
                cases.append(Case(purpose, sample, True))
        spoilt = [*self._wrong_children(base, full), *self._wrong_values(base)]
        spoilt += broken_keys(self._sampler, [case.sample for case in cases])
        return cases + [Case(purpose, sample, False) for purpose, sample in spoilt]

    def _with_own_type(self, sample: Sample) -> Iterator[Case]:
        """The sample with an `xsi:type` that names its declared type, if that is a new one."""
        for name in self._grammar.elements[sample.key].type_names:
            own = self._grammar.types.get(name)
            if (
                own
                and not own.simple
                and sample.form == sample.key
                and name not in self._declared_met
            ):
                self._declared_met.add(name)
                yield Case(f"{name} as declared", replace(sample, type=name), True)

    def _options(self, key: str, leaf: Ref | Wildcard) -> list[str]:
        """The names to try for a leaf: for a wildcard, a declared one and an undeclared one."""
        children, possible = self._grammar.elements[key].children, self._sampler.is_possible
        if isinstance(leaf, Ref):
            fits = leaf.name in children and self._sampler.cost(key)(leaf.name) <= MAX_ELEMENTS
            return [leaf.name] if fits else []
        declared = [
            name
            for name, each in openers(self._grammar).items()
            if name not in children and possible(each)
            if leaf.process != "skip" and leaf.allows(self._grammar.namespace_of(name))
        ]
        undeclared = () if leaf.process == "strict" else cheapest_word(leaf) or ()
        return [*sorted(declared, key=self._sampler.cost(key))[:1], *undeclared]

    def _with_values(self, full: Sample, smallest: Sample) -> Iterator[Sample]:
        """`full` with every attribute, and then `smallest` with the values that remain to try."""
        key = full.form
        waiting = {
            name: self._texts(declared)
            for name, declared in self._slots_to_try(key).items()
            if self._sampler.can_give(key, name)
        }
        element = self._grammar.elements[key]
        ids = [each for each in element.attributes if each.type.base == "ID"]
        if self._grammar.traits.one_id_each:
            for each in sorted(ids, key=lambda each: not each.required)[1:]:
                waiting.pop(each.name, None)
        if element.mixed and not element.fixed:
            waiting[None] = ("text",)
        for turn in range(max(map(len, waiting.values()), default=1)):
            base = smallest if turn else full
            values = {name: texts[turn] for name, texts in waiting.items() if turn < len(texts)}
            attributes = dict(base.attributes) | {n: v for n, v in values.items() if n is not None}
            text = values.get(None, base.text)
            yield replace(base, attributes=tuple(attributes.items()), text=text)

    def _slots_to_try(self, key: str) -> dict[str | None, ValueType]:
        """An attribute that classes inherit from a group is tried on the first that has it."""
        slots = dict(self._sampler.slots[key])
        for each in self._grammar.elements[key].attributes:
            is_shared = each.group in self._grammar.attribute_groups
            if (
                is_shared
                and self._first_users.setdefault((each.group, each.name, each.type), key) != key
            ):
                del slots[each.name]
        return slots

    def _texts(self, declared: ValueType) -> tuple[str, ...]:
        """The valid values to try. The tricky ones are tried where a type is first met."""
        tricky = () if declared in self._values_met else tricky_texts(declared)
        self._values_met.add(declared)
        return tuple(dict.fromkeys(good_texts(declared) + tricky))

    def _wrong_forms(self, valid: list[Sample]) -> Iterator[tuple[str, Sample]]:
        """An element without the `xsi:type` that it needs, and one that is nil but has content."""
        for sample in valid[:1]:
            if self._grammar.elements[sample.key].abstract:
                yield "xsi:type missing", replace(sample, type="")
        if any(sample.nil for sample in valid):
            for sample in islice((each for each in valid if each.text or each.children), 1):
                yield "xsi:nil with content", replace(sample, nil=True)

    def _wrong_children(self, base: Sample, full: list[Sample]) -> Iterator[tuple[str, Sample]]:
        """The sample without each child that it needs, with a wrong order and with a surplus."""
        model = self._sampler.grammar.elements[base.form].model

        def refused(sample: Sample, places: list[int]) -> bool:
            word = (sample.children[place].name for place in places)
            return not accepts(model, word, self._grammar.namespace_of)

        def arranged(sample: Sample, places: list[int]) -> Sample:
            return replace(sample, children=tuple(sample.children[place] for place in places))

        for name, places in omissions(_word(base)):
            if refused(base, places):
                yield f"{name} missing", arranged(base, places)
        for fault, changes in (("too early", swaps), ("once too often", doublings)):
            found = (
                (name, arranged(sample, places))
                for sample in (base, *full)
                for name, places in islice(changes(_word(sample)), _MAX_GUESSES)
                if refused(sample, places)
            )
            for name, sample in islice(found, 1):
                yield f"{name} {fault}", self._sampler.linked(sample) or sample
        limits = {name: most for name, (_, most) in occurrences(model).items() if most}
        for name, most in limits.items():
            at_most = (each for each in full if most > 1 and _word(each).count(name) == most)
            for sample in islice(at_most, 1):
                surplus = arranged(sample, dict(doublings(_word(sample)))[name])
                yield f"{name} more than {most} times", self._sampler.linked(surplus) or surplus

    def _wrong_values(self, base: Sample) -> Iterator[tuple[str, Sample]]:
        """The sample without each attribute that it needs, and with each bound overstepped.

        Other wrong values are tried only where an attribute's name and type first meet.
        """
        element = self._grammar.elements[base.form]
        for each in element.attributes:
            if each.required:
                yield f"@{each.name} missing", base.with_value(each.name, None)
        for name, declared in self._slots_to_try(base.form).items():
            if name == "xml:id":  # the parser itself refuses a bad one
                continue
            first = (name, declared) not in self._refused
            self._refused.add((name, declared))
            for facet, text in bad_texts(declared):
                takes_default = name is None and not text and element.default is not None
                if (first or is_bound(facet)) and not takes_default:
                    label = "text" if name is None else f"@{name}"
                    yield f"{label} against {facet}", base.with_value(name, text)


def _is_huge(sample: Sample) -> bool:
    return sample.size > MAX_ELEMENTS


def _word(sample: Sample) -> Word:
    return tuple(child.name for child in sample.children)
