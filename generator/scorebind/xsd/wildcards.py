"""`xs:any`, `xs:anyAttribute` and open content as the grammar's wildcards."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

from xmlschema import XsdComponent
from xmlschema.validators import XsdAnyElement, XsdComplexType

from ..runtime.constraints.particles import Wildcard
from ..runtime.nodes import XML_NAMESPACE, split_name
from .components import Components, base_of
from .document import XS, Document, LxmlNode, derivation_in, is_true, joined_name, kind

# Among the names that a wildcard leaves out, this stands for those of the model around it.
SIBLINGS = "##definedSibling"
_OF_ANY_TYPE = Wildcard(process="lax")


class OpenContent(NamedTuple):
    """Further children, which may stand after the others or, with `interleaves`, among them."""

    wildcard: Wildcard
    interleaves: bool


def wildcard(components: Components, declared: XsdAnyElement) -> Wildcard:
    """The names that a wildcard allows, and how it has what it matches checked."""
    original = components.original(declared)
    return _declared(components, *original) if original else _OF_ANY_TYPE


def attribute_wildcard(components: Components, owner: XsdComplexType) -> Wildcard | None:
    """What a type's own wildcard and those of its groups all allow, with what it inherits.

    xmlschema gets some unions wrong, and lets them spoil the groups that they come from.
    """
    original = components.original(owner)
    if original is None:
        return _OF_ANY_TYPE if None in owner.attributes else None
    document, node = original
    holder = derivation_in(node)
    found = list(_gathered(components, owner, document, holder, set()))
    if is_true(node.get("defaultAttributesApply", "true")):
        home = components.home(owner)
        for name in home.referred(home.root, "defaultAttributes"):
            group = components.maps.attribute_groups.get(joined_name(*name))
            found += _of_group(components, group, set())
    own = reduce(lambda first, second: _joined(first, second, and_), found) if found else None
    base = base_of(owner)
    if kind(holder) != "extension" or not isinstance(base, XsdComplexType):
        return own
    inherited = attribute_wildcard(components, base)
    return _joined(own, inherited, or_) if own and inherited else own or inherited


def open_content(
    components: Components, owner: XsdComplexType, is_empty: Callable[[XsdComplexType], bool]
) -> OpenContent | None:
    """That of a type with complex content: its own or its file's, with what it inherits."""
    if (original := components.original(owner)) is None:
        return None
    document, holder = original[0], derivation_in(original[1])
    base, inherited = base_of(owner), None
    if kind(holder) == "extension" and isinstance(base, XsdComplexType):
        inherited = open_content(components, base, is_empty)
    if (node := holder.find(f"{XS}openContent")) is None:
        document = components.home(owner)
        node = document.root.find(f"{XS}defaultOpenContent")
        stays_empty = node is not None and not is_true(node.get("appliesToEmpty"))
        if stays_empty and not inherited and is_empty(owner):
            return None
    if node is None or (mode := node.get("mode", "interleave").strip()) == "none":
        return inherited
    if mode not in ("interleave", "suffix") or (given := node.find(f"{XS}any")) is None:
        cause = "needs an xs:any, and the mode 'interleave', 'suffix' or 'none'"
        raise document.error(node, f"xs:{kind(node)} {cause}")
    own = _declared(components, document, given)
    return OpenContent(
        _joined(own, inherited.wildcard, or_) if inherited else own, mode != "suffix"
    )


def in_model(given: Wildcard, siblings: Iterable[str], rank: int) -> Wildcard:
    """A wildcard beside elements of these expanded names, to which it gives way with this rank."""
    names = list(siblings)
    if SIBLINGS in given.excluded:
        given = _without(given, {*given.excluded, *names} - {SIBLINGS})
    return replace(given, rank=rank) if any(given.allows(*split_name(x)) for x in names) else given


def _gathered(
    components: Components,
    owner: XsdComponent,
    document: Document,
    holder: LxmlNode,
    seen: set[LxmlNode],
) -> Iterator[Wildcard]:
    """The wildcard among a node's children, and then those of the groups that it refers to."""
    seen.add(holder)
    yield from (_declared(components, document, x) for x in holder.iterfind(f"{XS}anyAttribute"))
    for reference in holder.iterfind(f"{XS}attributeGroup"):
        for uri, local in document.referred(reference, "ref"):
            name = joined_name(uri, local)
            is_itself = kind(holder) == "attributeGroup" and name == owner.name
            group = owner.redefine if is_itself else components.maps.attribute_groups.get(name)
            yield from _of_group(components, group, seen)


def _of_group(
    components: Components, group: XsdComponent | None, seen: set[LxmlNode]
) -> Iterator[Wildcard]:
    original = None if group is None else components.original(group)
    if group is not None and original and original[1] not in seen:
        yield from _gathered(components, group, *original, seen)


def _declared(components: Components, document: Document, node: LxmlNode) -> Wildcard:
    process = node.get("processContents", "strict").strip()
    if process not in ("strict", "lax", "skip"):
        raise document.error(node, f"xs:{kind(node)}: processContents cannot be {process!r}")
    words = node.get("notNamespace", node.get("namespace", "##any")).split()
    special = {"##local": "", "##targetNamespace": document.namespace}
    namespaces, negated = {special.get(word, word) for word in words}, "notNamespace" in node.attrib
    if words in (["##any"], ["##other"]):
        namespaces, negated = set() if words == ["##any"] else {"", document.namespace}, True
    found = Wildcard(tuple(sorted(namespaces)), negated, process)
    return _without(found, _left_out(components, document, node))


def _left_out(components: Components, document: Document, node: LxmlNode) -> Iterator[str]:
    """The expanded names in a wildcard's `notQName`."""
    for word in node.get("notQName", "").split():
        if word == "##defined":
            maps = components.maps
            declared = maps.elements if kind(node) == "any" else maps.attributes
            has_xml = any(XML_NAMESPACE in x.imported_namespaces for x in maps.owned_schemas)
            for name, each in declared.items():
                if components.is_own(each) or (has_xml and split_name(name)[0] == XML_NAMESPACE):
                    yield name
        else:
            yield word if word == SIBLINGS else joined_name(*document.resolved(node, word))


def _without(given: Wildcard, names: Iterable[str]) -> Wildcard:
    """A wildcard that leaves out just these names, of those that its namespaces allow."""
    kept = {name for name in names if name == SIBLINGS or given.allows(split_name(name)[0])}
    return replace(given, excluded=tuple(sorted(kept)))


def _joined(first: Wildcard, second: Wildcard, join: Callable[[bool, bool], bool]) -> Wildcard:
    """What two wildcards both allow, or what either does, checked as the first has it."""
    negated = join(first.negated, second.negated)
    named = sorted({*first.namespaces, *second.namespaces})
    listed = (uri for uri in named if join(first.allows(uri), second.allows(uri)) != negated)

    def allows(each: Wildcard, name: str) -> bool:
        return name not in each.excluded if name == SIBLINGS else each.allows(*split_name(name))

    names = (*first.excluded, *second.excluded)
    refused = (name for name in names if not join(allows(first, name), allows(second, name)))
    return _without(Wildcard(tuple(listed), negated, first.process), refused)
