"""One schema, parsed, with the questions that are asked of its nodes."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from lxml import etree

from ..errors import Position, SchemaError
from ..inputs.other_languages import WSDL, WSDL_1_NAMESPACE, WSDL_2_NAMESPACE, other_language
from ..inputs.schema_files import LxmlNode as LxmlNode
from ..inputs.schema_files import parse_xml
from ..runtime.constraints.derivation import XSD_NAMESPACE as XSD_NAMESPACE
from ..runtime.nodes import XML_NAMESPACE

XS = f"{{{XSD_NAMESPACE}}}"

# The attributes whose values are qualified names.
REFERENCES = frozenset(
    {"type", "base", "ref", "itemType", "memberTypes", "substitutionGroup", "defaultAttributes"}
)

TYPE_REFERENCES = ("type", "base", "itemType", "memberTypes")

# Simple and complex types share one set of names, and so do keys and `unique`s.
NAME_SETS = {"simpleType": "type", "complexType": "type", "unique": "key"}

_LOOKALIKES = {
    b"<!doctype html": "a web page",
    b"<html": "a web page",
    b"<!element": "a DTD",
    b"<!entity": "a DTD",
}


@dataclass(frozen=True, eq=False)
class Document:
    """`chain` has the includes and imports that led here, innermost first.

    `namespace` is the target namespace, which a file without one takes from its includer.
    """

    path: Path
    root: LxmlNode
    namespace: str
    chain: tuple[Position, ...]

    def position(self, node: LxmlNode) -> Position:
        return Position(str(self.path), node.sourceline or 0)

    def error(self, node: LxmlNode, cause: str) -> SchemaError:
        return SchemaError(self.position(node), cause, self.chain)

    @cached_property
    def nodes(self) -> list[LxmlNode]:
        """Every node that is not part of an annotation, in order."""
        found, pending = [], [self.root]
        while pending:
            found.append(pending.pop())
            pending += reversed(parts(found[-1]))
        return found

    def prefixes(self) -> list[tuple[str, str]]:
        """Each prefix that is declared in the schema, then around it, with its namespace."""
        own = [item for _, item in etree.iterwalk(self.root, events=("start-ns",)) if item]
        around = ((prefix or "", uri) for prefix, uri in self.root.nsmap.items())
        return own + [item for item in around if item not in own]

    @cached_property
    def references(self) -> list[tuple[LxmlNode, str, tuple[str, str]]]:
        """Each name that the schema refers to, after its node and attribute."""
        return [
            (node, attribute, name)
            for node in self.nodes
            for attribute in map(str, node.attrib)
            if attribute in REFERENCES or attribute == "refer"
            for name in self.referred(node, attribute)
        ]

    def referred(self, node: LxmlNode, attribute: str) -> list[tuple[str, str]]:
        """The namespace and local part of each name in one of the `REFERENCES`."""
        return [self.resolved(node, name) for name in node.get(attribute, "").split()]

    def resolved(self, node: LxmlNode, name: str) -> tuple[str, str]:
        """The namespace and local part of a qualified name at a node."""
        prefix, _, local = name.rpartition(":")
        uri = XML_NAMESPACE if prefix == "xml" else node.nsmap.get(prefix or None)
        if prefix and not uri:
            raise self.error(node, f"the prefix of {name!r} is not declared")
        adopted = "" if self.root.get("targetNamespace") else self.namespace
        return uri or adopted, local


def kind(node: LxmlNode) -> str:
    """A node's name within XSD, such as "element"."""
    return str(node.tag).removeprefix(XS)


def is_wsdl(root: LxmlNode) -> bool:
    return root.tag in (f"{{{WSDL_1_NAMESPACE}}}definitions", f"{{{WSDL_2_NAMESPACE}}}description")


def joined_name(uri: str, local: str) -> str:
    """A name as xmlschema and lxml spell it: `{uri}local`."""
    return f"{{{uri}}}{local}" if uri else local


def parts(node: LxmlNode) -> list[LxmlNode]:
    """A node's children, less its annotations."""
    return [child for child in node if child.tag != f"{XS}annotation"]


def derivation_in(node: LxmlNode) -> LxmlNode:
    """A complex type's `xs:extension` or `xs:restriction`, or the type itself if it has neither."""
    steps = (x for name in ("extension", "restriction") for x in node.iterfind(f"*/{XS}{name}"))
    return next(steps, node)


def is_true(text: str | None) -> bool:
    return (text or "").strip() in ("true", "1")


def parse(path: Path, chain: tuple[Position, ...]) -> LxmlNode:
    """The root of an XSD or a WSDL file. No DTD or external entity is read."""
    data = path.read_bytes()
    root = parse_xml(data, path, chain, _hint)
    if root.tag != f"{XS}schema" and not is_wsdl(root):
        cause = f"not an XSD: its root is {root.tag!r}, where 'schema' in {XSD_NAMESPACE} belongs"
        cause = _in_other_language(data) or cause
        raise SchemaError(Position(str(path), root.sourceline or 0), cause, chain)
    return root


def _in_other_language(data: bytes) -> str:
    what = other_language(data)
    return "" if what in ("", WSDL) else f"this is {what}, not an XSD"


def _hint(data: bytes) -> str:
    """What a file that is not well-formed seems to be instead, if anything."""
    if not data.strip():
        return "the file is empty"
    if cause := _in_other_language(data):
        return cause
    if b"XMLSchema" in data and b"<html" not in data[:2000].lower():
        return ""
    text = data.lower()
    seeming = next((what for mark, what in _LOOKALIKES.items() if mark in text), "")
    return seeming and f"not an XSD: it seems to be {seeming}"
