"""Making a sample satisfy the `xs:key`, `xs:keyref` and `xs:unique` of its elements."""

from collections.abc import Hashable, Iterator
from itertools import islice
from typing import NamedTuple, TypeAlias

from ..runtime.constraints.converters import converter
from ..runtime.constraints.identities import Identity, parse_paths
from ..runtime.constraints.identities import Path as Steps
from ..runtime.constraints.valuetypes import ValueType
from .sampler import Path, Sample, Sampler
from .values import distinct_values

_MAX_CHANGES = 200
_MAX_GUESSES = 300


class Cell(NamedTuple):
    """What a field finds: an attribute or, for None, an element's text."""

    path: Path
    attribute: str | None

    def type_in(self, sampler: Sampler, sample: Sample) -> ValueType:
        """The values that the cell may have."""
        return sampler.slots[sample.at(self.path).form][self.attribute]


_Table: TypeAlias = dict[Hashable, list[Cell]]


class _Hopeless(Exception):
    """No change of one value would help."""


def constrained(sampler: Sampler, sample: Sample) -> Sample | None:
    """The sample with values that satisfy all its constraints, or None if none were found."""
    try:
        return _Repairs(sampler, sample).done() if sampler.has_keys else sample
    except _Hopeless:
        return None


def selected(sample: Sample, scope: Path, identity: Identity) -> list[Path]:
    """The elements that a constraint of the element at `scope` is about."""
    paths = parse_paths(identity.selector, attributes=False)
    return list(dict.fromkeys(x for steps in paths for x in _follow(sample, scope, steps)))


def cells(sampler: Sampler, sample: Sample, row: Path, field: str) -> list[Cell]:
    """What a field finds from a selected element, with declared attributes that are absent."""
    found: list[Cell] = []
    for steps in parse_paths(field, attributes=True):
        for path in _follow(sample, row, steps):
            names = sampler.slots.get(sample.at(path).form, {})
            matching = [x for x in names if x is not None and _matches(steps.attribute, x)]
            found += [Cell(path, x) for x in matching] if steps.attribute else [Cell(path, None)]
    return list(dict.fromkeys(found))


class _Repairs:
    """Changes values in a sample, one at a time. No element is added or removed."""

    def __init__(self, sampler: Sampler, sample: Sample) -> None:
        self._sampler, self._sample = sampler, sample
        self._changes = 0
        self._guesses: dict[Hashable, Iterator[str]] = {}  # those that a table does not have yet

    def done(self) -> Sample:
        """The sample without faults. A change for one constraint may spoil it for another."""
        elements = self._sampler.grammar.elements
        scopes = [
            (path, identity)
            for path, each in self._sample.walk()
            if each.key
            for identity in elements[each.form].identities
        ]
        # Keys are settled before the references to them.
        scopes.sort(key=lambda each: bool(each[1].refer))
        while True:
            before = self._sample
            tables: list[tuple[Path, str, _Table]] = []
            for scope, identity in scopes:
                below = (
                    table
                    for at, name, table in tables
                    if name == identity.refer and at[: len(scope)] == scope
                )
                targets = next(below, {}) if identity.refer else {}
                tables.append((scope, identity.name, self._table(scope, identity, targets)))
                if self._sample is not before:
                    break
            else:
                return self._sample

    def _table(self, scope: Path, identity: Identity, targets: _Table) -> _Table:
        """The rows of one constraint, each mended in its turn."""
        table: _Table = {}
        self._guesses.clear()
        for path in selected(self._sample, scope, identity):
            while changed := self._entered(path, identity, table, targets):
                self._sample, self._changes = changed, self._changes + 1
                if self._changes >= _MAX_CHANGES:
                    raise _Hopeless
        return table

    def _entered(
        self, path: Path, identity: Identity, table: _Table, targets: _Table
    ) -> Sample | None:
        """Enter a row in the table. If it has a fault, give a sample that mends that instead."""
        row = [self._cell(path, field, identity) for field in identity.fields]
        given = [x for x in row if x and self._text(x) is not None]
        if len(given) < len(row):
            lacking = next(x for x in row if x not in given)
            return self._filled(lacking) if identity.kind == "key" else None
        if identity.refer:
            return self._linked(given, targets)
        is_new = table.setdefault(self._key(given), given) is given
        return None if is_new else self._distinct(given, table)

    def _cell(self, row: Path, field: str, identity: Identity) -> Cell | None:
        """The one cell that a field finds; one that has a value, if there is such a cell."""
        found = cells(self._sampler, self._sample, row, field)
        present = [each for each in found if self._text(each) is not None]
        for path, attribute in found:
            held = self._sample.at(path)
            element = self._sampler.grammar.elements.get(held.form)
            # Validators disagree about a field that is nil, so no sample has one.
            if attribute is None and not (element and element.value):
                raise _Hopeless
            if attribute is None and element and element.nillable and identity.kind == "key":
                raise _Hopeless
        if len(present) > 1:
            raise _Hopeless
        return next(iter(present or found), None)

    def _text(self, cell: Cell) -> str | None:
        """A cell's value, with its default considered."""
        held = self._sample.at(cell.path)
        element = self._sampler.grammar.elements.get(held.form)
        if cell.attribute is None:
            return held.text or (element and element.default) or ""
        defaults = {each.name: each.default for each in element.attributes} if element else {}
        given = held.value(cell.attribute)
        return defaults.get(cell.attribute) if given is None else given

    def _point(self, cell: Cell, text: str | None) -> Hashable:
        """What is equal for two texts just when XSD takes their values as equal."""
        return converter(cell.type_in(self._sampler, self._sample)).key(text or "")

    def _key(self, row: list[Cell]) -> tuple[Hashable, ...]:
        return tuple(self._point(cell, self._text(cell)) for cell in row)

    def _filled(self, cell: Cell | None) -> Sample:
        """The sample with a value in a cell that a key needs."""
        if cell is None:
            raise _Hopeless
        form = self._sample.at(cell.path).form
        if not self._sampler.can_give(form, cell.attribute):
            raise _Hopeless
        return self._sample.with_value_at(*cell, self._sampler.value(form, cell.attribute))

    def _distinct(self, row: list[Cell], table: _Table) -> Sample:
        """The sample with one value of a row changed, so that no row of the table equals it."""
        key = self._key(row)
        for at, cell in enumerate(row):
            declared = cell.type_in(self._sampler, self._sample)
            guesses = filter(None, islice(distinct_values(declared), _MAX_GUESSES))
            for text in self._guesses.setdefault((declared, key[:at], key[at + 1 :]), guesses):
                if (*key[:at], self._point(cell, text), *key[at + 1 :]) not in table:
                    return self._sample.with_value_at(*cell, text)
        raise _Hopeless

    def _linked(self, row: list[Cell], table: _Table) -> Sample | None:
        """The sample with a reference turned to a row of the table, unless it has a target."""
        if self._key(row) in table:
            return None
        for key, target in table.items():
            texts = [self._text(cell) for cell in target]
            if tuple(map(self._point, row, texts)) == key:
                sample = self._sample
                for cell, text in zip(row, texts, strict=True):
                    sample = sample.with_value_at(*cell, text)
                return sample
        raise _Hopeless


def _follow(sample: Sample, start: Path, steps: Steps) -> list[Path]:
    paths = [path for path, _ in sample.at(start).walk(start)] if steps.deep else [start]
    for test in steps.steps:
        paths = [
            (*path, index)
            for path in paths
            for index, child in enumerate(sample.at(path).children)
            if _matches(test, child.name)
        ]
    return paths


def _matches(test: str, name: str) -> bool:
    return name.startswith(test[:-1]) if test.endswith("*") else name == test
