"""Name classes, and the prefixes under which the grammar has their names."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, count
from typing import NamedTuple

from ..runtime.constraints.lexical import is_name
from ..runtime.constraints.particles import Wildcard
from ..runtime.nodes import XML_NAMESPACE


class Name(NamedTuple):
    namespace: str
    local: str

    def __str__(self) -> str:
        return f"{{{self.namespace}}}{self.local}" if self.namespace else self.local


@dataclass(frozen=True)
class NameClass:
    """A set of names: those in `namespaces`, or with `negated` in all others, but for `special`.

    A special name is in the set just if the rest of its namespace is not.
    """

    special: tuple[Name, ...] = ()
    namespaces: tuple[str, ...] = ()
    negated: bool = False

    @property
    def names(self) -> list[Name]:
        """The names that it lists one by one."""
        return [name for name in self.special if not self._covers(name.namespace)]

    @property
    def is_infinite(self) -> bool:
        return self.negated or bool(self.namespaces)

    @property
    def wildcard(self) -> Wildcard | None:
        """What it has beside its `names`."""
        if not self.is_infinite:
            return None
        excluded = sorted(str(name) for name in self.special if self._covers(name.namespace))
        return Wildcard(tuple(sorted(self.namespaces)), self.negated, "skip", tuple(excluded))

    def __contains__(self, name: Name) -> bool:
        return self._covers(name.namespace) != (name in self.special)

    def __bool__(self) -> bool:
        return bool(self.special) or self.is_infinite

    def __or__(self, other: "NameClass") -> "NameClass":
        return self._combined(other, lambda one, two: one or two)

    def __and__(self, other: "NameClass") -> "NameClass":
        return self._combined(other, lambda one, two: one and two)

    def __sub__(self, other: "NameClass") -> "NameClass":
        return self._combined(other, lambda one, two: one and not two)

    def _covers(self, namespace: str) -> bool:
        return (namespace in self.namespaces) != self.negated

    def _combined(self, other: "NameClass", holds: Callable[[bool, bool], bool]) -> "NameClass":
        def covers(namespace: str) -> bool:
            return holds(self._covers(namespace), other._covers(namespace))

        negated = holds(self.negated, other.negated)
        special = dict.fromkeys(self.special + other.special)
        namespaces = dict.fromkeys(self.namespaces + other.namespaces)
        return NameClass(
            tuple(x for x in special if holds(x in self, x in other) != covers(x.namespace)),
            tuple(uri for uri in namespaces if covers(uri) != negated),
            negated,
        )


ANY_NAME = NameClass(negated=True)


class Prefixes:
    """Spells names. `declared` has the prefix that the schema's files give each namespace."""

    def __init__(self, default: str, declared: Mapping[str, str]) -> None:
        self._default, self._declared = default, declared
        self._given = {XML_NAMESPACE: "xml"}

    @property
    def namespaces(self) -> dict[str, str]:
        """The URI of each prefix that was used."""
        found = {prefix: uri for uri, prefix in self._given.items() if prefix != "xml"}
        return dict(sorted((found | ({"": self._default} if self._default else {})).items()))

    def element(self, name: Name) -> str:
        return name.local if name.namespace == self._default else self.attribute(name)

    def attribute(self, name: Name) -> str:
        if not name.namespace:
            return name.local
        if name.namespace not in self._given:
            taken = set(self._given.values())
            free = (x for x in self._candidates(name.namespace) if x not in taken)
            self._given[name.namespace] = next(free)
        return f"{self._given[name.namespace]}:{name.local}"

    def _candidates(self, uri: str) -> Iterable[str]:
        """The schema's own prefix, else the last word of the URI, as `svg` in `.../2000/svg`."""
        last_words = re.findall("[A-Za-z]{2,}", uri)[-1:]
        wanted = [self._declared.get(uri, ""), *map(str.lower, last_words)]
        usable = (x for x in wanted if is_name(x) and not x.lower().startswith("xml"))
        return chain(usable, (f"ns{number}" for number in count(1)))
