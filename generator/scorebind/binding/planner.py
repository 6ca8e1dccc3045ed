"""The rules that turn element definitions into classes and fields."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from ..errors import InputError
from ..grammar.algebra import occurrences, restricted
from ..grammar.model import Element, Grammar
from ..runtime.constraints.converters import converter
from ..runtime.constraints.particles import Particle
from ..specs.model import Spec
from .model import Class, Field, Plan
from .names import (
    RESERVED_CLASSES,
    RESERVED_FIELDS,
    RESERVED_MODULES,
    camel,
    distinct,
    escaped,
    snake,
)
from .ordering import CONTENT, ordering


def plan(grammar: Grammar, spec: Spec) -> Plan:
    """The package for a grammar."""
    names = _class_names(grammar, spec)
    classes = {}
    for key, element in grammar.elements.items():
        model = restricted(element.model, element.children)
        fields = [*_body(element, model, grammar, names), *_attributes(key, grammar, spec)]
        module = escaped(snake(element.module or "elements"), {*RESERVED_MODULES, "values"})
        classes[key] = Class(names[key], key, module, element, model, _named(fields, key, spec))
    return Plan(spec, grammar, classes)


def _class_names(grammar: Grammar, spec: Spec) -> Mapping[str, str]:
    given = {key: name for key, name in spec.class_names.items() if key in grammar.elements}
    _check_given(given.values(), RESERVED_CLASSES, spec, capital=True)
    labels = _without_prefixes([key for key in grammar.elements if key not in given])
    chosen = distinct(
        labels.values(),
        lambda label: escaped(camel(label), RESERVED_CLASSES, "Element"),
        given.values(),
    )
    return given | {key: chosen[label] for key, label in labels.items()}


def _without_prefixes(names: list[str]) -> dict[str, str]:
    """Element names or keys, less the namespace prefixes that are not needed to tell them apart."""
    bare = {name: "/".join(part.rpartition(":")[2] for part in name.split("/")) for name in names}
    counts = Counter(bare.values())
    return {name: short if counts[short] == 1 else name for name, short in bare.items()}


def _body(
    element: Element, model: Particle, grammar: Grammar, names: Mapping[str, str]
) -> Iterator[Field]:
    """The fields for the text or the children, not yet named."""
    if element.value is not None:
        blank = converter(element.value).read("") == ("", True) and element.default is None
        yield Field(
            "value", "text", type=element.value, required=not blank, preset="" if blank else None
        )
        return
    order, counts = ordering(model, mixed=element.mixed), occurrences(model)
    for name in order.sequence:
        if name == CONTENT:
            classes = tuple(names[element.children[each]] for each in order.free)
            yield Field("content", "content", classes=classes, many=True)
            for each, cls in zip(order.free, classes, strict=True):
                yield Field("", "view", each, (cls,), many=True)
        else:
            key = element.children[name]
            yield _child(grammar.elements[key], names[key], *counts[name])


def _child(child: Element, cls: str, least: int, most: int | None) -> Field:
    many = most != 1
    field = Field("", "child", child.name, (cls,), required=least > 0 and not many, many=many)
    if child.attributes or child.any_attribute:
        return field
    if child.value is not None:
        return replace(field, role="plain", type=child.value)
    return replace(field, role="flag") if child.is_empty and not many else field


def _attributes(key: str, grammar: Grammar, spec: Spec) -> Iterator[Field]:
    for each in grammar.elements[key].attributes:
        states_version = key in grammar.roots and each.name == spec.version_attribute
        yield Field(
            "",
            "attribute",
            each.name,
            type=each.type,
            required=each.required and not states_version,
            preset=spec.version if states_version else None,
            attribute=each,
        )


def _named(fields: list[Field], key: str, spec: Spec) -> tuple[Field, ...]:
    """The fields with their names: children choose first, and then attributes."""
    paths = [f"{key}/{'@' * (field.role == 'attribute')}{field.xml_name}" for field in fields]
    names = [
        field.name or spec.field_names.get(path, "")
        for field, path in zip(fields, paths, strict=True)
    ]
    _check_given(filter(None, names), RESERVED_FIELDS, spec, capital=False)
    for attributes, suffix in ((False, "_element"), (True, "_attr")):
        waiting = {
            field.xml_name: index
            for index, field in enumerate(fields)
            if not names[index] and (field.role == "attribute") == attributes
        }
        labels = {name: name for name in waiting} if attributes else _without_prefixes([*waiting])
        chosen = _field_names(labels.values(), set(names), suffix)
        for name, index in waiting.items():
            names[index] = chosen[labels[name]]
    return tuple(replace(field, name=name) for field, name in zip(fields, names, strict=True))


def _field_names(labels: Iterable[str], taken: set[str], suffix: str) -> Mapping[str, str]:
    def style(label: str) -> str:
        name = escaped(snake(label), RESERVED_FIELDS)
        return name.rstrip("_") + suffix if name in taken else name

    return distinct(labels, style, taken)


def _check_given(
    names: Iterable[str], reserved: frozenset[str], spec: Spec, *, capital: bool
) -> None:
    """Refuse names from spec.toml that generated code could not use."""
    for name, count in Counter(names).items():
        well_formed = name.isidentifier() and name[0] != "_" and name[0].isupper() == capital
        if count > 1 or name in reserved or not well_formed:
            raise InputError(
                f"{spec.folder or spec.name}/spec.toml: {name!r} cannot name a "
                f"{'class' if capital else 'field'}: it must be an unused identifier that starts "
                f"with {'a capital' if capital else 'a small letter'}"
            )
