# Copied by scorebind from its runtime. Do not edit.
"""Holds a document to the limits on its shape, past which time or memory would grow too fast."""

from __future__ import annotations

import re
from collections import Counter
from functools import lru_cache
from itertools import repeat
from typing import Any

from ..libxml import etree
from ..limits import Limits
from ..problems import ReadError

_DEEPEST_XPATH = 1000  # beyond it, Python's recursion limit comes first
_SHORTEST_ATTRIBUTE = len(' a=""')
_LONGEST_NAMESPACE = 2048  # each name in a namespace holds a copy of it
_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_ATTLIST = rb"""<!ATTLIST\s++([^\s<>]++)((?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+)"""


def check_depth(root: Any, limits: Limits, below: int) -> None:
    """Refuse a tree that is nested too deeply, counting the elements that it stands `below`."""
    path = f"({'/*' * (max(min(limits.depth, _DEEPEST_XPATH) - below, 0) + 1)})[1]"
    if limits.depth < _DEEPEST_XPATH and (found := _xpath(path)(root)):
        raise ReadError(too_deep(limits.depth), line=found[0].sourceline)


def too_deep(limit: int) -> str:
    return f"the elements are nested deeper than the limit of {limit} (Limits.depth)"


def may_have_long_tag(chunk: bytes, limits: Limits) -> bool:
    """Whether a tag that is past a limit could lie here, in whole or in its larger part.

    This is far quicker than to look at every element.
    """
    step = max(1, min(limits.attributes * _SHORTEST_ATTRIBUTE, _LONGEST_NAMESPACE) // 2)
    starts, ends = range(0, len(chunk), step), range(step, len(chunk) + 1, step)
    if -1 in map(chunk.find, repeat(b"<"), starts, ends):
        return True
    return bool(chunk) and b"<" not in chunk[-step:]


def check_attributes(root: Any, limits: Limits, declarations: int) -> None:
    """Refuse an element with too many attributes, or namespaces that are too many or too long.

    `declarations` is at least the number of namespace declarations in the tree.
    """
    if found := _xpath(f"/descendant::*/@*[{limits.attributes + 1}]/..")(root):
        raise ReadError(_too_many("an element has", limits), line=found[0].sourceline)
    if not declarations:
        return
    count = longest = 0
    for event, item in etree.iterwalk(root, events=("start-ns", "end-ns", "start")):
        if event == "start-ns":
            count, longest = count + 1, max(longest, len(item[1]))
        elif event == "end-ns":
            count -= 1
        elif count > limits.attributes:
            cause = _too_many("with its namespace declarations, an element has", limits)
            raise ReadError(cause, line=item.sourceline)
        elif longest > _LONGEST_NAMESPACE:
            cause = f"a namespace is longer than the limit of {_LONGEST_NAMESPACE:,} characters"
            raise ReadError(cause, line=item.sourceline)


def check_subset(subset: bytes, limits: Limits, line: int) -> None:
    """Refuse a DOCTYPE that declares too many attributes for an element, or values for one."""
    counts = Counter[bytes]()
    for element, declared in re.findall(_ATTLIST, subset):
        bare, defaults = re.subn(_QUOTED, b"", declared)
        counts[element] += defaults + bare.count(b"#IMPLIED") + bare.count(b"#REQUIRED")
        values = max(each.count(b"|") + 1 for each in bare.split(b")"))
        if max(counts[element], values) > limits.attributes:
            raise ReadError(
                _too_many("the DOCTYPE lists", limits, "attributes or values"), line=line
            )


def _too_many(start: str, limits: Limits, what: str = "attributes") -> str:
    return f"{start} more {what} than the limit of {limits.attributes:,} (Limits.attributes)"


@lru_cache(maxsize=32)
def _xpath(path: str) -> Any:
    return etree.XPath(path)
