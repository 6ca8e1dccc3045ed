"""The name of each class.

Release 0.1.0 gave a name to every definition that it knew. That name stays: as the name, or as an
alias where it read badly. Only then do types and the other definitions choose.
"""

from collections.abc import Iterable, Iterator

from ..grammar.keys import reached
from ..grammar.model import Grammar
from ..runtime.constraints.derivation import expanded_type
from ..runtime.nodes import split_name
from ..specs.model import Spec
from .names import (
    RESERVED_CLASSES,
    camel,
    case_word,
    check_given,
    distinct,
    escaped,
    fingerprinted,
    oddness,
    readable,
    snake,
    without_prefixes,
)


class ClassNames:
    """`elements` has the name for each key, and `aliases` the earlier one where that differs."""

    def __init__(self, grammar: Grammar, spec: Spec) -> None:
        self._grammar = grammar
        given = {key: name for key, name in spec.class_names.items() if key in grammar.elements}
        check_given(given.values(), RESERVED_CLASSES, spec, capital=True)
        self._parents = reached(grammar, [*grammar.roots, *grammar.top_level])
        known = {grammar.elements[key].variant_of or key for key in self._parents}
        labels = without_prefixes([k for k in grammar.elements if k in known and k not in given])
        chosen = distinct(labels.values(), lambda label: _unreserved(camel(label)), given.values())
        self.elements = given | {key: chosen[label] for key, label in labels.items()}
        self.aliases: dict[str, str] = {}
        self._taken = {*self.elements.values(), "Place"}
        for key in sorted(labels, key=lambda key: oddness(labels[key])):
            label = _without_stutter(labels[key])
            has_capitals = label != label.lower()
            if self.elements[key] != _style(label) and (has_capitals or label != labels[key]):
                self.aliases[key] = self.elements[key]
                self.elements[key] = self._take(self._options(key, label))
        # The class of a type has the better claim to a name that is still free.
        complex_types = [name for name, each in grammar.types.items() if not each.simple]
        self._kept = {self.wanted_by_type(name) for name in complex_types}
        others = without_prefixes([key for key in grammar.elements if key not in self.elements])
        for key in sorted(others, key=lambda key: oddness(others[key])):
            options = [others[key], f"{others[key]}-element", *self._options(key, others[key])]
            self.elements[key] = self._take(x for x in options if _style(x) not in self._kept)

    def wanted_by_type(self, name: str) -> str:
        """The name that a type's class has if no other class has it."""
        return escaped(readable(self._local(name)), RESERVED_CLASSES, "Type")

    def of_type(self, name: str) -> str:
        """Take a name for the class of a type."""
        wanted, local = self.wanted_by_type(name), self._local(name)
        labels = [f"{local}-type", f"{name}-type", f"{local}-complex-type"]
        free = (label for label in labels if _style(label) not in self._kept)
        return self._take([wanted, *free, fingerprinted(f"{name}-type")])

    def of_element_with_type(self, key: str, type_name: str) -> str:
        """Take a name for an element's class that goes by its type."""
        local, name = self._local(type_name), self._bare_name(key)
        repeats = f"_{snake(name)}_" in f"_{snake(local)}_"
        return self._take_other(key, [f"{local}-element"] * repeats + [f"{local}/{name}"])

    def of_element_in_type(self, key: str, type_name: str) -> str:
        """Take a name for an element's class that goes by the type of its parents."""
        return self._take_other(key, [f"{self._local(type_name)}/{self._bare_name(key)}"])

    def _take_other(self, key: str, labels: list[str]) -> str:
        """The first of these names that is free, unless the element has one of them already."""
        options = [*labels, f"{labels[-1]}-element", fingerprinted(f"{labels[-1]}/{key}")]
        if self.elements[key] in map(_style, options):
            return self.elements[key]
        return self._take(options)

    def _bare_name(self, key: str) -> str:
        return self._grammar.elements[key].name.rpartition(":")[2]

    def _local(self, type_name: str) -> str:
        return split_name(expanded_type(type_name, self._grammar.namespaces))[1]

    def _options(self, key: str, label: str) -> Iterator[str]:
        """Labels for a definition, the best first."""
        yield label
        qualifier, _, name = label.rpartition("/")
        if not qualifier and (parent := self._parents.get(key)):
            qualifier = self._grammar.elements[parent].name.rpartition(":")[2]
            yield f"{qualifier}/{name}"
        if qualifier:
            yield f"{name}/in/{qualifier}"
        yield f"{label}/{case_word(name)}"
        yield fingerprinted(key)

    def _take(self, labels: Iterable[str]) -> str:
        name = next(name for name in map(_style, labels) if name not in self._taken)
        self._taken.add(name)
        return name


def _without_stutter(label: str) -> str:
    """An element inside one of its own name is the inner one."""
    *above, name = label.split("/")
    return "/".join([*above[:-1], "inner", name]) if above[-1:] == [name] else label


def _style(label: str) -> str:
    return _unreserved(readable(label))


def _unreserved(name: str) -> str:
    return escaped(name, RESERVED_CLASSES, "Element")
