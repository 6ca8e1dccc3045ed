# Copied by scorebind from its runtime. Do not edit.
"""Namespace prefixes that a document uses and does not declare."""

from __future__ import annotations

from typing import Any

from ..constraints.derivation import XSI_NAMESPACE
from ..libxml import etree
from ..problems import ReadError

XSI = XSI_NAMESPACE
XSI_SUPPLIED = f"the prefix xsi is not declared; it was taken for {XSI}"


def faults(log: Any) -> list[Any]:
    """The faults in namespaces. lxml overlooks one if a mere warning comes after it."""
    return [
        entry for entry in log if entry.domain == etree.ErrorDomains.NAMESPACE and is_fault(entry)
    ]


def is_fault(entry: Any) -> bool:
    """Whether an entry of the parser's log keeps the document from being read."""
    in_names = entry.domain == etree.ErrorDomains.NAMESPACE
    return bool(entry.level >= (etree.ErrorLevels.ERROR if in_names else etree.ErrorLevels.FATAL))


def is_about_xsi(message: str) -> bool:
    """Whether the parser complains of an attribute with the undeclared prefix `xsi`."""
    return message.startswith("Namespace prefix xsi for ")


def declare_xsi(top: Any) -> int:
    """Move the attributes that are only spelt `xsi:` into that namespace, and count them."""
    count = 0
    for node in top.iter("*"):
        for name in (node.tag, *node.keys()):
            prefix, colon, local = name.partition(":")
            if name.startswith("{") or not colon:
                continue
            # The parser's log stops after a hundred entries, and may lack this one.
            if prefix != "xsi" or name == node.tag or not local.replace("-", "_").isidentifier():
                cause = f"not well-formed XML: the prefix {prefix} is not declared"
                raise ReadError(cause, line=node.sourceline)
            value = node.get(name)
            del node.attrib[name]
            node.set(f"{{{XSI}}}{local}", value)
            count += 1
    return count
