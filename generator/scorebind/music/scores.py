"""From a file or a package's objects to a tree of lxml, and from an edited tree back to objects."""

import os
from collections.abc import Callable
from functools import cache
from typing import Any
from urllib.parse import unquote

from lxml import etree

from ..documents.adapter import Package
from ..documents.detection import declared
from ..documents.packages import users_package
from ..documents.sources import Source, input_file
from ..errors import InputError
from ..runtime.limits import DEFAULT_LIMITS, Limits
from ..runtime.nodes import split_name
from ..runtime.problems import ReadError
from ..runtime.xmlio.entities import entity_declarations
from ..runtime.xmlio.files import File, name_of
from ..runtime.xmlio.opening import opened
from ..runtime.xmlio.parser import ParserInput, Supplied
from ..runtime.xmlio.trees import line_of, swapped_tag
from ..specs.loading import locked_grammar
from ..specs.model import Spec
from ..specs.registry import find_spec
from .elements import Node, remove

ROOTS = ("score-partwise", "score-timewise")


class NoScore(ReadError):
    """The file holds XML of another kind."""


class Tree:
    """A score as lxml holds it. Its elements are in no namespace, whatever the root's was."""

    def __init__(self, root: Node, name: str) -> None:
        self.root = root
        self.namespace, tag = split_name(root.tag)
        if tag not in ROOTS:
            raise NoScore(f"it is no MusicXML score: its root is <{tag}>", name)
        self.swap_namespace()

    def swap_namespace(self) -> None:
        """Take the elements out of the root's namespace, or put them back."""
        if self.namespace:
            for node in self.root.iter("*"):
                node.tag = swapped_tag(node.tag, self.namespace, "")

    def line(self, node: Node) -> int | None:
        """The line on which an element was read."""
        return line_of(node, 0)


class _TreeOfObjects(Tree):
    """It is parsed from what the package writes, so only the objects know the lines."""

    def __init__(self, score: Any) -> None:
        package = Package.of(score)
        if package is None:
            expected = "a path, a binary file or a score of a MusicXML package"
            raise TypeError(f"expected {expected}, not {type(score).__name__}")
        name = f"the {type(score).__name__}"
        parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
        super().__init__(etree.fromstring(package.to_xml(score, name), parser), name)
        self.package, self._score = package, score
        self._lines: dict[tuple[str, str], dict[Node, int | None]] = {}

    def line(self, node: Node) -> int | None:
        parent, tag = node.getparent(), node.tag
        if parent is None:
            return None
        if (parent.tag, tag) not in self._lines:
            nodes = [
                each
                for each in self.root.iterdescendants(tag)
                if each.getparent().tag == parent.tag
            ]
            lines = self.package.lines(self._score, parent.tag, tag)
            # They differ only where such an element stands in a place that the schema lacks.
            pairs = zip(nodes, lines, strict=True) if len(nodes) == len(lines) else ()
            self._lines[parent.tag, tag] = dict(pairs)
        return self._lines[parent.tag, tag].get(node)


def tree_of(score: Any) -> Tree:
    """The tree of whatever a caller gave."""
    try:
        return read_tree(input_file(score)) if _is_file(score) else _TreeOfObjects(score)
    except ReadError as error:
        raise InputError(str(error)) from None


def read_tree(
    file: File, encoding: str | None = None, limits: Limits = DEFAULT_LIMITS, recover: bool = False
) -> Tree:
    """The tree of a file. It needs no package, and so works alike for every version."""
    spec = _newest()
    archives = [spec.archive] if spec.archive else []
    with opened(file, archives, ROOTS.__contains__, limits, members=False) as found:
        text = ParserInput(found.chunks, limits, encoding, None, spec.other_files, recover=recover)
        text.supplied = _entities()
        root = text.tree(text.gathered())
    return Tree(root, name_of(file))


def edited(score: Any, edit: Callable[[Node], None]) -> Any:
    """A new score of the same package, whose tree has been through `edit`."""
    name = name_of(score) if _is_file(score) else ""
    if _is_file(score):
        score = _objects(score)
    try:
        tree = _TreeOfObjects(score)
        edit(tree.root)
    except (NoScore, InputError) as error:
        cause = error.cause if isinstance(error, NoScore) else str(error)
        raise InputError(f"{name}: {cause}" if name else cause) from None
    around = tree.package.surroundings(score)
    members = _without_linked_parts(tree.root, around.members)
    tree.swap_namespace()
    xml = etree.tostring(tree.root.getroottree(), encoding="UTF-8")
    result = tree.package.module.from_xml(xml, type(score), problems=[])
    tree.package.surround(result, around._replace(members=members))
    return result


def _objects(file: File) -> Any:
    """A file's score, in the classes that `scorebind.read` would give."""
    try:
        source = Source.of(file)
        spec = declared(source.file(), preferred=_newest().family).spec
        return users_package(spec, stacklevel=4).read(source.file())[0]
    except ReadError as error:
        raise InputError(str(error)) from None


def _without_linked_parts(root: Node, members: dict[str, bytes]) -> dict[str, bytes]:
    """Unlink the files of single parts, which would still hold the music as it was."""
    linked = set()
    for link in root.findall("part-list/score-part/part-link"):
        linked.add(unquote(link.get("{http://www.w3.org/1999/xlink}href", "")).removeprefix("./"))
        remove(link)
    archive = _newest().archive
    if archive and linked & members.keys():
        linked.add(archive.manifest)  # it may name them, and writing makes a new one
    return {name: data for name, data in members.items() if name not in linked}


def _is_file(score: object) -> bool:
    return isinstance(score, str | os.PathLike) or callable(getattr(score, "read", None))


@cache
def _newest() -> Spec:
    return find_spec("musicxml-4.0", None)


@cache
def _entities() -> Supplied:
    return Supplied(entity_declarations(locked_grammar(_newest()).entities))
