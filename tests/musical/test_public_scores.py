"""Public scores, judged by music21 and MuseScore, and scores that are damaged at random."""

import csv
import json
import os
import random
import shutil
import subprocess
from collections import Counter
from io import BytesIO

import pytest
from lxml import etree

import scorebind
from scorebind import music
from support import CORPUS, needs, needs_shared

pytestmark = needs_shared

FOLDER = CORPUS / "musicxml"
IS_WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
SAMPLES = "libmusicxml/xmlsamples3.1"


def opening():
    """The scores that MuseScore opens."""
    with open(FOLDER / "musescore.tsv", encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return [row["file"] for row in rows if row["musescore"] == "opens"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["BeetAnGeSample", "MozartTrio", "FaurReveSample", "Saltarello"])
def test_notes_agree_with_music21(name):
    import music21

    path = FOLDER / SAMPLES / f"{name}.musicxml"
    stream = music21.converter.parse(path, forceSource=True, storePickle=False)
    theirs = [
        (p.midi, n.offset, n.quarterLength) for n in stream.flatten().notes for p in n.pitches
    ]
    assert Counter((r.midi, r.onset, r.duration) for r in music.notes(path)) == Counter(theirs)


@pytest.mark.slow
def test_the_errors_in_scores_that_open_are_the_known_ones():
    names = [each for each in opening() if IS_WHOLE or each.startswith("testsuite/")]
    errors = {
        (name.rpartition("/")[2][:3], each.kind)
        for name in names
        for each in music.check(FOLDER / name)
        if each.severity == "error"
    }
    known = {("11b", "backup"), ("24e", "staff"), *((f"51{x}", "divisions") for x in "bcd")}
    assert errors == known | ({("00j", "backup"), ("Har", "staff")} if IS_WHOLE else set())


@pytest.mark.slow
@needs(shutil.which("mscore3"), "Debian's musescore3 is absent")
def test_excerpts_and_transpositions_are_valid_and_open(tmp_path):
    jobs = []
    for name in random.Random(1).sample(opening(), 400):
        path, problems = FOLDER / name, []
        score = scorebind.read(path, problems=problems)
        rows = music.notes(score, rests=True)
        count = len({row.measure for row in rows if row.part == rows[0].part})
        if problems or count < 4 or music.check(score):
            continue
        part = music.excerpt(score, count // 3, count // 3 + 1, parts=[rows[-1].part])
        for result in part, music.transpose(score, "-m3"):
            assert music.check(result) == [], name
            out = tmp_path / f"{len(jobs)}.musicxml"
            scorebind.binding_for(path).write(result, out, strict=True)
            jobs.append({"in": str(out), "out": str(out.with_suffix(".mlog"))})
        if len(jobs) >= (200 if IS_WHOLE else 12):
            break
    (tmp_path / "jobs.json").write_text(json.dumps(jobs))
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
    command = ["mscore3", "-m", "-s", "-j", tmp_path / "jobs.json"]
    subprocess.run(command, env=environment, capture_output=True, timeout=600, check=True)
    results = [json.loads(each.read_text()) for each in tmp_path.glob("*.mlog")]
    assert results == [{"result": 0}] * len(jobs) != []


def damaged(path, chance):
    """The score with elements dropped, doubled and moved, and with nonsense for values."""
    root = etree.parse(path).getroot()
    nonsense = ["", "0", "-1", "x", "0.5", "1e9", "9" * 17, "²", "start", "stop", "3+", "NaN"]
    nodes = list(root.iter("*"))[1:]
    for node in chance.choices(nodes, k=len(nodes) // 8 + 1):
        parent, value, how = node.getparent(), chance.choice(nonsense), chance.randrange(6)
        if how == 0 and parent is not None:
            parent.remove(node)
        elif how == 1 and parent is not None:
            node.addnext(etree.fromstring(etree.tostring(node, with_tail=False)))
        elif how == 2 and not len(node):
            other = chance.choice(nodes)
            other.append(node) if other is not node else None
        elif how == 3 and node.attrib:
            node.set(chance.choice(node.keys()), value)
        elif not len(node):
            node.text = value
    return etree.tostring(root)


@pytest.mark.slow
def test_no_damage_makes_a_function_crash():
    chance = random.Random(2)
    for path in sorted(FOLDER.glob("testsuite/*.xml"))[:: 1 if IS_WHOLE else 3]:
        data = damaged(path, chance)
        rows = music.notes(BytesIO(data), rests=True)
        assert all(row.onset >= 0 and row.duration >= 0 for row in rows), path
        assert len(music.notes(BytesIO(data), rests=True, merge_ties=True)) <= len(rows), path
        assert all(each.line for each in music.check(BytesIO(data))), path
        for edit in (lambda x: music.excerpt(x, -1), lambda x: music.excerpt(x, 0, 0)):
            try:
                assert len(music.notes(edit(BytesIO(data)), rests=True)) <= len(rows), path
            except scorebind.InputError as error:
                assert "has no measures" in str(error), path
        try:
            moved = music.notes(music.transpose(BytesIO(data), "m2"), rests=True)
            assert [row.onset for row in moved] == [row.onset for row in rows], path
        except scorebind.InputError as error:
            assert "only the octaves" in str(error), path
