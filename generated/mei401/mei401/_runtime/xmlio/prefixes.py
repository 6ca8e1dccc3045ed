# Copied by scorebind from its runtime. Do not edit.
"""Faults in namespace prefixes and their declarations, and the one that is forgiven."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from ..constraints.derivation import XSI_NAMESPACE
from ..constraints.lexical import is_name
from ..libxml import etree
from ..problems import ReadError
from .escapes import attribute_markup

XSI_SUPPLIED = f"the prefix xsi is not declared; it was taken for {XSI_NAMESPACE}"
_MANY = 100


def faults(log: Any) -> list[Any]:
    """The faults in namespaces. lxml overlooks one if a mere warning comes after it."""
    return [
        entry for entry in log if entry.domain == etree.ErrorDomains.NAMESPACE and is_fault(entry)
    ]


def is_fault(entry: Any) -> bool:
    """Whether an entry of the parser's log keeps the document from being read."""
    in_names = entry.domain == etree.ErrorDomains.NAMESPACE
    return bool(entry.level >= (etree.ErrorLevels.ERROR if in_names else etree.ErrorLevels.FATAL))


@lru_cache(maxsize=256)
def can_declare(prefix: str, uri: str) -> bool:
    """Whether the parser would read this declaration. The prefix "" is the default namespace's."""
    if ":" in prefix or not (prefix == "" or is_name(prefix)):
        return False
    parser = etree.XMLParser()
    try:
        tag = f"<d{attribute_markup(f'xmlns:{prefix}' if prefix else 'xmlns', uri)}/>"
        etree.fromstring(tag.encode(), parser)
    except (etree.XMLSyntaxError, UnicodeEncodeError):
        return False
    return not faults(parser.error_log)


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
            node.set(f"{{{XSI_NAMESPACE}}}{local}", value)
            count += 1
            if count == _MANY:  # from here on, one declaration on the top serves them all
                top.set(f"{{{XSI_NAMESPACE}}}_", "")
                del top.attrib[f"{{{XSI_NAMESPACE}}}_"]
    return count
