"""The rules of a conversion. Their paths are `element`, `parent/child` or `element/@attribute`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Substitute(NamedTuple):
    """The `name` that the target has for something.

    `text` lists where an element's text is. With `when`, it stands for that value alone.
    """

    name: str
    text: tuple[str, ...] = ()
    when: str | None = None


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
    """Each field is a key of the table, which `docs/convert.md` describes."""

    keep: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    cosmetic: tuple[str, ...] = ()
    attached: tuple[str, ...] = ()
    outlive: tuple[str, ...] = ()
    split: tuple[str, ...] = ()
    join: tuple[str, ...] = ()
    supply: Mapping[str, str] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    refers: Mapping[str, str] = field(default_factory=dict)
    idle: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, tuple[str, ...]]] = field(default_factory=dict)
    substitutes: Mapping[str, Substitute] = field(default_factory=dict)
    spans: tuple[Spans, ...] = ()
    time: Time | None = None

    def may_lose(self, path: str) -> bool:
        """Whether an attribute is cosmetic, or the number of a span, which is judged as a whole."""
        element, _, attribute = path.partition("/@")
        if path in self.cosmetic or f"*/@{attribute}" in self.cosmetic:
            return True
        return any(element in each.elements and attribute == each.number for each in self.spans)
