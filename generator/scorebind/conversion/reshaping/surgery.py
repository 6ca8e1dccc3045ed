"""Carrying pieces to other places in the lxml tree, and making the wrappers on the way."""

from collections import Counter
from itertools import takewhile
from math import inf
from typing import Any

from lxml import etree

from ...runtime.constraints.lexical import SPACE
from ...runtime.nodes import split_name
from ..edits import expanded, lineage, own_text
from ..losses import Paths
from ..rules.model import TEXT, Steps
from ..versions import Definition
from .pieces import Piece, Pieces
from .places import FOREIGN, place_at


class Surgery:
    """Changes what lies within one `element`, which is `new` in the target."""

    def __init__(self, element: Piece, new: Definition, pieces: Pieces, paths: Paths) -> None:
        self._top, self._old, self._new = element.node, element.old, new
        self._pieces, self._paths = pieces, paths
        self._counts: dict[Any, Counter[str]] = {}
        # The children of one tag in a holder that may still have room for some steps, last first.
        self._open: dict[tuple[Any, str, Steps], list[Any]] = {}
        # For each wrapper that was added, the element whose content it has.
        self._filled_from: dict[Any, Any] = {}
        self._first_givers: dict[tuple[Any, str], Any] = {}
        self._last_inserted: dict[tuple[Any, str], Any] = {}
        self._taken: set[tuple[Any, str]] = set()  # the pieces whose value has moved
        self._givers: dict[Any, None] = {}

    def carry(self, piece: Piece, steps: Steps) -> bool:
        """Put a piece at the end of these steps, unless there is no room for it."""
        giver = piece.node if piece.part else piece.node.getparent()
        if piece.part and steps[-1] != TEXT and not steps[-1].startswith("@"):
            steps = (*steps, TEXT)  # a value that becomes an element is that element's text
        if (piece.node, piece.part) in self._taken or not self._may_give(giver, steps):
            return False
        if (found := self._holder(self._top, self._new, steps, piece, giver)) is None:
            return False
        holder, definition = found
        last = steps[-1]
        self._paths.remember(giver)
        self._paths.remember(holder)
        if last == TEXT:
            for child in holder:  # only indentation
                child.tail = None
            holder.text = self._take_text(piece)
        elif last[0] == "@":
            holder.set(definition.steps[last], self._take_text(piece))
        else:
            self._put(piece, holder, definition, last)
        self._givers[giver] = None
        return True

    def dissolve(self, piece: Piece) -> None:
        """Put what an element holds in its place."""
        node = piece.node
        self._paths.remember(node)
        for child in node.iterchildren("*"):
            self._pieces.placed[child] = self._pieces.child(child, piece.old)
        _replace_by_content(node)
        self._counts.clear()

    def clear_away(self) -> list[Any]:
        """Remove the elements that have given all they had, and return those that kept some."""
        partly = []
        for node in self._givers:
            while node is not self._top and node.getparent() is not None:
                if node.attrib or node.find("*") is not None or own_text(node).strip(SPACE):
                    partly += [node, *takewhile(self._is_inner, node.iterancestors())]
                    break
                if self._is_required(node):
                    break
                parent = node.getparent()
                _replace_by_content(node)
                node = parent
        for outdated in (self._givers, self._counts, self._open, self._last_inserted):
            outdated.clear()
        return partly

    def _is_inner(self, node: Any) -> bool:
        return node is not self._top

    def _may_give(self, giver: Any, steps: Steps) -> bool:
        """A place that exists once is not filled from several wrappers, which would mix them."""
        if giver is self._top or self._new.repeats(self._new.steps.get(steps[0], "")):
            return True
        wrappers = [giver, *takewhile(self._is_inner, giver.iterancestors())]
        return steps[0] == FOREIGN or all(
            self._first_givers.setdefault((each.getparent(), each.tag), each) is each
            for each in reversed(wrappers)
        )

    def _is_required(self, node: Any) -> bool:
        *above, step = lineage(node)[len(lineage(self._top)) :]
        parent = place_at(self._new, above)
        if not isinstance(parent, Definition) or step not in parent.steps:
            return False
        return parent.bounds[parent.steps[step]][0] > 0

    def _holder(
        self, node: Any, definition: Definition, steps: Steps, piece: Piece, giver: Any
    ) -> tuple[Any, Definition] | None:
        """The element within `node` that is to take the last step, and its definition."""
        step, *rest = steps
        if not rest:
            is_whole = not piece.part and step[0] != "@"
            stays = is_whole and node is giver and piece.tag == definition.steps.get(step)
            return (node, definition) if stays or self._has_room(node, definition, step) else None
        tag = definition.steps[step]
        inner = definition.child(tag)
        assert inner
        waiting = self._wrappers(node, definition, tag, tuple(rest), piece, giver)
        while waiting:
            if found := self._holder(waiting[-1], inner, tuple(rest), piece, giver):
                return found
            waiting.pop()
        if not self._has_room(node, definition, step):
            return None
        is_tied = not self._is_loose(piece, giver) or _order_is_data(definition, tag)
        wrapper = self._add(node, definition, step, self._beside(piece, node) if is_tied else None)
        self._filled_from[wrapper] = giver
        for (holder, kind, _), others in self._open.items():
            if holder is node and kind == tag:
                others.insert(0, wrapper)
        return self._holder(wrapper, inner, tuple(rest), piece, giver)

    def _wrappers(
        self, node: Any, definition: Definition, tag: str, rest: Steps, piece: Piece, giver: Any
    ) -> list[Any]:
        """The children of `node` that a piece may join, the best one last."""
        if node is self._top and definition.repeats(tag) and not self._is_loose(piece, giver):
            before = self._beside(piece, node)
            last = None if before is None else next(before.itersiblings("*", preceding=True), None)
            if last is None or (last.tail or "").strip(SPACE) or self._tag(last) != tag:
                return []
            return [last] if self._filled_from.get(last) is giver else []
        if (node, tag, rest) not in self._open:
            found = (each for each in node.iterchildren("*", reversed=True) if each is not giver)
            self._open[node, tag, rest] = [each for each in found if self._tag(each) == tag]
        return self._open[node, tag, rest]

    def _is_loose(self, piece: Piece, giver: Any) -> bool:
        """Whether its position among its siblings says nothing, so that it may pass them."""
        if giver is not self._top or piece.part:
            return giver is self._top
        return bool(self._old and piece.old and not _order_is_data(self._old, piece.old.tag))

    def _has_room(self, node: Any, definition: Definition, step: str) -> bool:
        if step == FOREIGN:
            return True
        if step == TEXT:
            return not own_text(node).strip(SPACE)
        tag = definition.steps[step]
        if step[0] == "@":
            return tag not in node.attrib
        counts, most = self._tags_in(node), definition.bounds[tag][1]
        if most is not None and counts[tag] >= most:
            return False
        if node not in self._filled_from:  # what does not go together is sorted out later
            return True
        tags = sorted([*counts, tag], key=lambda each: definition.ranks.get(each, 0))
        return definition.lenient_machine.matches(tags)

    def _tags_in(self, node: Any) -> Counter[str]:
        if node not in self._counts:
            self._counts[node] = Counter(map(self._tag, node.iterchildren("*")))
        return self._counts[node]

    def _tag(self, node: Any) -> str:
        return self._pieces.child(node, None).tag

    def _add(self, holder: Any, definition: Definition, step: str, before: Any) -> Any:
        """A new, empty child."""
        node = etree.Element(expanded(split_name(holder.tag)[0], step))
        tag = definition.steps[step]
        self._paths.remember(holder)
        self._paths.share(node, holder)
        self._insert([node], tag, holder, definition, before)
        self._pieces.placed[node] = Piece(node, None, tag)
        return node

    def _put(self, piece: Piece, holder: Any, definition: Definition, step: str) -> None:
        """Move a whole element, with the comments before it, and give it its new name."""
        node, tag = piece.node, definition.steps.get(step, piece.tag)
        self._tags_in(node.getparent())[piece.tag] -= 1
        if node.getparent() is holder:
            self._tags_in(holder)[tag] += 1
        else:
            beside = self._beside(piece, holder) if _order_is_data(definition, tag) else None
            while beside is not None and beside.tag == node.tag:  # it leaves its like, and follows
                beside = beside.getnext()
            remarks = list(takewhile(_is_bare_remark, node.itersiblings(preceding=True)))
            moving = [*reversed(remarks), node]
            for each in moving:
                _detach(each)
            self._insert(moving, tag, holder, definition, beside)
        node.tag = expanded(split_name(node.tag)[0], split_name(tag)[1])
        self._pieces.placed[node] = piece._replace(tag=tag)

    def _insert(
        self, nodes: list[Any], tag: str, holder: Any, definition: Definition, before: Any
    ) -> None:
        """Before that child, or else where the model's order has the tag."""
        self._tags_in(holder)[tag] += 1
        after = self._last_inserted.get((holder, tag))
        if before is None and (after is None or _order_is_data(definition, tag)):
            after = self._last_before(tag, holder, definition)
        for node in nodes:
            if before is not None:
                before.addprevious(node)
            elif after is None:
                holder.insert(0, node)
            else:
                after.addnext(node)
            after = self._last_inserted[holder, tag] = node

    def _last_before(self, tag: str, holder: Any, definition: Definition) -> Any:
        """The last child that the model's order does not have after this tag."""
        ranks, children = definition.ranks, holder.iterchildren("*", reversed=True)
        if tag not in ranks:  # under a wildcard
            return next(children, None)
        return next((c for c in children if ranks.get(self._tag(c), inf) <= ranks[tag]), None)

    @staticmethod
    def _beside(piece: Piece, holder: Any) -> Any:
        """The child of `holder` that is or holds the piece, if any does."""
        above = (piece.node, *piece.node.iterancestors())
        return next((each for each in above if each.getparent() is holder), None)

    def _take_text(self, piece: Piece) -> str:
        """Remove a piece's value from the tree."""
        node, text = piece.node, piece.text
        self._taken.add((node, piece.part))
        if piece.part not in ("", TEXT):
            del node.attrib[piece.part]
            return text
        node.text = None
        for child in node:
            child.tail = None
        if not piece.part:
            self._paths.remember(node)
            self._givers[node] = None
        return text


def _order_is_data(definition: Definition, tag: str) -> bool:
    """Whether it says something where this child stands among others, or among text."""
    ranks = definition.ranks
    is_free = definition.element.mixed or tag not in ranks
    return is_free or list(ranks.values()).count(ranks[tag]) > 1


def _is_bare_remark(node: Any) -> bool:
    return not isinstance(node.tag, str) and not (node.tail or "").strip(SPACE)


def _add_text_before(node: Any, text: str | None) -> None:
    before, parent = node.getprevious(), node.getparent()
    earlier = (parent.text if before is None else before.tail) or ""
    # Indentation would pile up where many neighbours leave, and take ever longer to copy.
    if not text or (earlier and not (earlier + text).strip(SPACE)):
        return
    if before is None:
        parent.text = earlier + text
    else:
        before.tail = earlier + text


def _detach(node: Any) -> None:
    """Take a node out of the tree, and leave the text that follows it."""
    _add_text_before(node, node.tail)
    node.tail = None
    node.getparent().remove(node)


def _replace_by_content(node: Any) -> None:
    _add_text_before(node, node.text)
    node.text = None
    for child in list(node):
        node.addprevious(child)
    _detach(node)
