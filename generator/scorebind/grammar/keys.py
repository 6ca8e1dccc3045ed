"""The rule that gives each element definition its key, from which its class is named.

A key depends on names and places only, never on a count, so it holds from version to version.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from ..errors import InputError, SchemaError
from .graph import reach
from .limits import SchemaLimits
from .model import Element, Grammar
from .outlines import below

_WORD_BREAK = re.compile(r"[-_.:]+|(?<=[a-z0-9])(?=[A-Z])")


def final_keys(grammar: Grammar) -> dict[str, str]:
    """The final key for each present one. A root or top-level element must reach each."""
    namesakes: dict[str, list[str]] = {}
    for key, element in grammar.elements.items():
        namesakes.setdefault(element.name, []).append(key)
    places = _Places(grammar)
    keys: dict[str, str] = {}
    for name, group in namesakes.items():
        keys |= {group[0]: name} if len(group) == 1 else places.tell_apart(name, group)
    return keys


def further_keys(grammar: Grammar, given: Mapping[str, str]) -> dict[str, str]:
    """The `given` keys, and one for every other definition: its name, or else its place."""
    places: dict[str, tuple[str, ...]] = {}
    tops = [grammar.elements[key] for key in (*grammar.roots, *grammar.top_level)]
    for start in (*tops, *(each.definition for each in grammar.types.values())):
        queue: list[tuple[Element, tuple[str, ...]]] = [(start, (start.name,))]
        for parent, above in queue:
            for key in below(parent):
                if key not in places:
                    places[key] = (*above, grammar.elements[key].name)
                    queue.append((grammar.elements[key], places[key]))
    keys, taken = dict(given), set(given.values())
    uses = Counter(element.name for element in grammar.elements.values())
    for key, element in grammar.elements.items():
        if key not in keys:
            options = [element.name] if uses[element.name] == 1 else _placed(places[key])
            keys[key] = next(option for option in options if option not in taken)
            taken.add(keys[key])
    return keys


def _placed(place: tuple[str, ...]) -> Iterator[str]:
    """Ever longer keys. Only a count can tell apart the namesakes in one model."""
    yield from ("/".join(place[-length:]) for length in range(2, len(place) + 1))
    yield from (f"{place[-2]}-{number}/{place[-1]}" for number in count(2))


def reached(grammar: Grammar, starts: Iterable[str]) -> dict[str, str | None]:
    """Each definition at or below `starts`, with the parent through which it is first met."""
    parents: dict[str, str | None] = dict.fromkeys(starts)
    for start in list(parents):
        queue = [start]
        for key in queue:
            for child in grammar.elements[key].children.values():
                if child not in parents:
                    parents[child] = key
                    queue.append(child)
    return parents


def fault(element: Element, cause: str) -> InputError:
    """An error about a definition, at its place if that is known."""
    return SchemaError(element.position, cause) if element.position else InputError(cause)


class _Places:
    """Where each definition occurs: under which parent, and in the documents of which roots."""

    def __init__(self, grammar: Grammar) -> None:
        self._elements = grammar.elements
        # Every element of a DTD is top-level, so there that gives no claim to the bare name.
        claimants = grammar.top_level if grammar.traits.local_elements else ()
        starts = list(dict.fromkeys([*grammar.roots, *claimants]))
        used = reached(grammar, starts)
        self._parents = reached(
            grammar, [*starts, *(k for k in grammar.top_level if k not in used)]
        )
        self._roots = {key: rank for rank, key in enumerate(grammar.roots)}
        self._users: dict[str, list[str]] = {key: [] for key in grammar.elements}
        for key, element in grammar.elements.items():
            for child in element.children.values():
                self._users[child].append(key)

    def tell_apart(self, name: str, group: list[str]) -> dict[str, str]:
        """Distinct keys for the definitions of one name."""
        parentless = [key for key in group if self._parents[key] is None]
        if len(parentless) > 1:
            raise fault(
                self._elements[parentless[1]],
                f"two different documents have the root {name!r}, so they cannot share a package",
            )
        return (not parentless and self._by_root(name, group)) or self._by_ancestors(name, group)

    def _by_root(self, name: str, group: list[str]) -> dict[str, str]:
        """Keys such as `draft/title`, or none if some document may hold two of the group."""
        homes: dict[int, str] = {}
        taken: set[int] = set()
        for key in group:
            ranks = self._root_ranks(key)
            if not ranks or ranks & taken:
                return {}
            taken |= ranks
            homes[min(ranks)] = key
        roots = list(self._roots)
        first, *others = sorted(homes)
        shared = {word.lower() for word in self._words(roots[first])}
        keys = {homes[first]: name}
        for rank in others:
            words = self._words(roots[rank])
            own = [word for word in words if word.lower() not in shared]
            keys[homes[rank]] = f"{'-'.join(own or words)}/{name}"
        return keys if len(set(keys.values())) == len(keys) else {}

    def _root_ranks(self, key: str) -> set[int]:
        """The indexes of the roots whose documents may hold a definition."""
        above = reach([key], self._users.__getitem__)
        return {self._roots[each] for each in above if each in self._roots}

    def _words(self, key: str) -> list[str]:
        return _WORD_BREAK.split(self._elements[key].name)

    def _by_ancestors(self, name: str, group: list[str]) -> dict[str, str]:
        """Keys such as `book/title`, each with as few ancestors as make it distinct."""
        keys = dict.fromkeys(group, name)
        above = {key: self._parents[key] for key in group}
        clashing, limit = group, SchemaLimits.from_environment().nesting
        for _ in range(limit + 1):
            for key in clashing:
                if (ancestor := above[key]) is not None:
                    keys[key] = f"{self._elements[ancestor].name}/{keys[key]}"
                    above[key] = self._parents[ancestor]
            counts = Counter(keys.values())
            clashing = [key for key in group if counts[keys[key]] > 1]
            if not clashing:
                return keys
        raise fault(
            self._elements[clashing[0]],
            f"it takes more than {limit} ancestors to tell the definitions of {name!r} apart "
            "(SCOREBIND_MAX_NESTING)",
        )
