"""The patterns of RELAX NG's simple syntax. They compare by identity, since they share parts."""

from dataclasses import dataclass, field
from typing import TypeAlias

from ..errors import Position
from ..runtime.constraints.valuetypes import ValueType
from .names import NameClass


@dataclass(eq=False)
class _Placed:
    position: Position


@dataclass(eq=False)
class Empty(_Placed):
    pass


@dataclass(eq=False)
class NotAllowed(_Placed):
    pass


@dataclass(eq=False)
class Text(_Placed):
    pass


@dataclass(eq=False)
class Data(_Placed):
    """`data`, or `value`, whose type then has an enumeration."""

    type: ValueType
    excepted: "Pattern | None" = None


@dataclass(eq=False)
class List(_Placed):
    item: "Pattern"


@dataclass(eq=False)
class OneOrMore(_Placed):
    item: "Pattern"


@dataclass(eq=False)
class Choice(_Placed):
    items: list["Pattern"]


@dataclass(eq=False)
class Group(_Placed):
    """`group`, or `interleave`."""

    items: list["Pattern"]
    interleaved: bool = False


@dataclass(eq=False)
class Attribute(_Placed):
    names: NameClass
    content: "Pattern"
    default: str | None = None
    doc: str = ""


@dataclass(eq=False)
class Element(_Placed):
    names: NameClass
    content: "Pattern"
    doc: str = ""


@dataclass(eq=False)
class Define:
    """All the `define`s of one name in one grammar. `label` is unique in the whole schema."""

    name: str
    label: str
    parts: list["Pattern"] = field(default_factory=list)
    combine: str = ""
    plain: Position | None = None  # that of the one part without `combine`


@dataclass(eq=False)
class Ref(_Placed):
    """A reference that is not yet resolved."""

    define: Define


@dataclass(eq=False)
class Named(_Placed):
    """A resolved reference. It keeps the label, which may name a type or a group of attributes."""

    label: str
    item: "Pattern"


Pattern: TypeAlias = (
    Empty
    | NotAllowed
    | Text
    | Data
    | List
    | OneOrMore
    | Choice
    | Group
    | Attribute
    | Element
    | Ref
    | Named
)


def alongside(pattern: Pattern) -> list[Pattern]:
    """The parts of a pattern that match within the same element, attribute or list as it does."""
    if isinstance(pattern, Choice | Group):
        return pattern.items
    return [pattern.item] if isinstance(pattern, OneOrMore | Named) else []


def inside(pattern: Pattern) -> list[Pattern]:
    """All the parts of a pattern."""
    if isinstance(pattern, Attribute | Element):
        return [pattern.content]
    if isinstance(pattern, Data):
        return [pattern.excepted] if pattern.excepted else []
    return [pattern.item] if isinstance(pattern, List) else alongside(pattern)
