# Copied by scorebind from its runtime. Do not edit.
"""Builds objects from an lxml tree. Whatever is irregular goes to `FallbackReader`."""

from __future__ import annotations

from typing import Any

from ..constraints.derivation import XSI_NIL, XSI_TYPE
from ..constraints.lexical import SPACE
from ..fast_paths import ATTRIBUTES, BELOW, FLAG, MANY, MAY_END, ONE, PLAIN
from ..limits import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..objects.base import Element
from ..objects.lists import ChildList
from ..objects.schema import schema
from ..objects.stored import stored_extras
from ..objects.xsd.alternatives import handed_down, selected_type
from ..objects.xsd.derived import typed_class
from ..objects.xsd.prefixes import note_prefixes
from ..objects.xsd.types import chosen_type
from ..objects.xsd.undeclared import NAME, UNDECLARED_ROOT
from ..xmlio.trees import DECLARATIONS, LAST_EXACT_LINE, declarations, line_of, prefixes_at
from .base import Reader
from .tables import ReadTable, table_of
from .tree_fallback import FallbackReader

_BLANK: set[str | None] = {None}  # the texts between children that are known to be white space


class TreeReader(Reader):
    """Builds the objects of one document."""

    def read(self, node: Any, cls: type[Element]) -> Element:
        """The object for an lxml element."""
        if self.worklist.prefixes is None:
            self.worklist.prefixes = prefixes_at(node) | self.inherited
        table = table_of(cls._name)
        return self._special(node, table) if table.layout.is_special else self._build(node, table)

    def begin(self, node: Any, table: ReadTable) -> Element | None:
        """The root with just its attributes; None if these call for `read`."""
        if self._knows_xsi and (XSI_TYPE in node.attrib or XSI_NIL in node.attrib):
            return None
        self.worklist.prefixes = prefixes_at(node)
        obj = object.__new__(table.cls)
        obj.__dict__["_line"] = node.sourceline
        for name, text in node.items():
            # The checker knows the root's prefixes, so it need not look at sound declarations.
            if name != DECLARATIONS or not keep_declarations(obj, declarations(text)):
                self._attribute(obj, node, table, name, text)
        if not obj.__dict__.keys() >= set(table.required):
            self.worklist.add(obj, ATTRIBUTES)
        return obj

    def _special(self, node: Any, table: ReadTable) -> Element:
        """The object for an element that has an `xsi:type`, or some other rule of XSD's."""
        cls, above = class_at(node, table.cls, self.inherited), self.inherited
        table, obj = table_of(cls._name), object.__new__(cls)
        if cls._name.startswith(UNDECLARED_ROOT):
            obj.__dict__[NAME] = node.tag
        fallback = FallbackReader(self, obj, node)
        fallback.mark_for_checking()
        for name, text in node.items():
            self._attribute(obj, node, table, name, text)
        if cls._text is None:
            self.inherited = above | handed_down(cls, node.attrib)
            fallback.children(0)
            self.inherited = above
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
            elif table.is_mixed:
                self._mixed(obj, node, table)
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

    def _mixed(self, obj: Element, node: Any, table: ReadTable) -> None:
        """Read mixed content. If anything in the element is in doubt, all of it is."""
        row, children = table.layout.transitions.start, []
        for child in node:
            if (step := row.get(child.tag) or table.learn(row, child.tag)) is None:
                break
            row = step[0]
            children.append((child, step[3]))
        if len(children) < len(node) or MAY_END not in row:
            FallbackReader(self, obj, node).children(0)
            return
        doubts = len(self._doubtful)
        if children or node.text:
            obj.__dict__["content"] = content = ChildList([node.text] if node.text else ())
        if obj.__dict__["_line"] > LAST_EXACT_LINE:
            obj.__dict__["_line"] = line_of(node, self.offset)
        for child, target in children:
            content.append(built := self._build(child, target))
            if built.__dict__["_line"] > LAST_EXACT_LINE:
                built.__dict__["_line"] = line_of(child, self.offset)
            if tail := child.tail:
                content.append(tail)
        if len(self._doubtful) != doubts or id(obj) in self._doubtful:
            FallbackReader(self, obj, node).mark_for_checking()

    def _attribute(self, obj: Element, node: Any, table: ReadTable, name: str, text: str) -> None:
        if name == DECLARATIONS:
            stored_extras(obj).namespaces = declarations(text)
            FallbackReader(self, obj, node).mark_for_checking()
        elif doubts := self.set_value(obj, table, name, text):
            FallbackReader(self, obj, node).mark_for_checking(doubts)


def keep_declarations(obj: Element, declared: dict[str, str]) -> bool:
    """Store an element's namespace declarations, and tell whether it surely may have them."""
    stored_extras(obj).namespaces = declared
    return not schema().prefixes_are_attributes or all(each in obj._declares for each in declared)


def class_at(node: Any, declared: type[Element], inherited: dict[str, str]) -> type[Element]:
    """The class for an lxml element: the declared one, or that of its alternative or `xsi:type`."""
    text, element = node.get(XSI_TYPE), declared._element
    if element is None or (text is None and not element._declared.alternatives):
        return declared
    prefixes = prefixes_at(node)
    attributes = {name: value for name, value in node.items() if name != DECLARATIONS}
    name = selected_type(element, attributes, prefixes | inherited)
    if text is not None:
        name = chosen_type(element, text, prefixes, name)
    elif name in element._declared.types[:1]:
        return declared
    if name == element._type or name not in schema().type_classes:
        return element
    return typed_class(element._name, name)


def _is_blank(text: str) -> bool:
    if text.strip(SPACE):
        return False
    if len(text) <= 4 * MAX_CACHED_LENGTH and len(_BLANK) < MAX_CACHED_VALUES:
        _BLANK.add(text)
    return True
