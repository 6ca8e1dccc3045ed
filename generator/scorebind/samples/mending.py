"""Making a sample satisfy assertions and type alternatives, by a search among small changes."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import chain, islice
from math import inf
from typing import NamedTuple, TypeAlias

from ..grammar.copying import replace
from ..grammar.languages import accepts
from ..grammar.model import Grammar, local_name
from ..grammar.search import TooComplex
from ..runtime.constraints.assertions import XPath
from ..runtime.constraints.converters import converter
from ..runtime.constraints.derivation import built_in_type
from ..runtime.constraints.search import Search
from ..runtime.constraints.valuetypes import ValueType
from .sampler import Sample, Sampler
from .serializing import Serializer
from .values import guesses_from, valid_values

_MAX_TRIES = 250
_MAX_VALUES = 3  # to try for a slot, beside those that a test suggests
_MAX_NEIGHBOURS = 2
_MAX_NODES = 12  # whose slots and children are changed


class Fault(NamedTuple):
    """The `kind` and the `message` of a problem."""

    kind: str
    message: str


# Gives the faults of some XML, as the element of a key. The key "" is for any root.
Referee: TypeAlias = Callable[[str, str], list[Fault]]
# Whether a change may be made to an attribute, to the text (None) or to the children ("").
Freedom: TypeAlias = Callable[[Sample, str | None], bool]


def needs_referee(grammar: Grammar) -> bool:
    """Whether a grammar may have rules that a `Sampler` does not follow by itself."""
    return bool(grammar.edition)


def is_free(sample: Sample, part: str | None) -> bool:
    return True


class Mender:
    """Mends the samples of one sampler. `referee` knows the sampler's keys."""

    def __init__(self, sampler: Sampler, referee: Referee) -> None:
        self._sampler, self._grammar = sampler, sampler.grammar
        self._xml = Serializer(self._grammar).xml
        self._referee = lru_cache(maxsize=4096)(referee)
        self._mended: dict[Sample, Sample | None] = {}
        self._no_room: set[tuple[str, ...]] = set()

    def faults(self, sample: Sample) -> list[Fault]:
        """All that is wrong with a sample, as an element that need not be a whole document."""
        found = self._referee(self._xml(sample), sample.key)
        return [*found, *self._wrong_types(sample, {})]

    def is_valid(self, sample: Sample) -> bool | None:
        """The referee's verdict, or None if it is valid only by other types than the sample's."""
        if self._referee(self._xml(sample), sample.key):
            return False
        return None if any(self._wrong_types(sample, {})) else True

    def failing(self, sample: Sample, test: XPath, referee: Referee | None = None) -> Sample | None:
        """A sample near this one that fails an assertion: its only fault, or one of `referee`'s."""

        def is_its(fault: Fault) -> bool:
            return fault.kind == "assertion" and f"assertion {test}" in fault.message

        def hints(each: Sample) -> list[str]:
            own = self.faults(each)
            theirs = referee(self._xml(each), each.key) if referee else own
            others = [x for x in own if referee or not is_its(x)]
            return _hints(others) + [str(test)] * (not any(map(is_its, theirs)))

        return self.nearest(sample, hints)

    def hints(self, sample: Sample) -> list[str]:
        """The message of each fault, less those that `linked` sees to."""
        return _hints(self.faults(sample))

    def mended(self, sample: Sample, may_change: Freedom = is_free) -> Sample | None:
        """A sample like this one that is valid but for IDs and keys, if one is found."""
        if may_change is not is_free and _holds_kept(sample):
            return self._mend(sample, may_change)
        if sample not in self._mended:
            self._mended[sample] = None  # its own search may meet it again
            self._mended[sample] = self._mend(sample, is_free)
        return self._mended[sample]

    def nearest(
        self,
        sample: Sample,
        wanting: Callable[[Sample], list[str]],
        may_change: Freedom = is_free,
    ) -> Sample | None:
        """A sample near this one in which nothing is `wanting`.

        What is wanting is given as texts, such as tests. They suggest what to change, and to what.
        """
        search: Search[int, tuple[Sample, str], None] = Search(_MAX_TRIES)
        near: Iterator[Sample] = iter([sample])
        points, fewest = iter(search), inf
        while True:
            for each in filter(search.is_new, near):
                if not (hints := wanting(each)):
                    return each
                search.add(len(hints), (each, " ".join(hints)))
                search.spent += 1
                if search.spent >= _MAX_TRIES or len(hints) < fewest:
                    fewest = min(fewest, len(hints))
                    break
            if (point := next(points, None)) is None:
                return None
            near = self._changed(*point[1], may_change)

    def selected(
        self,
        table: Iterable[tuple[str, XPath | None]],
        sample: Sample,
        inherited: Mapping[str, str],
    ) -> str:
        """The type that some alternatives give a sample, or ""."""
        from ..runtime.constraints.xpath import chosen  # slow to import

        tag, attributes = self._grammar.expanded(sample.name), self._expanded(sample)
        return chosen(table, tag, {**inherited, **attributes}, self._grammar.namespaces)

    def _mend(self, sample: Sample, may_change: Freedom) -> Sample | None:
        has_faulty_child = any(self._mended.get(x) not in (None, x) for x in sample.children)
        if not sample.key or not (has_faulty_child or self.hints(sample)):
            return sample
        children = [self.mended(child, may_change) for child in sample.children]
        pairs = list(zip(children, sample.children, strict=True))
        drafts = [tuple(mended or child for mended, child in pairs)]
        if None in children and may_change(sample, ""):
            spared = (mended or child for mended, child in pairs if mended or _holds_kept(child))
            drafts.insert(0, tuple(spared))
        found = (self.nearest(replace(sample, children=x), self.hints, may_change) for x in drafts)
        return next(filter(None, found), None)

    def _wrong_types(self, sample: Sample, inherited: Mapping[str, str]) -> Iterator[Fault]:
        """A fault for each element whose attributes select another type than it was made with."""
        if not sample.key:
            return
        elements = self._grammar.elements
        table = elements[sample.key].type_table
        if table and sample.type in ("", *(each.type for each in table)):
            name = self.selected(table, sample, inherited)
            if sample.type != (name if f"{sample.key}#{name}" in elements else ""):
                yield Fault("type", " ".join(str(test) for _, test in table if test))
        for each in elements.get(sample.form, elements[sample.key]).attributes:
            text = sample.value(each.name) or each.default
            if each.inheritable and text is not None:
                inherited = {**inherited, self._grammar.expanded(each.name, attribute=True): text}
        for child in sample.children:
            yield from self._wrong_types(child, inherited)

    def _expanded(self, sample: Sample) -> dict[str, str]:
        expanded = self._grammar.expanded
        return {x if x[0] == "{" else expanded(x, attribute=True): v for x, v in sample.attributes}

    def _changed(self, sample: Sample, hints: str, may_change: Freedom) -> Iterator[Sample]:
        """Samples with one change each, to a part that the hints name."""
        words = set(re.findall(r"[^\W\d][\w.-]*", hints))
        # For any other attribute, the tests only ask whether it is there.
        compared = words - _only_sought(hints)
        named = (
            x for x in sample.walk() if x[1].key and (not x[0] or local_name(x[1].name) in words)
        )
        nodes = list(islice(named, _MAX_NODES))
        cells = [(path, x) for path, node in nodes for x in self._slots(node, words)]
        held = [sample.at(path).value(name) or "" for path, (name, _) in cells]
        texts = list(dict.fromkeys([*guesses_from(hints), *held, str(len(sample.children))]))
        for path, (name, declared) in cells:
            if may_change(sample.at(path), name):
                is_quoted = local_name(name or "") in compared or name is None
                fitting = filter(converter(declared).accepts, texts if is_quoted else ())
                plain = islice(valid_values(declared), _MAX_VALUES if is_quoted else 1)
                for text in chain([None], fitting, plain):
                    yield sample.with_value_at(path, name, text)
        for path, node in nodes:
            if may_change(node, ""):
                yield from (sample.with_sample(path, x) for x in self._regrown(node, words))

    def _slots(self, node: Sample, words: set[str]) -> Iterator[tuple[str | None, ValueType]]:
        """The text, with each type that it may get, and the attributes among the words."""
        element = self._grammar.elements[node.form]
        for name, declared in self._sampler.slots[node.form].items():
            if name is None or local_name(name) in words:
                yield name, declared
        if element.mixed:
            yield None, ValueType()
        for name, _ in element.type_table:
            kind = self._grammar.types.get(name)
            if value := kind.definition.value if kind else built_in_type(name):
                yield None, value

    def _regrown(self, node: Sample, words: set[str]) -> Iterator[Sample]:
        """The element with fewer or more of the children among the words."""
        for name, key in self._grammar.elements[node.form].children.items():
            if local_name(name) not in words:
                continue
            places = [
                i for i, x in enumerate(node.children) if x.name == name and not _holds_kept(x)
            ]
            for gone in (places, places[-1:]):
                kept = (x for at, x in enumerate(node.children) if at not in gone)
                yield replace(node, children=tuple(kept))
            for form in islice(filter(self._sampler.is_possible, self._sampler.forms(key)), 1):
                with suppress(TooComplex):
                    added = self.mended(self._sampler.smallest(form))
                    if grown := added and self._with_child(node, added):
                        yield grown

    def _with_child(self, node: Sample, added: Sample) -> Sample | None:
        """The element with one more child. Only a small one is worth a search for more."""
        model, names = self._grammar.elements[node.form].model, [x.name for x in node.children]
        for at in range(len(names), -1, -1):
            if accepts(model, [*names[:at], added.name, *names[at:]], self._grammar.namespace_of):
                return replace(node, children=(*node.children[:at], added, *node.children[at:]))
        place = node.form, added.name, *names
        if len(names) > _MAX_NEIGHBOURS or place in self._no_room:
            return None
        if (grown := self._sampler.with_child(node, [*node.children], added)) is None:
            self._no_room.add(place)
        return grown


def _only_sought(hints: str) -> set[str]:
    """The attributes that stand only as in `not(@a)` or `@a and @b`."""
    bare = r"(?:(?<=not\()|(?<=exists\()|(?<=if \()|(?<=and )|(?<=or ))@([\w-]+)(?=\)| and| or)"
    return {*re.findall(bare, hints)} - {*re.findall(r"@([\w-]+)", re.sub(bare, "", hints))}


def _hints(faults: list[Fault]) -> list[str]:
    return [each.message for each in faults if each.kind not in ("reference", "identity")]


def _holds_kept(sample: Sample) -> bool:
    return any(each.kept for _, each in sample.walk())
