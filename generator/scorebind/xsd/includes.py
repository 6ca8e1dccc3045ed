"""Gathering the files of a schema by following its includes and imports, on this machine only."""

from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from xmlschema.locations import FALLBACK_LOCATIONS
from xmlschema.names import XSI_NAMESPACE

from ..errors import Notice, Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..inputs.catalogs import Catalog
from ..runtime.nodes import XML_NAMESPACE
from .conditions import apply_conditions
from .document import REFERENCES, XSD_NAMESPACE, Document, Node, kind, parse

LINKS = frozenset({"include", "import", "redefine", "override"})

# All that the editions of the W3C's xml.xsd say in their attributes, less any prefix.
_STANDARD_XML = {
    "name": {"lang", "space", "base", "id", "specialAttrs"},
    "ref": {"lang", "space", "base", "id"},
    "type": {"language", "anyURI", "ID"},
    "memberTypes": {"language"},
    "base": {"string", "NCName"},
    "value": {"", "default", "preserve"},
    "default": {"preserve"},
}


class Documents:
    """`all` starts with the first of those `given`. `targets` has the file for each link."""

    def __init__(
        self, paths: Sequence[Path], catalogs: Sequence[Path], limits: SchemaLimits
    ) -> None:
        self.all: list[Document] = []
        self.targets: dict[Node, Document] = {}
        self.notices: list[Notice] = []
        self._catalog, self._limits = Catalog(catalogs), limits
        self._read: dict[tuple[Path, str], Document] = {}
        self._stand_ins: set[Path] = set()
        self._absent: list[tuple[Document, Node]] = []
        self._size = 0
        for path in paths:
            if not path.is_file():
                raise SchemaError(Position(str(path)), "there is no such file")
        self.given = list(dict.fromkeys(self._load(path, "", ()) for path in paths))
        for document, link in self._absent:
            self._do_without(document, link)

    @property
    def files(self) -> tuple[Path, ...]:
        """The user's files that were read."""
        paths = (each.path for each in self.all if each.path.parent not in self._stand_ins)
        return tuple(dict.fromkeys(paths))

    def _load(self, path: Path, includer: str, chain: tuple[Position, ...]) -> Document:
        # Files may include each other in a ring, but one without a namespace counts once for each.
        real = path.resolve()
        if known := self._read.get((real, "*")) or self._read.get((real, includer)):
            return known
        self._admit(path, chain)
        root = parse(path, chain)
        own = root.get("targetNamespace", "").strip()
        document = Document(path, root, own or includer, chain)
        self._read[real, "*" if own else includer] = document
        self.all.append(document)
        apply_conditions(document)
        for link in root:
            if kind(link) in LINKS:
                self._follow(document, link)
        return document

    def _admit(self, path: Path, chain: tuple[Position, ...]) -> None:
        limits = self._limits
        if len(chain) > limits.nesting:
            cause = f"includes are nested more than {limits.nesting} deep (SCOREBIND_MAX_NESTING)"
            raise SchemaError(chain[0], cause)
        self._size += path.stat().st_size
        if self._size > limits.expansion:
            cause = f"the schema is over {limits.expansion} bytes long (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(Position(str(path)), cause, chain)

    def _follow(self, document: Document, link: Node) -> None:
        importing = kind(link) == "import"
        namespace = link.get("namespace", "").strip() if importing else document.namespace
        if importing and namespace in (XSD_NAMESPACE, XSI_NAMESPACE):
            return
        path = self._locate(document, link)
        chain = (document.position(link), *document.chain)
        if importing and namespace == XML_NAMESPACE and (not path or _is_built_in(path, chain)):
            return
        if path is None and not importing:
            raise document.error(link, _not_found(link))
        if path is None:
            self._absent.append((document, link))
            return
        target = self.targets[link] = self._load(path, "" if importing else namespace, chain)
        if target.namespace != namespace:
            cause = f"{path.name} is for the namespace {target.namespace!r}, not {namespace!r}"
            raise document.error(link, cause)

    def _locate(self, document: Document, link: Node) -> Path | None:
        location = link.get("schemaLocation", "").strip()
        names = filter(None, [location, link.get("namespace")])
        listed = [self._catalog.resolve(None, name) for name in names]
        folder, spelt = document.path.parent, location.replace("\\", "/")
        try:
            url = urlsplit(spelt)
            named = unquote(url.path)
            local = url.scheme in ("", "file") and url.netloc in ("", "localhost")
            direct = [folder / spelt, folder / named] if local else []
            candidates = [*listed[:1], *direct, *listed[1:], folder / named.rpartition("/")[2]]
            return next((path for path in candidates if path and path.is_file()), None)
        except (ValueError, OSError):  # no file can have such a name
            return None

    def _do_without(self, document: Document, link: Node) -> None:
        """Deal with an import whose file was not found."""
        namespace = link.get("namespace", "").strip()
        if any(each.namespace == namespace for each in self.all):
            return
        position, standard = document.position(link), FALLBACK_LOCATIONS.get(namespace)
        if not self._refers_to(namespace):
            if link.get("schemaLocation"):
                self.notices.append(Notice(position, f"{_not_found(link)}; nothing refers to it"))
        elif isinstance(standard, str):
            path = Path(url2pathname(urlsplit(standard).path))
            self._stand_ins.add(path.parent)
            self.targets[link] = self._load(path, "", (position, *document.chain))
            message = f"{_not_found(link)}; the standard schema of {namespace} stands in"
            self.notices.append(Notice(position, message))
        else:
            raise document.error(link, _not_found(link))

    def _refers_to(self, namespace: str) -> bool:
        return any(
            uri == namespace
            for document in self.all
            for node in document.nodes
            for attribute in node.attrib
            if attribute in REFERENCES
            for uri, _ in document.referred(node, attribute)
        )


def _is_built_in(path: Path, chain: tuple[Position, ...]) -> bool:
    """Whether a file for the `xml` namespace is an edition of the standard one."""
    try:
        nodes = Document(path, parse(path, chain), XML_NAMESPACE, chain).nodes[1:]
    except SchemaError:  # such as a web page that was saved in its place
        return True
    said = (item for node in nodes for item in node.items())
    return all(value.rpartition(":")[2] in _STANDARD_XML.get(name, ()) for name, value in said)


def _not_found(link: Node) -> str:
    wanted = link.get("schemaLocation") or link.get("namespace", "")
    return (
        f"xs:{kind(link)} finds no local file for {wanted!r} (nothing is fetched: put the file "
        "beside this one, or name it in a catalog)"
    )
