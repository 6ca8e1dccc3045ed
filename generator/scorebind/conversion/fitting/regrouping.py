"""Splitting an element that has no room for all its children, and joining texts."""

from ...runtime.nodes import split_name
from ..edits import Edit, own_text
from ..machine import State
from ..versions import Definition
from .context import Context
from .order import nearest_order


def split(context: Context, edit: Edit, children: list[Edit]) -> None:
    """Share out the children among several such elements, in the model's order, as a rule says."""
    if edit.name not in context.rules.split or edit.new is None or not edit.may_repeat:
        return
    machine, ranks = edit.new.machine, edit.new.ranks
    groups: list[list[Edit]] = []
    state: State = ()
    for child in sorted(children, key=lambda each: ranks.get(each.tag, 0)):
        if not (state := machine.step(state, child.tag)):
            state = machine.step(machine.start, child.tag)
            groups.append([])
        groups[-1].append(child)
    if all(machine.matches(child.tag for child in group) for group in groups):
        edit.children = groups[0]
        reason = f"{context.target.title} has no room for it in the same one"
        for group in groups[1:]:
            edit.sequel().children = group
            edit.note("moved", f"moved into a further {edit.name}: {reason}", at=group[0])


def join(context: Context, edit: Edit, new: Definition) -> None:
    """Add a child's text to the sibling before it, if it cannot follow that and a rule says so."""
    machine, children = new.machine, list[Edit]()
    joining = {child for child in edit.children if f"{new.name}/{child.name}" in context.rules.join}
    if not joining or nearest_order(machine, [child.tag for child in edit.children]):
        return
    state = machine.start
    for child in edit.children:
        after = machine.step(state, child.tag)
        last = children[-1] if children else None
        if state and not after and child in joining and last and last.tag == child.tag:
            last.text = _text(last) + _text(child)
            reason = f"{context.target.title} has no room for another {child.name} here"
            edit.note("moved", f"moved its text to the {child.name} before it: {reason}", at=child)
        else:
            children.append(child)
            state = after
    edit.children = children


def join_substitutes(context: Context, edit: Edit) -> None:
    """Add a substitute that is only a text to the like sibling before it, as a rule says."""
    children: list[Edit] = []
    for child in edit.children:
        last = children[-1] if children else None
        was = split_name(child.node.tag)[1] if child.is_substitute and not child.attributes else ""
        if last and last.tag == child.tag and f"{edit.name}/{was}" in context.rules.join:
            last.text = _text(last) + _text(child)
            edit.notes += child.notes
        else:
            children.append(child)
    edit.children = children


def _text(edit: Edit) -> str:
    return own_text(edit.node) if edit.text is None else edit.text
