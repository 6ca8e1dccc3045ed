"""Every score that a zip's document links to is checked and converted, and problems name it."""

import io
import json
import sys
import zipfile
from pathlib import Path

import musicxml40 as mx
import pytest

import scorebind
from scorebind.cli import main
from scores import MANIFEST, note, score, zipped
from support import ROOT

CASES = ROOT / "tests/files/cases"
CONTAINER = "META-INF/container.xml"
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'
GOOD, BAD = score(note()), score(note("<staff>0</staff>"))
STAFF = "part[@id='P1']/measure[@number='1']/note[1]/staff"


def opus(*hrefs, tag="score"):
    links = "".join(f'<{tag} {XLINK} xlink:href="{each}"/>' for each in hrefs)
    return f'<opus version="4.0">{links}</opus>'


def with_link(href):
    return score(f'<link {XLINK} xlink:href="{href}"/>')


def with_part(href):
    return GOOD.replace("<part-name>", f'<part-link {XLINK} xlink:href="{href}"/><part-name>')


def mxl(main, **others):
    return zipped({CONTAINER: MANIFEST.format("main.xml"), "main.xml": main, **others})


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command on a zip, and give the exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(command, data, *options):
        (tmp_path / "in.mxl").write_bytes(data)
        monkeypatch.setattr(sys, "argv", ["scorebind", command, "in.mxl", *options])
        with pytest.raises(SystemExit) as exited:
            main()
        return exited.value.code, "".join(capsys.readouterr())

    return run


def checked(run, data, *options):
    status, said = run("validate", data, "--format", "json", *options)
    (file,) = json.loads(said)["files"]
    assert status == bool(file["problems"])
    return file


@pytest.mark.parametrize(
    "case, member",
    [("linked-part-invalid", "p1.musicxml"), ("opus-with-faulty-score", "m1.musicxml")],
)
def test_the_cases(run, case, member):
    data = (CASES / f"{case}.mxl").read_bytes()
    problem = checked(run, data)["problems"][-1]
    assert problem["path"].startswith(f"{member}: part") and problem["path"].endswith("octave")
    for version in ("3.1", "4.0"):
        status, said = run("convert", data, "--to", f"musicxml-{version}", "-o", "out.mxl")
        assert f"{member}: part" in said
        assert f'version="{version}"'.encode() in zipfile.ZipFile("out.mxl").read(member)
    assert run("validate", Path("out.mxl").read_bytes())[0] == status


LISTED = MANIFEST.format("main.xml").replace("/>", '/><rootfile full-path="a.xml"/>')
LINKED = {
    "twice": (mxl(opus("a.xml", "./a.xml#P1"), **{"a.xml": BAD}), "a.xml"),
    "escaped": (mxl(opus("d/%C3%A9%20a.xml"), **{"d/é a.xml": BAD}), "d/é a.xml"),
    "in a circle": (
        mxl(opus("o", tag="opus-link"), o=opus("main.xml", "o", "a"), a=BAD),
        "a",
    ),
    "from a folder": (
        mxl(opus("d/e/o"), **{"d/e/o": opus("../a.xml"), "d/a.xml": BAD}),
        "d/a.xml",
    ),
    "by a link in a measure": (mxl(with_link("a.xml"), **{"a.xml": BAD}), "a.xml"),
    "by the manifest": (mxl(GOOD, **{CONTAINER: LISTED, "a.xml": BAD}), "a.xml"),
    "in a zip of its own": (mxl(opus("a.mxl"), **{"a.mxl": mxl(opus("b"), b=BAD)}), "a.mxl: b"),
}


@pytest.mark.parametrize("data, member", LINKED.values(), ids=LINKED)
def test_a_linked_score_is_checked_and_converted_once(run, data, member):
    (problem,) = checked(run, data)["problems"]
    assert (problem["path"], problem["line"]) == (f"{member}: {STAFF}", 5)
    done = scorebind.convert("in.mxl", "musicxml-4.0", "out.mxl")
    assert [each.path for each in done.losses] == [f"{member}: score-partwise/{STAFF}"]
    assert not done.problems
    assert run("validate", Path("out.mxl").read_bytes())[0] == 0
    mx.write(done.document, again := io.BytesIO(), zipped=True)
    assert run("validate", again.getvalue())[0] == 0


@pytest.mark.parametrize(
    "data, said",
    [
        (mxl(with_part("gone.xml")), "links to 'gone.xml', which the zip archive lacks"),
        (mxl(opus("a"), a=GOOD[:-9]), "a: the document: "),
        (mxl(opus("a"), a="%PDF-1.4"), "a: the document: "),
        (mxl(opus("a"), a=mxl(opus("b"), b=mxl(GOOD))), "a zip inside a zip inside a zip"),
    ],
    ids=["absent", "cut short", "no score", "too deep"],
)
def test_what_cannot_be_checked_is_not_valid(run, data, said):
    for command in (["validate"], ["convert", "-o", "out.mxl"]):
        status, report = run(command[0], data, *command[1:])
        assert status == 1 and said in report


def test_zips_in_a_zip_share_its_limit(run):
    large = mxl(GOOD + " " * 60_000)
    data = mxl(opus("a", "b"), a=large, b=large)
    (problem,) = checked(run, data, "--max-size", "100000")["problems"]
    assert problem["path"].startswith("b: ") and "size limit" in problem["message"]


def test_other_links_and_members_are_left_alone(run):
    for target in ("a.png", "about.xml", "gone.xml", "http://example.org/a.xml"):
        others = {"a.png": "picture", "about.xml": "<about/>", "unlinked.xml": BAD}
        file = checked(run, mxl(with_link(target), **others))
        assert (file["problems"], file["notes"]) == ([], [])
    file = checked(run, mxl(with_part("http://example.org/a.xml")))
    assert not file["problems"] and "outside the zip, and was not checked" in file["notes"][0]


def test_no_other_version_is_offered_for_a_fault_of_the_zip(run):
    file = checked(
        run, mxl(GOOD, **{CONTAINER: MANIFEST.format("main.xml").replace("/>", "/><a/>")})
    )
    assert "container.xml" in file["problems"][0]["message"] and not file["notes"]


def test_each_score_has_its_own_version(run):
    old = score(note('<notations id="n"/>'), prolog="", root=' version="3.0"')
    data = mxl(opus("a"), a=old)
    assert checked(run, data)["problems"]
    assert not checked(run, data, "--spec", "musicxml-4.0")["problems"]


def test_a_part_that_changes_its_root_follows_its_score(run):
    run("convert", mxl(with_part("a"), a=GOOD), "--root", "score-timewise", "-o", "out.mxl")
    assert b"<score-timewise" in zipfile.ZipFile("out.mxl").read("a")


@pytest.mark.parametrize("end", ["\n", "\r", "\x85", "\u2028", "\x1b[2J"])
def test_a_name_cannot_add_a_line_or_steer_the_terminal(run, end):
    name = f"a{end}1 file: valid"
    href = "".join(f"%{byte:02X}" for byte in name.encode())
    in_folder = {f"{name}/{CONTAINER}": "<", f"{name}/s.xml": BAD, f"::error::{name}": "x"}
    for data in (mxl(opus(href), **{name: BAD, f"::error::{name}": "x"}), zipped(in_folder)):
        for command in (["validate"], ["convert", "-o", "a.xml"], ["convert", "-o", "a.mxl"]):
            said = run(command[0], data, *command[1:])[1]
            assert "1 file: valid" in said and said.replace("\n", "").isprintable()
            assert not any(line.startswith(("1 file: valid", "::")) for line in said.splitlines())
