"""Where a piece may have gone, when that is not plain. A guess is shown, and never followed."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ..edits import Edit, lineage
from ..rules.model import TEXT, Steps
from ..versions import Definition
from .finder import Finder
from .pieces import Piece, Pieces
from .places import MOST_WRAPPERS, Place, holds_the_same, place_at, ways_through_wrappers

_ALIKE = 0.5  # the least likeness of two names, for places of different types
_MOST_SEARCHED = 300


class Guess(NamedTuple):
    """What `was` at these steps below `parent` may be at one of the `homes`, likeliest first."""

    parent: str
    was: Steps
    homes: list[Steps]


class Guesser:
    """Guesses for one document. It offers no place to two pieces."""

    def __init__(self, pieces: Pieces) -> None:
        self._pieces = pieces
        self._taken: dict[Definition, set[Steps]] = {}

    def guesses(self, line: Sequence[Edit], piece: Piece, steps: Steps) -> Iterator[Guess]:
        """For the piece at these steps below the last edit in a `line` of ancestors."""
        edit, pieces = line[-1], self._pieces
        old, new, names = edit.old, edit.new, lineage(edit.node)
        if old is None or new is None or place_at(old, steps) is None:
            return
        finder = Finder(Piece(edit.node, old, edit.tag), new, [], pieces)
        homes = [] if steps[1:] else finder.homes(piece)
        for up, above in enumerate(reversed(line)):
            start = len(names) - up
            was = (*names[start:], *steps)
            if place_at(above.old, was) and (homes := homes or self._namesakes(above, piece)):
                yield Guess(names[start - 1], was, homes)
                return
        if homes := self._look_alikes(old, new, piece):
            self._taken[new].add(homes[0])
            yield Guess(names[-1], steps, homes)
        elif not piece.part and len(steps) <= MOST_WRAPPERS:
            distinct = {each.step: each for each in pieces.of(piece) if each.part != TEXT}
            for step, inner in distinct.items():
                yield from self.guesses(line, inner, (*steps, step))

    def _namesakes(self, edit: Edit, piece: Piece) -> list[Steps]:
        """The new places of the piece's own name."""
        places = _new_places(edit.old, edit.new) if edit.old and edit.new else []
        found = [
            steps
            for steps, place in places
            if edit.old and (len(steps) <= 2 or steps[0] not in edit.old.steps)
            if steps[-1] == piece.step and holds_the_same(place, piece, self._pieces)
        ]
        # An attribute that many elements have, such as an ID, belongs to none of them.
        return [] if piece.part and found[1:] else found

    def _look_alikes(self, old: Definition, new: Definition, piece: Piece) -> list[Steps]:
        """The new places with a like name, the same type or some of the same children."""
        own = place_at(piece.old, [piece.step]) if piece.part else piece.old
        taken, rated = self._taken.setdefault(new, set()), []
        is_group = not piece.part and piece.node.find("*") is not None
        for steps, place in _new_places(old, new):
            if steps in taken or _is_spoken_for(steps, old, new) or is_group != _is_group(place):
                continue
            was, now = (each.lstrip("@").casefold() for each in (piece.step, steps[-1]))
            likeness = SequenceMatcher(None, was, now).ratio()
            is_same = _kind(own) == _kind(place)
            is_likely = is_same or (not steps[1:] and (is_group or likeness >= _ALIKE))
            if is_likely and holds_the_same(place, piece, self._pieces):
                has_company = bool(steps[1:]) and any(each[:-1] == steps[:-1] for each in taken)
                rated.append((is_same + has_company + likeness - len(steps) / 2, steps))
        return [steps for _, steps in sorted(rated, key=lambda each: -each[0])]


def _is_spoken_for(steps: Steps, old: Definition, new: Definition) -> bool:
    """Whether a place lies in an old element, or is plainly for something of its own name."""
    if steps[0] in old.steps:
        return True
    if steps[1:]:
        return len(steps) == 2 and steps[1] in old.steps and steps[1] not in new.steps
    return steps[0] in ways_through_wrappers(old, new)


def _is_group(place: Place) -> bool:
    return isinstance(place, Definition) and bool(place.names)


def _kind(place: Place | None) -> object:
    """A value that is equal for places that hold the same."""
    if isinstance(place, Definition):
        return place.text.type if place.text else frozenset(place.steps)
    return place and place.type


@lru_cache(maxsize=256)
def _new_places(old: Definition, new: Definition) -> list[tuple[Steps, Place]]:
    """The places below `new` that `old` does not have, the nearest first."""
    found: list[tuple[Steps, Place]] = []
    waiting: list[tuple[Steps, Place | None, Definition]] = [((), old, new)]
    seen = set[object]()
    for above, was, now in waiting:
        for step in now.steps:
            before = place_at(was, [step]) if isinstance(was, Definition) else None
            place = place_at(now, [step])
            if place and before is None:
                found.append(((*above, step), place))
            is_open = len(above) < MOST_WRAPPERS and len(waiting) < _MOST_SEARCHED
            is_unseen = before is None or (before, place) not in seen
            if isinstance(place, Definition) and is_open and is_unseen:
                seen.add((before, place))
                waiting.append(((*above, step), before, place))
    return found
