"""A spec's grammar as the start of an inference: with expanded names, in the samples' namespace."""

from dataclasses import replace

from ..grammar import algebra
from ..grammar.languages import wildcards_in
from ..grammar.model import Attribute, Element, Grammar
from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.constraints.identities import parse_paths
from ..runtime.constraints.particles import Leaf, Ref, Wildcard, map_leaves
from ..runtime.nodes import split_name
from ..runtime.xmlio.trees import swapped, swapped_tag

XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema"


class Likeness:
    """`grammar` is the `spec` for documents with this `root`, and `prefixes` are its own."""

    def __init__(self, spec: Grammar, root: str) -> None:
        namespace, local = split_name(root)
        roots = [split_name(spec.expanded(spec.elements[key].name)) for key in spec.roots]
        fitting = [uri for uri, name in roots if name == local] or [uri for uri, _ in roots]
        old = namespace if namespace in fitting or not fitting else fitting[0]
        self._spec, self._swap = spec, (old, namespace)
        self.prefixes = {(x, swapped(uri, *self._swap)) for x, uri in spec.namespaces.items()}
        # Where every element is top-level, declaring each as global would make it a root.
        has_wildcards = any(wildcards_in(each.model) for each in spec.elements.values())
        self.grammar = Grammar(
            {key: self._element(each) for key, each in spec.elements.items()},
            spec.roots,
            spec.top_level if spec.traits.local_elements or has_wildcards else (),
            types={
                self._type(name): replace(
                    each, base=self._type(each.base), definition=self._element(each.definition)
                )
                for name, each in spec.types.items()
            },
            attributes=self._attributes(spec.attributes),
        )

    def _element(self, element: Element) -> Element:
        model = algebra.restricted(element.model, element.children)
        others = element.any_attribute or element.strict_attributes
        paths = self._paths
        return replace(
            element,
            name=self._name(element.name),
            model=map_leaves(model, self._leaf),
            exact_model=None,
            choices=(),
            children={self._name(name): key for name, key in element.children.items()},
            attributes=self._attributes(element.attributes),
            any_attribute=element.any_attribute and self._wildcard(element.any_attribute),
            strict_attributes=others and self._wildcard(others),
            type_names=tuple(map(self._type, element.type_names)),
            identities=tuple(
                replace(x, selector=paths(x.selector), fields=tuple(map(paths, x.fields)))
                for x in element.identities
            ),
        )

    def _attributes(self, attributes: tuple[Attribute, ...]) -> tuple[Attribute, ...]:
        renamed = (replace(each, name=self._attribute_name(each.name)) for each in attributes)
        return tuple(each for each in renamed if split_name(each.name)[0] != XSI_NAMESPACE)

    def _leaf(self, leaf: Leaf) -> Leaf:
        return Ref(self._name(leaf.name)) if isinstance(leaf, Ref) else self._wildcard(leaf)

    def _wildcard(self, wildcard: Wildcard) -> Wildcard:
        namespaces = tuple(swapped(uri, *self._swap) for uri in wildcard.namespaces)
        return Wildcard(namespaces, wildcard.negated, wildcard.process)

    def _name(self, name: str) -> str:
        expanded = name.removeprefix("{}") if name[0] == "{" else self._spec.expanded(name)
        return self._moved(expanded)

    def _moved(self, name: str) -> str:
        is_old = split_name(name)[0] == self._swap[0]
        return swapped_tag(name, *self._swap) if is_old else name

    def _attribute_name(self, name: str) -> str:
        expanded = self._spec.expanded(name, attribute=True)
        return self._moved(expanded) if expanded[0] == "{" else expanded

    def _type(self, name: str) -> str:
        return f"{{{XSD_NAMESPACE}}}{name[3:]}" if name.startswith("xs:") else self._name(name)

    def _paths(self, text: str) -> str:
        paths = parse_paths(text, attributes=True)
        return "|".join(str(path.renamed(self._name, self._attribute_name)) for path in paths)
