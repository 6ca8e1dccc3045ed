"""Which definitions of two explicit grammars stand for the same thing."""

from collections.abc import Iterator
from typing import TypeAlias

from ..grammar.explicit import openers
from ..grammar.graph import reach
from ..grammar.model import Grammar
from .derivations import typed_forms

# The old key and the new key.
Pair: TypeAlias = tuple[str, str]


def pairs(old: Grammar, new: Grammar) -> list[Pair]:
    """The definitions met at the same place in a document; then the rest, by key or by name."""
    types = typed_forms(old)

    def children(pair: Pair) -> Iterator[Pair]:
        for name in types.get(pair[0], ()):
            if f"{pair[1]}#{name}" in new.elements:
                yield f"{pair[0]}#{name}", f"{pair[1]}#{name}"
        theirs = new.elements[pair[1]].children
        for name, key in old.elements[pair[0]].children.items():
            if name in theirs:
                yield key, theirs[name]

    seen: set[Pair] = set()
    roots = [(key, other) for key, other in root_partners(old, new).items() if other]
    roots += [(other, key) for key, other in root_partners(new, old).items() if other]
    found = reach(roots, children, seen)
    for by_key in (True, False):
        old_left, new_left = (
            _leftovers(grammar, {pair[side] for pair in found}, by_key)
            for side, grammar in enumerate((old, new))
        )
        alike = [(key, new_left[label]) for label, key in old_left.items() if label in new_left]
        found += reach(alike, children, seen)
    order = {key: index for index, key in enumerate(old.elements)}
    return sorted(found, key=lambda pair: order[pair[0]])


def root_partners(grammar: Grammar, other: Grammar) -> dict[str, str | None]:
    """For each root, the definition by which the other grammar would judge such a document."""
    theirs = openers(other)
    return {key: theirs.get(grammar.elements[key].name) for key in grammar.roots}


def _leftovers(grammar: Grammar, paired: set[str], by_key: bool) -> dict[tuple[str, str], str]:
    return {
        (element.name, key if by_key else ""): key
        for key, element in grammar.elements.items()
        if key not in paired and "#" not in key
    }
