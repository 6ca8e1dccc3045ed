"""Reads, checks and writes the classes of one package, which holds its own copy of these files.

The names here are those that generated modules are written in. They are no public interface.
"""

from typing import Any

from . import pydantic_fields
from .constraints.typed_texts import Base64Text, DateTimeText, DurationText, HexText, TimeText
from .constraints.valuetypes import ValueType, choices
from .nodes import XmlElement
from .objects.declarations import Declared, Type
from .objects.element import Element
from .objects.fields import attribute, child, content, flag, plain, text, view
from .objects.hints import ListOf, Many, Number, One, View
from .objects.schema import Schema
from .objects.xsd.aliases import alias
from .xmlio.files import Archive

__all__ = [
    "Archive",
    "Base64Text",
    "DateTimeText",
    "Declared",
    "DurationText",
    "Element",
    "HexText",
    "ListOf",
    "Many",
    "Number",
    "One",
    "Schema",
    "TimeText",
    "Type",
    "ValueType",
    "View",
    "XmlElement",
    "alias",
    "attribute",
    "child",
    "choices",
    "content",
    "flag",
    "plain",
    "publish",
    "text",
    "view",
]

pydantic_fields.install()


def publish(package: str, *public: Any) -> None:
    """Give public names the package as their module, for tracebacks and pickles to show."""
    for each in public:
        each.__module__ = package
