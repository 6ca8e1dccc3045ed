"""Widens a content model until it allows some rows of children, and keeps it fit for XSD."""

from collections.abc import Callable, Iterator
from itertools import count, pairwise

from ..grammar import algebra
from ..grammar.check import ambiguous_name
from ..grammar.counts import folded
from ..grammar.graph import reach
from ..grammar.languages import Word, accepts, automaton, wildcards_in
from ..runtime.constraints.automaton import State
from ..runtime.constraints.particles import (
    All,
    Choice,
    Leaf,
    Particle,
    Ref,
    Repeat,
    Sequence,
    leaves,
    lifted,
    map_parts,
    parts,
)
from ..runtime.nodes import split_name
from .orders import END, START, Orders

# The indexes that lead from a model down to one of its particles.
_Route = tuple[int, ...]


def wider_model(model: Particle, rows: list[Word]) -> Particle:
    """A model that allows all that this one does, and the rows, and little else."""
    wildcards, known = wildcards_in(model), set(algebra.names(model))
    new = sorted(
        name
        for name in {name for row in rows for name in row} - known
        if not any(each.allows(split_name(name)[0]) for each in wildcards)
    )
    model = _loosened(model, [row for row in rows if set(row).isdisjoint(new)])
    for at, name in enumerate(new):
        later = new[at + 1 :]
        model = _with_name(model, name, [row for row in rows if name in row], later)
    return algebra.simplified(_loosened(model, rows))


def fit_for_xsd(model: Particle) -> Particle:
    """The model itself if XSD 1.0 can say it, else a wider one that it can."""
    inner = model.item if isinstance(model, Repeat) and model.max == 1 else model
    if isinstance(inner, All) and all(map(_is_single, inner.items)):
        return model
    model = _without_all(model)
    if ambiguous_name(model):
        model = folded(model)
    if not ambiguous_name(model):
        return model
    for route, part in sorted(_particles(model), key=lambda each: len([*leaves(each[1])])):
        if not wildcards_in(part):
            flatter = _changed(model, route, _with_names_once)
            if not ambiguous_name(flatter):
                return algebra.simplified(flatter)
    return _any_order(model)


def _with_name(model: Particle, name: str, rows: list[Word], later: list[str]) -> Particle:
    """The model with a place for a new name. The `later` ones have none yet."""
    rows = _without(rows, later)
    looser = _loosened(model, _without(rows, [name]))
    for start in dict.fromkeys([model, looser]):
        for placed in _placings(start, Ref(name)):
            if _allows(placed, rows):
                return placed
    # It stands in several places. It gets that of the first row, and the order gives way.
    first = [min(rows, key=lambda row: row.count(name))]
    last_resort = algebra.sequence([looser, Repeat(Ref(name), 0, 1)])
    fitting = (each for each in _placings(looser, Ref(name)) if _allows(each, first))
    return _loosened(next(fitting, last_resort), rows)


def _without(rows: list[Word], names: list[str]) -> list[Word]:
    return list(dict.fromkeys(tuple(x for x in row if x not in names) for row in rows))


def _placings(model: Particle, new: Ref) -> Iterator[Particle]:
    """The model with the child in each place where it could stand, the likeliest first."""
    found = list(_particles(model))

    def put(route: _Route, part: Particle) -> Particle:
        return algebra.simplified(_changed(model, route, lambda _: part))

    for route, part in found:
        if isinstance(part, Choice):
            yield put(route, Choice((*part.items, new)))
        elif isinstance(part, All):
            yield put(route, All((*part.items, Repeat(new, 0, 1))))
    for most in (1, None):
        extra = Repeat(new, 0, most)
        for route, part in found:
            items = part.items if isinstance(part, Sequence) else (part,)
            for at in range(len(items), -1, -1):
                yield put(route, Sequence((*items[:at], extra, *items[at:])))
    for route, part in reversed(found):
        if isinstance(part, Leaf):
            yield put(route, Choice((part, new)))


def _loosened(model: Particle, rows: list[Word]) -> Particle:
    """Let every particle be absent and repeat, then take back each freedom that no row needs.

    The outer ones go first, since they let in the most.
    """
    rows = [row for row in rows if not accepts(model, row)]
    if not rows:
        return model
    model = _nested(model, {pair for row in rows for pair in pairwise(row)})
    routes = [route for route, _ in _particles(model)]
    endless, optional = set(routes), set(routes)

    def built(part: Particle, route: _Route = (), *, is_repeated: bool = False) -> Particle:
        index, is_repeat = count(), isinstance(part, Repeat)
        part = map_parts(part, lambda x: built(x, (*route, next(index)), is_repeated=is_repeat))
        if is_repeated and not is_repeat:  # the repeat around it has its bounds
            return part
        item, least, most = (
            (part.item, part.min, part.max) if isinstance(part, Repeat) else (part, 1, 1)
        )
        return algebra.repeat(
            item, 0 if route in optional else least, None if route in endless else most
        )

    for freedoms in (endless, optional):
        for route in routes:
            freedoms.remove(route)
            if not _allows(built(model), rows):
                freedoms.add(route)
    return built(model)


def _nested(model: Particle, pairs: set[tuple[str, str]]) -> Particle:
    """The same model, with a group around each stretch of a sequence whose order a pair breaks.

    Then only that stretch has to repeat.
    """
    model = map_parts(model, lambda part: _nested(part, pairs))
    if not isinstance(model, Sequence):
        return model
    index = {name: at for at, item in enumerate(model.items) for name in algebra.names(item)}
    known = [(index[one], index[other]) for one, other in pairs if one in index and other in index]
    tied_to_last = {at for high, low in known for at in range(low + 1, high + 1)}
    stretches: list[list[Particle]] = []
    for at, item in enumerate(model.items):
        if at not in tied_to_last:
            stretches.append([])
        stretches[-1].append(item)
    return Sequence(tuple(x[0] if len(x) == 1 else Sequence(tuple(x)) for x in stretches))


def _allows(model: Particle, rows: list[Word]) -> bool:
    return all(accepts(model, row) for row in rows)


def _particles(model: Particle) -> list[tuple[_Route, Particle]]:
    """Each particle of a model, the outer ones first."""
    found: list[tuple[_Route, Particle]] = [((), model)]
    for route, part in found:
        found += [((*route, at), inner) for at, inner in enumerate(parts(part))]
    return found


def _changed(model: Particle, route: _Route, change: Callable[[Particle], Particle]) -> Particle:
    if not route:
        return change(model)
    index = count()
    return map_parts(
        model, lambda x: _changed(x, route[1:], change) if next(index) == route[0] else x
    )


def _is_single(item: Particle) -> bool:
    return isinstance(item.item if isinstance(item, Repeat) and item.max == 1 else item, Ref)


def _without_all(model: Particle) -> Particle:
    return _any_order(model) if isinstance(model, All) else map_parts(model, _without_all)


def _any_order(model: Particle) -> Particle:
    return algebra.repeat(algebra.choice(dict.fromkeys(leaves(model))), 0, None)


def _with_names_once(model: Particle) -> Particle:
    """What would be inferred from all the rows that a model allows."""
    machine = automaton(lifted(model, 2))
    orders = Orders(rows=2)
    for name, (least, _) in algebra.occurrences(model).items():
        orders.present[name] = 2 if least else 1

    def after(point: tuple[str, State]) -> list[tuple[str, State]]:
        last, state = point
        following = machine.names(state)
        orders.pairs.update((last, name) for name in following + [END] * machine.accepts(state))
        return [(name, machine.step(state, name)) for name in following]

    reach([(START, machine.start)], after)
    return orders.model()
