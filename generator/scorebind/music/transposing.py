"""Transposing a score: its notes, keys and chord symbols, and the signs that go with them."""

from collections.abc import Callable, Mapping
from functools import cache

from ..errors import InputError
from .accidentals import ALTERS, SIGNS, Alter, moved_sign, needing_signs, signature_of
from .elements import Node, attribute, element, insert_in_order, integer, remove, spelt, text
from .pitches import STEPS, Interval, Pitch
from .ties import tied_pairs
from .timeline import Event, InForce, Part, parts_of

_FROM_ACCIDENTAL = (
    *("accidental", "time-modification", "stem", "notehead", "notehead-text", "staff", "beam"),
    *("notations", "lyric", "play", "listen"),
)
_HIGHEST_FRET = 24


def move(root: Node, interval: Interval) -> None:
    """Transpose every part."""
    for part in parts_of(root):
        _Transposer(part, interval).run()


class _Transposer:
    """One part. Each key decides how the interval is spelt for the notes under it."""

    def __init__(self, part: Part, interval: Interval) -> None:
        self._part, self._interval = part, interval
        self._keys, self._clefs = InForce(part, "key"), InForce(part, "clef")
        self._intervals = {key: _interval_for(key, interval) for _, key in self._keys.changes}

    def run(self) -> None:
        old = {
            note: pitch
            for note in self._part.events("note")
            if (pitch := note.pitch) and not self._is_percussion(note)
        }
        intervals = {note: self._interval_at(note) for note in old}
        for stop, start in tied_pairs(self._part).items():
            if start in old and old.get(stop) == old[start]:  # it keeps its spelling into a new key
                intervals[stop] = intervals[start]
        new = {note: pitch.moved(intervals[note]) for note, pitch in old.items()}
        needed = needing_signs(old.items(), self._signatures())
        self._move_keys(old)
        needs = needing_signs(new.items(), self._signatures())
        for note in old:
            _set_pitch(note, new[note])
            _set_accidental(note, old[note], new[note], note in needed, note in needs)
            _move_marks(note, old[note], intervals[note])
            _move_frets(note, self._interval.semitones)
        for event in self._part.events("harmony"):
            _move_harmony(event.node, self._interval_at(event))
        self._move_figures(old, intervals)

    def _interval_at(self, event: Event) -> Interval:
        return self._intervals.get(self._keys.at(event.onset, event.staff), self._interval)

    def _is_percussion(self, note: Event) -> bool:
        return _is_percussion_clef(self._clefs.at(note.onset, note.staff))

    def _signatures(self) -> Callable[[Event], Mapping[str, Alter]]:
        """Tells the key signature at a note, as the keys are now."""
        signature = cache(signature_of)
        return lambda note: signature(self._keys.at(note.onset, note.staff))

    def _move_keys(self, pitched: Mapping[Event, Pitch]) -> None:
        """A key stays where it stands over percussion alone."""
        used = {self._keys.at(note.onset, note.staff) for note in pitched}
        only_drums = not pitched and any("unpitched" in e.fields for e in self._part.events("note"))
        for onset, key in self._keys.changes:
            number = self._keys.staff_of(key)
            clef = self._clefs.at(onset, int(number) if number in tuple("23456789") else 1)
            if key in used or not (only_drums or _is_percussion_clef(clef)):
                _move_key(key, self._interval)

    def _move_figures(
        self, old: Mapping[Event, Pitch], intervals: Mapping[Event, Interval]
    ) -> None:
        """A figured bass belongs to the next note, and a sign alone is that of the third."""
        waiting: list[Node] = []
        for event in self._part.events("figured-bass", "note"):
            if event.tag == "figured-bass":
                waiting += event.node.findall("figure")
            elif "grace" not in event.fields:
                for figure in waiting if event in old else ():
                    steps = (integer(figure.find("figure-number")) or 3) - 1
                    for sign in figure.iterchildren("prefix", "suffix"):
                        _move_sign(sign, old[event], steps, intervals[event])
                waiting = []


def _is_percussion_clef(clef: Node | None) -> bool:
    return clef is not None and text(clef.find("sign")) == "percussion"


def _fifths(key: Node) -> int | None:
    """None for a key that is no major or minor scale, such as the open key of atonal music."""
    fifths = integer(key.find("fifths"))
    return None if fifths == 0 and text(key.find("mode")) == "none" else fifths


def _interval_for(key: Node, interval: Interval) -> Interval:
    fifths = _fifths(key)
    return interval if fifths is None else interval.for_key(fifths)


def _move_key(key: Node, interval: Interval) -> None:
    if not interval.fifths:
        return
    for node in key.findall("key-octave"):  # they place signs that the key no longer has
        remove(node)
    if key.find("key-step") is not None:
        _move_unusual_key(key, interval)
    elif _fifths(key) is not None:
        for node in key.iterchildren("cancel", "fifths"):
            _move_fifths(node, interval)


def _move_fifths(node: Node, interval: Interval) -> None:
    if (fifths := integer(node)) is not None:
        node.text = str(fifths + interval.for_key(fifths).fifths)


def _move_unusual_key(key: Node, interval: Interval) -> None:
    """All seven steps move, since one that the key left alone may now need a sign."""
    signature = signature_of(key)
    for node in key.xpath("key-step | key-alter | key-accidental"):
        remove(node)
    for step in dict.fromkeys([*signature, *STEPS]):
        pitch = Pitch(step, signature.get(step, 0)).moved(interval, most=7)
        if pitch.alter:
            key.extend([element("key-step", pitch.step), element("key-alter", spelt(pitch.alter))])
    if key.find("key-step") is None:
        key.append(element("fifths", "0"))


def _set_pitch(note: Event, pitch: Pitch) -> None:
    if not 0 <= pitch.octave <= 9 and 0 <= (note.pitch or pitch).octave <= 9:
        cause = f"{note.pitch} in measure {note.measure.number} would become {pitch}"
        raise InputError(f"{cause}, but MusicXML has only the octaves 0 to 9")
    node = note.fields["pitch"]
    _spell(node.find("step"), "alter", pitch)
    _set_text(node.find("octave"), str(pitch.octave))


def _spell(step: Node, alter_tag: str, pitch: Pitch) -> None:
    """Set a step, and the alteration that follows it."""
    _set_text(step, pitch.step)
    alter = step.getparent().find(alter_tag)
    if alter is None and pitch.alter:
        step.addnext(element(alter_tag, spelt(pitch.alter)))
    elif alter is not None and pitch.alter:
        _set_text(alter, spelt(pitch.alter, places=30))
    elif alter is not None and integer(alter) != 0:
        remove(alter)


def _set_text(node: Node, new: str) -> None:
    if text(node) != new:
        node.text = new
        node.attrib.pop("smufl", None)  # the glyph of the old sign
        for comment in node:
            comment.tail = None


def _set_accidental(note: Event, old: Pitch, new: Pitch, needed: bool, needs: bool) -> None:
    """A sign of courtesy stays one. Where the key does not move along, signs come and go."""
    node = note.fields.get("accidental")
    if node is None:
        if needs and not needed and new.alter in SIGNS:
            insert_in_order(note.node, element("accidental", SIGNS[new.alter]), _FROM_ACCIDENTAL)
        return
    sign = moved_sign(text(node), old.alter, new.alter)
    if sign is None or (needed and not needs and not node.attrib):
        remove(node)
    else:
        _set_text(node, sign)


def _move_marks(note: Event, pitch: Pitch, interval: Interval) -> None:
    """The sign of an ornament is that of the note above or below. Any other is the note's own."""
    for mark in note.node.iter("accidental-mark"):
        steps = 0
        if mark.getparent().tag == "ornaments":
            before = [each.tag for each in mark.itersiblings("*", preceding=True)]
            ornament = next((tag for tag in before if tag != "accidental-mark"), "")
            is_below = "turn" in ornament and attribute(mark, "placement") == "below"
            steps = -1 if is_below or ornament == "mordent" else 1
        _move_sign(mark, pitch, steps, interval)


def _move_sign(node: Node, pitch: Pitch, steps: int, interval: Interval) -> None:
    """For a sign that belongs to the note so many steps above a pitch."""
    if (alter := ALTERS.get(text(node))) is not None and alter.denominator == 1:
        new = pitch.neighbour(steps, alter).moved(interval, most=7).alter
        if new != alter and new in SIGNS:
            _set_text(node, SIGNS[new])


def _move_frets(note: Event, semitones: int) -> None:
    """A note stays on its string. If that has no such fret, the choice is left to the player."""
    for fret in note.node.findall("notations/technical/fret") if semitones else ():
        if (old := integer(fret)) is None:
            continue
        if 0 <= old + semitones <= max(old, _HIGHEST_FRET):
            _set_text(fret, str(old + semitones))
        else:
            for node in [*fret.getparent().findall("string"), fret]:
                remove(node)


def _move_harmony(harmony: Node, interval: Interval) -> None:
    """A chord symbol has no double sharps or flats. "N.C." has a root only for form's sake."""
    if not interval.fifths or text(harmony.find("kind")) == "none":
        return
    for node in harmony.iterchildren("root", "bass"):
        step, alter_tag = node.find(f"{node.tag}-step"), f"{node.tag}-alter"
        if pitch := Pitch.of(step, node.find(alter_tag)):
            _spell(step, alter_tag, pitch.moved(interval, most=1))
            if step.get("text"):  # the old name, such as "H"
                del step.attrib["text"]
    for fifths in harmony.iterfind("numeral/numeral-key/numeral-fifths"):
        _move_fifths(fifths, interval)
    for frame in harmony.findall("frame"):  # the fingering of another chord
        remove(frame)
