"""What a front end gives: a schema that is parsed once, its grammar, and its definitions."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeAlias, TypeVar

from ..errors import Position, SchemaError
from .model import Parsed

Content = TypeVar("Content")


class AbsentInclude(SchemaError):
    """A schema includes a file that is not there. `add` may leave out such a schema."""


@dataclass(frozen=True)
class Definition:
    """A named type or group, by which a diff traces a change to its edit.

    It has checksums of what it says itself of content and of attributes, and names what it uses.
    Locks store the checksums, so the way in which a front end computes them must never change.
    """

    content: str = ""
    attributes: str = ""
    uses: tuple[str, ...] = ()
    position: Position | None = field(default=None, compare=False)


# By kind and name, as in "type tenths". All the elements of one name count as one definition.
Definitions: TypeAlias = Mapping[str, Definition]


def checksum(facts: set[str]) -> str:
    return hashlib.sha256(repr(sorted(facts)).encode()).hexdigest()[:8] if facts else ""


class Schema(ABC, Generic[Content]):
    """Some main files and all that they include. They are parsed when first needed, and kept.

    A `trusted` schema is known to be valid and within the limits, so that need not be checked.
    """

    def __init__(self, *paths: Path, catalogs: Sequence[Path] = (), trusted: bool = False) -> None:
        self.paths, self.catalogs, self.trusted = paths, catalogs, trusted

    @abstractmethod
    def parsed(self, roots: Sequence[str] = ()) -> Parsed:
        """The grammar of the documents with these roots, by default those that the schema means."""

    @abstractmethod
    def contents(self) -> Mapping[Path, Content]:
        """What was read from each file."""

    @staticmethod
    @abstractmethod
    def definitions(contents: Mapping[Path, Content]) -> Definitions:
        """The definitions in some files, which may be those of several schemas."""

    def is_module(self) -> bool:
        """Whether it plainly is only a part of some other schema."""
        return False
