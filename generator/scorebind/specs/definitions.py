"""The named types and groups of a spec's schemas, by which a diff traces a change to its edit.

A grammar has these folded into its elements, so they are read from the files and locked apart.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from lxml import etree

from ..errors import Position, SchemaError
from ..grammar.graph import reach
from ..inputs.checked_tables import Table, read_text
from .carrying import local_name
from .model import is_xsd

FORMAT = 1

_XS = "{http://www.w3.org/2001/XMLSchema}"
_KINDS = {
    "element": "element",
    "simpleType": "type",
    "complexType": "type",
    "group": "group",
    "attributeGroup": "attributes",
    "attribute": "attribute",
}
_DECLARATION = re.compile(
    r"""<!--.*?(?:-->|\Z)|<!ENTITY\s+%\s+(\S+)\s+("[^"]*"|'[^']*')|<!ELEMENT\s+(\S+)([^<>]*)""",
    re.DOTALL,
)
_TYPE_REFERENCES = ("base", "type", "itemType", "memberTypes")


@dataclass(frozen=True)
class Definition:
    """Checksums of what a definition itself says of content and of attributes, and what it uses."""

    content: str = ""
    attributes: str = ""
    uses: tuple[str, ...] = ()
    position: Position | None = field(default=None, compare=False)


# By kind and name, as in "type tenths". All the elements of one name count as one definition.
Definitions: TypeAlias = Mapping[str, Definition]


def read_definitions(files: Iterable[Path]) -> Definitions:
    """The definitions in these files, which a front end has already accepted."""
    in_order = sorted(set(files), key=lambda file: (file.name, file.parts))
    found = _of_xsds(filter(is_xsd, in_order)) | _of_dtds(f for f in in_order if not is_xsd(f))
    return dict(sorted(found.items()))


def definitions_text(definitions: Definitions) -> str:
    """The lock, with a line for each definition."""
    lines = (
        f"    {json.dumps(label)}: {json.dumps([each.content, each.attributes, *each.uses])}"
        for label, each in definitions.items()
    )
    return f'{{\n  "format": {FORMAT},\n  "definitions": {{\n' + ",\n".join(lines) + "\n  }\n}\n"


def load_definitions(path: Path) -> Definitions:
    """The definitions in a lock."""
    try:
        top = Table(json.loads(read_text(path)), str(path))
    except (json.JSONDecodeError, RecursionError) as error:
        raise SchemaError(Position(str(path)), f"not JSON: {error}") from None
    top.require_format(FORMAT)
    table = top.table("definitions")
    return {label: _loaded(table, label) for label in table.data}


def _loaded(table: Table, label: str) -> Definition:
    if len(texts := table.texts(label)) < 2:
        raise table.error(label, "must start with two checksums")
    return Definition(texts[0], texts[1], texts[2:])


def _of_dtds(files: Iterable[Path]) -> dict[str, Definition]:
    """The declarations of elements that use parameter entities, and those entities."""
    found: dict[str, Definition] = {}
    for file in files:
        text = file.read_bytes().replace(b"\0", b"").decode(errors="replace")
        for entity, value, element, model in _DECLARATION.findall(text):
            body = value[1:-1] or model
            uses = sorted({f"entity {name}" for name in re.findall(r"%([^\s%;]+);", body)})
            if entity or uses:
                label = f"entity {entity}" if entity else f"declaration {local_name(element)}"
                found.setdefault(
                    label, Definition(_checksum({"".join(body.split())}), "", (*uses,))
                )
    declarations = [label for label in found if label.startswith("declaration ")]
    used = reach(declarations, lambda label: [each for each in found[label].uses if each in found])
    return {label: found[label] for label in used}


def _of_xsds(files: Iterable[Path]) -> dict[str, Definition]:
    parser = etree.XMLParser(resolve_entities="internal", no_network=True, recover=True)
    nodes: dict[str, list[tuple[Path, etree._Element]]] = {}
    for file in files:
        root = etree.fromstring(file.read_bytes(), parser)
        schemas = set(root.iter(f"{_XS}schema"))  # a WSDL file may hold several
        for node in root.iter(*(_XS + kind for kind in _KINDS)):
            kind, name = _kind(node), node.get("name")
            if name and (kind != "attribute" or node.getparent() in schemas):
                nodes.setdefault(f"{_KINDS[kind]} {name}", []).append((file, node))
    return {label: _definition(nodes[label]) for label in nodes}


def _definition(namesakes: list[tuple[Path, etree._Element]]) -> Definition:
    facts: dict[bool, set[str]] = {False: set(), True: set()}
    uses: set[str] = set()
    for _, top in namesakes:
        said: dict[bool, list[object]] = {False: [], True: []}
        for node, depth, of_attributes in _own_nodes(top, 0, False):
            # How often an element occurs is for its parent to say, and what it holds for itself.
            is_child = depth > 0 and _kind(node) == "element"
            items = [
                (key, value)
                for key, value in sorted(node.items())
                if _kind(node) != "element"
                or (key.endswith("Occurs") or key in ("name", "ref")) == is_child
            ]
            said[of_attributes].append((depth, _kind(node), items))
            uses.update(() if is_child else _references(node, of_attributes))
        for key, found in said.items():
            facts[key] |= {repr(found)} if found else set()
    file, first = namesakes[0]
    position = Position(str(file), first.sourceline or 0)
    return Definition(_checksum(facts[False]), _checksum(facts[True]), (*sorted(uses),), position)


def _own_nodes(
    node: etree._Element, depth: int, of_attributes: bool
) -> Iterator[tuple[etree._Element, int, bool]]:
    """The nodes of a definition, less its documentation and the insides of its child elements."""
    of_attributes = of_attributes or "attribute" in _kind(node).lower()
    yield node, depth, of_attributes
    if not depth or _kind(node) != "element":
        for child in node.iterchildren(f"{_XS}*"):
            if _kind(child) != "annotation":
                yield from _own_nodes(child, depth + 1, of_attributes)


def _references(node: etree._Element, of_attributes: bool) -> Iterator[str]:
    """What a node refers to. The type of an attribute is left out, since the grammar names it."""
    if (name := node.get("ref")) and _kind(node) in _KINDS:
        yield f"{_KINDS[_kind(node)]} {local_name(name)}"
    for key in () if of_attributes else _TYPE_REFERENCES:
        for name in node.get(key, "").split():
            if node.nsmap.get(name.rpartition(":")[0] or None) != _XS[1:-1]:
                yield f"type {local_name(name)}"


def _kind(node: etree._Element) -> str:
    return str(node.tag).removeprefix(_XS)


def _checksum(facts: set[str]) -> str:
    return hashlib.sha256(repr(sorted(facts)).encode()).hexdigest()[:8] if facts else ""
