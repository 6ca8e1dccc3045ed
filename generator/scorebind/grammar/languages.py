"""Questions about the words, or sequences of child names, that content models allow.

A `Cost` prices each name; an infinite price rules the name out, as for an undeclared child.
Where only a wildcard can match, a word holds a stand-in name, spelt `{uri}local`.
A function raises `TooLong` if it would have to give a word of more than `MAX_LENGTH` names.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from itertools import chain
from math import inf
from typing import TypeAlias, assert_never

from ..runtime.constraints.automaton import SMALL_COUNT, Automaton, State
from ..runtime.constraints.particles import (
    All,
    Choice,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
    leaves,
    lifted,
)
from ..runtime.nodes import split_name
from .algebra import evidently_within, names
from .counts import counts_far, folded, outnumbers, pumped, sketches
from .search import Point, TooComplex, TooLong, cheapest_paths

Word: TypeAlias = tuple[str, ...]
Cost: TypeAlias = Callable[[str], float]
Namespaces: TypeAlias = Callable[[str], str]
_Priced: TypeAlias = tuple[float, Word | None]  # None for a word that is too long

MAX_LENGTH = 200_000

_IMPOSSIBLE: _Priced = (inf, ())
_TOO_LONG = f"a content model needs more than {MAX_LENGTH:,} children to show this"
_MAX_PRICE = 1e30  # keeps nested counts from reaching infinity, which means "impossible"
_OTHER_NAMESPACE = "urn:example:other"


def unit_cost(name: str) -> float:
    """The cost under which the cheapest word is the shortest."""
    return 1


def no_namespace(name: str) -> str:
    """The namespace of any name in a grammar that has none."""
    return ""


def namespace(name: str, namespaces: Namespaces) -> str:
    """The namespace of a name in a word, which may be a stand-in."""
    return split_name(name)[0] if name.startswith("{") else namespaces(name)


def symbol(name: str, namespaces: Namespaces) -> tuple[str, str, str]:
    """A name in a word as an automaton takes it: with its namespace and its local part."""
    return name, namespace(name, namespaces), split_name(name)[1].rpartition(":")[2]


def wildcards_in(model: Particle) -> list[Wildcard]:
    """The wildcards of a model, left to right."""
    return [leaf for leaf in leaves(model) if isinstance(leaf, Wildcard)]


def stand_ins(wildcards: Iterable[Wildcard]) -> list[str]:
    """An undeclared name for each kind of namespace that these wildcards can tell apart."""
    listed = [uri for wildcard in wildcards for uri in wildcard.namespaces]
    other = _OTHER_NAMESPACE
    while other in listed:
        other += "-"
    return [f"{{{uri}}}undeclared" for uri in dict.fromkeys([other, *listed, ""])]


@lru_cache(maxsize=4096)
def automaton(model: Particle) -> Automaton:
    """The automaton of a model, shared by all who ask."""
    return Automaton(model)


def accepts(model: Particle, word: Iterable[str], namespaces: Namespaces = no_namespace) -> bool:
    """Whether the model allows the word."""
    return automaton(model).matches(symbol(name, namespaces) for name in word)


def least_cost(model: Particle, cost: Cost = unit_cost) -> float:
    """The price of the cheapest word, which is infinite if there is none."""
    return _cheapest(model, cost)[0]


def cheapest_word(model: Particle, cost: Cost = unit_cost) -> Word | None:
    """The cheapest word of the model."""
    return _word(_cheapest(model, cost))


def words_through_names(model: Particle, cost: Cost = unit_cost) -> dict[str, Word]:
    """For each name that can occur, the cheapest word that holds it."""
    best: dict[str, _Priced] = {}
    for leaf, priced in zip(leaves(model), _through(model, cost), strict=True):
        if isinstance(leaf, Ref) and priced[0] < best.get(leaf.name, _IMPOSSIBLE)[0]:
            best[leaf.name] = priced
    return {name: _word(priced) or () for name, priced in best.items()}


def refused_word(
    model: Particle, other: Particle, cost: Cost = unit_cost, namespaces: Namespaces = no_namespace
) -> Word | None:
    """The cheapest word of `model` that `other` refuses; None proves that there is none.

    Where the search grows too large the word may not be the cheapest, and if none is at hand
    either, `TooComplex` is raised.
    """
    if evidently_within(model, other):
        return None
    search = partial(_Product((model, other), cost, namespaces).cheapest, (True, False))
    # A search counts one child at a time, so with large counts it only looks for short words first.
    far = counts_far(model) or counts_far(other)
    try:
        return search(share=0.02 if far else 1)
    except TooComplex:
        within = partial(is_within, namespaces=namespaces)
        if counts_far(model):
            sketched = sketches(folded(model), folded(other), within)
            if not counts_far(sketched[0]) and within(*sketched):
                return None
        for guess in _guesses(model, other, cost):
            if not accepts(other, guess, namespaces) and accepts(model, guess, namespaces):
                return guess
        if not far:
            raise
    if outnumbers(model, other):
        raise TooLong(_TOO_LONG)
    return search()


def is_within(model: Particle, other: Particle, namespaces: Namespaces = no_namespace) -> bool:
    """Whether it can be shown that `other` allows every word of `model`."""
    with suppress(TooComplex):
        return refused_word(model, other, unit_cost, namespaces) is None
    return False


def _guesses(model: Particle, other: Particle, cost: Cost) -> Iterator[Word]:
    """Words that `other` may well refuse: the cheapest ones, and those that pass its counts."""
    plain = [_cheapest(model, cost), *_through(model, cost)]
    long = (_through(variant, cost)[leaf] for variant, leaf in pumped(model, other, MAX_LENGTH))
    for price, word in chain(plain, long):
        if price < inf and word is not None:
            yield from dict.fromkeys((word, word[::-1]))


def common_word(
    models: tuple[Particle, ...],
    cost: Cost = unit_cost,
    namespaces: Namespaces = no_namespace,
    *,
    holding: Word = (),
    adding: str | None = None,
) -> Word | None:
    """The cheapest word of all the models that has the names of `holding` in that order.

    It also has the name `adding` in some further place, if that is given.
    """
    verdicts = (True,) * len(models)
    if any(map(counts_far, models)):
        # Without its large maxima a search ends soon, and they seldom rule out what it finds.
        wider = tuple(lifted(model, SMALL_COUNT) for model in models)
        word = _Product(wider, cost, namespaces).cheapest(verdicts, holding, adding)
        if word is None or all(accepts(model, word, namespaces) for model in models):
            return word
    return _Product(models, cost, namespaces).cheapest(verdicts, holding, adding)


class _Product:
    """Several models walked in step, along the words of the first."""

    def __init__(self, models: tuple[Particle, ...], cost: Cost, namespaces: Namespaces) -> None:
        self._machines = [automaton(model) for model in models]
        self._models, self._cost, self._namespaces = models, cost, namespaces

    @cached_property
    def _alphabet(self) -> list[str]:
        """The names to try where the first model has a wildcard."""
        wildcards = [wildcard for each in self._models for wildcard in wildcards_in(each)]
        named = [name for each in self._models for name in names(each)]
        known = {symbol(name, self._namespaces)[1:] for name in named}
        excluded = (split_name(name) for each in wildcards for name in each.excluded)
        others = [f"{{{uri}}}{local}" for uri, local in excluded if (uri, local) not in known]
        return [*stand_ins(wildcards), *named, *others]

    def cheapest(
        self,
        verdicts: tuple[bool, ...],
        holding: Word = (),
        adding: str | None = None,
        share: float = 1,
    ) -> Word | None:
        """The cheapest word on which each model gives the verdict that is asked of it."""
        # The count is twice the number of names held so far, plus one once the addition is made.
        complete = 2 * len(holding) + (adding is not None)
        machines, refusing = self._machines, not verdicts[-1]

        def moves(point: Point) -> Iterator[tuple[str, float, Point]]:
            states, count = point
            for name in self._next_names(point, holding[count // 2 :][:1]):
                child, price = symbol(name, self._namespaces), self._cost(name)
                held = count // 2 < len(holding) and name == holding[count // 2]
                stepped = [m.step(s, *child) for m, s in zip(machines, states, strict=True)]
                for after in _followed(stepped, refusing) if price < inf else ():
                    yield name, price, (after, count + 2 if held else count | (name == adding))
                    if held and name == adding:
                        yield name, price, (after, count | 1)

        def is_goal(point: Point) -> bool:
            found = tuple(map(Automaton.accepts, machines, point[0]))
            return point[1] == complete and found == verdicts

        start = (tuple(machine.start for machine in machines), 0)
        return next(cheapest_paths(start, moves, is_goal, refusing=refusing, share=share), None)

    def _next_names(self, point: Point, wanted: Word) -> Iterable[str]:
        machine, state = self._machines[0], point[0][0]
        wild = [*self._alphabet, *wanted] if machine.wildcards(state) else []
        return dict.fromkeys([*machine.names(state), *wild])


def _followed(states: list[State], refusing: bool) -> list[tuple[State, ...]]:
    """The states worth going on from.

    Against a refusal each way through the first model is followed alone, which lets the search
    pass over most of them.
    """
    if refusing:
        return [(frozenset({thread}), *states[1:]) for thread in sorted(states[0])]
    return [tuple(states)] if all(states) else []


def _cheapest(model: Particle, cost: Cost) -> _Priced:
    match model:
        case Ref(name):
            return cost(name), (name,)
        case Wildcard():
            fitting = [n for n in stand_ins([model]) if model.allows(namespace(n, no_namespace))]
            return (cost(fitting[0]), (fitting[0],)) if fitting else _IMPOSSIBLE
        case Repeat(item, least):
            return _repeated(item, least, cost)
        case Choice(items):
            options = (_cheapest(item, cost) for item in items)
            return min(options, key=lambda priced: priced[0], default=_IMPOSSIBLE)
        case Sequence(items) | All(items):
            return _joined([_cheapest(item, cost) for item in items])
        case _:
            assert_never(model)


def _through(model: Particle, cost: Cost) -> list[_Priced]:
    """For each leaf, left to right, the cheapest word that uses it."""
    match model:
        case Ref() | Wildcard():
            return [_cheapest(model, cost)]
        case Repeat(item, least, most):
            rest = _IMPOSSIBLE if most == 0 else _repeated(item, least - 1, cost)
            return [_joined([priced, rest]) for priced in _through(item, cost)]
        case Choice(items):
            return [priced for item in items for priced in _through(item, cost)]
        case Sequence(items) | All(items):
            parts = [_cheapest(item, cost) for item in items]
            return [
                _joined([*parts[:index], priced, *parts[index + 1 :]])
                for index, item in enumerate(items)
                for priced in _through(item, cost)
            ]
        case _:
            assert_never(model)


def _repeated(item: Particle, times: int, cost: Cost) -> _Priced:
    if times <= 0:
        return 0, ()
    price, word = _cheapest(item, cost)
    if price == inf:
        return _IMPOSSIBLE
    fits = word is not None and len(word) * times <= MAX_LENGTH
    return min(price * times, _MAX_PRICE), (word and word * times) if fits else None


def _joined(parts: list[_Priced]) -> _Priced:
    words = [word for _, word in parts if word is not None]
    fits = len(words) == len(parts) and sum(map(len, words)) <= MAX_LENGTH
    return sum(price for price, _ in parts), tuple(chain(*words)) if fits else None


def _word(priced: _Priced) -> Word | None:
    price, word = priced
    if word is None and price < inf:
        raise TooLong(_TOO_LONG)
    return word if price < inf else None
