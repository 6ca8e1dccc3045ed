"""The plan of a package: every decision about its interface, and none about its text."""

from collections.abc import Mapping
from dataclasses import dataclass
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

    @property
    def positional(self) -> bool:
        return self.role in ("text", "content")

    @property
    def optional(self) -> bool:
        """Whether it may be None."""
        return self.role in ("attribute", "child", "plain") and not (self.required or self.many)


@dataclass(frozen=True)
class Class:
    """The class of one element definition. `model` leaves out undeclared children.

    Its fields are the text or the children, in the order of writing, and then the attributes.
    """

    name: str
    key: str
    module: str
    element: Element
    model: Particle
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class Plan:
    """A package, with its classes by element key."""

    spec: Spec
    grammar: Grammar
    classes: Mapping[str, Class]
