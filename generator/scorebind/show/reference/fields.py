"""The table of a class's fields."""

from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple

from ...binding.model import Class, Field, Plan
from ...emit.allowed import (
    Allowed,
    allowed_values,
    declaration,
    default_source,
    is_obvious,
    text_source,
)
from ...emit.modules import FieldSource, class_sources
from ...emit.values import Constants
from ...grammar.algebra import occurrences
from ...grammar.slots import allowed
from ..history import History

_XML_NAMES = {"attribute": "@{}", "text": "text", "content": "children in order"}


class Part(NamedTuple):
    """A piece of a Python type, which is `linked` if it is a class with an entry."""

    text: str
    linked: bool = False


@dataclass(frozen=True)
class FieldRow:
    """One field. `xml` is its name there, and `type` is that of what it gives back.

    `values` go by their first version, or by "" if they are as old as the field. `remarks` say
    what else it takes. `initial` is what the constructor leaves in it, and `default` is what the
    schema takes None or an empty element to mean.
    """

    field: Field
    xml: str
    type: list[Part]
    values: dict[str, list[str]]
    remarks: list[str]
    initial: str
    default: str
    since: str


class FieldRows:
    """Makes the rows of one package."""

    def __init__(self, plan: Plan, history: History) -> None:
        self._plan, self._history = plan, history
        self._sources = class_sources(plan, Constants(), docs=False)

    def of(self, cls: Class) -> list[FieldRow]:
        counts = occurrences(cls.model)
        sources = {source.name: source for source in self._sources[cls.name].fields}
        return [
            self._row(cls, field, sources[field.name], counts.get(field.xml_name, (0, None)))
            for field in cls.fields
        ]

    def _row(
        self, cls: Class, field: Field, source: FieldSource, count: tuple[int, int | None]
    ) -> FieldRow:
        takes, default, since = Allowed(), "", self._since(cls, field)
        if field.type:
            slot = declaration(field, cls, self._plan.grammar)
            if not is_obvious(allowed(slot)):
                takes = allowed_values(allowed(slot))
            default = default_source(slot)
        remarks = [
            "or " * bool(takes.listed and takes.others) + ", or ".join(takes.others),
            "a read-only view of content" if field.role == "view" else "",
            _length(*count) if field.many else "",
            "" if field.type else _shorthands(field, source),
        ]
        return FieldRow(
            field,
            xml=_XML_NAMES.get(field.role, "<{}>").format(field.xml_name),
            type=_type(field, source, self._plan.by_name),
            values=self._values(cls, field, takes, since),
            remarks=list(filter(None, remarks)),
            initial=_initial(field),
            default=default,
            since=since,
        )

    def _since(self, cls: Class, field: Field) -> str:
        if self._plan.spec.folder is None:
            return ""
        if field.attribute:
            return self._history.attribute(history_key(cls), field.xml_name)
        if field.xml_name:
            return self._history.child(history_key(cls), field.xml_name)
        return self._history.element(history_key(cls))

    def _values(self, cls: Class, field: Field, takes: Allowed, since: str) -> dict[str, list[str]]:
        key = cls.element.children[field.xml_name] if field.role == "plain" else history_key(cls)
        attribute = field.xml_name if field.attribute else None
        numbers = self._history.numbers
        later = numbers[numbers.index(since) + 1 :] if since else []
        found: dict[str, list[str]] = {version: [] for version in ("", *later)}
        for source, text in takes.listed:
            first = self._history.value(key, attribute, text) if later else ""
            found[first if first in later else ""].append(source)
        return {version: sources for version, sources in found.items() if sources}


def history_key(cls: Class) -> str:
    """The key under which a history knows a class's element or type."""
    return cls.key or f"type {cls.type_name}"


def _public(name: str) -> str:
    """A type of the package's source, as its users name it."""
    return name.replace("_values.", "values.").removeprefix("xml.")


def _type(field: Field, source: FieldSource, classes: Container[str]) -> list[Part]:
    names = [*map(_public, source.types), *["None"] * field.optional]
    union = [part for name in names for part in (Part(" | "), Part(name, name in classes))][1:]
    if field.role == "view":
        return [Part("tuple["), *union, Part(", ...]")]
    return [Part("list["), *union, Part("]")] if field.many else union


def _shorthands(field: Field, source: FieldSource) -> str:
    names = [_public(name) for name in source.shorthands if name not in source.types]
    subject = "the constructor " if field.role == "view" else ""
    return f"{subject}also takes {' | '.join(names)}" if names else ""


def _initial(field: Field) -> str:
    if field.required:
        return ""
    if field.preset is not None and field.type:
        return text_source(field.type, field.preset)
    if field.many:
        return "()" if field.role == "view" else "[]"
    return "False" if field.role == "flag" else "None"


def _length(least: int, most: int | None) -> str:
    """How many items a list may have, unless any number will do."""
    if most is None:
        return f"at least {least}" if least else ""
    if least == most:
        return f"exactly {most}"
    return f"{least} to {most}" if least else f"at most {most}"
