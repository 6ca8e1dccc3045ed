"""Keeping IDs valid and unique, and references true to them."""

import re
from collections import Counter
from typing import Any, NamedTuple

from ...runtime.problems import quoted
from ..edits import Edit
from ..versions import Slot
from .context import Context, Renaming


class _Use(NamedTuple):
    node: Any
    slot: Slot
    words: list[str]

    @property
    def key(self) -> tuple[Any, str]:
        return self.node, self.slot.path


class _Holders:
    """The elements that have one ID in the original, with the name that each is to have."""

    def __init__(self) -> None:
        self._below: dict[Any, list[str]] = {}

    def add(self, node: Any, name: str) -> None:
        for each in (node, *node.iterancestors()):
            self._below.setdefault(each, []).append(name)

    def meant_by(self, node: Any, earlier: int) -> str:
        """The name of the holder nearest to a reference, which has `earlier` siblings like it.

        Of several as near, the second sibling means the second, and so on.
        """
        near = next(
            self._below[each] for each in (node, *node.iterancestors()) if each in self._below
        )
        return near[earlier if earlier < len(near) else 0]


def settle_identities(context: Context, root: Edit, *, is_document: bool) -> None:
    """Rename each invalid or doubled ID with its references, and break those that lead nowhere.

    Unless the root `is_document`, a reference may lead outside it.
    """
    uses = [
        _Use(edit.node, slot, _words(slot, text))
        for edit in root.walk()
        for slot, text in edit.identities
    ]
    taken = dict.fromkeys((word for use in uses for word in use.words), 1)
    holders: dict[str, _Holders] = {}
    for use in (use for use in uses if use.slot.identity == "ID"):
        names, valid = [], use.slot.accepts(" ".join(use.words))
        for word in use.words:
            keeps = word not in holders and (valid or use.slot.accepts(word))
            names.append(word if keeps else _fresh(word, taken))
            holders.setdefault(word, _Holders()).add(use.node, names[-1])
        reason = "another element has that ID" if valid else "that is not a valid ID"
        _decide(context, use, names, reason)
    seen = Counter[tuple[Any, str, str]]()
    for use in (use for use in uses if use.slot.identity == "IDREF"):
        if missing := [word for word in use.words if word not in holders and is_document]:
            cause = "refers to an ID that the result does not have"
            context.broken[use.key] = f"{quoted(missing[0])} in {use.slot.path} {cause}"
            continue
        names = []
        for word in use.words:
            like = use.node.getparent(), use.slot.path, word
            names.append(holders[word].meant_by(use.node, seen[like]) if word in holders else word)
            seen[like] += 1
        _decide(context, use, names, "the ID that it refers to was renamed")


def _words(slot: Slot, text: str) -> list[str]:
    return text.split() if slot.type.base == "list" else [" ".join(text.split())]


def _decide(context: Context, use: _Use, names: list[str], reason: str) -> None:
    text = " ".join(names)
    if not use.slot.accepts(text) or (names != use.words and use.key in context.renamed):
        refused = f"does not allow {quoted(' '.join(use.words))} for {use.slot.path}"
        context.broken[use.key] = f"{context.target.title} {refused}"
    elif names != use.words:
        context.renamed[use.key] = Renaming(text, reason)


def _fresh(word: str, taken: dict[str, int]) -> str:
    """A name like this one that is not `taken`. That gives the last number tried after each."""
    stem = re.sub(r"[^A-Za-z0-9_.-]+", "_", word).strip("_")
    name = stem = stem if stem[:1].isalpha() else f"id{stem}"
    while name in taken:
        taken[stem] += 1
        name = f"{stem}-{taken[stem]}"
    taken[name] = 1
    return name
