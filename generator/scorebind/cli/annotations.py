"""Annotations for GitHub Actions: lines that a workflow shows beside the file that they name."""

import os
from pathlib import Path
from typing import Literal, TypeAlias

from .terminal import printable

Level: TypeAlias = Literal["error", "warning", "notice"]

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def annotation(
    level: Level, message: str, *, file: str = "", line: int | None = None, title: str = ""
) -> str:
    """One line, whatever the texts hold."""
    given = {"file": file and _in_workspace(file), "line": str(line or ""), "title": title}
    properties = ",".join(
        f"{k}={text.translate(_IN_PROPERTY)}" for k, text in given.items() if text
    )
    return printable(f"::{level} {properties}".rstrip() + f"::{message.translate(_IN_MESSAGE)}")


def _in_workspace(file: str) -> str:
    """GitHub finds a file by its path from the top of the checkout."""
    path, top = Path(os.path.abspath(file)), os.environ.get("GITHUB_WORKSPACE") or os.getcwd()
    return path.relative_to(top).as_posix() if path.is_relative_to(top) else file
