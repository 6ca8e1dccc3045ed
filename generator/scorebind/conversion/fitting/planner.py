"""Deciding, from the leaves up, the least that a document must change to be valid in the target."""

from typing import Any

from ...runtime.constraints.derivation import XSI_NIL, XSI_TYPE
from ..edits import Edit, Note
from ..losses import Paths
from ..namespaces import LOCATIONS, PLAIN_LOCATION, Namespaces
from ..reshaping.pieces import Piece, Pieces
from ..reshaping.reshaper import Reshaper
from ..rules.model import Rules
from ..versions import Definition, Version
from .children import fit_children
from .context import Context
from .identities import settle_identities
from .moving import move
from .overrides import Overrides
from .referents import supply_referents
from .regrouping import join_substitutes
from .spans import settle_spans
from .substitutes import is_idle, substitute
from .values import ValueFitter


class Planner:
    """Plans the conversion of one lxml tree, whose root is `old` and becomes `new`.

    The tree is rearranged where content has to move. `paths` still lead into the original.
    """

    def __init__(
        self,
        root: Any,
        source: Version,
        target: Version,
        old: Definition | None,
        new: Definition,
        rules: Rules,
        paths: Paths,
    ) -> None:
        self._root, self._source, self._target = root, source, target
        self._old, self._new, self._rules = old, new, rules
        self.namespaces = Namespaces(root.tag, source, target, old, new)
        self.pieces = Pieces(self.namespaces)
        self._paths, self._reshaper = paths, Reshaper(rules, self.pieces, paths)
        self._overrides = Overrides(source, target, self.namespaces.uris)
        self._added: dict[Any, Note] = {}
        self.is_valid = False  # whether the plan makes it so
        self._essential = {*source.spec.essential, *target.spec.essential}
        self._is_document = target.root(new.tag) is new

    def plan(self) -> Edit:
        """The edit of the root.

        If nothing makes the document valid, what it lacked from the start is not held against its
        parts: they would be dropped in vain.
        """
        edit = self._settled(tolerant=False)
        self.is_valid = not edit.invalid
        return self._settled(tolerant=True) if edit.invalid else edit

    def _settled(self, *, tolerant: bool) -> Edit:
        """The plan, made again for as long as it calls for changes to references or spans."""
        emptied = self._reshaper.emptied
        context = self._context = Context(self._target, self._rules, tolerant, emptied, self._added)
        while True:
            edit = self._edit(self._root, self._new.tag, self._old, self._new, may_repeat=False)
            before = context.decisions
            if self._is_document:
                supply_referents(context, edit, self.pieces, self._paths)
            if context.decisions == before:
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
        """The plan for an element. If anything in it is refused, its content may first move."""
        edit = self._fitted(node, tag, old, new, may_repeat)
        is_troubled = edit.lost or edit.invalid
        if (
            is_troubled
            and edit.new
            and self._reshaper.reshape(Piece(node, edit.old, tag), edit.new)
        ):
            edit = self._fitted(node, tag, old, new, may_repeat)
        if self._reshaper.notes:
            edit.notes[:0] = self._reshaper.notes.get(node, ())
        if self._added and node in self._added:
            edit.notes.append(self._added[node])
        return edit

    def _fitted(
        self, node: Any, tag: str, old: Definition | None, new: Definition | None, may_repeat: bool
    ) -> Edit:
        context = self._context
        attributes = self._attributes(node, new) if new else dict(node.items())
        edit = Edit(node, tag, old, new, size=1 + len(attributes), may_repeat=may_repeat)
        edit.essential = edit.name in self._essential
        has_alternatives = (new and new.element.type_table) or (old and old.element.type_table)
        if new and (
            has_alternatives
            or new.element.abstract
            or XSI_TYPE in attributes
            or XSI_NIL in attributes
        ):
            self._overrides.follow(edit, attributes)
            old, new = edit.old, edit.new
        word = []
        for child in node.iterchildren("*") if len(node) else ():
            word.append(self._add_child(edit, child))
        if new is None:
            edit.attributes = attributes
            edit.size += bool(node.text and node.text.strip())
            return edit
        ValueFitter(context, edit, new).fit(attributes)
        if any(child.is_substitute for child in edit.children):
            join_substitutes(context, edit)
        given = edit.children
        is_as_it_was = context.tolerant and node not in self._reshaper.notes
        excused = is_as_it_was and old is not None and not old.machine.matches(word)
        if given or not edit.is_nil:
            fit_children(context, edit, new, excused=excused)
        if edit.lost:
            move(context, edit, new, given)
        if edit.invalid and is_idle(context, edit):
            edit.essential = False
        if edit.invalid:
            is_expendable = edit.name in self._rules.expendable
            held = any(child.is_worth_keeping for child in edit.children)
            edit.is_worth_keeping = held or (not is_expendable and edit.has_content)
        if context.doomed:
            edit.misleading = context.doomed.get(node, edit.misleading)
        if edit.sequels and (edit.is_unusable or edit.misleading):  # its mere repeats go with it
            edit.sequels = tuple(each for each in edit.sequels if each.children)
        return edit

    def _add_child(self, parent: Edit, node: Any) -> str:
        """Plan a child, and give its tag as the source's grammar has it."""
        _, old, now, _ = self.pieces.child(node, parent.old)
        new = parent.new.child(now) if parent.new else None
        child = self._edit(
            node, now, old, new, may_repeat=bool(parent.new and parent.new.repeats(now))
        )
        if parent.new and (new is None or child.invalid):
            child = substitute(self._context, child, parent.new) or child
        parent.children += (child, *child.sequels)
        parent.size += child.size
        parent.essential |= child.essential
        return old.tag if old else self.namespaces.in_source(node.tag)

    def _attributes(self, node: Any, new: Definition) -> dict[str, str]:
        """The attributes by their names in the target, with the root's version brought in line."""
        given = {self.namespaces.of_attribute(name): text for name, text in node.items()}
        if LOCATIONS in given or PLAIN_LOCATION in given:
            self.namespaces.relocate(given)
        if node is self._root and self._is_document:
            was, now = self._source.spec.version_attribute, self._target.spec.version_attribute
            if was != now or now not in new.attributes:
                given.pop(was, None)
            if now in new.attributes:
                given[now] = self._target.spec.version
            self._update_version(given, new)
        return given

    def _update_version(self, given: dict[str, str], new: Definition) -> None:
        """A root's attribute that could only state the source's version states the target's."""
        was, now = self._source.spec.version, self._target.spec.version
        for tag, slot in new.attributes.items():
            before = self._old.attribute_named(slot.name) if self._old else None
            is_outdated = not slot.accepts(was) or (before and not before.accepts(now))
            if given.get(tag) == was and slot.accepts(now) and is_outdated:
                given[tag] = now
