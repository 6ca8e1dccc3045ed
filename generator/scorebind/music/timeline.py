"""The one walk through time: when each measure starts, and where each element is within it.

All times are in quarter notes. Nothing here refuses a faulty score; it takes the likeliest meaning.
"""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import zip_longest

from .durations import TUPLET_ROUNDING, is_rounded, meter_of, written_length
from .elements import Node, attribute, decimal, element, integer, number, text
from .pitches import Pitch

ZERO = Fraction(0)
_TIMED = ("note", "forward", "backup")


@dataclass(eq=False, slots=True)
class Event:
    """A child of a measure, `at` a time from that measure's start. `fields` are its children."""

    node: Node
    tag: str
    fields: dict[str, Node]
    measure: "Measure"
    index: int
    divisions: Fraction
    at: Fraction
    length: Fraction = ZERO

    @property
    def onset(self) -> Fraction:
        return self.measure.start + self.at

    @property
    def end(self) -> Fraction:
        return self.at + self.length

    @property
    def voice(self) -> str:
        return text(self.fields.get("voice"))

    @property
    def staff(self) -> int:
        return integer(self.fields.get("staff")) or 1

    @property
    def pitch(self) -> Pitch | None:
        return Pitch.within(self.fields.get("pitch"))

    @property
    def rounding(self) -> Fraction:
        """How far the program that wrote a note has rounded its duration."""
        written = None if "grace" in self.fields else written_length(self.node, self.fields)
        if written is None or not is_rounded(self.length, written, self.divisions):
            return ZERO
        return abs(self.length - written)


@dataclass(eq=False)
class Measure:
    """One measure of one part. `node` holds its music, and `label` has its number.

    `meter` is the length by the time signature, and `filled` that of this part's music. `length`
    is how long it lasts, which the other parts have a say in.
    """

    node: Node
    label: Node
    index: int
    events: list[Event] = field(default_factory=list)
    meter: Fraction | None = None
    filled: Fraction = ZERO
    start: Fraction = ZERO
    length: Fraction = ZERO

    @property
    def number(self) -> str:
        return str(self.label.get("number", ""))

    @property
    def is_implicit(self) -> bool:
        return attribute(self.label, "implicit") == "yes"

    @cached_property
    def notes(self) -> list[Event]:
        return [each for each in self.events if each.tag == "note"]

    @cached_property
    def slack(self) -> Fraction:
        """How far rounded durations may have moved a time within it."""
        # Some programs put each note of a tuplet right with a tiny backup or forward.
        has_tuplet = any("time-modification" in each.fields for each in self.notes)
        least = TUPLET_ROUNDING if has_tuplet else ZERO
        return sum((each.rounding for each in self.notes if "chord" not in each.fields), least)

    @cached_property
    def rests_throughout(self) -> bool:
        """Whether it holds only whole-measure rests, which last as long as the measure does."""
        return bool(self.notes) and all(map(is_measure_rest, self.notes))


@dataclass(eq=False)
class Part:
    """One part, of a partwise or a timewise score. `node` is its first `<part>`."""

    id: str
    node: Node
    measures: list[Measure] = field(default_factory=list)

    @property
    def end(self) -> Fraction:
        return self.measures[-1].start + self.measures[-1].length if self.measures else ZERO

    def events(self, *tags: str) -> Iterator[Event]:
        """Those with these names, in document order."""
        return (each for measure in self.measures for each in measure.events if each.tag in tags)


class InForce:
    """A part's elements of one name, such as its keys, of which the latest holds on each staff."""

    def __init__(self, part: Part, tag: str) -> None:
        found = [
            (each.onset, node)
            for each in part.events("attributes")
            for node in each.node.findall(tag)
        ]
        self.changes = sorted(found, key=lambda change: change[0])
        # Without a number, a clef is that of the first staff, and a key that of all.
        self._usual = "1" if tag in ("clef", "staff-details") else ""
        self._by_staff: dict[int, list[tuple[Fraction, Node]]] = {}

    def staff_of(self, node: Node) -> str:
        """The number of the staff that one of these is for, or "" for all."""
        return attribute(node, "number", self._usual)

    def at(self, onset: Fraction, staff: int) -> Node | None:
        """The one that holds at this time."""
        if staff not in self._by_staff:
            own = ("", str(staff))
            self._by_staff[staff] = [each for each in self.changes if self.staff_of(each[1]) in own]
        changes = self._by_staff[staff]
        count = bisect_right(changes, onset, key=lambda change: change[0])
        return changes[count - 1][1] if count else None


def parts_of(root: Node) -> list[Part]:
    """The parts of a score, with every time worked out."""
    parts = _by_part(root) if root.tag == "score-partwise" else _by_measure(root)
    for part in parts:
        _walk(part)
    _line_up(parts)
    return parts


def is_measure_rest(note: Event) -> bool:
    """Whether a note is written as a rest for the whole measure."""
    if (rest := note.fields.get("rest")) is None:
        return False
    looks_so = text(note.fields.get("type")) in ("", "whole", "breve") and not note.at
    return attribute(rest, "measure") == "yes" or (looks_so and note.length >= note.measure.filled)


def _by_part(root: Node) -> list[Part]:
    parts = []
    for node in root.findall("part"):
        measures = [Measure(each, each, at) for at, each in enumerate(node.findall("measure"))]
        parts.append(Part(attribute(node, "id"), node, measures))
    return parts


def _by_measure(root: Node) -> list[Part]:
    """A part that a measure lacks gets an empty element there, which is not in the tree."""
    labels = root.findall("measure")
    held: defaultdict[tuple[str, int], dict[int, Node]] = defaultdict(dict)
    for at, label in enumerate(labels):
        seen = Counter[str]()
        for node in label.findall("part"):
            name = attribute(node, "id")
            held[name, seen[name]][at] = node
            seen[name] += 1
    parts = []
    for (name, _), nodes in held.items():
        part = Part(name, nodes[min(nodes)])
        for at, label in enumerate(labels):
            node = nodes[at] if at in nodes else element("part", id=name)
            part.measures.append(Measure(node, label, at))
        parts.append(part)
    return parts


def _walk(part: Part) -> None:
    divisions, meter = None, None
    for measure in part.measures:
        now, chord_at, next_meter = ZERO, None, meter
        measure.meter = meter
        for index, node in enumerate(measure.node.iterchildren("*")):
            tag, fields = node.tag, {child.tag: child for child in node}
            if tag == "attributes":
                divisions = _positive(fields.get("divisions")) or divisions
                if "time" in fields:
                    next_meter = meter_of(node.find("time"))
                    # One that follows the measure's music is for the next measure.
                    if not now or now < (meter or ZERO):
                        measure.meter = next_meter
            elif divisions is None and tag in _TIMED:
                divisions = _likely_divisions(part)
            event = Event(node, tag, fields, measure, index, divisions or Fraction(1), now)
            measure.events.append(event)
            if tag not in _TIMED:
                continue
            event.length = _length(event)
            if tag == "backup":
                measure.filled = max(measure.filled, now)
                now, chord_at = max(now - event.length, ZERO), None
            elif "chord" in fields and chord_at is not None:
                event.at = chord_at
            else:
                now, chord_at = event.end, now if tag == "note" else None
        measure.filled, meter = max(measure.filled, now), next_meter


def _positive(node: Node | None) -> Fraction | None:
    value = number(node)
    return value if value and value.numerator > 0 else None


def _length(event: Event) -> Fraction:
    if "grace" in event.fields:
        return ZERO
    length = _quarters(text(event.fields.get("duration")), *event.divisions.as_integer_ratio())
    return (written_length(event.node, event.fields) or ZERO) if length is None else length


@lru_cache(maxsize=1024)  # fractions are slow to divide, and even to hash
def _quarters(duration: str, divisions: int, per: int) -> Fraction | None:
    value = decimal(duration)
    return None if value is None or value < 0 else value * per / divisions


def _likely_divisions(part: Part) -> Fraction:
    """For a part that states none: what most of its notes imply, if several agree, or else 1."""
    votes = Counter[Fraction]()
    for note in (each for measure in part.measures for each in measure.node.findall("note")):
        written = written_length(note, {child.tag: child for child in note})
        if written and (duration := _positive(note.find("duration"))):
            votes[duration / written] += 1
    return next((value for value, count in votes.most_common(1) if count > 1), Fraction(1))


def _line_up(parts: list[Part]) -> None:
    """Measures that start together, with one number and one meter, also end together."""
    for column in zip_longest(*(part.measures for part in parts)):
        together: defaultdict[object, list[Measure]] = defaultdict(list)
        common = next((each.meter for each in column if each and each.meter), None)
        for part, measure in zip(parts, column, strict=True):
            if measure is None:
                continue
            if measure.index:
                previous = part.measures[measure.index - 1]
                measure.start = previous.start + previous.length
            is_apart = attribute(measure.label, "non-controlling") == "yes"
            key = measure.start, measure.number, measure.meter or common, is_apart
            together[key].append(measure)
        for measures in together.values():
            length = _shared_length(measures)
            for measure in measures:
                measure.length = length


def _shared_length(measures: list[Measure]) -> Fraction:
    """The longest that any part plays. Rests and empty measures count only if there is no other."""
    played = [_unrounded(each) for each in measures if each.filled and not each.rests_throughout]
    rested = (min(each.filled, each.meter or each.filled) for each in measures)
    empty = (each.meter or ZERO for each in measures if not each.is_implicit)
    return max(played, default=ZERO) or max(rested) or max(empty, default=ZERO)


def _unrounded(measure: Measure) -> Fraction:
    """Neither rounding, nor a `<forward>` past the barline to no note, changes a length."""
    filled, meter = measure.filled, measure.meter
    if not meter or filled == meter:
        return filled
    only_forward = filled > meter >= max((each.end for each in measure.notes), default=filled)
    return meter if only_forward or abs(filled - meter) <= measure.slack else filled
