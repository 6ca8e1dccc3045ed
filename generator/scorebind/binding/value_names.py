"""The names of a package's value types. Those of enumerations are public, in its `values`."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

from ..runtime.constraints.valuetypes import ValueType
from .model import Plan
from .names import camel, snake


class Use(NamedTuple):
    """A type at a place: the text of an element, or one of its attributes."""

    type: ValueType
    element: str
    attribute: str = ""


class ValueNames:
    """Labels each type when it is first met. One without a name takes that of the place."""

    def __init__(self) -> None:
        self._labels: dict[tuple[ValueType, str], str] = {}
        self._used = {"Literal", "TypeAlias", "ValueType", "None", "True", "False"}

    def label(self, use: Use) -> str:
        """What the names of the type's constant and `Literal` are made from."""
        key = use.type, use.type.name
        if key not in self._labels:
            label = self._labels[key] = self._free_label(*use)
            for member in use.type.members:
                self.label(Use(member, label, "member"))
        return self._labels[key]

    def literals(self) -> dict[str, ValueType]:
        """The types met so far that have a `Literal`, by its name."""
        labels = self._labels.items()
        return {camel(label): declared for (declared, _), label in labels if has_literal(declared)}

    def _free_label(self, declared: ValueType, element: str, attribute: str) -> str:
        own = declared.name or (declared.base if declared == ValueType(declared.base) else "")
        place = f"{element}-{attribute}".rstrip("-")
        unique = hashlib.sha256(f"{declared!r} {place}".encode()).hexdigest()[:8]
        for label in filter(
            None, (own, f"{own}-of-{place}" if own else place, f"{place}-{unique}")
        ):
            names = [snake(label).upper(), *[camel(label)] * bool(declared.enumeration)]
            if len(set(names) - self._used) == len(names):
                break
        self._used.update(names)
        return label


def has_literal(declared: ValueType) -> bool:
    """Whether the package has a `Literal` of the type's values."""
    return declared.kind == "text" and bool(declared.enumeration)


def value_sets(plan: Plan) -> dict[str, ValueType]:
    """The enumerations in a package's `values`, by their names there."""
    names = ValueNames()
    for use in uses(plan):
        names.label(use)
    return names.literals()


def uses(plan: Plan) -> Iterator[Use]:
    """Every use of a type. The order decides the names, so it must stay as it was released."""
    for cls in sorted(plan.by_name.values(), key=lambda each: each.module):
        for field in cls.fields:
            if field.type and field.role == "plain":
                yield Use(field.type, field.xml_name)
            elif field.type:
                yield Use(field.type, cls.element.name, field.xml_name)
            elif field.role in ("child", "view"):
                child = plan.by_name[field.classes[0]]
                needs_only_text = all(x.role == "text" for x in child.fields if x.required)
                if child.element.value and needs_only_text:
                    yield Use(child.element.value, child.element.name)
    for each in plan.grammar.types.values() if plan.grammar.knows_types else ():
        if each.simple and each.definition.value:
            yield Use(each.definition.value, each.definition.name)
    yield from (Use(each.type, each.name) for each in plan.grammar.attributes)
