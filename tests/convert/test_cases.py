"""Small scores that a converter which only deletes gets wrong, each with the right result."""

from pathlib import Path

import pytest

CASES = Path(__file__).with_name("cases")

# The file, the target, the kinds of its losses, and what some XPaths find in the result.
ROWS = [
    ("bass-after-degree", "4.0", "reordered", {"name(//kind/following::*)": "bass"}),
    ("beat-type-first", "4.0", "reordered", {"//time/*/text()": ["4", "4"]}),
    ("grace-with-duration", "4.0", "dropped", {"count(//grace)": 1, "count(//duration)": 1}),
    (
        "numeric-ids",
        "4.0",
        "renamed",
        {"//score-part/@id": ["id1", "id2"], "//part/@id": ["id1", "id2"]},
    ),
    ("decimal-comma", "4.0", "respelt", {"//@tempo | //alter/text()": ["92.5", "-0.5"]}),
    ("ending-with-dot", "4.0", "respelt", {"//ending/@number": ["1"]}),
    ("divisions-as-fraction", "4.0", "respelt", {"//divisions/text()": ["0.5"]}),
    ("transpose-without-chromatic", "4.0", "supplied", {"//transpose/*/text()": ["0", "1"]}),
    ("empty-kind", "4.0", "replaced", {"//root-step/text() | //kind/text()": ["F", "other"]}),
    ("tie-started-twice", "4.0", "dropped", {"//note[2]/tie/@type": ["start", "stop"]}),
    (
        "lyric-without-elision",
        "4.0",
        "supplied",
        {"//lyric/*/text()": ["a", "end", "b"], "name(//lyric/*[2])": "elision"},
    ),
    ("tempo-in-dropped-direction", "1.1", "dropped moved", {"//measure/*[2]/@tempo": ["120"]}),
    ("pedal-discontinue", "3.1", "replaced", {"//pedal/@type": ["start", "stop"]}),
    (
        "two-pedals",
        "3.0",
        "dropped",
        {"//pedal/@type": ["start", "stop"], "count(//pedal[@type='stop']/preceding::note)": 3},
    ),
    ("newer-dynamics", "3.0", "replaced", {"//dynamics/other-dynamics/text()": ["sfzp"]}),
    ("accidental-in-parentheses", "1.0", "replaced", {"//accidental/@editorial": ["yes"]}),
    ("supports-attribute", "1.1", "dropped", {"count(//supports)": 0}),
    ("credit-on-page-2", "1.1", "dropped", {"//credit-words/text()": ["Title"]}),
    ("slur-number-7", "3.1", "renamed", {"//slur/@number": ["1", "6", "1", "6"]}),
    ("tempo-offset", "1.1", "dropped moved", {"//sound/preceding::forward/*/text()": ["2"]}),
    ("numeral-key", "3.1", "replaced dropped", {"//function/text()": ["V"]}),
    ("no-chord", "3.1", "replaced", {"count(//function)": 1, "//function/text()": []}),
    ("damper-words", "4.0", "replaced respelt dropped", {"//@damper-pedal": ["no"] * 5}),
    (
        "symbol",
        "3.0",
        "replaced",
        {"//words/text()": ["Clarinet in B♭", "Tempo (\N{MUSICAL SYMBOL HALF NOTE}", "= 60)"]},
    ),
    (
        "notations-inside-notations",
        "4.0",
        "moved",
        {"name(//note/notations[2][@print-object='no']/*/*)": "accent"},
    ),
    (
        "midi-instrument-without-score-instrument",
        "4.0",
        "supplied",
        {"//score-instrument/@id": ["I1"], "//midi-instrument/*/text()": ["2", "28"]},
    ),
    (
        "part-without-entry",
        "4.0",
        "supplied",
        {"//score-part/@id": ["P1", "P2"], "//part-name/text()": ["A"]},
    ),
]


@pytest.mark.parametrize("name, to, kinds, expected", ROWS, ids=[row[0] for row in ROWS])
def test_the_music_is_kept(convert, name, to, kinds, expected):
    done = convert(CASES / f"{name}.musicxml", to)
    assert {path: done.root.xpath(path) for path in expected} == expected
    assert done.kinds == set(kinds.split())


def test_the_key_of_a_numeral_is_listed_as_lost(convert):
    losses = convert(CASES / "numeral-key.musicxml", "3.1").losses
    assert [x.path.rpartition("/")[2] for x in losses if x.kind == "dropped"] == ["numeral-key"]


def test_a_transposition_by_steps_gets_no_semitones(convert):
    done = convert(CASES / "diatonic-only.musicxml", valid=False)
    assert (done.xml("//transpose/*"), done.losses) == ("<diatonic>-1</diatonic>", ())


def test_a_score_that_states_no_version_gets_the_earliest_that_holds_it(run, tmp_path):
    out = run("convert", CASES / "no-version-stated.musicxml", "-o", "out.xml").out
    assert "(valid as musicxml-2.0) with 0 losses" in out
    assert '<score-partwise version="2.0">' in (tmp_path / "out.xml").read_text()


@pytest.mark.parametrize("name", ["out.mid", "out.PDF", "out.capx", "out.zip"])
def test_the_suffix_of_another_format_is_refused(run, tmp_path, name):
    error = run("convert", CASES / "symbol.musicxml", "-o", name, status=2).err
    assert "the suffix of another format" in error and not (tmp_path / name).exists()


def test_the_location_of_the_schema_stays_where_there_is_an_xsd(run, tmp_path):
    (source,) = CASES.glob("schema-location.*")
    assert "0 losses" in run("convert", source, "-o", "same.xml").out
    assert "xsi:noNamespaceSchemaLocation=" in (tmp_path / "same.xml").read_text()
    assert "1 loss" in run("convert", source, "-o", "old.xml", "--to", "musicxml-1.1").out
    assert "xsi" not in (tmp_path / "old.xml").read_text()


def test_a_version_with_no_package_is_named(run):
    (source,) = CASES.glob("version-4.1.*")
    assert "taken for 4.0" in run("convert", source, "-o", "out.xml").out


def test_recovering_is_listed(run, tmp_path):
    (source,) = CASES.glob("bare-ampersand.*")
    assert "--recover" in run("convert", source, "-o", "out.xml", status=2).err
    assert ": recovered: " in run("convert", source, "-o", "out.xml", "--recover").out
    assert "Air &amp; Jig" in (tmp_path / "out.xml").read_text()
    run("convert", source, "-o", "out.xml", "--recover", "--strict", status=1)


def test_the_encoding_can_be_named(run):
    (source,) = CASES.glob("cp1252-declared-utf8.*")
    assert "--encoding" in run("convert", source, "-o", "out.xml", status=2).err
    assert "0 losses" in run("convert", source, "-o", "out.xml", "--encoding", "cp1252").out
