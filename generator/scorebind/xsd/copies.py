"""The copies of a schema's files that xmlschema is given, and the way back to the originals.

A copy has no annotations, patterns, enumerations, defaults, identity constraints, tests or open
content: those are read from the original. So xmlschema has less to do, runs no pattern or XPath of
the schema, needs no prefix of a value, and does not refuse a schema for one bad default. A type
inside an alternative gets a name, and stands at the top of the copy.

Each node's `id` is its number, which leads back to file and line.
"""

import re
from io import BytesIO
from itertools import count
from typing import Any
from urllib.error import URLError
from urllib.request import OpenerDirector

from lxml import etree

from ..runtime.nodes import XML_NAMESPACE
from .document import REFERENCES, XS, XSD_NAMESPACE, Document, LxmlNode, joined_name, kind, parts
from .editions import NEWER_ATTRIBUTES, NEWER_NODES
from .includes import LINKS, Documents

_LEFT_OUT = frozenset({"pattern", "enumeration", "key", "keyref", "unique", *NEWER_NODES})
_DECLARATIONS = ("element", "attribute")


class Copies(OpenerDirector):
    """Serves the copies, and nothing else, to xmlschema."""

    def __init__(self, documents: Documents) -> None:
        super().__init__()
        # xmlschema rewrites a `file:` URL, and differently on each system.
        self.urls = {each: f"copy://schema/{n}.xsd" for n, each in enumerate(documents.all)}
        self.originals: dict[str, tuple[Document, LxmlNode]] = {}
        self.made_names: dict[tuple[Document, LxmlNode], str] = {}  # by the alternative
        self._taken = {node.get("name") for each in documents.all for node in each.nodes}
        self._targets = documents.targets
        self.texts = {url: self._text(document) for document, url in self.urls.items()}

    def open(self, fullurl: Any, data: Any = None, timeout: Any = None) -> BytesIO:
        if fullurl not in self.texts:
            raise URLError("not part of the schema")
        return BytesIO(self.texts[fullurl])

    def _text(self, document: Document) -> bytes:
        prefixes = _prefixes(document)
        root = etree.Element(document.root.tag, nsmap={p: uri for uri, p in prefixes.items()})
        prefixes[XML_NAMESPACE] = "xml"
        self._fill(root, document, document.root, prefixes)
        for node in document.nodes:
            for inner in parts(node) if kind(node) == "alternative" else ():
                self._fill(copy := etree.SubElement(root, inner.tag), document, inner, prefixes)
                copy.set("name", name := self._made_name(node))
                self.made_names[document, node] = joined_name(document.namespace, name)
        return etree.tostring(root)

    def _made_name(self, alternative: LxmlNode) -> str:
        """The element's name, and the first text in the test or else the test's attribute."""
        test = alternative.get("test", "'default'")
        found = re.findall(r"""['"]([A-Za-z0-9_]+)[^'"]*['"]""", test) or re.findall(
            r"@(\w+)", test
        )
        owner = next(alternative.iterancestors()).get("name", "").strip()
        name = stem = f"{owner}-{found[0] if found else 'alternative'}"
        for number in count(2):
            if name not in self._taken:
                break
            name = f"{stem}-{number}"
        self._taken.add(name)
        return name

    def _fill(
        self, copy: LxmlNode, document: Document, node: LxmlNode, prefixes: dict[str, str]
    ) -> None:
        for attribute, value in node.items():
            if attribute in REFERENCES:
                names = document.referred(node, attribute)
                copy.set(attribute, " ".join(_spelt(*name, prefixes) for name in names))
            elif _is_kept(node, attribute):
                copy.set(attribute, value)
        if kind(node) in LINKS and node in self._targets:
            copy.set("schemaLocation", self.urls[self._targets[node]])
        label = f"_{len(self.originals)}"
        copy.set("id", label)
        self.originals[label] = (document, node)
        for part in parts(node):
            if kind(part) not in _LEFT_OUT:
                holder = etree.SubElement(copy, f"{XS}sequence") if _is_loose(part, node) else copy
                self._fill(etree.SubElement(holder, part.tag), document, part, prefixes)


def _is_loose(part: LxmlNode, node: LxmlNode) -> bool:
    """Whether a named group's own model has bounds, which XSD forbids but some editors allow."""
    bounded = "minOccurs" in part.attrib or "maxOccurs" in part.attrib
    return bounded and kind(node) == "group" and kind(part) in ("sequence", "choice")


def _is_kept(node: LxmlNode, attribute: str) -> bool:
    if attribute in ("default", "fixed"):
        return kind(node) not in _DECLARATIONS
    if attribute.startswith("{"):
        return False
    return attribute != "schemaLocation" and attribute not in NEWER_ATTRIBUTES


def _prefixes(document: Document) -> dict[str, str]:
    """A prefix for each namespace of a file, since xmlschema heeds only those of the root."""
    prefixes: dict[str, str] = {}
    declared = sorted(document.prefixes(), key=lambda item: not item[0])
    for prefix, uri in [*declared, ("", document.namespace)]:
        if uri and uri != XML_NAMESPACE and uri not in prefixes:
            free = prefix or ("xs" if uri == XSD_NAMESPACE else "tns")
            while free in prefixes.values():
                free += "_"
            prefixes[uri] = free
    return prefixes


def _spelt(uri: str, local: str, prefixes: dict[str, str]) -> str:
    return f"{prefixes[uri]}:{local}" if uri else local
