"""What the tool raises and warns of when its input is wrong."""

from dataclasses import dataclass


class InputError(ValueError):
    """Input or usage that scorebind cannot work with. The message names the file and the cause."""


@dataclass(frozen=True)
class Position:
    """A place in a schema file. A line or column of 0 is unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join([self.file, *(str(n) for n in (self.line, self.column) if n)])


class SchemaError(InputError):
    """An error in a schema, with the chain of includes that led to it, innermost first."""

    def __init__(self, position: Position, cause: str, chain: tuple[Position, ...] = ()) -> None:
        super().__init__(position, cause, chain)
        self.position, self.cause, self.chain = position, cause, chain

    def __str__(self) -> str:
        includes = "".join(f"\n  included from {position}" for position in self.chain)
        return f"{self.position}: {self.cause}{includes}"


@dataclass(frozen=True)
class Notice:
    """A warning about a schema, which does not stop the work as a `SchemaError` does."""

    position: Position
    message: str

    def __str__(self) -> str:
        return f"{self.position}: {self.message}"
