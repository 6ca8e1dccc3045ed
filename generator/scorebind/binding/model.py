"""The plan of a package: every decision about its interface, and none about its text."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ..grammar.model import Attribute, Element, Grammar
from ..runtime.constraints.particles import Particle
from ..runtime.constraints.valuetypes import ValueType
from ..specs.model import Spec

Role = Literal["attribute", "text", "child", "plain", "flag", "content", "view"]

# The module for the classes of types that classes in other modules inherit from.
TYPES_MODULE = "_types"


@dataclass(frozen=True)
class Field:
    """One field of a class.

    A "child" holds an object, a "plain" child just its text's value, and a "flag" whether an empty
    child is there. "text" is `value`, "content" the ordered list, and a "view" one name's part of
    that list. `classes` are those of the children, and `type` is that of any value. `required`
    is a required argument, and `preset` the text that the constructor fills in.

    It also takes objects of the `type_classes`. A plain child or a flag `holds_objects` for
    children that are nil or of a derived type. `alias` is a name that it once had. If it holds any
    child as an object of a shared type, `held_as` has that type's class, or "", for each class.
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
    held_as: tuple[str, ...] = ()
    alias: str = ""

    @property
    def optional(self) -> bool:
        """Whether it may be None."""
        return self.role in ("attribute", "child", "plain") and not (self.required or self.many)


@dataclass(frozen=True)
class Class:
    """The class of one element definition, of the type `type_name`, or of both.

    Only an element's has a `key`. `base` is the class that it derives from or is a variant of, and
    `bases` are all that it inherits from directly. It once had the names in `aliases`, and may have
    been in a `former_module`. `model` leaves out undeclared children. Its fields are the text or
    the children, in the order of writing, and then the attributes.
    """

    name: str
    key: str
    module: str
    element: Element
    model: Particle
    fields: tuple[Field, ...]
    type_name: str = ""
    base: str = ""
    bases: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    former_module: str = ""


@dataclass(frozen=True)
class Plan:
    """A package, with its classes by element key, and by the name of each complex type.

    `types` are those that `xsi:type` may choose. `shared` has the further classes that only serve
    as the base of the elements of a type.
    """

    spec: Spec
    grammar: Grammar
    classes: Mapping[str, Class]
    types: Mapping[str, Class] = field(default_factory=dict)
    shared: Mapping[str, Class] = field(default_factory=dict)

    @cached_property
    def by_name(self) -> dict[str, Class]:
        """Every class, each after its bases."""
        classes = (*self.classes.values(), *self.types.values(), *self.shared.values())
        return _bases_first(classes, lambda cls: cls.bases)

    @cached_property
    def in_naming_order(self) -> list[Class]:
        """Every class, in the order in which they name their values. Sharing does not change it."""
        classes = (*self.classes.values(), *self.types.values())
        ordered = _bases_first(classes, lambda cls: (cls.base,)).values()
        by_module = sorted(ordered, key=lambda cls: cls.former_module or cls.module)
        return [*by_module, *self.shared.values()]

    def inherits(self, cls: Class, ancestor: str) -> bool:
        """Whether a class is the named one, or below it."""
        above = (self.inherits(self.by_name[name], ancestor) for name in cls.bases)
        return cls.name == ancestor or any(above)


def _bases_first(
    classes: Iterable[Class], bases_of: Callable[[Class], tuple[str, ...]]
) -> dict[str, Class]:
    given = {cls.name: cls for cls in classes}
    found: dict[str, Class] = {}
    for cls in given.values():
        line = [cls]
        while line:
            waiting = [name for name in bases_of(line[-1]) if name and name not in found]
            if waiting:
                line.append(given[waiting[0]])
            else:
                done = line.pop()
                found[done.name] = done
    return found
