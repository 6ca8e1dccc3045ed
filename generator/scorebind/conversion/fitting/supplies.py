"""The children and attributes that may be added, because a rule or a default gives their value."""

from ...grammar.languages import cheapest_word
from ...runtime.nodes import split_name
from ...runtime.problems import quoted
from ..edits import Edit, lineage
from ..rules.model import Steps, Supply, steps_of
from ..spelling import same_value
from ..versions import Definition, ValueSlot
from .context import Context
from .identities import fresh_name

_MOST_LEVELS = 8  # of an element that is supplied with its required children


def supplies(context: Context, edit: Edit, new: Definition, *, excused: bool) -> dict[str, Edit]:
    """By tag, in the model's order. Nothing stands in for a child that is there but unusable.

    If the element is `excused` for what it lacks, only the rules supply anything.
    """
    present = {child.tag for child in edit.children}
    unusable = {child.tag for child in edit.children if child.invalid or child.misleading}
    found = {}
    for tag in sorted(new.names.keys() - unusable, key=lambda each: (new.ranks[each], each)):
        child, step = new.child(tag), split_name(tag)[1]
        rule = _rule(context, edit, (step,))
        if child is None or (
            rule is None and (excused or tag in present or not new.bounds[tag][0])
        ):
            continue
        if supplied := _element(context, edit, (step,), child):
            found[tag] = supplied
    return found


def supplied_attribute(context: Context, edit: Edit, slot: ValueSlot) -> str | None:
    """The value that a rule gives an attribute which the element lacks."""
    return _value(context, edit, steps_of(f"@{slot.name}"), slot)


def described(supplied: Edit) -> str:
    """Words for a supplied element."""
    if supplied.text:
        return f"{supplied.name} {quoted(supplied.text)}"
    inner = ", ".join(map(described, supplied.children))
    return f"{supplied.name} with {inner}" if inner else f"an empty {supplied.name}"


def required_children(
    context: Context, edit: Edit, steps: Steps, new: Definition
) -> list[Edit] | None:
    """Those of a new element at these steps below `edit`, if all of them can be supplied."""
    if new.machine.matches(()):
        return []
    children = {name: new.child(tag) for tag, name in new.names.items()}
    able = {
        name: _element(context, edit, (*steps, *steps_of(name)), child)
        for name, child in children.items()
        if child
        and len(steps) < _MOST_LEVELS
        and (new.bounds[child.tag][0] or _is_ruled(context, name))
    }
    word = cheapest_word(new.element.model, lambda name: 1 if able.get(name) else float("inf"))
    found = [child for name in word or () if (child := able.get(name))]
    return found if new.machine.matches(child.tag for child in found) else None


def _is_ruled(context: Context, name: str) -> bool:
    return steps_of(name)[0] in context.rules.supplied_names


def _element(context: Context, edit: Edit, steps: Steps, new: Definition) -> Edit | None:
    if new.text:
        text = _value(context, edit, steps, new.text)
    else:
        rule = _rule(context, edit, steps)
        text = rule.value if rule and (new.element.mixed or not rule.value) else None
    if text is None or (children := required_children(context, edit, steps, new)) is None:
        return None
    attributes = {}
    for tag, slot in new.attributes.items():
        if slot.required:
            value = _value(context, edit, (*steps, *steps_of(f"@{slot.name}")), slot)
            if value is None:
                return None
            attributes[tag] = value
    return Edit(None, new.tag, None, new, attributes, text, children)


def _value(context: Context, edit: Edit, steps: Steps, slot: ValueSlot) -> str | None:
    rule = _rule(context, edit, steps)
    text = rule.value if rule else slot.default
    if text is None or not slot.accepts(text):
        return None
    return _new_id(context, edit, steps, text) if slot.identity == "ID" else text


def _rule(context: Context, edit: Edit, steps: Steps) -> Supply | None:
    """The rule for what is at these steps below an element, if its condition holds there."""
    if steps[-1] not in context.rules.supplied_names:
        return None
    rule = context.rules.supply_at((*lineage(edit.node), *steps))
    if rule is None or rule.references:
        return None
    siblings = [(steps_of(child.name)[0], child.value) for child in edit.children]
    siblings += [(f"@{split_name(tag)[1]}", text) for tag, text in edit.node.items()]
    differs = any(not same_value(text, rule.when.get(name, text)) for name, text in siblings)
    return None if differs and len(steps) == 1 else rule


def _new_id(context: Context, edit: Edit, steps: Steps, text: str) -> str:
    """The text, with a number after it if the document has it already."""
    if not context.names_taken:
        values = edit.node.xpath("//@* | //text()", smart_strings=False)
        context.names_taken = dict.fromkeys((each.strip() for each in values), 1)
    if (edit.node, steps) not in context.new_ids:
        context.new_ids[edit.node, steps] = fresh_name(text, context.names_taken)
    return context.new_ids[edit.node, steps]
