# Copied by scorebind from its runtime. Do not edit.
"""Walks the doubtful objects. Reading, writing and `validate` get their problems from here."""

from __future__ import annotations

from typing import Any

from ..constraints.lexical import SPACE
from ..fast_paths import ALL, ATTRIBUTES, BELOW, UNKNOWN_ATTRIBUTES, UNKNOWN_CHILDREN
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.base import Element
from ..objects.children import ChildSlot, Mistyped, arranged, listed_children, named_children
from ..objects.doctypes import other_root
from ..objects.fields import SCALARS
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.undeclared import root_name
from ..problems import Numbering, quoted
from ..xmlio.file_problems import Tally
from .as_read import attributes_as_read
from .content import Budget, ChildProblem, child_problems
from .declarations import (
    Scope,
    as_declared,
    as_typed,
    fixed_problem,
    namesake_problem,
    nil_problem,
    raw_children,
    scope_below,
    scope_inside,
    undeclared_problems,
)
from .paths import Location, is_document, numbered
from .problem_list import ProblemList
from .python_types import wrong_child
from .values import ValueChecker
from .wellformed import bad_attributes, bad_document, bad_node
from .worklist import Worklist


class Checker:
    """Checks the worklist under one root. `fatal` are the problems that keep it from being XML.

    `path` is the root's, if it is one part of a document that is being streamed.
    Checkers of one document share a `budget`. With a `tally`, too many problems are a `ReadError`.
    """

    def __init__(
        self,
        root: Element,
        worklist: Worklist,
        path: str = "",
        budget: Budget | None = None,
        tally: Tally | None = None,
    ) -> None:
        self._found = ProblemList(tally)
        self.problems, self.fatal = self._found.problems, self._found.fatal
        self._root, self._worklist = root, worklist
        self._budget = budget or Budget()
        self._within_constraint = False
        worklist.everything |= schema().has_implied_ids  # only the checker meets those
        extras = root._extras
        # A fragment's references may point at the rest of its document.
        is_part = bool(path)
        self._whole = not is_part and is_document(root)
        self._values = ValueChecker(self._found, worklist.ids, whole=root if self._whole else None)
        path = path or root._tag
        place = Location(root._line, path, "" if self._whole else f"{path}/")
        if extras is not None:
            self._found.add_any(place, "root", bad_document(extras), fatal=True)
        if not self.fatal and (named := other_root(root)):
            message = f"the DOCTYPE names the root {quoted(named)}, but it is <{root._tag}>"
            self._found.add(place, "root", message)
        if root._element is None and not is_part and not root_name(root):
            message = f"{root._name} is the class of a type, not of an element"
            self._found.add(place, "root", f"{message}: say which with as_element(obj, cls)")
        self._visit(root, place, worklist.prefixes or {}, worklist.doubts(root))
        self._values.finish()

    def _visit(self, obj: Element, place: Location, scope: Scope, doubts: int) -> None:
        """Check as much of an object as is in doubt."""
        if doubts == ALL:
            self._element(obj, place, scope)
            return
        if doubts & (ATTRIBUTES | UNKNOWN_ATTRIBUTES):
            self._values.attribute_names(obj, place, cut_out=False)
        if doubts & ATTRIBUTES:
            self._values.attribute_values(obj, place, scope)
            if obj._text is not None:
                self._values.value(obj, obj._text, place, scope)
        if doubts & UNKNOWN_CHILDREN:
            self._children_in_order(obj, place, scope)
        elif doubts & BELOW:
            for child, number in listed_children(obj, self._worklist.objects.keys()):
                self._known_child(obj, child, number, place, scope)

    def _element(self, obj: Element, place: Location, scope: Scope) -> None:
        """Check all of an element. `scope` has the prefixes around it."""
        cut_out = obj is self._root and not (self._whole and _can_stand_alone(obj))
        # One walk checks the identity constraints of an element and of all below it.
        outermost = bool(obj._declared.identities) and not self._within_constraint
        self._within_constraint |= outermost
        given, around, nil, earlier = obj, scope, False, len(self.problems)
        unwritable = bad_attributes(obj._extras.attributes) if obj._extras else ""
        if not self._found.add_any(place, "attribute", unwritable, fatal=True):
            if schema().allows_xsi:
                obj, type_problem = as_typed(obj, scope := scope_inside(obj, scope))
                self._found.add_any(place, "type", type_problem)
                self._found.add_any(place, "type", nil_problem(obj))
                nil = obj._is_nil()
            obj = attributes_as_read(obj)
            self._values.attribute_names(obj, place, cut_out=cut_out)
        self._values.attribute_values(obj, place, scope)
        if obj._text is None:
            self._children(obj, place, scope_below(obj, scope), nil=nil)
        else:
            self._values.text(obj, obj._text, place, scope)
        if obj._declared.assertions and not self.fatal:
            from .assertions import assertion_problems  # only a package with tests has elementpath

            for message in assertion_problems(obj, scope, is_sound=len(self.problems) == earlier):
                self._found.add(place, "assertion", message)
        if obj._declared.choices and not self.fatal:
            from .choices import choice_problems  # few schemas need it

            for kind, message in choice_problems(obj, scope):
                self._found.add(place, kind, message)
        if outermost:
            self._within_constraint = False
            if not self.fatal:
                from .identities import check_identities  # few schemas need it

                check_identities(given, place, around, self._found)

    def _children(self, obj: Element, place: Location, scope: Scope, *, nil: bool) -> None:
        slots = [slot for slot in arranged(obj) if self._is_sound(obj, slot, place)]
        children = numbered(obj, slots)
        found: dict[int, list[ChildProblem]] = {}
        if not nil:
            self._loose_text(obj, slots, place, bool(children))
            if obj._declared.fixed:
                self._found.add_any(place, "value", fixed_problem(obj))
            tags = tuple(each.tag for each in children)
            for problem in child_problems(layout_of(obj), tags, self._budget):
                found.setdefault(problem.at, []).append(problem)
        for at, (node, process) in enumerate(as_declared(obj, children, scope)):
            slot, tag, number = children[at]
            made = _is_stand_in(obj, slot, node)
            doubtful = ALL if made else self._worklist.doubts(node)
            if not doubtful and not process and at not in found:
                continue
            inner = place.of(node, tag, number)
            if made and inner.line is None and isinstance(node, Element):
                inner = inner._replace(line=place.line)
            for problem in found.get(at, ()):
                self._found.add(place if problem.missing else inner, "content", problem.message)
            if process in ("lax", "strict"):
                self._found.add_any(inner, "type", namesake_problem(obj, node, tag, scope))
            if doubtful and isinstance(node, Element):
                self._visit(node, inner, scope, doubtful)
            elif isinstance(node, XmlElement) and process in ("lax", "strict"):
                self._undeclared(node, process, inner, scope)
        for problem in found.get(len(children), ()):
            self._found.add(place, "content", problem.message)

    def _children_in_order(self, obj: Element, place: Location, scope: Scope) -> None:
        """As `_children`, where all that can be wrong is an unknown child, or inside a child."""
        children = named_children(obj)
        tags = tuple([tag for _, tag, _ in children])
        found = child_problems(layout_of(obj), tags, self._budget)
        messages = {problem.at: problem.message for problem in found}
        numbering = Numbering(tags)
        for at, (node, tag, many) in enumerate(children):
            number = numbering.next(tag, may_repeat=many)
            if isinstance(node, Element):
                self._known_child(obj, node, number, place, scope)
            elif at in messages:
                self._found.add(place.of(node, tag, number), "content", messages[at])

    def _known_child(
        self, obj: Element, child: Element, number: int | None, place: Location, scope: Scope
    ) -> None:
        """Check what is in doubt about a child that is in its field."""
        layout = layout_of(child)
        # The object around a plain value is made anew, so the worklist cannot know it.
        is_made = layout_of(obj).children[layout.tag][0].role in ("plain", "flag")
        if not (doubts := ALL if is_made else self._worklist.doubts(child)):
            return
        inner = place.of(child, layout.tag, number)
        if is_made and inner.line is None:
            inner = inner._replace(line=place.line)
        is_bare = is_made and not (child._extras or layout.attributes or layout.is_special)
        if is_bare and child._text:  # the commonest fault: nothing but the value can be wrong
            self._values.value(child, child._text, inner, scope)
        else:
            self._visit(child, inner, scope, doubts)

    def _undeclared(self, node: XmlElement, process: str, place: Location, scope: Scope) -> None:
        """Check what the schema declares in an element that it does not."""
        scope = scope_inside(node, scope)
        for kind, message in undeclared_problems(node, process, scope):
            self._found.add(place, kind, message)
        for name, field in schema().global_attributes.items():
            if name in node.attributes:
                self._values.spelt(
                    field, node.attributes[name], place.attribute(field.xml_name), scope
                )
        for child, tag, number in raw_children(node, scope) if schema().open_wildcards else ():
            inner = place.of(child, tag, number)
            if isinstance(child, Element):
                self._element(child, inner, scope)
            else:
                self._undeclared(child, "lax", inner, scope)

    def _is_sound(self, obj: Element, slot: ChildSlot, place: Location) -> bool:
        """Report a child that is not what its field takes. Tell whether it counts for the model."""
        node = slot.node
        if isinstance(node, Element):
            return True
        if not isinstance(node, Mistyped):
            return not self._found.add_any(place, "content", bad_node(node), fatal=True)
        value = node.value
        written = str(value) if isinstance(value, SCALARS) else value
        unwritable = not isinstance(value, Element) and bool(bad_node(written))
        message = wrong_child(obj, node.field, value, for_list=slot.at < 0)
        kind = "value" if node.field.role in ("plain", "flag") and slot.at >= 0 else "content"
        self._found.add(place, kind, message, fatal=unwritable)
        if isinstance(value, Element):  # its own problems can wait, unless they make no XML
            inner = Checker(value, self._worklist, place.inside + value._tag)
            self.problems += inner.fatal
            self.fatal += inner.fatal
        return True

    def _loose_text(
        self, obj: Element, slots: list[ChildSlot], place: Location, filled: bool
    ) -> None:
        if obj._mixed:
            return
        texts = [slot.node for slot in slots if isinstance(slot.node, str)]
        empty = layout_of(obj).empty
        allowed = "must be empty" if empty else "holds elements only"
        found = [f"the text {quoted(text.strip(SPACE))}" for text in texts if text.strip(SPACE)]
        if not found and empty and not filled:
            remarks = any(isinstance(slot.node, XmlComment | XmlInstruction) for slot in slots)
            if remarks and schema().empty_bars_comments:
                found = ["a comment or an instruction"]
            elif texts and not obj._declared.allows_space:
                found = ["white space"]
        for each in found:
            self._found.add(place, "content", f"found {each}; <{obj._tag}> {allowed}")


def _can_stand_alone(obj: Element) -> bool:
    """Whether a DTD lets an element declare its own namespace, if it is in one."""
    return not layout_of(obj).namespace or obj._tag.rpartition(":")[0] in obj._declares


def _is_stand_in(parent: Element, slot: ChildSlot, node: object) -> bool:
    """Whether a child was made for the checker, so that the worklist cannot know it."""
    held: Any = parent.__dict__.get(slot.field) if slot.field else slot.node
    in_list = isinstance(held, list) and 0 <= slot.at < len(held)
    return node is not (held[slot.at] if in_list else held)
