"""What two definitions of an element tell about where its content has gone."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from ..rules.model import TEXT, Steps
from ..spelling import mended
from ..versions import Definition, ValueSlot
from .pieces import Piece, Pieces

Place: TypeAlias = Definition | ValueSlot

# The last step of a way that ends in a wildcard.
FOREIGN = "*"
MOST_WRAPPERS = 3
_MOST_CHILDREN = 0.5  # the share of their children that two like wrappers have in common


class Way(NamedTuple):
    """The `steps` to a place, past this many `optional` wrappers."""

    optional: int
    steps: Steps


def place_at(definition: Definition | None, steps: Sequence[str]) -> Place | None:
    """Where these steps lead. `TEXT` and `FOREIGN` lead to the element that may hold such."""
    place: Place | None = definition
    for step in steps:
        if not isinstance(place, Definition):
            return None
        if step == TEXT:
            place = place if place.text or place.element.mixed else None
        elif step == FOREIGN:
            place = place if place.has_wildcard else None
        else:
            tag = place.steps.get(step, "")
            place = place.attributes.get(tag) if step[0] == "@" else place.child(tag)
    return place


def has_place(definition: Definition, piece: Piece) -> bool:
    """Whether the piece's name is allowed here, whatever it holds."""
    if piece.part == TEXT:
        return place_at(definition, [TEXT]) is not None
    if piece.part:
        return piece.tag in definition.attributes or definition.allows_undeclared(piece.tag)
    return definition.takes(piece.tag)


@lru_cache(maxsize=1024)
def ways_through_wrappers(own: Definition, other: Definition | None) -> dict[str, list[Way]]:
    """By their last step, the ways through the wrappers that `own` has and `other` lacks.

    With no `other`, any required child counts as a wrapper.
    """
    found: dict[str, list[Way]] = {}

    def enter(parent: Definition, step: str, above: Way) -> None:
        wrapper, optional = place_at(parent, [step]), not parent.bounds[parent.steps[step]][0]
        if not isinstance(wrapper, Definition):
            return
        # Prose, or an element that both versions have, means something of its own.
        is_known = other is None or (bool(above.steps) and other.version.has_name(step))
        if optional and (is_known or wrapper.element.mixed):
            return
        way = Way(above.optional + optional, (*above.steps, step))
        for last in [*wrapper.steps, *[FOREIGN] * wrapper.has_wildcard]:
            found.setdefault(last, []).append(Way(way.optional, (*way.steps, last)))
            if last[0] not in "@*" and len(way.steps) < MOST_WRAPPERS:
                enter(wrapper, last, way)

    for step in own.steps:
        if step[0] != "@" and not (other and step in other.steps):
            enter(own, step, Way(0, ()))
    return found


@lru_cache(maxsize=1024)
def successors(old: Definition, new: Definition) -> dict[str, str]:
    """For each old wrapper, the new one that has taken its place, if that is plain.

    Each version must lack the other's name altogether, the two must share most of their children,
    and no other wrapper may match either of them as well.
    """
    was, now = _own_wrappers(old, new), _own_wrappers(new, old)
    likeness = {(a, b): len(was[a] & now[b]) / len(was[a] | now[b]) for a in was for b in now}
    found = {}
    for (a, b), own in likeness.items():
        rivals = (x for pair, x in likeness.items() if pair != (a, b) and {a, b} & {*pair})
        if own > _MOST_CHILDREN and all(each < own for each in rivals):
            found[a] = b
    return found


def _own_wrappers(own: Definition, other: Definition) -> dict[str, set[str]]:
    """The children that hold only elements and that the other version lacks, with their names."""
    places = {step: place_at(own, [step]) for step in own.steps if not other.version.has_name(step)}
    return {
        step: {name for name in place.steps if name[0] != "@"}
        for step, place in places.items()
        if isinstance(place, Definition) and place.names and not place.element.mixed
    }


def plainest(ways: Sequence[Way]) -> list[Steps]:
    """Those with the fewest optional wrappers, and of these the shortest."""
    best = min(((way.optional, len(way.steps)) for way in ways), default=None)
    return [way.steps for way in ways if (way.optional, len(way.steps)) == best]


def ways_for_text(piece: Piece, old: Definition | None, new: Definition) -> Iterator[Way]:
    """The new children that could hold the text of an element which may have none itself."""
    for step, tag in new.steps.items():
        child = place_at(new, [step])
        is_new = old is not None and step not in old.steps
        if is_new and isinstance(child, Definition) and accepts_text(child, piece.text):
            yield Way(int(not new.bounds[tag][0]), (step,))


def accepts_text(place: Place, text: str) -> bool:
    """Whether it takes this as its value or text, in some spelling."""
    if isinstance(place, Definition) and place.text is None:
        return place.element.mixed
    slot = place.text if isinstance(place, Definition) else place
    return slot is not None and (slot.accepts(text) or mended(text, slot) is not None)


def holds_the_same(place: Place | None, piece: Piece, pieces: Pieces) -> bool:
    """Whether a place is for this kind of content, and does not merely share its name."""
    if place is None:
        return False
    if piece.part:
        return accepts_text(place, piece.text)
    inner = list(pieces.of(piece))
    if isinstance(place, ValueSlot):
        return all(each.part == TEXT for each in inner) and accepts_text(place, piece.text)
    if piece.has_text:
        return accepts_text(place, piece.text) or any(ways_for_text(piece, piece.old, place))
    texts = [each.text for each in inner if not each.part and each.has_text]
    if len(texts) == 1 and accepts_text(place, texts[0]):
        return True
    wrapped = ways_through_wrappers(place, piece.old)
    unwrapped = ways_through_wrappers(piece.old, place) if piece.old else {}
    return not inner or any(
        has_place(place, each)
        or each.step in place.steps
        or each.step in wrapped
        or any(way.steps[0] == each.step for step in place.steps for way in unwrapped.get(step, ()))
        for each in inner
    )
