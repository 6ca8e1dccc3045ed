"""Deciding, from the leaves up, the least that a document must lose to be valid in the target."""

from typing import Any

from ..runtime.nodes import split_name
from .children import fit_children
from .edits import Edit
from .values import XSI, Values
from .versions import Definition, Version


class Planner:
    """Plans the conversion of one lxml tree, whose root is `new` in the target.

    `namespaces` gives the target's URI for each of the source's.
    """

    def __init__(self, root: Any, source: Version, target: Version, new: Definition) -> None:
        self._root, self._source, self._target, self._new = root, source, target, new
        uri, local = split_name(root.tag)
        self._old = source.root(local)
        theirs = target.grammar.namespaces
        self.namespaces = {
            **{was: theirs[p] for p, was in source.grammar.namespaces.items() if p in theirs},
            uri: split_name(new.tag)[0],
        }
        # A document may be in a later namespace than the grammar that reads it.
        self._as_source = {uri: split_name(self._old.tag)[0]} if self._old else {}
        self._essential = {*source.spec.essential, *target.spec.essential}

    def plan(self) -> Edit:
        """The edit of the root.

        If no dropping makes the document valid, what it lacked from the start is not held against
        its parts: they would be dropped in vain.
        """
        edit = self._settled(tolerant=False)
        return self._settled(tolerant=True) if edit.fault else edit

    def _settled(self, *, tolerant: bool) -> Edit:
        """The plan, made again for as long as it breaks further references."""
        broken: set[tuple[Any, str | None]] = set()
        self._tolerant, self._values = tolerant, Values(self._target, broken, tolerant)
        while True:
            edit = self._edit(self._root, self._new.tag, self._old, self._new)
            if not (found := _broken_identities(edit)):
                return edit
            broken.update(found)

    def _edit(self, node: Any, tag: str, old: Definition | None, new: Definition | None) -> Edit:
        attributes = self._attributes(node, new) if new else dict(node.items())
        if self._target.grammar.language == "xsd" and _overrides_its_type(node):
            new = None  # the grammar cannot tell what it may hold, so all of it stays
        edit = Edit(node, tag, old, new, size=1 + len(node.attrib))
        word = []
        for child in node.iterchildren("*"):
            was, now = _moved(child.tag, self._as_source), _moved(child.tag, self.namespaces)
            inner = self._edit(
                child, now, self._source.child(old, was), self._target.child(new, now)
            )
            edit.children.append(inner)
            edit.size += inner.size
            edit.essential |= inner.essential
            if self._tolerant and old:
                word.append((old.names.get(was, ""), split_name(was)[0]))
        known = new or old
        edit.essential |= (known.element.name if known else split_name(tag)[1]) in self._essential
        if new is None:
            edit.attributes = attributes
            edit.size += bool(node.text and node.text.strip())
            return edit
        self._values.fit_attributes(edit, new, attributes)
        self._values.fit_text(edit, new)
        excused = self._tolerant and old is not None and not old.machine.matches(word)
        fit_children(edit, new, self._target.spec.title, excused=excused)
        return edit

    def _attributes(self, node: Any, new: Definition) -> dict[str, str]:
        """The attributes by their names in the target, with the root's version brought in line."""
        given = {_moved(n, self.namespaces) if n[0] == "{" else n: v for n, v in node.items()}
        if node is self._root:
            was, now = self._source.spec.version_attribute, self._target.spec.version_attribute
            if was != now or now not in new.attributes:
                given.pop(was, None)
            if now in new.attributes:
                given[now] = self._target.spec.version
        return given


def _overrides_its_type(node: Any) -> bool:
    return bool(node.get(f"{{{XSI}}}type")) or node.get(f"{{{XSI}}}nil") in ("true", "1")


def _moved(name: str, namespaces: dict[str, str]) -> str:
    if name[0] != "{" and not namespaces.get(""):
        return name
    uri, local = split_name(name)
    uri = namespaces.get(uri, uri)
    return f"{{{uri}}}{local}" if uri else local


def _broken_identities(root: Edit) -> list[tuple[Any, str | None]]:
    """The IDs that stay but are not unique, and the references to IDs that do not stay."""
    uses = [(edit.node, *use) for edit in root.walk() for use in edit.identities]
    ids: set[str] = set()
    broken = []
    for node, name, role, text in uses:
        if role == "ID":
            if not ids.isdisjoint(text.split()):
                broken.append((node, name))
            ids.update(text.split())
    dangling = (use for use in uses if use[2] == "IDREF" and not ids.issuperset(use[3].split()))
    return broken + [(node, name) for node, name, _, _ in dangling]
