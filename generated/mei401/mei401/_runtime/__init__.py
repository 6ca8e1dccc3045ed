# Copied by scorebind from its runtime. Do not edit.
"""Reads, checks and writes the classes of one package, which holds its own copy of these files.

The names here are those that generated modules are written in. They are no public interface.
"""

from typing import Any

from . import pydantic_fields
from .constraints.options import Option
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
    "Option",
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
    "finish_imports",
    "flag",
    "import_later",
    "plain",
    "publish",
    "text",
    "view",
]

pydantic_fields.install()


_waiting: list[tuple[dict[str, Any], str]] = []


def import_later(module: dict[str, Any], names: str) -> None:
    """Note the classes of other modules that a module's annotations name.

    If each module imported the next, a schema of many files would pass Python's recursion limit.
    """
    _waiting.append((module, names))


def finish_imports(package: dict[str, Any]) -> None:
    """Give each module the classes that it waits for, so that `typing.get_type_hints` works."""
    while _waiting:
        module, names = _waiting.pop()
        module.update({name: package[name] for name in names.split()})


def publish(package: str, *public: Any) -> None:
    """Give public names the package as their module, for tracebacks and pickles to show."""
    for each in public:
        each.__module__ = package
