"""How the children that two definitions allow differ: as a rule and in words."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import TypeAlias

from ...grammar.algebra import evidently_within, occurrences, restricted
from ...grammar.languages import (
    Namespaces,
    Word,
    accepts,
    namespace,
    refused_word,
    unit_cost,
    wildcards_in,
    words_through_names,
)
from ...grammar.model import Element
from ...grammar.search import TooComplex, TooLong
from .phrases import listed
from .wildcards import Opening

_Counts: TypeAlias = Mapping[str, tuple[int, int | None]]

_MAX_SHOWN = 12
_UNDECLARED = "an undeclared element"


def content_difference(
    old: Element,
    new: Element,
    declared: tuple[Element, Element],
    namespaces: Namespaces,
    openings: tuple[Opening, Opening],
) -> tuple[str, str] | None:
    """The rule and the description for two explicit definitions, which were `declared` so.

    `openings` are what only the old wildcards let in, and what only the new ones do.
    """
    checked, unchecked = unguarded(old, new, namespaces), unguarded(new, old, namespaces)
    # Where only ANY or a wildcard lets other names in, the changes to those names say it all.
    as_declared = declared[0].model == declared[1].model and (
        declared[0].children.keys() == declared[1].children.keys()
    )
    if as_declared and not checked + unchecked:
        return None
    try:
        narrowed, lost = _only_in(old, new, "no longer", openings[0], namespaces)
        widened, gained = _only_in(new, old, "now", openings[1], namespaces)
        phrases = [*_counts(old, new), *lost, *gained]
    except TooComplex:
        return "content-changed", f"the models of `{old.name}` are too complex to compare"
    phrases += [f"{listed(checked)} must now be valid in `{old.name}`"] if checked else []
    phrases += [f"{listed(unchecked)} may now hold anything in `{old.name}`"] if unchecked else []
    narrowed, widened = narrowed or bool(checked), widened or bool(unchecked)
    if not narrowed and not widened:
        return None
    verb = "changed" if narrowed and widened else "narrowed" if narrowed else "widened"
    return f"content-{verb}", "; ".join(phrases)


def unguarded(element: Element, other: Element, namespaces: Namespaces) -> list[str]:
    """The children that the other definition declares, and this one lets in with any content."""
    wildcards = wildcards_in(element.model)
    undeclared = (name for name in other.children if name not in element.children)
    return [name for name in undeclared if any(w.allows(namespaces(name)) for w in wildcards)]


def _counts(old: Element, new: Element) -> Iterator[str]:
    """What changed in how often each child may occur."""
    if wildcards_in(old.model) or wildcards_in(new.model):
        return
    before, after = occurrences(old.model), occurrences(new.model)
    subjects: dict[str, list[str]] = {}
    for name in {**before, **after}:
        for predicate in _predicates(before.get(name, (0, 0)), after.get(name, (0, 0))):
            subjects.setdefault(predicate, []).append(name)
    for predicate, names in subjects.items():
        yield f"{listed(names)} {predicate} `{old.name}`"


def _predicates(old: tuple[int, int | None], new: tuple[int, int | None]) -> Iterator[str]:
    (was_least, was_most), (least, most) = old, new
    if most == 0:
        yield "may no longer occur in"
        return
    if least != was_least:
        if least == 0:
            yield "may now be left out of"
        elif (was_least, least) == (0, 1):
            yield "must now occur in"
        else:
            yield f"{'must' if least > was_least else 'need'} now occur at least {_times(least)} in"
    if was_most == 0:
        yield from ["may now occur in"] if least == 0 else []
    elif most != was_most:
        if most is None:
            yield "may now repeat in" if was_most == 1 else "may now repeat without limit in"
        elif most == 1:
            yield "may no longer repeat in"
        else:
            yield f"may now occur at most {_times(most)} in"


def _only_in(
    element: Element, other: Element, when: str, opening: Opening, namespaces: Namespaces
) -> tuple[bool, list[str]]:
    """As `_refusal`, but it also tells of the namespaces that only this one's wildcards let in."""
    refuses, phrases = _refusal(element, other, f"{when} accepts", namespaces)
    if opening.refused and not refuses:
        return True, [f"`{element.name}` {when} accepts {_children(opening.refused, namespaces)}"]
    if not opening.scope or not (refuses or opening.unproved):
        return refuses, phrases
    others = [phrase for phrase in phrases if _UNDECLARED not in phrase]
    return True, [f"{opening.names('elements')} may {when} occur in `{element.name}`", *others]


def _refusal(
    element: Element, other: Element, verb: str, namespaces: Namespaces
) -> tuple[bool, list[str]]:
    """Whether `other` refuses some children of `element`, and what the counts do not say of it."""
    try:
        refused = refused_word(element.model, other.model, unit_cost, namespaces)
        if refused is None:
            return False, []
        return True, _orders(element, other, refused, verb, namespaces)
    except TooLong:  # only a changed count makes a word that long
        return True, []


def _orders(
    element: Element, other: Element, refused: Word, verb: str, namespaces: Namespaces
) -> list[str]:
    """A refused word that the counts do not explain, which shows a change of order or choice."""
    if not wildcards_in(element.model) + wildcards_in(other.model):
        counts = occurrences(other.model)
        if not _fits(refused, counts):
            shared = restricted(element.model, other.children)
            if evidently_within(shared, other.model):
                return []
            words = [refused_word(shared, other.model), *words_through_names(shared).values()]
            worklist = (word for word in words if word is not None and _fits(word, counts))
            unexplained = next((word for word in worklist if not accepts(other.model, word)), None)
            if unexplained is None:
                return []
            refused = unexplained
    return [f"`{element.name}` {verb} {_children(refused, namespaces)}"]


def _fits(word: Word, counts: _Counts) -> bool:
    return set(word) <= set(counts) and all(
        least <= word.count(name) <= (inf if most is None else most)
        for name, (least, most) in counts.items()
    )


def _children(word: Word, namespaces: Namespaces) -> str:
    if not word:
        return "having no children"
    shown = ", ".join(_child(name, namespaces) for name in word[:_MAX_SHOWN])
    more = f" and {len(word) - _MAX_SHOWN} more" if len(word) > _MAX_SHOWN else ""
    return f"the children {shown}{more}" if len(word) > 1 else f"{shown} as its only child"


def _child(name: str, namespaces: Namespaces) -> str:
    if not name.startswith("{"):
        return f"`{name}`"
    uri = namespace(name, namespaces)
    return f"{_UNDECLARED} in {repr(uri) if uri else 'no namespace'}"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")
