"""The children that may be added to an element, because they carry no information."""

from ..edits import Edit
from ..versions import Definition
from .context import Context


def supplies(context: Context, edit: Edit, new: Definition, *, excused: bool) -> dict[str, Edit]:
    """By tag, in the model's order. Nothing stands in for a child that is there but unusable.

    If the element is `excused` for what it lacks, only the rules supply anything.
    """
    present = {child.tag for child in edit.children}
    unusable = {child.tag for child in edit.children if child.invalid or child.misleading}
    is_emptied = bool(present) and present.isdisjoint(new.names)
    found = {}
    for tag in sorted(new.names, key=new.ranks.__getitem__):
        text = context.rules.supply.get(f"{new.name}/{new.names[tag]}")
        if text is None and (excused or tag in present or not new.bounds[tag][0]):
            continue
        child = new.child(tag)
        if child is None or tag in unusable or not child.machine.matches(()):
            continue
        if text is None:
            text = _plain_text(child, edit.old, is_alone=is_emptied)
        valid = text is not None and (child.text.accepts(text) if child.text else not text)
        if valid and not any(slot.required for slot in child.attributes.values()):
            found[tag] = Edit(None, tag, None, child, text=text)
    return found


def _plain_text(child: Definition, old_parent: Definition | None, *, is_alone: bool) -> str | None:
    """The text with which a required child says nothing, as far as the grammars tell."""
    was = old_parent.tags.get(child.name) if old_parent else None
    optional = old_parent and was and not old_parent.bounds[was][0]
    # Where an empty element could be left out, its presence is what it says. And a parent that
    # has lost all its children is not worth keeping for one that it never needed.
    if optional and (child.element.is_empty or is_alone):
        return None
    return (child.text.default or "") if child.text else ""
