"""Folders, several files, streams and the report."""

import json

import pytest

from scores import note, score

SWAPPED = score("<attributes><time><beat-type>8</beat-type><beats>6</beats></time></attributes>")
HOPELESS = score(note().replace("<octave>4", "<octave>44"))


@pytest.fixture
def folder(tmp_path):
    files = {"a.xml": "<score-partwise>", "b.xml": SWAPPED, "deep/b.xml": HOPELESS, "c.txt": ""}
    for name, text in files.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_text(text)
    return tmp_path


def written(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.xml"))


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_does_not_stop_the_run(folder, run, jobs):
    done = run("convert", "in", "gone.xml", "-o", "out", "--jobs", jobs, status=2)
    assert written(folder / "out") == ["b.xml", "deep/b.xml"]
    assert [line.split()[1][:8] for line in done.err.splitlines()] == ["in/a.xml", "gone.xml"]
    assert "in/b.xml: wrote out/b.xml (valid as musicxml-4.0) with 1 loss\n" in done.out
    assert "1 reordered:\n  1 attributes/time: " in done.out
    assert done.out.endswith("4 files: 1 valid, 1 invalid, 2 failed\n")


def test_the_report_as_json(folder, run):
    done = run("convert", "in", "-o", "out", "--format", "json", "--to", "musicxml-3.1", status=2)
    report = json.loads(done.out)
    broken, mended, left = report["files"]
    assert (broken["status"], broken["output"]) == ("failed", None) and broken["error"]
    assert (mended["spec"], mended["to"]) == ("musicxml-4.0", "musicxml-3.1")
    (loss,) = mended["losses"]
    assert loss["kind"] == "reordered" and loss["path"].endswith("/time[1]")
    assert left["status"] == "invalid" and left["problems"][0]["path"].endswith("octave")
    assert report["summary"] == {
        "valid": 1,
        "invalid": 1,
        "refused": 0,
        "failed": 1,
        "losses": {"reordered": 1},
    }


def test_no_two_inputs_share_an_output(folder, run):
    (folder / "b-2.xml").write_text(score(note()))
    run("convert", "in/b.xml", "in/deep/b.xml", "b-2.xml", "-o", "out", status=1)
    found = {name: (folder / "out" / name).read_text() for name in written(folder / "out")}
    assert list(found) == ["b-2.xml", "b-3.xml", "b.xml"]
    assert "<beats>" in found["b.xml"] and ">44<" in found["b-3.xml"]


def test_no_input_is_an_output(folder, run):
    done = run("convert", "in/b.xml", "in/deep/b.xml", "-o", "in/deep", status=2)
    assert "in/deep/b.xml is an input file" in done.err
    assert (folder / "in/deep/b.xml").read_text() == HOPELESS


def test_earlier_results_are_not_converted_again(folder, run):
    for _ in range(2):
        run("convert", "in", "-o", "in/out", status=2)
    assert written(folder / "in/out") == ["b.xml", "deep/b.xml"]


@pytest.mark.parametrize("output, cause", [("-", "standard output"), ("in/c.txt", "not a folder")])
def test_several_documents_need_a_folder(folder, run, output, cause):
    assert cause in run("convert", "in", "-o", output, status=2).err


def test_a_pipe_gets_the_document_alone(run):
    done = run("convert", "-", "-o", "-", stdin=SWAPPED.encode())
    assert done.out.startswith("<?xml") and done.out.endswith("</score-partwise>\n")
    assert done.out.index("<beats>") < done.out.index("<beat-type>")
    assert "reordered" in done.err


def test_many_losses_are_summed_up(run):
    notes = "".join(note().replace("<note>", f'<note id="n{n}">') for n in range(500))
    done = run("convert", "-", "-o", "o.xml", "--to", "musicxml-3.0", stdin=score(notes).encode())
    assert done.out.splitlines() == [
        "500 dropped:",
        "  500 note/@id, for example: dropped 'n0': " "MusicXML 3.0 has no such attribute on note",
        "--format json lists each with its path.",
        "kept 75% of the content",
        "wrote o.xml (valid as musicxml-3.0) with 500 losses",
    ]


def test_a_later_version_that_drops_less_is_named(run):
    stated = score(note().replace("<note>", '<note id="n">'), prolog="", root=' version="2.0"')
    done = run("convert", "-", "-o", "o.xml", stdin=stated.encode())
    assert "valid as musicxml-2.0" in done.out and "musicxml-4.0 drops less" in done.out
