"""Reading and changing single elements. A value that is absent or faulty is None."""

import re
from collections.abc import Sequence
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from lxml import etree

Node: TypeAlias = Any  # an element of lxml

_DECIMAL = re.compile(r"[+-]?(?:[0-9]{1,18}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})")
# These say nothing once their last child has gone.
_WRAPPERS = {"attributes", "direction-type", "measure-style", "notations", "ornaments", "technical"}


def text(node: Node | None) -> str:
    """An element's text, without the white space around it or any comment in it."""
    if node is None:
        return ""
    whole: str = "".join(node.itertext()) if len(node) else node.text or ""
    return whole.strip()


def attribute(node: Node, name: str, default: str = "") -> str:
    """An attribute, without the white space around it."""
    return str(node.get(name, "")).strip() or default


@lru_cache(maxsize=4096)
def decimal(spelt: str) -> Fraction | None:
    """The number that a text spells."""
    return Fraction(spelt) if _DECIMAL.fullmatch(spelt) else None


def number(node: Node | None) -> Fraction | None:
    """The number in an element."""
    return decimal(text(node))


def integer(node: Node | None) -> int | None:
    """The whole number in an element."""
    value = number(node)
    return None if value is None or value.denominator != 1 else value.numerator


def spelt(value: Fraction | float, places: int = 10) -> str:
    """A number as a plain decimal, with no more places than it needs."""
    top, bottom = value.as_integer_ratio()
    if bottom == 1:
        return str(top)
    return f"{Decimal(top) / bottom:.{places}f}".rstrip("0").rstrip(".")


def element(tag: str, content: str | None = None, **attributes: str) -> Node:
    """A new element."""
    node = etree.Element(tag, attributes)
    node.text = content
    return node


def copied(node: Node) -> Node:
    """A copy that can stand beside the original, since it has none of its IDs."""
    copy = deepcopy(node)
    copy.tail = None
    for each in copy.iter("*"):
        each.attrib.pop("id", None)
    return copy


def insert_in_order(parent: Node, child: Node, order: Sequence[str]) -> None:
    """Add a child before the first that `order` puts later."""
    later = order[order.index(child.tag) + 1 :]
    at = next((at for at, each in enumerate(parent) if each.tag in later), len(parent))
    parent.insert(at, child)


def remove(node: Node) -> None:
    """Take an element out, and with it the elements that held nothing else."""
    parent = node.getparent()
    if parent is None:
        return
    parent.remove(node)
    if parent.tag in _WRAPPERS and parent.find("*") is None:
        remove(parent)
    elif parent.tag == "direction" and parent.find("direction-type") is None:
        for lasting in parent.findall("sound") + parent.findall("listening"):
            parent.addprevious(lasting)
        remove(parent)
    elif parent.find("*") is None:
        parent.text = None


def is_before(root: Node, version: str) -> bool:
    """Whether a score states an earlier version of MusicXML than this one."""
    return attribute(root, "version", "1.0") < version
