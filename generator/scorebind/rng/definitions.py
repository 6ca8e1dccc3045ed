"""The elements and defines of RELAX NG files, as they are written."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ..errors import Position
from ..grammar.graph import reach
from ..grammar.model import local_name
from ..grammar.schemas import Definition, Definitions, checksum
from .files import RNG, LxmlNode

_REFERENCES = ("ref", "parentRef")


def definitions_in(trees: Mapping[Path, LxmlNode]) -> Definitions:
    return _Definitions(trees).all()


class _Definitions:
    """A define is a "type", "attributes" or a "group", by what it leads to.

    One that is just an element or an attribute has no entry: it counts as written where it is used.
    """

    def __init__(self, trees: Mapping[Path, LxmlNode]) -> None:
        self._files = {root: path for path, root in trees.items()}
        self._defines: dict[str, list[LxmlNode]] = {}
        self._elements: dict[str, list[LxmlNode]] = {}
        for root in trees.values():
            for node in root.iter(f"{RNG}define", f"{RNG}element"):
                if name := _name(node):
                    found = self._defines if _kind(node) == "define" else self._elements
                    found.setdefault(local_name(name), []).append(node)
        self._own = {
            name: [each for node in nodes for each, _ in _below(node, 0, into_attributes=False)]
            for name, nodes in self._defines.items()
        }
        self._kinds = {name: self._define_kind(name) for name in self._defines}

    def all(self) -> Definitions:
        labelled = {f"element {name}": nodes for name, nodes in self._elements.items()}
        for name, nodes in self._defines.items():
            if self._kinds[name] not in ("element", "attribute"):
                labelled[f"{self._kinds[name]} {name}"] = nodes
        return {label: self._definition(nodes) for label, nodes in labelled.items()}

    def _define_kind(self, name: str) -> str:
        match list(map(_kind, self._own[name])):
            case ["element"]:
                return "element"
            case ["attribute"] | ["optional", "attribute"]:
                return "attribute"
        kinds = {_kind(node) for each in reach([name], self._used) for node in self._own[each]}
        if "element" in kinds:
            return "group"
        if "attribute" in kinds:
            return "attributes"
        return "type" if kinds & {"data", "value", "list"} else "group"

    def _used(self, name: str) -> list[str]:
        names = (_name(node) for node in self._own[name] if _kind(node) in _REFERENCES)
        return [each for each in names if each in self._defines]

    def _definition(self, namesakes: list[LxmlNode]) -> Definition:
        facts: dict[bool, set[str]] = {False: set(), True: set()}
        uses: set[str] = set()
        for top in namesakes:
            content = []
            for part in top.iterchildren(f"{RNG}*"):
                said, used, of_attributes = self._said(part)
                uses.update(used)
                if of_attributes:
                    facts[True].add(repr(said))
                elif _kind(part) != "empty":
                    content.append(said)
            facts[False] |= {repr(content)} if content else set()
        first = namesakes[0]
        position = Position(str(self._files[first.getroottree().getroot()]), first.sourceline or 0)
        return Definition(checksum(facts[False]), checksum(facts[True]), (*sorted(uses),), position)

    def _said(self, part: LxmlNode) -> tuple[list[object], list[str], bool]:
        """What a node says, the definitions that it uses, and whether it is about attributes."""
        said: list[object] = []
        uses, kinds = [], set()
        inner = [] if _kind(part) == "element" else list(_below(part, 1, into_attributes=True))
        for node, depth in [(part, 0), *inner]:
            kind, name = _kind(node), _name(node)
            said.append(_fact(node, depth))
            if kind in _REFERENCES:
                kind = self._kinds.get(name, "")
                if kind == "attribute":
                    nodes = _below(self._defines[name][0], depth, into_attributes=True)
                    said += (_fact(*each) for each in nodes)
                elif kind not in ("element", ""):
                    uses.append(f"{kind} {name}")
            kinds.add(kind)
        of_attributes = bool(kinds & {"attribute", "attributes"})
        # The type of an attribute is left out, since the grammar names it.
        kept = [each for each in uses if not (of_attributes and each.startswith("type "))]
        return said, kept, of_attributes


def _below(node: LxmlNode, depth: int, *, into_attributes: bool) -> Iterator[tuple[LxmlNode, int]]:
    """The nodes in a node, each with its depth, less the insides of elements."""
    for child in node.iterchildren(f"{RNG}*"):
        yield child, depth
        if _kind(child) != "element" and (into_attributes or _kind(child) != "attribute"):
            yield from _below(child, depth + 1, into_attributes=into_attributes)


def _fact(node: LxmlNode, depth: int) -> object:
    return depth, _kind(node), _name(node), node.get("type"), (node.text or "").strip()


def _kind(node: LxmlNode) -> str:
    return str(node.tag).removeprefix(RNG)


def _name(node: LxmlNode) -> str:
    return (node.get("name") or node.findtext(f"{RNG}name") or "").strip()
