# Copied by scorebind from its runtime. Do not edit.
"""Small services on lxml trees."""

from __future__ import annotations

from typing import Any

from lxml import etree

from .nodes import XmlComment, XmlElement, XmlInstruction, split_name

# Asking lxml for every element's namespace declarations is slow, so the few elements that have
# any are given this attribute, which the reader meets as it meets any unknown one.
DECLARATIONS = "{urn:scorebind:runtime}declarations"

_LAST_EXACT_LINE = 65534
_MAX_DETOUR = 16


def mark_declarations(top: Any, *, deep: bool) -> None:
    """Put DECLARATIONS on `top`, and with `deep` on its descendants, where they declare any."""
    words: list[str] = []
    events: Any = etree.iterwalk(top, events=("start-ns", "start"))
    for event, item in events:
        if event == "start-ns":
            words += item
            continue
        if words:
            item.set(DECLARATIONS, "\n".join(words))
            words = []
        if not deep:
            break


def declarations(mark: str) -> dict[str, str]:
    """The URIs by prefix in a DECLARATIONS attribute."""
    words = mark.split("\n")
    return dict(zip(words[::2], words[1::2], strict=False))


def swapped(uri: str, one: str, other: str) -> str:
    """A namespace after the two have changed places."""
    return other if uri == one else one if uri == other else uri


def swapped_tag(tag: str, one: str, other: str) -> str:
    """An expanded name after the two namespaces have changed places."""
    uri, local = split_name(tag)
    uri = swapped(uri, one, other)
    return f"{{{uri}}}{local}" if uri else local


def swap_namespaces(top: Any, one: str, other: str) -> None:
    """Move the elements of each namespace to the other."""
    for node in top.iter("*"):
        node.tag = swapped_tag(node.tag, one, other)


def line_of(node: Any) -> int | None:
    """The line of an element.

    libxml2 stores 16 bits for it, and beyond that gives the line on which a text nearby ends.
    """
    line: int | None = node.sourceline
    if line is None or line <= _LAST_EXACT_LINE:
        return line
    for _ in range(_MAX_DETOUR):
        if text := node.text or (not len(node) and node.tail):
            return max(int(node.sourceline - text.count("\n")), _LAST_EXACT_LINE + 1)
        # With no text between them, the next node starts on the same line.
        following = (above.getnext() for above in (node, *node.iterancestors()))
        node = node[0] if len(node) else next((n for n in following if n is not None), node)
    return line


def remark(node: Any) -> XmlComment | XmlInstruction:
    """A comment or a processing instruction."""
    if node.tag is etree.Comment:
        return XmlComment(node.text or "")
    return XmlInstruction(node.target, node.text or "")


def raw_node(node: Any) -> XmlElement | XmlComment | XmlInstruction:
    """Any node, just as it is."""
    if not isinstance(node.tag, str):
        return remark(node)
    attributes = dict(node.items())
    namespaces = declarations(attributes.pop(DECLARATIONS, ""))
    element = XmlElement(node.tag, attributes, [], namespaces, line_of(node))
    if node.text:
        element.content.append(node.text)
    for child in node:
        element.content.append(raw_node(child))
        if child.tail:
            element.content.append(child.tail)
    return element
