"""`xs:key`, `xs:keyref` and `xs:unique` as the grammar's identity constraints."""

from xmlschema import XsdElement

from ..runtime.constraints.identities import Identity, parse_paths
from ..runtime.nodes import XML_NAMESPACE
from .components import Components
from .document import XS, Document, LxmlNode, joined_name, kind, parts
from .names import Names
from .xpaths import default_namespace

_KINDS = ("key", "keyref", "unique")


class Identities:
    """Reads them from the schema's own files, as xmlschema is not given them."""

    def __init__(self, components: Components, names: Names) -> None:
        self._components, self._names = components, names
        self._named: dict[tuple[str, str], tuple[Document, LxmlNode]] = {
            (document.namespace, node.get("name", "").strip()): (document, node)
            for document in components.documents
            for node in document.nodes
            if kind(node) in _KINDS and node.get("name")
        }

    def of(self, declared: XsdElement) -> tuple[Identity, ...]:
        """The constraints that an element declares."""
        if (original := self._components.original(declared)) is None:
            return ()
        document, node = original
        return tuple(self._identity(document, each) for each in node if kind(each) in _KINDS)

    def _identity(self, document: Document, node: LxmlNode) -> Identity:
        if node.get("ref"):  # XSD 1.1
            document, node = self._target(document, node, "ref")
        selector, fields = node.find(f"{XS}selector"), node.findall(f"{XS}field")
        if not node.get("name") or selector is None or not fields:
            raise document.error(node, f"xs:{kind(node)} needs a name, a selector and a field")
        refer = ""
        if kind(node) == "keyref":
            home, key = self._target(document, node, "refer")
            if kind(key) == "keyref" or len(parts(key)) != len(parts(node)):
                cause = "xs:keyref must refer to an xs:key or xs:unique with as many fields"
                raise document.error(node, cause)
            refer = self._name(home, key)
        paths = [self._paths(document, each) for each in (selector, *fields)]
        return Identity(kind(node), self._name(document, node), paths[0], tuple(paths[1:]), refer)

    def _target(
        self, document: Document, node: LxmlNode, attribute: str
    ) -> tuple[Document, LxmlNode]:
        names = document.referred(node, attribute)
        if len(names) != 1 or names[0] not in self._named:
            cause = f"there is no identity constraint named {node.get(attribute, '')!r}"
            raise document.error(node, cause)
        return self._named[names[0]]

    def _name(self, document: Document, node: LxmlNode) -> str:
        return self._names.unambiguous(
            joined_name(document.namespace, node.get("name", "").strip())
        )

    def _paths(self, document: Document, node: LxmlNode) -> str:
        def expanded(name: str, default: str = "") -> str:
            prefix, _, local = name.rpartition(":")
            uri = XML_NAMESPACE if prefix == "xml" else node.nsmap.get(prefix)
            if prefix and not uri:
                raise ValueError(f"the prefix of {name!r} is not declared")
            return joined_name(uri or default, local)

        def element(name: str) -> str:
            if name.endswith(":*"):  # only a prefix can say which namespace is meant
                return self._names.attribute(expanded(name))
            return self._names.unambiguous(expanded(name, default_namespace(document, node)))

        try:
            paths = parse_paths(node.get("xpath", ""), attributes=kind(node) == "field")
            spelt = [
                p.renamed(element, lambda n: self._names.attribute(expanded(n))) for p in paths
            ]
        except ValueError as error:
            raise document.error(node, f"xs:{kind(node)}: {error}") from None
        return " | ".join(map(str, spelt))
