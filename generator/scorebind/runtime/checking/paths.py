"""Paths that a person can follow, such as `book[@id='b1']/chapter[3]/title`."""

from __future__ import annotations

from collections.abc import Callable

from ..objects.element import Element
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..problems import path_step


def step(cls: type[Element], value_of: Callable[[str], object], position: int | None) -> str:
    """One step: by a required attribute that the schema's labels name, else by position.

    `value_of` gives an attribute's value by its field's name.
    """
    required = {field.xml_name: field.name for field in layout_of(cls).required}
    labels = [(name, value_of(required[name])) for name in schema().labels if name in required]
    return path_step(cls._tag, labels, position)


def is_document(root: Element) -> bool:
    """Whether an object is a whole document. The paths below one leave its name out."""
    return bool(root._name in schema().roots or (root._extras and root._extras.doctype))
