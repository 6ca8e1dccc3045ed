# Copied by scorebind from its runtime. Do not edit.
"""What the runtime knows of its package as a whole."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..nodes import XML_NAMESPACE, split_name
from ..xmlio.files import Archive

if TYPE_CHECKING:
    from .element import Element


# Each package has its own copy of this module, so these hold that package's classes alone.
CLASSES: dict[str, type[Element]] = {}
_INSTALLED: list[Schema] = []


@dataclass(frozen=True)
class Schema:
    """The facts that belong to no one class.

    `roots` maps the classes of whole documents to the DOCTYPE of one built in code. `top_level`
    are the classes that a wildcard may match; None means all. `labels` are the attributes that
    identify an element in a path. With `dtd`, namespace declarations count as attributes and an
    empty element may not hold a comment. `other_files` describes files that users may mistake for
    documents, each with a pattern for its first bytes.
    """

    title: str = ""
    roots: Mapping[str, str | None] = field(default_factory=dict)
    top_level: tuple[str, ...] | None = None
    namespaces: Mapping[str, str] = field(default_factory=dict)
    labels: tuple[str, ...] = ()
    dtd: bool = False
    archive: Archive | None = None
    entities: Mapping[str, str] = field(default_factory=dict)
    other_files: Mapping[str, str] = field(default_factory=dict)

    def install(self) -> None:
        """Make this the schema of the package."""
        _INSTALLED[:] = [self]

    @property
    def archives(self) -> list[Archive]:
        return [self.archive] if self.archive else []

    def expanded(self, name: str, *, attribute: bool = False) -> str:
        """A name with one of the schema's prefixes, as `{uri}local`."""
        prefix, _, local = name.rpartition(":")
        if attribute and not prefix:
            return local
        uri = XML_NAMESPACE if prefix == "xml" else self.namespaces.get(prefix)
        return f"{{{uri}}}{local}" if uri else local

    def shown(self, name: str) -> str:
        """`{uri}local` as a reader of the schema would write it."""
        uri, local = split_name(name)
        for prefix, known in {"xml": XML_NAMESPACE, **self.namespaces}.items():
            if uri == known:
                return f"{prefix}:{local}" if prefix else local
        return name

    @cached_property
    def by_tag(self) -> dict[str, type[Element]]:
        """The class for each name, where nothing says more: a root's, else the first."""
        ranked = [*self.roots, *(self.top_level or ()), *CLASSES]
        return {self.expanded(CLASSES[name]._tag): CLASSES[name] for name in reversed(ranked)}

    @cached_property
    def global_classes(self) -> dict[str, type[Element]]:
        """The classes that a wildcard may match, by name."""
        names = CLASSES if self.top_level is None else self.top_level
        return {tag: cls for tag, cls in self.by_tag.items() if cls.__name__ in names}

    @cached_property
    def element_prefixes(self) -> dict[str, str]:
        """The URI of each prefix that the classes' names use."""
        used = (cls._tag.rpartition(":")[0] for cls in CLASSES.values())
        return {prefix: self.namespaces.get(prefix, "") for prefix in used}


def schema() -> Schema:
    """The schema of the package."""
    return _INSTALLED[0]
