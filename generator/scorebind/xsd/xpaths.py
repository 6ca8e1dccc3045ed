"""The XPath tests of XSD 1.1: assertions, and those of type alternatives."""

import re

from xmlschema import XsdElement, XsdType
from xmlschema.validators import XsdComplexType

from ..runtime.constraints.assertions import XPath
from .components import Components, base_of
from .document import XS, Document, LxmlNode, derivation_in, kind


def xpath(document: Document, node: LxmlNode) -> XPath:
    """The `test` of a node, with the prefixes that it uses."""
    from ..runtime.constraints.xpath import check_syntax  # slow to import

    text = node.get("test", "").strip()
    used = set(re.findall(r"([^\W\d][\w.-]*):", text))
    # In `a -b:c` and `1-b:c`, the prefix follows a minus.
    used |= {word.partition("-")[2] for word in used}
    prefixes = {prefix: uri for prefix, uri in node.nsmap.items() if prefix and prefix in used}
    if default := default_namespace(document, node):
        prefixes[""] = default
    test = XPath(text, tuple(sorted(prefixes.items())))
    try:
        check_syntax(test)
    except ValueError as error:
        cause = f"xs:{kind(node)}: the test {text!r} is not XPath 2.0: {error}"
        raise document.error(node, cause) from None
    return test


def assertions(components: Components, owner: XsdType) -> tuple[XPath, ...]:
    """Those of a complex type, after those of its bases."""
    original = components.original(owner)
    if original is None or not isinstance(owner, XsdComplexType):
        return ()
    document, node = original
    own = [xpath(document, each) for each in derivation_in(node).iterfind(f"{XS}assert")]
    base = base_of(owner)
    return tuple(dict.fromkeys([*(() if base is None else assertions(components, base)), *own]))


def alternatives(components: Components, owner: XsdElement) -> list[tuple[XsdType, XPath | None]]:
    """The type and the test of each alternative of an element, up to the first without a test."""
    if (original := components.original(owner)) is None:
        return []
    document, node = original
    found: list[tuple[XsdType, XPath | None]] = []
    for each in node.iterfind(f"{XS}alternative"):
        if found and found[-1][1] is None:
            raise document.error(each, "xs:alternative: only the last one may be without a test")
        test = xpath(document, each) if "test" in each.attrib else None
        found.append((components.type_of(document, each), test))
    return found


def default_namespace(document: Document, node: LxmlNode) -> str:
    """That of the elements in a path. Only XSD 1.1 can give them one."""
    given = node.get("xpathDefaultNamespace", document.root.get("xpathDefaultNamespace", ""))
    meanings = {
        "##local": "",
        "##targetNamespace": document.namespace,
        "##defaultNamespace": node.nsmap.get(None, ""),
    }
    return meanings.get(given.strip(), given.strip())
