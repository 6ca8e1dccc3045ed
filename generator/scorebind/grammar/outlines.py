"""Grammars and definitions with some of XSD's facts left out, or under other keys."""

from collections.abc import Mapping

from ..runtime.constraints.particles import Particle, Ref, map_leaves
from .algebra import names
from .copying import replace
from .model import Element, Grammar


def outline(element: Element) -> Element:
    """All of a definition that decides its class and fields."""
    mixed_preset = element.value is None
    return replace(
        element,
        default=None if mixed_preset else element.default,
        fixed=element.fixed and not mixed_preset,
        type_names=(),
        block=(),
        abstract=False,
        nillable=False,
        identities=(),
        exact_model=None,
        allows_space=False,
        assertions=(),
        type_table=(),
    )


def without_types(grammar: Grammar) -> Grammar:
    """The grammar with no record of types. It must still be merged, to drop what only they use."""
    elements = {
        key: replace(element, type_names=(), block=(), abstract=False, type_table=())
        for key, element in grammar.elements.items()
    }
    return replace(
        grammar, elements=elements, types={}, knows_types=False, attributes=(), abstract_elements=()
    )


def below(element: Element) -> list[str]:
    """The key of every definition that a child may have."""
    exact = names(element.exact_model) if element.exact_model else ()
    return list(dict.fromkeys([*element.children.values(), *exact]))


def with_keys(element: Element, keys: Mapping[str, str]) -> Element:
    """A definition whose children have other keys."""
    if not element.children and not element.exact_model:
        return element
    children = {name: keys[child] for name, child in element.children.items()}
    exact = element.exact_model and renamed(element.exact_model, keys)
    if exact and set(names(exact)) <= set(children.values()):
        exact = None
    return replace(element, children=children, exact_model=exact)


def renamed(model: Particle, new: Mapping[str, str]) -> Particle:
    """A model with another name in the place of each."""
    return map_leaves(model, lambda leaf: Ref(new[leaf.name]) if isinstance(leaf, Ref) else leaf)
