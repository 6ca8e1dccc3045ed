"""The rules of a conversion. Their paths are `element`, `parent/child` or `element/@attribute`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ...grammar.model import local_name

# A path's names without their prefixes. The last may be `@attribute`, `TEXT` or `ANY`.
Steps: TypeAlias = tuple[str, ...]

TEXT = "text()"
ANY = "*"


def steps_of(path: str) -> Steps:
    """The steps of a path as a rule writes it."""
    return tuple(
        f"@{local_name(step[1:])}" if step.startswith("@") else local_name(step)
        for step in path.split("/")
    )


class Move(NamedTuple):
    """What is at `source` in one version is at `target` in another.

    Both start from an element. `within` has the names that this element and its nearest ancestors
    must have, outermost first.
    """

    within: tuple[frozenset[str], ...]
    source: Steps
    target: Steps

    @property
    def reversed(self) -> "Move":
        return Move(self.within, self.target, self.source)

    def holds_in(self, lineage: Steps) -> bool:
        """Whether it applies in the element with these ancestors, whose own name comes last."""
        pairs = zip(self.within[::-1], lineage[::-1], strict=False)
        return len(self.within) <= len(lineage) and all(name in names for names, name in pairs)

    def leads(self, steps: Steps) -> Steps | None:
        """Where it takes what is at these steps, if it names that."""
        if self.source[-1] == ANY and steps[:-1] == self.source[:-1]:
            return (*self.target[:-1], steps[-1])
        return self.target if steps == self.source else None


class Supply(NamedTuple):
    """The `value` of something that may be added, unless a sibling in `when` has another value.

    With `references`, it is added only to give one of these the ID that it refers to.
    """

    value: str = ""
    when: Mapping[str, str] = {}
    references: tuple[str, ...] = ()


class Substitute(NamedTuple):
    """The `name` that the target has for something.

    `text` lists where an element's text is. With `when`, it stands for that value alone. With
    `values`, it stands for those alone, and each has a new text.
    """

    name: str
    text: tuple[str, ...] = ()
    when: str | None = None
    values: Mapping[str, str] = {}


class Spans(NamedTuple):
    """Elements that come in pairs, told apart by the attribute `number` in each `within`."""

    elements: tuple[str, ...]
    type: str
    starts: tuple[str, ...]
    middles: tuple[str, ...]
    stops: tuple[str, ...]
    number: str
    within: str


class Offset(NamedTuple):
    """A child that moves its parent in time, if it has the attributes in `when`."""

    child: str
    when: Mapping[str, str]


class Time(NamedTuple):
    """How time passes among siblings. `offsets` go by the name of their parent."""

    duration: str
    forward: str
    backward: str
    advance: tuple[str, ...]
    simultaneous: str
    offsets: Mapping[str, Offset]


@dataclass(frozen=True)
class Rules:
    """The keys of the table, which `docs/convert-rules.md` describes.

    `rename`, `wrap`, `unwrap` and `move` are all in `moves`. What `rename` says beyond a new name
    is in `substitutes`, and `unwrap` is also in `outlive`. Those two were keys in format 2.
    """

    keep: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    cosmetic: tuple[str, ...] = ()
    attached: tuple[str, ...] = ()
    outlive: tuple[str, ...] = ()
    split: tuple[str, ...] = ()
    join: tuple[str, ...] = ()
    moves: tuple[Move, ...] = ()
    supply: Mapping[Steps, Supply] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    refers: Mapping[str, str] = field(default_factory=dict)
    idle: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, tuple[str, ...]]] = field(default_factory=dict)
    substitutes: Mapping[str, Substitute] = field(default_factory=dict)
    spans: tuple[Spans, ...] = ()
    time: Time | None = None

    def supply_at(self, path: Steps) -> Supply | None:
        """The rule for the longest end of a path from the root."""
        ends = (path[start:] for start in range(len(path) - 1))
        return next((self.supply[end] for end in ends if end in self.supply), None)

    @cached_property
    def supplied_names(self) -> frozenset[str]:
        """The last step of each rule in `supply`."""
        return frozenset(path[-1] for path in self.supply)

    @cached_property
    def expendable(self) -> frozenset[str]:
        """The elements that go if they are incomplete, whatever they still hold."""
        paths = (*self.needs, *self.idle)
        spans = (name for each in self.spans for name in each.elements)
        return frozenset({*(path.partition("/")[0] for path in paths), *spans})

    def may_lose(self, path: str) -> bool:
        """Whether an attribute is cosmetic, or the number of a span, which is judged as a whole."""
        element, _, attribute = path.partition("/@")
        if path in self.cosmetic or f"*/@{attribute}" in self.cosmetic:
            return True
        return any(element in each.elements and attribute == each.number for each in self.spans)
