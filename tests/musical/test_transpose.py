"""A transposition is spelt as a musician would spell it."""

import pytest

import scorebind
from notation import attributes, clef, key, names, note, score, tree
from scorebind import music
from support import SHARED, needs_shared


def texts(document, interval, path):
    return tree(music.transpose(document, interval)).xpath(f"({path})/text()")


def sign(name):
    return f"<accidental>{name}</accidental>"


@pytest.mark.parametrize(
    "fifths, old, interval, new_fifths, new",
    [
        (0, "B4", "m2", -5, "C5"),
        (0, "C4", "-P5", -1, "F3"),
        (0, "F4", "A4", 6, "B4"),
        (0, "F4", "d5", -6, "Cb5"),
        (2, "F#4", "m10", -1, "A5"),
        (2, "F#4", "-P8", 2, "F#3"),
        (5, "E#4", "M2", 7, "F##4"),
        (6, "E#4", "M2", -4, "G4"),
        (-6, "Cb4", "-M2", 4, "A3"),
        (0, "F##4", "A1", 7, "G#4"),
    ],
)
def test_notes_and_keys(fifths, old, interval, new_fifths, new):
    result = music.transpose(score([note(old)], signs=key(fifths)), interval)
    assert names(music.notes(result)) == [new]
    assert tree(result).findtext(".//fifths") == str(new_fifths)


@pytest.mark.parametrize("interval", ["P2", "M5", "2", "M0", "", "major second"])
def test_what_is_no_interval_is_refused(interval):
    with pytest.raises(scorebind.InputError, match="is no interval"):
        music.transpose(score([note()]), interval)


def test_a_pitch_out_of_range_is_refused():
    with pytest.raises(scorebind.InputError, match="C0 in measure 1 would become"):
        music.transpose(score([note("C0")]), "-m2")


@needs_shared
def test_the_shared_case():
    root = tree(music.transpose(SHARED / "cases/music/hard-to-transpose.musicxml", "M2"))
    paths = ["fifths", "cancel", "step", "alter", "octave", "accidental", "root-step", "root-alter"]
    assert [root.findtext(f".//{each}") for each in paths] == [
        *("-4", "1", "G", "-1.5", "4", "three-quarters-flat", "C", None)
    ]


def test_each_key_spells_its_own_notes_but_a_tie_keeps_its_spelling():
    bars = [
        note("C#4", 24, tie="start"),
        attributes(key(6)) + note("C#4", tie="stop") + note("C#4"),
    ]
    result = music.transpose(score(bars, signs=key(2)), "M2")
    assert names(music.notes(result)) == ["D#4", "D#4", "Eb4"]


def test_accidentals_follow_their_notes():
    bar = note("B4", more=sign("natural")) + note("C#4", more=sign("sharp-up"))
    bar += note("E4", more=sign("natural"))  # a courtesy
    assert texts(score([bar], signs=key(-1)), "m3", "//accidental") == [
        *("natural", "natural-up", "natural")
    ]
    assert texts(score([bar], signs=key(-1)), "M2", "//accidental") == [
        "sharp",
        "sharp-up",
        "sharp",
    ]


@pytest.mark.parametrize("signs", ["", key(0, "<mode>none</mode>")])
def test_without_a_key_accidentals_come_and_go(signs):
    document = score([note("E4") + note("E4"), note("Bb4", 24, more=sign("flat"))], signs=signs)
    result = music.transpose(document, "M2")
    assert [each.findtext("accidental") for each in tree(result).iter("note")] == [
        "sharp",
        None,
        None,
    ]
    assert music.transpose(result, "-M2") == document


def test_an_unusual_key():
    signs = "<key><key-step>B</key-step><key-alter>-0.5</key-alter></key>"
    assert texts(score([note()], signs=signs), "M2", "//key/*") == ["C", "0.5", "F", "1"]


def test_chord_symbols_lose_their_old_names_and_diagrams():
    frame = "<frame-note><string>1</string><fret>2</fret></frame-note>"
    harmony = (
        '<harmony><root><root-step text="H">B</root-step></root><kind>major</kind>'
        "<bass><bass-step>E</bass-step><bass-alter>1</bass-alter></bass><frame>"
        f"<frame-strings>6</frame-strings><frame-frets>4</frame-frets>{frame}</frame></harmony>"
    )
    root = tree(music.transpose(score([harmony + note()]), "M2"))
    assert root.xpath("//root/*/text() | //bass/*/text()") == ["C", "1", "G"]
    assert not root.xpath("//@text | //frame")


def test_figures_ornaments_and_frets():
    figure = "<figured-bass><figure><prefix>sharp</prefix></figure></figured-bass>"
    trill = "<ornaments><trill-mark/><accidental-mark>natural</accidental-mark></ornaments>"
    fret = "<technical><string>2</string><fret>1</fret></technical>"
    document = score([figure + note("E3", marks=trill + fret)], signs=key(0))
    path = "//prefix | //accidental-mark | //technical/*"
    assert texts(document, "m3", path) == ["natural", "flat", "2", "4"]
    assert texts(document, "-M2", path) == ["sharp", "flat"]


def test_percussion_is_left_alone():
    document = score([note("drum") + note("E4")], signs=key(0) + clef("percussion"))
    assert music.transpose(document, "M3") == document
