# Copied by scorebind from its runtime. Do not edit.
"""A document as an lxml tree, with what the schema says of its elements, for comparing."""

from __future__ import annotations

from typing import Any

from ..limits import DEFAULT_LIMITS
from ..objects.base import Element, ValueField
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.alternatives import handed_down
from ..xmlio.files import File
from .document import document_input, root_class
from .tree_reader import class_at


class Description:
    """One class. Its children and attributes go by their expanded names.

    `inherited` are the attributes that the elements above it hand down. `made` has the
    descriptions of one document, so that equal ones are the same object.
    """

    def __init__(
        self, cls: type[Element], inherited: dict[str, str], made: dict[object, Description]
    ) -> None:
        self.cls, self._layout, self._inherited, self._made = cls, layout_of(cls), inherited, made
        self.text, self.mixed, self.namespace = cls._text, cls._mixed, self._layout.namespace
        self.labels, self.shown = schema().labels, schema().shown
        self.is_document = cls._element is None or cls._element._name in schema().roots

    def attribute(self, name: str) -> ValueField | None:
        return self._layout.attributes.get(name) or schema().global_attributes.get(name)

    def child(self, tag: str) -> Description | None:
        if tag in self._layout.children:
            return self._other(self._layout.children[tag][1], {})
        cls = schema().global_classes.get(tag)
        return self._other(cls, {}) if cls else None

    def repeats(self, tag: str) -> bool:
        """Whether it may have several children of this name."""
        children = self._layout.children
        return children[tag][0].many if tag in children else bool(self._layout.wildcards)

    def at(self, node: Any) -> Description:
        """That of an lxml element which is declared with this class, but may choose its type."""
        if not schema().allows_xsi:
            return self
        cls = class_at(node, self.cls, self._inherited)
        return self._other(cls, handed_down(cls, node.attrib))

    def _other(self, cls: type[Element], more: dict[str, str]) -> Description:
        inherited = self._inherited | more
        if (key := (cls, *inherited.items())) not in self._made:
            self._made[key] = Description(cls, inherited, self._made)
        return self._made[key]


def described_tree(
    source: File, cls: type[Element] | None, encoding: str | None, recover: bool
) -> tuple[object, Description]:
    """The root, as the reader would get it."""
    with document_input(source, cls, encoding, DEFAULT_LIMITS, recover, members=False) as (_, text):
        root = text.tree(text.gathered())
        wanted = cls._element if cls and cls._xsi_type else cls
        return root, Description(root_class(root, wanted, text)[0], {}, {})
