"""Joining grammars, so that each distinct definition is there once and has its final key."""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from ..errors import InputError
from .copying import replace
from .graph import reach
from .keys import fault, final_keys, further_keys, reached
from .limits import SchemaLimits
from .model import Element, Grammar
from .outlines import below, outline, renamed, with_keys


def merge(grammars: Sequence[Grammar]) -> Grammar:
    """One grammar for the documents of all these, whose own keys need only be distinct.

    Of equal definitions the first stays, with its labels. Where several top-level definitions
    share a name, a wildcard matches one of them, and the others stay only if a root needs them.
    """
    joined = _side_by_side(grammars)
    return _with_final_keys(_pruned(_rekeyed(joined, _representatives(joined))))


def _with_final_keys(grammar: Grammar) -> Grammar:
    """Keys go by outlines, so that a new key, nil or derived type renames no class."""
    outlines = {key: outline(element) for key, element in grammar.elements.items()}
    if not grammar.types and outlines == grammar.elements:
        return _rekeyed(grammar, final_keys(grammar))
    plain = replace(grammar, elements=outlines, types={})
    alike = _representatives(plain)
    keys = final_keys(_pruned(_rekeyed(plain, alike)))
    heads: dict[str, str] = {}
    for key in (*grammar.roots, *grammar.top_level, *grammar.elements):
        heads.setdefault(alike[key], key)
    keys = further_keys(grammar, {heads[key]: final for key, final in keys.items()})
    elements = {
        key: replace(each, variant_of="" if heads[alike[key]] == key else keys[heads[alike[key]]])
        for key, each in grammar.elements.items()
    }
    return _rekeyed(replace(grammar, elements=elements), keys)


def _representatives(grammar: Grammar) -> dict[str, str]:
    """For each key, the first key whose definition is equal to it, down to every descendant."""
    elements = grammar.elements
    first = _partition((key, _shape(element, grammar)) for key, element in elements.items())
    children = {key: sorted(element.children.items()) for key, element in elements.items()}

    def inside(key: str) -> Hashable:
        exact = elements[key].exact_model
        named = ((name, first[child]) for name, child in children[key])
        return first[key], exact and renamed(exact, first), *named

    limit = SchemaLimits.from_environment().nesting
    for _ in range(limit + 1):
        coarse, first = first, _partition((key, inside(key)) for key in elements)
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


def _shape(element: Element, grammar: Grammar) -> Element:
    """All that counts of a definition, but for what its children are.

    The name of its type counts only for the types that may stand in for it.
    """
    return replace(
        element,
        children={},
        attributes=tuple(sorted(element.attributes, key=lambda attribute: attribute.name)),
        declares=tuple(sorted(element.declares)),
        type_names=tuple(grammar.alternatives(element)) if grammar.types else (),
        exact_model=None,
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
        edition=max(each.edition for each in grammars),
        types={name: kind for each in reversed(apart) for name, kind in each.types.items()},
        knows_types=all(each.knows_types for each in apart),
        attributes=tuple({a.name: a for each in apart for a in each.attributes}.values()),
        abstract_elements=tuple(dict.fromkeys(n for each in apart for n in each.abstract_elements)),
        attribute_groups={
            k: v for each in reversed(apart) for k, v in each.attribute_groups.items()
        },
        knows_strict_attributes=all(each.knows_strict_attributes for each in apart),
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
        first = elements.get(keys[key])
        if first is None:
            elements[keys[key]] = with_keys(element, keys)
        elif first.type_names != element.type_names:
            joined = tuple(dict.fromkeys(first.type_names + element.type_names))
            elements[keys[key]] = replace(first, type_names=joined)
    types = {
        name: replace(each, definition=with_keys(each.definition, keys))
        for name, each in grammar.types.items()
    }
    return replace(
        grammar,
        elements=elements,
        types=types,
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
    in_types = (key for each in grammar.types.values() for key in below(each.definition))
    starts = [*grammar.roots, *top_level, *in_types]
    kept = set(reach(starts, lambda key: below(grammar.elements[key])))
    elements = {key: element for key, element in grammar.elements.items() if key in kept}
    return replace(grammar, elements=elements, top_level=top_level)
