"""Builds objects from an lxml tree. Whatever is irregular goes to `FallbackReader`."""

from __future__ import annotations

from typing import Any

from ..checking.worklist import ATTRIBUTES, BELOW, Worklist
from ..constraints.derivation import XSI_NAMESPACE, XSI_NIL, XSI_TYPE
from ..constraints.lexical import SPACE
from ..constraints.particles import EMPTY
from ..constraints.transitions import MAY_END
from ..limits import DEFAULT_LIMITS, MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..objects.children import is_plain
from ..objects.element import Element
from ..objects.fields import Field
from ..objects.layout import FLAG, MANY, ONE, PLAIN
from ..objects.lists import ChildList
from ..objects.schema import UNDECLARED_ROOT, schema
from ..objects.stored import Node, position, stored_extras
from ..objects.xsd.derived import chosen_type, typed_class
from ..objects.xsd.prefixes import note_prefixes
from ..objects.xsd.undeclared import NAME
from ..xmlio.file_problems import Tally
from ..xmlio.trees import DECLARATIONS, declarations, raw_node
from .tables import ReadTable, table_of, usual_value
from .tree_fallback import FallbackReader

_BLANK: set[str | None] = {None}


class TreeReader:
    """Builds the objects of one document. `offset` is added to the lines that lxml gives."""

    def __init__(self, tally: Tally | None = None) -> None:
        self.tally = tally or Tally(DEFAULT_LIMITS)
        self.worklist = Worklist()
        self.offset = 0
        self._doubtful = self.worklist.objects
        self._knows_xsi = not schema().dtd

    def read(self, node: Any, cls: type[Element]) -> Element:
        """The object for an lxml element."""
        if self.worklist.prefixes is None:
            self.worklist.prefixes = prefixes_at(node)
        table = table_of(cls._name)
        return self._special(node, table) if table.layout.is_special else self._build(node, table)

    def begin(self, node: Any, table: ReadTable) -> Element | None:
        """An object with just an element's attributes; None if these call for `read`."""
        if self._knows_xsi and (XSI_TYPE in node.attrib or XSI_NIL in node.attrib):
            return None
        self.worklist.prefixes = prefixes_at(node)
        obj = object.__new__(table.cls)
        obj.__dict__["_line"] = node.sourceline
        for name, text in node.items():
            self._attribute(obj, node, table, name, text)
        if not obj.__dict__.keys() >= set(table.required):
            self.worklist.add(obj, ATTRIBUTES)
        return obj

    def finish(self, obj: Element, node: Any, start: int) -> None:
        """Read an element's children from index `start` on, whatever they are."""
        FallbackReader(self, obj, node).children(start)

    def unknown(self, node: Any) -> Node:
        """A comment, an instruction or an unknown element, just as it is."""
        # They are counted first, since millions of them would take much memory.
        for each in node.iter():
            self.note_unknown(each.sourceline + self.offset, dict(each.items()))
        return raw_node(node, self.offset)

    def _special(self, node: Any, table: ReadTable) -> Element:
        """The object for an element that has an `xsi:type`, or some other rule of XSD's."""
        cls = class_at(node, table.cls)
        table, obj = table_of(cls._name), object.__new__(cls)
        if cls._name.startswith(UNDECLARED_ROOT):
            obj.__dict__[NAME] = node.tag
        fallback = FallbackReader(self, obj, node)
        fallback.mark_for_checking()
        for name, text in node.items():
            self._attribute(obj, node, table, name, text)
        if cls._text is None:
            fallback.children(0)
        else:
            fallback.text()
        if table.layout.qname_fields or XSI_TYPE in node.attrib:
            note_prefixes(obj, prefixes_at(node))
        return obj

    def _build(self, node: Any, table: ReadTable) -> Element:
        # This runs once per object, and so it is one flat function.
        obj = object.__new__(table.cls)
        fields = obj.__dict__
        fields["_line"] = node.sourceline + self.offset
        for name, text in node.items():
            try:
                field, known = table.attributes[name]
                fields[field] = known[text]
            except KeyError:
                if self._knows_xsi and (XSI_TYPE in node.attrib or XSI_NIL in node.attrib):
                    return self._special(node, table)
                self._attribute(obj, node, table, name, text)
        if table.required:
            for field in table.required:
                if field not in fields:
                    FallbackReader(self, obj, node).mark_for_checking(ATTRIBUTES)

        row = table.start
        if row is None:
            if table.values is not None:
                value = table.values.get(node.text)
                if value is None or len(node):
                    FallbackReader(self, obj, node).text()
                else:
                    fields["value"] = value
            elif not table.empty or len(node) or node.text:
                FallbackReader(self, obj, node).children(0)
            return obj
        if node.text not in _BLANK and not _is_blank(node.text):
            FallbackReader(self, obj, node).children(0)
            return obj

        doubts = len(self._doubtful)
        for child in node[:]:
            try:
                row, action, field, target = row[child.tag]
            except KeyError:
                if (step := table.learn(row, child.tag)) is None:
                    FallbackReader(self, obj, node).children(node.index(child))
                    return obj
                row, action, field, target = step
            if action == PLAIN:
                value = target.values.get(child.text)
                if value is None or len(child) or child.keys():
                    self.add_plain(obj, table.cls._fields[field], child)
                else:
                    fields[field] = value
            elif action == ONE:
                fields[field] = self._build(child, target)
            elif action == MANY:
                if field in fields:
                    fields[field].append(self._build(child, target))
                else:
                    fields[field] = ChildList((self._build(child, target),))
            elif action == FLAG and not (child.text or len(child) or child.keys()):
                fields[field] = True
            else:
                self.add_plain(obj, table.cls._fields[field], child)
            if child.tail not in _BLANK and not _is_blank(child.tail):
                FallbackReader(self, obj, node).children(node.index(child) + 1)
                return obj
        if MAY_END not in row:
            FallbackReader(self, obj, node).children(len(node))
        elif len(self._doubtful) != doubts:
            self.worklist.add(obj, BELOW)
        return obj

    def _attribute(self, obj: Element, node: Any, table: ReadTable, name: str, text: str) -> None:
        if name == DECLARATIONS:
            stored_extras(obj).namespaces = declarations(text)
            FallbackReader(self, obj, node).mark_for_checking()
        elif not self.set_value(obj, table, name, text):
            FallbackReader(self, obj, node).mark_for_checking(ATTRIBUTES)

    def add_plain(self, obj: Element, field: Field, node: Any) -> None:
        """Read a child that is held as a plain value."""
        self.store_plain(obj, field, self.read(node, field.cls))

    def store_plain(self, obj: Element, field: Field, child: Element) -> None:
        """Store a child as a plain value, keeping its object only if that has more to tell."""
        plain = is_plain(child)
        value = child.__dict__.get("value", True) if plain else child
        index = 0
        if field.many:
            index = len(values := getattr(obj, field.name))
            values.append(value)
        else:
            obj.__dict__[field.name] = value
        if plain and (child._extras is not None or id(child) in self._doubtful):
            stored_extras(obj).plain[position(obj, field.name, index)] = child

    def set_value(self, obj: Element, table: ReadTable, name: str, text: str) -> bool:
        """Store an attribute, or for the name "" the text, and tell whether it is beyond doubt."""
        field, known = table.attribute(name) if name else (obj._text, table.values)
        if field is None:
            stored_extras(obj).attributes[name] = text
            if table.layout.any_attribute == EMPTY:
                self.worklist.ids.add(text)  # it may be an ID under a misspelt name
                self.tally.add(not name.startswith(f"{{{XSI_NAMESPACE}}}"), obj._line)
            return False
        assert known is not None
        value, valid = usual_value(field, text, known), True
        if value is None:
            value, valid = field.read(text)
            self.tally.add(not valid, obj._line)
            if field.converter.spell(value) != text:
                stored_extras(obj).spellings[field.name] = text
            valid = valid and not field.type.needs_document
        obj.__dict__[field.name] = value
        return (not field.identity or self.worklist.track(field, text)) and valid

    def note_unknown(self, line: int | None, attributes: dict[str, str]) -> None:
        """Count a node that has no field. Any of its attributes may be an ID."""
        self.tally.add(1, line)
        self.worklist.ids.update(attributes.values())


def class_at(node: Any, declared: type[Element]) -> type[Element]:
    """The class for an lxml element: the declared one, or that of its `xsi:type`."""
    if (text := node.get(XSI_TYPE)) is None or (element := declared._element) is None:
        return declared
    name = chosen_type(element, text, prefixes_at(node))
    if name == element._type or name not in schema().type_classes:
        return element
    return typed_class(element._name, name)


def prefixes_at(node: Any) -> dict[str, str]:
    """The prefixes in scope at an lxml element."""
    return {prefix or "": uri for prefix, uri in node.nsmap.items()}


def _is_blank(text: str) -> bool:
    if text.strip(SPACE):
        return False
    if len(text) <= 4 * MAX_CACHED_LENGTH and len(_BLANK) < MAX_CACHED_VALUES:
        _BLANK.add(text)
    return True
