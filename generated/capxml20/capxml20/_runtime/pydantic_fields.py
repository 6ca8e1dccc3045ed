# Copied by scorebind from its runtime. Do not edit.
"""Lets an element be the field of a pydantic model, through its JSON form.

pydantic describes types with plain dictionaries, so it need not be imported.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from .api import from_dict, to_dict
from .objects.arguments import described, way_out
from .objects.element import Element


def core_schema(cls: type[Element], source: object, handler: object) -> dict[str, Any]:
    """Takes an object of the class or the data for one, and gives the data."""

    def take(value: object) -> Element:
        if isinstance(value, cls):
            return value
        if isinstance(value, Mapping):
            return from_dict(value, cls if cls._name else None)
        found = described(value)
        raise ValueError(f"expected {cls.__name__} or its JSON form, not {found}{way_out(value)}")

    def give(value: object) -> object:
        # In a union, pydantic also offers the values of the other members.
        return to_dict(value) if isinstance(value, Element) else value

    return {
        "type": "function-plain",
        "function": {"type": "no-info", "function": take},
        "serialization": {"type": "function-plain", "function": give},
    }


def json_schema(
    cls: type[Element], schema: object, handler: Callable[[dict[str, Any]], dict[str, Any]]
) -> dict[str, Any]:
    """What OpenAPI is told."""
    from .dicts.description import description  # seldom needed

    return handler(description(cls))


class _Serializer:
    """Where pydantic goes by an object and not by a declared type, it asks the object for this.

    Without it, an element would pass for a dataclass, and lose its class and its extras.
    """

    def __get__(self, obj: object, cls: type) -> object:
        if obj is None or "pydantic_core" not in sys.modules:
            raise AttributeError("__pydantic_serializer__")
        return _serializer()


@cache
def _serializer() -> object:
    return sys.modules["pydantic_core"].SchemaSerializer(core_schema(Element, None, None))


def install() -> None:
    """Give `Element` what pydantic looks for. It cannot import these itself."""
    for name, member in {
        "__get_pydantic_core_schema__": classmethod(core_schema),
        "__get_pydantic_json_schema__": classmethod(json_schema),
        "__pydantic_serializer__": _Serializer(),
    }.items():
        setattr(Element, name, member)
