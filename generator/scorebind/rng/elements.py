"""`element` patterns as the definitions of a grammar."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from pathlib import Path

from ..errors import Position, SchemaError
from ..grammar import algebra
from ..grammar.check import ambiguous_name
from ..grammar.graph import reach
from ..grammar.limits import SchemaLimits
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.outlines import below
from ..runtime.constraints.options import TEXT
from ..runtime.constraints.particles import EMPTY, Leaf, Particle, Ref, Wildcard, leaves, map_leaves
from ..runtime.constraints.valuetypes import ValueType
from . import patterns
from .branches import as_value
from .children import Child, Children
from .choices import attributes_of, choices_of, without_others
from .models import has_children, has_text, has_text_anywhere, one_of, tidy, without_text
from .modules import module_names
from .names import ANY_NAME, Name, Prefixes
from .shapes import Shape, Shapes
from .values import union
from .widenings import Widenings


class Elements:
    """Gives a definition, under a provisional key, to each element that a document can hold."""

    def __init__(
        self, declared: Mapping[str, str], widenings: Widenings, limits: SchemaLimits
    ) -> None:
        self._declared, self._widenings, self._limits = declared, widenings, limits
        self._children = Children()
        self._defined: dict[str, Element] = {}
        self._size = 0

    def grammar(self, start: patterns.Pattern, roots: Sequence[str]) -> Grammar:
        found = [x for x in reach([start], patterns.inside) if isinstance(x, patterns.Element)]
        self._ranks = {each: rank for rank, each in enumerate(sorted(found, key=_place))}
        names = [name for each in found for name in each.names.names]
        # A name in no namespace can have no prefix, so it needs the default for itself.
        default = names[0].namespace if names and all(x.namespace for x in names) else ""
        self._prefixes = Prefixes(default, self._declared)
        self._shapes = Shapes(self._children, self._prefixes, self._widenings, self._limits)
        root_keys = self._roots(start, roots, found)
        keys = sorted(reach(root_keys, self._define), key=self._rank)
        modules = module_names(self._defined)
        elements = {key: replace(self._defined[key], module=modules[key]) for key in keys}
        self._check_wildcards()
        used = (label for each in elements.values() for label in each.groups)
        groups = self._shapes.groups
        return Grammar(
            elements,
            root_keys,
            self._top_level(elements),
            self._prefixes.namespaces,
            language="rng",
            attribute_groups={x: groups[x] for x in sorted(reach(used, groups.__getitem__))},
        )

    def _roots(
        self, start: patterns.Pattern, wanted: Sequence[str], found: list[patterns.Element]
    ) -> tuple[str, ...]:
        """Those that `start` allows. A `wanted` one may be any other element too."""
        tops = [x for x in reach([start], patterns.alongside) if isinstance(x, patterns.Element)]
        allowed, every = self._by_name(tops), self._by_name(found)
        for name in wanted:
            if name not in every:
                raise SchemaError(start.position, f"the root {name!r} is not among the elements")
        if not wanted and not allowed:
            cause = "the start allows no element of a given name, so no class can be a document's"
            raise SchemaError(start.position, cause)
        for each in tops:
            if each.names.is_infinite and not wanted:
                cause = "a root that has no name of its own gets no class, and so cannot be read"
                self._widenings.add(each.position, cause)
        chosen = [(every | allowed)[name] for name in wanted] or allowed.values()
        return tuple(map(self._children.key, chosen))

    def _by_name(self, elements: list[patterns.Element]) -> dict[str, Child]:
        names = dict.fromkeys(name for each in elements for name in each.names.names)
        open_ones = [each for each in elements if each.names.is_infinite]
        bearers = {name: {x for x in open_ones if name in x.names} for name in names}
        for each in elements:
            for name in each.names.names:
                bearers[name].add(each)
        return {self._prefixes.element(x): Child(x, frozenset(bearers[x])) for x in names}

    def _rank(self, key: str) -> list[int]:
        return sorted(self._ranks[each] for each in self._children.by_key[key].patterns)

    def _top_level(self, elements: dict[str, Element]) -> tuple[str, ...]:
        """For each name, the definition that most elements hold. A part of a document gets that."""
        uses = Counter(key for each in elements.values() for key in each.children.values())
        ranked = sorted(elements, key=uses.__getitem__, reverse=True)[::-1]
        best = {elements[key].name: key for key in ranked}
        return tuple(key for key, each in elements.items() if best[each.name] == key)

    def _define(self, key: str) -> list[str]:
        """Define a child, and give the keys of its own children."""
        child = self._children.by_key[key]
        own = sorted(child.patterns, key=self._ranks.__getitem__)
        place = own[0].position
        shape = self._shapes.either([self._shapes.of(each.content) for each in own], place)
        self._size += shape.size
        self._shapes.check_size(self._size, place)
        name = self._prefixes.element(child.name)
        element = Element(name, position=place, doc=own[0].doc, groups=shape.groups)
        element = self._with_content(self._with_attributes(element, shape, place), shape, place)
        self._defined[key] = element
        return below(element)

    def _with_attributes(self, element: Element, shape: Shape, place: Position) -> Element:
        attributes = attributes_of(shape)
        others = reduce(or_, shape.others) if shape.others else None
        if shape.others[1:]:
            shape = without_others(shape)
            self._widenings.add(place, "none of several open names of attributes is required")
        choices = tuple(choices_of(shape, self._by_names))
        if others:
            spelt = {x.name: self._attribute_name(x.name) for x in attributes}
            listed = {name for each in shape.others for name in each.names}
            if both := {x for x, name in spelt.items() if name in others and name not in listed}:
                cause = "an attribute that an open name takes too is accepted with any value"
                self._widenings.add(place, cause)
                attributes = tuple(Attribute(x.name) if x.name in both else x for x in attributes)
                choices = ()
        wildcard = others.wildcard if others else None
        return replace(element, attributes=attributes, any_attribute=wildcard, choices=choices)

    def _attribute_name(self, spelt: str) -> Name:
        grammar = Grammar({}, (), namespaces=self._prefixes.namespaces)
        return Name(grammar.namespace_of(spelt, attribute=True), spelt.rpartition(":")[2])

    def _with_content(self, element: Element, shape: Shape, place: Position) -> Element:
        contents = [each.content for each in shape.body]
        models = [EMPTY if isinstance(each, ValueType) else each for each in contents]
        mixed = any(isinstance(each, ValueType) or has_text(each) for each in contents)
        if mixed and not any(map(has_children, models)):
            return replace(element, value=union(map(as_value, contents)))
        exact = without_text(one_of(models))
        model = self._by_names(exact)
        namesakes: dict[str, list[str]] = {}
        for key in algebra.names(exact):
            namesakes.setdefault(self._name(key), []).append(key)
        differ = any(keys[1:] for keys in namesakes.values())
        wild = self._taken_by_wildcards(model, namesakes)
        if wild or (differ and (contents[1:] or ambiguous_name(model))):
            cause = "where children of one name differ and their place does not tell which is meant"
            self._widenings.add(place, f"{cause}, each is accepted in any of its forms")
        return replace(
            element,
            model=model,
            children={x: self._children.joined(y, wild.get(x, ())) for x, y in namesakes.items()},
            mixed=mixed,
            exact_model=exact if differ and not wild else None,
            allows_space=model == EMPTY,
        )

    def _taken_by_wildcards(
        self, model: Particle, namesakes: dict[str, list[str]]
    ) -> dict[str, list[patterns.Element]]:
        """For each child that a wildcard may match in the same place, that one's patterns."""
        found: dict[str, list[patterns.Element]] = {}
        for wildcard in dict.fromkeys(x for x in leaves(model) if isinstance(x, Wildcard)):
            for name, keys in namesakes.items():
                is_taken = wildcard.allows(*self._children.by_key[keys[0]].name)
                if is_taken and ambiguous_name(_with_leaf(model, wildcard, Ref(name))):
                    found.setdefault(name, []).extend(self._children.wild[wildcard])
        return found

    def _name(self, key: str) -> str:
        return self._prefixes.element(self._children.by_key[key].name)

    def _by_names(self, model: Particle) -> Particle:
        def named(leaf: Leaf) -> Particle:
            is_child = isinstance(leaf, Ref) and leaf.name != TEXT
            return Ref(self._name(leaf.name)) if isinstance(leaf, Ref) and is_child else leaf

        return tidy(map_leaves(model, named))

    def _check_wildcards(self) -> None:
        """Nothing is checked inside what a wildcard matches."""
        for pattern in [each for found in self._children.wild.values() for each in found]:
            if not _takes_anything(self._shapes.of(pattern.content)):
                cause = "an element that has no name of its own is accepted with anything in it"
                self._widenings.add(pattern.position, cause)


def _with_leaf(model: Particle, old: Leaf, new: Leaf) -> Particle:
    return map_leaves(model, lambda leaf: new if leaf == old else leaf)


def _takes_anything(shape: Shape) -> bool:
    content = shape.body[0].content
    if shape.body[1:] or isinstance(content, ValueType) or any(choices_of(shape, tidy)):
        return False
    anything = algebra.repeat(Wildcard(process="skip"), 0, None)
    is_open = has_text_anywhere(content) and without_text(content) == anything
    return is_open and shape.others == (ANY_NAME,)


def _place(pattern: patterns.Element) -> tuple[str, int]:
    return Path(pattern.position.file).name, pattern.position.line
