"""Which note is tied to which."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from .elements import Node, attribute, text
from .repeats import Jumps
from .timeline import Event, Part


def tie_marks(note: Event, type: str) -> list[Node]:
    """A note's ties, as sound and as print, that have this type, such as "start"."""
    if "tie" not in note.fields and "notations" not in note.fields:
        return []
    return [each for each in note.node.iter("tie", "tied") if attribute(each, "type") == type]


def tied_pairs(part: Part) -> dict[Event, Event]:
    """For each note that a tie leads to, the note that it comes from, in the order of time."""
    starts, stops = (
        dict.fromkeys(note for note in part.events("note") if tie_marks(note, type))
        for type in ("start", "stop")
    )
    # Grace notes come before their main note, which has the same onset.
    notes = sorted(starts | stops, key=lambda note: (note.onset, "grace" not in note.fields))
    waiting: defaultdict[object, list[Event]] = defaultdict(list)
    pairs = {}
    for _, group in groupby(notes, lambda note: note if "grace" in note.fields else note.onset):
        together = list(group)
        for note in filter(stops.__contains__, together):
            earlier = waiting[_sound(note)]
            # A broken chord may be tied over a gap, but not over a whole measure.
            earlier[:] = [each for each in earlier if note.measure.index - each.measure.index < 2]
            if earlier:
                pairs[note] = min(earlier, key=lambda each: _distance(each, note))
                earlier.remove(pairs[note])
        for note in filter(starts.__contains__, together):
            waiting[_sound(note)].append(note)
    return pairs


def loose_ties(part: Part, jumps: Jumps) -> Iterator[tuple[Event, str]]:
    """The notes whose tie has no other end, each with the type of the end that it has.

    Not so a tie at a jump, as into a second ending, nor one that is drawn to hang in the air.
    """
    pairs = tied_pairs(part)
    continued = set(pairs.values())
    for note in part.events("note"):
        if "tie" not in note.fields and "notations" not in note.fields:
            continue
        if hangs(note) and note not in pairs and note not in continued:
            continue
        is_first = not note.at and jumps.before(note.measure)
        if note not in pairs and tie_marks(note, "stop") and not is_first:
            yield note, "stop"
        may_hang = jumps.after(note.measure) or bool(tie_marks(note, "let-ring"))
        if note not in continued and tie_marks(note, "start") and not may_hang:
            yield note, "start"


def hangs(note: Event) -> bool:
    """Whether a tie is drawn to start and then stop on this one note, as for "let ring"."""
    return [attribute(each, "type") for each in note.node.iter("tied")] == ["start", "stop"]


def _sound(note: Event) -> object:
    """What two tied notes have in common. G sharp may be tied to A flat."""
    if pitch := note.pitch:
        return pitch.midi
    place = note.fields.get("unpitched")
    return None if place is None else tuple(map(text, place.iterchildren("*")))


def _distance(start: Event, stop: Event) -> tuple[object, ...]:
    gap = abs(stop.onset - start.onset - start.length)
    return gap, start.voice != stop.voice, start.staff != stop.staff
