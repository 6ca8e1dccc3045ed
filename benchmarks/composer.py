"""Builds an orchestral score with the mix of elements and attributes of a real export."""

from decimal import Decimal
from random import Random
from typing import Literal

import musicxml40 as mx

PARTS = 20
MEASURES = 36

_BEAT = 4  # in divisions
_TYPES: dict[int, Literal["16th", "eighth", "quarter"]] = {1: "16th", 2: "eighth", 4: "quarter"}
_STEPS: list[Literal["A", "B", "C", "D", "E", "F", "G"]] = ["A", "B", "C", "D", "E", "F", "G"]
_RHYTHMS = [[4], [4], [2, 2], [2, 2], [2, 1, 1], [1, 1, 1, 1]]


def compose(measures: int = MEASURES, seed: int = 1, parts: int = PARTS) -> bytes:
    """A valid score, the same for the same seed. By default it has about 1.5 MB."""
    random = Random(seed)
    ids = [f"P{number + 1}" for number in range(parts)]
    score = mx.ScorePartwise(
        version="4.0",
        work=mx.Work(work_title="Étude for a stopwatch"),
        part_list=mx.PartList(
            content=[mx.ScorePart(id=id, part_name=mx.PartName(value=f"Part {id}")) for id in ids]
        ),
        part=[
            mx.Part(id=id, measure=[_measure(random, number + 1) for number in range(measures)])
            for id in ids
        ],
    )
    for part in score.part:
        for measure in part.measure:
            mx.extras(part).add(mx.XmlComment("=" * 55), before=measure)
    return mx.to_xml(score, strict=True)


def _measure(random: Random, number: int) -> mx.Measure:
    measure = mx.Measure(number=str(number), width=random.randint(180, 420))
    add = measure.content.append
    if number % 4 == 1:
        add(mx.Print(new_system=True))
    if number % 6 == 1:
        add(_attributes(random))
    if random.random() < 0.4:
        add(mx.Note(rest=mx.Rest(measure=True), duration=4 * _BEAT, voice="1"))
        return measure
    for beat in range(4):
        if random.random() < 0.2:
            add(_direction(random))
        measure.content.extend(_beat(random, 15 + 70 * beat))
    return measure


def _attributes(random: Random) -> mx.Attributes:
    return mx.Attributes(
        divisions=_BEAT,
        key=[mx.Key(fifths=random.randint(-4, 4), mode="major")],
        time=[mx.Time(content=[mx.Beats(value="4"), mx.BeatType(value="4")])],
        clef=[mx.Clef(sign="G", line=2)],
    )


def _direction(random: Random) -> mx.Direction:
    x, y = random.randint(-10, 20), random.randint(-95, -60)
    dynamics = mx.Dynamics([mx.Pp(), mx.P(), mx.Mf(), mx.F(), mx.Ff()], halign="center")
    dynamics.content = [random.choice(dynamics.content)]
    dynamics.default_x, dynamics.default_y = x, y
    words = mx.Words(value="dolce & legato", default_y=y, font_style="italic", relative_x=x)
    kinds = [
        mx.DirectionType(dynamics=[dynamics]),
        mx.DirectionType(wedge=mx.Wedge(type="crescendo", spread=0, default_y=y)),
        mx.DirectionType(wedge=mx.Wedge(type="stop", spread=random.randint(9, 15))),
        mx.DirectionType(content=[words]),
    ]
    kind = random.choices(kinds, [5, 2, 2, 1])[0]
    sound = mx.Sound(dynamics=random.randint(40, 112)) if kind.dynamics else None
    return mx.Direction(direction_type=[kind], sound=sound, placement="below")


def _beat(random: Random, x: int) -> list[mx.Note]:
    """A rest, a chord, or a beamed group that may be slurred."""
    if random.random() < 0.08:
        return [mx.Note(rest=mx.Rest(), duration=_BEAT, voice="1", type=mx.Type(value="quarter"))]
    rhythm = random.choice(_RHYTHMS)
    notes = [_note(random, length, x + 17 * index) for index, length in enumerate(rhythm)]
    if len(notes) == 1:
        if random.random() < 0.4:
            notes.append(_note(random, _BEAT, x))
            notes[1].chord = True
        return notes
    _beam(notes, 1)
    _beam([note for note in notes if note.duration == 1], 2)
    if random.random() < 0.5:
        start = mx.Slur(type="start", number=1, placement="above", bezier_x=random.randint(5, 40))
        stop = mx.Slur(type="stop", number=1, default_y=random.randint(-40, 30))
        notes[0].notations.append(mx.Notations(content=[start]))
        notes[-1].notations.append(mx.Notations(content=[stop]))
    elif random.random() < 0.2:
        dot = mx.Staccato(placement="above", default_x=3, default_y=random.randint(-20, 20))
        notes[0].notations.append(mx.Notations(content=[mx.Articulations(content=[dot])]))
    return notes


def _note(random: Random, length: int, x: int) -> mx.Note:
    alter = random.choice([None, None, None, None, 1, -1])
    step = random.choice(_STEPS)
    shown = alter and random.random() < 0.6
    return mx.Note(
        pitch=mx.Pitch(step=step, alter=alter, octave=random.randint(2, 6)),
        duration=length,
        voice="1",
        type=mx.Type(value=_TYPES[length]),
        accidental=mx.Accidental(value="sharp" if alter == 1 else "flat") if shown else None,
        stem=mx.Stem(
            value=random.choice(("up", "down")), default_y=Decimal(random.randint(-140, 60)) / 2
        ),
        default_x=Decimal(2 * x + random.randint(0, 30)) / 2,
    )


def _beam(notes: list[mx.Note], level: int) -> None:
    for note in notes:
        first, last = note is notes[0], note is notes[-1]
        note.beam.append(
            mx.Beam(value="begin" if first else "end" if last else "continue", number=level)
        )
