"""What a conversion gives back."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

# The first five mend, the next two say the same in another way, and the last gives something up.
Kind: TypeAlias = Literal[
    "recovered", "reordered", "respelt", "renamed", "supplied", "replaced", "moved", "dropped"
]


@dataclass(frozen=True)
class Loss:
    """A change that the conversion made. `path` is its place in the original.

    The `message` begins with the word that is its `kind`.
    """

    path: str
    message: str
    kind: Kind = field(default="dropped", compare=False)

    def __str__(self) -> str:
        return f"{self.path}: {self.message}"


@dataclass(frozen=True)
class Conversion:
    """A converted `document`, made of the objects of the target's package.

    `problems` are that package's `Problem`s: those that remain, and none if it is valid.
    `notes` say how the input's version was chosen, where that was not plain. `kept` is the share of
    the content that it still has, from 0 to 1. `suggested_rules` is text for a `spec.toml`: the
    rules that would place or supply what this conversion could not.
    """

    document: Any
    losses: tuple[Loss, ...]
    problems: tuple[Any, ...]
    notes: tuple[str, ...] = ()
    kept: float = 1.0
    suggested_rules: str = ""


class ConversionError(ValueError):
    """A strict conversion was refused. `conversion` is what it would have given."""

    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self.conversion = conversion

    def __str__(self) -> str:
        reasons: list[object] = [*self.conversion.losses, *self.conversion.problems]
        first, *others = reasons
        return f"strict conversion refused: {first}" + f" (and {len(others)} more)" * bool(others)
