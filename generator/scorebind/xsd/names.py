"""The prefixes with which the grammar writes a schema's names."""

import re

from xmlschema import XsdElement

from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.nodes import XML_NAMESPACE, split_name
from .components import Components
from .document import XSD_NAMESPACE
from .editions import BUILT_IN_TYPES

_RESERVED = {XML_NAMESPACE: "xml", XSI_NAMESPACE: "xsi"}


class Names:
    """Spells expanded names. `namespaces` holds the prefixes that have been used so far."""

    def __init__(self, components: Components) -> None:
        self.namespaces: dict[str, str] = {}
        self._prefixes = dict(_RESERVED)
        for document in components.documents:
            for prefix, uri in document.prefixes():
                if prefix and prefix not in self._prefixes.values():
                    self._prefixes.setdefault(uri, prefix)
        target = components.schema.target_namespace
        self._default = target if target and not _has_unqualified_elements(components) else ""

    def element(self, expanded: str) -> str:
        uri, local = split_name(expanded)
        if uri and uri == self._default:
            self.namespaces[""] = uri
            return local
        return self.attribute(expanded)

    def type(self, expanded: str) -> str:
        """A type's name, as `runtime.constraints.derivation` describes it."""
        uri, local = split_name(expanded)
        if is_built_in(expanded):
            return "xs:anySimpleType" if local == "anyAtomicType" else f"xs:{local}"
        if uri in (XML_NAMESPACE, XSD_NAMESPACE) or self._prefixes.get(uri) == "xs":
            return expanded
        return self.unambiguous(expanded)

    def unambiguous(self, expanded: str) -> str:
        """As `element`, for a name that may be in no namespace although there is a default."""
        in_none = self._default and not expanded.startswith("{")
        return f"{{}}{expanded}" if in_none else self.element(expanded)

    def attribute(self, expanded: str) -> str:
        uri, local = split_name(expanded)
        if not uri:
            return local
        if uri not in self._prefixes:
            self._prefixes[uri] = self._made_up(uri)
        if uri != XML_NAMESPACE:
            self.namespaces[self._prefixes[uri]] = uri
        return f"{self._prefixes[uri]}:{local}"

    def _made_up(self, uri: str) -> str:
        """The URI's last word, with earlier ones in front if that is taken."""
        words = [word for word in re.findall("[a-z]+", uri.lower()) if not word.startswith("xml")]
        prefix = words.pop() if words else "ns"
        while prefix in self._prefixes.values():
            prefix = f"{words.pop() if words else 'ns'}-{prefix}"
        return prefix


def is_built_in(expanded: str) -> bool:
    """Whether a type needs no schema. The schema for schemas has others in the same namespace."""
    uri, local = split_name(expanded)
    return uri == XSD_NAMESPACE and local in BUILT_IN_TYPES


def _has_unqualified_elements(components: Components) -> bool:
    return any(
        not split_name(element.name or "")[0]
        for schema in components.maps.owned_schemas
        for element in schema.iter_components(XsdElement)
    )
