"""Keeping IDs valid and unique, and references true to them."""

import re
from collections import Counter
from itertools import count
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


def settle_identities(context: Context, root: Edit, *, is_document: bool) -> None:
    """Rename each invalid or doubled ID with its references, and break those that lead nowhere.

    Unless the root `is_document`, a reference may lead outside it.
    """
    uses = [
        _Use(
            edit.node, slot, text.split() if slot.type.base == "list" else [" ".join(text.split())]
        )
        for edit in root.walk()
        for slot, text in edit.identities
    ]
    taken = {word for use in uses for word in use.words}
    holders: dict[str, list[tuple[Any, str]]] = {}
    for use in (use for use in uses if use.slot.identity == "ID"):
        names, valid = [], use.slot.accepts(" ".join(use.words))
        for word in use.words:
            keeps = word not in holders and (valid or use.slot.accepts(word))
            names.append(word if keeps else _fresh(word, taken))
            holders.setdefault(word, []).append((use.node, names[-1]))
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
            sibling = use.node.getparent(), use.slot.path, word
            names.append(_meant(use.node, holders.get(word) or [(None, word)], seen[sibling]))
            seen[sibling] += 1
        _decide(context, use, names, "the ID that it refers to was renamed")


def _decide(context: Context, use: _Use, names: list[str], reason: str) -> None:
    text = " ".join(names)
    if not use.slot.accepts(text) or (names != use.words and use.key in context.renamed):
        refused = f"does not allow {quoted(' '.join(use.words))} for {use.slot.path}"
        context.broken[use.key] = f"{context.target.title} {refused}"
    elif names != use.words:
        context.renamed[use.key] = Renaming(text, reason)


def _fresh(word: str, taken: set[str]) -> str:
    """A name like this one that no ID or reference has."""
    stem = re.sub(r"[^A-Za-z0-9_.-]+", "_", word).strip("_")
    stem = stem if stem[:1].isalpha() else f"id{stem}"
    name = next(n for n in (f"{stem}-{i}" if i > 1 else stem for i in count(1)) if n not in taken)
    taken.add(name)
    return name


def _meant(node: Any, holders: list[tuple[Any, str]], earlier: int) -> str:
    """The new name of the holder nearest to a reference.

    Of several as near, the second sibling that refers to them means the second, and so on.
    """
    if len(holders) > 1:
        for ancestor in node.iterancestors():
            if near := [
                each for each in holders if ancestor in (each[0], *each[0].iterancestors())
            ]:
                return near[earlier if earlier < len(near) else 0][1]
    return holders[0][1]
