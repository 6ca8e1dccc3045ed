"""What a version takes over from the grammar of an earlier one, since its own files lack it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ..grammar.keys import reached
from ..grammar.merge import merge
from ..grammar.model import Element, Grammar


def root_names(grammar: Grammar) -> list[str]:
    """The roots without their prefixes, on which a DTD and an XSD need not agree."""
    return [local_name(grammar.elements[key].name) for key in grammar.roots]


def local_name(name: str) -> str:
    return name.rpartition(":")[2]


def with_roots(grammar: Grammar, names: Sequence[str]) -> Grammar:
    """The grammar with those of these roots that it has, in this order, and no others."""
    keys = dict(zip(root_names(grammar), grammar.roots, strict=True))
    return replace(grammar, roots=tuple(keys[n] for n in map(local_name, names) if n in keys))


def only(grammar: Grammar, roots: Collection[str]) -> Grammar:
    """The grammar less all that only the documents with other roots hold."""
    kept = with_roots(grammar, [name for name in root_names(grammar) if name in roots])
    lost = reached(grammar, grammar.roots).keys() - reached(grammar, kept.roots).keys()
    top_level = tuple(key for key in grammar.top_level if key not in lost)
    used = reached(grammar, [*kept.roots, *top_level])
    elements = {key: each for key, each in grammar.elements.items() if key in used}
    return replace(kept, elements=elements, top_level=top_level)


def part(grammar: Grammar, roots: Sequence[str]) -> Grammar:
    """Nothing but the documents with these roots."""
    kept = with_roots(grammar, roots)
    used = reached(grammar, kept.roots)
    elements = {key: each for key, each in grammar.elements.items() if key in used}
    top_level = tuple(key for key in grammar.top_level if key in used)
    return replace(kept, elements=elements, top_level=top_level, entities={})


def with_documents(grammar: Grammar, source: Grammar, roots: Sequence[str]) -> Grammar:
    """The grammar with the documents of `source` that have these roots."""
    added = part(source, roots)
    if grammar.language == "xsd":  # there a top-level element has first claim to its name
        added = replace(added, top_level=added.roots)
    return merge([grammar, added]) if added.roots else grammar


def continuing(grammar: Grammar, earlier: Grammar) -> Grammar:
    """An XSD's grammar with what only a DTD can say, so that its package is like the earlier one.

    That is the entities, the elements that bind a prefix, the modules, and the order of attributes.
    """
    namesakes = {each.name: each for each in reversed([*earlier.elements.values()])}
    elements: dict[str, Element] = {}
    for key, element in grammar.elements.items():
        model = earlier.elements.get(key) or namesakes.get(element.name)
        elements[key] = _in_the_manner_of(element, model) if model else element
    for key, parent in reached(grammar, grammar.roots).items():
        if parent and elements[key].name not in namesakes:
            elements[key] = replace(elements[key], module=elements[parent].module)
    return replace(grammar, elements=elements, entities={**grammar.entities, **earlier.entities})


def _in_the_manner_of(element: Element, model: Element) -> Element:
    ranks = {each.name: rank for rank, each in enumerate(model.attributes)}
    attributes = sorted(element.attributes, key=lambda each: ranks.get(each.name, len(ranks)))
    return replace(
        element, attributes=tuple(attributes), declares=model.declares, module=model.module
    )
