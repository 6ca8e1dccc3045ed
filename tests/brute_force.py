"""Random content models, and their words listed without an automaton."""

from functools import cache
from itertools import permutations

from scorebind.runtime.constraints.particles import All, Choice, Ref, Repeat, Sequence

LONGEST = 5


def random_model(draw, *, xsd=False, depth=3):
    """A model over a, b and c; with `xsd` it may have counted bounds and `all` groups."""
    if depth == 0 or draw.random() < 0.25:
        model = Ref(draw.choice("abc"))
    else:
        group = draw.choice([Sequence, Choice] * 2 + [All] * xsd)
        count = draw.randint(2, 3)
        model = group(tuple(random_model(draw, xsd=xsd, depth=depth - 1) for _ in range(count)))
    bounds = draw.choice([None] * 3 + [(0, 1), (0, None), (1, None)] + [(2, 3), (0, 2)] * xsd)
    return Repeat(model, *bounds) if bounds else model


@cache
def words(model):
    """Every word of the model that has at most LONGEST names."""
    match model:
        case Ref(name):
            return frozenset({(name,)})
        case Choice(items):
            return frozenset().union(*map(words, items))
        case All(items):
            return frozenset().union(*(words(Sequence(order)) for order in permutations(items)))
        case Sequence(items):
            found = frozenset({()})
            for item in items:
                found = _joined(found, words(item))
            return found
        case Repeat(item, least, most):
            found, power = frozenset(), frozenset({()})
            for times in range((least + LONGEST if most is None else most) + 1):
                found |= power if times >= least else frozenset()
                power = _joined(power, words(item))
            return found


def _joined(heads, tails):
    by_length = [[tail for tail in tails if len(tail) <= n] for n in range(LONGEST + 1)]
    return frozenset(head + tail for head in heads for tail in by_length[LONGEST - len(head)])
