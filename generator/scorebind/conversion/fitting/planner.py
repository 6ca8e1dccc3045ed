"""Deciding, from the leaves up, the least that a document must change to be valid in the target."""

from typing import Any

from ...runtime.constraints.derivation import XSI_NIL, XSI_TYPE
from ...runtime.nodes import split_name
from ..edits import Edit, expanded
from ..rules.model import Rules
from ..versions import Definition, Version
from .children import fit_children
from .context import Context
from .identities import settle_identities
from .moving import move
from .overrides import Overrides
from .spans import settle_spans
from .substitutes import is_idle, substitute
from .values import ValueFitter


class Planner:
    """Plans the conversion of one lxml tree, whose root is `old` and becomes `new`.

    `namespaces` gives the target's URI for each of the source's.
    """

    def __init__(
        self,
        root: Any,
        source: Version,
        target: Version,
        old: Definition | None,
        new: Definition,
        rules: Rules,
    ) -> None:
        self._root, self._source, self._target = root, source, target
        self._old, self._new, self._rules = old, new, rules
        uri, theirs = split_name(root.tag)[0], target.grammar.namespaces
        self.namespaces = {
            **{was: theirs[p] for p, was in source.grammar.namespaces.items() if p in theirs},
            uri: split_name(new.tag)[0],
        }
        # A document may be in a later namespace than the grammar that reads it.
        self._as_source = {uri: split_name(old.tag)[0]} if old else {}
        self._overrides = Overrides(source, target, self.namespaces)
        self._essential = {*source.spec.essential, *target.spec.essential}
        self._is_document = target.root(new.tag) is new

    def plan(self) -> Edit:
        """The edit of the root.

        If nothing makes the document valid, what it lacked from the start is not held against its
        parts: they would be dropped in vain.
        """
        edit = self._settled(tolerant=False)
        return self._settled(tolerant=True) if edit.invalid else edit

    def _settled(self, *, tolerant: bool) -> Edit:
        """The plan, made again for as long as it calls for changes to references or spans."""
        context = self._context = Context(self._target, self._rules, tolerant)
        while True:
            edit = self._edit(self._root, self._new.tag, self._old, self._new, may_repeat=False)
            before = context.decisions
            settle_identities(context, edit, is_document=self._is_document)
            if context.decisions == before and edit.lost:
                settle_spans(context, edit)
            if context.decisions == before:
                return edit

    def _edit(
        self,
        node: Any,
        tag: str,
        old: Definition | None,
        new: Definition | None,
        *,
        may_repeat: bool,
    ) -> Edit:
        context = self._context
        attributes = self._attributes(node, new) if new else dict(node.items())
        edit = Edit(node, tag, old, new, size=1 + len(attributes), may_repeat=may_repeat)
        edit.essential = edit.name in self._essential
        if new and (new.element.abstract or XSI_TYPE in attributes or XSI_NIL in attributes):
            self._overrides.follow(edit, attributes)
            old, new = edit.old, edit.new
        word = (
            [self._add_child(edit, child) for child in node.iterchildren("*")] if len(node) else []
        )
        if new is None:
            edit.attributes = attributes
            edit.size += bool(node.text and node.text.strip())
            return edit
        ValueFitter(context, edit, new).fit(attributes)
        given = edit.children
        excused = context.tolerant and old is not None and not old.machine.matches(word)
        if given or not edit.is_nil:
            fit_children(context, edit, new, excused=excused)
        if edit.lost:
            move(context, edit, new, given)
        if edit.invalid and is_idle(context, edit):
            edit.essential = False
        if context.doomed:
            edit.misleading = context.doomed.get(node, edit.misleading)
        if edit.sequels and (edit.invalid or edit.misleading):  # its mere repeats go with it
            edit.sequels = tuple(each for each in edit.sequels if each.children)
        return edit

    def _add_child(self, parent: Edit, node: Any) -> str:
        """Plan a child, and give its tag as the source's grammar has it."""
        was, now = _moved(node.tag, self._as_source), _moved(node.tag, self.namespaces)
        old = parent.old.child(was) if parent.old else None
        new = parent.new.child(now) if parent.new else None
        child = self._edit(
            node, now, old, new, may_repeat=bool(parent.new and parent.new.repeats(now))
        )
        if parent.new and (new is None or child.invalid):
            child = substitute(self._context, child, parent.new) or child
        parent.children += (child, *child.sequels)
        parent.size += child.size
        parent.essential |= child.essential
        return was

    def _attributes(self, node: Any, new: Definition) -> dict[str, str]:
        """The attributes by their names in the target, with the root's version brought in line."""
        given = {_moved(n, self.namespaces) if n[0] == "{" else n: v for n, v in node.items()}
        if node is self._root and self._is_document:
            was, now = self._source.spec.version_attribute, self._target.spec.version_attribute
            if was != now or now not in new.attributes:
                given.pop(was, None)
            if now in new.attributes:
                given[now] = self._target.spec.version
        return given


def _moved(name: str, namespaces: dict[str, str]) -> str:
    if name[0] != "{" and not namespaces.get(""):
        return name
    uri, local = split_name(name)
    return expanded(namespaces.get(uri, uri), local)
