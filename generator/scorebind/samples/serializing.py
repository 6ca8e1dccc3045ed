"""Samples as XML text, with each namespace declared where a DTD allows that."""

from collections.abc import Iterator

from ..grammar.model import Element, Grammar
from ..runtime.constraints.derivation import XSI_NAMESPACE, expanded_type
from ..runtime.nodes import split_name
from ..runtime.xmlio.escapes import escaped_attribute, escaped_text
from .sampler import Sample


def to_xml(sample: Sample, grammar: Grammar, *, entity: str | None = None) -> str:
    """The sample, indented. A value that is the text of `entity` is written as a reference."""
    return _Writer(grammar, entity).element(sample, {"": ""}, "\n")


class _Writer:
    def __init__(self, grammar: Grammar, entity: str | None) -> None:
        self._grammar = grammar
        self._references = {} if entity is None else {grammar.entities[entity]: f"&{entity};"}

    def element(self, sample: Sample, scope: dict[str, str], margin: str) -> str:
        """`scope` has the prefixes that are bound; `margin` starts a line at this depth."""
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
        definition = self._definition(sample)
        if sample.text or (definition and definition.mixed):
            margin = ""
        inner, scope = margin and margin + "  ", scope | bindings
        children = "".join(inner + self.element(each, scope, inner) for each in sample.children)
        return f"<{tag}>{self._escaped(sample.text, False)}{children}{margin}</{name}>"

    def _definition(self, sample: Sample) -> Element | None:
        named = self._grammar.types.get(sample.type)
        return named.definition if named else self._grammar.elements.get(sample.key)

    def _instance_attributes(self, sample: Sample) -> tuple[dict[str, str], dict[str, str]]:
        """Any `xsi:type` and `xsi:nil`, and the prefixes that they and the values need."""
        attributes = {"xsi:nil": "true"} if sample.nil else {}
        needed: dict[str, str] = {}
        may_bind = not self._grammar.traits.prefixes_are_attributes
        if may_bind and (definition := self._definition(sample)):
            given = dict(sample.attributes)
            types = [each.type for each in definition.attributes if each.name in given]
            for declared in filter(None, (*types, definition.value)):
                needed |= declared.all_prefixes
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

    def _name(self, name: str, *, attribute: bool = False) -> tuple[str, str, str]:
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
