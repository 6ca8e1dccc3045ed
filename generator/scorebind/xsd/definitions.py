"""The elements, named types and groups of XSD files, as they are written."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ..errors import Position
from ..grammar.model import local_name
from ..grammar.schemas import Definition, Definitions, checksum
from .document import TYPE_REFERENCES, XS, XSD_NAMESPACE, LxmlNode, kind

_KINDS = {
    "element": "element",
    "simpleType": "type",
    "complexType": "type",
    "group": "group",
    "attributeGroup": "attributes",
    "attribute": "attribute",
}


def definitions_in(trees: Mapping[Path, LxmlNode]) -> Definitions:
    nodes: dict[str, list[tuple[Path, LxmlNode]]] = {}
    for file, root in trees.items():
        schemas = set(root.iter(f"{XS}schema"))  # a WSDL file may hold several
        for node in root.iter(*(XS + each for each in _KINDS)):
            name = node.get("name")
            if name and (kind(node) != "attribute" or node.getparent() in schemas):
                nodes.setdefault(f"{_KINDS[kind(node)]} {name}", []).append((file, node))
    return {label: _definition(nodes[label]) for label in nodes}


def _definition(namesakes: list[tuple[Path, LxmlNode]]) -> Definition:
    facts: dict[bool, set[str]] = {False: set(), True: set()}
    uses: set[str] = set()
    for _, top in namesakes:
        said: dict[bool, list[object]] = {False: [], True: []}
        for node, depth, of_attributes in _own_nodes(top, 0, False):
            # How often an element occurs is for its parent to say, and what it holds for itself.
            is_child = depth > 0 and kind(node) == "element"
            items = [
                (key, value)
                for key, value in sorted(node.items())
                if kind(node) != "element"
                or (key.endswith("Occurs") or key in ("name", "ref")) == is_child
            ]
            said[of_attributes].append((depth, kind(node), items))
            uses.update(() if is_child else _references(node, of_attributes))
        for key, found in said.items():
            facts[key] |= {repr(found)} if found else set()
    file, first = namesakes[0]
    position = Position(str(file), first.sourceline or 0)
    return Definition(checksum(facts[False]), checksum(facts[True]), (*sorted(uses),), position)


def _own_nodes(
    node: LxmlNode, depth: int, of_attributes: bool
) -> Iterator[tuple[LxmlNode, int, bool]]:
    """The nodes of a definition, less its documentation and the insides of its child elements."""
    of_attributes = of_attributes or "attribute" in kind(node).lower()
    yield node, depth, of_attributes
    if not depth or kind(node) != "element":
        for child in node.iterchildren(f"{XS}*"):
            if kind(child) != "annotation":
                yield from _own_nodes(child, depth + 1, of_attributes)


def _references(node: LxmlNode, of_attributes: bool) -> Iterator[str]:
    """What a node refers to. The type of an attribute is left out, since the grammar names it."""
    if (name := node.get("ref")) and kind(node) in _KINDS:
        yield f"{_KINDS[kind(node)]} {local_name(name)}"
    for key in () if of_attributes else TYPE_REFERENCES:
        for name in node.get(key, "").split():
            if node.nsmap.get(name.rpartition(":")[0] or None) != XSD_NAMESPACE:
                yield f"type {local_name(name)}"
