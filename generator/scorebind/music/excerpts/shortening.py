"""Closing the spans that a cut goes through: each is shortened to the excerpt, or else dropped."""

from typing import NamedTuple

from ..elements import Node, attribute, copied, element, insert_in_order, remove
from ..repeats import Jumps
from ..spans import KINDS, Piece, Span, spans_of, type_of
from ..ties import hangs, tie_marks, tied_pairs
from ..timeline import Event, Measure, Part
from .marks import put_first, put_in_barline, put_last

_AFTER_NOTATIONS = ("notations", "lyric", "play", "listen")
_POSITIONS = ("default-x", "relative-x", "bezier-x", "bezier-y", "bezier-offset")


def shorten_spans(part: Part, kept: range, jumps: Jumps) -> None:
    """`kept` has the indexes of the measures that stay."""
    measures = part.measures[kept.start : kept.stop]
    cuts = _Cuts(kept, kept.start > 0, kept.stop < len(part.measures))
    _untie(part, cuts)
    _close_lyrics(measures, cuts)
    for span in spans_of(part):
        inside = [each for each in span.pieces if each.event.measure.index in kept]
        if span.start and span.stop:
            before, after = (each.event.measure.index for each in (span.start, span.stop))
            if before < kept.stop and after >= kept.start and len(inside) < len(span.pieces):
                _shorten(span, inside, measures)
        elif span.tag == "beam":  # some programs end none, and readers cope with that
            continue
        elif inside and cuts.may_part(inside[0].event, bool(span.start), span.is_faulty(jumps)):
            if span.start in inside and inside[0].event.tag in ("direction", "barline"):
                _shorten(span, inside, measures)
            else:
                _drop(inside)


class _Cuts(NamedTuple):
    """Which measures stay, and whether any go before and after them."""

    kept: range
    at_start: bool
    at_end: bool

    def may_part(self, event: Event, is_start: bool, is_faulty: bool) -> bool:
        """Whether the end that a span lacks might lie beyond a cut, by a fault or by a jump."""
        if is_start:
            return self.at_end and (is_faulty or event.measure.index == self.kept[-1])
        return self.at_start and (is_faulty or event.measure.index == self.kept[0])


def _untie(part: Part, cuts: _Cuts) -> None:
    pairs = tied_pairs(part)
    following = {start: stop for stop, start in pairs.items()}
    for note in part.events("note"):
        if hangs(note) and note not in pairs and note not in following:
            continue
        for type, others in ("stop", pairs), ("start", following):
            if note in others:
                is_parted = others[note].measure.index not in cuts.kept
            else:
                is_parted = cuts.may_part(note, type == "start", is_faulty=False)
            for mark in tie_marks(note, type) if is_parted else ():
                remove(mark)


def _close_lyrics(measures: list[Measure], cuts: _Cuts) -> None:
    """No line that prolongs a syllable, and no hyphen, leads out of the excerpt."""
    verses: dict[tuple[str, str], list[Node]] = {}
    for note in (each for measure in measures for each in measure.notes):
        for lyric in note.node.findall("lyric"):
            verses.setdefault((note.voice, attribute(lyric, "number", "1")), []).append(lyric)
    for lyrics in verses.values():
        sung = [each for each in lyrics if each.find("text") is not None]
        if cuts.at_start:
            for lyric in lyrics[: lyrics.index(sung[0])] if sung else lyrics:
                if lyric.find("extend") is not None:
                    remove(lyric)
            for syllabic in sung[0].findall("syllabic")[:1] if sung else ():
                syllabic.text = {"middle": "begin", "end": "single"}.get(
                    syllabic.text, syllabic.text
                )
        if cuts.at_end and sung:
            for line in lyrics[-1].xpath("extend[@type='start' or @type='continue']"):
                remove(line) if lyrics[-1] is sung[-1] else line.set("type", "stop")
            for syllabic in sung[-1].findall("syllabic")[-1:]:
                syllabic.text = {"middle": "end", "begin": "single"}.get(
                    syllabic.text, syllabic.text
                )


def _shorten(span: Span, inside: list[Piece], measures: list[Measure]) -> None:
    assert span.start is not None
    tag = span.start.event.tag
    if not KINDS[span.tag].can_shorten:
        _drop(inside)
    elif span.tag == "beam":
        _shorten_beam(inside)
    elif tag == "direction":
        _shorten_line(span, span.start, inside, measures)
    elif span.tag == "ending":
        if span.start not in inside:
            put_in_barline(measures[0], "left", copied(span.start.node))
        if span.stop not in inside:
            stop = element("ending", number=span.start.node.get("number", ""), type="discontinue")
            put_in_barline(measures[-1], "right", stop)
    else:
        _shorten_over_notes(span, span.start, inside, measures)


def _drop(pieces: list[Piece]) -> None:
    for piece in pieces:
        # The notes of a chord may each have the same piece.
        node, mark = piece.node, (attribute(piece.node, "number"), type_of(piece.node))
        for twin in _twins(piece):
            if (attribute(twin, "number"), type_of(twin)) == mark:
                remove(twin)
        remove(node)


def _twins(piece: Piece) -> list[Node]:
    event, tag = piece.event, piece.node.tag
    if tag not in ("beam", "tuplet", "tremolo"):
        return []
    notes = (
        each for each in event.measure.notes if (each.at, each.voice) == (event.at, event.voice)
    )
    return [node for each in notes if "chord" in each.fields for node in each.node.iter(tag)]


def _shorten_beam(inside: list[Piece]) -> None:
    if len(inside) < 2:
        _drop(inside)
        return
    for piece, type in (inside[0], "begin"), (inside[-1], "end"):
        for node in (piece.node, *_twins(piece)):
            if attribute(node, "number") == attribute(piece.node, "number"):
                node.text = type


def _shorten_line(span: Span, start: Piece, inside: list[Piece], measures: list[Measure]) -> None:
    """A hairpin, an octave line or the like. One with no note under it goes."""
    first, last = measures[0], measures[-1]
    stops_at_once = span.stop in inside and inside[-1].event.onset <= first.start
    starts_too_late = start in inside and start.event.onset >= last.start + last.length
    if stops_at_once or starts_too_late:
        _drop(inside)
        return
    if start not in inside:
        put_first(first, _direction(start, _moved(start)))
    if span.stop not in inside:
        put_last(last, _direction(start, _moved(span.stop) if span.stop else _stop_for(start)))


def _direction(like: Piece, node: Node) -> Node:
    direction = element("direction")
    if placement := like.event.node.get("placement"):
        direction.set("placement", placement)
    direction.append(element("direction-type"))
    direction[0].append(node)
    direction.extend(copied(each) for each in like.event.node.iterchildren("voice", "staff"))
    return direction


def _shorten_over_notes(
    span: Span, start: Piece, inside: list[Piece], measures: list[Measure]
) -> None:
    """A slur or the like now starts on its voice's first note, or stops on the last."""
    assert span.stop is not None
    voice = (inside[0] if inside else start).event.voice
    notes = [
        each
        for measure in measures
        for each in measure.notes
        if each.voice == voice and "chord" not in each.fields
        if span.tag == "tuplet" or "rest" not in each.fields
    ]
    first = start.event if start in inside else next(iter(notes), None)
    last = span.stop.event if span.stop in inside else next(reversed(notes), None)
    if not first or not last or first.onset >= last.onset:
        _drop(inside)
        return
    _drop([each for each in inside if each in span.middles])
    for piece, note in (start, first), (span.stop, last):
        if piece not in inside:
            notations = holder = element("notations")
            if span.tag == "wavy-line":
                notations.append(holder := element("ornaments"))
            holder.append(_moved(piece))
            insert_in_order(note.node, notations, _AFTER_NOTATIONS)


def _moved(piece: Piece) -> Node:
    """A copy for another place."""
    copy = copied(piece.node)
    for name in _POSITIONS + ("default-y", "relative-y") * (piece.event.tag == "note"):
        copy.attrib.pop(name, None)
    return copy


def _stop_for(start: Piece) -> Node:
    stop = _moved(start)
    stop.set("type", "stop")
    return stop
