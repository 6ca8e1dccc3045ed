"""Which namespaces the wildcards of one definition let in, and those of the other do not."""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from ...grammar.explicit import openers
from ...grammar.languages import Word, refused_word, stand_ins, wildcards_in
from ...grammar.model import Grammar
from ...grammar.search import TooComplex, TooLong
from ...runtime.constraints.particles import Particle, Wildcard
from ...runtime.nodes import split_name


@dataclass(frozen=True)
class Opening:
    """`scope` says in words which namespaces only one side lets in, or is "" for none.

    A strict wildcard takes a name only with its declaration, which a user may have in a further
    schema. So no document can prove what it lets in from a foreign namespace: that is `unproved`.
    Where both sides let that namespace in, but not as often or in the same place, `refused` has
    children that show it.
    """

    scope: str = ""
    is_others: bool = False  # whether it has all but some namespaces
    unproved: bool = False
    refused: Word = ()

    def names(self, noun: str) -> str:
        """Such as "elements of other namespaces"."""
        return f"{'' if self.is_others else 'undeclared '}{noun} of {self.scope}"


class Wildcards:
    """For two definitions, gives what only the old one lets in, and what only the new one does."""

    def __init__(self, old: Grammar, new: Grammar) -> None:
        self._namespaces, self._traits = old.namespace_of, (old.traits, new.traits)
        self._own = {side.namespace_of(name) for side in (old, new) for name in openers(side)}

    def of_attributes(self, old: Wildcard | None, new: Wildcard | None) -> tuple[Opening, Opening]:
        """By their attribute wildcards."""
        if old == new:
            return Opening(), Opening()
        before, after = ([each] if each else [] for each in (old, new))
        return _opening(before, after, self._own), _opening(after, before, self._own)

    def of_children(self, old: Particle, new: Particle) -> tuple[Opening, Opening]:
        """By their models, as those were declared."""
        # A DTD's ANY takes only the DTD's own names, whose changes say it all.
        sides = zip((old, new), self._traits, strict=True)
        if old == new or any(wildcards_in(x) and not traits.open_wildcards for x, traits in sides):
            return Opening(), Opening()
        return self._only_in(old, new), self._only_in(new, old)

    def _only_in(self, model: Particle, other: Particle) -> Opening:
        ours = wildcards_in(model)
        found = _opening(ours, wildcards_in(other), self._own)
        if found.scope or not any(each.process == "strict" for each in ours):
            return found
        try:
            refused = refused_word(model, other, namespaces=self._namespaces) or ()
        except (TooComplex, TooLong):
            return found
        undeclared = {split_name(name)[0] for name in refused if name.startswith("{")}
        return Opening(unproved=True, refused=refused) if undeclared - self._own else found


def _opening(ours: Sequence[Wildcard], theirs: Sequence[Wildcard], own: Container[str]) -> Opening:
    """What `ours` let in and `theirs` do not. `own` are the namespaces that the schema defines."""
    unlisted, *listed = (split_name(name)[0] for name in stand_ins([*ours, *theirs]))
    lost = [uri for uri in (unlisted, *listed) if _allow(ours, uri) and not _allow(theirs, uri)]
    if not lost:
        return Opening()
    unproved = any(uri not in own for uri in lost) and any(w.process == "strict" for w in ours)
    if unlisted not in lost:
        return Opening(" or ".join(map(_namespace, lost)), unproved=unproved)
    if lost == [unlisted, *listed]:
        return Opening("any namespace", unproved=unproved)
    kept = " or ".join(_namespace(uri) for uri in listed if _allow(theirs, uri))
    scope = f"other namespaces (but for {kept})" if kept else "other namespaces"
    return Opening(scope, is_others=True, unproved=unproved)


def _allow(wildcards: Sequence[Wildcard], uri: str) -> bool:
    return any(each.allows(uri) for each in wildcards)


def _namespace(uri: str) -> str:
    return f"the namespace {uri!r}" if uri else "no namespace"
