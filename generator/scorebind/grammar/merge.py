"""Joining grammars, so that each distinct definition is there once and has its final key."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from ..errors import InputError
from .keys import fault, final_keys, reached
from .limits import SchemaLimits
from .model import Element, Grammar


def merge(grammars: Sequence[Grammar]) -> Grammar:
    """One grammar for the documents of all these, whose own keys need only be distinct.

    Of equal definitions the first stays, with its labels. Where several top-level definitions
    share a name, a wildcard matches one of them, and the others stay only if a root needs them.
    """
    joined = _side_by_side(grammars)
    unified = _rekeyed(joined, representatives(joined.elements))
    pruned = _pruned(unified)
    return _rekeyed(pruned, final_keys(pruned))


def representatives(elements: Mapping[str, Element]) -> dict[str, str]:
    """For each key, the first key whose definition is equal to it, down to every descendant."""
    first = _partition((key, _shape(element)) for key, element in elements.items())
    children = {key: sorted(element.children.items()) for key, element in elements.items()}
    limit = SchemaLimits.from_environment().nesting
    for _ in range(limit + 1):
        coarse, first = first, _partition(
            (key, (first[key], *((name, first[child]) for name, child in children[key])))
            for key in elements
        )
        if first == coarse:
            return first
    element = next(elements[key] for key in elements if first[key] != coarse[key])
    raise fault(
        element,
        f"the definitions of {element.name!r} differ only more than {limit} levels down "
        "(SCOREBIND_MAX_NESTING)",
    )


def _partition(marks: Iterable[tuple[str, Hashable]]) -> dict[str, str]:
    first: dict[Hashable, str] = {}
    return {key: first.setdefault(mark, key) for key, mark in marks}


def _shape(element: Element) -> Element:
    """All that counts of a definition, but for what its children are."""
    attributes = tuple(sorted(element.attributes, key=lambda attribute: attribute.name))
    return replace(
        element, children={}, attributes=attributes, declares=tuple(sorted(element.declares))
    )


def _side_by_side(grammars: Sequence[Grammar]) -> Grammar:
    apart = [
        _rekeyed(grammar, {key: f"{number} {key}" for key in grammar.elements})
        for number, grammar in enumerate(grammars)
    ]
    entities: dict[str, str] = {}
    for grammar in apart:
        entities |= {name: text for name, text in grammar.entities.items() if name not in entities}
    return Grammar(
        elements={key: element for each in apart for key, element in each.elements.items()},
        roots=tuple(key for each in apart for key in each.roots),
        top_level=tuple(key for each in apart for key in each.top_level),
        namespaces=_namespaces(grammars),
        entities=entities,
        language=grammars[0].language,
    )


def _namespaces(grammars: Sequence[Grammar]) -> dict[str, str]:
    bound: dict[str, str] = {}
    for grammar in grammars:
        unprefixed = any(":" not in element.name for element in grammar.elements.values())
        for prefix, uri in (({"": ""} if unprefixed else {}) | dict(grammar.namespaces)).items():
            if bound.setdefault(prefix, uri) != uri:
                subject = f"the prefix {prefix!r}" if prefix else "the default namespace"
                raise InputError(
                    f"these schemas cannot share a package: {subject} is {bound[prefix]!r} in "
                    f"one and {uri!r} in another"
                )
    return {prefix: uri for prefix, uri in bound.items() if uri}


def _rekeyed(grammar: Grammar, keys: Mapping[str, str]) -> Grammar:
    """The grammar under new keys. Of definitions that get the same key, the first stays."""
    elements: dict[str, Element] = {}
    for key, element in grammar.elements.items():
        if keys[key] not in elements:
            children = {name: keys[child] for name, child in element.children.items()}
            elements[keys[key]] = replace(element, children=children)
    return replace(
        grammar,
        elements=elements,
        roots=tuple(dict.fromkeys(keys[key] for key in grammar.roots)),
        top_level=tuple(dict.fromkeys(keys[key] for key in grammar.top_level)),
    )


def _pruned(grammar: Grammar) -> Grammar:
    """The grammar with one top-level definition per name, less what then cannot occur."""
    roots, used = set(grammar.roots), reached(grammar, grammar.roots)
    by_name: dict[str, str] = {}
    for key in sorted(grammar.top_level, key=lambda key: (key not in roots, key not in used)):
        by_name.setdefault(grammar.elements[key].name, key)
    top_level = tuple(k for k in grammar.top_level if by_name[grammar.elements[k].name] == k)
    kept = reached(grammar, [*grammar.roots, *top_level])
    elements = {key: element for key, element in grammar.elements.items() if key in kept}
    return replace(grammar, elements=elements, top_level=top_level)
