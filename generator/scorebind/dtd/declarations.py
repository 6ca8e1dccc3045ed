"""What a DTD declares, in its own terms."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from ..errors import Notice, Position
from ..runtime.constraints.particles import Particle

Content: TypeAlias = Literal["EMPTY", "ANY", "text", "mixed", "children"]


@dataclass(frozen=True)
class Declaration:
    """A name, where it was declared, and the comment that goes with it."""

    name: str
    position: Position
    comment: str

    @property
    def module(self) -> str:
        return Path(self.position.file).stem


@dataclass(frozen=True)
class ElementDeclaration(Declaration):
    """`typed_by` lists the parameter entities that gave the content, outermost first."""

    content: Content
    model: Particle
    typed_by: tuple[str, ...]


@dataclass(frozen=True)
class AttributeDefinition:
    """One attribute of a list.

    `type` is the DTD's keyword, or "" for an enumeration. `default` is normalised. `groups` lists
    the parameter entities that hold the whole definition, and `typed_by` those that gave just
    its type, both outermost first.
    """

    name: str
    type: str
    values: tuple[str, ...]
    required: bool
    fixed: bool
    default: str | None
    groups: tuple[str, ...]
    typed_by: tuple[str, ...]


@dataclass(frozen=True)
class AttributeList(Declaration):
    """Attributes for the element `name`."""

    attributes: tuple[AttributeDefinition, ...]


@dataclass(frozen=True)
class ExternalId:
    """Where something outside the file is. Only a notation may lack the system id."""

    public_id: str | None
    system_id: str | None


@dataclass(frozen=True)
class Span:
    """The stretch of a replacement text that came from another parameter entity."""

    start: int
    end: int
    entity: "Entity"


@dataclass(frozen=True, eq=False)
class Entity(Declaration):
    """An internal entity has a replacement `text`; `depth` counts the entities nested in it."""

    text: str = ""
    spans: tuple[Span, ...] = ()
    depth: int = 1
    external: ExternalId | None = None
    notation: str = ""


@dataclass(frozen=True)
class Dtd:
    """The declarations in force, in order. `files` has the bytes of each, the main one first."""

    elements: Mapping[str, ElementDeclaration]
    attribute_lists: tuple[AttributeList, ...]
    entities: Mapping[str, Entity]
    files: Mapping[Path, bytes]
    notices: tuple[Notice, ...]
