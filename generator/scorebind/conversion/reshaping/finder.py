"""Finding a new place for each piece that the target refuses: by a rule, or where it is plain."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ...runtime.nodes import split_name
from ..rules.model import TEXT, Move, Steps
from ..versions import Definition
from .pieces import Piece, Pieces
from .places import (
    FOREIGN,
    MOST_WRAPPERS,
    Way,
    accepts_text,
    has_place,
    holds_the_same,
    place_at,
    plainest,
    successors,
    ways_for_text,
    ways_through_wrappers,
)


class Journey(NamedTuple):
    """A piece, with the steps that lead to it and those that are to."""

    piece: Piece
    was: Steps
    now: Steps


class Finder:
    """Finds the places for what one `element` holds, which is `new` in the target."""

    def __init__(self, element: Piece, new: Definition, moves: list[Move], pieces: Pieces) -> None:
        self._element, self._old, self._new = element, element.old, new
        self._moves, self._pieces = moves, pieces
        self._entered = {m.source[:n] for m in moves for n in range(1, len(m.source))}

    def journeys(self) -> Iterator[Journey]:
        """Those of the pieces that are to move, in the document's order."""
        text_goes: Steps = ()
        for journey in self._journeys(self._element, (), is_lost=False):
            yield journey
            text_goes = journey.now if journey.was == (TEXT,) else text_goes
            if journey.now == (TEXT,) and not journey.piece.part:
                yield from self._attributes_of(journey.piece, journey.was, ())
        if text_goes:
            yield from self._attributes_of(self._element, (), text_goes)

    def homes(self, piece: Piece) -> list[Steps]:
        """The plainest new places for one of the element's own pieces."""
        old, new, step = self._old, self._new, piece.step
        if piece.part == TEXT:
            return plainest(list(ways_for_text(piece, old, new)))
        if old is None:
            return []
        if not piece.part and piece.old is None:
            return plainest(list(self._ways_for_stray(piece, old)))
        if step not in old.steps:
            return []
        if step in new.steps:  # in another namespace
            tags = old.attributes if piece.part else old.names
            namesakes = [tag for tag in tags if split_name(tag)[1] == step.lstrip("@")]
            return [] if namesakes[1:] else [(step,)]
        twin = step[1:] if piece.part else f"@{step}"
        ways = [Way(0, (twin,))] if twin in new.steps and twin not in old.steps else []
        wrapped = ways_through_wrappers(new, old).get(step, [])
        ways += [way for way in wrapped if not (piece.part and way.optional)]
        if not piece.part:
            ways += [Way(0, (each, step)) for each in self._wanted if each in old.steps]
        ways = [way for way in ways if self._suits(way.steps, piece)]
        if (successor := successors(old, new).get(step)) and (step,) not in self._entered:
            return plainest(ways) or [(successor,)]
        return plainest(ways)

    def markup(self) -> list[Piece]:
        """The children that the target lacks, and whose prose can do without them."""
        old, new = self._old, self._new
        takes_text = old is not None and old.element.mixed and place_at(new, [TEXT]) is not None
        return [
            piece
            for piece in self._pieces.of(self._element)
            if not piece.part and piece.old and not has_place(new, piece)
            if self._is_inline(piece, takes_text) or self._holds_paragraphs(piece)
        ]

    @cached_property
    def _wanted(self) -> list[str]:
        """The absent children of which any one would make the element complete."""
        new, own = self._new, self._pieces.of(self._element)
        present = [each.tag for each in own if not each.part and new.takes(each.tag)]

        def is_complete(tags: list[str]) -> bool:
            return new.machine.matches(sorted(tags, key=lambda tag: new.ranks.get(tag, 0)))

        if new.machine.matches(present) or is_complete(present):
            return []
        absent = {split_name(tag)[1]: tag for tag in new.names if tag not in present}
        return [step for step, tag in absent.items() if is_complete([*present, tag])]

    def _is_inline(self, piece: Piece, takes_text: bool) -> bool:
        is_prose = place_at(piece.old, [TEXT]) is not None
        return takes_text and is_prose and (piece.has_text or piece.node.find("*") is not None)

    def _holds_paragraphs(self, piece: Piece) -> bool:
        new = self._new
        return not piece.has_text and any(
            not each.part and each.old and each.old.element.mixed and new.repeats(each.tag)
            for each in self._pieces.of(piece)
        )

    def _journeys(self, holder: Piece, above: Steps, *, is_lost: bool) -> Iterator[Journey]:
        """`is_lost` says that the target lacks the `holder`."""
        for piece in self._pieces.of(holder):
            steps = (*above, piece.step)
            is_refused = is_lost or (not above and not has_place(self._new, piece))
            now = self._by_rule(piece, steps)
            if now is None and is_refused:
                now = self._unwrapped(piece, steps, holder) if above else self._plain(piece)
            if now:
                yield Journey(piece, steps, now)
            elif piece.part:
                continue
            elif steps in self._entered or (is_refused and len(steps) <= MOST_WRAPPERS):
                yield from self._journeys(piece, steps, is_lost=is_refused)
            elif not above:
                yield from self._nested(piece)

    def _by_rule(self, piece: Piece, steps: Steps) -> Steps | None:
        """Where the rules lead, over as many versions as it takes."""
        waiting, seen = [steps], {steps}
        if not self._moves or self._is_foreign(piece):
            return None
        while waiting:
            at = waiting.pop()
            for now in (each.leads(at) for each in self._moves):
                if now is None or now in seen:
                    continue
                if place_at(self._new, now) is None:
                    waiting.append(now)
                    seen.add(now)
                elif self._is_better(now, steps, piece):
                    return now
        return None

    def _is_better(self, now: Steps, was: Steps, piece: Piece) -> bool:
        """Whether the target lacks the old place, or has it for content of another kind."""
        if place_at(self._new, was) is None:
            return True
        return not self._suits(was, piece) and self._suits(now, piece)

    def _plain(self, piece: Piece) -> Steps | None:
        homes = self.homes(piece)
        if not homes and self._is_the_text(piece):
            return (TEXT,)
        return homes[0] if len(homes) == 1 else None

    def _is_the_text(self, piece: Piece) -> bool:
        """Whether it is the one child with text, in an element that now has text of its own."""
        old = self._old
        if piece.part or old is None or piece.old is None or place_at(old, [TEXT]):
            return False
        if not (piece.has_text and accepts_text(self._new, piece.text)):
            return False
        others = (each for each in self._pieces.of(self._element) if each.node is not piece.node)
        is_alone = not any(not each.part and each.has_text for each in others)
        return is_alone and piece.node.find("*") is None

    def _unwrapped(self, piece: Piece, steps: Steps, holder: Piece) -> Steps | None:
        """Its own name, if the element now has that in place of just this wrapped one."""
        old, new, step = self._old, self._new, piece.step
        if old is None or holder.old is None or piece.part == TEXT:
            return None
        if not piece.part and piece.old is None:
            is_free = holder.old.takes(piece.tag) and not old.takes(piece.tag)
            return (
                (FOREIGN,) if is_free and self._is_foreign(piece) and new.takes(piece.tag) else None
            )
        if step in old.steps or not self._suits((step,), piece):
            return None
        ways = ways_through_wrappers(old, new).get(step, [])
        return (step,) if plainest(ways) == [steps] else None

    def _ways_for_stray(self, piece: Piece, old: Definition) -> Iterator[Way]:
        """For a child that the source does not declare here either."""
        if self._is_foreign(piece):
            for way in ways_through_wrappers(self._new, old).get(FOREIGN, []):
                wrapper = place_at(self._new, way.steps)
                if isinstance(wrapper, Definition) and wrapper.takes(piece.tag):
                    yield way
            return
        for way in ways_through_wrappers(self._new, None).get(piece.step, []):
            wrapper = place_at(self._new, way.steps[:-1])
            is_enough = isinstance(wrapper, Definition) and wrapper.machine.matches([piece.tag])
            if is_enough and len(way.steps) == 2 and self._suits(way.steps, piece):
                yield way

    def _nested(self, piece: Piece) -> Iterator[Journey]:
        """An element that lies inside its like, by mistake, belongs beside it."""
        inner = self._new.child(piece.tag)
        if inner and self._new.repeats(piece.tag) and not inner.takes(piece.tag):
            for node in piece.node.iterchildren(piece.node.tag):
                if self._pieces.child(node, piece.old).old is None:
                    step = piece.step
                    yield Journey(piece._replace(node=node), (step, step), (step,))

    def _attributes_of(self, owner: Piece, was: Steps, now: Steps) -> Iterator[Journey]:
        """An element's attributes follow its text, if they have no place without it."""
        for piece in self._pieces.of(owner):
            is_free = piece.part not in ("", TEXT) and (was or not has_place(self._new, piece))
            if is_free and self._suits((*now, piece.step), piece):
                yield Journey(piece, (*was, piece.step), (*now, piece.step))

    def _is_foreign(self, piece: Piece) -> bool:
        """Whether it is an undeclared element, of a namespace other than its parent's."""
        if piece.part or piece.old:
            return False
        own, around = (split_name(each.tag)[0] for each in (piece.node, piece.node.getparent()))
        return bool(own) and own != around

    def _suits(self, steps: Steps, piece: Piece) -> bool:
        return holds_the_same(place_at(self._new, steps), piece, self._pieces)
