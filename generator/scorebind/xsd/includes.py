"""Gathering the files of a schema by following its includes and imports, on this machine only."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from xmlschema.locations import FALLBACK_LOCATIONS

from ..errors import Notice, Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..inputs.catalogs import Catalog, local_file
from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.nodes import XML_NAMESPACE
from . import wsdl
from .document import NAME_SETS, XSD_NAMESPACE, Document, LxmlNode, is_wsdl, kind, parse
from .editions import apply_conditions, conditional_nodes

LINKS = frozenset({"include", "import", "redefine", "override"})

# What each attribute refers to, but for `ref`, which refers to its own node's kind.
_REFERS_TO = {"substitutionGroup": "element", "defaultAttributes": "attributeGroup", "refer": "key"}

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
    """`all` starts with the first of those `given`. `targets` has the schema for each link.

    The schemas of a WSDL file count as given. `trees` has each file with all its conditional parts.
    With `newer`, all files are read as XSD 1.1.
    """

    def __init__(
        self, paths: Sequence[Path], catalogs: Sequence[Path], limits: SchemaLimits, *, newer: bool
    ) -> None:
        self.newer = newer
        self.all: list[Document] = []
        self.given: list[Document] = []
        self.targets: dict[LxmlNode, Document] = {}
        self.trees: dict[Path, LxmlNode] = {}
        self.notices: list[Notice] = []
        self._catalog, self._limits = Catalog(catalogs), limits
        # By the file, and by the namespace that it took from its includer: "*" if it has its own.
        self._read: dict[tuple[Path, str], Document] = {}
        self._wsdl_files: set[Path] = set()
        self._inline: set[object] = set()  # the meanings of the schemas inside WSDL files
        self._of_messages: set[str] = set()  # the namespaces that their services use
        self._stand_ins: set[Path] = set()  # the folders of xmlschema's own standard schemas
        self._is_built_in = cache(_is_built_in)
        # The links whose own file was not read, for `missing_file`.
        self._unmet: list[tuple[Document, LxmlNode]] = []
        # The imports without a schema so far. Another file may yet bring their namespace.
        self._absent: list[tuple[Document, LxmlNode]] = []
        self._size = 0
        for path in paths:
            if not path.is_file():
                raise SchemaError(Position(str(path)), "there is no such file")
        for path in paths:
            self._give(path, ())
        if not self.given:
            cause = f"this WSDL file has no schema of {XSD_NAMESPACE} in its types or its imports"
            raise SchemaError(Position(str(paths[0])), cause)
        if self.given[0].path.resolve() in self._wsdl_files:
            self._lead_with_elements()
        for document, link in self._absent:
            self._do_without(document, link)

    @property
    def files(self) -> tuple[Path, ...]:
        """The user's files that were read."""
        return tuple(path for path in self.trees if path.parent not in self._stand_ins)

    def missing_file(self, roots: Sequence[str]) -> SchemaError | None:
        """The error for a file that was done without, if the others lack what it may define."""
        for document, link in self._unmet:
            if user := self._undefined_in(_namespace(document, link)):
                return document.error(link, f"{_not_found(link)}; {user} needs it")
        tops = (node for each in self.all for node in each.root if kind(node) == "element")
        elements = {node.get("name") for node in tops}
        if not elements or not elements.issuperset(root.rpartition(":")[2] for root in roots):
            for document, link in self._unmet:
                if _namespace(document, link) not in FALLBACK_LOCATIONS:
                    cause = f"{_not_found(link)}; the root element is in no other file"
                    return document.error(link, cause)
        return None

    def _give(self, path: Path, chain: tuple[Position, ...]) -> None:
        document = self._load(path, "", chain)
        if document and document not in self.given:
            self.given.append(document)

    def _load(self, path: Path, includer: str, chain: tuple[Position, ...]) -> Document | None:
        """The schema in a file, or None for a WSDL file."""
        # Files may include each other in a ring, but one without a namespace counts once for each.
        real = path.resolve()
        if known := self._read.get((real, "*")) or self._read.get((real, includer)):
            return known
        if real in self._wsdl_files:
            return None
        self._admit(path, chain)
        root = parse(path, chain)
        self.trees[path] = deepcopy(root) if conditional_nodes(root) else root
        if is_wsdl(root):
            self._wsdl_files.add(real)
            self._load_wsdl(Document(path, root, "", chain))
            return None
        own = root.get("targetNamespace", "").strip()
        document = Document(path, root, own or includer, chain)
        self._read[real, "*" if own else includer] = document
        apply_conditions(document, newer=self.newer)
        self._add(document)
        return document

    def _load_wsdl(self, file: Document) -> None:
        self._of_messages |= wsdl.namespaces_of_messages(file.root)
        for root in wsdl.schemas_in(file.root):
            document = replace(file, root=root, namespace=root.get("targetNamespace", "").strip())
            apply_conditions(document, newer=self.newer)
            if (meaning := wsdl.meaning(document)) not in self._inline:
                self._inline.add(meaning)
                wsdl.supply_imports(document)
                self.given.append(document)
                self._add(document)
        for link in wsdl.links_in(file.root):
            if _location(link).startswith("#"):  # it names a schema in this file
                continue
            path = self._locate(file, link)
            if path is None or _is_mistaken(path, file, link):
                raise file.error(link, _not_found(link))
            self._give(path, (file.position(link), *file.chain))

    def _lead_with_elements(self) -> None:
        """The first schema gives the default namespace, but a WSDL file's often only imports."""
        for document in self.all:
            adopted = document.namespace and not document.root.get("targetNamespace")
            if not adopted and any(kind(node) in ("element", "include") for node in document.root):
                self.given = list(dict.fromkeys([document, *self.given]))
                self.all = list(dict.fromkeys([document, *self.all]))
                return

    def _add(self, document: Document) -> None:
        self.all.append(document)
        for link in document.root:
            if kind(link) in LINKS:
                self._follow(document, link)

    def _admit(self, path: Path, chain: tuple[Position, ...]) -> None:
        limits = self._limits
        if len(chain) > limits.nesting:
            cause = f"includes are nested more than {limits.nesting} deep (SCOREBIND_MAX_NESTING)"
            raise SchemaError(chain[0], cause)
        self._size += path.stat().st_size
        if self._size > limits.expansion:
            cause = f"the schema is over {limits.expansion} bytes long (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(Position(str(path)), cause, chain)

    def _follow(self, document: Document, link: LxmlNode) -> None:
        importing, namespace = kind(link) == "import", _namespace(document, link)
        if importing and namespace in (XSD_NAMESPACE, XSI_NAMESPACE):
            return
        path = self._locate(document, link)
        chain = (document.position(link), *document.chain)
        if importing and namespace == XML_NAMESPACE and (not path or self._is_built_in(path)):
            self._unmet += [] if path else [(document, link)]
            return
        if path and _is_mistaken(path, document, link):
            self._unmet.append((document, link))
            path = None if importing and namespace != document.namespace else path
        target = self._load(path, "" if importing else namespace, chain) if path else None
        if target is None:
            if not importing:
                cause = f"{path.name} is a WSDL file, not an XSD" if path else _not_found(link)
                raise document.error(link, cause)
            self._absent.append((document, link))
            self._unmet += [(document, link)] if _location(link) and not path else []
            return
        self.targets[link] = target
        if target.namespace != namespace:
            name = target.path.name
            cause = f"{name} is for the namespace {target.namespace!r}, not {namespace!r}"
            raise document.error(link, cause)

    def _locate(self, document: Document, link: LxmlNode) -> Path | None:
        location = _location(link)
        names = filter(None, [location, link.get("namespace")])
        listed = [self._catalog.resolve(None, name) for name in names]
        folder, spelt = document.path.parent, location.replace("\\", "/")
        try:
            url = urlsplit(spelt)
            named = unquote(url.path)
            has_drive = len(url.scheme) == 1
            local = (has_drive or url.scheme in ("", "file")) and url.netloc in ("", "localhost")
            direct = [local_file(spelt), folder / spelt, folder / named] if local else []
            candidates = [*listed[:1], *direct, *listed[1:], folder / named.rpartition("/")[2]]
            return next((path for path in candidates if path and path.is_file()), None)
        except (ValueError, OSError):  # no file can have such a name
            return None

    def _do_without(self, document: Document, link: LxmlNode) -> None:
        """Deal with an import whose file was not found."""
        namespace = _namespace(document, link)
        if any(each.namespace == namespace for each in self.all):
            return
        position, standard = document.position(link), FALLBACK_LOCATIONS.get(namespace)
        used = {uri for each in self.all for *_, (uri, _) in each.references}
        if namespace not in used | self._of_messages:
            if _location(link):
                self.notices.append(Notice(position, f"{_not_found(link)}; nothing refers to it"))
        elif isinstance(standard, str) and (path := local_file(standard)):
            self._stand_ins.add(path.parent)
            self._unmet.append((document, link))
            if stand_in := self._load(path, "", (position, *document.chain)):
                self.targets[link] = stand_in
            message = f"{_not_found(link)}; the standard schema of {namespace} stands in"
            self.notices.append(Notice(position, message))
        else:
            raise document.error(link, _not_found(link))

    def _undefined_in(self, namespace: str) -> Position | None:
        """The first place that refers to a name of this namespace which no schema defines."""
        defined = {
            (NAME_SETS.get(kind(node), kind(node)), node.get("name", "").strip())
            for document in self.all
            if document.namespace == namespace
            for node in document.nodes
            if node.getparent() is document.root or kind(node) in ("key", "unique")
        }
        if namespace == XML_NAMESPACE:
            defined |= {("attribute", name) for name in _STANDARD_XML["ref"]}
            defined.add(("attributeGroup", "specialAttrs"))
        for document in self.all:
            for node, attribute, (uri, local) in document.references:
                wanted = kind(node) if attribute == "ref" else _REFERS_TO.get(attribute, "type")
                if uri == namespace and (wanted, local) not in defined:
                    return document.position(node)
        return None


def _namespace(document: Document, link: LxmlNode) -> str:
    """The namespace of the schema that a link names."""
    return link.get("namespace", "").strip() if kind(link) == "import" else document.namespace


def _location(link: LxmlNode) -> str:
    """A WSDL file's own links have `location`."""
    return (link.get("schemaLocation") or link.get("location", "")).strip()


def _is_mistaken(path: Path, document: Document, link: LxmlNode) -> bool:
    """Whether a link led back to its own file, which only shares the last part of the location."""
    spelt = _location(link).partition("#")[0].removeprefix("./")
    return spelt not in ("", path.name) and path.resolve() == document.path.resolve()


def _is_built_in(path: Path) -> bool:
    """Whether a file for the `xml` namespace is an edition of the standard one."""
    try:
        nodes = Document(path, parse(path, ()), XML_NAMESPACE, ()).nodes[1:]
    except SchemaError:  # such as a web page that was saved in its place
        return True
    said = (item for node in nodes for item in node.items())
    return all(value.rpartition(":")[2] in _STANDARD_XML.get(name, ()) for name, value in said)


def _not_found(link: LxmlNode) -> str:
    wanted = _location(link) or link.get("namespace", "")
    name = f"xs:{kind(link)}" if kind(link) in LINKS else f"wsdl:{kind(link).rpartition('}')[2]}"
    return (
        f"{name} finds no local file for {wanted!r} (nothing is fetched: put the file "
        "beside this one, or name it in a catalog)"
    )
