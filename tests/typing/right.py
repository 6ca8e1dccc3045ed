"""Uses that mypy and pyright must accept, with the types that they must find."""

import dataclasses
from collections.abc import Iterator
from decimal import Decimal
from typing import assert_type

import musicxml40 as mx


def find(score: mx.ScorePartwise) -> None:
    assert_type(mx.find_all(score, mx.Note), list[mx.Note])
    assert_type(mx.find_all(score, (mx.Note, mx.Backup)), list[mx.Note | mx.Backup])
    assert_type(mx.walk(score), Iterator[mx.Place[mx.Element]])
    assert_type(mx.walk(score, (mx.Slur, mx.Tied)), Iterator[mx.Place[mx.Slur | mx.Tied]])
    for place in mx.walk(score, mx.Fingering):
        assert_type(place.element.value, str)
        assert_type(place.ancestor(mx.Measure), mx.Measure | None)
        assert_type(place.parent, mx.Place[mx.Element] | None)
        assert_type((place.line, place.path), tuple[int | None, str])
        place.replace(mx.Pluck("p"), place.element)
        place.remove()


def build(step: mx.values.Step) -> mx.Measure:
    time = mx.Time(beats="3", beat_type="4")
    pitch = mx.Pitch(step=step, alter=0.5, octave=4)
    return mx.Measure(
        [
            mx.Attributes(divisions=1, key=mx.Key(fifths=1), time=time),
            mx.Note(pitch=pitch, duration=2, type="half", lyric=mx.Lyric(text="la")),
            mx.Note(rest=True, duration=1, type="quarter", dot=True, beam=["begin", "end"]),
            mx.Direction(direction_type=mx.DirectionType(words="dolce"), offset=1.5),
        ],
        number="1",
    )


def gather(notes: list[mx.Note]) -> None:
    mx.Measure(notes, number="1")
    mx.Measure(notes[0], number="1")
    mx.Measure((note for note in notes), number="1")
    mx.Measure(note=notes, barline=True, number="1")
    mx.Dynamics(p=True)
    mx.Time(senza_misura=True)
    mx.Time(beats=["3", "2"], beat_type=("8", "4"))
    mx.ScorePart(id="P1", part_name="Flute", group="score")


def assign(note: mx.Note, bar: mx.Measure, notes: list[mx.Note]) -> None:
    note.type = "half"
    assert_type(note.type, mx.Type | None)
    note.rest = True
    note.rest = False
    note.dot = True
    assert_type(note.dot, list[mx.Dot])
    note.tie = mx.Tie(type="start")
    note.tie += [mx.Tie(type="stop")]
    note.duration = 2
    assert_type(note.duration, Decimal | None)
    bar.content = notes
    bar.content.append(mx.Backup(duration=1))
    assert_type(bar.note, tuple[mx.Note, ...])
    assert bar.note[0].type == "half"


def fit_in(note: mx.Note) -> str:
    assert_type(dataclasses.replace(note, type="half"), mx.Note)
    assert dataclasses.fields(note)
    if note.type:
        assert_type(note.type.value, mx.values.NoteTypeValue)
    match note:
        case mx.Note(type=mx.Type(kind)):
            return kind
        case _:
            return ""
