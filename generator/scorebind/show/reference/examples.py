"""The smallest instance of each class, as XML and as the Python that builds it."""

import ast
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

import black

from ...binding.model import Class, Plan
from ...emit.allowed import respelt
from ...emit.literals import call, string
from ...emit.modules import import_order
from ...emit.scopes import IMPORTS, import_lines
from ...grammar.search import TooComplex
from ...samples.sampler import Sample
from ...samples.serializing import to_xml
from ...samples.values import valid_values
from ...suite.instances import Instances, class_of
from .constructors import constructed
from .relatives import Relatives

_MAX_ELEMENTS = 200
_WIDTH = 56


class Example(NamedTuple):
    """`python` is the imports and then one expression, whose value is written as `xml`."""

    xml: str
    python: str


class _OnlyReadable(Exception):
    """No value given in code is written as a valid text, so the sample can only be read."""


class Examples:
    """Makes the examples of one package."""

    def __init__(self, plan: Plan, relatives: Relatives) -> None:
        self._plan, self._relatives, self._sampler = plan, relatives, Instances(plan.grammar)

    def of(self, cls: Class) -> Example | None:
        """None if the class has no valid instance, or only long ones."""
        with suppress(TooComplex):
            if sample := self._sample(cls):
                return self._example(sample)
        return None

    def _sample(self, cls: Class) -> Sample | None:
        """The smallest element of a class. A type's is one of the elements that may have it."""
        sampler, names = self._sampler, self._relatives.bearers[cls.name] if not cls.key else []
        keys = [self._plan.by_name[name].key for name in names]
        forms = [(form, "") for form in sampler.forms(cls.key)] if cls.key else []
        for key in () if cls.element.abstract else keys:
            is_declared = cls.type_name in sampler.grammar.elements[key].type_names
            forms.append((key, "") if is_declared else (f"{key}#{cls.type_name}", cls.type_name))
        for form, type_name in forms:
            if form in sampler.slots and sampler.is_possible(form):
                sample = sampler.smallest(form)
                is_short = not any(islice(sample.walk(), _MAX_ELEMENTS, None))
                if is_short and (settled := sampler.settled(sample)):
                    return replace(settled, type=type_name or settled.type)
        return None

    def _example(self, sample: Sample) -> Example:
        grammar = self._plan.grammar
        try:
            sample = self._as_written(sample)
            source = constructed(sample, self._plan)
        except _OnlyReadable:
            name = self._plan.classes[sample.key].name
            source = call("from_xml", string(to_xml(sample, grammar)), name)
        return Example(to_xml(sample, grammar), self._program(source))

    def _as_written(self, sample: Sample) -> Sample:
        """The sample with its values as the package spells them, and with any preset ones."""
        if not sample.key:
            return sample
        attributes, text = {}, sample.text
        for field in class_of(sample, self._plan).fields:
            if field.role == "text" and not sample.nil:
                text = self._writable(sample, None)
            elif field.attribute and field.preset is not None:
                attributes[field.xml_name] = field.preset
            elif field.attribute and sample.value(field.xml_name) is not None:
                attributes[field.xml_name] = self._writable(sample, field.xml_name)
        children = tuple(map(self._as_written, sample.children))
        return replace(sample, attributes=tuple(attributes.items()), text=text, children=children)

    def _writable(self, sample: Sample, attribute: str | None) -> str:
        """A text as it is written for its value, or else another that can be given as a value."""
        slots = self._sampler.slots
        declared = (slots.get(sample.form) or slots[sample.key])[attribute]
        for text in chain([sample.value(attribute) or ""], islice(valid_values(declared), 20)):
            written = respelt(declared, text)
            if written is not None and not (declared.has_qnames and declared.all_prefixes):
                return written
        raise _OnlyReadable

    def _program(self, source: str) -> str:
        names = {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}
        own = ", ".join(import_order(names - IMPORTS.keys()))
        lines = [*import_lines(names), f"from {self._plan.spec.package} import {own}", "", source]
        program = "\n".join(lines)
        if max(map(len, lines)) > _WIDTH:
            program = black.format_str(program, mode=black.Mode(line_length=_WIDTH))
        return program.rstrip()
