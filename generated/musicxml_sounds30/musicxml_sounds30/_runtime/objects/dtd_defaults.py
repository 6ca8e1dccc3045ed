# Copied by scorebind from its runtime. Do not edit.
"""The entities and namespace defaults of the package's DTD, for a parser that reads no DTD."""

from __future__ import annotations

from functools import cache

from ..xmlio.entities import entity_declarations, literal
from ..xmlio.parser import Supplied
from .base import CLASSES, Element
from .schema import schema
from .xsd.types import classes_within


def supplied(wanted: type[Element] | None, root_name: str) -> Supplied:
    """The declarations for a document with this root."""
    root = wanted or schema().by_tag.get(root_name)
    return _supplied(root._name if root else "")


@cache  # one entry per generated class
def _supplied(root: str) -> Supplied:
    classes = {cls._tag: cls for cls in CLASSES.values()}
    # One name may have several classes. The one that can occur under this root decides.
    if any(cls._declares != classes[cls._tag]._declares for cls in CLASSES.values()):
        classes |= {cls._tag: cls for cls in classes_within(root)}
    namespaces = schema().namespaces
    defaults = "".join(
        f'<!ATTLIST {tag} xmlns:{prefix} CDATA "{literal(namespaces[prefix])}">'
        for tag, cls in classes.items()
        for prefix in cls._declares
        if prefix and prefix in namespaces
    )
    return Supplied(entity_declarations(schema().entities), defaults.encode())
