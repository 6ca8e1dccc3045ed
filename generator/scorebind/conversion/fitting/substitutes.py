"""Saying an element that the target refuses with the one that a rule names for it."""

from ..edits import Edit, any_namespace
from ..spelling import same_value
from ..versions import Definition
from .context import Context
from .values import ValueFitter


def substitute(context: Context, child: Edit, parent: Definition) -> Edit | None:
    """The element that takes the place of `child`, which is unknown in `parent`, or faulty."""
    rules = context.rules.substitutes
    rule = rules.get(f"{parent.name}/{child.name}")
    reason = f"{context.target.title} has no {child.name} in {parent.name}"
    if rule and rule.when is not None:
        if _has_rival(child, rule.name) or not same_value(child.value, rule.when):
            return None
        text, reason = "", child.invalid or reason
    elif child.tag in parent.names:
        return None
    elif rule:
        texts = (_text_at(child, path) for path in rule.text)
        text = next((each for each in texts if each is not None), "") if rule.text else child.value
        if rule.values and text not in rule.values:
            return None
        text = rule.values.get(text, text)
    elif (rule := rules.get(f"{parent.name}/*")) and not child.children and not child.value:
        text = child.name
    else:
        return None
    new = parent.child(parent.tags.get(rule.name, ""))
    if new is None or not new.machine.matches(()) or child.essential or _says_more(context, child):
        return None
    edit = Edit(child.node, new.tag, None, new, text=text, size=child.size, is_substitute=True)
    edit.note("replaced", f"replaced by {new.name}: {reason}")
    for inner in _left_behind(context, child, rule.text):
        edit.note("dropped", f"dropped: a {new.name} has no {inner.name}", at=inner)
    ValueFitter(context, edit, new).fit(child.attributes)
    return None if edit.invalid else edit


def is_idle(context: Context, edit: Edit) -> bool:
    """Whether a rule says that it does nothing, with the value that one of its children has."""
    values = ((context.rules.idle.get(f"{edit.name}/{c.name}"), c.value) for c in edit.children)
    return any(idle is not None and same_value(idle, value) for idle, value in values)


def _has_rival(child: Edit, substitute: str) -> bool:
    """Whether a sibling has its name, or that of its substitute, and so says it already."""
    named = child.node.getparent().iterchildren(child.node.tag, any_namespace(substitute))
    return any(each is not child.node for each in named)


def _text_at(edit: Edit, path: str) -> str | None:
    """An attribute that is there counts even if it is empty."""
    name, _, attribute = path.partition("/@")
    found = (each for each in edit.children if each.name == name)
    return next(
        (e.attributes.get(attribute) if attribute else e.value or None for e in found), None
    )


def _left_behind(context: Context, edit: Edit, texts: tuple[str, ...]) -> list[Edit]:
    """The children that neither give the substitute its text, nor only state a default."""
    used = {path.partition("/@")[0] for path in texts}
    unused = (each for each in edit.children if each.name not in used and each.node is not None)
    return [each for each in unused if f"{edit.name}/{each.name}" not in context.rules.defaults]


def _says_more(context: Context, edit: Edit) -> bool:
    """Whether it has a child that it needs, since a substitute has none."""
    paths = {f"{edit.name}/{each.name}": each.value for each in edit.children}
    needs, defaults = context.rules.needs, context.rules.defaults
    return any(p in needs or not same_value(t, defaults.get(p, t)) for p, t in paths.items())
