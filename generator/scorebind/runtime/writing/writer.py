"""Writes regular objects as text. Whatever is irregular goes to `FallbackWriter`."""

from __future__ import annotations

from ..checking.wellformed import bad_node
from ..checking.worklist import Worklist
from ..constraints.lexical import NOT_XML
from ..constraints.transitions import MAY_END
from ..limits import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..nodes import XmlComment, XmlInstruction
from ..objects.children import in_field
from ..objects.element import Element
from ..objects.fields import SCALARS
from ..objects.layout import FLAG, MANY, ONE, PLAIN, PLAINS
from ..objects.stored import Node
from .fallback import FallbackWriter
from .tables import ValueCache, WriteTable, table_at


class _Irregular(Exception):
    """A value of the wrong Python type, met half way through an object."""


class Writer:
    """Gathers the text of one document in `parts`."""

    def __init__(self, root: Element) -> None:
        self.parts: list[str] = []
        self.worklist = Worklist()
        self._fallback = FallbackWriter(self, root)
        self._careful = False
        self._remarks: set[int] = set()  # the ids of those that came from extras
        self._fallback.element(root, "\n")
        del self._fallback  # it points back here, and would keep the parts from being freed

    def element(self, obj: Element, indent: str) -> None:
        """Write an object, in a scope where the schema's own prefixes hold."""
        if self._careful:
            self._fallback.element(obj, indent)
        else:
            self._write(obj, table_at(obj._name, indent))

    def _write(self, obj: Element, table: WriteTable) -> bool:
        """Write an object, and tell whether it is beyond doubt.

        This runs once per object, and so it is one flat function.
        """
        held, parts = obj.__dict__, self.parts
        try:
            plan = table.plans[tuple(held)]
        except KeyError:
            plan = table.plan(tuple(held))
        if plan is None:
            return self._unplanned(obj, table)
        values, children, end = plan
        sound, start = True, len(parts)
        parts.append(table.open)
        try:
            for name, known, cache in values:
                try:
                    parts.append(known[id(held[name])][0])
                except KeyError:
                    sound &= self._value(cache, held[name])
            if children:
                parts.append(">")
                row = table.start
                for action, name, cls, target in children:
                    item = held[name]
                    if action == PLAIN:
                        try:
                            parts.append(target.known[id(item)][0])
                        except KeyError:
                            sound &= self._value(target, item)
                    elif action == ONE and type(item) is cls:
                        if not self._write(item, target):
                            sound = False
                    elif action == MANY and isinstance(item, list):
                        for each in item:
                            cls = type(each)
                            if cls not in target:
                                sound &= self._other(each, name, table)
                                continue
                            if not self._write(each, target[cls]):
                                sound = False
                            row = row.get(cls) or table.after(row, cls)
                        continue
                    elif action == FLAG and item is True:
                        parts.append(target)
                    elif action == PLAINS and isinstance(item, list):
                        for each in item:
                            sound &= self._value(target, each)
                            row = row.get(cls) or table.after(row, cls)
                        continue
                    elif action == ONE:
                        sound &= self._other(item, name, table)
                    else:
                        raise _Irregular
                    row = row.get(cls) or table.after(row, cls)
                if MAY_END not in row:
                    sound = False
                if parts[-1] == ">":
                    parts[-1], end = "", "/>"
        except _Irregular:
            return self._again(obj, table, start)
        parts.append(end)
        if not sound:
            self.worklist.objects.add(id(obj))
        return sound

    def _unplanned(self, obj: Element, table: WriteTable) -> bool:
        """Write an object that has more than its fields, or too few of them."""
        twin = with_remarks_inline(obj)
        if twin is None or obj._extras is None:
            self._fallback.element(obj, table.indent)
            return False
        self._remarks.update(map(id, obj._extras.nodes))
        sound = self._write(twin, table)
        if not sound:
            self.worklist.objects.add(id(obj))
        return sound

    def _value(self, cache: ValueCache, value: object) -> bool:
        if entry := cache.known.get(id(value)):
            self.parts.append(entry[0])
            return True
        field = cache.field
        text = field.converter.spell(value)
        if text is None:
            raise _Irregular
        self.parts.append(markup := cache.markup(text))
        valid = field.read(text)[1] and not NOT_XML.search(text)
        if field.identity:
            return self.worklist.track(field, text) and valid
        if valid and len(text) <= MAX_CACHED_LENGTH and isinstance(value, SCALARS):
            if len(cache.known) >= MAX_CACHED_VALUES:
                cache.known.clear()
            cache.known[id(value)] = markup, value
        return valid

    def _other(self, item: object, field: str, table: WriteTable) -> bool:
        """Write a child that is not of the very class expected. Only a remark leaves no doubt."""
        if isinstance(item, SCALARS):
            raise _Irregular
        self._fallback.node(in_field(item, table.cls._fields[field], table.layout), table.inner)
        return id(item) in self._remarks

    def _again(self, obj: Element, table: WriteTable, start: int) -> bool:
        """Write an object anew, all of it carefully: a second try at each level would multiply."""
        del self.parts[start:]
        self._careful = True
        self._fallback.element(obj, table.indent)
        self._careful = False
        return False


def with_remarks_inline(obj: Element) -> Element | None:
    """A twin with no extras, whose lists hold the remarks. None if that would not be the same."""
    extras = obj._extras
    if extras is None or not extras.placed or extras.has_more_than_nodes():
        return None
    twin = object.__new__(type(obj))
    fields = twin.__dict__
    fields |= obj.__dict__
    del fields["_extras"]
    before: dict[str, dict[int, list[Node]]] = {name: {} for name in extras.trackers}
    for node, name, index in extras.settled(obj).placed:
        is_remark = isinstance(node, XmlComment | XmlInstruction) and not bad_node(node)
        if not is_remark or name not in before or obj._fields[name].role == "plain":
            return None
        before[name].setdefault(index, []).append(node)
    for name, nodes in before.items():
        if not isinstance(items := fields.get(name), list):
            return None
        merged = [each for at, item in enumerate(items) for each in (*nodes.get(at, ()), item)]
        fields[name] = merged + nodes.get(len(items), [])
    return twin
