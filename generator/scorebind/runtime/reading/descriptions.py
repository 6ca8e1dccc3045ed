"""A document as an lxml tree, with what the schema says of its elements, for comparing."""

from __future__ import annotations

from functools import cache

from ..limits import DEFAULT_LIMITS
from ..objects.base import CLASSES, Element, ValueField
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..xmlio.files import File
from .document import document_input, root_class
from .tree_reader import class_at


class Description:
    """One class. Its children and attributes go by their expanded names."""

    def __init__(self, cls: type[Element]) -> None:
        self._cls, self._layout = cls, layout_of(cls)
        self.text, self.mixed, self.namespace = cls._text, cls._mixed, self._layout.namespace
        self.labels, self.shown = schema().labels, schema().shown
        self.is_document = cls._element is None or cls._element._name in schema().roots

    def attribute(self, name: str) -> ValueField | None:
        return self._layout.attributes.get(name) or schema().global_attributes.get(name)

    def child(self, tag: str) -> Description | None:
        if tag in self._layout.children:
            return _described(self._layout.children[tag][1]._name)
        cls = schema().global_classes.get(tag)
        return _described(cls._name) if cls else None

    def repeats(self, tag: str) -> bool:
        """Whether it may have several children of this name."""
        children = self._layout.children
        return children[tag][0].many if tag in children else bool(self._layout.wildcards)

    def at(self, node: object) -> Description:
        """That of an lxml element which is declared with this class, but may choose its type."""
        return _described(class_at(node, self._cls)._name) if schema().allows_xsi else self


def described_tree(
    source: File, cls: type[Element] | None, encoding: str | None, recover: bool
) -> tuple[object, Description]:
    """The root, as the reader would get it."""
    with document_input(source, cls, encoding, DEFAULT_LIMITS, recover, members=False) as (_, text):
        root = text.tree(text.gathered())
        wanted = cls._element if cls and cls._xsi_type else cls
        return root, _described(root_class(root, wanted, text)[0]._name)


@cache  # one entry per generated class
def _described(name: str) -> Description:
    return Description(CLASSES[name])
