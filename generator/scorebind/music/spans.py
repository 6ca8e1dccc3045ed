"""What starts and stops, such as slurs, hairpins and beams, with its two ends put together."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .elements import Node, attribute, text
from .repeats import Jumps
from .timeline import Event, Part

_MOST_OPEN = 32  # of one kind and number; an older one has surely lost its stop


class Kind(NamedTuple):
    """What a musician calls a span, and the types of its pieces.

    One that `can_shorten` still means the same over fewer notes, unlike a glissando.
    """

    name: str
    can_shorten: bool = True
    starts: tuple[str, ...] = ("start",)
    middles: tuple[str, ...] = ("continue",)
    stops: tuple[str, ...] = ("stop",)


KINDS = {
    "slur": Kind("slur"),
    "tuplet": Kind("tuplet"),
    "beam": Kind("beam", starts=("begin",), stops=("end",)),
    "wavy-line": Kind("wavy line"),
    "glissando": Kind("glissando", False),
    "slide": Kind("slide", False),
    "hammer-on": Kind("hammer-on", False),
    "pull-off": Kind("pull-off", False),
    "tremolo": Kind("tremolo between two notes", False),
    "other-notation": Kind("notation", False),
    "wedge": Kind("hairpin", starts=("crescendo", "diminuendo")),
    "dashes": Kind("dashed line"),
    "bracket": Kind("bracket"),
    "octave-shift": Kind("octave line", starts=("up", "down")),
    "principal-voice": Kind("mark of the principal voice"),
    "pedal": Kind(
        "pedal mark",
        starts=("start", "sostenuto", "resume"),
        middles=("continue", "change"),
        stops=("stop", "discontinue"),
    ),
    "ending": Kind("ending", stops=("stop", "discontinue")),
    "grouping": Kind("grouping", False),
}
_OF_WHOLE_CHORDS = ("beam", "tuplet", "tremolo")  # which some programs repeat on each note
_START, _MIDDLE, _STOP = range(3)


class Piece(NamedTuple):
    """An element of a span, and the event that holds it."""

    node: Node
    event: Event


@dataclass(eq=False)
class Span:
    """In a faulty score, it may lack either end."""

    tag: str
    start: Piece | None = None
    stop: Piece | None = None
    middles: list[Piece] = field(default_factory=list)

    @property
    def pieces(self) -> list[Piece]:
        return [each for each in (self.start, *self.middles, self.stop) if each]

    def is_faulty(self, jumps: Jumps) -> bool:
        """Whether it lacks an end that it should have."""
        if self.start and self.stop:
            return False
        node, event = self.pieces[0]
        if self.tag == "pedal" and not self.stop:
            return attribute(node, "line") == "yes"  # a mere "Ped." holds until the next
        if self.tag in (*_OF_WHOLE_CHORDS, "ending"):
            return True
        # Its other end may be where the music jumps to or from, as in a second ending.
        return not (jumps.after(event.measure) if self.start else jumps.before(event.measure))


def spans_of(part: Part) -> list[Span]:
    """All spans of a part but the ties."""
    lanes: defaultdict[tuple[str, str, bool], list[tuple[int, Piece]]] = defaultdict(list)
    for role, piece in _pieces(part):
        tag = piece.node.tag
        number = "" if tag == "ending" else attribute(piece.node, "number", "1")
        is_small = tag == "beam" and "grace" in piece.event.fields
        lanes[tag, number, is_small].append((role, piece))
    return [span for (tag, _, _), pieces in lanes.items() for span in _paired(tag, pieces)]


def type_of(node: Node) -> str:
    """Which piece of its span an element is."""
    return text(node) if node.tag == "beam" else attribute(node, "type")


def part_groups(root: Node) -> list[tuple[Node | None, list[Node], Node | None]]:
    """Each group's start, its entries in the list of parts, and its stop."""
    groups: list[tuple[Node | None, list[Node], Node | None]] = []
    waiting: dict[str, tuple[Node, list[Node]]] = {}
    for node in root.xpath("part-list/score-part | part-list/part-group"):
        if node.tag == "score-part":
            for _, entries in waiting.values():
                entries.append(node)
            continue
        earlier = waiting.pop(number := attribute(node, "number", "1"), None)
        if attribute(node, "type") == "stop":
            groups.append((*(earlier or (None, [])), node))
        else:
            groups += [(*earlier, None)] if earlier else []
            waiting[number] = node, []
    return groups + [(start, entries, None) for start, entries in waiting.values()]


def _pieces(part: Part) -> Iterator[tuple[int, Piece]]:
    in_chord: set[tuple[str, str, str]] = set()
    for event in part.events("note", "direction", "barline", "grouping"):
        if event.tag == "note" and "chord" not in event.fields:
            in_chord.clear()
        for node in event.node.iter(*KINDS):
            kind, type = KINDS[node.tag], type_of(node)
            if node.tag in _OF_WHOLE_CHORDS:
                if (mark := (node.tag, attribute(node, "number", "1"), type)) in in_chord:
                    continue
                in_chord.add(mark)
            for role, types in enumerate((kind.starts, kind.middles, kind.stops)):
                if type in types:
                    yield role, Piece(node, event)


def _paired(tag: str, pieces: list[tuple[int, Piece]]) -> list[Span]:
    """By time, since a span between two voices may have its stop first in the document.

    Programs give one number to spans of several voices at once, so several may be open.
    """
    pieces.sort(key=lambda each: (_moment(each[1].event), each[0]))
    spans: list[Span] = []
    waiting: list[Span] = []
    for role, piece in pieces:
        if role == _START:
            if tag == "beam":  # a voice has one at a time
                waiting = [each for each in waiting if any(_distance(each, piece))]
            spans.append(Span(tag, piece))
            waiting = [spans[-1], *waiting[:_MOST_OPEN]]
            continue
        span = min(waiting, key=lambda each: _distance(each, piece), default=None)
        if span is None:
            spans.append(span := Span(tag))
            waiting.append(span)
        if role == _MIDDLE:
            span.middles.append(piece)
        else:
            span.stop = piece
            waiting.remove(span)
    return _with_early_stops(spans)


def _moment(event: Event) -> tuple[object, ...]:
    """An ending counts for its whole measure, and a grace note comes before its main note."""
    if "ending" in event.fields:
        return (event.measure.index,)
    order = event.index - len(event.measure.events) if "grace" in event.fields else 0
    return event.measure.index, event.at, order


def _distance(span: Span, piece: Piece) -> tuple[bool, ...]:
    """Sorts the open spans by how likely it is that a piece belongs to them."""
    first, event = span.pieces[0].event, piece.event
    is_at_once = _moment(first) == _moment(event)
    if span.tag == "ending":
        return (not is_at_once,)
    return is_at_once, first.voice != event.voice, first.staff != event.staff


def _with_early_stops(spans: list[Span]) -> list[Span]:
    """A direction's offset may put its stop after a start that follows it in the measure."""
    early: dict[int, Span] = {}
    joined = set()
    for span in spans:
        event = span.pieces[0].event
        if event.tag == "direction" and not span.start and span.stop:
            early[event.measure.index] = span
        elif span.start and not span.stop:
            other = early.get(event.measure.index)
            if other and any("offset" in each.fields for each in (event, other.pieces[0].event)):
                span.stop = early.pop(event.measure.index).stop
                joined.add(other)
    return [span for span in spans if span not in joined]
