"""How the assertions and the type alternatives of two definitions differ."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from ...grammar.model import Element
from ...runtime.constraints.assertions import Alternative, XPath

# Two tests that are at least this alike count as one that was changed.
_ALIKE = 0.6


class Difference(NamedTuple):
    """A rule, the rest of a sentence about the element, and the tests that a proof depends on."""

    rule: str
    predicate: str
    before: str | None = None
    after: str | None = None
    tests: tuple[XPath, ...] = ()


def assertion_differences(old: Element, new: Element) -> Iterator[Difference]:
    """Each assertion that only one side has. White space in a test does not count."""
    gone, come = _only_in(old, new), _only_in(new, old)
    for before in gone:
        likeness = {x: SequenceMatcher(None, str(before), str(x), False).ratio() for x in come}
        after = max(come, key=likeness.__getitem__, default=None)
        if after and (likeness[after] >= _ALIKE or len(gone) == len(come) == 1):
            come.remove(after)
            predicate = f"must now satisfy `{after}`, not `{before}`"
            yield Difference(
                "assertion-changed", predicate, str(before), str(after), (before, after)
            )
        else:
            predicate = f"need no longer satisfy `{before}`"
            yield Difference("assertion-removed", predicate, str(before), None, (before,))
    for after in come:
        yield Difference(
            "assertion-added", f"must now satisfy `{after}`", None, str(after), (after,)
        )


def alternative_differences(old: Element, new: Element) -> Iterator[Difference]:
    """Alternatives are paired by their tests, and else by their types."""
    gone, come = (
        [each for each in ours.type_table if str(each) not in map(str, theirs.type_table)]
        for ours, theirs in ((old, new), (new, old))
    )
    kept = [x for x in old.type_table if x not in gone], [
        x for x in new.type_table if x not in come
    ]
    if [*map(str, kept[0])] != [*map(str, kept[1])]:
        was, now = ("; ".join(map(str, each)) for each in kept)
        predicate = "tries its alternatives in another order"
        yield Difference("alternative-changed", predicate, was, now, _tests(*kept[0]))
    for before in gone:
        partners = [x for x in come if str(x.test) == str(before.test)]
        partners += [x for x in come if x.type == before.type]
        if partners:
            come.remove(after := partners[0])
            predicate = f"now has the type {_shown(after)}, not {_shown(before)}"
            yield Difference(
                "alternative-changed", predicate, str(before), str(after), _tests(before, after)
            )
        else:
            predicate = f"no longer has the type {_shown(before)}"
            yield Difference("alternative-removed", predicate, str(before), None, _tests(before))
    for after in come:
        predicate = f"now has the type {_shown(after)}"
        yield Difference("alternative-added", predicate, None, str(after), _tests(after))


def _only_in(element: Element, other: Element) -> list[XPath]:
    theirs = set(map(str, other.assertions))
    return [each for each in element.assertions if str(each) not in theirs]


def _tests(*alternatives: Alternative) -> tuple[XPath, ...]:
    return tuple(dict.fromkeys(test for _, test in alternatives if test))


def _shown(alternative: Alternative) -> str:
    name, test = alternative
    return f"`{name}` if `{test}`" if test else f"`{name}` by default"
