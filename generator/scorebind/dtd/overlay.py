"""Giving a DTD's grammar the value types of an XSD for the same documents."""

from collections.abc import Iterable
from pathlib import Path

from ..errors import InputError, Notice, Position
from ..grammar.algebra import names
from ..grammar.copying import replace
from ..grammar.model import Attribute, Element, Grammar, Parsed, local_name
from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from .narrowing import narrowed


def overlay(dtd: Parsed, xsd: Parsed) -> Parsed:
    """The DTD's structure, with values that satisfy both schemas.

    A child that the DTD names but never declares gets the XSD's definition.
    """
    grammar, types = dtd.grammar, xsd.grammar
    matches = _counterparts(grammar, types)
    if not any(matches.values()):
        raise InputError(f"{xsd.files[0]} has no types for {dtd.files[0]}: they share no element")
    elements = {
        key: _typed(element, matches[key], grammar, types)
        for key, element in grammar.elements.items()
    }
    notices = _adopt_undeclared(elements, matches, types, xsd.files[0])
    # An adopted attribute may bring a prefix with it.
    prefixes = {a.name.rpartition(":")[0] for e in elements.values() for a in e.attributes}
    prefixes |= {element.name.rpartition(":")[0] for element in elements.values()}
    wanted = {p: uri for p, uri in types.namespaces.items() if p and p in prefixes}
    merged = replace(
        grammar,
        elements=elements,
        top_level=tuple(elements),
        namespaces={**grammar.namespaces, **wanted, **grammar.namespaces},
    )
    return Parsed(merged, (*dtd.notices, *notices), (*dtd.files, *xsd.files))


def _children(element: Element) -> dict[str, str]:
    return {local_name(name): key for name, key in element.children.items()}


def _counterparts(grammar: Grammar, types: Grammar) -> dict[str, list[Element]]:
    """The XSD's definitions in the same places as each of the DTD's, or else of the same name.

    A DTD knows nothing of namespaces, so elements match by their local names.
    """
    tops = {local_name(types.elements[key].name): key for key in types.top_level}
    pairs = [(key, tops[local_name(key)]) for key in grammar.roots if local_name(key) in tops]
    seen = set(pairs)
    placed: dict[str, list[Element]] = {}
    for ours, theirs in pairs:
        placed.setdefault(ours, []).append(types.elements[theirs])
        below = _children(types.elements[theirs])
        for name, child in grammar.elements[ours].children.items():
            if local_name(name) in below and (pair := (child, below[local_name(name)])) not in seen:
                seen.add(pair)
                pairs.append(pair)
    named: dict[str, list[Element]] = {}
    for element in types.elements.values():
        named.setdefault(local_name(element.name), []).append(element)
    return {key: placed.get(key) or named.get(local_name(key), []) for key in grammar.elements}


def _typed(element: Element, matches: list[Element], grammar: Grammar, types: Grammar) -> Element:
    offered: dict[str, list[ValueType]] = {}
    for each in (attribute for match in matches for attribute in match.attributes):
        offered.setdefault(types.expanded(each.name, attribute=True), []).append(each.type)
    attributes = tuple(
        _typed_attribute(each, offered.get(grammar.expanded(each.name, attribute=True), []))
        for each in element.attributes
    )
    # A DTD often has one comment for several elements, and only the first of them gets it.
    doc = element.doc or next((match.doc for match in matches if match.doc), "")
    element = replace(element, attributes=attributes, doc=doc)
    values = [match.value for match in matches if match.value is not None]
    if element.value is None or not values or len(values) < len(matches):
        return element
    presets = {(match.default, match.fixed) for match in matches}
    default, fixed = presets.pop() if len(presets) == 1 else (None, False)
    return replace(element, value=_any_of(values), default=default, fixed=fixed)


def _typed_attribute(attribute: Attribute, offered: list[ValueType]) -> Attribute:
    if not offered:
        return attribute
    value = narrowed(attribute.type, _any_of(offered))
    keeps_default = attribute.default is None or converter(value).accepts(attribute.default)
    return replace(attribute, type=value) if keeps_default else attribute


def _any_of(values: Iterable[ValueType]) -> ValueType:
    """One type for an element that the XSD types by its place, which a DTD cannot do."""
    distinct = tuple(dict.fromkeys(values))
    if len(distinct) == 1:
        return distinct[0]
    return ValueType() if ValueType() in distinct else ValueType("union", members=distinct)


def _adopt_undeclared(
    elements: dict[str, Element], matches: dict[str, list[Element]], types: Grammar, file: Path
) -> list[Notice]:
    notices, keys = [], list(elements)
    for key in keys:
        parent = elements[key]
        for name in (name for name in names(parent.model) if name not in elements):
            found = [k for match in matches[key] if (k := _children(match).get(local_name(name)))]
            if found:
                matches[name] = [source := types.elements[found[0]]]
                elements[name] = replace(source, name=name, children={}, module=parent.module)
                keys.append(name)
                message = f"{name} is never declared, so its definition comes from {file.name}"
                notices.append(Notice(parent.position or Position(key), message))
    if notices:
        for key, element in elements.items():
            children = {name: name for name in names(element.model) if name in elements}
            elements[key] = replace(element, children=children)
    return notices
