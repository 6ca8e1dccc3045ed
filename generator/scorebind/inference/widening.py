"""Makes a spec's grammar hold all that a survey found. With no spec, all of it is new."""

from collections.abc import Iterator
from dataclasses import replace

from ..grammar import algebra
from ..grammar.model import Attribute, Element, Grammar
from ..runtime.constraints.particles import EMPTY, Leaf, Wildcard, map_leaves
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.nodes import split_name
from .definitions import Definitions, wildcard_for_xsi
from .places import OF_TYPE, TEXT_ALONE, Address, Place
from .survey import Survey
from .wider_models import wider_model
from .wider_values import wider_type


class Widening:
    """`grammar` is the result. `typed` has the names that each definition had in `xsi:type`."""

    def __init__(self, survey: Survey) -> None:
        self._survey, self._new = survey, Definitions(survey)
        spec, keys = survey.spec, self._new.keys
        roots = [keys[survey.roots[name]] for name in sorted(survey.roots)]
        elements = {key: self._widened(place) for key, place in survey.known.items()}
        types = {
            name: replace(spec.types[name], definition=self._widened(place))
            for name, place in survey.known_types.items()
        }
        self.grammar = Grammar(
            elements | self._new.elements,
            roots=tuple(dict.fromkeys([*spec.roots, *roots])),
            top_level=spec.top_level,
            types=types | self._new.types,
            attributes=spec.attributes,
        )
        self.typed = {keys[place]: place.typed for place in keys if place.typed}

    @property
    def is_whole(self) -> bool:
        """Whether the survey kept all that the spec refused. If not, it takes another."""
        places = [*self._survey.known.values(), *self._survey.known_types.values()]
        values = (each for place in places for each in place.refused_values.values())
        return all(x.refused_rows.is_whole for x in places) and all(x.is_whole for x in values)

    def _widened(self, place: Place) -> Element:
        assert place.definition
        element = self._with_attributes(place.definition, place)
        element = replace(element, nillable=element.nillable or place.nillable)
        if not place.count:
            return element
        element = replace(element, abstract=False)
        if element.value and not place.orders.present:
            refused = place.refused_values[TEXT_ALONE].kept
            value = self._type(element.value, element.name, refused)
            return replace(element, value=value, fixed=element.fixed and not refused)
        if element.is_empty and not place.orders.present:
            if place.has_text:
                place.text.blanks += 1  # the spec allows an empty one
                place.text.count += 1
                return replace(element, value=place.text.type(element.name, self._survey.samples))
            return replace(element, allows_space=element.allows_space or place.has_space)
        model = element.model
        if place.refused_rows.kept:
            model = wider_model(model, place.refused_rows.kept)
        if self._survey.undeclared in place.children.values():
            model = map_leaves(model, _lax)
        if element.value:
            element = replace(element, value=None, mixed=True, default=None, fixed=False)
        named = algebra.names(model)
        children = {name: key for name, key in self._new.children(place).items() if name in named}
        return replace(
            element,
            model=model,
            children={**element.children, **children},
            mixed=element.mixed or place.has_text,
            allows_space=element.allows_space and model == EMPTY,
        )

    def _with_attributes(self, element: Element, place: Place) -> Element:
        declared = [self._attribute(each, place) for each in element.attributes]
        wildcard = element.any_attribute
        unknown = place.attributes.keys() - {each.name for each in declared}
        if wildcard:
            unknown = {name for name in unknown if not wildcard.allows(split_name(name)[0])}
        added = [replace(each, required=False) for each in self._new.attributes(place, unknown)]
        wildcard = wildcard or wildcard_for_xsi(place)
        return replace(element, attributes=(*declared, *added), any_attribute=wildcard)

    def _attribute(self, attribute: Attribute, place: Place) -> Attribute:
        seen = place.attributes.get(attribute.name)
        refused = place.refused_values[attribute.name].kept
        is_fixed = attribute.fixed and not refused
        return replace(
            attribute,
            type=self._type(attribute.type, attribute.name, refused),
            required=attribute.required and (seen.count if seen else 0) == place.count,
            fixed=is_fixed,
            default=None if attribute.fixed and refused else attribute.default,
        )

    def _type(self, declared: ValueType, name: str, refused: list[str]) -> ValueType:
        survey = self._survey
        # An ID that is no name becomes plain text, which no reference can find.
        has_no_ids = survey.repeats_ids or survey.has_refused_ids
        if declared.identity and (has_no_ids or (survey.lacks_ids and declared.identity != "ID")):
            if declared.base == "list":
                declared = replace(declared, members=(ValueType("NCName"),), name="")
            else:
                declared = replace(declared, base="NCName", name="")
        return wider_type(declared, name, refused) if refused else declared


def links(survey: Survey) -> Iterator[tuple[Address, str]]:
    """Each new place that holds an element which the spec has elsewhere, with that one's key."""
    for address, place in sorted(survey.new.items()):
        if address.parent not in ("", OF_TYPE) and not place.typed:
            namesakes = [x for x in survey.spec.elements.items() if x[1].name == address.name]
            fitting = [key for key, element in namesakes if _fits(place, element)]
            if fitting:
                yield address, fitting[0]


def _fits(place: Place, element: Element) -> bool:
    """Whether a definition has the place's kind of content, and most of the names in it."""
    attributes = {each.name for each in element.attributes}
    required = {each.name for each in element.attributes if each.required}
    used = [*place.attributes, *place.orders.present]
    known = [name for name in used if name in attributes or name in element.children]
    if 2 * len(known) <= len(used) != 0 or not required <= place.attributes.keys():
        return False
    if place.orders.present:
        return bool(element.children) and (element.mixed or not place.has_text)
    if element.value is None:
        return element.mixed or (not place.has_text and (element.is_empty or bool(known)))
    kind = "number" if element.value.kind in ("integer", "decimal", "floating") else "text"
    if element.value.enumeration:
        return not place.text.uses.keys().isdisjoint(element.value.enumeration)
    return element.value == ValueType() or place.text.family == kind


def _lax(leaf: Leaf) -> Leaf:
    is_strict = isinstance(leaf, Wildcard) and leaf.process == "strict"
    return replace(leaf, process="lax") if isinstance(leaf, Wildcard) and is_strict else leaf
