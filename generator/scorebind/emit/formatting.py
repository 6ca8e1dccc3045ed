"""Puts a generated module into black's style.

The templates and `literals` write that style already, but for the length of lines. Each statement
is on one line, or has one line for each item between its brackets.
"""

import re
from functools import lru_cache

from .layout import INDENT, UnknownShape, fits, item_lines, statement_lines
from .literals import WIDTH

_DOCSTRING_OR_LINE = re.compile(r'(?m)^ *"""(?s:.*?)"""$|^( *)([^#\s].*)')


def formatted(source: str) -> str:
    """The source as black writes it."""

    def broken(found: re.Match[str]) -> str:
        margin, code = found.groups()
        return _broken(margin, code) if code and not fits(found[0]) else found[0]

    return _DOCSTRING_OR_LINE.sub(broken, source)


@lru_cache(maxsize=4096)
def _broken(margin: str, code: str) -> str:
    lay_out = item_lines if code.endswith(",") else statement_lines
    try:
        return "\n".join(lay_out(margin, code))
    except UnknownShape:
        return "\n".join(_by_black(margin, code))


def _by_black(margin: str, code: str) -> list[str]:
    """Black takes only whole statements, so a part of one gets the rest for the while."""
    if code.endswith(","):
        return _black_lines(margin.removesuffix(INDENT), f"call(first, {code})")[2:-1]
    if code.endswith(":"):
        return _black_lines(margin, f"{code} pass")[:-1]
    return _black_lines(margin, code)


def _black_lines(margin: str, statement: str) -> list[str]:
    import black  # slow to import, and most packages can do without
    from black.mode import TargetVersion

    mode = black.Mode({TargetVersion.PY311}, line_length=WIDTH - len(margin))
    return [margin + line for line in black.format_str(statement, mode=mode).split("\n")[:-1]]
