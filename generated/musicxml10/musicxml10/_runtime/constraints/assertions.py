# Copied by scorebind from its runtime. Do not edit.
"""The XPath tests of XSD 1.1, and what they look at. `xpath` runs them, with elementpath."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple, Protocol, TypeAlias

# A single value: the local name of its built-in type, and its text. A QName's is `{uri}p:local`.
Atom: TypeAlias = tuple[str, str]
# The type that nothing is valid in.
ERROR_TYPE = "xs:error"
# An `XPath`, as generated code gives it.
XPathFacts: TypeAlias = tuple[str, tuple[tuple[str, str], ...]]


class XPath(NamedTuple):
    """An expression of XPath 2.0. Among its `prefixes`, "" is for the names of elements."""

    text: str
    prefixes: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        return " ".join(self.text.split())


class Alternative(NamedTuple):
    """An element has the named `type` if this is its first alternative whose `test` holds."""

    type: str
    test: XPath | None = None

    def __str__(self) -> str:
        return f"{self.type} if {self.test}" if self.test else f"{self.type} by default"


class Subject(Protocol):
    """An element as a test sees it. Where a value has no type, its atoms are None."""

    @property
    def tag(self) -> str: ...

    @property
    def has_type(self) -> bool: ...

    @property
    def prefixes(self) -> Mapping[str, str]: ...

    def attributes(self) -> Iterable[tuple[str, str, list[Atom] | None]]:
        """The expanded name, the text and the atoms of each."""

    def content(self) -> Iterable[str | Subject]:
        """Its texts and its children."""

    def atoms(self) -> list[Atom] | None:
        """The value of its text."""
