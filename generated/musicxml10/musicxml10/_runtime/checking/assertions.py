# Copied by scorebind from its runtime. Do not edit.
"""Checks the `xs:assert`s of an element, by showing its objects to XPath."""

from __future__ import annotations

from collections.abc import Iterator

from ..constraints.assertions import Atom
from ..constraints.lexical import SPACE
from ..constraints.xpath import failures
from ..nodes import XmlElement
from ..objects.base import Element, ValueField
from ..objects.children import arranged
from ..objects.layout import layout_of
from ..objects.stored import spelling
from ..objects.xsd.alternatives import prefixes_in
from ..objects.xsd.prefixes import prefixes_of
from .as_read import as_raw, attribute_texts, attributes_as_read
from .declarations import Scope, as_declared, as_typed, raw_children, scope_below, scope_inside
from .paths import numbered, tag_of


def assertion_problems(obj: Element, scope: Scope, *, is_sound: bool) -> Iterator[str]:
    """A message for each assertion that fails. `scope` is that inside the element.

    Unless the element `is_sound`, an error in a test is taken to follow from its other problems.
    """
    for test, cause in failures(obj._declared.assertions, _Object(obj, scope)):
        if not cause:
            yield f"<{obj._tag}> fails the assertion {test}"
        elif is_sound:
            yield f"<{obj._tag}> fails the assertion {test}, which ends in an error: {cause}"


class _Object:
    """An element that has a class, with the defaults of its attributes and its text filled in."""

    has_type = True

    def __init__(self, obj: Element, scope: Scope) -> None:
        self._obj, self._scope = obj, scope
        self.tag, self.prefixes = layout_of(obj).tag, prefixes_in(scope)

    def attributes(self) -> Iterator[tuple[str, str, list[Atom] | None]]:
        fields = layout_of(self._obj).attributes
        implied = {name: x.implied for name, x in fields.items() if x.implied is not None}
        for name, text in (implied | attribute_texts(self._obj)).items():
            yield name, text, self._atoms(fields[name], text) if name in fields else None

    def content(self) -> Iterator[str | _Object | _Raw]:
        obj, scope = self._obj, scope_below(self._obj, self._scope)
        if obj._text is not None:
            yield self._text(obj._text)
            return
        slots = arranged(obj)
        children = as_declared(obj, numbered(obj, slots), scope)
        for slot in slots:
            if tag_of(slot.node):
                node, process = next(children)
                if isinstance(node, Element | XmlElement):
                    yield _subject(node, scope, is_skipped=process == "skip")
            elif isinstance(slot.node, str) and (obj._mixed or slot.node.strip(SPACE)):
                yield slot.node

    def atoms(self) -> list[Atom] | None:
        if self._obj._is_nil():
            return []
        field = self._obj._text
        return None if field is None else self._atoms(field, self._text(field))

    def _text(self, field: ValueField) -> str:
        return "" if self._obj._is_nil() else spelling(self._obj, field) or field.implied or ""

    def _atoms(self, field: ValueField, text: str) -> list[Atom] | None:
        prefixes = None
        if field.has_qnames and field.name in self._obj.__dict__:
            prefixes = prefixes_of(self._obj, self._scope)
        is_valid = field.converter.accepts(text, prefixes)
        return field.converter.atoms(text, prefixes) if is_valid else None


class _Raw:
    """An element without a type. If it `is_skipped`, none below it has one either."""

    has_type = False

    def __init__(self, node: XmlElement, scope: Scope, is_skipped: bool) -> None:
        self._node, self._scope, self._is_skipped = node, scope, is_skipped
        self.tag, self.prefixes = node.name, prefixes_in(scope)

    def attributes(self) -> list[tuple[str, str, None]]:
        return [(name, text, None) for name, text in self._node.attributes.items()]

    def content(self) -> Iterator[str | _Object | _Raw]:
        declared = raw_children(self._node, self._scope)
        for node in self._node.content:
            if isinstance(node, str):
                yield node
            elif isinstance(node, XmlElement) and not self._is_skipped:
                yield _subject(next(declared)[0], self._scope, is_skipped=False)
            elif isinstance(node, Element | XmlElement):
                yield _subject(node, self._scope, is_skipped=self._is_skipped)

    def atoms(self) -> None:
        return None


def _subject(node: Element | XmlElement, around: Scope, *, is_skipped: bool) -> _Object | _Raw:
    scope = scope_inside(node, around)
    if isinstance(node, XmlElement) or is_skipped:
        return _Raw(node if isinstance(node, XmlElement) else as_raw(node), scope, is_skipped)
    return _Object(attributes_as_read(as_typed(node, scope)[0]), scope)
