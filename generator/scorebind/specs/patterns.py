"""Patterns for places in a document, as `--ignore` and `layout` in `spec.toml` have them."""

import re
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..errors import InputError
from ..runtime.problems import quoted

_NAME = r"(?:\{[^{}]*\})?[-\w.:*]+"
_STEP = re.compile(
    rf"(?P<slashes>/*)(?P<name>@?{_NAME})"
    rf"(?:\[@(?P<label>{_NAME})=(?P<quote>['\"])(?P<value>.*?)(?P=quote)\])?"
)
_ADVICE = "write names with / between them, as in print, note/@default-* or part[@id='P2']"


class Step(NamedTuple):
    """An element's name or `@` and an attribute's, in which `*` stands for any characters.

    If `deep`, other elements may come before it. With a `label`, that attribute must have `value`.
    """

    name: str
    deep: bool
    label: str
    value: str

    def fits(self, name: str) -> bool:
        return name.startswith("@") == self.name.startswith("@") and fnmatchcase(name, self.name)


def parse_pattern(text: str) -> tuple[Step, ...]:
    """The steps. A pattern matches the end of a path, or all of it if it starts with one slash."""
    steps: list[Step] = []
    at = 0
    while (found := _STEP.match(text, at)) and not (steps and steps[-1].name.startswith("@")):
        slashes, name = found["slashes"], found["name"]
        if (steps and not slashes) or (found["label"] and name.startswith("@")):
            break
        steps.append(Step(name, slashes != "/", found["label"] or "", found["value"] or ""))
        at = found.end()
    if not steps or at < len(text):
        raise InputError(f"{quoted(text)} is no pattern: {_ADVICE}")
    return tuple(steps)
