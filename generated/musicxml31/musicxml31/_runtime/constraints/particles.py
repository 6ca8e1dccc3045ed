# Copied by scorebind from its runtime. Do not edit.
"""The algebra of content models, and its text form.

To rewrite a model, use `map_parts` or `map_leaves`. Code that depends on what each kind of particle
means uses a `match` that ends in `assert_never`, so that mypy finds it when a kind is added.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias, assert_never


@dataclass(frozen=True)
class Ref:
    """One child element, by its name with the grammar's prefix."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Wildcard:
    """Any name in one of `namespaces`, or with `negated` in none of them; "" is no namespace.

    `process` is XSD's: "strict", "lax" or "skip". The names in `excluded`, each spelt `{uri}local`
    or `local`, are left out. Where several leaves can take a child, only those of the lowest `rank`
    do. A `Ref` has the rank 0.
    """

    namespaces: tuple[str, ...] = ()
    negated: bool = True
    process: str = "strict"
    excluded: tuple[str, ...] = ()
    rank: int = 0

    def allows(self, namespace: str, local: str = "") -> bool:
        """Whether it takes a name or, without `local`, some names of a namespace."""
        if self.excluded and (f"{{{namespace}}}{local}" if namespace else local) in self.excluded:
            return False
        return (namespace in self.namespaces) != self.negated

    def __str__(self) -> str:
        from urllib.parse import quote  # slow to import, and few models have wildcards

        listed = [quote(uri, safe=":/") or "#local" for uri in self.namespaces]
        scope = ["not" if self.negated else "in", *listed] if listed or not self.negated else []
        names = [f"#except={quote(name, safe=':/{}')}" for name in self.excluded]
        rank = [f"#rank={self.rank}"] if self.rank else []
        return f"#any[{' '.join([self.process, *scope, *names, *rank])}]"


@dataclass(frozen=True)
class _Group:
    """Several particles. Groups of different kinds are never equal."""

    items: tuple[Particle, ...]


class Sequence(_Group):
    """Each item in turn. With no items it matches the absence of children."""

    def __str__(self) -> str:
        return f"({', '.join(map(str, self.items))})"


class Choice(_Group):
    """One of the items. With no items it matches nothing at all."""

    def __str__(self) -> str:
        return f"({' | '.join(map(str, self.items))})" if self.items else "#nothing"


class All(_Group):
    """Each item once, in any order. The children that different items match may interleave."""

    def __str__(self) -> str:
        return f"({' & '.join(map(str, self.items))})"


@dataclass(frozen=True)
class Repeat:
    """The item, from `min` to `max` times; a `max` of None has no bound."""

    item: Particle
    min: int
    max: int | None

    def __str__(self) -> str:
        item = f"({self.item})" if isinstance(self.item, Repeat) else str(self.item)
        counted = f"{{{self.min},{'' if self.max is None else self.max}}}"
        return item + _MARKS.get((self.min, self.max), counted)


Leaf: TypeAlias = Ref | Wildcard
Particle: TypeAlias = Leaf | Sequence | Choice | All | Repeat

EMPTY = Sequence(())
NOTHING = Choice(())

_MARKS: dict[tuple[int, int | None], str] = {(0, 1): "?", (0, None): "*", (1, None): "+"}
_BOUNDS = {mark: bounds for bounds, mark in _MARKS.items()}
_GROUPS: dict[str, type[Sequence | Choice | All]] = {",": Sequence, "|": Choice, "&": All}
_TOKEN = re.compile(r"#any\[[^\]]*\]|\{\d+,\d*\}|[(),|&?*+]|[^ \n(),|&?*+{]+")


def parts(model: Particle) -> tuple[Particle, ...]:
    """The particles directly inside a model."""
    match model:
        case Ref() | Wildcard():
            return ()
        case Repeat():
            return (model.item,)
        case Sequence() | Choice() | All():
            return model.items
        case _:
            assert_never(model)


def map_parts(model: Particle, change: Callable[[Particle], Particle]) -> Particle:
    """The model with each of its `parts` changed."""
    match model:
        case Ref() | Wildcard():
            return model
        case Repeat():
            return Repeat(change(model.item), model.min, model.max)
        case Sequence() | Choice() | All():
            return type(model)(tuple(map(change, model.items)))
        case _:
            assert_never(model)


def leaves(model: Particle) -> Iterator[Leaf]:
    """The references and wildcards of a model, left to right."""
    waiting = [model]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Leaf):
            yield part
        else:
            waiting += reversed(parts(part))


def map_leaves(model: Particle, change: Callable[[Leaf], Particle]) -> Particle:
    """The model with each of its `leaves` changed."""

    def changed(part: Particle) -> Particle:
        return change(part) if isinstance(part, Leaf) else map_parts(part, changed)

    return changed(model)


def lifted(model: Particle, first: float) -> Particle:
    """The model without its maxima of `first` or more."""

    def changed(part: Particle) -> Particle:
        if isinstance(part, Repeat) and (part.max or 0) >= first:
            part = Repeat(part.item, part.min, None)
        return map_parts(part, changed)

    return changed(model)


def parse_model(text: str) -> Particle:
    """The model that prints as `text`. A group of one item is that item."""
    tokens = _TOKEN.findall(text)[::-1]
    try:
        model = _particle(tokens)
    except IndexError:
        raise ValueError(f"the content model {text!r} ends too soon") from None
    if tokens:
        raise ValueError(f"unexpected {tokens[-1]!r} in the content model {text!r}")
    return model


def _particle(tokens: list[str]) -> Particle:
    token = tokens.pop()
    model = _group(tokens) if token == "(" else _leaf(token)
    if tokens and tokens[-1] in _BOUNDS:
        return Repeat(model, *_BOUNDS[tokens.pop()])
    if tokens and tokens[-1].startswith("{"):
        least, most = tokens.pop()[1:-1].split(",")
        return Repeat(model, int(least), int(most) if most else None)
    return model


def _leaf(token: str) -> Particle:
    if token in "),|&?*+":
        raise ValueError(f"unexpected {token!r} in a content model")
    if token.startswith("#any["):
        return _wildcard(*token[5:-1].split())
    return NOTHING if token == "#nothing" else Ref(token)


def _wildcard(process: str = "", *words: str) -> Wildcard:
    from urllib.parse import unquote

    def values(key: str) -> list[str]:
        return [unquote(word.removeprefix(key)) for word in words if word.startswith(key)]

    scope = [word for word in words if not word.startswith(("#except=", "#rank="))]
    namespaces = tuple("" if uri == "#local" else unquote(uri) for uri in scope[1:])
    rank = max(map(int, values("#rank=")), default=0)
    return Wildcard(namespaces, scope[:1] != ["in"], process, tuple(values("#except=")), rank)


def _group(tokens: list[str]) -> Particle:
    if tokens[-1] == ")":
        tokens.pop()
        return EMPTY
    items, separator = [_particle(tokens)], tokens[-1]
    while (token := tokens.pop()) != ")":
        if token != separator or token not in _GROUPS:
            raise ValueError(f"unexpected {token!r} in a content model")
        items.append(_particle(tokens))
    return items[0] if len(items) == 1 else _GROUPS[separator](tuple(items))
