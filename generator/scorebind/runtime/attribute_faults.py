"""Attributes that are missing, unknown or misspelt, in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .element import Element
from .layout import layout_of
from .nodes import split_name
from .particles import Wildcard
from .problems import listed
from .schema import CLASSES, schema

_XSI = "http://www.w3.org/2001/XMLSchema-instance"


def attribute_faults(obj: Element) -> Iterator[tuple[str, str]]:
    """Each fault with the attribute's name, which is "" where the element itself is at fault."""
    layout = layout_of(obj)
    missing = {field.xml_name: field for field in layout.required if field.name not in obj.__dict__}
    known = [field.xml_name for field in layout.attributes.values()]
    for name in _unknown(obj):
        near = _nearest(name, missing) or _nearest(name, known)
        missing.pop(near, None)
        expected = listed([repr(each) for each in ([near] if near else known)] or ["no attributes"])
        yield name, f"unknown attribute {name!r} on <{obj._tag}>; expected {expected}"
    for name, field in missing.items():
        yield "", f"missing the required attribute {name!r}; expected {field.allowed}"
    yield from _namespace_faults(obj)
    if type(obj) is CLASSES[obj._name]:  # a subclass may hold what it likes
        for name in obj.__dict__:
            if name not in obj._fields and not name.startswith("_"):
                near = _nearest(name, obj._fields)
                advice = f"did you mean {near!r}?" if near else "it is not written"
                yield "", f"{obj._name} has no field {name!r}; {advice}"


def _unknown(obj: Element) -> Iterator[str]:
    wildcard = layout_of(obj).any_attribute
    for name in obj._extras.attributes if obj._extras else ():
        namespace = split_name(name)[0]
        allowed = isinstance(wildcard, Wildcard) and wildcard.allows(namespace)
        if not allowed and (namespace != _XSI or schema().dtd):
            yield schema().shown(name)


def _namespace_faults(obj: Element) -> Iterator[tuple[str, str]]:
    kept, own = obj._extras, layout_of(obj).namespace
    if kept is None:
        return
    # A DTD that fixes the default namespace supplies it where a document has none.
    if kept._namespace is not None and (kept._namespace or "" not in obj._declares):
        found, wanted = (
            f"the namespace {uri!r}" if uri else "no namespace" for uri in (kept._namespace, own)
        )
        yield "", f"<{obj._tag}> is in {found}; it is read as {schema().title}, which has {wanted}"
    if schema().dtd:
        reported = {split_name(name)[0] for name in kept.attributes} - {""} | {kept._namespace}
        for prefix, uri in kept._namespaces.items():
            if prefix not in obj._declares and uri not in reported:
                name = f"xmlns:{prefix}" if prefix else "xmlns"
                yield name, f"the DTD does not allow the declaration {name} on <{obj._tag}>"


def _nearest(name: str, candidates: Iterable[str]) -> str:
    from difflib import get_close_matches  # slow to import, and seldom needed

    return next(iter(get_close_matches(name, candidates, 1, 0.6)), "")
