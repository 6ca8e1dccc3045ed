"""Each fault in the music is found where it is, and sound music raises no alarm."""

import json

import pytest

import scorebind
from notation import (
    BACKWARD_REPEAT,
    FORWARD_REPEAT,
    TRIPLET,
    attributes,
    back,
    clef,
    direction,
    ending,
    file,
    forward,
    note,
    time,
    xml,
)
from scorebind import music
from support import SHARED, needs_shared
from support import scorebind as run

CASES = SHARED / "cases/music"
HALF = note("C4", 24)
SEVENTH = "<type>16th</type>" + TRIPLET.replace("3", "7").replace("2", "8")


def found(*parts, signs=None):
    return [(each.kind, each.severity) for each in music.check(file(xml(*parts, signs=signs)))]


def slur(type, number=1):
    return f'<slur type="{type}" number="{number}"/>'


@needs_shared
@pytest.mark.parametrize(
    "name, kind, severity, lines",
    [
        ("measure-overfull", "measure-length", "warning", [5]),
        ("measure-incomplete", "measure-length", "warning", [10]),
        ("voice-overlaps-itself", "voice-overlap", "error", [9]),
        ("backup-past-measure-start", "backup", "error", [9]),
        ("divisions-absent", "divisions", "error", [7]),
        ("duration-contradicts-type", "duration", "warning", [7]),
        ("note-without-duration", "duration", "error", [7]),
        ("tie-never-stopped", "span", "warning", [7]),
        ("tuplet-stop-without-start", "span", "warning", [9]),
        ("staff-beyond-staves", "staff", "error", [7, 8]),
        ("entry-without-part", "part-list", "error", [3]),
    ],
)
def test_each_shared_case_has_its_one_fault(name, kind, severity, lines):
    path = CASES / f"{name}.musicxml"
    problems = music.check(path)
    assert [(p.kind, p.severity, p.line) for p in problems] == [(kind, severity, n) for n in lines]
    assert music.check(scorebind.read(path, problems=[])) == problems


@needs_shared
def test_many_faults_are_all_found_and_stop_nothing():
    path = CASES / "many-faults.musicxml"
    assert [(each.line, each.kind) for each in music.check(path)] == [
        *((3, "part-list"), (7, "time"), (8, "divisions"), (8, "duration"), (8, "chord")),
        *((8, "staff"), (8, "span"), (8, "span"), (8, "span"), (8, "instrument"), (10, "backup")),
        *((13, "part-list"), (13, "measure-number"), (14, "part-list")),
    ]
    assert [row.midi for row in music.notes(music.transpose(music.excerpt(path, 0, 0), "M2"))] == [
        62
    ]


def test_a_problem_names_its_part_and_measure():
    (problem,) = music.check(file(xml([HALF] * 2, [HALF, note() + note("F#4", tie="start")])))
    assert str(problem) == (
        "line 9: part[@id='P2']/measure[@number='2']/note[2]: "
        "this tie on F#4 starts, but never stops"
    )


SOUND = {
    "a pickup, and the measure that completes it": [note(length=6), HALF, note(length=18)],
    "a measure that a repeat splits": [HALF, note() + BACKWARD_REPEAT, note(), HALF],
    "a pickup that is completed before a repeat": [note(), HALF, note() + BACKWARD_REPEAT, HALF],
    "cue notes": [HALF, HALF + note(first="<cue/>"), HALF],
    "grace notes": [note("D4", None, first="<grace/>", voice=1) + note("C4", 24, voice=1)],
    "a whole-measure rest": [HALF, note("rest", 24, more="<type>whole</type>"), HALF],
    "senza misura": [HALF, attributes("<time><senza-misura/></time>") + note(), HALF * 2],
    "a sum of beats": [HALF, attributes(time("3+2", 8)) + note(length=30), note(length=30)],
    "notes with no voice": [HALF + back(12) + note()],
    "a tie and a slur into a second ending": [
        note("C4", 24, tie="start", marks=slur("start")),
        ending(1, "start", "left") + note("C4", 24, tie="stop", marks=slur("stop"))
        + ending(1, "stop") + BACKWARD_REPEAT,
        ending(2, "start", "left") + note("C4", 24, tie="stop", marks=slur("stop"))
        + ending(2, "discontinue"),
    ],
    "rounded durations": [HALF, note(length=3, voice=1, more=SEVENTH) * 7, HALF],
    "a backup past rounded durations": [note(length=3, more=SEVENTH) * 7 + back(24) + HALF],
    "a tie that is left to ring": [note("C4", 24, marks='<tied type="let-ring"/>')],
    "a slur whose stop is written first": [
        note(voice=1) + note(voice=1, marks=slur("stop")) + back(24)
        + note(voice=2, marks=slur("start")) + forward(12)
    ],
    "slurs that meet on a note": [
        note(marks=slur("start")) + note(marks=slur("start") + slur("stop")),
        note("C4", 24, marks=slur("stop")),
    ],
    "pedal signs with no star": [direction('<pedal type="start" line="no"/>') + HALF] * 2,
    "the empty measures of a long rest": [
        HALF, attributes("<measure-style><multiple-rest>2</multiple-rest></measure-style>"), ""
    ],
}  # fmt: skip


@pytest.mark.parametrize("name", SOUND)
def test_no_fault(name):
    assert found(SOUND[name]) == []


def test_an_implicit_measure_may_have_any_length():
    text = xml([HALF, note(), HALF])
    assert [each.kind for each in music.check(file(text))] == ["measure-length"]
    assert music.check(file(text.replace('"2"', '"2" implicit="yes"'))) == []


@pytest.mark.parametrize(
    "measure, kind, severity",
    [
        (note("C4", 24, marks=slur("start")), "span", "warning"),
        (
            note(marks=slur("start", 2) + slur("start")) + note(marks=slur("stop")),
            "span",
            "warning",
        ),
        (note("C4", 24, tie="stop"), "span", "warning"),
        (note("C4", 24, marks='<glissando type="stop"/>'), "span", "warning"),
        (note("C4", 24, more="<beam>begin</beam>"), "span", "warning"),
        (direction('<wedge type="crescendo"/>') + HALF, "span", "warning"),
        (direction('<octave-shift type="down"/>') + HALF, "span", "warning"),
        (direction('<pedal type="start" line="yes"/>') + HALF, "span", "warning"),
        (HALF + direction('<dashes type="stop"/>'), "span", "warning"),
        (ending(1, "start", "left") + HALF, "span", "warning"),
        (FORWARD_REPEAT + HALF, "span", "warning"),
        (HALF + '<sound dalsegno="a"/>', "jump", "warning"),
        ("", "measure-length", "warning"),
        (note("C4", 24, first="<chord/>"), "chord", "error"),
        (attributes(clef("F", 2)) + HALF, "staff", "error"),
        (direction("<words/>", "<staff>2</staff>") + HALF, "staff", "error"),
        (note("C4", 24, more='<instrument id="I9"/>'), "instrument", "error"),
        (note("C4", "long", more="<type>half</type>"), "duration", "error"),
        (note("C4", 24, more="<type>half</type><dot/>"), "duration", "warning"),
        (attributes("<divisions>0</divisions>") + HALF, "divisions", "error"),
    ],
)
def test_one_fault(measure, kind, severity):
    assert found([HALF, measure, HALF]) == [(kind, severity)]


def test_a_part_that_ends_early_or_has_a_gap():
    assert found([HALF] * 3, [HALF] * 2) == [("measure-count", "warning")]
    timewise = scorebind.convert(file(xml([HALF] * 3, [HALF] * 3)), root="score-timewise").document
    del timewise.measure[1].part[1]
    assert [each.message for each in music.check(timewise)] == ["this measure lacks the part 'P2'"]
    assert music.notes(timewise)[-1].onset == 4


def test_a_program_that_ends_no_tie_is_told_so_once():
    (problem,) = music.check(file(xml([note("C4", 24, tie="start")] * 30)))
    assert problem.message.endswith("the other 29 in this part lack an end too")


def test_only_errors_set_the_exit_status(tmp_path):
    (tmp_path / "slip.xml").write_text(xml([HALF, note(), HALF]))
    (tmp_path / "wrong.xml").write_text(xml([HALF + back(36), HALF.replace(">4<", ">44<")]))
    assert run("validate", "slip.xml", cwd=tmp_path).stdout == "1 file: 1 valid\n"
    done = run("validate", "--music", "slip.xml", cwd=tmp_path)
    assert done.returncode == 0
    assert done.stdout.splitlines() == [
        "slip.xml:4: part[@id='P1']/measure[@number='2']: warning: the measure holds 1 quarter "
        "note, but its time signature asks for 2 quarter notes",
        "1 file: 1 valid; 1 warning",
    ]
    done = run("validate", "--music", "--format", "json", "--jobs", 2, ".", cwd=tmp_path)
    files = json.loads(done.stdout)["files"]
    assert done.returncode == 1 and [each["status"] for each in files] == ["valid", "invalid"]
    assert [(p["kind"], p["severity"]) for each in files for p in each["problems"]] == [
        *(("measure-length", "warning"), ("value", "error"), ("backup", "error"))
    ]
    done = run("validate", "--music", "--format", "github", "slip.xml", cwd=tmp_path)
    assert done.stdout.startswith("::warning file=")
