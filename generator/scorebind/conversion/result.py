"""What a conversion gives back."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Loss:
    """Something that the converted document no longer has. `path` is its place in the original."""

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}"


@dataclass(frozen=True)
class Conversion:
    """A converted `document`, made of the objects of the target's package.

    `problems` are that package's `Problem`s: the faults that remain, and none if it is valid.
    """

    document: Any
    losses: tuple[Loss, ...]
    problems: tuple[Any, ...]


class ConversionError(ValueError):
    """A strict conversion was refused. `conversion` is what it would have given."""

    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self.conversion = conversion

    def __str__(self) -> str:
        reasons: list[object] = [*self.conversion.losses, *self.conversion.problems]
        first, *others = reasons
        return f"strict conversion refused: {first}" + f" (and {len(others)} more)" * bool(others)
