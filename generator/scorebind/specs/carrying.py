"""Taking grammars apart by kind of document, and carrying parts over from an earlier version."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath

from ..grammar.graph import reach
from ..grammar.keys import reached
from ..grammar.merge import merge
from ..grammar.model import Element, Grammar, local_name
from ..grammar.outlines import below
from ..grammar.slots import slots
from ..runtime.constraints.valuetypes import ValueType
from .model import Document, Spec


def root_names(grammar: Grammar) -> list[str]:
    """The roots without their prefixes, on which a DTD and an XSD need not agree."""
    return [local_name(grammar.elements[key].name) for key in grammar.roots]


def roots_of(document: Document, spec: Spec, grammar: Grammar) -> list[str]:
    """The roots of one of a spec's documents, which may have left them to its schema."""
    if document.root:
        return [local_name(document.root)]
    named = {local_name(each.root) for each in spec.documents}
    alone = sum(not each.root for each in spec.documents) == 1
    return [
        name
        for key, name in zip(grammar.roots, root_names(grammar), strict=True)
        if name not in named
        and (alone or grammar.elements[key].module == PurePath(document.schema).stem)
    ]


def with_roots(grammar: Grammar, names: Sequence[str]) -> Grammar:
    """The grammar with those of these roots that it has, in this order, and no others."""
    keys = dict(zip(root_names(grammar), grammar.roots, strict=True))
    return replace(grammar, roots=tuple(keys[n] for n in map(local_name, names) if n in keys))


def only(grammar: Grammar, roots: Collection[str]) -> Grammar:
    """The grammar less all that only the documents with other roots hold."""
    kept = with_roots(grammar, [name for name in root_names(grammar) if name in roots])
    lost = reached(grammar, grammar.roots).keys() - reached(grammar, kept.roots).keys()
    return _cut(kept, [key for key in grammar.top_level if key not in lost])


def part(grammar: Grammar, roots: Sequence[str]) -> Grammar:
    """Nothing but the documents with these roots."""
    return replace(_cut(with_roots(grammar, roots), []), entities={})


def with_documents(grammar: Grammar, source: Grammar, roots: Sequence[str]) -> Grammar:
    """The grammar with the documents of `source` that have these roots."""
    added = replace(part(source, roots), knows_types=True, knows_strict_attributes=True)
    if grammar.traits.local_elements:
        added = replace(added, top_level=added.roots)
    return merge([grammar, added]) if added.roots else grammar


def _cut(grammar: Grammar, others: list[str]) -> Grammar:
    """The roots and these other elements, with all the elements and types that they lead to."""
    types: set[str] = set()

    def bases(name: str) -> list[str]:
        return [base] if (base := grammar.types[name].base) in grammar.types else []

    def inside(key: str) -> Iterator[str]:
        element = grammar.elements[key]
        yield from below(element)
        own = [name for name in element.type_names if name in grammar.types]
        for name in reach([*own, *grammar.alternatives(element)], bases, types):
            yield from below(grammar.types[name].definition)

    used = set(reach([*grammar.roots, *others], inside))
    return replace(
        grammar,
        elements={
            key: each if each.variant_of in used else replace(each, variant_of="")
            for key, each in grammar.elements.items()
            if key in used
        },
        top_level=tuple(key for key in grammar.top_level if key in used),
        types={name: each for name, each in grammar.types.items() if name in types},
    )


def continuing(grammar: Grammar, earlier: Grammar) -> Grammar:
    """An XSD's grammar with what only a DTD can say, so that its package is like the earlier one.

    That is the entities, the elements that bind a prefix, the modules, and the order of elements
    and attributes. An enumeration that was renamed keeps its name too.
    """
    namesakes = {each.name: key for key, each in reversed([*earlier.elements.items()])}
    models = {
        key: key if key in earlier.elements else namesakes[each.name]
        for key, each in grammar.elements.items()
        if each.name in namesakes
    }
    declared = (each for element in grammar.elements.values() for each in slots(element).values())
    used = {name for each in declared for name in _type_names(each)}
    ranks = {key: rank for rank, key in enumerate(earlier.elements)}
    elements = {}
    for key in sorted(grammar.elements, key=lambda key: ranks.get(models.get(key, ""), len(ranks))):
        elements[key] = grammar.elements[key]
        if key in models:
            elements[key] = _in_the_manner_of(elements[key], earlier.elements[models[key]], used)
    for key, parent in reached(grammar, grammar.roots).items():
        if parent and key not in models:
            elements[key] = replace(elements[key], module=elements[parent].module)
    return replace(grammar, elements=elements, entities={**grammar.entities, **earlier.entities})


def _in_the_manner_of(element: Element, model: Element, type_names: set[str]) -> Element:
    earlier = slots(model)

    def named(declared: ValueType, attribute: str | None) -> ValueType:
        return _named_like(declared, earlier.get(attribute, ValueType()), type_names)

    ranks = {name: rank for rank, name in enumerate(earlier)}
    attributes = sorted(element.attributes, key=lambda each: ranks.get(each.name, len(ranks)))
    return replace(
        element,
        value=element.value and named(element.value, None),
        attributes=tuple(replace(each, type=named(each.type, each.name)) for each in attributes),
        declares=model.declares,
        module=model.module,
    )


def _named_like(declared: ValueType, earlier: ValueType, in_use: set[str]) -> ValueType:
    """An enumeration, or a union that holds one, under its earlier name if that is now free."""
    if not _listed(declared) or not _listed(earlier):
        return declared

    def member(new: ValueType) -> ValueType:
        alike = (old for old in earlier.members if _listed(old) & _listed(new))
        return _named_like(new, next(alike, ValueType()), in_use)

    is_free = earlier.name and earlier.name not in in_use and earlier.kind == declared.kind
    name = earlier.name if is_free else declared.name
    return replace(declared, name=name, members=tuple(map(member, declared.members)))


def _listed(declared: ValueType) -> set[str]:
    return set(declared.enumeration).union(*map(_listed, declared.members))


def _type_names(declared: ValueType) -> set[str]:
    return {declared.name}.union(*map(_type_names, declared.members))
