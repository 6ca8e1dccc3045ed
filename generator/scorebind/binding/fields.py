"""The rules that give a definition its fields, and those their names."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..grammar.algebra import occurrences, restricted
from ..grammar.copying import replace
from ..grammar.model import Element, Grammar
from ..runtime.constraints.converters import converter
from ..runtime.constraints.particles import Particle
from ..specs.model import Spec
from .model import Field
from .names import (
    RESERVED_FIELDS,
    case_word,
    check_given,
    distinct,
    escaped,
    snake,
    spelt_snake,
    without_prefixes,
)
from .ordering import CONTENT, ordering


class Fields:
    """`names` has the name of the class for each key."""

    def __init__(self, grammar: Grammar, spec: Spec, names: Mapping[str, str]) -> None:
        self._grammar, self._spec, self._names = grammar, spec, names

    def of(self, element: Element, key: str, inherited: Sequence[Field] = ()) -> tuple[Field, ...]:
        """The fields of a definition. Those of a type keep the names that they have in its base."""
        grammar, spec = self._grammar, self._spec
        model = restricted(element.model, element.children)
        fields = list(_body(element, model, grammar, self._names))
        fields += _attributes(element, spec, is_root=key in grammar.roots)
        fixed = {field.name for field in fields}
        kept = {_path(each): each.name for each in inherited if each.name not in fixed}
        given = [spec.field_names.get(f"{key}/{x}") or kept.get(x, "") for x in map(_path, fields)]
        return _named(fields, given, spec, attributes_first=bool(grammar.attribute_groups))


def has_inherited_names(fields: Sequence[Field], inherited: Sequence[Field]) -> bool:
    """Whether each field that a base has too has the same name there."""
    names = {_path(each): each.name for each in inherited if each.xml_name}
    return all(names.get(_path(field), field.name) == field.name for field in fields)


def _path(field: Field) -> str:
    return "@" * (field.role == "attribute") + field.xml_name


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


def _attributes(element: Element, spec: Spec, *, is_root: bool) -> Iterator[Field]:
    for each in element.attributes:
        states_version = is_root and each.name == spec.version_attribute
        yield Field(
            "",
            "attribute",
            each.name,
            type=each.type,
            required=each.required and not states_version,
            preset=spec.version if states_version else None,
            attribute=each,
        )


def _named(
    fields: list[Field], given: list[str], spec: Spec, *, attributes_first: bool
) -> tuple[Field, ...]:
    """The fields with their names. Children choose first, unless classes share their attributes."""
    names = [field.name or name for field, name in zip(fields, given, strict=True)]
    check_given(filter(None, names), RESERVED_FIELDS, spec, capital=False)
    turns = [(False, "_element"), (True, "_attr")]
    for attributes, suffix in reversed(turns) if attributes_first else turns:
        waiting = {
            field.xml_name: index
            for index, field in enumerate(fields)
            if not names[index] and (field.role == "attribute") == attributes
        }
        labels = {name: name for name in waiting} if attributes else without_prefixes([*waiting])
        chosen = _field_names(labels.values(), set(names), suffix)
        for name, index in waiting.items():
            names[index] = chosen[labels[name]]
    taken = set(names)
    return tuple(_with_name(*pair, taken) for pair in zip(fields, names, strict=True))


def _with_name(field: Field, name: str, taken: set[str]) -> Field:
    """A name that spells out its capitals, as `cap_i_cap_d` does, is kept only as an alias.

    A name from a script without capitals stays. Its alias is the name that it once had.
    """
    local = field.xml_name.rpartition(":")[2]
    better = "" if local.islower() else snake(f"{local}-{case_word(local)}")
    if not better or better in taken or name not in map(spelt_snake, (local, field.xml_name)):
        return replace(field, name=name)
    taken.add(better)
    if not any(letter.isupper() for letter in local):
        return replace(field, name=name, alias=better)
    return replace(field, name=better, alias=name)


def _field_names(labels: Iterable[str], taken: set[str], suffix: str) -> Mapping[str, str]:
    def style(label: str) -> str:
        name = escaped(snake(label), RESERVED_FIELDS)
        return name.rstrip("_") + suffix if name in taken else name

    return distinct(labels, style, taken)
