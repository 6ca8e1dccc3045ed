"""Keeping IDs valid and unique, and references true to them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple

from ...runtime.problems import quoted
from ..edits import Edit
from ..versions import ValueSlot
from .context import Context, Renaming

_ANY = ""  # in place of an element's name


class _Use(NamedTuple):
    """The IDs or references in one `slot` of an element, whose name is `kind`."""

    node: Any
    kind: str
    slot: ValueSlot
    words: list[str]

    @property
    def key(self) -> tuple[Any, str]:
        return self.node, self.slot.path


class _Holder(NamedTuple):
    """An element that has an ID, and the `name` that this is to have."""

    node: Any
    name: str


class _Holders:
    """The elements that have one ID in the original."""

    def __init__(self) -> None:
        self._kinds = {_ANY}
        self._below: dict[tuple[Any, str], list[_Holder]] = {}

    def add(self, holder: _Holder, kind: str) -> None:
        self._kinds.add(kind)
        for key in product((holder.node, *holder.node.iterancestors()), (kind, _ANY)):
            self._below.setdefault(key, []).append(holder)

    def nearest(self, places: Iterable[Any], kind: str, earlier: int) -> _Holder:
        """The holder within the first of `places` that has one: of this `kind`, if any is.

        The reference has `earlier` siblings like it. Of several holders in one place, the second
        sibling means the second, and so on.
        """
        kind = kind if kind in self._kinds else _ANY
        near = next(self._below[each, kind] for each in places if (each, kind) in self._below)
        return near[earlier if earlier < len(near) else 0]


def settle_identities(context: Context, root: Edit, *, is_document: bool) -> None:
    """Rename each invalid or doubled ID with its references, and break those that lead nowhere.

    Unless the root `is_document`, a reference may lead outside it.
    """
    uses = [
        _Use(edit.node, edit.name, slot, _words(slot, text))
        for edit in root.walk()
        for slot, text in edit.identities
    ]
    holders = _name_ids(context, uses)
    seen, referents = Counter[tuple[Any, str, str]](), dict[Any, Any]()
    for use in (use for use in uses if use.slot.identity == "IDREF"):
        if missing := [word for word in use.words if word not in holders and is_document]:
            cause = "refers to an ID that the result does not have"
            context.broken[use.key] = f"{quoted(missing[0])} in {use.slot.path} {cause}"
            continue
        names, kind = list(use.words), context.rules.refers.get(use.slot.path, _ANY)
        for index, word in enumerate(use.words):
            if word in holders:
                like = use.node.getparent(), use.slot.path, word
                meant = holders[word].nearest(_outwards(use.node, referents), kind, seen[like])
                referents[use.node], names[index] = meant
                seen[like] += 1
        _decide(context, use, names, "the ID that it refers to was renamed")


def _name_ids(context: Context, uses: list[_Use]) -> dict[str, _Holders]:
    """The first holder of a valid ID keeps it, and each other gets a new one."""
    taken = dict.fromkeys((word for use in uses for word in use.words), 1)
    holders: dict[str, _Holders] = {}
    for use in (use for use in uses if use.slot.identity == "ID"):
        names, valid = [], use.slot.accepts(" ".join(use.words))
        for word in use.words:
            keeps = word not in holders and (valid or use.slot.accepts(word))
            names.append(word if keeps else fresh_name(word, taken))
            holders.setdefault(word, _Holders()).add(_Holder(use.node, names[-1]), use.kind)
        reason = "another element has that ID" if valid else "that is not a valid ID"
        _decide(context, use, names, reason)
    return holders


def _outwards(node: Any, referents: dict[Any, Any]) -> Iterator[Any]:
    """An element, then each of its ancestors and the element that this refers to."""
    yield node
    for ancestor in node.iterancestors():
        yield from (ancestor, referents.get(ancestor))


def _words(slot: ValueSlot, text: str) -> list[str]:
    return text.split() if slot.type.base == "list" else [" ".join(text.split())]


def _decide(context: Context, use: _Use, names: list[str], reason: str) -> None:
    text = " ".join(names)
    if not use.slot.accepts(text) or (names != use.words and use.key in context.renamed):
        refused = f"does not allow {quoted(' '.join(use.words))} for {use.slot.path}"
        context.broken[use.key] = f"{context.target.title} {refused}"
    elif names != use.words:
        context.renamed[use.key] = Renaming(text, reason)


def fresh_name(word: str, taken: dict[str, int]) -> str:
    """A name like this one that is not `taken`. That gives the last number tried after each."""
    stem = re.sub(r"[^A-Za-z0-9_.-]+", "_", word).strip("_")
    name = stem = stem if stem[:1].isalpha() else f"id{stem}"
    while name in taken:
        taken[stem] += 1
        name = f"{stem}-{taken[stem]}"
    taken[name] = 1
    return name
