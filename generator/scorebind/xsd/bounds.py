"""Refusing a schema that would grow past the limits, before anything is expanded."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..grammar.limits import SchemaLimits
from .document import NAME_SETS, Document, LxmlNode, kind, parts

# What a node is taken to cost once expanded, in characters.
NODE_SIZE = 16

_TYPES = ("simpleType", "complexType")
_BASES = ("base", "itemType", "memberTypes")


class _Extent(NamedTuple):
    size: int
    depth: int


def check_bounds(documents: Sequence[Document], limits: SchemaLimits) -> None:
    """Raise SchemaError where groups and derivations nest, multiply or repeat too much."""
    gauge, total = _Gauge(documents, limits), 0
    for document in documents:
        for node in document.nodes:
            if kind(node) in _TYPES:
                total += gauge.extent(document, node, 0).size
                gauge.check_size(document, node, total)
            elif node.get("name") and kind(node) in ("group", "attributeGroup"):
                gauge.extent(document, node, 0)


class _Gauge:
    """Measures each node once, however often it is referred to."""

    def __init__(self, documents: Sequence[Document], limits: SchemaLimits) -> None:
        self._limits = limits
        self._extents: dict[LxmlNode, _Extent] = {}
        self._named: dict[tuple[str, str, str], list[tuple[Document, LxmlNode]]] = {}
        for document in documents:
            for node in document.nodes:
                if name := node.get("name"):
                    key = (NAME_SETS.get(kind(node), kind(node)), document.namespace, name.strip())
                    self._named.setdefault(key, []).append((document, node))

    def extent(self, document: Document, node: LxmlNode, above: int) -> _Extent:
        """How large a node is with all that it refers to written out in place."""
        if node not in self._extents:
            self._check_depth(document, node, above)
            # A ring ends here. It is a redefinition, or a fault that xmlschema reports.
            self._extents[node] = _Extent(0, 0)
            deeper = kind(node) in ("sequence", "choice", "all", "attributeGroup", *_TYPES)
            inner = [self.extent(*part, above + deeper) for part in self._inside(document, node)]
            found = self._extents[node] = _Extent(
                size=NODE_SIZE + sum(each.size for each in inner),
                depth=deeper + max((each.depth for each in inner), default=0),
            )
            self.check_size(document, node, found.size)
            self._check_depth(document, node, found.depth)
            if _count(node) > self._limits.occurs:
                limit = f"{self._limits.occurs:,} (SCOREBIND_MAX_OCCURS)"
                raise document.error(node, f"an occurrence bound here is over {limit}")
        return self._extents[node]

    def check_size(self, document: Document, node: LxmlNode, size: int) -> None:
        if size > self._limits.expansion:
            limit = f"{self._limits.expansion} characters (SCOREBIND_MAX_EXPANSION)"
            raise document.error(node, f"groups and types expand to more than {limit}")

    def _check_depth(self, document: Document, node: LxmlNode, depth: int) -> None:
        if depth > self._limits.nesting:
            limit = f"{self._limits.nesting} deep (SCOREBIND_MAX_NESTING)"
            raise document.error(node, f"groups and types are nested more than {limit}")

    def _inside(self, document: Document, node: LxmlNode) -> Iterator[tuple[Document, LxmlNode]]:
        # An element's type is not written out in its parent, and is measured on its own.
        if kind(node) == "element":
            return
        yield from ((document, part) for part in parts(node))
        spaces = dict.fromkeys(_BASES, "type")
        if kind(node) in ("group", "attributeGroup"):
            spaces = {"ref": kind(node)}
        for attribute, space in spaces.items():
            for name in document.referred(node, attribute):
                yield from self._named.get((space, *name), ())


def _count(node: LxmlNode) -> int:
    """The larger of a particle's counted bounds. One with very many digits is cut short."""
    texts = (node.get(bound, "").strip().lstrip("+0") for bound in ("minOccurs", "maxOccurs"))
    return max((int(text[:600]) for text in texts if text.isdecimal()), default=1)
