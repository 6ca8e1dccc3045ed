# Copied by scorebind from its runtime. Do not edit.
"""Conversion between a value's spelling in XML and the Python object for it."""

from functools import lru_cache

from ..valuetypes import ValueType
from .base import Converter, Prefixes
from .compound import ListConverter, UnionConverter
from .numbers import DecimalConverter, FloatingConverter, IntegerConverter
from .typed import TYPED_TEXTS, DateConverter
from .words import BooleanConverter, QNameConverter, TextConverter

__all__ = ["Converter", "Prefixes", "converter"]

_BY_KIND: dict[str, type[Converter]] = {
    "text": TextConverter,
    "boolean": BooleanConverter,
    "integer": IntegerConverter,
    "decimal": DecimalConverter,
    "floating": FloatingConverter,
    "date": DateConverter,
    "list": ListConverter,
    "union": UnionConverter,
}


@lru_cache(maxsize=4096)
def converter(declared: ValueType) -> Converter:
    """The converter for a type. Raises ValueError if its base or a facet makes no sense."""
    cls = TYPED_TEXTS.get(declared.base) or _BY_KIND[declared.kind]
    if cls is TextConverter and declared.needs_document:  # which has no use for its short cuts
        cls = QNameConverter if declared.has_qnames else Converter
    return cls(declared, [converter(member) for member in declared.members])
