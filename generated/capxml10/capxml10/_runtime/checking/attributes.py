# Copied by scorebind from its runtime. Do not edit.
"""Attributes that are missing, unknown or misspelt, in words."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ..constraints.derivation import XSI_NAMESPACE, XSI_NIL, XSI_TYPE
from ..constraints.particles import Wildcard
from ..nodes import split_name
from ..objects.base import CLASSES, Element
from ..objects.layout import Layout, layout_of
from ..objects.schema import schema
from ..problems import listed, nearest

_LOCATIONS = (f"{{{XSI_NAMESPACE}}}schemaLocation", f"{{{XSI_NAMESPACE}}}noNamespaceSchemaLocation")


def attribute_problems(obj: Element, *, cut_out: bool) -> Iterator[tuple[str, str, str]]:
    """Each as an attribute's name, a kind and a message. The name "" means the element itself.

    An element that is `cut_out` of a document must itself declare the namespaces that it uses.
    """
    layout = layout_of(obj)
    missing = {field.xml_name: field for field in layout.required if field.name not in obj.__dict__}
    for name in _unknown(obj):
        near = nearest(name, missing) if missing else ""
        near, expected = (near, repr(near)) if near else _expected(layout, name[:100])
        missing.pop(near, None)
        yield name, "attribute", f"unknown attribute {name!r} on <{obj._tag}>; expected {expected}"
    for name, field in missing.items():
        yield "", "attribute", f"missing the required attribute {name!r}; expected {field.allowed}"
    namespace = obj._extras.namespace if obj._extras else None
    if namespace is not None and (message := foreign_namespace(type(obj), namespace)):
        yield "", "root", message
    for name in _forbidden_declarations(obj, cut_out):
        yield name, "attribute", f"the DTD does not allow the declaration {name} on <{obj._tag}>"
    if type(obj) is CLASSES[obj._name]:  # a subclass may hold what it likes
        for name in obj.__dict__:
            if name not in obj._fields and not name.startswith("_") and obj.__dict__[name] != []:
                near = nearest(name, obj._fields)
                advice = f"did you mean {near!r}?" if near else "it is not written"
                yield "", "attribute", f"{type(obj).__name__} has no field {name!r}; {advice}"


def foreign_namespace(cls: type[Element], namespace: str) -> str:
    """What is wrong with a root of this class in this namespace, if anything."""
    own = layout_of(cls).namespace
    # A DTD that fixes the default namespace supplies it where a document has none.
    if namespace == own or (not namespace and "" in cls._declares):
        return ""
    found, wanted = (
        f"the namespace {uri!r}" if uri else "no namespace" for uri in (namespace, own)
    )
    return f"<{cls._tag}> is in {found}; it is read as {schema().title}, which has {wanted}"


@lru_cache(maxsize=1024)
def _expected(layout: Layout, name: str) -> tuple[str, str]:
    """The attribute that an unknown name is nearest to, if any, and what to expect in its place."""
    known = [field.xml_name for field in layout.attributes.values()]
    near = nearest(name, known)
    return near, listed([repr(each) for each in ([near] if near else known)] or ["no attributes"])


def _unknown(obj: Element) -> Iterator[str]:
    wildcard = layout_of(obj).any_attribute
    for name in obj._extras.attributes if obj._extras else ():
        allowed = isinstance(wildcard, Wildcard) and wildcard.allows(*split_name(name))
        allowed = allowed or (name in _LOCATIONS and schema().allows_schema_location)
        allowed = allowed or (name in (XSI_TYPE, XSI_NIL, *_LOCATIONS) and schema().allows_xsi)
        if not allowed:
            yield schema().shown(name)


def _forbidden_declarations(obj: Element, cut_out: bool) -> Iterator[str]:
    """To a DTD, a declaration of a namespace is an attribute like any other."""
    extras = obj._extras
    if extras is not None and schema().prefixes_are_attributes:
        reported = {split_name(name)[0] for name in extras.attributes} - {""} | {extras.namespace}
        for prefix, uri in extras.namespaces.items():
            needed = cut_out and uri in schema().namespaces.values()
            needed = needed or (uri == XSI_NAMESPACE and schema().allows_schema_location)
            if prefix not in obj._declares and uri not in reported and not needed:
                yield f"xmlns:{prefix}" if prefix else "xmlns"
