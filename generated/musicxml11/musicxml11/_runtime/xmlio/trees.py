# Copied by scorebind from its runtime. Do not edit.
"""Helpers for lxml trees: namespace declarations, line numbers and unknown nodes."""

from __future__ import annotations

from typing import Any

from ..libxml import etree
from ..nodes import XmlComment, XmlElement, XmlInstruction, split_name

# Asking lxml for every element's namespace declarations is slow, so the few elements that have
# any are given this attribute, which the reader meets as it meets any unknown one.
_OWN_NAMESPACE = "urn:scorebind:runtime"
DECLARATIONS = f"{{{_OWN_NAMESPACE}}}declarations"

LAST_EXACT_LINE = 65534
_MAX_DETOUR = 16


def prepare(top: Any, alias: tuple[str, str], *, deep: bool) -> None:
    """Make a tree ready for the reader.

    A root, and with `deep` any element, gets DECLARATIONS if it declares any. The elements of
    each namespace in `alias` move to the other.
    """
    if deep or top.getparent() is None:
        _mark_declarations(top, deep)
    if alias[0] != alias[1]:
        for node in top.iter("*"):
            node.tag = swapped_tag(node.tag, *alias)


def _mark_declarations(top: Any, deep: bool) -> None:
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


def prefixes_at(node: Any) -> dict[str, str]:
    """The prefixes in scope at an element, less the one that lxml makes up for DECLARATIONS."""
    return {prefix or "": uri for prefix, uri in node.nsmap.items() if uri != _OWN_NAMESPACE}


def swapped(uri: str, one: str, other: str) -> str:
    """A namespace after the two have changed places."""
    return other if uri == one else one if uri == other else uri


def swapped_tag(tag: str, one: str, other: str) -> str:
    """An expanded name after the two namespaces have changed places."""
    uri, local = split_name(tag)
    uri = swapped(uri, one, other)
    return f"{{{uri}}}{local}" if uri else local


def line_of(node: Any, offset: int) -> int:
    """The line of an element, whose tree starts `offset` lines into the document.

    libxml2 stores 16 bits for it, and beyond that gives the line on which a text nearby ends.
    """
    line: int = node.sourceline
    if line <= LAST_EXACT_LINE:
        return offset + line
    for _ in range(_MAX_DETOUR):
        if text := node.text or (not len(node) and node.tail):
            return offset + max(int(node.sourceline - text.count("\n")), LAST_EXACT_LINE + 1)
        # With no text between them, the next node starts on the same line.
        following = (above.getnext() for above in (node, *node.iterancestors()))
        node = node[0] if len(node) else next((n for n in following if n is not None), node)
    return offset + line


def remark(node: Any) -> XmlComment | XmlInstruction:
    """A comment or a processing instruction."""
    if node.tag is etree.Comment:
        return XmlComment(node.text or "")
    return XmlInstruction(node.target, node.text or "")


def raw_node(node: Any, offset: int) -> XmlElement | XmlComment | XmlInstruction:
    """Any node, just as it is."""
    if not isinstance(node.tag, str):
        return remark(node)
    attributes = dict(node.items())
    namespaces = declarations(attributes.pop(DECLARATIONS, ""))
    element = XmlElement(node.tag, attributes, [], namespaces, line_of(node, offset))
    if node.text:
        element.content.append(node.text)
    for child in node:
        element.content.append(raw_node(child, offset))
        if child.tail:
            element.content.append(child.tail)
    return element
