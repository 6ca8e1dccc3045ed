"""`data` and `value` as value types, from the built-in library and from XSD's."""

from dataclasses import replace
from typing import Any

from ..runtime.constraints.converters import converter
from ..runtime.constraints.lexical import tidied
from ..runtime.constraints.valuetypes import ValueType
from .files import Node

_XSD = "http://www.w3.org/2001/XMLSchema-datatypes"
# The types of the libraries other than XSD's. They take no parameters.
_SMALL_LIBRARIES = {
    "": ("string", "token"),
    "http://relaxng.org/ns/compatibility/datatypes/1.0": ("ID", "IDREF", "IDREFS"),
}
_LISTS = {"NMTOKENS": "NMTOKEN", "IDREFS": "IDREF", "ENTITIES": "ENTITY"}
_BOUNDS = {
    "minInclusive": "min_inclusive",
    "minExclusive": "min_exclusive",
    "maxInclusive": "max_inclusive",
    "maxExclusive": "max_exclusive",
}
_COUNTS = {
    "length": ("min_length", "max_length"),
    "minLength": ("min_length",),
    "maxLength": ("max_length",),
    "totalDigits": ("total_digits",),
    "fractionDigits": ("fraction_digits",),
}


def data_type(node: Node, parameters: list[Node]) -> ValueType:
    """The type of a `data`, narrowed by each of its parameters."""
    declared = _named_type(node)
    for each in parameters:
        name = each.need("name")
        if node.library != _XSD:
            raise each.error(f"the type {node.need('type')!r} takes no parameters in this library")
        try:
            converter(declared := _narrowed(declared, name, each.text))
        except ValueError as error:
            raise each.error(f"the parameter {name!r} does not fit: {error}") from None
    return declared


def value_type(node: Node) -> ValueType:
    """The type that has just the one value of a `value`."""
    declared = ValueType("token") if node.get("type") is None else _named_type(node)
    text = tidied(node.text, declared.spacing)
    scope = {prefix: uri for prefix, uri in node.node.nsmap.items() if prefix} | {"": node.ns}
    if not converter(declared).accepts(text, scope):
        raise node.error(f"the value {text!r} is not {declared}")
    if declared.has_qnames and (prefix := text.rpartition(":")[0]) in scope:
        declared = replace(declared, prefixes=((prefix, scope[prefix]),))
    return replace(declared, enumeration=(text,))


def _named_type(node: Node) -> ValueType:
    name, library = node.need("type"), node.library
    if library != _XSD and library not in _SMALL_LIBRARIES:
        raise node.error(f"the datatype library {library!r} is not known; XSD's is {_XSD}")
    is_known = name in _SMALL_LIBRARIES[library] if library != _XSD else _is_built_in(name)
    if not is_known:
        advice = f"; for XSD's types, set datatypeLibrary to {_XSD}" * (not library)
        raise node.error(f"the datatype library has no type {name!r}{advice}")
    if name in _LISTS:
        return ValueType("list", min_length=1, members=(ValueType(_LISTS[name]),))
    return ValueType(name)


def _is_built_in(name: str) -> bool:
    if name in ("list", "union", "anySimpleType"):
        return False
    try:
        converter(ValueType(_LISTS.get(name, name)))
    except ValueError:
        return False
    return True


def _narrowed(declared: ValueType, name: str, text: str) -> ValueType:
    changes: dict[str, Any] = {}
    if name == "pattern":
        changes["patterns"] = (*declared.patterns, text)
    elif name in _BOUNDS:
        changes[_BOUNDS[name]] = text.strip()
    elif name in _COUNTS:
        least = 1 if name == "totalDigits" else 0
        count, valid = converter(ValueType("integer", min_inclusive=str(least))).read(text)
        if not valid:
            raise ValueError(f"{text!r} is not a whole number of at least {least}")
        if name.endswith("Digits") and declared.kind not in ("integer", "decimal"):
            raise ValueError(f"a value of type {declared.base} has no digits to count")
        for facet in _COUNTS[name]:
            tightest, known = max if facet == "min_length" else min, getattr(declared, facet)
            changes[facet] = count if known is None else tightest(count, known)
    else:
        raise ValueError(f"expected one of {', '.join(['pattern', *_BOUNDS, *_COUNTS])}")
    return replace(declared, **changes)
