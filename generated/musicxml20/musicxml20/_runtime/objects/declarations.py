# Copied by scorebind from its runtime. Do not edit.
"""What generated code says of a schema's elements and types, beside their fields."""

from __future__ import annotations

from typing import NamedTuple

from ..constraints.assertions import XPathFacts
from ..constraints.options import Options
from ..constraints.valuetypes import ValueType

# The kind, the name, the selector, the fields, and for a keyref the name that it refers to.
IdentityFacts = tuple[str, str, str, tuple[str, ...], str]


class Declared(NamedTuple):
    """The declaration of an element.

    `xsi:type` may name one of `types`, or a type derived from one by no method in `block`. If the
    declared type is `abstract`, it must. `default` and `fixed` are those of mixed content. Where
    two children of one name differ, `exact_model` is the model with a class's name for each name.
    """

    types: tuple[str, ...] = ()
    block: tuple[str, ...] = ()
    abstract: bool = False
    nillable: bool = False
    identities: tuple[IdentityFacts, ...] = ()
    exact_model: str = ""
    default: str | None = None
    fixed: bool = False
    allows_space: bool = False  # although it can have no children
    choices: tuple[Options, ...] = ()  # see `constraints.options`
    assertions: tuple[XPathFacts, ...] = ()
    alternatives: tuple[tuple[str, XPathFacts | None], ...] = ()  # see `xsd.alternatives`
    inheritable: tuple[str, ...] = ()  # the attributes that alternatives below it see too

    @property
    def has_tests(self) -> bool:
        """Whether it has assertions or type alternatives."""
        return bool(self.assertions or self.alternatives)

    def with_content_of(self, other: Declared) -> Declared:
        """This declaration, where an `xsi:type` gives the element the other's content."""
        return self._replace(
            abstract=False,
            exact_model=other.exact_model,
            allows_space=other.allows_space,
            assertions=other.assertions,
            inheritable=other.inheritable,
        )


class Type(NamedTuple):
    """A named type. A complex one has the name of a class, and a simple one a `value`."""

    base: str
    cls: str = ""
    value: ValueType | None = None
    methods: tuple[str, ...] = ("restriction",)
    abstract: bool = False


UNDECLARED = Declared()
