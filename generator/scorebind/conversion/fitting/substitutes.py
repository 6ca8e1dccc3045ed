"""Saying an element that the target lacks with the one that a rule names for it."""

from ..edits import Edit
from ..versions import Definition
from .context import Context
from .spelling import same_value
from .values import Values


def substitute(context: Context, child: Edit, parent: Definition) -> Edit | None:
    """The element that takes the place of `child`, which has no definition in `parent`."""
    rules = context.rules.substitutes
    if rule := rules.get(f"{parent.name}/{child.name}"):
        texts = (_text_at(child, path) for path in rule.text)
        text = next(filter(None, texts), "") if rule.text else child.value
    elif (rule := rules.get(f"{parent.name}/*")) and not child.children and not child.value:
        text = child.name
    else:
        return None
    new = parent.child(parent.tags.get(rule.name, ""))
    if new is None or not new.machine.matches(()) or child.essential or _says_more(context, child):
        return None
    edit = Edit(child.node, new.tag, None, new, text=text, size=child.size)
    reason = f"{context.target.title} has no {child.name} in {parent.name}"
    edit.note("replaced", f"replaced by {new.name}: {reason}")
    Values(context, edit, new).fit(child.attributes)
    return None if edit.fault else edit


def _text_at(edit: Edit, path: str) -> str:
    name, _, attribute = path.partition("/@")
    found = (each for each in edit.children if each.name == name)
    return next((e.attributes.get(attribute, "") if attribute else e.value for e in found), "")


def _says_more(context: Context, edit: Edit) -> bool:
    """Whether it has a child that it needs, since a substitute has none."""
    paths = {f"{edit.name}/{each.name}": each.value for each in edit.children}
    needs, defaults = context.rules.needs, context.rules.defaults
    return any(p in needs or not same_value(t, defaults.get(p, t)) for p, t in paths.items())
