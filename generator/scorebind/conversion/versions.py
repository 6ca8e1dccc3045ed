"""One side of a conversion: a grammar, laid out for looking things up by lxml's names."""

from functools import cached_property

from ..binding.ordering import CONTENT, ordering
from ..grammar.algebra import any_order, choice, occurrences, repeat, sequence
from ..grammar.explicit import explicit
from ..grammar.languages import automaton
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.slots import slots
from ..runtime.constraints.automaton import Automaton
from ..runtime.constraints.particles import All, Choice, Particle, Ref, Repeat, Sequence, Wildcard
from ..specs.model import Spec


class Version:
    """A spec with its grammar."""

    def __init__(self, spec: Spec, grammar: Grammar) -> None:
        self.spec, self.grammar = spec, explicit(grammar)
        self.definitions = {
            key: Definition(element, self.grammar) for key, element in self.grammar.elements.items()
        }

    def root(self, local_name: str) -> "Definition | None":
        """The definition of a document's root, whatever its namespace."""
        roots = (self.definitions[key] for key in self.grammar.roots)
        return next((r for r in roots if r.element.name.rpartition(":")[2] == local_name), None)

    def child(self, parent: "Definition | None", tag: str) -> "Definition | None":
        """The definition that a child has in a parent, if it has one."""
        name = parent.names.get(tag) if parent else None
        return self.definitions[parent.element.children[name]] if parent and name else None

    def doctype(self, root: str) -> str | None:
        """The DOCTYPE of a document with this root, if the spec has one."""
        for document in self.spec.documents:
            if document.root in (root, "") and (document.public_id or document.system_id):
                kind = f'PUBLIC "{document.public_id}"' if document.public_id else "SYSTEM"
                return f'<!DOCTYPE {root} {kind} "{document.system_id}">'
        return None


class Definition:
    """One element definition."""

    def __init__(self, element: Element, grammar: Grammar) -> None:
        self.element = element
        self.tag = grammar.expanded(element.name)
        self.names = {grammar.expanded(name): name for name in element.children}
        self.attributes = {
            grammar.expanded(each.name, attribute=True): each for each in element.attributes
        }
        self.types = slots(element)
        # The attributes whose absence is a fault or has a meaning.
        self.insistent = [
            tag
            for tag, each in self.attributes.items()
            if each.required or each.default is not None
        ]

    def attribute_named(self, name: str) -> Attribute | None:
        """An attribute by its name in the grammar, which holds when a namespace changes."""
        return next((each for each in self.element.attributes if each.name == name), None)

    @cached_property
    def machine(self) -> Automaton:
        """The automaton of its model."""
        return automaton(self.element.model)

    @cached_property
    def lenient_machine(self) -> Automaton:
        """The automaton that also lets any child be missing."""
        return automaton(_all_optional(self.element.model))

    @cached_property
    def repeating(self) -> set[str]:
        """The children that may occur more than once."""
        return {name for name, (_, most) in occurrences(self.element.model).items() if most != 1}

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each child's place in the model's order. Children whose order is data share one."""
        order = ordering(self.element.model, mixed=self.element.mixed)
        ranks = {name: rank for rank, name in enumerate(order.sequence)}
        return ranks | dict.fromkeys(order.free, ranks.get(CONTENT, 0))


def _all_optional(model: Particle) -> Particle:
    match model:
        case Ref() | Wildcard():
            return repeat(model, 0, 1)
        case Repeat(item, _, most):
            return repeat(_all_optional(item), 0, most)
        case _:
            build = {Sequence: sequence, Choice: choice, All: any_order}[type(model)]
            return build(map(_all_optional, model.items))
