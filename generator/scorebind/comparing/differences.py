"""Walks down two trees where their numbers differ, and says what it finds."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..runtime.aligning import paired
from ..runtime.constraints.lexical import SPACE
from ..runtime.nodes import split_name
from ..runtime.xmlio.trees import line_of, swapped_tag
from .numbers import IGNORED, Child, Numbers, as_prose
from .places import is_hollow, markup, steps
from .result import Difference, Kind
from .shapes import Attribute, Pattern, Shapes, Side, Value


class _Place(NamedTuple):
    """An element with its path. The paths of its children start with `inside`."""

    element: Child
    path: str
    inside: str

    def child(self, element: Child, step: str) -> "_Place":
        return _Place(element, self.inside + step, f"{self.inside}{step}/")


def differences(old: Side, new: Side, patterns: Sequence[Pattern]) -> list[Difference]:
    """All of them, in the order of the documents. The trees are changed."""
    namespaces = [split_name(each.root.tag)[0] for each in (old, new)]
    numbers, roots = Numbers(), []
    shapes = [Shapes(old, new, is_old=True), Shapes(old, new, is_old=False)]
    if old.description.cls is new.description.cls:  # then what is learnt of one serves the other
        shapes = [Shapes(new, new, is_old=False)] * 2
    for side, own, made in zip((old, new), namespaces, shapes, strict=True):
        if own != (common := new.description.namespace):
            for node in side.root.iter("*"):
                node.tag = swapped_tag(node.tag, own, common)
        declared = made.root(side.root.tag, patterns)
        if (number := numbers.of(side.root, declared)) == IGNORED:
            return []
        root = Child(numbers, side.root, numbers.start(side.root, declared)[0], number)
        roots.append(
            _Place(root, root.kind, "" if side.description.is_document else f"{root.kind}/")
        )
    walk = _Walk(old, new)
    before, after = roots
    if before.element.kind != after.element.kind:
        walk.lone("removed", before)
        walk.lone("added", after)
        return walk.result()
    # That two versions have two namespaces is no difference between the documents.
    if namespaces[0] != namespaces[1] and old.description.namespace == new.description.namespace:
        walk.add("changed", f"{after.path}/@xmlns", namespaces[0], namespaces[1], before, after)
    walk.pair(before, after)
    return walk.result()


class _Walk:
    def __init__(self, old: Side, new: Side) -> None:
        self._has_lines = old.has_lines, new.has_lines
        self._found: list[Difference] = []
        # Where in `_found` the added and the removed elements that have children are, by number.
        self._lone: dict[tuple[Kind, int], list[int]] = {}

    def result(self) -> list[Difference]:
        """What was found. An element that went from one parent and came to another has moved."""
        found, gone = self._found, set()
        for (kind, number), added in self._lone.items():
            removed = self._lone.get(("removed", number), [])
            if kind == "added" and len(added) == len(removed) == 1:
                old, new = found[removed[0]], found[added[0]]
                moved = replace(new, kind="moved", old=old.path, new=new.path)
                found[added[0]] = replace(moved, old_line=old.old_line)
                gone.add(removed[0])
        return [each for at, each in enumerate(found) if at not in gone]

    def add(
        self, kind: Kind, path: str, old: str | None, new: str | None, *places: _Place | None
    ) -> None:
        old_line, new_line = (
            line_of(place.element.node, 0) if place and has_lines else None
            for place, has_lines in zip(places, self._has_lines, strict=True)
        )
        self._found.append(Difference(kind, path, old, new, old_line, new_line))

    def lone(self, kind: Kind, place: _Place) -> None:
        """An element that only one side has."""
        element = place.element
        if is_hollow(element):
            return
        if element.record.children:
            self._lone.setdefault((kind, element.key), []).append(len(self._found))
        if kind == "added":
            self.add(kind, place.path, None, markup(element), None, place)
        else:
            self.add(kind, place.path, markup(element), None, place, None)

    def pair(self, old: _Place, new: _Place) -> None:
        """Two elements of one name."""
        if old.element.key == new.element.key:
            return
        if old.element.record.attributes != new.element.record.attributes:
            self._attributes(old, new)
        (olds, old_texts), (news, new_texts) = old.element.contents(), new.element.contents()
        partners, moved = paired(olds, news) if olds and news else ({}, set())
        staying = sorted((was, at) for at, was in partners.items() if at not in moved)
        self._texts(old, new, old_texts, new_texts, staying)
        if old.element.record.children == new.element.record.children:
            return
        old_steps, new_steps = steps(old.element, olds), steps(new.element, news)
        taken, next_old, next_new = set(partners.values()), 0, 0
        for old_stop, new_stop in [*staying, (len(olds), len(news))]:
            for was in range(next_old, old_stop):
                if was not in taken:
                    self.lone("removed", old.child(olds[was], old_steps[was]))
            for at in range(next_new, min(new_stop + 1, len(news))):
                after = new.child(news[at], new_steps[at])
                if at not in partners:
                    self.lone("added", after)
                    continue
                before = old.child(olds[partners[at]], old_steps[partners[at]])
                if at in moved:
                    self.add("moved", after.path, before.path, after.path, before, after)
                self.pair(before, after)
            next_old, next_new = old_stop + 1, new_stop + 1

    def _attributes(self, old: _Place, new: _Place) -> None:
        sides = old.element, new.element
        olds, news = ({x.name: (x, text) for x, text in s.shape.attributes(s.node)} for s in sides)
        for name, (attribute, _) in (news | olds).items():
            before = _effective(old.element, attribute, olds.get(name))
            after = _effective(new.element, attribute, news.get(name))
            if before and after and not _differ(before, after, attribute.has_names):
                continue
            if before or after:
                kind: Kind = (
                    "added" if before is None else "removed" if after is None else "changed"
                )
                path = f"{new.path}/@{name}"
                self.add(kind, path, before and before.text, after and after.text, old, new)

    def _texts(
        self,
        old: _Place,
        new: _Place,
        olds: list[str],
        news: list[str],
        staying: list[tuple[int, int]],
    ) -> None:
        """The value, or else each stretch of prose between the children that stay."""
        shapes = old.element.shape, new.element.shape
        if shapes[0].has_value and shapes[1].has_value:
            before = shapes[0].value("".join(olds), old.element.node)
            after = shapes[1].value("".join(news), new.element.node)
            if _differ(before, after, shapes[1].has_names):
                self.add("changed", new.path, before.text, after.text, old, new)
            return
        if not "".join([*olds, *news]).strip(SPACE):
            return
        olds = _joined(olds, [was for was, _ in staying])
        news = _joined(news, [at for _, at in staying])
        for number, (was, now) in enumerate(zip(olds, news, strict=True), 1):
            if was != now:
                path = f"{new.path}/text()[{number}]" if staying else new.path
                self.add("changed", path, was, now, old, new)


def _effective(
    element: Child, like: Attribute, given: tuple[Attribute, str] | None
) -> Value | None:
    """The value of an attribute, or its default where it is not `given`."""
    attribute = given[0] if given else element.shape.attribute(like.expanded)
    text = given[1] if given else attribute.default if attribute else None
    return None if attribute is None or text is None else attribute.value(text, element.node)


def _differ(old: Value, new: Value, has_names: bool) -> bool:
    """Two types may give one text two keys. Only a prefix can give it two meanings."""
    return old.key != new.key and (has_names or old.text != new.text)


def _joined(texts: list[str], staying: list[int]) -> list[str]:
    """The prose before each child that stays, and after the last."""
    cuts = [0, *(at + 1 for at in staying), len(texts)]
    return as_prose(["".join(texts[start:end]) for start, end in pairwise(cuts)])
