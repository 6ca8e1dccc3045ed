"""Samples as XML text, with each namespace declared where a DTD allows that."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TypeAlias

from ..grammar.model import Element, Grammar
from ..runtime.constraints.derivation import XSI_NAMESPACE, expanded_type
from ..runtime.nodes import split_name
from ..runtime.xmlio.escapes import escaped_attribute, escaped_text
from .sampler import Sample

# Each prefix that is bound, with its namespace.
_Scope: TypeAlias = tuple[tuple[str, str], ...]


def to_xml(sample: Sample, grammar: Grammar, *, entity: str | None = None) -> str:
    """The sample, indented. A value that is the text of `entity` is written as a reference."""
    return Serializer(grammar, entity).xml(sample)


class Serializer:
    """Writes many samples of one grammar. The children that they share are written only once."""

    def __init__(self, grammar: Grammar, entity: str | None = None) -> None:
        self._grammar = grammar
        self._references = {} if entity is None else {grammar.entities[entity]: f"&{entity};"}
        self._child = lru_cache(maxsize=16384)(self._element)
        self._name = cache(self._resolved)
        self._prefixes = cache(self._prefixes_of_values)

    def xml(self, sample: Sample, *, indented: bool = True) -> str:
        return self._element(sample, (("", ""),), "\n" if indented else "")

    def _element(self, sample: Sample, outer: _Scope, margin: str) -> str:
        """`margin` starts a line at this depth."""
        scope = dict(outer)
        instance, needed = self._instance_attributes(sample)
        name, prefix, uri = self._name(sample.name)
        wanted = dict(self._bindings(sample)) | needed
        if uri and wanted[prefix] != uri:  # a value needs the element's prefix
            name, prefix = f"own:{name.rpartition(':')[2]}", "own"
        if uri or not prefix:
            wanted[prefix] = uri
        bindings = {p: uri for p, uri in wanted.items() if scope.get(p) != uri}
        attributes = {f"xmlns:{prefix}".rstrip(":"): uri for prefix, uri in bindings.items()}
        attributes |= instance
        attributes |= {self._name(n, attribute=True)[0]: v for n, v in sample.attributes}
        tag = name + "".join(f' {n}="{self._escaped(v, True)}"' for n, v in attributes.items())
        if not sample.text and not sample.children:
            return f"<{tag}/>"
        definition = self._definition(sample.key, sample.type)
        if sample.text or (definition and definition.mixed):
            margin = ""
        inner, bound = margin and margin + "  ", tuple((scope | bindings).items())
        children = "".join([inner + self._child(each, bound, inner) for each in sample.children])
        return f"<{tag}>{self._escaped(sample.text, False)}{children}{margin}</{name}>"

    def _definition(self, key: str, type_name: str) -> Element | None:
        named = self._grammar.types.get(type_name)
        return named.definition if named else self._grammar.elements.get(key)

    def _prefixes_of_values(self, key: str, type_name: str) -> dict[str | None, dict[str, str]]:
        """The prefixes that values need, for each attribute that has any, and for the text."""
        definition = self._definition(key, type_name)
        if definition is None or self._grammar.traits.prefixes_are_attributes:
            return {}
        types = [(each.name, each.type) for each in definition.attributes]
        return {
            name: declared.all_prefixes
            for name, declared in (*types, (None, definition.value))
            if declared and (declared.prefixes or declared.members)
        }

    def _instance_attributes(self, sample: Sample) -> tuple[dict[str, str], dict[str, str]]:
        """Any `xsi:type` and `xsi:nil`, and the prefixes that they and the values need."""
        attributes = {"xsi:nil": "true"} if sample.nil else {}
        needed: dict[str, str] = {}
        for name, prefixes in self._prefixes(sample.key, sample.type).items():
            if sample.value(name) is not None:
                needed |= prefixes
        element = self._grammar.elements.get(sample.key)
        is_selected = element and any(name == sample.type for name, _ in element.type_table)
        if sample.type and not is_selected:
            uri, local = split_name(expanded_type(sample.type, self._grammar.namespaces))
            known = (prefix for prefix, each in self._grammar.namespaces.items() if each == uri)
            prefix = next(known, "type" if uri else "")
            attributes["xsi:type"], needed[prefix] = f"{prefix}:{local}".lstrip(":"), uri
        return attributes, needed | ({"xsi": XSI_NAMESPACE} if attributes else {})

    def _escaped(self, value: str, in_attribute: bool) -> str:
        escape = escaped_attribute if in_attribute else escaped_text
        return self._references.get(value) or escape(value)

    def _resolved(self, name: str, *, attribute: bool = False) -> tuple[str, str, str]:
        """A name as it is written, with its prefix and its namespace."""
        if name.startswith("{"):
            uri, local = split_name(name)
            prefix = ("other-attribute" if attribute else "other") if uri else ""
        else:
            uri = self._grammar.namespace_of(name, attribute=attribute)
            prefix, _, local = name.rpartition(":")
        return f"{prefix}:{local}" if prefix else local, prefix, uri

    def _uses(self, sample: Sample) -> Iterator[tuple[str, str]]:
        _, prefix, uri = self._name(sample.name)
        if uri or not prefix:
            yield prefix, uri
        for name, _ in sample.attributes:
            _, prefix, uri = self._name(name, attribute=True)
            if uri and prefix != "xml":
                yield prefix, uri

    def _bindings(self, sample: Sample) -> Iterator[tuple[str, str]]:
        """What an element uses itself, and what it may bind for those below it that may not."""
        yield from self._uses(sample)
        if declares := self._declares(sample):
            yield from (use for use in self._unbound(sample) if use[0] in declares)

    def _unbound(self, sample: Sample) -> Iterator[tuple[str, str]]:
        for child in sample.children:
            uses = (*self._uses(child), *self._unbound(child))
            yield from (use for use in uses if use[0] not in self._declares(child))

    def _declares(self, sample: Sample) -> tuple[str, ...]:
        definition = self._grammar.elements.get(sample.key)
        return definition.declares if definition else ()
