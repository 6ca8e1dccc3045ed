"""`xs:any` and `xs:anyAttribute` as the grammar's wildcards."""

from collections.abc import Iterator
from functools import reduce

from xmlschema import XsdComponent
from xmlschema.validators import XsdAnyAttribute, XsdAnyElement, XsdComplexType

from ..runtime.constraints.particles import Wildcard
from .components import Components, base_of
from .document import XS, Document, LxmlNode, joined_name, kind


def wildcard(declared: XsdAnyElement | XsdAnyAttribute) -> Wildcard:
    """The namespaces that a wildcard allows, and how it has what it matches checked."""
    process = declared.process_contents
    if declared.not_namespace:
        return Wildcard(tuple(sorted(declared.not_namespace)), True, process)
    if "##any" in declared.namespace:
        return Wildcard((), True, process)
    if "##other" in declared.namespace:
        return Wildcard(tuple(sorted({"", declared.target_namespace})), True, process)
    return Wildcard(tuple(sorted(declared.namespace)), False, process)


def attribute_wildcard(components: Components, owner: XsdComplexType) -> Wildcard | None:
    """What a type's own wildcard and those of its groups all allow, with what it inherits.

    xmlschema gets some unions wrong, and lets them spoil the groups that they come from.
    """
    original = components.original(owner)
    if original is None or owner.schema.default_attributes is not None:
        declared = owner.attributes.get(None)
        return wildcard(declared) if isinstance(declared, XsdAnyAttribute) else None
    document, node = original
    steps = (
        step for name in ("extension", "restriction") for step in node.iterfind(f"*/{XS}{name}")
    )
    holder = next(steps, node)
    found = list(_gathered(components, owner, document, holder, set()))
    own = reduce(_both, found) if found else None
    base = base_of(owner)
    if kind(holder) != "extension" or not isinstance(base, XsdComplexType):
        return own
    inherited = attribute_wildcard(components, base)
    if own and inherited:  # either allows all but what both refuse
        return _opposite(_both(_opposite(own), _opposite(inherited)))
    return own or inherited


def _gathered(
    components: Components,
    owner: XsdComponent,
    document: Document,
    holder: LxmlNode,
    seen: set[LxmlNode],
) -> Iterator[Wildcard]:
    """The wildcard among a node's children, and then those of the groups that it refers to."""
    seen.add(holder)
    yield from (_declared(document, each) for each in holder.iterfind(f"{XS}anyAttribute"))
    for reference in holder.iterfind(f"{XS}attributeGroup"):
        for uri, local in document.referred(reference, "ref"):
            name = joined_name(uri, local)
            is_itself = kind(holder) == "attributeGroup" and name == owner.name
            group = owner.redefine if is_itself else components.maps.attribute_groups.get(name)
            original = None if group is None else components.original(group)
            if group is not None and original and original[1] not in seen:
                yield from _gathered(components, group, *original, seen)


def _declared(document: Document, node: LxmlNode) -> Wildcard:
    process = node.get("processContents", "strict").strip()
    words = node.get("notNamespace", node.get("namespace", "##any")).split()
    if words == ["##any"]:
        return Wildcard((), True, process)
    if words == ["##other"]:
        return Wildcard(tuple(sorted({"", document.namespace})), True, process)
    special = {"##local": "", "##targetNamespace": document.namespace}
    namespaces = {special.get(word, word) for word in words}
    return Wildcard(tuple(sorted(namespaces)), "notNamespace" in node.attrib, process)


def _both(first: Wildcard, second: Wildcard) -> Wildcard:
    """What two wildcards both allow, checked as the first has it."""
    negated = first.negated and second.negated
    named = sorted({*first.namespaces, *second.namespaces})
    listed = (uri for uri in named if (first.allows(uri) and second.allows(uri)) != negated)
    return Wildcard(tuple(listed), negated, first.process)


def _opposite(allowed: Wildcard) -> Wildcard:
    return Wildcard(allowed.namespaces, not allowed.negated, allowed.process)
