# Copied by scorebind from its runtime. Do not edit.
"""Walks the doubtful objects. Reading, writing and `validate` get their problems from here."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ..constraints.lexical import SPACE
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.children import Misfit, Slot, arranged, named_children
from ..objects.doctypes import other_root
from ..objects.element import Element
from ..objects.fields import SCALARS
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.undeclared import root_name
from ..problems import quoted
from ..xmlio.flaws import Tally
from .as_read import attributes_as_read
from .content import Budget, Fault, faults
from .declarations import (
    Scope,
    as_declared,
    as_typed,
    declared_raw,
    fixed_fault,
    nil_fault,
    scope_inside,
    undeclared_faults,
)
from .findings import Findings
from .paths import Location, is_document, tag_of
from .python_types import wrong_child
from .values import ValueChecker
from .wellformed import bad_attributes, bad_document, bad_node
from .worklist import ALL, ATTRIBUTES, BELOW, UNKNOWN_CHILDREN, Worklist


class Checker:
    """Checks the worklist under one root. `fatal` are the problems that keep it from being XML.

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
        self._found = Findings(tally)
        self.problems, self.fatal = self._found.problems, self._found.fatal
        self._root, self._worklist = root, worklist
        self._budget = budget or Budget()
        self._within_constraint = False
        extras = root._extras
        # A fragment's references may point at the rest of its document.
        is_part = bool(path)
        self._whole = not is_part and is_document(root)
        self._values = ValueChecker(self._found, worklist.ids, whole=root if self._whole else None)
        path = path or root._tag
        place = Location(root._line, path, "" if self._whole else f"{path}/")
        if extras is not None:
            self._found.refuse(place, bad_document(extras))
        if not self.fatal and (named := other_root(root)):
            self._found.add(
                place, f"the DOCTYPE names the root {quoted(named)}, but it is <{root._tag}>"
            )
        if root._element is None and not is_part and not root_name(root):
            advice = "say which with as_element(obj, cls)"
            self._found.add(
                place, f"{root._name} is the class of a type, not of an element: {advice}"
            )
        self._visit(root, place, worklist.prefixes or {}, worklist.doubts(root))
        self._values.finish()

    def _visit(self, obj: Element, place: Location, scope: Scope, doubts: int) -> None:
        """Check as much of an object as is in doubt."""
        if doubts == ALL:
            self._element(obj, place, scope)
            return
        if doubts & ATTRIBUTES:
            self._values.attribute_names(obj, place, cut_out=False)
            self._values.attribute_values(obj, place, scope)
            if obj._text is not None:
                self._values.value(obj, obj._text, place, scope)
        if doubts & (BELOW | UNKNOWN_CHILDREN):
            self._children_in_order(obj, place, scope, doubts)

    def _element(self, obj: Element, place: Location, scope: Scope) -> None:
        """`scope` has the prefixes around the element."""
        cut_out = obj is self._root and not (self._whole and _can_stand_alone(obj))
        outermost = bool(obj._declared.identities) and not self._within_constraint
        self._within_constraint |= outermost
        given, around, nil = obj, scope, False
        if not self._found.refuse(
            place, bad_attributes(obj._extras.attributes) if obj._extras else ""
        ):
            if not schema().dtd:
                obj, fault = as_typed(obj, scope := scope_inside(obj, scope))
                for message in filter(None, (fault, nil_fault(obj))):
                    self._found.add(place, message)
                nil = obj._is_nil()
            obj = attributes_as_read(obj)
            self._values.attribute_names(obj, place, cut_out=cut_out)
        self._values.attribute_values(obj, place, scope)
        if obj._text is None:
            self._children(obj, place, scope, nil=nil)
        else:
            self._values.text(obj, obj._text, place, scope)
        if outermost:
            self._within_constraint = False
            self._constraints(given, place, around)

    def _constraints(self, obj: Element, place: Location, scope: Scope) -> None:
        from .identities import identity_faults  # few schemas need it

        for where, message in [] if self.fatal else identity_faults(obj, place, scope):
            self._found.add(where, message)

    def _children(self, obj: Element, place: Location, scope: Scope, *, nil: bool) -> None:
        slots = [slot for slot in arranged(obj) if self._is_sound(obj, slot, place)]
        named = [(slot, tag) for slot in slots if (tag := tag_of(slot.node))]
        tags = tuple(tag for _, tag in named)
        found: dict[int, list[Fault]] = {}
        if not nil:
            self._loose_text(obj, slots, place, bool(named))
            if obj._declared.fixed and (message := fixed_fault(obj)):
                self._found.add(place, message)
            for fault in faults(layout_of(obj), tags, self._budget):
                found.setdefault(fault.at, []).append(fault)
        totals, seen = Counter(tags), Counter[str]()
        for at, (node, process) in enumerate(as_declared(obj, named, scope)):
            slot, tag = named[at]
            seen[tag] += 1
            made = _is_stand_in(obj, slot, node)
            doubtful = ALL if made else self._worklist.doubts(node)
            if not doubtful and not process and at not in found:
                continue
            field = obj._fields.get(slot.field) or layout_of(obj).children.get(tag, [None])[0]
            many = field is not None and field.many
            inner = place.of(node, tag, seen[tag] if totals[tag] > 1 or many else None)
            if made and inner.line is None and isinstance(node, Element):
                inner = inner._replace(line=place.line)
            for fault in found.get(at, ()):
                self._found.add(place if fault.missing else inner, fault.message)
            if doubtful and isinstance(node, Element):
                self._visit(node, inner, scope, doubtful)
            elif isinstance(node, XmlElement) and process in ("lax", "strict"):
                self._undeclared(node, process, inner, scope)
        for fault in found.get(len(named), ()):
            self._found.add(place, fault.message)

    def _children_in_order(self, obj: Element, place: Location, scope: Scope, doubts: int) -> None:
        """As `_children`, where all that can be wrong is an unknown child, or inside a child."""
        children = named_children(obj)
        tags = tuple([tag for _, tag, _ in children])
        found = faults(layout_of(obj), tags, self._budget) if doubts & UNKNOWN_CHILDREN else []
        messages = {fault.at: fault.message for fault in found}
        seen: dict[str, int] = {}
        totals = Counter(tags) if len(found) > 1 else {}
        for at, (node, tag, many) in enumerate(children):
            seen[tag] = seen.get(tag, 0) + 1
            if isinstance(node, Element):
                # The object around a plain value is made anew, so the worklist cannot know it.
                is_made = layout_of(obj).children[tag][0].role in ("plain", "flag")
                if below := ALL if is_made else self._worklist.doubts(node):
                    inner = place.of(node, tag, seen[tag] if many else None)
                    if is_made and inner.line is None:
                        inner = inner._replace(line=place.line)
                    self._visit(node, inner, scope, below)
            elif at in messages:
                position = seen[tag] if totals.get(tag, 1) > 1 else None
                self._found.add(place.of(node, tag, position), messages[at])

    def _undeclared(self, node: XmlElement, process: str, place: Location, scope: Scope) -> None:
        """Check what the schema declares in an element that it does not."""
        scope = scope_inside(node, scope)
        for message in undeclared_faults(node, process, scope):
            self._found.add(place, message)
        for name, field in schema().global_attributes.items():
            if name in node.attributes:
                self._values.spelt(
                    field, node.attributes[name], place.attribute(field.xml_name), scope
                )
        children = [each for each in node.content if isinstance(each, XmlElement)]
        totals, seen = Counter(each.name for each in children), Counter[str]()
        for raw in () if schema().dtd else children:
            seen[raw.name] += 1
            child = declared_raw(raw, scope, schema().global_classes.get(raw.name))
            inner = place.of(child, raw.name, seen[raw.name] if totals[raw.name] > 1 else None)
            if isinstance(child, Element):
                self._element(child, inner, scope)
            else:
                self._undeclared(raw, "lax", inner, scope)

    def _is_sound(self, obj: Element, slot: Slot, place: Location) -> bool:
        """Report a child that is not what its field takes. Tell whether it counts for the model."""
        node = slot.node
        if not isinstance(node, Misfit):
            return isinstance(node, Element) or not self._found.refuse(place, bad_node(node))
        value = node.value
        written = str(value) if isinstance(value, SCALARS) else value
        unwritable = not isinstance(value, Element) and bool(bad_node(written))
        self._found.add(
            place, wrong_child(obj, node.field, value, for_list=slot.at < 0), fatal=unwritable
        )
        if isinstance(value, Element):  # its own faults can wait, unless they make no XML
            inner = Checker(value, self._worklist, place.inside + value._tag)
            self.problems += inner.fatal
            self.fatal += inner.fatal
        return True

    def _loose_text(self, obj: Element, slots: list[Slot], place: Location, filled: bool) -> None:
        if obj._mixed:
            return
        texts = [slot.node for slot in slots if isinstance(slot.node, str)]
        empty = layout_of(obj).empty
        allowed = "must be empty" if empty else "holds elements only"
        if worded := [text.strip(SPACE) for text in texts if text.strip(SPACE)]:
            for text in worded:
                self._found.add(place, f"found the text {quoted(text)}; <{obj._tag}> {allowed}")
        elif empty and not filled:
            remarks = any(isinstance(slot.node, XmlComment | XmlInstruction) for slot in slots)
            if remarks and schema().dtd:
                self._found.add(place, f"found a comment or an instruction; <{obj._tag}> {allowed}")
            elif texts and not obj._declared.allows_space:
                self._found.add(place, f"found white space; <{obj._tag}> {allowed}")


def _can_stand_alone(obj: Element) -> bool:
    """Whether a DTD lets an element declare its own namespace, if it is in one."""
    return not layout_of(obj).namespace or obj._tag.rpartition(":")[0] in obj._declares


def _is_stand_in(parent: Element, slot: Slot, node: object) -> bool:
    """Whether a child was made for the checker, so that the worklist cannot know it."""
    held: Any = parent.__dict__.get(slot.field) if slot.field else slot.node
    in_list = isinstance(held, list) and 0 <= slot.at < len(held)
    return node is not (held[slot.at] if in_list else held)
