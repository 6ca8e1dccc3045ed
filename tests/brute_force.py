"""Random content models, and their words listed without an automaton."""

from functools import cache
from itertools import combinations

from scorebind.runtime.constraints.particles import All, Choice, Ref, Repeat, Sequence

LONGEST = 5


def random_model(draw, *, xsd=False, depth=3):
    """A model over a, b and c; with `xsd` it may have counted bounds and `all` groups."""
    if depth == 0 or draw.random() < 0.25:
        model = Ref(draw.choice("abc"))
    else:
        group = draw.choice([Sequence, Choice] * 2 + [All] * xsd)
        count = draw.randint(2, 3)
        # No language lets deep items of an `all` share names, which takes very many states.
        below = 0 if group is All else depth - 1
        model = group(tuple(random_model(draw, xsd=xsd, depth=below) for _ in range(count)))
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
            found = frozenset({()})
            for item in items:
                pairs = ((a, b) for a in found for b in words(item) if len(a + b) <= LONGEST)
                found = frozenset(word for pair in pairs for word in _interleaved(*pair))
            return found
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


def _interleaved(one, other):
    for places in combinations(range(len(one + other)), len(one)):
        word = list(other)
        for place, name in zip(places, one, strict=True):
            word.insert(place, name)
        yield tuple(word)


def _joined(heads, tails):
    by_length = [[tail for tail in tails if len(tail) <= n] for n in range(LONGEST + 1)]
    return frozenset(head + tail for head in heads for tail in by_length[LONGEST - len(head)])
