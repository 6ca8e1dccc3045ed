"""The smallest instance of each element, as XML and as the Python that builds it."""

import ast
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

import black

from ...binding.model import Field, Plan
from ...emit.allowed import respelt, text_source
from ...emit.literals import call, string
from ...emit.modules import import_order
from ...grammar.search import TooComplex
from ...runtime.constraints.valuetypes import ValueType
from ...runtime.nodes import split_name
from ...samples.sampler import Sample
from ...samples.serializing import to_xml
from ...samples.values import valid_values
from ...suite.instances import Instances

_MAX_ELEMENTS = 200
_WIDTH = 56


class Example(NamedTuple):
    """`python` is the imports and then one expression, whose value is written as `xml`."""

    xml: str
    python: str


class _NoValue(Exception):
    """A text can only be read, since its value would be written in a spelling that is invalid."""


class Examples:
    """Makes the examples of one package."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._sampler = plan, Instances(plan.grammar)

    def of(self, key: str) -> Example | None:
        """None if the element has no valid instance, or only long ones."""
        try:
            if not self._sampler.is_possible(key):
                return None
            sample = self._sampler.smallest(key)
            if any(islice(sample.walk(), _MAX_ELEMENTS, None)):
                return None
            sample = self._sampler.settled(sample) or sample
        except TooComplex:
            return None
        try:
            sample = self._as_written(sample)
            source = self._constructed(sample)
        except _NoValue:
            xml = to_xml(sample, self._plan.grammar)
            source = call("from_xml", string(xml), self._plan.classes[key].name)
        return Example(to_xml(sample, self._plan.grammar), self._program(source))

    def _as_written(self, sample: Sample) -> Sample:
        """The sample with its values as the package spells them, and with any preset ones."""
        if not sample.key:
            return sample
        given, attributes, text = dict(sample.attributes), [], sample.text
        for field in self._plan.classes[sample.key].fields:
            if field.role == "text":
                text = _writable(self._sampler.slots[sample.key][None], text)
            elif field.attribute and field.preset is not None:
                attributes.append((field.xml_name, field.preset))
            elif field.attribute and field.xml_name in given:
                declared = self._sampler.slots[sample.key][field.xml_name]
                attributes.append((field.xml_name, _writable(declared, given[field.xml_name])))
        children = tuple(map(self._as_written, sample.children))
        return replace(sample, attributes=tuple(attributes), text=text, children=children)

    def _constructed(self, sample: Sample) -> str:
        if not sample.key:
            name = sample.name if split_name(sample.name)[0] else None
            return call("XmlElement", string(name or self._plan.grammar.expanded(sample.name)))
        cls, given = self._plan.classes[sample.key], dict(sample.attributes)
        positional, keywords = [], {}
        for field in cls.fields:
            if field.role == "text" and field.type:
                positional.append(text_source(field.type, sample.text, string))
            elif field.attribute and field.xml_name in given and field.preset is None:
                value = given[field.xml_name]
                keywords[field.name] = text_source(field.attribute.type, value, string)
        holders = {
            f.xml_name: f for f in cls.fields if f.role in ("child", "plain", "flag", "view")
        }
        listed = [
            c for c in sample.children if c.name not in holders or holders[c.name].role == "view"
        ]
        runs = [name for name, _ in groupby(child.name for child in listed)]
        if len(set(runs)) < len(runs) or not holders.keys() >= set(runs):  # views cannot say this
            positional.append(f"[{', '.join(map(self._constructed, listed))}]")
            holders = {name: field for name, field in holders.items() if field.role != "view"}
        children = {
            field.name: self._argument(field, [c for c in sample.children if c.name == name])
            for name in dict.fromkeys(child.name for child in sample.children)
            if (field := holders.get(name))  # type: ignore[assignment]
        }
        arguments = [f"{name}={value}" for name, value in (children | keywords).items()]
        return call(cls.name, *positional, *arguments)

    def _argument(self, field: Field, children: list[Sample]) -> str:
        """The children of one name, in the shortest form that their field takes."""
        items = [self._shortest(field, child) for child in children]
        is_list = field.type is not None and field.type.kind == "list" and field.many
        return items[0] if len(items) == 1 and not is_list else f"[{', '.join(items)}]"

    def _shortest(self, field: Field, child: Sample) -> str:
        declared = self._plan.grammar.elements[child.key].value
        if field.type:
            return text_source(field.type, child.text, string)
        if child.attributes or child.children:
            return self._constructed(child)
        if declared is None:
            return "True"
        # A bool or a list has a meaning of its own in such a field.
        value = text_source(declared, child.text, string)
        is_clear = value not in ("True", "False") and not value.startswith("[")
        return value if is_clear else self._constructed(child)

    def _program(self, source: str) -> str:
        names = {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}
        own = ", ".join(import_order(names - _IMPORTS.keys()))
        imports = [line for name, line in _IMPORTS.items() if name in names]
        lines = [*imports, f"from {self._plan.spec.package} import {own}", "", source]
        program = "\n".join(lines)
        if max(map(len, lines)) > _WIDTH:
            program = black.format_str(program, mode=black.Mode(line_length=_WIDTH))
        return program.rstrip()


_IMPORTS = {"datetime": "import datetime", "Decimal": "from decimal import Decimal"}


def _writable(declared: ValueType, text: str) -> str:
    """The text as it is written for its value, or else another that can be given as a value."""
    for each in (text, *islice(valid_values(declared), 20)):
        if (written := respelt(declared, each)) is not None:
            return written
    raise _NoValue
