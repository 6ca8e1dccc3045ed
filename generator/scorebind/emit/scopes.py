"""The outside names that a class body uses: how to import them, and how to reach a hidden one.

A field hides a builtin or a module of the same name from the whole body of its class. It cannot
hide a class, whose name starts with a capital, or a name that starts with an underscore. No field
is named `builtins` or `xml`.
"""

import builtins
import re
from collections.abc import Container, Iterable

# A name in an annotation, or the first part of a dotted one.
_NAME = re.compile(r"(?<![^\s|,\[])[^\s|,.\[\]]+")

# The import for each name that needs one, in isort's order.
IMPORTS = {
    "builtins": "import builtins",
    "datetime": "import datetime",
    "_datetime": "import datetime as _datetime",
    "Decimal": "from decimal import Decimal",
    "TYPE_CHECKING": "from typing import TYPE_CHECKING",
}


def unhidden(annotation: str, fields: Container[str]) -> str:
    """An annotation that means the same in a class with these fields."""

    def spelling(found: re.Match[str]) -> str:
        name = found[0]
        if name not in fields:
            return name
        return f"builtins.{name}" if hasattr(builtins, name) else f"_{name}"

    return _NAME.sub(spelling, annotation)


def import_lines(annotations: Iterable[str]) -> list[str]:
    """The imports from the standard library that these annotations need."""
    used = {name for annotation in set(annotations) for name in _NAME.findall(annotation)}
    return [line for name, line in IMPORTS.items() if name in used]
