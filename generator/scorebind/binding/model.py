"""The plan of a package: every decision about its interface, and none about its text."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ..grammar.model import Attribute, Element, Grammar
from ..runtime.constraints.particles import Particle
from ..runtime.constraints.valuetypes import ValueType
from ..specs.model import Spec

Role = Literal["attribute", "text", "child", "plain", "flag", "content", "view"]


@dataclass(frozen=True)
class Field:
    """One field of a class.

    A "child" holds an object, a "plain" child just its text's value, and a "flag" whether an empty
    child is there. "text" is `value`, "content" the ordered list, and a "view" one name's part of
    that list. `classes` are those of the children, and `type` is that of any value. `required`
    is a required argument, and `preset` the text that the constructor fills in.

    It also takes objects of the `type_classes`. A plain child or a flag `holds_objects` for
    children that are nil or of a derived type. `alias` is a name that it once had.
    """

    name: str
    role: Role
    xml_name: str = ""
    classes: tuple[str, ...] = ()
    type: ValueType | None = None
    required: bool = False
    many: bool = False
    preset: str | None = None
    attribute: Attribute | None = None
    type_classes: tuple[str, ...] = ()
    holds_objects: bool = False
    alias: str = ""

    @property
    def optional(self) -> bool:
        """Whether it may be None."""
        return self.role in ("attribute", "child", "plain") and not (self.required or self.many)


@dataclass(frozen=True)
class Class:
    """The class of one element definition, of the type `type_name`, or of both.

    Only an element's has a `key`. It inherits from the class `base`, and once had the name `alias`.
    `model` leaves out undeclared children. Its fields are the text or the children, in the order of
    writing, and then the attributes.
    """

    name: str
    key: str
    module: str
    element: Element
    model: Particle
    fields: tuple[Field, ...]
    type_name: str = ""
    base: str = ""
    alias: str = ""


@dataclass(frozen=True)
class Plan:
    """A package, with its classes by element key, and by the name of each complex type."""

    spec: Spec
    grammar: Grammar
    classes: Mapping[str, Class]
    types: Mapping[str, Class] = field(default_factory=dict)

    @cached_property
    def by_name(self) -> dict[str, Class]:
        """Every class, each after its base."""
        given = {cls.name: cls for cls in (*self.classes.values(), *self.types.values())}
        found: dict[str, Class] = {}
        for cls in given.values():
            line = [cls]
            while line[-1].base and line[-1].base not in found:
                line.append(given[line[-1].base])
            found |= {each.name: each for each in reversed(line)}
        return found
