"""Spelling the new grammar's names as the old one does, so that equal names mean the same."""

from dataclasses import replace
from functools import partial

from ..grammar.model import Element, Grammar
from ..runtime.constraints.identities import parse_paths
from ..runtime.constraints.particles import Leaf, Ref, Wildcard, map_leaves
from ..runtime.nodes import XML_NAMESPACE
from .derivations import with_typed_forms


class Alignment:
    """`old` and `new` are the two grammars with one set of prefixes, and their `derivations`.

    If the documents moved to another namespace, `moved` holds both URIs, and the names of `new`
    are put back into the old one so that the rest can be compared. `harmless` says for the
    documents of each side whether they stay valid for all that.
    """

    def __init__(self, old: Grammar, new: Grammar) -> None:
        self._source = new
        self._known = {old.expanded(each.name) for each in old.elements.values()}
        self._namespaces = {"": "", "xml": XML_NAMESPACE, **old.namespaces}
        homes = [[g.namespace_of(g.elements[key].name) for key in g.roots] for g in (old, new)]
        apart = all(homes) and set(homes[0]).isdisjoint(homes[1])
        self.moved = (homes[0][0], homes[1][0]) if apart else None
        self.harmless = _supplies_namespace(new, old), _supplies_namespace(old, new)
        old, new = with_typed_forms(old, new, self.type_name)
        elements = new.elements
        if self.moved or old.namespaces != new.namespaces:
            elements = {key: self._element(each) for key, each in elements.items()}
        self.old = replace(old, namespaces=self._namespaces)
        self.new = replace(new, elements=elements, namespaces=self._namespaces)

    def name(self, name: str, *, attribute: bool = False) -> str:
        """The common spelling of a name of the new grammar."""
        prefix, _, local = name.rpartition(":")
        uri = self._source.namespace_of(name, attribute=attribute)
        if not uri and (attribute or prefix):
            return name
        if attribute or self._source.expanded(name) not in self._known:
            uri = self._uri(uri)
        prefix = self._prefix(uri, prefix, attribute) if uri or not attribute else ""
        return f"{prefix}:{local}" if prefix else local

    def type_name(self, name: str) -> str:
        """The common spelling of the name of a type, or of a step in a constraint's path."""
        return name if name.startswith("{") else self.name(name)

    def _path(self, text: str) -> str:
        attribute = partial(self.name, attribute=True)
        paths = parse_paths(text, attributes=True)
        return "|".join(str(each.renamed(self.type_name, attribute)) for each in paths)

    def _uri(self, uri: str) -> str:
        return self.moved[0] if self.moved and uri == self.moved[1] else uri

    def _prefix(self, uri: str, given: str, attribute: bool) -> str:
        for prefix, bound in self._namespaces.items():
            if bound == uri and (prefix or not attribute):
                return prefix
        while given in self._namespaces:
            given = f"new-{given}".rstrip("-")
        self._namespaces[given] = uri
        return given

    def _element(self, element: Element) -> Element:
        wildcard, strict = element.any_attribute, element.strict_attributes
        bound = self._source.namespaces
        return replace(
            element,
            name=self.name(element.name),
            model=map_leaves(element.model, self._leaf),
            children={self.name(name): key for name, key in element.children.items()},
            attributes=tuple(
                replace(each, name=self.name(each.name, attribute=True))
                for each in element.attributes
            ),
            identities=tuple(
                replace(x, selector=self._path(x.selector), fields=(*map(self._path, x.fields),))
                for x in element.identities
            ),
            any_attribute=wildcard and self._wildcard(wildcard),
            strict_attributes=strict and self._wildcard(strict),
            declares=tuple(
                (
                    self._prefix(self._uri(bound[prefix]), prefix, True)
                    if prefix and prefix in bound
                    else prefix
                )
                for prefix in element.declares
            ),
        )

    def _leaf(self, leaf: Leaf) -> Leaf:
        return Ref(self.name(leaf.name)) if isinstance(leaf, Ref) else self._wildcard(leaf)

    def _wildcard(self, wildcard: Wildcard) -> Wildcard:
        # "" is listed by XSD's ##other whatever the target namespace is, so it never moves.
        moved = (uri and self._uri(uri) for uri in wildcard.namespaces)
        return replace(wildcard, namespaces=tuple(dict.fromkeys(moved)))


def _supplies_namespace(grammar: Grammar, other: Grammar) -> bool:
    """Whether a DTD gives its default namespace to the other's documents, which have none."""
    ours, theirs = ([g.elements[key].name for key in g.roots] for g in (grammar, other))
    unprefixed = grammar.traits.prefixes_are_attributes and not any(":" in name for name in ours)
    return unprefixed and not any(map(other.namespace_of, theirs))
