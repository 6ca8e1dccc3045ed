"""A score's tempos, and the time in seconds that follows from them."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from .durations import TYPES, dotted
from .elements import Node, attribute, decimal, number, text
from .timeline import ZERO, Event, Part

_FIRST_TEMPO = 120


class Tempo(NamedTuple):
    """So many `quarters` a minute, which a direction or a sound sets."""

    onset: Fraction
    quarters: Fraction
    event: Event


class Clock:
    """Tells the seconds since the start of a score."""

    def __init__(self, parts: list[Part]) -> None:
        self._onsets, self._seconds, self._paces = [0.0], [0.0], [60 / _FIRST_TEMPO]
        for tempo in tempos_of(parts):
            self._seconds.append(self.seconds(tempo.onset))
            self._onsets.append(float(tempo.onset))
            self._paces.append(float(60 / tempo.quarters))

    def seconds(self, onset: Fraction) -> float:
        quarters = onset.numerator / onset.denominator
        at = bisect_right(self._onsets, quarters) - 1
        return self._seconds[at] + (quarters - self._onsets[at]) * self._paces[at]


def tempos_of(parts: list[Part]) -> list[Tempo]:
    """One for each time. A sound outranks a metronome mark, and a higher part a lower one."""
    played: dict[Fraction, Tempo] = {}
    printed: dict[Fraction, Tempo] = {}
    for part in reversed(parts):
        for event in part.events("direction", "sound"):
            if quarters := _played(event):
                onset = sounding_onset(event)
                played[onset] = Tempo(onset, quarters, event)
            elif quarters := next(_marked(event.node), None):
                onset = sounding_onset(event)
                printed[onset] = Tempo(onset, quarters, event)
    return [tempo for _, tempo in sorted((printed | played).items())]


def sound_of(event: Event) -> Node | None:
    """The `<sound>` that an event is, or has."""
    return event.node if event.tag == "sound" else event.fields.get("sound")


def sounding_onset(event: Event) -> Fraction:
    """When a direction or a sound takes effect. Most offsets only move what is printed."""
    sound, own = sound_of(event), event.fields.get("offset")
    offset = None if sound is None else sound.find("offset")
    if offset is None and own is not None and attribute(own, "sound") == "yes":
        offset = own
    return max(event.onset + (number(offset) or ZERO) / event.divisions, ZERO)


def _played(event: Event) -> Fraction | None:
    sound = sound_of(event)
    tempo = None if sound is None else decimal(attribute(sound, "tempo"))
    return tempo if tempo and tempo > 0 else None


def _marked(direction: Node) -> Iterator[Fraction]:
    """Of a text such as "c. 120-132", the first number counts."""
    for mark in direction.iterfind("direction-type/metronome"):
        beat, count = ZERO, re.search(r"[0-9]+(\.[0-9]+)?", text(mark.find("per-minute")))
        for holder in (mark, *mark.findall("beat-unit-tied")):
            unit = TYPES.get(text(holder.find("beat-unit")), ZERO)
            beat += dotted(unit, len(holder.findall("beat-unit-dot")))
        if count and (quarters := beat * (decimal(count[0]) or 0)):
            yield quarters
