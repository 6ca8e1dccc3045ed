"""Carrying out a plan: a new lxml tree, with every comment and instruction of the old one."""

from collections.abc import Iterable
from copy import copy
from typing import Any

from lxml import etree

from ..runtime.nodes import split_name
from .edits import Edit
from .versions import Version

_REMARKS = (etree.Comment, etree.ProcessingInstruction)


def rebuilt(root: Edit, target: Version, namespaces: dict[str, str]) -> Any:
    """The converted root. `namespaces` gives the target's URI for each of the source's."""
    top = _Builder(root, target, namespaces).element(root, None)
    for remark in reversed(list(root.node.itersiblings(preceding=True))):
        top.addprevious(copy(remark))
    for remark in reversed(list(root.node.itersiblings())):
        top.addnext(copy(remark))
    return top


class _Builder:
    def __init__(self, root: Edit, target: Version, namespaces: dict[str, str]) -> None:
        self._grammar, self._namespaces = target.grammar, namespaces
        self._traits = target.grammar.traits
        self._staying = {edit.node for edit in root.walk()}
        # The remarks and texts that come before an element, wherever that goes.
        self._leading: dict[Any, list[Any]] = {}

    def element(self, edit: Edit, parent: Any) -> Any:
        node, nsmap = edit.node, self._declarations(edit, parent)
        if parent is None:
            built = etree.Element(edit.tag, edit.attributes, nsmap)
        else:
            built = etree.SubElement(parent, edit.tag, edit.attributes, nsmap)
        own_text = node is not None and edit.text is None
        built.text = node.text if own_text else edit.text or None
        trailing = self._between(node, [], own_text) if node is not None and len(node) else ()
        for child in edit.children:
            _add(built, self._leading.pop(child.node, ()))
            added = self.element(child, built)
            if own_text and child.node is not None:
                added.tail = child.node.tail
            if self._traits.empty_bars_comments and child.new and child.new.element.is_empty:
                for remark in list(added):
                    added.addprevious(remark)
        _add(built, trailing)
        return built

    def _between(self, parent: Any, waiting: list[Any], with_text: bool) -> list[Any]:
        """Note what stands before each child that stays, and give what is left after the last.

        The remarks within a dropped child take its place.
        """
        for node in parent:
            if node in self._staying:
                if waiting:
                    self._leading[node], waiting = waiting, []
                continue
            if node.tag in _REMARKS:
                waiting.append(node)
            else:
                waiting = self._between(node, waiting, False)
            if with_text and node.tail:
                waiting.append(node.tail)
        return waiting

    def _declarations(self, edit: Edit, parent: Any) -> dict[Any, str]:
        """The prefixes to bind. lxml leaves out those that an ancestor has bound already."""
        declares = edit.new.element.declares if edit.new else ()
        if self._traits.prefixes_are_attributes and not declares:
            return {}
        given = (parent if edit.node is None else edit.node).nsmap
        scope = {prefix: self._namespaces.get(uri, uri) for prefix, uri in given.items()}
        own = split_name(edit.tag)[0]
        if self._traits.prefixes_are_attributes:  # so they have fixed names and places
            known, used = self._grammar.namespaces, {own, *scope.values()}
            return {p or None: known[p] for p in declares if known.get(p) and known[p] in used}
        bound = {prefix: uri for prefix, uri in scope.items() if uri and (prefix or own)}
        if own not in bound.values() and own != _default_namespace(parent):
            bound[None] = own
        return bound


def _default_namespace(built: Any) -> str:
    return "" if built is None else str(built.nsmap.get(None, ""))


def _add(built: Any, remarks_and_texts: Iterable[Any]) -> None:
    for each in remarks_and_texts:
        if not isinstance(each, str):
            twin = copy(each)
            twin.tail = None
            built.append(twin)
        elif (last := next(built.iterchildren(reversed=True), None)) is None:
            built.text = (built.text or "") + each
        else:
            last.tail = (last.tail or "") + each
