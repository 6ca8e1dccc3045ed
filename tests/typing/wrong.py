"""Uses that mypy and pyright must refuse: one on each indented line."""

import musicxml40 as mx


def mistakes(note: mx.Note, bar: mx.Measure, place: mx.Place[mx.Note]) -> None:
    mx.Note(type="halv")
    mx.Note(beam="begn")
    mx.Note(beam=["begin", "ned"])
    mx.Lyric(syllabic="singel")
    mx.Pitch(step="H", octave=4)
    mx.Pitch(step="C", octave="4")
    mx.Pitch(step="C")
    mx.Note(pitch=True)
    mx.Note(pitch="C")
    mx.Note(tie="start")
    mx.Note(tie=mx.Dot())
    mx.Note(durration=1)
    mx.Measure(mx.Rest(), number="1")
    mx.Measure(note=mx.Backup(duration=1), number="1")
    mx.Beam("begin", number="1")
    note.type = "halv"
    note.print_object = "no"
    note.durration = 1
    note.beam.append("begin")
    bar.note = (note,)
    bar.content = ["text"]
    place.element = note
    print(place.element.number)
    print(place.ancestor(mx.Measure).number)
    print(mx.find_all(bar, mx.Backup)[0].pitch)
    mx.find_all(bar, "note")
    _step: mx.values.Step = "H"
