"""The derived types that a diff compares, and how `xsi:type`, nil and keys differ in two elements.

An element under an `xsi:type` is a definition of its own, with the key `KEY#TYPE`, as in samples.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeAlias

from ..grammar.model import Element, Grammar
from ..runtime.constraints.assertions import Alternative
from ..runtime.constraints.derivation import ANY_TYPE
from ..runtime.constraints.identities import Identity
from ..samples.forms import split_form
from ..specs.derived_types import complex_alternatives, declared_types, needed_types

_Spelling: TypeAlias = Callable[[str], str]


def with_typed_forms(old: Grammar, new: Grammar, spelling: _Spelling) -> tuple[Grammar, Grammar]:
    """The grammars with a definition for each element and each type that is meant to stand in it.

    `spelling` gives the name of a new type as the old grammar writes it.
    """
    declared = {*declared_types(old), *map(spelling, declared_types(new))}
    unmeant = declared - {*needed_types(old), *map(spelling, needed_types(new))}
    return _with_forms(old, unmeant, str), _with_forms(new, unmeant, spelling)


def _with_forms(grammar: Grammar, unmeant: set[str], spelling: _Spelling) -> Grammar:
    elements = {key: _by_default(each, grammar) for key, each in grammar.elements.items()}
    forms: dict[str, Element] = {}
    for key, element in elements.items():
        meant = [x for x in complex_alternatives(element, grammar) if spelling(x) not in unmeant]
        usual = (ANY_TYPE, *element.type_names[:1])
        meant += [name for name, _ in element.type_table if name not in usual]
        forms |= {f"{key}#{spelling(name)}": grammar.typed(element, name) for name in meant}
        if element.type_table:
            table = tuple(Alternative(spelling(name), test) for name, test in element.type_table)
            elements[key] = replace(element, type_table=table)
    return replace(grammar, elements=elements | forms, types={})


def _by_default(element: Element, grammar: Grammar) -> Element:
    """An element with the type that it has where no test of its alternatives holds."""
    name = next((name for name, test in element.type_table if test is None), ANY_TYPE)
    if name in (ANY_TYPE, *element.type_names[:1]):
        return element
    kept = {x: getattr(element, x) for x in ("type_table", "block", "module", "position")}
    return replace(grammar.typed(element, name), type_names=(name,), **kept)


def typed_forms(grammar: Grammar) -> dict[str, list[str]]:
    """The types for which each element has a definition."""
    found: dict[str, list[str]] = {}
    for key, name, _ in map(split_form, grammar.elements):
        if name:
            found.setdefault(key, []).append(name)
    return found


def instance_differences(old: Element, new: Element, types: bool) -> Iterator[tuple[str, str]]:
    """Each rule on nil, and with `types` on the need for a type, with the rest of a sentence."""
    if new.nillable and not old.nillable:
        yield "nil-allowed", "may now be nil"
    if old.nillable and not new.nillable:
        yield "nil-forbidden", "may no longer be nil"
    if types and new.abstract and not old.abstract:
        yield "xsi-type-required", "now needs an xsi:type"
    if types and old.abstract and not new.abstract:
        yield "xsi-type-optional", "no longer needs an xsi:type"


def further_identities(element: Element, other: Element) -> list[Identity]:
    """The constraints that the other definition does not have, under whatever name."""
    known = {_meaning(each, other) for each in other.identities}
    return [each for each in element.identities if _meaning(each, element) not in known]


def _meaning(identity: Identity, element: Element) -> Identity:
    keys = {each.name: f"{each.selector} {each.fields}" for each in element.identities}
    return replace(identity, name="", refer=keys.get(identity.refer, identity.refer))
