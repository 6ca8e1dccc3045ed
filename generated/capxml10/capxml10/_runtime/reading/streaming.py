# Copied by scorebind from its runtime. Do not edit.
"""Reads the elements of one class, without holding the whole document in memory."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..checking import paths
from ..checking.attributes import foreign_namespace
from ..checking.checker import Checker
from ..checking.content import Budget
from ..limits import Limits
from ..nodes import split_name
from ..objects.base import CLASSES, Element
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.xsd.alternatives import handed_down
from ..objects.xsd.types import classes_within
from ..problems import Numbering, Problem, ReadError, Report
from ..xmlio.files import File
from ..xmlio.parser import ParserInput
from ..xmlio.trees import prepare, swapped_tag
from .document import document_input, root_class
from .tree_reader import TreeReader, class_at


def stream(
    source: File,
    cls: type[Element],
    encoding: str | None,
    limits: Limits,
    recover: bool,
    report: Report,
) -> Iterator[Element]:
    """Each outermost element of the class, checked on its own."""
    with document_input(source, None, encoding, limits, recover, members=False) as (_, text):
        names = {text.prolog.root_name, "*" if cls._xsi_type else cls._tag.rpartition(":")[2]}
        walk: _Walk | None = None
        for events in text.events(("start", "end"), [f"{{*}}{name}" for name in names if name]):
            report.add(text.problems.take(text.prolog.root_name))
            if walk is None and events:
                walk = _Walk(events[0][1].getroottree().getroot(), cls, text, report)
            if walk is not None:
                yield from walk.take(events)


class _Walk:
    """Follows the parser down the tree, and cuts away what is done with."""

    def __init__(self, root: Any, cls: type[Element], text: ParserInput, report: Report) -> None:
        self._root, self._wanted, self._text, self._report = root, cls, text, report
        self._root_class, namespace = root_class(root, None, text)
        within = classes_within(self._root_class._name)
        wanted = CLASSES[cls._name]
        if not any(issubclass(each, wanted) or layout_of(each).wildcards for each in within):
            cause = f"the root element is <{self._root_class._tag}>, which holds no {cls._name}"
            raise ReadError(cause, line=root.sourceline)
        self._alias = namespace, layout_of(self._root_class).namespace
        if message := foreign_namespace(self._root_class, namespace):
            report.add([Problem(root.sourceline, self._root_class._tag, message, "root")])
        self._open: Any = None
        self._parent: Any = None
        self._numbering = Numbering()
        self._budget = Budget()

    def take(self, events: list[tuple[str, Any]]) -> Iterator[Element]:
        # An open element grows, and to check it for every chunk would take quadratic time.
        if self._open is None or any(node is self._open for _, node in events):
            self._text.check_depth(self._root)
            self._text.supply_xsi(self._root)
        for event, node in events:
            if self._open is None and event == "start" and self._is_wanted(node):
                self._open = node
            elif node is self._open and event == "end":
                self._open = None
                yield self._build(node)
        node = self._root
        while node is not self._open and len(node):
            del node[:-1]
            node = node[0]

    def _is_wanted(self, node: Any) -> bool:
        cls = self._class_of(node)
        return cls is not None and issubclass(cls, CLASSES[self._wanted._name])

    def _class_of(self, node: Any) -> type[Element] | None:
        declared, inherited = self._declaration(node)
        return declared and class_at(node, declared, inherited)

    def _declaration(self, node: Any) -> tuple[type[Element] | None, dict[str, str]]:
        """The class that an element is declared with, and the attributes that it inherits."""
        if node is self._root:
            return self._root_class, {}
        declared, inherited = self._declaration(above := node.getparent())
        if declared is None:
            return None, {}
        parent = class_at(above, declared, inherited)
        return self._child_class(parent, node), inherited | handed_down(parent, above.attrib)

    def _child_class(self, parent: type[Element], node: Any) -> type[Element] | None:
        layout, tag = layout_of(parent), swapped_tag(node.tag, *self._alias)
        if tag in layout.children:
            return layout.children[tag][1]
        allowed = any(each.allows(*split_name(tag)) for each in layout.wildcards)
        return schema().global_classes.get(tag) if allowed else None

    def _build(self, node: Any) -> Element:
        if node.getparent() is not self._parent:
            self._parent, self._numbering = node.getparent(), Numbering()
        # The later siblings are not read yet, so there may be more of this name.
        number = self._numbering.next(node.tag, may_repeat=True)
        prepare(node, self._alias, deep=self._text.declarations > len(self._root.nsmap))
        reader = TreeReader(self._text.tally())
        declared, reader.inherited = self._declaration(node)
        obj = reader.read(node, declared or self._wanted)
        if obj._name == self._wanted._name:  # which may be a subclass of the caller's
            obj.__class__ = self._wanted
        if reader.worklist.objects:
            path, tally = self._path(node, obj, number), self._text.tally()
            self._report.add(Checker(obj, reader.worklist, path, self._budget, tally).problems)
        return obj

    def _path(self, node: Any, obj: Element, number: int | None) -> str:
        steps = [paths.step(type(obj), obj.__dict__.get, number)]
        for above in list(node.iterancestors())[:-1]:
            cls = self._class_of(above)
            assert cls is not None
            values = {f.name: above.get(name) for name, f in layout_of(cls).attributes.items()}
            steps.append(paths.step(cls, values.get, None))
        return "/".join(reversed(steps))
