"""Faults in time: durations, voices, and measures of the wrong length."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from ...runtime.problems import quoted
from ..durations import is_rounded, meter_of, written_length
from ..elements import attribute, integer, number, text
from ..repeats import Jumps, barline_of
from ..timeline import ZERO, Event, Measure, Part, is_measure_rest
from .faults import Fault, in_quarters


def rhythm_faults(part: Part, jumps: Jumps) -> Iterator[Fault]:
    """All of one part."""
    yield from _divisions(part)
    yield from _signatures(part)
    for measure in part.measures:
        yield from _durations(measure)
        yield from _moves(measure)
        yield from _overlaps(measure)
    for measure in wrong_lengths(part, jumps):
        holds = f"holds {in_quarters(measure.filled)}" if measure.filled else "is empty"
        asked = in_quarters(measure.meter or ZERO)
        message = f"the measure {holds}, but its time signature asks for {asked}"
        yield Fault(measure.node, "measure-length", "warning", message)


def wrong_lengths(part: Part, jumps: Jumps) -> Iterator[Measure]:
    """The measures that are longer or shorter than their time signature, for no good reason."""
    odd = [each for each in part.measures if each.meter and not _fits(each, each.filled)]
    if not odd:
        return
    borders, covered = _section_borders(part), _covered(part)

    def opens_section(measure: Measure) -> bool:
        return measure.index in borders or jumps.before(measure)

    short = [each for each in odd if ZERO < each.filled < (each.meter or ZERO)]
    pickups = {each.filled for each in short if opens_section(each) or each.is_implicit}
    excused = {each for each in short if opens_section(each) and each.filled == each.length}
    for one, other in pairwise(short):
        is_new_meter = other.meter != one.meter and opens_section(other)
        if other.index == one.index + 1 and (is_new_meter or _fits(one, one.filled + other.filled)):
            excused |= {one, other}
    for measure in short:
        closes_section = measure.index + 1 in borders or jumps.after(measure)
        if closes_section and any(_fits(measure, measure.filled + each) for each in pickups):
            excused.add(measure)
    for measure in odd:
        is_free = measure.is_implicit or measure.rests_throughout or measure.index in covered
        is_absent = measure.node.getparent() is None
        if not (is_free or is_absent or measure in excused or _is_overfull_by_cues(measure)):
            yield measure


def _fits(measure: Measure, length: Fraction) -> bool:
    return length == measure.meter or abs(length - (measure.meter or ZERO)) <= measure.slack


def _is_overfull_by_cues(measure: Measure) -> bool:
    cues = (each for each in measure.notes if "cue" in each.fields and "chord" not in each.fields)
    excess = measure.filled - (measure.meter or ZERO)
    return ZERO < excess <= sum((each.length for each in cues), measure.slack)


def _section_borders(part: Part) -> set[int]:
    """The indexes of the measures that follow a double bar, and those of the two ends."""
    borders = {0, len(part.measures)}
    for event in part.events("barline"):
        if "-" in text(event.fields.get("bar-style")):  # as in "light-heavy"
            borders.add(barline_of(event))
    return borders


def _covered(part: Part) -> set[int]:
    """The indexes of the empty measures under a rest of several measures, or a sign to repeat."""
    covered, resting, repeating = set(), 0, False
    for measure in part.measures:
        for style in measure.node.iterfind("attributes/measure-style/*"):
            if style.tag == "multiple-rest":
                resting = integer(style) or 0
            else:
                repeating = attribute(style, "type") == "start"
        if not measure.filled and (resting > 0 or repeating):
            covered.add(measure.index)
        resting -= 1
    return covered


def _divisions(part: Part) -> Iterator[Fault]:
    is_stated = False
    for event in part.events("attributes", "note", "forward"):
        if "divisions" in event.fields:
            is_stated, given = True, event.fields["divisions"]
            if (number(given) or 0) <= 0:
                message = f"the divisions of a quarter note are {quoted(text(given))}"
                yield Fault(event.node, "divisions", "error", f"{message}, but must be above 0")
        elif not is_stated and "duration" in event.fields:
            is_stated = True
            message = "no <divisions> before this says how long a quarter note is"
            yield Fault(event.node, "divisions", "error", message)


def _signatures(part: Part) -> Iterator[Fault]:
    for event in part.events("attributes"):
        for time in event.node.findall("time"):
            if time.find("senza-misura") is None and meter_of(time) is None:
                shown = "/".join(map(text, time.iterchildren("beats", "beat-type")))
                message = f"the time signature {quoted(shown)} gives the measure no length"
                yield Fault(event.node, "time", "warning", message)


def _durations(measure: Measure) -> Iterator[Fault]:
    tuplet = None
    for event in measure.events:
        fields = event.fields
        if event.tag not in ("note", "backup", "forward") or "grace" in fields:
            continue
        name = "rest" if "rest" in fields else "note" if event.tag == "note" else f"<{event.tag}>"
        # Some programs give the tuplet only to a chord's first note.
        tuplet = fields.get("time-modification", tuplet if "chord" in fields else None)
        duration = number(fields.get("duration"))
        if "duration" not in fields:
            yield Fault(event.node, "duration", "error", f"this {name} has no duration")
        elif duration is None or duration < 0:
            message = f"this {name} has the duration {quoted(text(fields['duration']))}"
            yield Fault(event.node, "duration", "error", f"{message}, which is no length")
        else:
            written = written_length(event.node, fields | {"time-modification": tuplet})
            if written and not _may_last(event, written):
                dots = len(event.node.findall("dot"))
                shape = f"{('', 'dotted ', 'double-dotted ')[min(dots, 2)]}{text(fields['type'])}"
                message = (
                    f"this {shape} {name}{'' if tuplet is None else ' in a tuplet'} should last "
                    f"{in_quarters(written)}, but its duration is {in_quarters(event.length)}"
                )
                yield Fault(event.node, "duration", "warning", message)


def _may_last(note: Event, written: Fraction) -> bool:
    if note.length == written or is_rounded(note.length, written, note.divisions):
        return True
    # Each note of a tremolo is printed with the length of both.
    is_tremolo = note.node.find("notations/ornaments/tremolo") is not None
    return is_measure_rest(note) or (is_tremolo and 2 * note.length == written)


def _moves(measure: Measure) -> Iterator[Fault]:
    follows_note = False
    for event in measure.events:
        if event.tag == "backup" and event.length > event.at:
            if (excess := event.length - event.at) > measure.slack:
                message = f"this <backup> goes {in_quarters(excess)} back past the measure's start"
                yield Fault(event.node, "backup", "error", message)
        elif "chord" in event.fields and not follows_note:
            message = "this note belongs to a chord, but no note of that chord comes before it"
            yield Fault(event.node, "chord", "error", message)
        if event.tag in ("note", "backup", "forward"):
            follows_note = event.tag == "note"


def _overlaps(measure: Measure) -> Iterator[Fault]:
    """Some programs count the voices of each staff from 1, so each staff is taken by itself."""
    sounding: dict[tuple[str, int], Event] = {}
    for note in sorted(measure.notes, key=lambda note: note.at):
        is_aside = not note.fields.keys().isdisjoint(("chord", "cue"))
        if is_aside or not note.voice or not note.length:
            continue
        voice = note.voice, note.staff
        earlier = sounding.get(voice)
        if earlier and earlier.end > note.at and earlier.end - note.at > measure.slack:
            message = (
                f"in voice {quoted(note.voice)[1:-1]}, this {_name(note)} starts "
                f"{in_quarters(earlier.end - note.at)} before the {_name(earlier)} before it ends"
            )
            yield Fault(note.node, "voice-overlap", "error", message)
        sounding[voice] = note


def _name(note: Event) -> str:
    return "rest" if "rest" in note.fields else "note"
