"""Recognising XSD 1.1, by the constructs that only it has."""

from lxml import etree

from .conditions import NEWER_TYPES, asks_for_xsd11
from .document import XS, XSD_NAMESPACE, Document, LxmlNode, kind, parts

# The nodes and attributes that scorebind reads by itself, and does not give to xmlschema.
NEWER_NODES = frozenset(
    {"assert", "assertion", "alternative", "openContent", "defaultOpenContent", "explicitTimezone"}
)
NEWER_ATTRIBUTES = frozenset({"notQName", "inheritable"})

_OTHERS = etree.XPath(
    "xs:override | @defaultAttributes | @xpathDefaultNamespace"
    " | .//xs:*/@notNamespace | .//xs:element/@targetNamespace | .//xs:attribute/@targetNamespace"
    " | .//xs:complexType/@defaultAttributesApply | .//xs:*/@xpathDefaultNamespace"
    " | .//xs:key/@ref | .//xs:keyref/@ref | .//xs:unique/@ref"
    " | xs:element[contains(normalize-space(@substitutionGroup), ' ')]",
    namespaces={"xs": XSD_NAMESPACE},
)


def needs_xsd11(document: Document) -> bool:
    """Whether a file has something that is not XSD 1.0."""
    root = document.root
    if asks_for_xsd11(document) or _OTHERS(root) or any(map(_is_newer_all, root.iter(f"{XS}all"))):
        return True
    if any(kind(x) in NEWER_NODES or NEWER_ATTRIBUTES & {*x.keys()} for x in document.nodes):
        return True
    names = (name for *_, name in document.references())
    return any(uri == XSD_NAMESPACE and local in NEWER_TYPES for uri, local in names)


def _is_newer_all(node: LxmlNode) -> bool:
    holder = node.getparent()
    extends = holder is not None and kind(holder) == "extension"
    return extends or any(kind(part) != "element" or _repeats(part) for part in parts(node))


def _repeats(node: LxmlNode) -> bool:
    return node.get("maxOccurs", "1").strip() not in ("0", "1")
