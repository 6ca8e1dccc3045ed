# Copied by scorebind from its runtime. Do not edit.
"""Has the compiled core read a document, and does what that hands back.

The core calls each public method but `read`, and uses the public attributes. It gives a place in
the text as an offset in the body and a line, and counts the root's depth as 1.
"""

from __future__ import annotations

from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple, NoReturn

from ...fast_paths import ALL, BELOW, UNKNOWN_CHILDREN, Row
from ...nodes import XmlComment, XmlElement, XmlInstruction
from ...objects.base import Element, Node
from ...objects.lists import ChildList
from ...objects.schema import schema
from ...objects.stored import position, stored_extras
from ...speedups import memory
from ...xmlio.entities import PREDEFINED
from ...xmlio.escapes import attribute_markup
from ...xmlio.parser import ParserInput
from ...xmlio.trees import DECLARATIONS, declarations, prefixes_at
from ..tables import usual_value
from ..text.fragments import Fragments, NeedsTree
from ..text.nodes import KeptNodes, unknown_leaf
from ..tree_fallback import FallbackReader
from ..tree_reader import TreeReader, keep_declarations
from .records import BOTH, CHILDREN, OTHER, Child, Record, Slot, records_for

_LONGEST_ENTITY = 8
_LONGEST_CACHED_MARKUP = 400


class Taken(NamedTuple):
    """A node that was handed back. The core stores `obj` as a `child`, if the node is one."""

    end: int
    doubts: int  # what it puts in doubt about its parent
    child: Child | None = None
    obj: Element | None = None


class CompiledReader:
    """Builds what the root of one document holds."""

    list_class, decimal_class = ChildList, Decimal

    def __init__(
        self, reader: TreeReader, text: ParserInput, fragments: Fragments, alias: tuple[str, str]
    ) -> None:
        self._reader, self._fragments, self._alias = reader, fragments, alias
        self._bound, self._limits = fragments.bound, text.limits
        self._records = records_for((*self._bound.items(),), alias, text.supplied.defaults)
        self._nodes = KeptNodes()
        self._most_declared = 0  # by one element below the root
        self.usual_value, self.set_value = usual_value, reader.set_value
        worklist = reader.worklist
        self.ids, self.track, self.doubt = worklist.ids, worklist.track, worklist.add
        has_entities = text.prolog.names_dtd and not text.prolog.subset
        self.entities = _text_entities() if has_entities else PREDEFINED

    def read(self, cls: type[Element]) -> Element:
        """The root."""
        record, fragments = self._records.record(cls), self._fragments
        if record.holds not in (CHILDREN, BOTH):
            raise NeedsTree
        if (root := self._reader.begin(fragments.shell, record.table)) is None:
            raise NeedsTree
        if record.holds == BOTH and self._reader.worklist.objects:
            self.doubt(root)  # mixed content can only be checked whole
        memory().read(self, fragments.body, fragments.line, fragments.deepest, root, record)
        self._nodes.place()
        return root

    def child(self, parent: Record, name: str) -> Child | None:
        """Work out the entry for a child's name."""
        child = self._records.child(parent, self._records.tag(name))
        if child is None or child.record.holds == OTHER:
            return self._records.keep_spare(parent.children, name, None)
        if name in self._records.defaulted:
            child = child._replace(has_defaults=True)
        parent.children[name] = child
        return child

    def slot(self, record: Record, name: str) -> Slot | None:
        """Work out the entry for an attribute's name."""
        slot = self._records.slot(record, name)
        if slot is None or slot.field is None:
            return self._records.keep_spare(record.slots, name, slot)
        record.slots[name] = slot
        return slot

    def namespaces(self, name: str, shown: dict[str, str], depth: int) -> dict[str, str] | None:
        """What a start tag declares, or None if that changes the meaning of a prefix."""
        declared = self._declared(name, shown)
        self._most_declared = max(self._most_declared, len(declared or ()), len(shown))
        self._check_declarations(depth, 0)
        return declared

    def declare(self, obj: Element, declared: dict[str, str]) -> int:
        """Keep an element's declarations. The result is what they put in doubt."""
        return 0 if not declared or keep_declarations(obj, dict(declared)) else ALL

    def store_plain(self, obj: Element, record: Record, field: str, child: Element) -> None:
        """Store the object of a child that is held as a plain value."""
        declared = obj._fields[field]
        self._reader.store_plain(obj, declared, child)
        if record.doubts:
            index = len(obj.__dict__[field]) - 1 if declared.many else 0
            at = position(obj, field, index)
            stored_extras(obj).lines[at] = child._line

    def comments(self, obj: Element, found: list[tuple[str, int, int]]) -> None:
        """Keep comments. Each is its text, its line, and how many children come before it."""
        for _, line, _ in found:
            self._reader.tally.add(1, line)
        self._nodes.extend(obj, [(XmlComment(text), before) for text, _, before in found])

    def node(
        self, obj: Element, record: Record, row: Row | None, start: int, line: int, depth: int
    ) -> Taken | None:
        """Read a node that the core cannot. None if it leaves the children of `obj` in disorder."""
        table, markup = record.table, self._markup(start)
        end = start + len(markup)
        if kept := self._simple_node(record, markup, line):
            return Taken(end, self._keep(obj, kept))
        if (node := self._parsed(markup, start, line, depth)) is None:
            return None
        if not isinstance(node.tag, str) or table.is_unknown(node.tag):
            return Taken(end, self._keep(obj, self._reader.unknown(node)))
        if (child := self._records.child(record, node.tag)) is None:
            return None
        if record.holds != BOTH and not (row and table.after(row, child.record.cls)):
            return None
        doubtful = self._reader.worklist.objects
        before, built = len(doubtful), self._reader.read(node, child.record.cls)
        return Taken(end, BELOW * (len(doubtful) != before), child, built)

    def finish(self, obj: Element, start: int, line: int, depth: int) -> int:
        """Have the fallback reader finish an irregular element. The result is where that ends."""
        markup = self._markup(start)
        if (node := self._parsed(markup, start, line, depth)) is None:
            raise NeedsTree
        FallbackReader(self._reader, obj, node).children(self._nodes.withdraw(obj))
        return start + len(markup)

    def give_up(self) -> NoReturn:
        """Leave the whole document to libxml2."""
        raise NeedsTree

    def _markup(self, start: int) -> bytes:
        """The text of the node that seems to open here, if any."""
        from ..text.pieces import node_end  # slow to import, and most documents never need it

        return self._fragments.body[start : node_end(self._fragments.body, start)]

    def _keep(self, obj: Element, node: Node) -> int:
        """Note a node that has no field. The result is what it puts in doubt."""
        self._nodes.add(obj, node)
        return UNKNOWN_CHILDREN if isinstance(node, XmlElement) else 0

    def _simple_node(self, parent: Record, markup: bytes, line: int) -> Node | None:
        """An instruction, or an unknown element with no children, if that needs no parser."""
        from ..text.tokens import Tag, known_token  # as in `_markup`

        found = known_token(markup) if len(markup) <= _LONGEST_CACHED_MARKUP else None
        if isinstance(found, XmlInstruction):
            self._reader.tally.add(1, line)
            return XmlInstruction(found.target, found.text)
        if not isinstance(found, Tag) or not found.is_plain_leaf:
            return None
        tag = self._records.tag(found.name)
        if found.name in self._records.defaulted or not parent.table.is_unknown(tag):
            return None
        return unknown_leaf(tag, found, self._reader, line)

    def _parsed(self, markup: bytes, start: int, line: int, depth: int) -> Any:
        """The lxml node for some markup, or None unless it is one."""
        if self._fragments.cost_more_than(start):
            raise NeedsTree
        if self._most_declared:
            self._check_declarations(depth, markup.count(b"xmlns"))
        self._reader.offset = line - self._fragments.line
        return self._fragments.node(markup, depth - 1, self._alias) if markup else None

    def _declared(self, name: str, shown: dict[str, str]) -> dict[str, str] | None:
        """As `namespaces`. libxml2 is asked, since its versions differ in what they add."""
        if not shown and self._records.has_all and not self._fragments.marks_declarations:
            return {}
        known = self._records.declared
        key = name, self._fragments.marks_declarations, *shown.items()
        if key in known:
            return known[key]
        markup = f"<{name}{''.join(map(attribute_markup, shown, shown.values()))}/>".encode()
        node, declared = self._fragments.node(markup, 1, self._alias), None
        if node is not None and prefixes_at(node) == self._bound:
            declared = declarations(node.get(DECLARATIONS, ""))
        if len(markup) > _LONGEST_CACHED_MARKUP:
            return None
        return self._records.keep_spare(known, key, declared)

    def _check_declarations(self, depth: int, further: int) -> None:
        """Give up if the declarations in force at some depth could be past their limit."""
        if len(self._bound) + self._most_declared * depth + further > self._limits.attributes:
            raise NeedsTree


@cache
def _text_entities() -> dict[str, str]:
    """The entities that stand for a few characters and no markup."""
    own = schema().entities.items()
    short = {name: text for name, text in own if len(text) <= _LONGEST_ENTITY}
    plain = {name: text for name, text in short.items() if set(text).isdisjoint("&<>\t\n\r")}
    return plain | PREDEFINED
