"""The losses of a plan, each with a path that leads to it in the original."""

from collections import Counter
from collections.abc import Iterator

from ..runtime.nodes import split_name
from .edits import Edit
from .result import Loss


def losses(edit: Edit, labels: tuple[str, ...], path: str = "") -> Iterator[Loss]:
    """In document order. `labels` are the attributes that identify an element in a path."""
    path = path or split_name(edit.tag)[1]
    for where, message in edit.notes:
        yield Loss(path + where, message)
    hurt = {child.node: (child, "") for child in edit.children if child.lost}
    hurt |= {child.node: (child, reason) for child, reason in edit.dropped}
    totals = Counter(node.tag for node in edit.node)
    seen: Counter[str] = Counter()
    for node in edit.node.iterchildren("*"):
        seen[node.tag] += 1
        if node in hurt:
            label = next((f"[@{n}={node.get(n)!r}]" for n in labels if n in node.attrib), "")
            position = f"[{seen[node.tag]}]" if totals[node.tag] > 1 else ""
            below = f"{path}/{split_name(node.tag)[1]}{label or position}"
            child, reason = hurt[node]
            yield from (
                [Loss(below, f"dropped: {reason}")] if reason else losses(child, labels, below)
            )
