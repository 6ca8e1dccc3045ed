"""Sample elements: the smallest valid ones, and the smallest documents around them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse
from math import inf
from typing import TypeAlias

from ..grammar.copying import replace
from ..grammar.explicit import explicit
from ..grammar.graph import Edges, route_back, shortest_routes
from ..grammar.languages import (
    Cost,
    Word,
    cheapest_word,
    common_word,
    least_cost,
    namespace,
    words_through_names,
)
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.search import TooComplex
from ..grammar.slots import slots
from ..runtime.constraints.automaton import DEAD, Automaton, State
from ..runtime.constraints.valuetypes import ValueType
from .forms import NIL, split_form, with_forms
from .values import sample_value

# The index of a child at each level below a sample.
Path: TypeAlias = tuple[int, ...]

MAX_DEPTH = 100
MAX_SIZE = 200_000
_FORM_COST = 50  # what an `xsi:type` or `xsi:nil` adds to a size, counted in elements


@dataclass(frozen=True)
class Sample:
    """An element with its content; any text comes before the children.

    `key` is its definition, or "" for an undeclared one that a wildcard lets in. `kept` marks what
    a document was built around, which later steps change only if they must. `type` is
    the name in its `xsi:type`.
    """

    name: str
    key: str = ""
    attributes: tuple[tuple[str, str], ...] = ()
    text: str = ""
    children: tuple["Sample", ...] = ()
    kept: bool = field(default=False, compare=False)
    type: str = ""
    nil: bool = False

    @property
    def form(self) -> str:
        """The key of its definition in a sampler's grammar; see `forms`."""
        kind = NIL if self.nil else self.type
        return f"{self.key}#{kind}" if kind else self.key

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.name, self.form, self.attributes, self.text, self.children))

    @cached_property
    def depth(self) -> int:
        """The number of levels, this one included."""
        return 1 + max((child.depth for child in self.children), default=0)

    @cached_property
    def size(self) -> int:
        """The number of elements, this one included."""
        return 1 + sum(child.size for child in self.children)

    def value(self, attribute: str | None) -> str | None:
        """An attribute's value, or for None the text."""
        return self.text if attribute is None else dict(self.attributes).get(attribute)

    def with_value(self, attribute: str | None, value: str | None) -> "Sample":
        """A copy with an attribute, or for None the text, set; a value of None removes it."""
        if attribute is None:
            return replace(self, text=value or "")
        values = {**dict(self.attributes), attribute: value}
        return replace(self, attributes=tuple((n, v) for n, v in values.items() if v is not None))

    def walk(self, path: Path = ()) -> Iterator[tuple[Path, "Sample"]]:
        """This sample and all below it, in document order."""
        yield path, self
        for index, child in enumerate(self.children):
            yield from child.walk((*path, index))

    def at(self, path: Path) -> "Sample":
        """The sample at the end of a path."""
        return self.children[path[0]].at(path[1:]) if path else self

    def with_sample(self, path: Path, sample: "Sample") -> "Sample":
        """A copy with another sample at the end of a path."""
        if not path:
            return sample
        children = list(self.children)
        children[path[0]] = children[path[0]].with_sample(path[1:], sample)
        return replace(self, children=tuple(children))

    def with_value_at(self, path: Path, attribute: str | None, value: str | None) -> "Sample":
        """As `with_value`, for the sample at the end of a path."""
        return self.with_sample(path, self.at(path).with_value(attribute, value))


class Sampler:
    """Makes samples for one grammar. They are valid but for IDs and keys: see `references`.

    Its own `grammar` is the explicit one, with `forms`. A key here may be that of a form.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = with_forms(explicit(grammar))
        self._forms: dict[str, list[str]] = {}
        for form in self.grammar.elements:
            self._forms.setdefault(split_form(form)[0], []).append(form)
        self._smallest: dict[str, Sample] = {}
        self._frames: dict[tuple[str, str], tuple[Sample, int]] = {}
        self._through: dict[str, dict[str, Word]] = {}
        self._building: list[str] = []

    def forms(self, key: str) -> list[str]:
        """An element's own key, and those that it has with each `xsi:type` and when nil."""
        return self._forms[key]

    def is_possible(self, key: str) -> bool:
        """Whether the element has a valid instance. One of an abstract type has only forms."""
        return self._sizes[key] < inf

    def is_reachable(self, key: str) -> bool:
        """Whether some valid document holds the element."""
        return key in self._routes

    def reachable(self) -> list[str]:
        """The keys that valid documents hold, those with the smallest surroundings first."""
        return list(self._routes)

    def can_give(self, key: str, attribute: str | None) -> bool:
        """Whether there is a valid value for an attribute, or for None the text."""
        declared = self.slots[key][attribute]
        has_target = declared.identity != "IDREF" or self._has_ids
        return has_target and sample_value(declared) is not None

    def binds_namespace(self, key: str) -> bool:
        """Whether an element may declare the namespace that it is in, as a root must."""
        element = self.grammar.elements[key]
        if not self.grammar.traits.prefixes_are_attributes:
            return True
        in_none = not self.grammar.namespace_of(element.name)
        return in_none or element.name.rpartition(":")[0] in element.declares

    def cost(self, key: str) -> Cost:
        """The size of the smallest instance of each child of an element."""
        return _child_cost(self.grammar.elements[key], self._least)

    def smallest(self, key: str) -> Sample:
        """The smallest valid instance of an element that is possible."""
        if key not in self._smallest:
            _check_size(self.grammar.elements[key], len(self._building), self._sizes[key])
            word = cheapest_word(self.grammar.elements[key].model, self.cost(key))
            if word is None or not self.is_possible(key):
                raise ValueError(f"{key} has no valid instance")
            # Only the cheapest word is sure to lead out of a recursion.
            if key not in self._building:
                word = self._preferred(key, word, None)
            self._building.append(key)
            try:
                sample = self.build(key, word)
            finally:
                self._building.pop()
            _check_size(self.grammar.elements[key], sample.depth, 0)
            self._smallest[key] = sample
        return self._smallest[key]

    def build(self, key: str, word: Word) -> Sample:
        """An element with what it requires, and the smallest child for each name of the word."""
        element = self.grammar.elements[key]
        attributes = tuple((each.name, self.value(key, each.name)) for each in self._given(key))
        text = "" if element.value is None else self.value(key, None)
        children = tuple(self._children_in_turn(element, word))
        own, type_name, nil = split_form(key)
        return Sample(element.name, own, attributes, text, children, type=type_name, nil=nil)

    def value(self, key: str, attribute: str | None) -> str:
        """A valid value for an attribute, or for None the text."""
        return sample_value(self.slots[key][attribute]) or ""

    def document(self, sample: Sample) -> Sample | None:
        """The smallest document that holds the sample, marked as kept; None if there is none."""
        if self._is_plain_root(sample):  # the routes through a large grammar take long to find
            return replace(sample, kept=True)
        if not self.is_reachable(sample.form):
            return None
        return self._wrapped(replace(sample, kept=True), route_back(self._routes, sample.form))

    def grafted(self, document: Sample, sample: Sample) -> Sample | None:
        """The document with room made for one more sample, and nothing that is kept removed."""
        routes = shortest_routes([sample.form], self._parents)
        kept = [path for path, each in document.walk() if each.kept] or [()]
        inside = {path: any(path[: len(k)] == k for k in kept) for path, _ in document.walk()}
        for path in sorted(inside, key=inside.__getitem__):
            host = document.at(path)
            needed = [
                child
                for index, child in enumerate(host.children)
                if inside[path] or any(k[: len(path) + 1] == (*path, index) for k in kept)
            ]
            for key in routes:
                if key in self._children.get(host.form, ()):
                    chain = route_back(routes, key)[::-1]
                    added = self._wrapped(replace(sample, kept=True), chain)
                    if grown := self.with_child(host, needed, added):
                        return document.with_sample(path, grown)
        return None

    @cached_property
    def slots(self) -> dict[str, dict[str | None, ValueType]]:
        """The `slots` of every element."""
        return {key: slots(element) for key, element in self.grammar.elements.items()}

    @cached_property
    def identities(self) -> dict[str, list[tuple[str | None, str]]]:
        """For each element that has them, the slots that are an "ID" or an "IDREF"."""
        found = {
            key: [(name, role) for name, each in types.items() if (role := each.possible_identity)]
            for key, types in self.slots.items()
        }
        return {key: roles for key, roles in found.items() if roles}

    @cached_property
    def has_keys(self) -> bool:
        return any(element.identities for element in self.grammar.elements.values())

    @cached_property
    def has_choices(self) -> bool:
        return any(element.choices for element in self.grammar.elements.values())

    def _is_plain_root(self, sample: Sample) -> bool:
        is_root = sample.key in self.grammar.roots and sample.form in self._forms[sample.key]
        return is_root and self.is_possible(sample.form) and self.binds_namespace(sample.form)

    def _given(self, key: str) -> list[Attribute]:
        """The attributes that a sample gets."""
        return [each for each in self.grammar.elements[key].attributes if each.required]

    def _preferred(self, key: str, cheapest: Word, through: str | None) -> Word:
        """The children that a sample gets, among which must be the name `through`."""
        return cheapest

    def _weight(self, key: str) -> float:
        """The size of an element without its children."""
        element, types = self.grammar.elements[key], self.slots[key]
        needed: list[str | None] = [each.name for each in element.attributes if each.required]
        needed += [None] if None in types and element.default is None else []
        if element.abstract or not all(self.can_give(key, name) for name in needed):
            return inf
        return 1 + len(needed) / 4 + sum(types[name].identity == "IDREF" for name in needed)

    @cached_property
    def _has_ids(self) -> bool:
        return any(role == "ID" for roles in self.identities.values() for _, role in roles)

    @cached_property
    def _sizes(self) -> dict[str, float]:
        """The size of each form's smallest instance, which is infinite if it has none.

        Sizes start as infinite. Whenever one falls, those of its parents are worked out again.
        """
        elements = self.grammar.elements
        weights = {key: self._weight(key) for key in elements}
        users: dict[str, list[str]] = {key: [] for key in elements}
        for key, element in elements.items():
            for child in element.children.values():
                users[child].append(key)
        sizes, least = dict.fromkeys(elements, inf), dict.fromkeys(elements, inf)
        pending = list(elements)
        while pending:
            stale: dict[str, None] = {}
            for key in pending:
                element = elements[key]
                size = weights[key] + least_cost(element.model, _child_cost(element, least))
                if size < sizes[key]:
                    sizes[key], own = size, split_form(key)[0]
                    least[own] = min(least[own], size + _surcharge(key))
                    stale.update(dict.fromkeys(users[own]))
            pending = list(stale)
        return sizes

    @cached_property
    def _cheapest(self) -> dict[str, str]:
        """The form that each element gets as a child."""
        return {
            key: min(forms, key=lambda form: self._sizes[form] + _surcharge(form))
            for key, forms in self._forms.items()
        }

    @cached_property
    def _least(self) -> dict[str, float]:
        """The size that each element has as a child."""
        return {key: self._sizes[form] + _surcharge(form) for key, form in self._cheapest.items()}

    def _words(self, key: str) -> dict[str, Word]:
        if key not in self._through:
            model = self.grammar.elements[key].model
            self._through[key] = words_through_names(model, self.cost(key))
        return self._through[key]

    @cached_property
    def _children(self) -> Edges:
        """For each element and child, the size of all that the element needs around that child."""
        edges: dict[str, dict[str, float]] = {}
        for key, element in self.grammar.elements.items():
            if element.children and self.is_possible(key):
                cost, weight = self.cost(key), self._weight(key)
                edges[key] = {
                    form: weight + sum(map(cost, word)) - cost(name) + _surcharge(form)
                    for name, word in self._words(key).items()
                    for form in filter(self.is_possible, self._forms[element.children[name]])
                }
        return edges

    @cached_property
    def _parents(self) -> Edges:
        edges: dict[str, dict[str, float]] = {}
        for key, children in self._children.items():
            for child, size in children.items():
                edges.setdefault(child, {})[key] = size
        return edges

    @cached_property
    def _routes(self) -> dict[str, str | None]:
        """The parent of each form in the smallest document that holds it."""
        roots = [x for key in self.grammar.roots for x in self._forms[key] if self.is_possible(x)]
        best = shortest_routes(filter(self.binds_namespace, roots), self._children)
        rest = shortest_routes(filterfalse(self.binds_namespace, roots), self._children)
        return best | {key: before for key, before in rest.items() if key not in best}

    def _children_in_turn(self, parent: Element, word: Word) -> Iterator[Sample]:
        """The child for each name, by the definition that holds in its place."""
        if parent.exact_model is None:
            yield from (self._child(parent, name) for name in word)
            return
        automaton, elements = Automaton(parent.exact_model), self.grammar.elements

        def steps(state: State, name: str) -> dict[str, State]:
            keys = [x for x in automaton.names(state) if elements[x].name == name]
            uri = namespace(name, self.grammar.namespace_of)
            return {key: automaton.step(state, key, uri) for key in keys or [""]}

        def leads_on(state: State, rest: Word) -> bool:
            for name in rest:
                state = DEAD.union(*steps(state, name).values())
            return automaton.accepts(state)

        state = automaton.start
        for at, name in enumerate(word, 1):
            # Of several definitions that may stand here, take one after which the rest can follow.
            *others, key = after = steps(state, name)
            key = next((x for x in others if leads_on(after[x], word[at:])), key)
            state = after[key] or state
            form = self._cheapest.get(key, "")
            yield (
                self.smallest(form) if key and self.is_possible(form) else self._child(parent, name)
            )

    def _child(self, parent: Element, name: str) -> Sample:
        if name not in parent.children:
            return Sample(name)
        return self.smallest(self._cheapest[parent.children[name]])

    def _wrapped(self, sample: Sample, chain: list[str]) -> Sample:
        """The sample within the elements of a chain that starts with its own key."""
        _check_size(self.grammar.elements[sample.key], len(chain), 0)
        for key in chain[1:]:
            if (key, sample.name) not in self._frames:
                word = self._preferred(key, self._words(key)[sample.name], sample.name)
                self._frames[key, sample.name] = self.build(key, word), word.index(sample.name)
            frame, index = self._frames[key, sample.name]
            sample = frame.with_sample((index,), sample)
        return sample

    def with_child(self, host: Sample, needed: list[Sample], added: Sample) -> Sample | None:
        """The host with the `needed` children, the `added` one, and what else it then needs."""
        element = self.grammar.elements[host.form]
        word = common_word(
            (element.model,),
            self.cost(host.form),
            self.grammar.namespace_of,
            holding=tuple(child.name for child in needed),
            adding=added.name,
        )
        if word is None:
            return None
        waiting, extra, children = needed[::-1], [added], []
        for name in word:
            source = next((s for s in (waiting, extra) if s and s[-1].name == name), None)
            children.append(source.pop() if source else self._child(element, name))
        return replace(host, children=tuple(children))


def _surcharge(form: str) -> float:
    """The extra size of a form, so that a type or nil is used only where it saves much."""
    return _FORM_COST if "#" in form else 0


def _child_cost(element: Element, sizes: Mapping[str, float]) -> Cost:
    children = element.children
    return lambda name: sizes[children[name]] if name in children else 1


def _check_size(element: Element, depth: int, size: float) -> None:
    if depth > MAX_DEPTH or MAX_SIZE < size < inf:
        place = f"{element.position}: " if element.position else ""
        raise TooComplex(f"{place}the smallest document with {element.name} is too large to build")
