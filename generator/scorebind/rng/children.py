"""The leaves of content models, each of which stands for one or more `element` patterns."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..runtime.constraints.particles import Choice, Particle, Ref, Repeat, Wildcard
from .models import one_of
from .names import Name
from .patterns import Element


@dataclass(frozen=True)
class Child:
    """An element that has this name, and matches any of these patterns."""

    name: Name
    patterns: frozenset[Element]


class Children:
    """Gives each child a provisional key. `wild` has the patterns behind each wildcard."""

    def __init__(self) -> None:
        self.by_key: dict[str, Child] = {}
        self.wild: dict[Wildcard, dict[Element, None]] = {}
        self._keys: dict[Child, str] = {}

    def key(self, child: Child) -> str:
        if child not in self._keys:
            self._keys[child] = str(len(self._keys))
            self.by_key[self._keys[child]] = child
        return self._keys[child]

    def joined(self, keys: Iterable[str], more: Iterable[Element] = ()) -> str:
        """The key of the child that may be any of these namesakes, or match `more` patterns."""
        children = [self.by_key[key] for key in keys]
        patterns = frozenset(more).union(*(each.patterns for each in children))
        return self.key(Child(children[0].name, patterns))

    def model(self, pattern: Element) -> Particle:
        """The model that matches just this element."""
        own = frozenset({pattern})
        options: list[Particle] = [Ref(self.key(Child(x, own))) for x in pattern.names.names]
        if wildcard := pattern.names.wildcard:
            self.wild.setdefault(wildcard, {})[pattern] = None
            options.append(wildcard)
        return one_of(options)

    def with_namesakes_joined(self, model: Particle) -> Particle:
        """A choice in which the children of one name have become one child."""
        if isinstance(model, Repeat):
            return Repeat(self.with_namesakes_joined(model.item), model.min, model.max)
        if not isinstance(model, Choice):
            return model
        namesakes: dict[Name, list[str]] = {}
        for item in model.items:
            if isinstance(item, Ref) and item.name in self.by_key:
                namesakes.setdefault(self.by_key[item.name].name, []).append(item.name)
        new: dict[Particle, Particle] = {
            Ref(key): Ref(self.joined(keys))
            for keys in namesakes.values()
            if keys[1:]
            for key in keys
        }
        return one_of(new.get(item, item) for item in model.items) if new else model
