"""The files of a schema, with their prefixes, their imports and the names that are taken."""

import re
from collections.abc import Iterable
from itertools import chain, count
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ...runtime.libxml import etree
from ...runtime.nodes import XML_NAMESPACE, split_name
from ..likeness import XSD_NAMESPACE

# The order of the declarations in a file.
_KINDS = ["import", "element", "attribute", "complexType", "group", "attributeGroup", "simpleType"]


def add(parent: Any, kind: str, **attributes: str | None) -> Any:
    """A new last child. An attribute that is None is left out."""
    given = {name: value for name, value in attributes.items() if value is not None}
    return etree.SubElement(parent, f"{{{XSD_NAMESPACE}}}{kind}", given)


def home_of(node: Any) -> str:
    """The namespace of the file that a node is in."""
    return str(node.getroottree().getroot().get("targetNamespace", ""))


class Files:
    """The file for the namespace `main` is `path`, and the others lie beside it.

    `prefixes` are those that the documents or the spec use, each with its URI.
    """

    def __init__(self, path: Path, main: str, prefixes: Iterable[tuple[str, str]]) -> None:
        self.main, self._path = main, path
        self._wanted = sorted(prefixes)
        self._prefixes = {XSD_NAMESPACE: "xs", XML_NAMESPACE: "xml"}
        self._schemas: dict[str, Any] = {}
        self._uses: dict[str, set[str]] = {}
        self._imports: dict[str, set[str]] = {}
        self._taken: set[tuple[str, str, str]] = set()
        # References are spelt last, when it is known whether there can be a default namespace.
        self._references: list[tuple[Any, str, tuple[str, ...]]] = []
        self.schema(main)

    def schema(self, namespace: str) -> Any:
        """The root of the file for a namespace."""
        if namespace not in self._schemas:
            target = {"targetNamespace": namespace, "elementFormDefault": "qualified"}
            tag, prefixes = f"{{{XSD_NAMESPACE}}}schema", {"xs": XSD_NAMESPACE}
            self._schemas[namespace] = etree.Element(tag, target if namespace else {}, prefixes)
            self._uses[namespace], self._imports[namespace] = set(), set()
        return self._schemas[namespace]

    def declare(self, kind: str, name: str) -> Any:
        """A new declaration at the top of the file of its namespace."""
        namespace, local = split_name(name)
        return add(self.schema(namespace), kind, name=local)

    def free_name(self, kind: str, namespace: str, *wishes: str) -> str:
        """Take the first of the local names that is free, or else the last with a number."""
        for local in chain(wishes, (f"{wishes[-1]}-{number}" for number in count(2))):
            if (kind, namespace, local) not in self._taken:
                break
        self._taken.add((kind, namespace, local))
        return f"{{{namespace}}}{local}" if namespace else local

    def refer(self, node: Any, attribute: str, *names: str) -> None:
        """Make an attribute name some declarations, and import their files."""
        node.set(attribute, "")
        self._imports[home_of(node)] |= {split_name(name)[0] for name in names} - {XSD_NAMESPACE}
        self._references.append((node, attribute, names))

    def with_prefixes(self, node: Any, text: str) -> str:
        """Names or an XPath for use at a node, with prefixes in the place of the URIs."""

        def spelt(found: re.Match[str]) -> str:
            self._uses[home_of(node)].add(found[1])
            return f"{self._prefix(found[1])}:"

        return re.sub(r"\{([^}]*)\}", spelt, text)

    def contents(self, comment: str) -> dict[Path, bytes]:
        """The text of each file, the main one last."""
        default = "" if "" in self._schemas else self.main
        for node, attribute, names in self._references:
            spelt = (x.removeprefix(f"{{{default}}}") for x in names)
            node.set(attribute, self.with_prefixes(node, " ".join(spelt)))
        self._imports[self.main] |= self._schemas.keys()
        order = sorted(self._schemas, key=lambda namespace: (namespace == self.main, namespace))
        return {self._file(each): self._text(each, default, comment) for each in order}

    def _text(self, namespace: str, default: str, comment: str) -> bytes:
        draft = self._schemas[namespace]
        for other in sorted(self._imports[namespace] - {namespace}):
            location = quote(self._file(other).name)
            add(draft, "import", namespace=other or None, schemaLocation=location)
        used = sorted(self._uses[namespace] - {XML_NAMESPACE})
        prefixes: dict[Any, str] = {"xs": XSD_NAMESPACE, **({None: default} if default else {})}
        prefixes |= {self._prefix(uri): uri for uri in used}
        schema = etree.Element(draft.tag, dict(draft.attrib), prefixes)
        schema.extend(sorted(draft, key=lambda node: _KINDS.index(split_name(node.tag)[1])))
        etree.indent(schema)
        for node in schema[:-1]:
            node.tail = "\n\n  "
        head = f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {comment} -->\n'
        return f"{head}{etree.tostring(schema, encoding='unicode')}\n".encode()

    def _file(self, namespace: str) -> Path:
        if namespace == self.main:
            return self._path
        return self._path.with_stem(f"{self._path.stem}-{self._prefix(namespace)}")

    def _prefix(self, uri: str) -> str:
        """One that was used for the URI, or else the URI's last word."""
        if uri not in self._prefixes:
            words = [x for x in re.findall("[a-z]{2,}", uri.lower()) if not x.startswith("xml")]
            word = words[-1] if words else "ns"
            used = [prefix for prefix, other in self._wanted if prefix and other == uri]
            # They name files too, and not every file system tells the cases apart.
            taken = {prefix.lower() for prefix in self._prefixes.values()}
            wishes = chain(used, [word], (f"{word}{number}" for number in count(2)))
            self._prefixes[uri] = next(each for each in wishes if each.lower() not in taken)
        return self._prefixes[uri]
