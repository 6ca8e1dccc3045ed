# Copied by scorebind from its runtime. Do not edit.
"""Checks an element's attributes and text, and the IDs and references in them."""

from __future__ import annotations

from functools import cached_property

from ..constraints.lexical import is_name
from ..nodes import XmlElement
from ..objects.base import Element, ValueField
from ..objects.fields import SCALARS
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.stored import spelling
from ..objects.xsd.prefixes import prefixes_of
from ..problems import Problem, quoted
from .attributes import attribute_problems
from .declarations import Scope
from .paths import Location, tag_of
from .problem_list import ProblemList
from .python_types import wrong_value
from .wellformed import bad_node, bad_text


class ValueChecker:
    """`ids` are those that reading or writing has met.

    References count only in a whole document, whose root is `whole`.
    """

    def __init__(self, found: ProblemList, ids: set[str], *, whole: Element | None) -> None:
        self._found, self._ids, self._whole = found, ids, whole
        self._holders: dict[str, Location] = {}  # the place of each ID
        self._dangling: dict[str, Problem | None] = {}
        self._missing_ids = 0

    def finish(self) -> None:
        """Withdraw the problems of references whose ID turned up later, in a raw element."""
        settled = {id(self._dangling.get(name)) for name in self._holders}
        self._found.problems[:] = [x for x in self._found.problems if id(x) not in settled]

    def attribute_names(self, obj: Element, place: Location, *, cut_out: bool) -> None:
        for name, kind, message in attribute_problems(obj, cut_out=cut_out):
            self._found.add(place.attribute(name) if name else place, kind, message)

    def attribute_values(self, obj: Element, place: Location, scope: Scope) -> None:
        """Check the attributes that are set."""
        held, layout = obj.__dict__, layout_of(obj)
        for field in layout.attributes.values():
            if field.name in held:
                self.value(obj, field, place.attribute(field.xml_name), scope)
            elif field.required and field.identity == "ID":
                self._missing_ids += 1
        for field in layout.implied_names:
            if field.xml_name and field.name not in held:
                self.spelt(field, field.implied or "", place.attribute(field.xml_name), scope)
        for field in [each for each in layout.rival_ids if each.name in held][1:]:
            message = f"<{obj._tag}> has a second attribute that is an ID; expected just one"
            self._found.add(place.attribute(field.xml_name), "identity", message)

    def value(self, obj: Element, field: ValueField, place: Location, scope: Scope) -> None:
        """Check the Python value in a field, and then the text that it is written as."""
        text, value = spelling(obj, field), obj.__dict__.get(field.name)
        if text is None:
            unwritable = not isinstance(value, SCALARS) or bool(bad_text(str(value)))
            self._found.add(place, "value", wrong_value(field, value), fatal=unwritable)
        elif not self._found.add_any(place, "value", bad_text(text), fatal=True):
            self.spelt(field, text, place, prefixes_of(obj, scope) if field.has_qnames else None)

    def spelt(self, field: ValueField, text: str, place: Location, prefixes: Scope | None) -> None:
        """Check a text against a field's type."""
        if not field.read(text, prefixes)[1]:
            # A reference to a malformed ID is the same problem as that ID.
            if field.identity != "IDREF" or text not in self._ids or is_name(text.strip()):
                unbound = prefixes is not None and field.read(text)[1]
                why = " with an undeclared prefix or in another namespace" if unbound else ""
                message = f"found {quoted(text)}{why}; expected {field.allowed}"
                self._found.add(place, "value", message)
        elif field.type.name_kinds:
            is_implied = not text and field.role == "text" and schema().ids_name_elements
            for kind, name in field.converter.names(field.implied or "" if is_implied else text):
                self._name(kind, name, place)

    @cached_property
    def _entities(self) -> set[str] | None:
        """The names that an `ENTITY` may have, or None if they cannot be known."""
        from ..objects.doctypes import unparsed_entities  # few schemas need it

        if self._whole is None or schema().named_in_doctype:
            return None
        return unparsed_entities(self._whole)

    def _name(self, kind: str, name: str, place: Location) -> None:
        if kind == "ENTITY":
            if self._entities is not None and name not in self._entities:
                wanted = "the name of an unparsed entity (NDATA) in the DOCTYPE"
                self._found.add(place, "value", f"found {quoted(name)}; expected {wanted}")
        elif kind == "ID":
            first = self._holders.get(name)
            if first and not (schema().ids_name_elements and first.around == place.around):
                message = f"the ID {quoted(name)} must be unique, but {first.path} has it too"
                self._found.add(place, "identity", message)
            self._holders.setdefault(name, place)
        elif self._whole is not None and name not in self._ids and name not in self._dangling:
            self._dangling[name] = None
            # A missing ID was reported already, and accounts for one name.
            if len(self._dangling) > self._missing_ids:
                message = f"found {quoted(name)}; expected the ID of an element in the document"
                self._dangling[name] = self._found.add(place, "reference", message)

    def text(self, obj: Element, field: ValueField, place: Location, scope: Scope) -> None:
        """Check an element that holds a text, and so may hold no elements."""
        kept = obj._extras.nodes if obj._extras else ()
        # There are objects among them where an `xsi:type` makes an element's content simple.
        nodes = [
            XmlElement(tag_of(x), _line=x._line) if isinstance(x, Element) else x for x in kept
        ]
        for node in nodes:
            unwritable = self._found.add_any(place, "content", bad_node(node), fatal=True)
            if not unwritable and isinstance(node, XmlElement):
                name = schema().shown(node.name)
                message = f"<{name}> is not allowed in <{obj._tag}>; expected {field.allowed}"
                self._found.add(place.child(node._line, name), "content", message)
        if "value" not in obj.__dict__ and obj._is_nil():
            return
        if not any(isinstance(node, XmlElement) for node in nodes):
            self.value(obj, field, place, scope)
        else:
            self._found.add_any(place, "value", bad_text(spelling(obj, field)), fatal=True)
