"""Goes through the samples once, and sums up what stands in each place."""

from collections.abc import Mapping
from typing import Any

from ..grammar.languages import wildcards_in
from ..grammar.model import Element, Grammar
from ..runtime.constraints.particles import Repeat, Wildcard
from ..runtime.nodes import split_name
from .places import (
    CHILDREN,
    NIL,
    OF_TYPE,
    TEXT_ALONE,
    TEXT_BESIDE,
    Address,
    Place,
    part_of,
    value_of,
)
from .samples import Sample, Xsi
from .values import SPACE

# Facts are only listed at first, which is fast. After so many bytes or files they are counted, and
# the places that have more than so many different ones sum them up.
_MOST_BYTES = 500_000
_FILES_BETWEEN_LOOKS = 64
_MOST_FACTS = 200


def _anything(process: str) -> Place:
    """The place of the elements that a wildcard takes without a definition."""
    return Place("", Element("", Repeat(Wildcard(process=process), 0, None), mixed=True))


class Survey:
    """`known` are the places of the `spec`, by key, and `known_types` those of its types.

    All others are `new`, but for those that `links` gives the key of a definition in the spec.
    """

    def __init__(self, spec: Grammar, links: Mapping[Address, str]) -> None:
        self.spec, self._links = spec, links
        self.known = {key: Place(each.name, each) for key, each in spec.elements.items()}
        self.known_types = {name: Place(name, x.definition) for name, x in spec.types.items()}
        self.new: dict[Address, Place] = {}
        self.roots: dict[str, Place] = {}
        self.prefixes: set[tuple[str, str]] = set()
        self.samples = 0
        # Whether a sample has an ID twice, or a reference to none.
        self.repeats_ids = self.lacks_ids = False
        self.undeclared, self._skipped = _anything("lax"), _anything("skip")
        self._top_level = {spec.elements[key].name: key for key in (*spec.top_level, *spec.roots)}
        self._keys = {place: key for key, place in self.known.items()}
        self._places = [*self.known.values(), *self.known_types.values()]
        self._identities = _identities(self._places)
        self._places += [self.undeclared, self._skipped]
        self._xsi: dict[Any, Xsi] = {}
        self._bytes = 0

    def add(self, sample: Sample) -> None:
        self.roots[sample.root.tag] = self._root(sample.root.tag)
        self._xsi = sample.xsi
        self._visit(Place("", children=self.roots), [sample.root], None)
        self._xsi = {}
        if self._identities:
            self._check_ids()
        for place in self._places:
            if place.facts:
                place.end_file()
        self.samples += 1
        self.prefixes |= sample.prefixes
        self._bytes += sample.size
        if self._bytes > _MOST_BYTES or self.samples % _FILES_BETWEEN_LOOKS == 0:
            self._bytes = 0
            for place in self._places:
                place.sum_up(beyond=_MOST_FACTS)

    def finish(self) -> None:
        """Bring the places up to date."""
        for place in self._places:
            place.sum_up()

    @property
    def has_refused_ids(self) -> bool:
        """Whether the spec refuses how some ID is spelt."""
        ids = (each for each, kind in self._identities.items() if kind == "ID")
        return any(place.refused_values[part].kept for place, part in ids)

    def _visit(self, place: Place, children: list[Any], text: str | None) -> None:
        """Note the children of an element, and the text before them.

        This loop meets every element, so it does as little as it can. `Place` does the rest.
        """
        places, xsi, row, texts = place.children, self._xsi, [CHILDREN], [text]
        for node in children:
            row.append(name := node.tag)
            texts.append(node.tail)
            inner = places.get(name) or self._child(place, name)
            if attributes := node.items():
                if xsi and node in xsi:
                    inner = self._with_xsi(inner, xsi[node])
                    if xsi[node].nil:
                        inner.facts += [*attributes, (NIL, "")]
                        continue
                inner.facts += attributes
            if len(node):
                self._visit(inner, node[:], node.text)
            else:
                inner.facts.append(node.text)
        place.facts.append(tuple(row))
        if "".join(filter(None, texts)).strip(SPACE):
            place.facts.append((TEXT_BESIDE, ""))

    def _root(self, name: str) -> Place:
        if name in self._top_level:
            return self.known[self._top_level[name]]
        return self._at(Address("", name))

    def _child(self, parent: Place, name: str) -> Place:
        definition = parent.definition
        wildcards = wildcards_in(definition.model) if definition else []
        wildcard = next((each for each in wildcards if each.allows(split_name(name)[0])), None)
        if definition and name in definition.children:
            place = self.known[definition.children[name]]
        elif wildcard is None:
            place = self._at(Address(self._keys.get(parent, parent.name), name))
        elif wildcard.process == "skip":
            place = self._skipped
        else:
            place = self._root(name) if name in self._top_level else self.undeclared
        parent.children[name] = place
        return place

    def _at(self, address: Address) -> Place:
        if address in self._links:
            return self.known[self._links[address]]
        if address not in self.new:
            self.new[address] = Place(address.name)
            self._places.append(self.new[address])
        return self.new[address]

    def _with_xsi(self, place: Place, xsi: Xsi) -> Place:
        place.nillable |= xsi.nil is not None
        own_types = place.definition.type_names if place.definition else ()
        if not xsi.type or xsi.type in own_types[:1] or place is self._skipped:
            return place
        place.typed.add(xsi.type)
        return self.known_types.get(xsi.type) or self._at(Address(OF_TYPE, xsi.type))

    def _check_ids(self) -> None:
        found: dict[str, list[str]] = {"ID": [], "IDREF": []}
        for (place, part), kind in self._identities.items():
            for fact in place.facts:
                if part_of(fact) == part:
                    found[kind] += value_of(fact).split()
        ids = set(found["ID"])
        self.repeats_ids |= len(ids) < len(found["ID"])
        self.lacks_ids |= not ids.issuperset(found["IDREF"])


def _identities(places: list[Place]) -> dict[tuple[Place, str], str]:
    """The parts that hold an "ID" or an "IDREF"."""
    found = {}
    for place in places:
        assert place.definition
        types = {each.name: each.type for each in place.definition.attributes}
        for part, declared in {TEXT_ALONE: place.definition.value, **types}.items():
            if declared and declared.identity:
                found[place, part] = declared.identity
    return found
