"""The plan of a package: every decision about its interface, and none about its text."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ..grammar.graph import reach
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
    that list.
    """

    name: str
    role: Role
    xml_name: str = ""
    classes: tuple[str, ...] = ()  # those of the children
    type: ValueType | None = None  # that of the value, if it holds one
    required: bool = False  # whether the constructor needs it
    many: bool = False
    preset: str | None = None  # the text that the constructor fills in
    attribute: Attribute | None = None
    type_classes: tuple[str, ...] = ()  # the classes of types whose objects it also takes
    holds_objects: bool = False  # a plain child or a flag does, if nil or of a derived type
    held_as: tuple[str, ...] = ()  # for each of `classes`, the shared type held in its place, or ""
    alias: str = ""  # a name that it once had

    @property
    def optional(self) -> bool:
        """Whether it may be None."""
        return self.role in ("attribute", "child", "plain") and not (self.required or self.many)


@dataclass(frozen=True)
class Class:
    """The class of one element definition, of a named type, or of both."""

    name: str
    key: str  # "" unless it is an element's
    module: str
    element: Element
    model: Particle  # the element's, less the children that are not declared
    fields: tuple[Field, ...]  # the text or the children in the order of writing, then attributes
    type_name: str = ""  # "" unless it is a type's
    base: str = ""  # the class that it derives from, or is a variant of
    bases: tuple[str, ...] = ()  # all that it inherits from directly
    aliases: tuple[str, ...] = ()  # the names that it once had
    former_module: str = ""  # where it was before it moved to `TYPES_MODULE`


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
        return ancestor in ancestors([cls.name], self.by_name)


def ancestors(names: Iterable[str], classes: Mapping[str, Class]) -> set[str]:
    """These classes, and all that they inherit from."""
    return set(reach(names, lambda name: classes[name].bases))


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
