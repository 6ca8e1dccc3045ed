"""Which named type each definition gets, and how the types that `xsi:type` may name derive."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from ...grammar import algebra
from ...grammar.graph import reach
from ...grammar.languages import is_within
from ...grammar.model import Element, Grammar
from ...runtime.constraints.particles import EMPTY, Particle, Sequence
from ...runtime.nodes import split_name
from ..likeness import XSD_NAMESPACE
from .files import Files

ANY_TYPE = f"{{{XSD_NAMESPACE}}}anyType"


class NamedType(NamedTuple):
    """With the `method` "extension", `content` has only what the type adds to its `base`."""

    content: Element
    base: str = ""
    method: str = ""
    is_simple: bool = False


class TypeNames:
    """`types` are those to write. `of` has the type of each key, unless a simple one will do.

    `typed` gives the names that elements of each key have in `xsi:type`.
    """

    def __init__(
        self, grammar: Grammar, files: Files, typed: Mapping[str, Collection[str]]
    ) -> None:
        self._grammar, self._files = grammar, files
        self.types: dict[str, NamedType] = {}
        self.of: dict[str, str] = {}
        self._names: dict[tuple[str, Element], str] = {}
        self._value_names = _value_names(grammar)
        for name, each in grammar.types.items():
            if split_name(name)[0] != XSD_NAMESPACE:
                self._names[name, _content(each.definition)] = files.free_name(
                    "type", *split_name(name)
                )
                self.types[name] = self._derived(name)
        starts = [*grammar.roots, *grammar.top_level]
        starts += [key for x in self.types for key in grammar.types[x].definition.children.values()]
        self._parents: dict[str, str] = {}
        keys = reach(starts, self._children)
        for key in keys:
            self._name(key)
            bases = [reach([name], self._bases) for name in typed.get(key, ())]
            if not all(self.of.get(key) in each for each in bases):
                self.of[key] = ANY_TYPE

    def _children(self, key: str) -> list[str]:
        element = self._grammar.elements[key]
        children = [element.children[name] for name in algebra.names(element.model)]
        for child in children:
            self._parents.setdefault(child, split_name(element.name)[1])
        return children

    def _bases(self, name: str) -> list[str]:
        return [self.types[name].base] if name in self.types else []

    def _name(self, key: str) -> None:
        element = self._grammar.elements[key]
        content, own = _content(element), next(iter(element.type_names), "")
        if own == ANY_TYPE and element.mixed and not element.children:
            self.of[key] = ANY_TYPE
            return
        if (own, content) not in self._names and _is_simple(element):
            return
        wanted = own if own and split_name(own)[0] != XSD_NAMESPACE else element.name
        if (wanted, content) not in self._names:
            namespace, local = split_name(wanted)
            if local in self._value_names:  # a package makes those public, so they must not change
                local = f"{local}-element"
            parent = self._parents.get(key)
            wishes = [local, f"{parent}-{split_name(element.name)[1]}"] if parent else [local]
            name = self._files.free_name("type", namespace or self._files.main, *wishes)
            self._names[wanted, content] = name
            self.types[name] = NamedType(content)
        self.of[key] = self._names[wanted, content]

    def _derived(self, name: str) -> NamedType:
        """A type that was widened in a way that its base was not may no longer derive from it."""
        derived = self._grammar.types[name]
        own = _content(derived.definition)
        alone = NamedType(own, is_simple=derived.simple and _is_simple(own))
        if derived.base not in self._grammar.types or split_name(derived.base)[0] == XSD_NAMESPACE:
            return alone
        base = _content(self._grammar.types[derived.base].definition)
        if derived.simple or own.value != base.value:
            return alone
        inherited = set(base.attributes)
        rest = _rest(own.model, base.model)
        same_kind = own.mixed == base.mixed or base.is_empty
        same_children = base.children.items() <= own.children.items()
        if rest is not None and same_kind and same_children and inherited <= set(own.attributes):
            added = tuple(each for each in own.attributes if each not in inherited)
            return NamedType(replace(own, model=rest, attributes=added), derived.base, "extension")
        names = {each.name for each in own.attributes}
        same_attributes = names == {each.name for each in inherited}
        may_restrict = derived.methods == ("restriction",) and same_attributes and not own.value
        if may_restrict and is_within(own.model, base.model):
            return NamedType(own, derived.base, "restriction")
        return alone


def _value_names(grammar: Grammar) -> set[str]:
    elements = grammar.elements.values()
    types = [each.value for each in elements if each.value]
    types += [attribute.type for each in elements for attribute in each.attributes]
    for declared in types:
        types += declared.members
    return {declared.name for declared in types}


def _content(element: Element) -> Element:
    """What a type gives an element."""
    unnamed = replace(element, name="", type_names=(), block=(), identities=())
    return replace(unnamed, default=None, fixed=False, nillable=False)


def _is_simple(element: Element) -> bool:
    return bool(element.value) and not (element.attributes or element.any_attribute)


def _rest(model: Particle, start: Particle) -> Particle | None:
    """What follows `start` in a model that begins with it."""
    if model == start:
        return EMPTY
    items, first = (x.items if isinstance(x, Sequence) else (x,) for x in (model, start))
    return algebra.sequence(items[len(first) :]) if items[: len(first)] == first else None
