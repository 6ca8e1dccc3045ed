"""Rearranging a document, one element at a time, and listing the changes."""

from typing import Any

from ..edits import Note, lineage
from ..losses import Paths
from ..rules.model import TEXT, Rules, Steps
from ..versions import Definition
from .finder import Finder
from .pieces import Piece, Pieces
from .places import (
    FOREIGN,
)
from .surgery import Surgery


class Reshaper:
    """Changes an lxml tree in place.

    `notes` lists the changes within each element that was changed. `emptied` are the elements that
    gave some of their content away.
    """

    def __init__(self, rules: Rules, pieces: Pieces, paths: Paths) -> None:
        self._moves = [*rules.moves, *(each.reversed for each in rules.moves)]
        self._pieces, self._paths = pieces, paths
        self._tried: set[tuple[Any, Definition]] = set()
        self.notes: dict[Any, list[Note]] = {}
        self.emptied: set[Any] = set()

    def reshape(self, element: Piece, new: Definition) -> bool:
        """Whether anything within the element, which is `new` in the target, has moved."""
        if (element.node, new) in self._tried:
            return False
        self._tried.add((element.node, new))
        names = lineage(element.node) if self._moves else ()
        moves = [each for each in self._moves if each.holds_in(names)]
        finder = Finder(element, new, moves, self._pieces)
        surgery = Surgery(element, new, self._pieces, self._paths)
        notes = list(self.notes.get(element.node, ()))
        # What is moved reaches a place that takes it, and what is dissolved is gone, so this ends.
        while self._round(finder, surgery, new, notes):
            self.notes[element.node] = notes
        return self.notes.get(element.node) is notes

    def _round(self, finder: Finder, surgery: Surgery, new: Definition, notes: list[Note]) -> bool:
        made = [each for each in list(finder.journeys()) if surgery.carry(each.piece, each.now)]
        self.emptied.update(surgery.clear_away())
        # A change of namespace alone is no loss.
        notes += [_note(*each, new) for each in made if each.was != each.now]
        markup = [] if made else finder.markup()
        for piece in markup:
            surgery.dissolve(piece)
            reason = f"{new.version.title} has no {piece.step} in {new.name}"
            message = f"dropped, but what it holds stays in its place: {reason}"
            notes.append(Note(piece.node, "", "dropped", message))
        return bool(made or markup)


def _note(piece: Piece, was: Steps, now: Steps, new: Definition) -> Note:
    title = new.version.title
    if was[:-1] == now[:-1] and TEXT not in (was[-1], now[-1]):
        message = f"renamed to {now[-1]}: {title} has it under that name"
        return Note(piece.node, piece.where, "renamed", message)
    path = "/".join([new.name, *now]).removesuffix(f"/{FOREIGN}")
    return Note(piece.node, piece.where, "moved", f"moved to {path}: {title} has it there")
