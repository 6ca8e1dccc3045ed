"""Finds the problems of objects. Reading, writing and `validate` all get theirs from here."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from ..constraints.lexical import SPACE, is_name
from ..nodes import XmlComment, XmlElement, XmlInstruction
from ..objects.children import Misfit, Slot, arranged, spelling
from ..objects.doctypes import other_root
from ..objects.element import Element
from ..objects.fields import SCALARS, ValueField
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..problems import Problem, path_step, quoted
from . import paths
from .as_read import attributes_as_read, child_as_read
from .attributes import attribute_faults
from .content import Fault, faults
from .python_types import wrong_child, wrong_value
from .wellformed import bad_attributes, bad_document, bad_node, bad_text
from .worklist import Worklist


class Location(NamedTuple):
    """Where an element is. The paths of its children start with `inside`."""

    line: int | None
    path: str
    inside: str

    def child(self, line: int | None, step: str) -> Location:
        return Location(line, self.inside + step, f"{self.inside}{step}/")


class Checker:
    """Checks the worklist under one root. `fatal` are the problems that keep it from being XML."""

    def __init__(self, root: Element, worklist: Worklist, path: str = "") -> None:
        self.problems: list[Problem] = []
        self.fatal: list[Problem] = []
        self._root, self._worklist = root, worklist
        self._holders: dict[str, str] = {}
        self._dangling: set[str] = set()
        self._missing_ids = 0
        extras = root._extras
        # A fragment's references may point at the rest of its document.
        self._whole = not path and paths.is_document(root)
        path = path or root._tag
        place = Location(root._line, path, "" if self._whole else f"{path}/")
        if extras is not None:
            self._refuse(place, bad_document(extras))
        if not self.fatal and (named := other_root(root)):
            self._add(place, f"the DOCTYPE names the root {quoted(named)}, but it is <{root._tag}>")
        self._element(root, place)

    def _add(self, place: Location, message: str, *, fatal: bool = False) -> None:
        self.problems.append(problem := Problem(place.line, place.path, message))
        if fatal:
            self.fatal.append(problem)

    def _refuse(self, place: Location, reason: str) -> bool:
        if reason:
            self._add(place, reason, fatal=True)
        return bool(reason)

    def _element(self, obj: Element, place: Location) -> None:
        if not self._refuse(place, bad_attributes(obj._extras.attributes) if obj._extras else ""):
            cut_out = obj is self._root and not (self._whole and _can_stand_alone(obj))
            obj = attributes_as_read(obj)
            for name, message in attribute_faults(obj, cut_out=cut_out):
                self._add(_attribute(place, name) if name else place, message)
        for field in layout_of(obj).attributes.values():
            if field.name in obj.__dict__:
                self._value(obj, field, _attribute(place, field.xml_name))
            elif field.required and field.identity == "ID":
                self._missing_ids += 1
        if obj._text is None:
            self._children(obj, place)
        else:
            self._text(obj, obj._text, place)

    def _value(self, obj: Element, field: ValueField, place: Location) -> None:
        text, value = spelling(obj, field), obj.__dict__.get(field.name)
        if text is None:
            unwritable = not isinstance(value, SCALARS) or bool(bad_text(str(value)))
            self._add(place, wrong_value(field, value), fatal=unwritable)
        elif self._refuse(place, bad_text(text)):
            return
        elif not field.read(text)[1]:
            # A reference to a malformed ID is the same fault as that ID.
            if field.identity != "IDREF" or text not in self._worklist.ids or is_name(text.strip()):
                self._add(place, f"found {quoted(text)}; expected {field.allowed}")
        elif field.identity:
            for name in text.split():
                self._identity(field.identity, name, place)

    def _identity(self, kind: str, name: str, place: Location) -> None:
        if kind == "ID":
            if name in self._holders:
                first = self._holders[name]
                self._add(place, f"the ID {quoted(name)} must be unique, but {first} has it too")
            self._holders.setdefault(name, place.path)
        elif self._whole and name not in self._worklist.ids and name not in self._dangling:
            self._dangling.add(name)
            # A missing ID was reported already, and accounts for one name.
            if len(self._dangling) > self._missing_ids:
                self._add(
                    place, f"found {quoted(name)}; expected the ID of an element in the document"
                )

    def _text(self, obj: Element, field: ValueField, place: Location) -> None:
        nodes = obj._extras.nodes if obj._extras else ()
        for node in nodes:
            if not self._refuse(place, bad_node(node)) and isinstance(node, XmlElement):
                name = schema().shown(node.name)
                message = f"<{name}> is not allowed in <{obj._tag}>; expected {field.allowed}"
                self._add(place.child(node._line, name), message)
        if not any(isinstance(node, XmlElement) for node in nodes):
            self._value(obj, field, place)
        else:
            self._refuse(place, bad_text(spelling(obj, field)))

    def _children(self, obj: Element, place: Location) -> None:
        slots = [slot for slot in arranged(obj) if self._is_sound(obj, slot, place)]
        named = [(slot, tag) for slot in slots if (tag := _tag(slot.node))]
        self._loose_text(obj, slots, place, bool(named))
        tags = tuple(tag for _, tag in named)
        found: dict[int, list[Fault]] = {}
        for fault in faults(layout := layout_of(obj), tags):
            found.setdefault(fault.at, []).append(fault)
        totals, seen = Counter(tags), Counter[str]()
        for at, (slot, tag) in enumerate(named):
            seen[tag] += 1
            field, node = obj._fields.get(slot.field), slot.node
            plain = field is not None and field.role in ("plain", "flag")
            if field is None and (node := child_as_read(slot, layout)) is not slot.node:
                field, plain = layout.children[tag][0], True
            doubtful = plain or self._worklist.everything or id(node) in self._worklist.objects
            if not doubtful and at not in found:
                continue
            position = seen[tag] if totals[tag] > 1 or (field and field.many) else None
            if isinstance(node, Element):
                line = place.line if plain and node._line is None else node._line
                inner = place.child(line, paths.step(type(node), node.__dict__.get, position))
            else:
                line = node._line if isinstance(node, XmlElement) else None
                inner = place.child(line, path_step(schema().shown(tag), (), position))
            for fault in found.get(at, ()):
                self._add(place if fault.missing else inner, fault.message)
            if doubtful and isinstance(node, Element):
                self._element(node, inner)
        for fault in found.get(len(named), ()):
            self._add(place, fault.message)

    def _is_sound(self, obj: Element, slot: Slot, place: Location) -> bool:
        """Report a child that is not what its field takes. Tell whether it counts for the model."""
        node = slot.node
        if not isinstance(node, Misfit):
            return isinstance(node, Element) or not self._refuse(place, bad_node(node))
        value = node.value
        written = str(value) if isinstance(value, SCALARS) else value
        unwritable = not isinstance(value, Element) and bool(bad_node(written))
        self._add(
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
                self._add(place, f"found the text {quoted(text)}; <{obj._tag}> {allowed}")
        elif empty and not filled:
            remarks = any(isinstance(slot.node, XmlComment | XmlInstruction) for slot in slots)
            if remarks and schema().dtd:
                self._add(place, f"found a comment or an instruction; <{obj._tag}> {allowed}")
            elif texts:
                self._add(place, f"found white space; <{obj._tag}> {allowed}")


def _can_stand_alone(obj: Element) -> bool:
    """Whether a DTD lets an element declare its own namespace, if it is in one."""
    return not layout_of(obj).namespace or obj._tag.rpartition(":")[0] in obj._declares


def _attribute(place: Location, name: str) -> Location:
    return place._replace(path=f"{place.path}/@{name}")


def _tag(node: object) -> str:
    """The name under which a child counts for the model, or "" if it does not."""
    if isinstance(node, Misfit):
        return "" if node.field.role == "content" else layout_of(node.field.cls).tag
    if isinstance(node, Element):
        return layout_of(node).tag
    return node.name if isinstance(node, XmlElement) else ""
