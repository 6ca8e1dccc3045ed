"""The changes of a plan, each with a path that leads to it in the original."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..runtime.nodes import split_name
from ..runtime.problems import Numbering, path_step
from .edits import Note
from .result import Loss
from .versions import Definition


class _Place(NamedTuple):
    order: tuple[int, ...]
    path: str
    definition: Definition | None


class Paths:
    """Paths as in a `Problem`. `labels` are the attributes that identify an element."""

    def __init__(self, root: Any, definition: Definition | None, labels: tuple[str, ...]) -> None:
        self._labels = labels
        self._places = {root: _Place((), split_name(root.tag)[1], definition)}
        self._placed_within: set[Any] = set()
        # A document may be in a later namespace than the grammar that reads it.
        self._own = split_name(root.tag)[0]

    def losses(self, notes: Iterable[Note]) -> list[Loss]:
        """In document order."""
        placed = sorted(((self._place(n.node), n) for n in notes), key=lambda each: each[0].order)
        return [Loss(place.path + n.where, n.message, n.kind) for place, n in placed]

    def of(self, node: Any) -> str:
        """The path of an lxml element."""
        return self._place(node).path

    def remember(self, parent: Any) -> None:
        """Keep the paths of an element and its children, which are about to be rearranged."""
        if parent not in self._placed_within:
            self._place_children(parent)

    def share(self, added: Any, original: Any) -> None:
        """Give an element that the original lacks the path of one that it has."""
        self._places[added] = self._place(original)
        self._placed_within.add(added)

    def _place(self, node: Any) -> _Place:
        if node not in self._places:
            self._place_children(node.getparent())
        return self._places[node]

    def _place_children(self, parent: Any) -> None:
        order, path, definition = self._place(parent)
        self._placed_within.add(parent)
        children = list(parent.iterchildren("*"))
        numbering = Numbering(child.tag for child in children)
        for index, node in enumerate(children):
            uri, name = split_name(node.tag)
            tag = node.tag
            if definition and uri == self._own:
                tag = definition.tags.get(name, tag)
            inner = definition.child(tag) if definition else None
            may_repeat = bool(definition and definition.repeats(tag))
            slots = (inner.attribute_named(label) for label in self._labels) if inner else ()
            labels = [(each.name, node.get(each.name)) for each in slots if each and each.required]
            number = numbering.next(node.tag, may_repeat=may_repeat)
            step = path_step(inner.name if inner else name, labels, number)
            self._places[node] = _Place((*order, index), f"{path}/{step}", inner)
