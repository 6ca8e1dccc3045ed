# Copied by scorebind from its runtime. Do not edit.
"""How XSD's named types derive from each other, and so which of them `xsi:type` may name.

A type's name has a prefix of the schema, as an element's does. A built-in one is `xs:int`, and
one that no prefix can spell is `{uri}local`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Protocol

from .valuetypes import ValueType

XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema"
XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance"
XSI_TYPE = f"{{{XSI_NAMESPACE}}}type"
XSI_NIL = f"{{{XSI_NAMESPACE}}}nil"

ANY_TYPE = "xs:anyType"

_LISTS = {"NMTOKENS": "NMTOKEN", "IDREFS": "IDREF", "ENTITIES": "ENTITY"}
_RESTRICTED_TO = {
    "anyType": "anySimpleType",
    "anySimpleType": (
        "string boolean decimal float double duration dateTime time date gYearMonth gYear "
        "gMonthDay gDay gMonth hexBinary base64Binary anyURI QName NOTATION "
        "NMTOKENS IDREFS ENTITIES"
    ),
    "string": "normalizedString",
    "normalizedString": "token",
    "token": "language Name NMTOKEN",
    "Name": "NCName",
    "NCName": "ID IDREF ENTITY",
    "decimal": "integer",
    "integer": "nonPositiveInteger long nonNegativeInteger",
    "nonPositiveInteger": "negativeInteger",
    "long": "int",
    "int": "short",
    "short": "byte",
    "nonNegativeInteger": "unsignedLong positiveInteger",
    "unsignedLong": "unsignedInt",
    "unsignedInt": "unsignedShort",
    "unsignedShort": "unsignedByte",
}


class Derived(Protocol):
    """A named type. `methods` are "extension" or "restriction", for the steps from its `base`."""

    @property
    def base(self) -> str: ...

    @property
    def methods(self) -> tuple[str, ...]: ...


class Lineage:
    """The built-in types and a schema's own."""

    def __init__(self, types: Mapping[str, Derived]) -> None:
        self._below: dict[str, list[tuple[str, tuple[str, ...]]]] = {
            f"xs:{base}": [(f"xs:{name}", ("restriction",)) for name in names.split()]
            for base, names in _RESTRICTED_TO.items()
        }
        for name, each in types.items():
            self._below.setdefault(each.base, []).append((name, each.methods))

    def within(self, declared: Iterable[str], block: Iterable[str] = ()) -> dict[str, None]:
        """The declared types, and those that derive from them by no blocked method."""
        found, blocked = dict.fromkeys(declared), set(block)
        queue = list(found)
        for base in queue:
            for name, methods in self._below.get(base, ()):
                if name not in found and blocked.isdisjoint(methods):
                    found[name] = None
                    queue.append(name)
        return found


def built_in_type(name: str) -> ValueType | None:
    """The values of a simple type of XSD 1.0, such as `xs:int`. None for any other name."""
    if not name.startswith("xs:") or name == ANY_TYPE:
        return None
    base = name.removeprefix("xs:")
    if base in _LISTS:
        return ValueType("list", members=(ValueType(_LISTS[base]),), min_length=1)
    return ValueType() if base == "anySimpleType" else ValueType(base)


def expanded_type(name: str, namespaces: Mapping[str, str]) -> str:
    """A type's name as `{uri}local`, or as `local` if it is in no namespace."""
    if name.startswith("{"):
        return name.removeprefix("{}")
    prefix, _, local = name.rpartition(":")
    uri = XSD_NAMESPACE if prefix == "xs" else namespaces.get(prefix)
    return f"{{{uri}}}{local}" if uri else local
