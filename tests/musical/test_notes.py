"""The table of notes, as a function and as a command."""

import copy
import csv
import pickle
import zipfile
from fractions import Fraction as F

import musicxml10
import musicxml40 as mx
import pytest

import scorebind
from notation import (
    TRIPLET,
    attributes,
    back,
    direction,
    file,
    forward,
    note,
    score,
    time,
    xml,
)
from scorebind import music
from support import ROOT
from support import scorebind as run

HALF = note("C4", 24)


def times(document, **options):
    return [(row.onset, row.duration) for row in music.notes(document, **options)]


def test_a_row_has_every_field():
    lyrics = '<lyric number="2"><text>no</text></lyric><lyric number="1"><text>la</text></lyric>'
    sung = note("F#4", 18, tie="start", voice=2, more="<staff>1</staff>", last=lyrics)
    clarinet = "<transpose><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose>"
    (row,) = music.notes(score([note("rest", 6) + sung], signs=clarinet))
    assert row == (
        *("P1", "1", "2", 1, F(1, 2), F(3, 2), 0.25, "F", 1, 4, 66, 52),
        *(False, False, False, True, False, "la", 3),
    )
    assert pickle.loads(pickle.dumps(row)) == row


def test_chords_voices_grace_and_cue_notes():
    upper = note("B3", None, first="<grace/>") + note() + note("E4", first="<chord/>")
    upper += note(first="<cue/>")
    lower = back(24) + forward(8) + note(length=16)
    assert times(score([upper + lower, HALF])) == [
        *((0, 0), (0, 1), (0, 1), (1, 1), (F(2, 3), F(4, 3)), (2, 2))
    ]


def test_divisions_change_within_a_measure():
    finer = attributes("<divisions>3.5</divisions>")
    assert times(score([note() + finer + note(length=3.5), note(length=7)])) == [
        *((0, 1), (1, 1), (2, 2))
    ]


@pytest.mark.parametrize(
    "first, other, start",
    [
        (note(), HALF, 2),  # one part is short
        (note(), note(), 1),  # a pickup
        (note(), note("rest", 24), 1),  # with a whole-measure rest
        ("", "", 2),
        (note(length=36), HALF, 3),
        (HALF + forward(12), HALF, 2),
        (
            note(length=3, more="<type>16th</type>" + TRIPLET.replace("3", "7").replace("2", "8"))
            * 7,
            "",
            2,
        ),
    ],
)
def test_parts_start_each_measure_together(first, other, start):
    rows = music.notes(score([first, HALF], [other, HALF]))
    assert [row.onset for row in rows if row.measure == "2"] == [start, start]


def test_parts_in_different_meters_keep_their_own_barlines():
    waltz = [attributes(time(3)) + note(length=36), note(length=36)]
    assert [onset for onset, _ in times(score([HALF] * 3, waltz))] == [0, 2, 4, 0, 3]


def test_seconds_follow_the_tempos_of_any_part():
    mark = "<metronome><beat-unit>half</beat-unit><per-minute>c. 15</per-minute></metronome>"
    late = direction("<words>rit.</words>", '<offset sound="yes">12</offset><sound tempo="60"/>')
    rows = music.notes(score([HALF] * 4, [HALF, late + HALF, direction(mark) + HALF, HALF]))
    assert [row.seconds for row in rows[:4]] == [0, 1, 2.5, 6.5]


def test_a_transposition_holds_from_its_time_and_on_its_staff():
    change = attributes('<transpose number="1"><chromatic>-3</chromatic></transpose>')
    bar = note() + change + note() + back(24) + note() + note(more="<staff>2</staff>")
    assert [row.sounding_midi for row in music.notes(score([bar]))] == [60, 57, 60, 60]


def test_rests_drums_and_quarter_tones():
    text = xml([note("rest") + note("drum"), note("Eb4", 24)]).replace(">-1<", ">-0.5<")
    assert [(r.alter, r.midi) for r in music.notes(file(text))] == [(None, None), (-0.5, 63.5)]
    assert len(music.notes(file(text), rests=True)) == 3


def test_ties_merge_over_barlines_and_spellings():
    chord = note("G#4", tie="start") + note("C5", first="<chord/>")
    bars = [
        note() + chord,
        note("Ab4", 24, tie="stop start"),
        note("Ab4", tie="stop") + note("Ab4"),
    ]
    rows = music.notes(score(bars), merge_ties=True)
    assert [(r.midi, r.onset, r.duration, r.tie_start) for r in rows] == [
        *((60, 0, 1, False), (68, 1, 4, False), (72, 1, 1, False), (68, 5, 1, False))
    ]


def test_every_form_of_a_score_gives_the_same_rows(tmp_path):
    text = xml([note() + note("D4"), HALF], [HALF, note("E3", 24)])
    document, rows = mx.from_xml(text), music.notes(file(text))
    before = copy.deepcopy(document)
    spaced = text.replace("<score-partwise", '<score-partwise xmlns="urn:x"')
    old = musicxml10.from_xml(text, problems=[])
    for form in (document, old, file(spaced), mx.from_xml(spaced, problems=[])):
        assert music.notes(form) == rows
    mx.write(document, tmp_path / "song.mxl")
    timewise = scorebind.convert(document, root="score-timewise").document
    for form in (tmp_path / "song.mxl", str(tmp_path / "song.mxl"), timewise):
        assert [row[:-1] for row in music.notes(form)] == [row[:-1] for row in rows]
    assert document == before


def test_a_note_that_was_built_in_code_has_no_line():
    document = score([note()])
    document.part[0].measure[0].content.insert(1, mx.Note(unpitched=mx.Unpitched(), duration=12))
    assert [row.line for row in music.notes(document)] == [None, 2]


@pytest.mark.parametrize("function", [music.notes, music.check, lambda x: music.excerpt(x, 0)])
def test_what_is_no_score_is_refused(function, tmp_path):
    (tmp_path / "cut.xml").write_text(xml([HALF])[:-30])
    with pytest.raises(scorebind.InputError, match=r"cut\.xml, line \d"):
        function(tmp_path / "cut.xml")
    for other in (mx.Pitch(step="C", octave=4), file("<opus/>")):
        with pytest.raises(scorebind.InputError, match="no MusicXML score"):
            function(other)
    with pytest.raises(TypeError, match="not int"):
        function(3)


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_command_writes_one_table_for_files_folders_and_zips(tmp_path, jobs):
    words = ["=1+1", "-1", "@x", " +a", 'a,"b"\né']
    sung = "".join(note("Bb4", 4, last=f"<lyric><text>{each}</text></lyric>") for each in words)
    (tmp_path / "in").mkdir()
    (tmp_path / "in/a.xml").write_text("<score-partwise>")
    (tmp_path / "in/b.musicxml").write_text(xml([sung]), "utf-8")
    (tmp_path / "in/c.xml").write_text("<opus/>")
    mx.write(score([HALF]), tmp_path / "=d.mxl")
    with zipfile.ZipFile(tmp_path / "many.zip", "w") as archive:
        archive.write(tmp_path / "=d.mxl", "e.mxl")
        archive.writestr("more/f.xml", xml([HALF]))
    done = run("notes", "in", "=d.mxl", "many.zip", "-o", "out.csv", "-j", jobs, cwd=tmp_path)
    assert done.returncode == 2 and not done.stdout
    error, skipped, total = done.stderr.splitlines()
    assert error.startswith("error: in/a.xml, line 1") and skipped.startswith("skipped in/c.xml")
    assert total == "8 rows from 4 scores; 1 file could not be read"
    with open(tmp_path / "out.csv", encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table))
    assert list(rows[0]) == ["file", *music.NoteRow._fields]
    assert [row["lyric"] for row in rows[:5]] == ["'=1+1", "-1", "'@x", "' +a", words[-1]]
    assert [rows[1][name] for name in ("onset", "alter")] == ["0.3333333333", "-1"]
    assert [row["file"] for row in rows[5:]] == ["'=d.mxl", "many.zip/e.mxl", "many.zip/more/f.xml"]


def test_the_command_prints_the_table_and_spares_its_input(tmp_path):
    done = run("notes", "round.musicxml", "--rests", cwd=ROOT / "examples")
    assert done.returncode == 0
    assert done.stdout.splitlines()[3].startswith("round.musicxml,P1,2,,,3,3,1.5,G,0,4,67,67,")
    (song := tmp_path / "song.xml").write_text(xml([HALF]))
    done = run("notes", tmp_path, "-o", song)
    assert done.returncode == 2 and "is an input file" in done.stderr
    assert song.read_text() == xml([HALF])
