# Copied by scorebind from its runtime. Do not edit.
"""What the prefixes in an object's values mean, so that they mean the same wherever it is put.

Reading notes them in the extras, with "" for one that was not declared.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ...constraints.derivation import XSD_NAMESPACE, XSI_TYPE, expanded_type
from ...constraints.lexical import is_name
from ...nodes import split_name
from ..base import Element, ValueField
from ..layout import layout_of
from ..schema import schema
from ..stored import spelling, stored_extras
from .types import resolved


def note_prefixes(obj: Element, scope: Mapping[str, str]) -> None:
    """Keep what the prefixes of an object mean where it was read."""
    if used := {prefix: scope.get(prefix, "") for prefix, _ in _uses(obj)}:
        stored_extras(obj).prefixes = used


def prefixes_of(obj: Element, scope: Mapping[str, str]) -> dict[str, str]:
    """The namespace of each prefix in an object's values, where it has one.

    A value that was set in code may use the prefixes in `scope`, and those of the schema.
    """
    noted = obj._extras.prefixes if obj._extras else {}
    found = {}
    for prefix, field in _uses(obj):
        own = field.type.all_prefixes if field else {}
        fallback = XSD_NAMESPACE if prefix in ("xs", "xsd") else ""
        sources = (noted, own, scope, schema().namespaces)
        uri = next((each[prefix] for each in sources if prefix in each), fallback)
        if uri or not prefix:
            found[prefix] = uri
    return found


def type_attribute(obj: Element, scope: Mapping[str, str]) -> tuple[str, dict[str, str]]:
    """The `xsi:type` of an object of a type's class, and the declarations that it needs."""
    wanted = expanded_type(obj._xsi_type, schema().namespaces)
    as_read = obj._extras.attributes.get(XSI_TYPE) if obj._extras else None
    if isinstance(as_read, str) and resolved(as_read, scope) == wanted:
        return as_read, {}
    uri, local = split_name(wanted)
    if scope.get("", "") == uri or not uri:
        return local, {} if scope.get("", "") == uri else {"": ""}
    for prefix, bound in scope.items():
        if bound == uri:
            return f"{prefix}:{local}", {}
    prefix = next((p for p, known in schema().namespaces.items() if p and known == uri), "type")
    while prefix in scope:
        prefix += "_"
    return f"{prefix}:{local}", {prefix: uri}


def _uses(obj: Element) -> Iterator[tuple[str, ValueField | None]]:
    """Each prefix, with the field in whose value it is."""
    texts: list[tuple[object, ValueField | None]] = [
        (spelling(obj, field), field) for field in layout_of(obj).qname_fields
    ]
    if obj._extras and not obj._xsi_type and XSI_TYPE in obj._extras.attributes:
        # The simple type that it names may be one of qualified names.
        parts = obj.__dict__.get("content", ()) if obj._mixed else [obj.__dict__.get("value")]
        texts += [(text, None) for text in parts if isinstance(text, str) and ":" in text]
        texts.append((obj._extras.attributes[XSI_TYPE], None))
    for text, field in texts:
        for word in text.split() if isinstance(text, str) else ():
            prefix = word.rpartition(":")[0]
            # What stands before the colon of a time or a URL may not be a prefix at all.
            if not prefix or (is_name(prefix) and prefix not in ("xml", "xmlns")):
                yield prefix, field
