"""The value types of a package: a constant for each, and a `Literal` for each enumeration."""

from dataclasses import dataclass, fields

from ..binding.names import camel, snake
from ..binding.value_names import Use, ValueNames, has_literal
from ..runtime.constraints.converters.typed import TYPED_TEXTS
from ..runtime.constraints.valuetypes import ValueType
from .literals import call, literal, string, tuple_of

_PYTHON_TYPES = {
    "text": "str",
    "boolean": "bool",
    "integer": "int",
    "decimal": "Decimal",
    "floating": "Decimal",
    "date": "datetime.date",
}
_FACETS = [f.name for f in fields(ValueType) if f.name not in ("base", "members", "name")]


@dataclass(frozen=True)
class Constant:
    """One value type, as the module `_values` defines it."""

    name: str
    expression: str
    alternatives: tuple[str, ...]  # the parts of its annotation in another module
    also_takes: tuple[str, ...]  # the further types that a field turns into those
    alias: str = ""  # the name of its `Literal`, if it has one
    choices: str = ""  # what that lists


class Constants:
    """Has a constant for each type that was met. A type's members come before it in `all`."""

    def __init__(self) -> None:
        self._by_type: dict[tuple[ValueType, str], Constant] = {}
        self._names = ValueNames()

    @property
    def all(self) -> list[Constant]:
        return list(self._by_type.values())

    def of(self, declared: ValueType, element: str, attribute: str = "") -> Constant:
        """The constant for a type. One without a name takes that of the place where it is met."""
        key = declared, declared.name
        if key not in self._by_type:
            label = self._names.label(Use(declared, element, attribute))
            members = [self.of(each, label, "member") for each in declared.members]
            self._by_type[key] = _constant(declared, label, members)
        return self._by_type[key]


def _constant(declared: ValueType, label: str, members: list[Constant]) -> Constant:
    facets = {
        name: literal(value)
        for name in _FACETS
        if (value := getattr(declared, name)) is not None and value != ()
    }
    alias = choices = ""
    parts = tuple(dict.fromkeys(part for member in members for part in member.alternatives))
    also = tuple(dict.fromkeys(part for member in members for part in member.also_takes))
    if members:
        facets["members"] = tuple_of(member.name for member in members)
    if declared.kind == "list":
        also = (f"xml.ListOf[{' | '.join(dict.fromkeys(parts + also))}]",) if also else ()
        parts = (f"list[{' | '.join(parts)}]",)
    elif has_literal(declared):
        alias, choices = camel(label), ", ".join(map(string, dict.fromkeys(declared.enumeration)))
        facets["enumeration"], parts = f"choices({alias})", (f"_values.{alias}",)
    elif declared.kind != "union":
        parts = (_PYTHON_TYPES[declared.kind],)
    if typed := TYPED_TEXTS.get(declared.base):
        parts, also = (f"xml.{typed.text_class.__name__}",), (*parts, typed.also_takes)
    expression = call("ValueType", string(declared.base), **facets)
    return Constant(snake(label).upper(), expression, parts, also, alias, choices)
