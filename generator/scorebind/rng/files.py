"""The files of a schema, and each node of them with what it inherits from those around it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote, urljoin

from lxml import etree

from ..errors import Notice, Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.schemas import AbsentInclude
from ..inputs.catalogs import Catalog, local_file
from ..inputs.other_languages import RELAX_NG_NAMESPACE, SCHEMATRON_NAMESPACES, other_language
from ..inputs.schema_files import LxmlNode as LxmlNode
from ..inputs.schema_files import parse_xml
from ..runtime.constraints.lexical import SPACE
from ..runtime.nodes import XML_NAMESPACE

RNG = f"{{{RELAX_NG_NAMESPACE}}}"
NODE_SIZE = 40  # what one node or particle counts against the limit on expansion

_ANNOTATIONS = "{http://relaxng.org/ns/compatibility/annotations/1.0}"
_HOLD_TEXT = ("name", "value", "param")
# The attributes that each kind of node may have, beside `ns` and `datatypeLibrary`.
_ATTRIBUTES = {
    **dict.fromkeys(("element", "attribute", "ref", "parentRef", "param"), ("name",)),
    **dict.fromkeys(("value", "data"), ("type",)),
    **dict.fromkeys(("externalRef", "include"), ("href",)),
    "start": ("combine",),
    "define": ("name", "combine"),
}
_ABSOLUTE_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^#]+")
_BAD_ESCAPE = re.compile("%(?![0-9A-Fa-f]{2})")


@dataclass(frozen=True)
class Node:
    """One node of RELAX NG. `chain` has the references that led to its file, innermost first."""

    node: LxmlNode
    path: Path
    chain: tuple[Position, ...]
    base: str
    ns: str = ""
    library: str = ""

    @property
    def kind(self) -> str:
        return str(self.node.tag).removeprefix(RNG)

    @property
    def position(self) -> Position:
        return Position(str(self.path), self.node.sourceline or 0)

    @property
    def text(self) -> str:
        return self.node.text or ""

    @property
    def doc(self) -> str:
        found = self.node.iterchildren(f"{_ANNOTATIONS}documentation")
        return "\n\n".join("".join(map(str, each.itertext())).strip() for each in found)

    @property
    def default(self) -> str | None:
        return self.node.get(f"{_ANNOTATIONS}defaultValue")

    def error(self, cause: str) -> SchemaError:
        return SchemaError(self.position, cause, self.chain)

    def get(self, attribute: str) -> str | None:
        """An attribute's value, less the white space around it."""
        value = self.node.get(attribute)
        return None if value is None else value.strip(SPACE)

    def need(self, attribute: str) -> str:
        if (value := self.get(attribute)) is None:
            raise self.error(f"<{self.kind}> lacks the attribute {attribute!r}")
        return value

    def children(self) -> list["Node"]:
        """Its children in RELAX NG's namespace. The others are annotations."""
        return [self.entered(child) for child in self.node.iterchildren(f"{RNG}*")]

    def entered(self, node: LxmlNode) -> "Node":
        """A node inside this one, once its attributes and text are checked."""
        base = node.get(f"{{{XML_NAMESPACE}}}base")
        inner = Node(
            node,
            self.path,
            self.chain,
            self.base if base is None else self.resolved(base),
            node.get("ns", self.ns),
            node.get("datatypeLibrary", self.library),
        )
        inner._check()
        return inner

    def resolved(self, reference: str) -> str:
        try:
            return urljoin(self.base, reference)
        except ValueError:
            raise self.error(f"{reference!r} is not a URI") from None

    def _check(self) -> None:
        node, kind = self.node, self.kind
        for name in map(str, node.attrib):
            is_foreign = name.startswith("{") and not name.startswith(RNG)
            if not is_foreign and name not in ("ns", "datatypeLibrary", *_ATTRIBUTES.get(kind, ())):
                raise self.error(f"<{kind}> cannot have the attribute {name!r}")
        library = node.get("datatypeLibrary")
        if library and (not _ABSOLUTE_URI.fullmatch(library) or _BAD_ESCAPE.search(library)):
            raise self.error(f"the datatypeLibrary {library!r} is not an absolute URI without '#'")
        if kind in _HOLD_TEXT:
            if len(node):
                raise self.error(f"<{kind}> may hold only text")
        elif text := "".join([self.text, *(each.tail or "" for each in node)]).strip(SPACE):
            raise self.error(f"<{kind}> cannot hold the text {text[:40]!r}")


class Files:
    """Parses each file once. `trees` has the root of each."""

    def __init__(self, catalogs: Sequence[Path], limits: SchemaLimits) -> None:
        self._catalog, self._limits = Catalog(catalogs), limits
        self.trees: dict[Path, LxmlNode] = {}
        self._spellings: dict[Path, Path] = {}  # the path under which each file was first met
        self._spent = 0

    def main(self, path: Path) -> Node:
        return self._opened(path, (), "")

    def referred(self, link: Node) -> Node:
        """The root of the file that an `include` or an `externalRef` names."""
        href = link.need("href")
        if "#" in href:
            raise link.error(f"the href {href!r} cannot have a fragment identifier")
        url = link.resolved(href)
        path = self._catalog.resolve(None, url) or local_file(url) or _beside(link, url)
        if path is None:
            advice = "put it beside this one, or name it in a catalog"
            cause = f"there is no file {href!r}. Nothing is downloaded: {advice}"
            raise AbsentInclude(link.position, cause, link.chain)
        chain = (link.position, *link.chain)
        if path.resolve() in (Path(each.file).resolve() for each in chain):
            raise link.error(f"{path.name} includes or refers to itself")
        if len(chain) > self._limits.nesting:
            limit = f"{self._limits.nesting} deep (SCOREBIND_MAX_NESTING)"
            raise SchemaError(link.position, f"the files refer to each other more than {limit}")
        return self._opened(path, chain, link.ns)

    def prefixes(self) -> dict[str, str]:
        """The first prefix that the files declare for each namespace."""
        found: dict[str, str] = {}
        for root in self.trees.values():
            for _, declared in etree.iterwalk(root, events=("start-ns",)):
                if declared and declared[0]:
                    found.setdefault(declared[1], declared[0])
        return found

    def schematron_notices(self) -> list[Notice]:
        tags = [f"{{{uri}}}rule" for uri in SCHEMATRON_NAMESPACES]
        rules = [(path, rule) for path, root in self.trees.items() for rule in root.iter(*tags)]
        if not rules:
            return []
        path, first = rules[0]
        counted = f"{len(rules)} Schematron rules are" if rules[1:] else "1 Schematron rule is"
        return [Notice(Position(str(path), first.sourceline or 0), f"{counted} not checked")]

    def _opened(self, given: Path, chain: tuple[Position, ...], ns: str) -> Node:
        path = self._spellings.setdefault(given.resolve(), given)
        if path not in self.trees:
            self.trees[path] = _parse(path, chain)
        root = self.trees[path]
        self._spent += NODE_SIZE * sum(1 for _ in root.iter(f"{RNG}*"))
        if self._spent > self._limits.expansion:
            limit = f"{self._limits.expansion} characters (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(Position(str(path)), f"the files expand to more than {limit}", chain)
        return replace(Node(root, path, chain, path.absolute().as_uri()), ns=ns).entered(root)


def is_module(root: LxmlNode) -> bool:
    starts = root.iter(f"{RNG}start", f"{RNG}include")
    return root.tag == f"{RNG}grammar" and next(starts, None) is None


def _beside(link: Node, url: str) -> Path | None:
    """The file that has the name of a remote one, in the folder of the file that wants it."""
    path = link.path.parent / unquote(url).rpartition("/")[2]
    is_other = not url.startswith("file:") and path != link.path
    return local_file(path.absolute().as_uri()) if is_other else None


def _parse(path: Path, chain: tuple[Position, ...]) -> LxmlNode:
    if path.suffix.lower() == ".rnc":
        import shlex

        command = shlex.join(["trang", str(path), str(path.with_suffix(".rng"))])
        cause = f"RELAX NG's compact syntax cannot be read; to turn it into XML, run: {command}"
        raise SchemaError(Position(str(path)), cause, chain)
    data = path.read_bytes()
    root = parse_xml(data, path, chain, _hint)
    if not str(root.tag).startswith(RNG):
        cause = f"not RELAX NG: its root {root.tag!r} is not in {RELAX_NG_NAMESPACE}"
        raise SchemaError(Position(str(path), root.sourceline or 0), _hint(data) or cause, chain)
    return root


def _hint(data: bytes) -> str:
    """What a file seems to be instead, if anything."""
    if not data.strip():
        return "the file is empty"
    if RELAX_NG_NAMESPACE.encode() in data.replace(b"\0", b""):
        return ""
    what = other_language(data)
    return what and f"this is {what}, not RELAX NG"
