"""Which namespaces the wildcards of one definition let in, and those of the other do not."""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from ..grammar.languages import stand_ins
from ..runtime.constraints.particles import Wildcard
from ..runtime.nodes import split_name


@dataclass(frozen=True)
class Opening:
    """`scope` says in words which namespaces only one side lets in, or is "" for none.

    A strict wildcard takes a name only with its declaration, which a user may have in a further
    schema. So no document can prove what it lets in from a foreign namespace: that is `unproved`.
    """

    scope: str = ""
    is_others: bool = False  # whether it has all but some namespaces
    unproved: bool = False

    def names(self, noun: str) -> str:
        """Such as "elements of other namespaces"."""
        return f"{'' if self.is_others else 'undeclared '}{noun} of {self.scope}"


def opening(ours: Sequence[Wildcard], theirs: Sequence[Wildcard], own: Container[str]) -> Opening:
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
