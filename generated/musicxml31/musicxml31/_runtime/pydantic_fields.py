# Copied by scorebind from its runtime. Do not edit.
"""Lets an element be the field of a pydantic model, through its JSON form.

pydantic describes types with plain dictionaries, so it need not be imported.
"""

from __future__ import annotations

from collections.abc import Mapping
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


def json_schema(cls: type[Element], schema: object, handler: object) -> dict[str, Any]:
    """What OpenAPI is told."""
    return {"type": "object", "description": f"{cls.__name__}, in the form that to_dict gives"}


def install() -> None:
    """Give `Element` the two methods that pydantic looks for. It cannot import them itself."""
    methods = {"core": core_schema, "json": json_schema}
    for kind, method in methods.items():
        setattr(Element, f"__get_pydantic_{kind}_schema__", classmethod(method))
