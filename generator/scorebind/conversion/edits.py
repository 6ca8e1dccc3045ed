"""What is to become of each element, decided before anything is changed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from .versions import Definition


@dataclass(slots=True, eq=False)
class Edit:
    """The plan for one lxml `node`, which is `old` in the source and `new` in the target.

    Without `new` it can only be kept as it is, under a wildcard. `children` are those that stay,
    in their new order. `text`, unless None, replaces all its own text. `notes` are the losses at
    the element itself, each with the end of its path. `fault` says why the element would be
    invalid even so. `size` counts elements, attributes and texts, and `lost` those that go.
    """

    node: Any
    tag: str
    old: Definition | None
    new: Definition | None
    attributes: dict[str, str] = field(default_factory=dict)
    text: str | None = None
    children: list["Edit"] = field(default_factory=list)
    dropped: list[tuple["Edit", str]] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)
    identities: list[tuple[str | None, str, str]] = field(default_factory=list)
    fault: str = ""
    essential: bool = False
    size: int = 1
    lost: int = 0

    def lose(self, where: str, message: str) -> None:
        """Note a loss at the element itself."""
        self.notes.append((where, message))
        self.lost += 1

    def walk(self) -> Iterator["Edit"]:
        """This edit and all that stay below it, in their new order."""
        waiting = [self]
        while waiting:
            yield (edit := waiting.pop())
            waiting += reversed(edit.children)
