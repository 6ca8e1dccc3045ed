"""The losses of a plan, each with a path that leads to it in the original."""

from collections import Counter
from collections.abc import Iterator

from ..runtime.nodes import split_name
from ..runtime.problems import path_step
from .edits import Edit
from .result import Loss


def losses(edit: Edit, labels: tuple[str, ...], path: str = "") -> Iterator[Loss]:
    """In document order. `labels` are the attributes that identify an element in a path."""
    path = path or split_name(edit.tag)[1]
    for where, message in edit.notes:
        yield Loss(path + where, message)
    hurt = {child.node: (child, "") for child in edit.children if child.lost}
    hurt |= {child.node: (child, reason) for child, reason in edit.dropped}
    if not hurt:
        return
    totals = Counter(node.tag for node in edit.node)
    seen: Counter[str] = Counter()
    for node in edit.node.iterchildren("*"):
        seen[node.tag] += 1
        if node in hurt:
            child, reason = hurt[node]
            repeats = edit.old and child.old and child.old.element.name in edit.old.repeating
            position = seen[node.tag] if repeats or totals[node.tag] > 1 else None
            below = f"{path}/{_step(child, labels, position)}"
            if reason:
                yield Loss(below, f"dropped: {reason}")
            else:
                yield from losses(child, labels, below)


def _step(edit: Edit, labels: tuple[str, ...], position: int | None) -> str:
    """A step as in a `Problem`'s path: by a required label, else by position."""
    name = edit.old.element.name if edit.old else split_name(edit.tag)[1]
    declared = (edit.old.attribute_named(label) for label in labels) if edit.old else ()
    required = [
        (each.name, edit.node.get(each.name)) for each in declared if each and each.required
    ]
    return path_step(name, required, position)
