"""The parts of a WSDL file, of version 1.1 or 2.0, that hold schemas or lead to them."""

from lxml import etree

from .document import XS, XSD_NAMESPACE, Document, LxmlNode


def schemas_in(root: LxmlNode) -> list[LxmlNode]:
    """The schemas in `types`. They stay in the tree, and so keep their lines and prefixes."""
    return root.findall(f"{_own(root)}types/{XS}schema")


def links_in(root: LxmlNode) -> list[LxmlNode]:
    """What names another WSDL file or an XSD, outside the schemas."""
    links = [*root.iterchildren(f"{_own(root)}import", f"{_own(root)}include")]
    links += root.iterfind(f"{_own(root)}types/{XS}import")
    return [link for link in links if link.get("location") or link.get("schemaLocation")]


def namespaces_of_messages(root: LxmlNode) -> set[str]:
    """The namespaces of the elements and types that the services exchange."""
    return {
        node.nsmap.get(name.rpartition(":")[0].strip() or None, "")
        for node in root.iter(f"{_own(root)}*")
        if (name := node.get("element") or node.get("type")) and not name.startswith("#")
        if etree.QName(node).localname != "binding"  # its type is no schema's
    }


def supply_imports(document: Document) -> None:
    """Import each namespace that a schema refers to. Many tools leave that out in a WSDL file."""
    known = {link.get("namespace", "").strip() for link in document.root.iterfind(f"{XS}import")}
    known |= {document.namespace, XSD_NAMESPACE, ""}
    for node, _, (namespace, _) in document.references:
        if namespace not in known:
            known.add(namespace)
            link = etree.SubElement(document.root, f"{XS}import", namespace=namespace)
            link.sourceline = min(node.sourceline or 0, 65535)  # type: ignore[misc]
            document.root.insert(0, link)


def meaning(document: Document) -> tuple[object, ...]:
    """A value that is equal for the copies of one schema that several WSDL files hold."""
    names = [name for _, _, name in document.references]
    nodes = [(node.tag, len(node), *sorted(node.items())) for node in document.nodes]
    return (*names, *nodes)


def _own(root: LxmlNode) -> str:
    return f"{{{etree.QName(root).namespace}}}"
