"""Whether a file is in XSD 1.0 or 1.1, and the `vc:` attributes that offer a part to just one."""

from decimal import Decimal, InvalidOperation

from lxml import etree

from ..runtime.constraints.derivation import ANY_TYPE, Lineage
from .document import XS, XSD_NAMESPACE, Document, LxmlNode, kind, parts

_VC = "{http://www.w3.org/2007/XMLSchema-versioning}"
_OLDER, _NEWER = Decimal("1.0"), Decimal("1.1")

_OLDER_TYPES = tuple(name.removeprefix("xs:") for name in Lineage({}).within([ANY_TYPE]))
NEWER_TYPES = ("anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration", "error")
BUILT_IN_TYPES = frozenset(_OLDER_TYPES + NEWER_TYPES)
# What XSD 1.0 has, and what 1.1 adds.
_AVAILABLE = {
    "type": (" ".join(_OLDER_TYPES), " ".join(NEWER_TYPES)),
    "facet": (
        "length minLength maxLength pattern enumeration whiteSpace totalDigits fractionDigits "
        "minInclusive minExclusive maxInclusive maxExclusive",
        "assertion explicitTimezone",
    ),
}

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
    if _asks_for_xsd11(document) or _OTHERS(root) or any(map(_is_newer_all, root.iter(f"{XS}all"))):
        return True
    if any(kind(x) in NEWER_NODES or NEWER_ATTRIBUTES & {*x.keys()} for x in document.nodes):
        return True
    names = (name for *_, name in document.references)
    return any(uri == XSD_NAMESPACE and local in NEWER_TYPES for uri, local in names)


def _is_newer_all(node: LxmlNode) -> bool:
    holder = node.getparent()
    extends = holder is not None and kind(holder) == "extension"
    return extends or any(kind(part) != "element" or _repeats(part) for part in parts(node))


def _repeats(node: LxmlNode) -> bool:
    return node.get("maxOccurs", "1").strip() not in ("0", "1")


def _asks_for_xsd11(document: Document) -> bool:
    """Whether a file has a part for XSD 1.1 alone, and may as a whole be read as that."""
    newer = (node for node in conditional_nodes(document.root) if _applies(document, node, _NEWER))
    wanted = any(not _applies(document, node, _OLDER) for node in newer)
    return wanted and _is_for(document.root, _NEWER)


def conditional_nodes(root: LxmlNode) -> list[LxmlNode]:
    """The nodes that have a `vc:` attribute."""
    return list(root.xpath("descendant-or-self::*[@vc:*]", namespaces={"vc": _VC[1:-1]}))


def apply_conditions(document: Document, *, newer: bool) -> None:
    """Take out of a file the parts that are not meant for the version that it is read as."""
    root = document.root
    version = _NEWER if newer or _asks_for_xsd11(document) else _OLDER
    for node in conditional_nodes(root):
        if not _applies(document, node, version):
            if node is root or (parent := node.getparent()) is None:
                del root[:]
            else:
                parent.remove(node)


def _applies(document: Document, node: LxmlNode, version: Decimal) -> bool:
    return _is_for(node, version) and _is_available(document, node, version)


def _is_for(node: LxmlNode, version: Decimal) -> bool:
    least, beyond = node.get(f"{_VC}minVersion"), node.get(f"{_VC}maxVersion")
    try:
        return (not least or Decimal(least) <= version) and (
            not beyond or version < Decimal(beyond)
        )
    except InvalidOperation:  # XSD 1.0 gives these attributes no meaning, so any text is allowed
        return True


def _is_available(document: Document, node: LxmlNode, version: Decimal) -> bool:
    for what, (older, added) in _AVAILABLE.items():
        known = {(XSD_NAMESPACE, x) for x in f"{older} {added * (version == _NEWER)}".split()}
        for attribute, wanted in ((f"{what}Available", True), (f"{what}Unavailable", False)):
            given = _VC + attribute in node.attrib
            if given and known.issuperset(document.referred(node, _VC + attribute)) != wanted:
                return False
    return True
