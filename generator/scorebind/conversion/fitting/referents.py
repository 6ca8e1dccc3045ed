"""Adding the element that a reference means, where the original lacks it and a rule allows it."""

from collections.abc import Iterator
from typing import Any

from lxml import etree

from ...runtime.nodes import split_name
from ...runtime.problems import quoted
from ..edits import Edit, Note, any_namespace
from ..losses import Paths
from ..reshaping.pieces import Piece, Pieces
from ..rules.model import Steps
from ..versions import Definition
from .context import Context
from .supplies import required_children


def supply_referents(context: Context, root: Edit, pieces: Pieces, paths: Paths) -> None:
    """Add them to the lxml tree, so that the next plan has them."""
    rules = {slot: path for path, rule in context.rules.supply.items() for slot in rule.references}
    if not rules:
        return
    edits = {edit.node: edit for edit in root.walk()}
    uses = [(e, slot, text.strip()) for e in edits.values() for slot, text in e.identities]
    holders = {text: edit.node for edit, slot, text in uses if slot.identity == "ID"}
    referents: dict[Any, Any] = {}
    for edit, slot, text in (use for use in uses if use[1].identity == "IDREF"):
        path = rules.get(slot.path)
        if text not in holders and path and text and not _is_in_the_original(root, path, text):
            parent = edits.get(next(_parents(edit.node, path[-2], referents), None))
            after = referents.get(next(edit.node.itersiblings(edit.node.tag, preceding=True), None))
            if (
                parent
                and (node := _added(context, parent, path[-1], text, after, pieces, paths))
                is not None
            ):
                message = f"supplied {path[-1]} {quoted(text)}: {slot.path} refers to it"
                context.added[node] = Note(node, "", "supplied", message)
                holders[text] = node
        referents[edit.node] = holders.get(text)


def _is_in_the_original(root: Edit, path: Steps, text: str) -> bool:
    """Then it was dropped for a reason, and nothing takes its place."""
    found = root.node.iter(any_namespace(path[-1]))
    return any(text in map(str.strip, each.values()) for each in found)


def _parents(node: Any, name: str, referents: dict[Any, Any]) -> Iterator[Any]:
    """The elements of this name that a reference lies in or belongs to, or else the only one."""
    for ancestor in node.iterancestors():
        for each in (ancestor, referents.get(ancestor)):
            if each is not None and split_name(each.tag)[1] == name:
                yield each
    everywhere = list(node.getroottree().iter(any_namespace(name)))
    yield from everywhere if len(everywhere) == 1 else ()


def _added(
    context: Context, parent: Edit, step: str, name: str, after: Any, pieces: Pieces, paths: Paths
) -> Any:
    """A new child with the ID `name`, if all else that it needs can be supplied."""
    holder = parent.new
    new = holder.child(holder.steps.get(step, "")) if holder else None
    children = required_children(context, parent, (step,), new) if new else None
    if holder is None or new is None or children is None or len(new.ids) != 1:
        return None
    paths.remember(parent.node)
    plan = Edit(None, new.tag, None, new, dict.fromkeys(new.ids, name), children=children)
    node = _built(plan, parent.node, pieces, paths)
    if after is not None and after.getparent() is parent.node:
        after.addnext(node)
    elif (later := _first_later(parent, holder, new)) is not None:
        later.addprevious(node)
    return node


def _built(plan: Edit, parent: Any, pieces: Pieces, paths: Paths) -> Any:
    node = etree.SubElement(parent, plan.tag, plan.attributes)
    node.text = plan.text or None
    pieces.placed[node] = Piece(node, None, plan.tag)
    paths.share(node, parent)
    for child in plan.children:
        _built(child, node, pieces, paths)
    return node


def _first_later(parent: Edit, holder: Definition, new: Definition) -> Any:
    """The first child that the model's order has after the new one."""
    rank = holder.ranks[new.tag]
    later = (each for each in parent.children if holder.ranks.get(each.tag, 0) > rank)
    return next((each.node for each in later if each.node is not None), None)
