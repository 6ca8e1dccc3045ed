# Copied by scorebind from its runtime. Do not edit.
"""Checks of spelling that libxml2 makes for us: XSD's patterns and its rarer built-in types."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from ..libxml import etree

_XSD = "{http://www.w3.org/2001/XMLSchema}"

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
SPACE = " \t\r\n"


def restriction(base: str, facets: Iterable[tuple[str, object]] = ()) -> Callable[[str], bool]:
    """A test of whether a text belongs to the built-in type `base` under these facets."""
    return _compile(base, tuple((name, str(value)) for name, value in facets if value is not None))


@lru_cache(maxsize=1024)
def _compile(base: str, facets: tuple[tuple[str, str], ...]) -> Callable[[str], bool]:
    schema = etree.Element(f"{_XSD}schema", nsmap={"xs": _XSD[1:-1]})
    simple = etree.SubElement(
        etree.SubElement(schema, f"{_XSD}element", name="v"), f"{_XSD}simpleType"
    )
    narrowed = etree.SubElement(simple, f"{_XSD}restriction", base=f"xs:{base}")
    for name, value in facets:
        etree.SubElement(narrowed, _XSD + name, value=value)
    validator = etree.XMLSchema(schema)

    def accepts(text: str) -> bool:
        if NOT_XML.search(text):
            return False
        probe = etree.Element("v")
        probe.text = text
        try:
            return bool(validator.validate(probe))
        except etree.XMLSchemaValidateError:  # libxml2 gave up backtracking in a pattern
            return False

    return accepts


def is_name(text: str) -> bool:
    """Whether `text` is an XML name without a colon."""
    return not any(space in text for space in SPACE) and restriction("NCName")(text)
