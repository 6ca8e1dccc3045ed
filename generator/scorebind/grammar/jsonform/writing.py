"""Writing a grammar as JSON, with a line for each type, model and attribute."""

import json
from dataclasses import asdict, fields
from itertools import groupby
from typing import Any

from ...runtime.constraints.assertions import XPathFacts
from ...runtime.constraints.options import Option
from ...runtime.constraints.particles import EMPTY
from ...runtime.constraints.valuetypes import ValueType
from ..algebra import names
from ..model import Attribute, Element, Grammar, Type
from .reading import NEWER_ELEMENT_KEYS

Json = dict[str, Any]


class _Line(dict[str, Any]):
    """An object that is written on one line."""


class _Items(list[Any]):
    """A list that is written on one line."""


def dumps(grammar: Grammar) -> str:
    """The same text for the same grammar, in the oldest format that can hold it."""
    shared = _Shared()
    elements = {key: shared.element(key, each) for key, each in grammar.elements.items()}
    newer = _present(
        knows_types=grammar.knows_types,
        named_types={name: shared.named_type(each) for name, each in grammar.types.items()},
        attributes=shared.attributes(grammar.attributes),
        abstract_elements=list(grammar.abstract_elements),
    )
    needs_newer = newer or any(key in x for x in elements.values() for key in NEWER_ELEMENT_KEYS)
    number = 2 if needs_newer else 1
    # Only in format 3 does an element without `strict_attributes` say that it has none.
    if (
        shared.has_strict
        or grammar.edition
        or (grammar.knows_strict_attributes and grammar.traits.open_wildcards)
    ):
        number = 3
    if groups := {name: _Items(inner) for name, inner in grammar.attribute_groups.items()}:
        newer["attribute_groups"] = groups
    data = {
        "format": number,
        "language": grammar.language,
        **_present(edition=grammar.edition),
        "roots": list(grammar.roots),
        **_top_level(grammar),
        "namespaces": dict(grammar.namespaces),
        "types": dict(sorted(shared.types.items())),
        "groups": dict(sorted(shared.groups.items())),
        "elements": elements,
        "entities": dict(grammar.entities),
        **newer,
    }
    return _layout(data, "") + "\n"


def _top_level(grammar: Grammar) -> Json:
    """The top-level keys, or the others where those are fewer."""
    top = set(grammar.top_level)
    local = [key for key in grammar.elements if key not in top]
    in_order = grammar.top_level == tuple(key for key in grammar.elements if key in top)
    if in_order and len(local) < len(top):
        return {"local": local}
    return {"top_level": list(grammar.top_level)}


class _Shared:
    """Gathers the named types and attribute groups, so that each is written once."""

    def __init__(self) -> None:
        self.types: dict[str, Json] = {}
        self.groups: dict[str, list[Json]] = {}
        self.has_strict = False

    def element(self, key: str, element: Element) -> Json:
        children = {name: element.children.get(name) for name in names(element.model)}
        data = _present(
            name=element.name != key.rpartition("/")[2] and element.name,
            module=element.module,
            model=element.model != EMPTY and str(element.model),
            children=_Line({name: key for name, key in children.items() if key != name}),
            mixed=element.mixed,
            value=element.value and self._type(element.value),
            **_preset(element),
            attributes=self.attributes(element.attributes),
            any_attribute=element.any_attribute and str(element.any_attribute),
            strict_attributes=element.strict_attributes and str(element.strict_attributes),
            declares=list(element.declares),
            type_names=element.type_names,
            block=element.block,
            abstract=element.abstract,
            nillable=element.nillable,
            identities=[_Line(_present(**asdict(each))) for each in element.identities],
            exact_model=element.exact_model and str(element.exact_model),
            allows_space=element.allows_space,
            variant_of=element.variant_of,
            choices=[{"either": list(map(self._option, each))} for each in element.choices],
            groups=element.groups,
            assertions=list(map(_test, element.assertions)),
            type_table=[_Line(type=name, **_test(test)) for name, test in element.type_table],
        )
        self.has_strict |= "strict_attributes" in data
        return data if "attributes" in data or "model" in data else _Line(data)

    def named_type(self, named: Type) -> Json:
        facts = _present(base=named.base, methods=named.methods, simple=named.simple)
        definition = self.element("", named.definition)
        return type(definition)(facts | definition)

    def attributes(self, attributes: tuple[Attribute, ...]) -> list[str | Json]:
        written: list[str | Json] = []
        for group, members in groupby(attributes, lambda each: each.group):
            run = [self._attribute(each) for each in members]
            # An inner group may cut a group in two, and one name may serve two groups.
            labels = (group, f"{group} {run[0]['name']}") if group else ()
            label = next((x for x in labels if self.groups.setdefault(x, run) == run), "")
            written += [label] if label else [_Line(x, **_present(group=group)) for x in run]
        return written

    def _option(self, option: Option) -> Json:
        values = {name: self._type(each) for name, each in option.values}
        return _Line(_present(**option._asdict() | {"values": values}))

    def _attribute(self, attribute: Attribute) -> Json:
        plain = attribute.type == ValueType() and not attribute.type.name
        return _Line(
            _present(
                name=attribute.name,
                type=not plain and self._type(attribute.type),
                required=attribute.required,
                **_preset(attribute),
                inheritable=attribute.inheritable,
            )
        )

    def _type(self, value: ValueType) -> str | Json:
        whole = _spelt_out(value)
        facts = _Line({key: item for key, item in whole.items() if key != "name"})
        known = value.name and self.types.setdefault(value.name, facts) == facts
        return value.name if known else whole


def _spelt_out(value: ValueType) -> Json:
    data = _Line(_present(name=value.name))
    for field in fields(value):
        item = getattr(value, field.name)
        if item != field.default or field.name == "base":
            data[field.name] = [*map(_spelt_out, item)] if field.name == "members" else item
    if value.prefixes:
        data["prefixes"] = dict(value.prefixes)
    if value.assertions:
        data["assertions"] = list(map(_test, value.assertions))
    return data


def _test(test: XPathFacts | None) -> Json:
    return _Line(_present(test=test[0], prefixes=dict(test[1])) if test else {})


def _preset(holder: Attribute | Element) -> Json:
    return {"default": holder.default, "fixed": holder.fixed}


def _present(**items: object) -> Json:
    """The items that say something. An empty default does."""
    return {key: item for key, item in items.items() if item or (key, item) == ("default", "")}


def _layout(data: object, indent: str) -> str:
    if not data or isinstance(data, _Line | _Items) or not isinstance(data, dict | list):
        return json.dumps(data)
    deeper = indent + "  "
    if isinstance(data, dict):
        lines = [f"{json.dumps(key)}: {_layout(item, deeper)}" for key, item in data.items()]
    else:
        lines = [_layout(item, deeper) for item in data]
    opening, closing = "{}" if isinstance(data, dict) else "[]"
    return f"{opening}\n{deeper}" + f",\n{deeper}".join(lines) + f"\n{indent}{closing}"
