# Copied by scorebind from its runtime. Do not edit.
"""Escaping text for XML, and the markup of attributes, comments and instructions."""

from __future__ import annotations

from ..nodes import XmlComment, XmlInstruction

USUAL_INDENT = "  "
# A writer that starts with this in place of a line feed marks the white space that it adds. No
# document may hold it.
BREAK = "\0"
_DEEPEST_INDENT = 64


def escaped_text(text: str) -> str:
    """Text for between tags. A parser would turn a bare carriage return into a line feed."""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")


def escaped_attribute(text: str) -> str:
    """Text for between quotes. A parser would turn a bare tab or line feed into a space."""
    return escaped_text(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")


def attribute_markup(name: str, text: str) -> str:
    """An attribute, with the space before it."""
    return f' {name}="{escaped_attribute(text)}"'


def remark_markup(node: XmlComment | XmlInstruction) -> str:
    """A comment or a processing instruction."""
    if isinstance(node, XmlComment):
        return f"<!--{node.text}-->"
    return f"<?{node.target} {node.text}?>" if node.text else f"<?{node.target}?>"


def deeper(indent: str) -> str:
    """What stands before the children of an element. An empty indent keeps all on one line."""
    return indent + USUAL_INDENT if 0 < len(indent) < _DEEPEST_INDENT else indent
