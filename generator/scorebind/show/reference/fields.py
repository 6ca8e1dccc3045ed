"""The table of a class's fields."""

from dataclasses import dataclass
from typing import NamedTuple

from ...binding.model import Class, Field, Plan
from ...emit.allowed import Allowed, allowed_values, declaration, is_obvious, text_source
from ...emit.modules import module_sources
from ...emit.values import Constants
from ...grammar.algebra import occurrences
from ...grammar.slots import allowed, type_of
from ...runtime.constraints.particles import Wildcard, leaves
from ..history import History


class Part(NamedTuple):
    """A piece of a Python type, which is `linked` if it is a class with an entry."""

    text: str
    linked: bool = False


@dataclass(frozen=True)
class Row:
    """One field. `xml` is its name there, and `others` are what it takes beside `values`.

    `values` go by their first version, or by "" if they are as old as the field. `initial` is what
    the constructor leaves in it, and `default` what the schema takes None or an empty element to
    mean.
    """

    field: Field
    xml: str
    type: list[Part]
    values: dict[str, list[str]]
    others: tuple[str, ...]
    remark: str
    initial: str
    default: str
    since: str
    comment: str


class Rows:
    """Makes the rows of one package."""

    def __init__(self, plan: Plan, history: History) -> None:
        self._plan, self._history = plan, history
        self._constants = Constants()
        module_sources(plan, self._constants, docs=False)  # names the types as the package does

    def of(self, cls: Class) -> list[Row]:
        counts = occurrences(cls.model)
        return [
            self._value_row(cls, field, counts) if field.type else self._row(cls, field, counts)
            for field in cls.fields
        ]

    def _row(self, cls: Class, field: Field, counts: "_Counts") -> Row:
        parts = [Part(name, True) for name in field.classes]
        remarks = _count(field, counts)
        if field.role == "flag":
            parts = [Part("bool")]
        elif field.role == "view":
            remarks.insert(0, "a read-only view of content")
        elif field.role == "content":
            if any(isinstance(leaf, Wildcard) for leaf in leaves(cls.model)):
                parts += [Part("Element"), Part("XmlElement")]
            parts += [Part("str")] * cls.element.mixed
            remarks = ["these children, in the document's order"]
        xml = f"<{field.xml_name}>" if field.xml_name else ""
        since = self._since(cls, field)
        return Row(
            field,
            xml,
            _whole(field, parts),
            {},
            (),
            "; ".join(remarks),
            _initial(field),
            "",
            since,
            "",
        )

    def _value_row(self, cls: Class, field: Field, counts: "_Counts") -> Row:
        slot = declaration(field, cls, self._plan.grammar)
        declared, since = allowed(slot), self._since(cls, field)
        place = (slot.name,) if field.role == "plain" else (cls.element.name, field.xml_name)
        names = self._constants.of(type_of(slot), *place).alternatives
        takes = Allowed() if is_obvious(declared) else allowed_values(declared)
        has_default = slot.default is not None and not (
            field.attribute and field.attribute.required
        )
        return Row(
            field,
            xml={"attribute": f"@{slot.name}", "plain": f"<{slot.name}>"}.get(field.role, "text"),
            type=_whole(field, [Part(name.replace("_values.", "values.")) for name in names]),
            values=self._values(cls, field, takes, since),
            others=takes.others,
            remark="".join(_count(field, counts)),
            initial=_initial(field),
            default=text_source(type_of(slot), slot.default or "") if has_default else "",
            since=since,
            comment=field.attribute.doc if field.attribute else "",
        )

    def _since(self, cls: Class, field: Field) -> str:
        if self._plan.spec.folder is None:
            return ""
        if field.attribute:
            return self._history.attribute(cls.key, field.xml_name)
        if field.xml_name:
            return self._history.child(cls.key, field.xml_name)
        return self._history.element(cls.key)

    def _values(self, cls: Class, field: Field, takes: Allowed, since: str) -> dict[str, list[str]]:
        key = cls.element.children[field.xml_name] if field.role == "plain" else cls.key
        attribute = field.xml_name if field.attribute else None
        numbers = self._history.numbers
        later = numbers[numbers.index(since) + 1 :] if since else []
        found: dict[str, list[str]] = {version: [] for version in ("", *later)}
        for source, text in takes.listed:
            first = self._history.value(key, attribute, text) if later else ""
            found[first if first in later else ""].append(source)
        return {version: sources for version, sources in found.items() if sources}


_Counts = dict[str, tuple[int, int | None]]


def _whole(field: Field, alternatives: list[Part]) -> list[Part]:
    """The type of what the field gives back."""
    union = [
        part
        for each in alternatives + [Part("None")] * field.optional
        for part in (Part(" | "), each)
    ][1:]
    if field.role == "view":
        return [Part("tuple["), *union, Part(", ...]")]
    return [Part("list["), *union, Part("]")] if field.many else union


def _initial(field: Field) -> str:
    if field.required:
        return ""
    if field.preset is not None and field.type:
        return text_source(field.type, field.preset)
    if field.many:
        return "()" if field.role == "view" else "[]"
    return "False" if field.role == "flag" else "None"


def _count(field: Field, counts: _Counts) -> list[str]:
    """How many items a list may have, unless any number will do."""
    least, most = counts.get(field.xml_name, (0, None)) if field.many else (0, None)
    if most is None:
        return [f"at least {least}"] if least else []
    if least == most:
        return [f"exactly {most}"]
    return [f"{least} to {most}" if least else f"at most {most}"]
