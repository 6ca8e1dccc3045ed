"""The namespaces that a DTD implies through its `xmlns` attributes and prefixed names."""

from collections.abc import Iterable, Mapping
from urllib.parse import quote

from ..errors import Notice, Position, SchemaError
from ..runtime.constraints.derivation import XSI_NAMESPACE
from .declarations import AttributeDefinition, ElementDeclaration
from .scanner import is_name

_CONVENTIONAL = {
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": XSI_NAMESPACE,
    "xi": "http://www.w3.org/2001/XInclude",
    "mml": "http://www.w3.org/1998/Math/MathML",
    "svg": "http://www.w3.org/2000/svg",
}


def bound_prefix(attribute: str) -> str | None:
    """The prefix that an attribute binds ("" for the default), if it is a binding."""
    head, _, prefix = attribute.partition(":")
    return prefix if head == "xmlns" else None


def namespaces(
    elements: Iterable[ElementDeclaration],
    attributes: Mapping[str, Mapping[str, AttributeDefinition]],
    notices: list[Notice],
) -> dict[str, str]:
    """The URI of each prefix. Where elements disagree, the first holds."""
    bound: dict[str, str] = {}
    used: dict[str, Position] = {}
    for element in elements:
        used.setdefault(_prefix(element.name, element.position), element.position)
        for name, attribute in attributes[element.name].items():
            used.setdefault(_prefix(name, element.position), element.position)
            prefix, uri = bound_prefix(name), attribute.default
            if prefix in (None, "xml") or not uri:
                continue
            if bound.setdefault(prefix, uri) != uri:
                message = (
                    f"{element.name} sets {name} to {uri!r}, but a prefix can stand for only one "
                    f"namespace in a grammar: {bound[prefix]!r} holds"
                )
                notices.append(Notice(element.position, message))
    for prefix, position in used.items():
        if prefix not in ("", "xml", "xmlns") and prefix not in bound:
            bound[prefix] = _CONVENTIONAL.get(prefix, f"urn:x-prefix:{quote(prefix)}")
            message = (
                f"the prefix {prefix} is never bound, so it stands for {bound[prefix]!r}; to "
                f"choose its namespace, give an attribute xmlns:{prefix} a #FIXED value"
            )
            notices.append(Notice(position, message))
    return bound


def _prefix(name: str, position: Position) -> str:
    prefix, colon, local = name.partition(":")
    if colon and not (prefix and ":" not in local and is_name(local)):
        raise SchemaError(position, f"{name} cannot be read with namespaces: it is not prefix:name")
    return prefix if colon else ""
