# Copied by scorebind from its runtime. Do not edit.
"""XSD's identity constraints, and the small part of XPath in which they are written."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

_NAME = r"[^\s/|@:*.()\[\]{}][^\s/|@:*()\[\]{}]*"
_STEP = re.compile(
    rf"\s*(?:\.|(?:child\s*::|(?P<attribute>@|attribute\s*::))?\s*"
    rf"(?P<test>(?:\{{\}}|{_NAME}:)?(?:{_NAME}|\*)))\s*"
)
_DEEP = re.compile(r"\s*\.\s*//")


@dataclass(frozen=True)
class Identity:
    """A "key", "unique" or "keyref"; the last has the name of another in `refer`.

    Among the elements that `selector` finds, it is about the values of `fields`. Names in these
    paths have the schema's prefixes, and `{}name` is in no namespace whatever the default.
    """

    kind: str
    name: str
    selector: str
    fields: tuple[str, ...]
    refer: str = ""

    def __str__(self) -> str:
        target = f" to {self.refer}" if self.refer else ""
        return f"{self.kind} {self.name}{target}: {', '.join(self.fields)} of each {self.selector}"


class Path(NamedTuple):
    """Steps from parent to child, which with `deep` may start at any depth, then any attribute.

    Each of these is a name, `*` or `prefix:*`.
    """

    deep: bool
    steps: tuple[str, ...]
    attribute: str = ""

    def renamed(self, element: Callable[[str], str], attribute: Callable[[str], str]) -> Path:
        """The path with each name spelt anew."""
        steps = tuple(step if step == "*" else element(step) for step in self.steps)
        last = self.attribute if self.attribute in ("", "*") else attribute(self.attribute)
        return Path(self.deep, steps, last)

    def __str__(self) -> str:
        steps = [*self.steps, f"@{self.attribute}"] if self.attribute else self.steps
        return ".//" * self.deep + ("/".join(steps) or ".")


def parse_paths(text: str, *, attributes: bool) -> list[Path]:
    """The alternatives of a selector or, with `attributes`, of a field."""
    paths = []
    for part in text.split("|"):
        deep = _DEEP.match(part)
        steps: list[str] = []
        last = ""
        for step in part[deep.end() if deep else 0 :].split("/"):
            found = _STEP.fullmatch(step)
            if not found or last or (found["attribute"] and not attributes):
                raise ValueError(f"{text!r} is not a path that XSD allows here")
            if found["attribute"]:
                last = found["test"]
            elif found["test"]:
                steps.append(found["test"])
        paths.append(Path(bool(deep), tuple(steps), last))
    return paths
