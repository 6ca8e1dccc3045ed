"""Any text as Python source, in which it stays text."""

import re
import textwrap
from collections.abc import Iterable

WIDTH = 100

# A fixed list, because what `repr` escapes changes with Python's Unicode version.
_UNSEEN = re.compile(
    "[\x00-\x1f\x7f-\xa0\xad\u0300-\u036f\u061c\u1680\u2000-\u200f\u2028-\u202f\u205f-\u206f"
    "\u3000\ud800-\uf8ff\ufeff\ufffe\uffff]"
)
_PIECE = 72


def visible(text: str) -> str:
    """Text on one line, with backslashes doubled and unseen characters as escapes."""
    return _UNSEEN.sub(lambda found: ascii(found[0])[1:-1], text.replace("\\", "\\\\"))


def string(text: str) -> str:
    """A string literal. A long one comes in parts, which can stand on lines of their own."""
    if len(text) <= _PIECE:
        return _quoted(text)
    pieces = re.findall(rf"(?s).{{1,{_PIECE}}}\Z|.{{1,{_PIECE - 1}}}\s|.{{{_PIECE}}}", text)
    return f"({' '.join(map(_quoted, pieces))})"


def literal(value: object) -> str:
    """A literal for None, a number, a string, or a tuple or dict of these."""
    match value:
        case str():
            return string(value)
        case tuple():
            return tuple_of(map(literal, value))
        case dict():
            return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    return repr(value)


def tuple_of(expressions: Iterable[str]) -> str:
    items = list(expressions)
    return f"({', '.join(items)}{',' * (len(items) == 1)})"


def call(function: str, *positional: str, **keywords: str | None) -> str:
    """A call. Keywords that are None are left out."""
    named = (f"{key}={value}" for key, value in keywords.items() if value is not None)
    return f"{function}({', '.join([*positional, *named])})"


def wrapped(text: str, indent: int, hanging: str = "") -> list[str]:
    """The lines of a paragraph, for a docstring that stands `indent` columns in."""
    width = WIDTH - indent - 8  # room for quotes and escapes
    if len(text) <= width:
        return [text]
    return textwrap.wrap(text, width, subsequent_indent=hanging, break_on_hyphens=False)


def docstring(lines: list[str], indent: int) -> str:
    """A docstring of these lines, without the indent of the first."""
    margin = " " * indent
    safe = [re.sub('"(?="|$)', r'\\"', visible(line.rstrip())) for line in lines]
    if len(safe) == 1:
        return f'"""{safe[0]}"""'
    return "\n".join(
        [f'"""{safe[0]}', *(line and margin + line for line in safe[1:]), margin + '"""']
    )


def _quoted(text: str) -> str:
    """In double quotes, as black has it, unless single ones need fewer escapes."""
    quote = "'" if text.count('"') > text.count("'") else '"'
    return quote + visible(text).replace(quote, f"\\{quote}") + quote
