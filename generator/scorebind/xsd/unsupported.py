"""The constructs that only XSD 1.1 has, and those of them that the grammar cannot express."""

from collections.abc import Iterator, Sequence

from lxml import etree

from ..errors import Notice
from .conditions import asks_for_xsd11
from .document import REFERENCES, XS, XSD_NAMESPACE, Document, LxmlNode, kind, parts

IGNORED_NODES = {
    "assert": "this XSD 1.1 assertion is not checked",
    "assertion": "this XSD 1.1 assertion is not checked",
    "alternative": "this XSD 1.1 type alternative is ignored, and the declared type holds",
    "openContent": "what this XSD 1.1 open content allows is reported as unknown",
    "defaultOpenContent": "what this XSD 1.1 open content allows is reported as unknown",
    "explicitTimezone": "this XSD 1.1 facet is not checked",
}
IGNORED_ATTRIBUTES = {
    "notQName": "the names that this XSD 1.1 wildcard leaves out are allowed",
    "inheritable": "descendants do not inherit this XSD 1.1 attribute",
}
# The built-in types of XSD 1.1, each with the type of 1.0 that is checked in its place.
NEWER_TYPES = {
    "anyAtomicType": "anySimpleType",
    "dateTimeStamp": "dateTime",
    "dayTimeDuration": "duration",
    "yearMonthDuration": "duration",
    "error": "anySimpleType",
}

_NEWER = etree.XPath(
    "xs:override | @defaultAttributes | @xpathDefaultNamespace"
    " | .//xs:*/@notNamespace | .//xs:*/@targetNamespace"
    " | .//xs:complexType/@defaultAttributesApply"
    " | xs:element[contains(normalize-space(@substitutionGroup), ' ')]",
    namespaces={"xs": XSD_NAMESPACE},
)


def unsupported(documents: Sequence[Document]) -> Iterator[Notice]:
    """A notice for each construct that is left out or loosened."""
    for document in documents:
        for node in document.nodes:
            for construct, effect in _constructs(document, node):
                yield Notice(document.position(node), f"{construct} is not supported: {effect}")


def needs_xsd11(document: Document) -> bool:
    """Whether a file has something that is supported, but is not XSD 1.0."""
    root = document.root
    return (
        asks_for_xsd11(root) or bool(_NEWER(root)) or any(map(_is_newer_all, root.iter(f"{XS}all")))
    )


def _constructs(document: Document, node: LxmlNode) -> Iterator[tuple[str, str]]:
    name = f" {node.get('name')!r}" if node.get("name") else ""
    if effect := IGNORED_NODES.get(kind(node)):
        yield f"xs:{kind(node)}{name}", effect
    if kind(node) == "all" and any(map(_repeats, parts(node))):
        yield "xs:all with repeated particles (XSD 1.1)", "their numbers are not checked"
    for attribute, value in node.items():
        if attribute in IGNORED_ATTRIBUTES and value.strip() not in ("false", "0"):
            yield f"{attribute} on xs:{kind(node)}{name}", IGNORED_ATTRIBUTES[attribute]
        elif attribute in REFERENCES:
            for uri, local in document.referred(node, attribute):
                if uri == XSD_NAMESPACE and local in NEWER_TYPES:
                    yield f"xs:{local} (XSD 1.1)", f"it is checked as xs:{NEWER_TYPES[local]}"


def _is_newer_all(node: LxmlNode) -> bool:
    holder = node.getparent()
    extends = holder is not None and kind(holder) == "extension"
    return extends or any(kind(part) != "element" or _repeats(part) for part in parts(node))


def _repeats(node: LxmlNode) -> bool:
    return node.get("maxOccurs", "1").strip() not in ("0", "1")
