"""One side of a conversion: what all the schemas of a version allow, by lxml's names."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

from ..binding.ordering import CONTENT, ordering
from ..grammar.algebra import occurrences
from ..grammar.explicit import explicit
from ..grammar.languages import wildcards_in
from ..grammar.model import Attribute, Element, Grammar, local_name
from ..grammar.slots import allowed
from ..runtime.constraints.converters import converter
from ..runtime.constraints.derivation import ANY_TYPE, expanded_type
from ..runtime.nodes import split_name
from ..specs.model import Spec
from .machine import Machine

# An element's definition in each grammar that has a say on it, the package's grammar first.
_Views: TypeAlias = list[tuple[Grammar, Element]]

_MAX_REMEMBERED_VALUES = 512  # for each slot
_MAX_REMEMBERED_LENGTH = 64


class Version:
    """A spec with its package's grammar, and the `official` ones that a document must also fit."""

    def __init__(self, spec: Spec, grammar: Grammar, official: Sequence[Grammar] = ()) -> None:
        self.spec, self.title, self.grammar = spec, spec.title, explicit(grammar)
        self._official = [explicit(each) for each in official]
        self.allows_schema_location = any(each.traits.allows_xsi for each in (grammar, *official))
        self._definitions: dict[tuple[int, ...], Definition] = {}

    def root(self, tag: str) -> "Definition | None":
        """The definition of a document's root: in its own namespace, or else in any."""
        views = [
            (grammar, element)
            for grammar in (self.grammar, *self._official)
            for element in _named(grammar, grammar.roots, tag)[:1]
        ]
        return self.definition(views) if views and views[0][0] is self.grammar else None

    def anywhere(self, tag: str) -> list["Definition"]:
        """Every definition of a name, as the package's grammar has it."""
        found = _named(self.grammar, list(self.grammar.elements), tag)
        return [self.definition([(self.grammar, element)]) for element in found]

    @cached_property
    def inheritable(self) -> dict[str, set[str]]:
        """The attributes that the elements of each local name hand down to type alternatives."""
        found: dict[str, set[str]] = {}
        for element in self.grammar.elements.values():
            for each in filter(lambda each: each.inheritable, element.attributes):
                name = self.grammar.expanded(each.name, attribute=True)
                found.setdefault(element.name.rpartition(":")[2], set()).add(name)
        return found

    def definition(self, views: _Views) -> "Definition":
        """The one object for these definitions of an element."""
        identity = tuple(id(element) for _, element in views)
        if identity not in self._definitions:
            self._definitions[identity] = Definition(self, views)
        return self._definitions[identity]

    def has_name(self, name: str) -> bool:
        """Whether any element has this name, less its prefix."""
        return name in self._local_names

    @cached_property
    def _local_names(self) -> frozenset[str]:
        return frozenset(local_name(each.name) for each in self.grammar.elements.values())

    def doctype(self, root: str) -> str | None:
        """The DOCTYPE of a document with this root, if the spec has one."""
        for document in self.spec.documents:
            if document.root in (root, "") and (document.public_id or document.system_id):
                kind = f'PUBLIC "{document.public_id}"' if document.public_id else "SYSTEM"
                return f'<!DOCTYPE {root} {kind} "{document.system_id}">'
        return None


class ValueSlot:
    """An attribute, or an element's text. `path` is as in a rule: `slur/@number`, or `octave`."""

    def __init__(self, path: str, declared: Sequence[Attribute | Element]) -> None:
        first = declared[0]
        self.path, self.name = path, first.name
        self.default, self.fixed = first.default, first.fixed
        self.required = any(isinstance(each, Attribute) and each.required for each in declared)
        self.type = allowed(first)
        self.identity = self.type.identity
        self._converters = [converter(each) for each in dict.fromkeys(map(allowed, declared))]
        self._accepted: set[str] = set()

    def accepts(self, text: str) -> bool:
        """Whether every schema allows this value."""
        if text not in self._accepted:
            if not all(each.accepts(text) for each in self._converters):
                return False
            if len(self._accepted) < _MAX_REMEMBERED_VALUES and len(text) < _MAX_REMEMBERED_LENGTH:
                self._accepted.add(text)
        return True


class Definition:
    """What an element may hold in one place. `names` gives the grammar's name for a child's tag."""

    def __init__(self, version: Version, views: _Views) -> None:
        self.version, self._views = version, views
        grammar, self.element = views[0]
        self.name, self.tag = self.element.name, grammar.expanded(self.element.name)
        self._elements = [element for _, element in views]
        self._names = [{g.expanded(name): name for name in e.children} for g, e in views]
        self.names = {t: n for t, n in self._names[0].items() if all(t in o for o in self._names)}
        self.tags = {name: tag for tag, name in self.names.items()}
        self.has_wildcard = bool(wildcards_in(self.element.model))
        self._children: dict[str, Definition] = {}
        self._typed: dict[str, Definition] = {}

        declared = [
            {g.expanded(each.name, attribute=True): each for each in e.attributes} for g, e in views
        ]
        self.attributes = {
            tag: ValueSlot(f"{self.name}/@{each.name}", [d[tag] for d in declared if tag in d])
            for tag, each in declared[0].items()
            if all(
                tag in d or e.any_attribute for d, e in zip(declared, self._elements, strict=True)
            )
        }
        typed = [each for each in self._elements if each.value is not None]
        has_text = self.element.value and all(each.value or each.mixed for each in self._elements)
        self.text = ValueSlot(self.name, typed) if has_text else None
        self.ids = {tag for tag, slot in self.attributes.items() if slot.identity == "ID"}
        # The attributes whose absence is invalid or has a meaning.
        self.insistent = [
            tag
            for tag, slot in self.attributes.items()
            if slot.required or slot.default is not None
        ]

    def child(self, tag: str) -> "Definition | None":
        """The definition that a child has here, if it has one."""
        if tag not in self._children:
            if tag not in self.names:
                return None
            self._children[tag] = self.version.definition(
                [
                    (grammar, grammar.elements[element.children[names[tag]]])
                    for (grammar, element), names in zip(self._views, self._names, strict=True)
                ]
            )
        return self._children[tag]

    def takes(self, tag: str) -> bool:
        """Whether this child may occur, by its name or under a wildcard."""
        if tag in self.names or not self.has_wildcard:
            return tag in self.names
        return bool(self.lenient_machine.step(self.lenient_machine.start, tag))

    @cached_property
    def steps(self) -> dict[str, str]:
        """The tag of each `child` and `@attribute`, by its name without a prefix."""
        named = [(name, "", tag) for tag, name in self.names.items()]
        named += [(slot.name, "@", tag) for tag, slot in self.attributes.items()]
        found: dict[str, str] = {}
        for name, mark, tag in sorted(named, key=lambda each: ":" in each[0]):
            found.setdefault(mark + local_name(name), tag)
        return found

    def typed(self, expanded: str) -> "Definition | None":
        """The definition under an `xsi:type`, given as `{uri}local`, if that is allowed here."""
        grammar, name = self.version.grammar, self._type_names.get(expanded)
        if name is None or name not in grammar.types or name in self.element.type_names:
            return None if name is None or self.element.abstract else self
        if name not in self._typed:
            self._typed[name] = Definition(
                self.version, [(grammar, grammar.typed(self.element, name))]
            )
        return None if grammar.types[name].definition.abstract else self._typed[name]

    def selected(self, attributes: Mapping[str, str], prefixes: Mapping[str, str]) -> "Definition":
        """The definition that its type alternatives give an element with these attributes."""
        if not (table := self.element.type_table):
            return self
        from ..runtime.constraints.xpath import chosen  # slow to import

        grammar, name = self.version.grammar, chosen(table, self.tag, attributes, prefixes)
        if name in ("", ANY_TYPE, *self.element.type_names[:1]):
            return self
        if name not in self._typed:
            self._typed[name] = Definition(
                self.version, [(grammar, grammar.typed(self.element, name))]
            )
        return self._typed[name]

    @cached_property
    def _type_names(self) -> dict[str, str]:
        grammar = self.version.grammar
        names = grammar.lineage.within(self.element.type_names, self.element.block)
        return {expanded_type(name, grammar.namespaces): name for name in names}

    def attribute_named(self, name: str) -> ValueSlot | None:
        """An attribute by its name in the grammar, which holds when a namespace changes."""
        return next((each for each in self.attributes.values() if each.name == name), None)

    def allows_undeclared(self, attribute: str) -> bool:
        """Whether a wildcard takes this attribute."""
        wildcards = [each.any_attribute for each in self._elements]
        return all(each is not None and each.allows(*split_name(attribute)) for each in wildcards)

    @cached_property
    def machine(self) -> Machine:
        """The automaton of its children's tags."""
        return Machine([each.model for each in self._elements], self._names)

    @cached_property
    def lenient_machine(self) -> Machine:
        """The automaton that also lets any child be missing."""
        return Machine([each.model for each in self._elements], self._names, lenient=True)

    @cached_property
    def bounds(self) -> dict[str, tuple[int, int | None]]:
        """How often each child occurs, by its tag: at least, and at most (None: no bound)."""
        counts = occurrences(self.element.model)
        return {tag: counts[name] for tag, name in self.names.items()}

    def repeats(self, tag: str) -> bool:
        """Whether this child may occur more than once."""
        return tag in self.bounds and self.bounds[tag][1] != 1

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each child's place in the model's order, by tag. Those whose order is data share one."""
        order = ordering(self.element.model, mixed=self.element.mixed)
        ranks = {name: rank for rank, name in enumerate(order.sequence)}
        return {tag: ranks.get(name, ranks.get(CONTENT, 0)) for tag, name in self.names.items()}


def _named(grammar: Grammar, keys: Sequence[str], tag: str) -> list[Element]:
    """The elements with this local name, first those that are also in this namespace."""
    elements, name = (grammar.elements[key] for key in keys), split_name(tag)[1]
    found = (each for each in elements if local_name(each.name) == name)
    return sorted(found, key=lambda each: grammar.expanded(each.name) != tag)
