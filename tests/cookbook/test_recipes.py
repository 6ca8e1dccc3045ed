"""Each recipe of the cookbook runs as it is written, and does what it says."""

import asyncio
import re
import shlex
import zipfile
from io import BytesIO

import mei51 as mei
import musicxml40 as mx
import pytest

from support import ROOT, scorebind

COOKBOOK = (ROOT / "docs/cookbook.md").read_text("utf-8")
RECIPES = dict(re.findall(r"^## (.*?)\n.*?```\w+\n(.*?)```", COOKBOOK, re.M | re.S))

SONG = """<score-partwise version="3.1">
<part-list>
  <part-group type="start"/>
  <score-part id="P1"><part-name>Flute</part-name></score-part>
  <score-part id="P2"><part-name>Cello & bass</part-name></score-part>
  <part-group type="stop"/>
</part-list>
<part id="P1"><measure number="1">
  <attributes><divisions>1</divisions><key><fifths>-1</fifths></key></attributes>
  <harmony>
    <root><root-step>B</root-step><root-alter>-1</root-alter></root><kind>major</kind>
    <bass><bass-step>E</bass-step></bass>
  </harmony>
  <note><pitch><step>B</step><alter>-1</alter><octave>4</octave></pitch><duration>2</duration></note>
  <note>
    <pitch><step>B</step><octave>4</octave></pitch><duration>1</duration>
    <accidental>natural</accidental>
  </note>
  <note><rest/><duration>1</duration></note>
</measure><measure number="2"><note><rest/><duration>4</duration></note></measure></part>
<part id="P2"><measure number="1">
  <attributes><divisions>2</divisions></attributes>
  <note><rest/><duration>8</duration></note>
</measure><measure number="2">
  <note><pitch><step>F</step><octave>3</octave></pitch><duration>8</duration></note>
</measure></part>
</score-partwise>"""
SOUND = SONG.replace("&", "&amp;")
FAULTY = SOUND.replace("<octave>3<", "<octave>3.0<")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "song.musicxml").write_text(SOUND)
    (tmp_path / "scores").mkdir()
    (tmp_path / "scores/ampersand.xml").write_text(SONG)
    (tmp_path / "scores/faulty.xml").write_text(FAULTY)
    mx.write(mx.read(ROOT / "examples/round.musicxml"), tmp_path / "scores/round.mxl")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(title, old="", new=""):
    """The variables that the recipe leaves, with one piece of its text replaced."""
    names = {"__name__": "__main__"}
    exec(RECIPES[title].replace(old, new), names)
    return names


def pitches(score):
    return [(each.step, each.alter, each.octave) for each in mx.find_all(score, mx.Pitch)]


def test_an_mei_score_is_edited(folder):
    (folder / "song.mei").write_bytes((ROOT / "examples/round.mei").read_bytes())
    run("Edit an MEI score")
    score = mei.read("higher.mei", mei.Mei, strict=True)
    assert [note.oct for note in mei.find_all(score, mei.Note)] == [5, 5, 5, 5]
    assert mei.find_all(score.mei_head.revision_desc, mei.P) == ["Moved up an octave."]


def test_every_recipe_has_a_test():
    source = (ROOT / "tests/cookbook/test_recipes.py").read_text("utf-8")
    assert len(RECIPES) == COOKBOOK.count("```") / 2
    assert [title for title in RECIPES if f'"{title}"' not in source] == []


@pytest.mark.parametrize(
    "interval, notes, sign, fifths, chord",
    [
        ("M2", [("C", None, 5), ("C", 1, 5), ("G", None, 3)], "sharp", 1, ("C", None, "F", 1)),
        ("-m3", [("G", None, 4), ("G", 1, 4), ("D", None, 3)], "sharp", 2, ("G", None, "C", 1)),
    ],
)
def test_transposing(interval, notes, sign, fifths, chord):
    run("Transpose", "M2", interval)
    score = mx.read("transposed.musicxml", strict=True)
    bar = score.part[0].measure[0]
    root, bass = bar.harmony[0].root[0], bar.harmony[0].bass[0]
    assert pitches(score) == notes and bar.note[1].accidental == sign
    assert bar.attributes[0].key[0].fifths == fifths
    assert (root.root_step, root.root_alter, bass.bass_step, bass.bass_alter) == chord


def test_extracting():
    run("Extract a part")
    score = mx.read("part.musicxml", strict=True)
    assert [each.part_name for each in score.part_list.content] == ["Cello & bass"]
    assert pitches(score) == [("F", None, 3)]
    (measure,) = score.part[0].measure
    assert (measure.number, measure.attributes[0].divisions) == ("2", 2)


def test_building():
    import music21

    run("Build a score from nothing")
    notes = music21.converter.parse("new.mxl", forceSource=True).flatten().notes
    assert [(each.offset, each.nameWithOctave, each.lyric) for each in notes] == [
        *((0, "C4", "Up"), (1, "D4", "we"), (2, "E4", "go"), (3, "D4", "and"), (4, "C4", "down"))
    ]


def test_pandas(capsys):
    table = run("A corpus into a pandas table")["table"]
    assert table[["file", "part", "onset", "step", "alter", "octave"]].values.tolist()[:3] == [
        ["faulty.xml", "P1", 0, "B", -1, 4],
        ["faulty.xml", "P1", 2, "B", 0, 4],
        ["faulty.xml", "P2", 4, "F", 0, 3],
    ]
    assert table.file.tolist()[3:] == ["round.mxl"] * 3
    assert "skipped scores/ampersand.xml" in capsys.readouterr().out


def test_mending(folder):
    done = scorebind(*shlex.split(RECIPES["Mend and convert a folder"])[1:])
    assert done.returncode < 2, done.stderr
    mended = {path.name: mx.read(path, strict=True) for path in (folder / "mended").iterdir()}
    assert {name: each.version for name, each in mended.items()} == dict.fromkeys(
        ["ampersand.xml", "faulty.xml", "round.mxl"], "4.0"
    )
    assert mended["ampersand.xml"].part_list.score_part[1].part_name == "Cello & bass"
    assert pitches(mended["faulty.xml"])[-1] == ("F", None, 3)


@pytest.mark.filterwarnings("error::UserWarning")
def test_music21(capsys):
    run("To music21 and back")
    assert re.fullmatch("[A-Ga-g][-#]? (major|minor)\n", capsys.readouterr().out)
    score = mx.read("chords.mxl", strict=True)
    assert len(score.part) == 1 and {("F", 3), ("B", 4)} <= {p[::2] for p in pitches(score)}


def test_uploads(folder):
    from httpx import ASGITransport, AsyncClient

    client = AsyncClient(transport=ASGITransport(run("Check an upload in FastAPI")["app"]))

    def answer(body):
        response = asyncio.run(client.post("http://localhost/check", content=body))
        return response.status_code, response.json()

    assert answer((folder / "scores/round.mxl").read_bytes()) == (
        200,
        {"valid": True, "problems": []},
    )
    status, found = answer(FAULTY)
    assert status == 200 and not found["valid"] and "'3.0'" in found["problems"][0]
    status, found = answer(SONG)
    assert status == 422 and found["detail"]["line"] == 5
    assert answer(SOUND + " " * 2_000_000)[0] == 413

    with zipfile.ZipFile(packed := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("score.musicxml", SOUND + " " * 20_000_000)
    nested = SOUND.replace("<rest/>", "<a>" * 40 + "</a>" * 40)
    for body, limit in ((packed.getvalue(), "size"), (nested, "depth")):
        status, found = answer(body)
        assert status == 422 and limit in found["detail"]["cause"]


@pytest.mark.slow
def test_dask_gives_the_same_table_as_a_loop(folder):
    import dask
    import pandas as pd
    from dask.distributed import LocalCluster

    (folder / "scores/empty.xml").touch()
    (folder / "scores/gone.xml").symlink_to("nowhere")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **loopback) as cluster,
        dask.config.set(scheduler_address=cluster.scheduler_address),
    ):
        names = run("A corpus too large for one machine")
        assert cluster.scheduler.n_tasks >= 5
    looped = pd.DataFrame(map(names["summary"], names["paths"])).convert_dtypes()
    pd.testing.assert_frame_equal(names["table"], looped)
    table = pd.read_csv("corpus.csv", index_col="file")
    assert table.error.dropna().index.tolist() == ["ampersand.xml", "empty.xml", "gone.xml"]
    assert table.dropna(subset="notes")[["notes", "problems"]].values.tolist() == [[6, 1], [3, 0]]
