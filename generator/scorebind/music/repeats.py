"""Where the order of playing leaves that of the page: repeats, endings and jumps."""

from collections.abc import Iterator

from .elements import Node, attribute
from .tempos import sound_of
from .timeline import Event, Measure, Part

# Each jump, with the attribute of the sound that it goes to.
TARGETS = {"dalsegno": "segno", "tocoda": "coda"}


class Jumps:
    """The barlines at which the music may come from, or go to, another place.

    A barline has the index of the measure that follows it. Many programs write jumps and endings
    into the top part alone, so these are those of all parts.
    """

    def __init__(self, parts: list[Part]) -> None:
        self._barlines = {at for part in parts for at in _barlines(part)}

    def before(self, measure: Measure) -> bool:
        return measure.index in self._barlines

    def after(self, measure: Measure) -> bool:
        return measure.index + 1 in self._barlines


def barline_of(event: Event) -> int:
    """The index of the measure that follows a `<barline>`."""
    return event.measure.index + (attribute(event.node, "location", "right") == "right")


def open_repeats(part: Part) -> list[tuple[Event, Node]]:
    """The signs that start a repeat which no later sign ends."""
    waiting = []
    for event in part.events("barline"):
        if (sign := event.fields.get("repeat")) is not None:
            if attribute(sign, "direction") == "forward":
                waiting.append((event, sign))
            else:
                waiting.clear()
    return waiting


def lost_jumps(parts: list[Part]) -> list[tuple[Event, str]]:
    """The jumps to a segno or a coda in a score that has none, each with its attribute."""
    events = [event for part in parts for event in part.events("direction", "sound", "barline")]
    targets = {name for event in events for name in TARGETS.values() if _has(event, name)}
    return [
        (event, jump)
        for event in events
        for jump, target in TARGETS.items()
        if target not in targets and _has(event, jump)
    ]


def _barlines(part: Part) -> Iterator[int]:
    for event in part.events("barline", "direction", "sound"):
        if event.tag == "barline":
            if not event.fields.keys().isdisjoint(("repeat", "ending", "segno", "coda")):
                yield barline_of(event)
        elif any(_has(event, name) for name in ("dacapo", "fine", *TARGETS, *TARGETS.values())):
            yield from (event.measure.index, event.measure.index + 1)


def _has(event: Event, name: str) -> bool:
    """Whether an event is such a jump or target, as sound or as print."""
    sound = sound_of(event)
    is_played = sound is not None and name in sound.attrib
    return is_played or name in event.node.attrib or next(event.node.iter(name), None) is not None
