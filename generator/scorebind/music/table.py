"""The table of notes."""

import re
from fractions import Fraction
from typing import NamedTuple

from .elements import Node, attribute, integer, number
from .scores import Tree
from .tempos import Clock
from .ties import tie_marks, tied_pairs
from .timeline import Event, InForce, Part, parts_of


class NoteRow(NamedTuple):
    """One note. `onset` and `duration` are in quarter notes, with repeats not unfolded.

    The pitch is the written one, and None for a rest or an unpitched note. `alter` and the two MIDI
    numbers are `int`s, unless the pitch has a part of a semitone.
    """

    part: str
    measure: str
    voice: str | None
    staff: int | None
    onset: Fraction
    duration: Fraction
    seconds: float
    step: str | None
    alter: float | None
    octave: int | None
    midi: float | None
    sounding_midi: float | None
    grace: bool
    cue: bool
    chord: bool
    tie_start: bool
    tie_stop: bool
    lyric: str | None
    line: int | None


def rows_of(tree: Tree, *, rests: bool, merge_ties: bool) -> list[NoteRow]:
    """The rows of all parts."""
    parts = parts_of(tree.root)
    clock, table = Clock(parts), list[NoteRow]()
    for part in parts:
        rows = _rows(part, tree, clock, rests)
        if merge_ties:
            _merge(rows, tied_pairs(part))
        table += rows.values()
    return table


def _rows(part: Part, tree: Tree, clock: Clock, rests: bool) -> dict[Event, NoteRow]:
    transpositions = InForce(part, "transpose")
    shifts = {node: _semitones(node) for _, node in transpositions.changes}
    lyrics, rows = _first_verse(part), {}
    for note in part.events("note"):
        fields = note.fields
        if "rest" in fields and not rests:
            continue
        onset, pitch = note.onset, note.pitch
        midi = _plain(pitch.midi) if pitch else None
        shift = shifts.get(transpositions.at(onset, note.staff), 0) if shifts else 0
        rows[note] = NoteRow(
            part=part.id,
            measure=note.measure.number,
            voice=note.voice or None,
            staff=integer(fields.get("staff")),
            onset=onset,
            duration=note.length,
            seconds=clock.seconds(onset),
            step=pitch.step if pitch else None,
            alter=_plain(pitch.alter) if pitch else None,
            octave=pitch.octave if pitch else None,
            midi=midi,
            sounding_midi=_plain(pitch.midi + shift) if pitch and shift else midi,
            grace="grace" in fields,
            cue="cue" in fields,
            chord="chord" in fields,
            tie_start=bool(tie_marks(note, "start")),
            tie_stop=bool(tie_marks(note, "stop")),
            lyric=lyrics.get(note),
            line=tree.line(note.node),
        )
    return rows


def _merge(rows: dict[Event, NoteRow], pairs: dict[Event, Event]) -> None:
    """The last tie goes first, so that each row takes over all that follows it."""
    for stop, start in reversed(pairs.items()):
        if start in rows and stop in rows and not rows[start].grace and not rows[stop].grace:
            first, last = rows[start], rows.pop(stop)
            duration = max(last.onset + last.duration - first.onset, first.duration)
            rows[start] = first._replace(duration=duration, tie_start=last.tie_start)


def _plain(value: int | Fraction) -> float:
    return value.numerator if value.denominator == 1 else float(value)


def _semitones(transposition: Node) -> Fraction:
    octaves = number(transposition.find("octave-change")) or Fraction(0)
    return 12 * octaves + (number(transposition.find("chromatic")) or 0)


def _first_verse(part: Part) -> dict[Event, str]:
    """The syllables of the verse with the lowest number."""
    verses: dict[int, dict[Event, str]] = {}
    for note in part.events("note"):
        for lyric in note.node.findall("lyric") if "lyric" in note.fields else ():
            if syllable := _syllable(lyric):
                # Some programs number a verse as "part1verse2".
                found = re.search(r"([0-9]{1,9})$", attribute(lyric, "number"))
                verses.setdefault(int(found[1]) if found else 1, {}).setdefault(note, syllable)
    return verses[min(verses)] if verses else {}


def _syllable(lyric: Node) -> str:
    pieces = lyric.iterchildren("text", "elision")
    texts = ("".join(each.itertext()) or " " * (each.tag == "elision") for each in pieces)
    return "".join(texts)
