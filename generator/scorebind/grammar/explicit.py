"""A grammar rewritten so that each content model says by itself which children can occur."""

from ..runtime.constraints.particles import (
    Leaf,
    Particle,
    Ref,
    leaves,
    map_leaves,
)
from .algebra import choice, names, restricted, simplified
from .copying import replace
from .model import Element, Grammar, local_name


def explicit(grammar: Grammar) -> Grammar:
    """The same documents, with undeclared children gone and wildcards spelt out.

    A wildcard that checks what it matches gives way to the top-level names. One remains only where
    undeclared names may occur, so a child that has no key in `children` may hold anything.
    """
    top_level = openers(grammar)
    elements = {key: _explicit(each, top_level, grammar) for key, each in grammar.elements.items()}
    types = {
        name: replace(each, definition=_explicit(each.definition, top_level, grammar))
        for name, each in grammar.types.items()
    }
    return replace(grammar, elements=elements, types=types)


def openers(grammar: Grammar) -> dict[str, str]:
    """The key for each name that a validator takes with no parent to go by."""
    found: dict[str, str] = {}
    for key in (*grammar.roots, *grammar.top_level):
        found.setdefault(grammar.elements[key].name, key)
    return found


def _explicit(element: Element, top_level: dict[str, str], grammar: Grammar) -> Element:
    if all(isinstance(n, Ref) and n.name in element.children for n in leaves(element.model)):
        return element

    def opened(leaf: Leaf) -> Particle:
        if isinstance(leaf, Ref) or leaf.process == "skip":
            return leaf
        known = [
            Ref(name)
            for name in top_level
            if leaf.allows(grammar.namespace_of(name), local_name(name))
        ]
        return choice([*known, leaf] if leaf.process == "lax" else known)

    model = simplified(map_leaves(restricted(element.model, element.children), opened))
    children = {name: element.children.get(name) or top_level[name] for name in names(model)}
    return replace(element, model=model, children=children)
