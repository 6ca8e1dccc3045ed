"""Carrying out a plan: a new lxml tree, with every comment and instruction of the old one."""

from copy import copy
from typing import Any

from lxml import etree

from ..runtime.nodes import split_name
from .edits import Edit
from .versions import Version

_REMARKS = (etree.Comment, etree.ProcessingInstruction)


def rebuilt(root: Edit, target: Version, namespaces: dict[str, str]) -> bytes:
    """The converted document. `namespaces` gives the target's URI for each of the source's."""
    builder = _Builder(target, namespaces)
    top = builder.element(root, None)
    for remark in reversed(list(root.node.itersiblings(preceding=True))):
        top.addprevious(copy(remark))
    for remark in reversed(list(root.node.itersiblings())):
        top.addnext(copy(remark))
    document: bytes = etree.tostring(top.getroottree(), encoding="UTF-8")
    return document


class _Builder:
    def __init__(self, target: Version, namespaces: dict[str, str]) -> None:
        self._grammar, self._namespaces = target.grammar, namespaces
        self._dtd = target.grammar.language == "dtd"

    def element(self, edit: Edit, parent: Any) -> Any:
        nsmap: Any = self._declarations(edit, parent)
        if parent is None:
            built = etree.Element(edit.tag, edit.attributes, nsmap)
        else:
            built = etree.SubElement(parent, edit.tag, edit.attributes, nsmap)
        built.text = edit.node.text if edit.text is None else edit.text or None
        if len(edit.node):
            self._fill(built, edit)
        return built

    def _fill(self, built: Any, edit: Edit) -> None:
        """Add the children. Whatever else stood between them stays before the same child."""
        leading: dict[Any, list[Any]] = {child.node: [] for child in edit.children}
        waiting: list[Any] = []
        for node in edit.node:
            if node in leading:
                leading[node], waiting = waiting, []
            else:
                waiting.append(node)
        for child in edit.children:
            self._salvage(leading[child.node], built, edit)
            added = self.element(child, built)
            if edit.text is None:
                _add_text(built, child.node.tail)
            if self._dtd and child.new and child.new.element.is_empty:
                for remark in list(added):  # a DTD's EMPTY rules these out as well
                    added.addprevious(remark)
        self._salvage(waiting, built, edit)

    def _salvage(self, nodes: list[Any], built: Any, edit: Edit) -> None:
        """Add comments and instructions, also those within a dropped child, and the text after."""
        for node in nodes:
            for remark in node.iter(*_REMARKS):
                twin = copy(remark)
                twin.tail = None
                built.append(twin)
            if edit.text is None:
                _add_text(built, node.tail)

    def _declarations(self, edit: Edit, parent: Any) -> dict[str | None, str]:
        """The prefixes to bind. lxml leaves out those that an ancestor has bound already."""
        declares = edit.new.element.declares if edit.new else ()
        if self._dtd and not declares:
            return {}
        scope = {p: self._namespaces.get(uri, uri) for p, uri in edit.node.nsmap.items()}
        own = split_name(edit.tag)[0]
        if self._dtd:  # to a DTD these are attributes, with fixed names and places
            known, used = self._grammar.namespaces, {own, *scope.values()}
            return {p or None: known[p] for p in declares if known.get(p) and known[p] in used}
        bound = {prefix: uri for prefix, uri in scope.items() if uri and (prefix or own)}
        if own not in bound.values() and own != _default_namespace(parent):
            bound[None] = own
        return bound


def _default_namespace(built: Any) -> str:
    return "" if built is None else str(built.nsmap.get(None, ""))


def _add_text(built: Any, text: str | None) -> None:
    if text:
        last = next(built.iterchildren(reversed=True), None)
        if last is None:
            built.text = (built.text or "") + text
        else:
            last.tail = (last.tail or "") + text
