"""The committed packages are what the generator makes, and they have the promised types."""

import re
import subprocess
import sys

import musicxml30 as mx
import pytest

from scorebind.specs.registry import known_specs
from support import ROOT, SPECS, needs_shared, scorebind


def test_the_locked_grammars_give_the_committed_bytes():
    done = scorebind("generate", "--check", cwd=ROOT, PYTHONHASHSEED=1)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("up to date") == len(list(ROOT.glob("generated/*/pyproject.toml")))


@needs_shared
def test_the_official_files_give_the_committed_bytes():
    # tests/rng compares MEI's locks with its files, which lie elsewhere.
    names = [name for name, spec in known_specs().items() if spec.family != "mei"]
    done = scorebind(
        "generate", "--check", *names, cwd=ROOT, SCOREBIND_SPECS=SPECS, PYTHONHASHSEED=2
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "up to date" in done.stdout and "locked" not in done.stdout


def test_a_score_is_read_changed_and_built(tmp_path):
    song = (ROOT / "examples/round.musicxml").read_text().replace("4.0", "3.0")
    mx.write(mx.from_xml(song), tmp_path / "song.mxl")
    score = mx.read(tmp_path / "song.mxl", mx.ScorePartwise)
    for measure in score.part[0].measure:
        for note in measure.note:
            if note.pitch and not note.chord:
                note.pitch.octave += 1
    bar = mx.Measure(
        [
            mx.Attributes(divisions=1, time=[mx.Time([mx.Beats("4"), mx.BeatType("4")])]),
            mx.Note(pitch=mx.Pitch(step="C", octave=4), duration=4, type=mx.Type("whole")),
        ],
        number="1",
    )
    score.part[0].measure.append(bar)
    mx.write(score, tmp_path / "higher.musicxml", strict=True)
    assert re.findall("<octave>(.)", (tmp_path / "higher.musicxml").read_text()) == [*"5554"]


@pytest.mark.slow
def test_mypy_refuses_the_wrong_lines_and_no_others(tmp_path):
    lines = """import musicxml40 as mx
pitch = mx.Pitch(step="C", octave=4, alter=-0.5)
mx.Pitch(step="H", octave=4)  # wrong
mx.Pitch(step="C")  # wrong
pitch.octave = "4"  # wrong
pitch.octav = 4  # wrong
bar = mx.Measure([mx.Note(pitch=pitch, duration=1), mx.Backup(duration=1)], number="1")
bar.content.append(pitch)  # wrong
bar.note.append(mx.Note())  # wrong
bar.note[0].pitch.step  # wrong
mx.read("a.mxl", mx.ScorePartwise).part[0].measure[0].number.upper()
mx.read("a.mxl", mx.ScorePartwise).parts  # wrong
""".splitlines()
    (tmp_path / "use.py").write_text("\n".join(lines))
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    refused = set(map(int, re.findall(r"^use.py:(\d+): error", done.stdout, re.MULTILINE)))
    assert refused == {n for n, line in enumerate(lines, 1) if "# wrong" in line}, done.stdout
