"""Times whole tasks: finding every note, a script that transposes, and checking in parallel."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from subprocess import run as run_process
from tempfile import TemporaryDirectory
from time import perf_counter

from .contenders import OURS
from .report import Section, lead, ms
from .scores import Score
from .timing import medians
from .ways import ways
from .workspace import HOME, run

_OUR_SCRIPT = """
import sys, musicxml40 as mx
score = mx.read(sys.argv[1], problems=[])
for pitch in mx.find_all(score, mx.Pitch):
    pitch.octave += 1
mx.write(score, sys.argv[2], problems=[])
print(mx.speedups_active())
"""
_LXML_SCRIPT = """
import sys
from lxml import etree
score = etree.parse(sys.argv[1])
for pitch in score.iter("pitch"):
    octave = pitch.find("octave")
    octave.text = str(int(octave.text) + 1)
score.write(sys.argv[2], encoding="utf-8", xml_declaration=True)
"""


def find(score: Score, rounds: int) -> Section:
    import musicxml40 as mx

    read = partial(mx.from_xml, score.data, problems=[])
    found = read()
    times = medians(
        {
            "Read": read,
            "find_all": lambda: mx.find_all(found, mx.Note),
            "walk": lambda: list(mx.walk(found, mx.Note)),
        },
        rounds,
    )
    return Section(
        f"Find every note of {score.name}",
        "Beside reading the same score with warm caches.",
        _rows(times),
    )


def script(score: Score, rounds: int) -> Section:
    with TemporaryDirectory(dir=HOME) as folder:
        files = Path(folder, "in.xml"), Path(folder, "out.xml")
        files[0].write_bytes(score.data)
        jobs: dict[str, Callable[[], str]] = {
            f"{OURS}, {way.name}": partial(way.run, "-c", _OUR_SCRIPT, *files) for way in ways()
        }
        jobs["lxml"] = partial(run, sys.executable, "-c", _LXML_SCRIPT, *files)
        times = medians(jobs, rounds * 3)
    return Section(
        f"A whole script on {score.name}",
        "A new process imports the library, reads the file, raises each pitch and writes a file. "
        "It is so short that it gets three times the rounds.",
        [
            ["Library", "ms", "Times lxml's"],
            *([name, ms(time), lead(time, times["lxml"])] for name, time in times.items()),
        ],
    )


def validate(scores: Sequence[Score], rounds: int) -> Section:
    with TemporaryDirectory(dir=HOME) as folder:
        for number, score in enumerate(scores):
            Path(folder, f"{number}.xml").write_bytes(score.data)
        command = [sys.executable, "-m", "scorebind", "validate", folder, "--jobs"]
        # Its exit status tells whether the scores are valid, which does not matter here.
        jobs = {n: partial(run_process, [*command, n], capture_output=True) for n in "12"}
        times = medians(jobs, min(rounds, 3), perf_counter)
    return Section(
        "`scorebind validate` over the corpus",
        f"Whole commands on {len(scores)} scores, by the clock; medians of at most three rounds.",
        _rows({f"--jobs {count}": time for count, time in times.items()}),
    )


def _rows(times: dict[str, float]) -> list[list[str]]:
    return [["Task", "ms"], *([name, ms(time)] for name, time in times.items())]
