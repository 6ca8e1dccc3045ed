# Copied by scorebind from its runtime. Do not edit.
"""Reads, checks and writes the classes of one package, which holds its own copy of these files.

The names here are those that generated modules are written in. They are no public interface.
"""

from .element import Element
from .fields import Number, View, attribute, child, content, flag, plain, text, view
from .nodes import XmlElement
from .schema import Archive, Schema
from .valuetypes import ValueType, choices

__all__ = [
    "Archive",
    "Element",
    "Number",
    "Schema",
    "ValueType",
    "View",
    "XmlElement",
    "attribute",
    "child",
    "choices",
    "content",
    "flag",
    "plain",
    "text",
    "view",
]
