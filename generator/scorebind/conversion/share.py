"""How much of a document's content a conversion keeps.

Each attribute and each text counts once, and so does an element that has neither, nor a child.
"""

from collections.abc import Sequence
from typing import Any

from ..runtime.constraints.lexical import SPACE
from .edits import Edit, own_text


def content_of(top: Any) -> int:
    """The count for an lxml element, with all that it holds."""
    return sum(map(_own, top.iter("*")))


def share_kept(edits: Sequence[Edit], total: int) -> float:
    """From 0 to 1. `edits` are all that stay, and `total` is the count of the original."""
    dropped = [note for edit in edits for note in edit.notes if note.kind == "dropped"]
    if not dropped:
        return 1.0
    staying = {edit.node for edit in edits}
    gone = {node for note in dropped if not note.where for node in note.node.iter("*")} - staying
    # Markup that was taken from around its content has lost only its attributes.
    lost = sum(len(node.attrib) if node.getparent() is None else _own(node) for node in gone)
    lost += sum(bool(note.where) for note in dropped)
    return max(0.0, 1 - lost / total)


def _own(node: Any) -> int:
    values = len(node.attrib) + bool(own_text(node).strip(SPACE))
    return values or int(node.find("*") is None)
