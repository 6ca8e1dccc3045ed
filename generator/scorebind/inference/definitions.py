"""Definitions for the new places of a survey. Places that seem to mean the same share one."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from ..grammar.model import Attribute, Element, Type
from ..runtime.constraints.derivation import ANY_TYPE, XSI_NAMESPACE
from ..runtime.constraints.particles import Wildcard
from ..runtime.nodes import split_name
from .places import OF_TYPE, Address, Place
from .survey import Survey
from .values import Values, is_free_text

# With text in fewer of its elements than one in so many, a place is taken to have a stray one.
_ELEMENTS_PER_STRAY_TEXT = 10
_XSI_ATTRIBUTES = ("type", "nil", "schemaLocation", "noNamespaceSchemaLocation")


class Definitions:
    """`elements` and `types` are the new definitions. `keys` has the key for every place."""

    def __init__(self, survey: Survey) -> None:
        self._samples = survey.samples
        self.keys = {place: key for key, place in survey.known.items()}
        namesakes: defaultdict[str, list[Address]] = defaultdict(list)
        for address in sorted(survey.new):
            if address.parent != OF_TYPE:
                namesakes[address.name].append(address)
        joined: dict[str, Place] = {}
        for name, addresses in namesakes.items():
            for group in self._groups([survey.new[each] for each in addresses]):
                key = f"#{len(survey.spec.elements) + len(joined)}"
                joined[key] = _joined(name, group)
                self.keys |= dict.fromkeys(group, key)
        self.elements = {key: self._define(place) for key, place in joined.items()}
        self.types = {
            address.name: Type(ANY_TYPE, ("restriction",), self._define(survey.new[address]))
            for address in sorted(survey.new)
            if address.parent == OF_TYPE
        }
        # An element that always names the same type can be declared to have it.
        for key, place in joined.items():
            names = tuple(place.typed)
            if not place.count and len(names) == 1 and names[0] in self.types:
                content = self.types[names[0]].definition
                self.elements[key] = replace(
                    content, name=place.name, nillable=place.nillable, type_names=names
                )

    def children(self, place: Place) -> dict[str, str]:
        """The key of each child that has a definition."""
        found = sorted(place.children.items())
        return {name: self.keys[child] for name, child in found if child in self.keys}

    def attributes(self, place: Place, names: Iterable[str]) -> tuple[Attribute, ...]:
        return tuple(
            Attribute(name, values.type(name, self._samples), values.count == place.count)
            for name in sorted(names)
            for values in [place.attributes[name]]
            if split_name(name)[0] != XSI_NAMESPACE
        )

    def _define(self, place: Place) -> Element:
        element = Element(
            place.name,
            attributes=self.attributes(place, place.attributes),
            any_attribute=wildcard_for_xsi(place),
            nillable=place.nillable,
        )
        if not place.orders.present:
            value = place.text.type(place.name, self._samples) if place.has_space else None
            return replace(element, value=value)
        with_text = place.with_prose + place.text.count - place.text.blanks
        is_prose = with_text * _ELEMENTS_PER_STRAY_TEXT >= place.count
        model = place.orders.any_order() if is_prose else place.orders.model()
        return replace(element, model=model, children=self.children(place), mixed=place.has_text)

    def _groups(self, places: list[Place]) -> list[list[Place]]:
        groups: list[list[Place]] = []
        for place in places:
            near = [x for x in groups if any(self._are_alike(place, other) for other in x)]
            groups = [group for group in groups if group not in near]
            groups.append([*(other for group in near for other in group), place])
        return groups

    def _are_alike(self, one: Place, other: Place) -> bool:
        """Whether two places of one name seem to have one meaning."""
        if one.typed or other.typed or not overlap(one.attributes, other.attributes):
            return False
        for name in one.attributes.keys() & other.attributes.keys():
            both = one.attributes[name], other.attributes[name]
            if not any(each.are_blank for each in both) and not self._agree(name, *both):
                return False
        if one.orders.present and other.orders.present:
            both_prose = one.has_text and other.has_text
            return both_prose or overlap(one.orders.present, other.orders.present)
        if one.orders.present or other.orders.present:
            # Prose is the same thing with or without the markup in it.
            return all(x.with_prose or x.text.family == "text" for x in (one, other))
        return self._agree(one.name, one.text, other.text)

    def _agree(self, name: str, one: Values, other: Values) -> bool:
        if one.family != other.family:
            return False
        if one.family != "text" or is_free_text(name) or one.uses.keys() & other.uses.keys():
            return True
        return not any(each.type(name, self._samples).enumeration for each in (one, other))


def overlap(one: Collection[str], other: Collection[str]) -> bool:
    """Whether most of the smaller set of names is in the larger."""
    smaller = min(len(one), len(other))
    return not smaller or 2 * len(set(one) & set(other)) > smaller


def wildcard_for_xsi(place: Place) -> Wildcard | None:
    """No schema may declare an attribute in that namespace, so a misspelt one needs a wildcard."""
    names = map(split_name, place.attributes)
    if any(uri == XSI_NAMESPACE and local not in _XSI_ATTRIBUTES for uri, local in names):
        return Wildcard((XSI_NAMESPACE,), negated=False, process="skip")
    return None


def _joined(name: str, places: list[Place]) -> Place:
    whole = Place(name, typed=places[0].typed)
    for place in places:
        whole.join(place)
    return whole
