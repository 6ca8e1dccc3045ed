"""capxml10 and capxml20 on public files, on scores built in code and on later namespaces."""

import importlib
import re
import subprocess
import sys
import zipfile
from collections import Counter
from importlib.util import find_spec

import pytest
from lxml import etree

import scorebind
from support import CORPUS, ROOT, SHARED, needs, needs_shared
from support import scorebind as run

NAMESPACE = "http://www.capella.de/CapXML/"
FILES = sorted((CORPUS / "capxml").rglob("*.capx"))


@pytest.fixture(params=["1.0", "2.0"])
def version(request):
    return request.param


def package(version):
    return importlib.import_module(f"capxml{version.replace('.', '')}")


def xsd(version):
    return ROOT / "dtds" / f"capxml-{version}" / "capxml.xsd"


def score_of(path):
    with zipfile.ZipFile(path) as archive:
        return etree.fromstring(archive.read("score.xml"))


def zipped(path, xml, **members):
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in {"score.xml": xml, **members}.items():
            archive.writestr(name, data)
    return path


def built(cx):
    """Middle C, F sharp, a rest and a chord of two notes."""

    def chord(*heads):
        return cx.Chord(duration=cx.Duration(base="1/4"), heads=cx.Heads(head=list(heads)))

    events = [
        cx.ClefSign(clef="treble"),
        cx.TimeSign(time="4/4"),
        chord(cx.Head(pitch="C5")),
        chord(cx.Head(pitch="F5", alter=cx.Alter(step=1))),
        cx.Rest(duration=cx.Duration(base="1/4")),
        chord(cx.Head(pitch="G5"), cx.Head(pitch="D6")),
    ]
    lyrics = cx.LyricsSettings(font=cx.Font(face="Serif", height=11), first_line=5, line_dist=2.5)
    voice = cx.Voice(lyrics_settings=lyrics, note_objects=cx.NoteObjects(events))
    staff = cx.Staff(voices=cx.Voices(voice=[voice]), layout="flute", default_time="4/4")
    flute = cx.StaffLayout(
        notation=cx.Notation(barlines=cx.Barlines(from_=3, to=7), default_clef="treble"),
        distances=cx.StaffLayoutDistances(top=4, bottom=4),
        instrument=cx.Instrument(name="Flöte", abbrev="Fl."),
        sound=cx.Sound(instr=73, volume=80),
        description="flute",
    )
    layout = cx.Layout(
        pages=cx.Pages(left=20, top=20, right=20, bottom=20),
        distances=cx.LayoutDistances(
            staff_lines=cx.StaffLines(small=1.2, normal=1.8),
            systems=cx.DistancesSystems(top=4, between=6),
        ),
        staves=cx.LayoutStaves(staff_layout=[flute]),
    )
    system = cx.System(staves=cx.SystemStaves(staff=[staff]))
    return cx.Score(layout=layout, systems=cx.ScoreSystems(system=[system]))


def test_a_score_built_in_code_is_valid_by_libxml2(version, tmp_path):
    cx, path = package(version), tmp_path / "new.capx"
    cx.write(built(cx), path, strict=True)
    etree.XMLSchema(file=str(xsd(version))).assertValid(score_of(path))
    assert score_of(path).nsmap == {None: NAMESPACE + version}
    assert zipfile.ZipFile(path).namelist() == ["score.xml"]
    assert scorebind.binding_for(path) is cx


@needs(find_spec("music21"), "music21 is not installed")
def test_music21_opens_a_score_built_in_code(version, tmp_path):
    from music21 import converter

    cx, path = package(version), tmp_path / "new.capx"
    cx.write(built(cx), path, strict=True)
    notes = converter.parse(path, forceSource=True).flatten().notes
    assert [[pitch.nameWithOctave for pitch in note.pitches] for note in notes] == [
        ["C4"],
        ["F#4"],
        ["G4", "D5"],
    ]


def test_the_documented_example_runs_and_keeps_other_members(tmp_path, monkeypatch, capsys):
    cx = package("2.0")
    zipped(tmp_path / "song.capx", cx.to_xml(built(cx)), **{"title.rtf": b"{\\rtf1}"})
    page = (ROOT / "docs" / "capxml.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search("```python\n(.*?)```", page, re.S)[1], {})
    assert capsys.readouterr().out.splitlines() == ["1/4 ['C5']", "1/4 ['F5']", "1/4 ['G5', 'D6']"]
    assert zipfile.ZipFile("copy.capx").read("title.rtf") == b"{\\rtf1}"


def test_an_attribute_keeps_its_name_beside_a_new_child():
    cx = package("2.0")
    xml = f'<instrument xmlns="{NAMESPACE}2.0" name="a" abbrev="b"><name>c</name></instrument>'
    read = cx.from_xml(xml, strict=True)
    assert (read.name, read.abbrev, read.name_element, read.abbrev_element) == ("a", "b", "c", None)


def canonical(root):
    return etree.canonicalize(etree.tostring(root, encoding="unicode"), strip_text=True)


@pytest.mark.parametrize("later", ["3.0", "4.0", "5.3"])
def test_a_later_namespace_is_read_with_a_problem_and_written_back(later, tmp_path):
    cx = package("2.0")
    xml = cx.to_xml(built(cx)).decode().replace(f"{NAMESPACE}2.0", NAMESPACE + later)
    path, problems = zipped(tmp_path / "plain.capx", xml), []
    assert scorebind.binding_for(path) is cx
    assert cx.read(path, problems=problems).layout.pages.left == 20
    assert [NAMESPACE + later in each.message for each in problems] == [True]

    xml = xml.replace("<system>", '<system novel="1">')
    xml = xml.replace("</rest>", '<beam group="split"><inner/></beam></rest>')
    problems = []
    score = cx.read(zipped(tmp_path / "more.capx", xml), problems=problems)
    assert len(problems) == 3
    cx.write(score, tmp_path / "copy.capx", problems=[])
    assert canonical(score_of(tmp_path / "copy.capx")) == canonical(etree.XML(xml.encode()))
    assert cx.to_xml(cx.from_dict(cx.to_dict(score)), problems=[]) == cx.to_xml(score, problems=[])

    score.info = cx.Info(author="Anon.")
    written = etree.XML(cx.to_xml(score, problems=[]))
    assert {etree.QName(each).namespace for each in written.iter()} == {NAMESPACE + later}


def test_a_users_own_xsd_with_the_references_oddities(tmp_path):
    text = xsd("1.0").read_text(encoding="utf-8")
    text = text.replace('<xs:attribute name="rel"', '<xs:attribute default="" name="rel"')
    text, count = re.subn(
        r'(<xs:group name="DrawObject">)\s*<xs:sequence>(.*?)</xs:sequence>',
        r"\1\2",
        text,
        flags=re.S,
    )
    assert count == 1
    text = text.replace("xs:", "xsd:").replace(":xs=", ":xsd=").replace("UTF-8", "ISO-8859-1")
    (path := tmp_path / "CapXML Schema.xsd").write_text(text.replace("A whole", "Ä"), "latin-1")
    done = run("generate", path, "--name", "capella", "--out", tmp_path, "--no-format")
    assert done.returncode == 0, done.stderr
    assert "the default '' of 'rel' is ignored" in " ".join(done.stderr.split())

    cx = package("1.0")
    cx.write(built(cx), tmp_path / "song.capx")
    script = "import capella; print(capella.read('../song.capx', strict=True).layout.pages.left)"
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=tmp_path / "capella", capture_output=True, text=True)
    assert done.stdout == "20\n", done.stderr


@needs_shared
def test_every_public_file_comes_back_as_the_same_document():
    command = [sys.executable, SHARED / "tools" / "check_corpus.py", CORPUS / "capxml"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout == "19 of 19 files hold\n", done.stderr


@needs_shared
def test_a_file_written_by_capella_is_valid():
    (path,) = [each for each in FILES if each.name == "Nu_rue_mit_sorgen.capx"]
    score = package("2.0").read(path, strict=True)
    staves = [staff for system in score.systems.system for staff in system.staves.staff]
    voices = [voice for staff in staves for voice in staff.voices.voice]
    assert sum(len(voice.note_objects.chord) for voice in voices) == 229


@needs_shared
def test_verdicts_on_public_files_agree_with_libxml2(version):
    judge = etree.XMLSchema(file=str(xsd(version)))
    paths = [path for path in FILES if score_of(path).nsmap[None] == NAMESPACE + version]
    assert len(paths) == {"1.0": 15, "2.0": 4}[version]
    for path in paths:
        package(version).read(path, problems=(problems := []))
        assert (not problems) == judge.validate(score_of(path)) == (version == "2.0"), path


@needs_shared
def test_the_omissions_of_the_oldest_files_are_their_only_problems():
    problems = []
    for path in FILES:
        if score_of(path).nsmap[None] == f"{NAMESPACE}1.0":
            package("1.0").read(path, problems=problems)
    omitted = Counter()
    for problem in problems:
        parent = problem.path.rpartition("/")[2].partition("[")[0]
        missing = re.match("missing (.*?)( before |; expected )", problem.message)[1]
        omitted.update(f"{parent}/{name}" for name in re.findall(r"[<'](\w+)[>']", missing))
    assert omitted == {
        "layout/pages": 15,
        "layout/distances": 15,
        "staffLayout/notation": 18,
        "staffLayout/distances": 18,
        "staffLayout/instrument": 17,
        "voice/lyricsSettings": 27,
        **{f"slur/{axis}{point}": 1 for axis in "xy" for point in "1234"},
    }
