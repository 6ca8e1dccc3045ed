# Copied by scorebind from its runtime. Do not edit.
"""Why something given in code cannot be written as XML. Each function gives the reason, or ""."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache, partial
from itertools import starmap

from ..constraints.lexical import NOT_XML, is_name
from ..limits import DEFAULT_LIMITS
from ..nodes import XML_NAMESPACE, XmlComment, XmlElement, XmlInstruction, split_name
from ..objects.arguments import described
from ..objects.base import StoredExtras
from ..objects.dtd_defaults import supplied
from ..problems import ReadError, quoted
from ..xmlio.parser import ParserInput
from ..xmlio.prefixes import can_declare
from ..xmlio.prolog import read_prolog


def bad_text(text: object) -> str:
    if not isinstance(text, str):
        return f"found {described(text)}; expected str"
    if not text.isprintable() and (found := NOT_XML.search(text)):
        return f"the control character U+{ord(found[0]):04X} in {quoted(text)} cannot stand in XML"
    return ""


def bad_name(name: object) -> str:
    if isinstance(name, str) and name != "xmlns" and is_name(split_name(name)[1]):
        uri = split_name(name)[0]
        return bad_text(name) or (
            _bad_declaration("a", uri) if uri not in ("", XML_NAMESPACE) else ""
        )
    return f"{quoted(name)} is not an XML name; one in a namespace is spelt {{uri}}local"


def bad_attributes(attributes: object) -> str:
    if not isinstance(attributes, dict):
        return f"found {described(attributes)}; expected a dict of attributes"
    return _first(bad_name(name) or bad_text(text) for name, text in attributes.items())


def bad_node(node: object) -> str:
    if isinstance(node, XmlComment):  # by far the commonest, and `match` is slow
        broken = isinstance(node.text, str) and "--" in f"{node.text}-"
        return "a comment cannot hold '--' or end in '-'" if broken else bad_text(node.text)
    match node:
        case XmlInstruction(target, text):
            if not isinstance(target, str) or not is_name(target) or target.lower() == "xml":
                return f"{quoted(target)} cannot be the target of a processing instruction"
            return bad_text(text) or ("an instruction cannot hold '?>'" if "?>" in text else "")
        case XmlElement(name, attributes, list(content), dict(namespaces)):
            prefixed = {prefix or "default": uri for prefix, uri in namespaces.items()}
            own = bad_name(name) or bad_attributes(attributes) or bad_attributes(prefixed)
            own = own or _first(starmap(_bad_declaration, namespaces.items()))
            return own or _first(map(bad_node, content))
    return bad_text(node)


def bad_document(extras: StoredExtras) -> str:
    """What stands around the root."""
    if extras.doctype is not None and (bad_text(extras.doctype) or not _is_doctype(extras.doctype)):
        return f"{quoted(extras.doctype)} is not a whole DOCTYPE declaration"
    for node in (*extras.prolog, *extras.epilog):
        if not isinstance(node, XmlComment | XmlInstruction):
            return f"found {described(node)} beside the root; expected XmlComment or XmlInstruction"
    return _first(map(bad_node, (*extras.prolog, *extras.epilog)))


def _bad_declaration(prefix: str, uri: str) -> str:
    return "" if can_declare(prefix or "", uri) else f"{quoted(uri)} cannot be a namespace here"


@lru_cache(maxsize=8)
def _is_doctype(text: str) -> bool:
    document = f"{text}<d/>".encode()
    prolog = read_prolog(iter([document]))
    if prolog.doctype != re.sub("\r\n?", "\n", text) or prolog.doctype_fault():
        return False
    if prolog.subset:
        try:
            parsed = ParserInput(iter([document]), DEFAULT_LIMITS, "utf-8", partial(supplied, None))
            parsed.tree(parsed.gathered())
        except ReadError:
            return False
    return True


def _first(reasons: Iterable[str]) -> str:
    return next(filter(None, reasons), "")
