"""Pickles that a release wrote still open, whole. Never change the files in `frozen`."""

import pickle
import pickletools
import subprocess
import sys
import traceback
from pathlib import Path

import musicxml30
import musicxml40 as mx
import pytest

import scorebind
from support import ROOT

RELEASES = sorted(Path(__file__).parent.glob("frozen/*"))
PICKLES = [file for release in RELEASES for file in sorted(release.glob("*.pickle"))]


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def frozen(request):
    return request.param


def opened(frozen, name):
    return pickle.loads((frozen / f"{name}.pickle").read_bytes())


def test_a_score_with_extras(frozen):
    score = opened(frozen, "score")["score"]
    assert mx.to_xml(score, problems=[]) == (ROOT / "tests/runtime/stored.xml").read_bytes()
    assert mx.extras(score).members == {"cover.png": b"\x89PNG"}
    problems = (frozen / "score.problems.txt").read_text("utf-8").splitlines()
    assert [str(each) for each in mx.validate(score)] == problems


def test_a_score_that_was_edited_beside_its_comments(frozen):
    assert mx.to_xml(opened(frozen, "edited"), problems=[]) == (frozen / "edited.xml").read_bytes()


def test_extras_without_their_element(frozen):
    extras = opened(frozen, "extras")
    assert (extras.prolog, extras.members) == ([mx.XmlComment("a")], {"cover.png": b"\x89PNG"})


def test_problems_limits_and_errors(frozen):
    stored = opened(frozen, "score")
    problems = (frozen / "score.problems.txt").read_text("utf-8").splitlines()
    assert [str(each) for each in stored["problems"]] == problems
    assert {type(each) for each in stored["problems"]} == {mx.Problem}
    assert stored["limits"] == mx.Limits(depth=7)
    assert (type(stored["read_error"]), stored["read_error"].line) == (mx.ReadError, 1)
    assert type(stored["validation_error"]) is mx.ValidationError
    assert stored["validation_error"].problems == stored["problems"]


def test_a_conversion(frozen):
    stored = opened(frozen, "conversion")
    conversion = stored["conversion"]
    assert type(conversion) is scorebind.Conversion and not conversion.problems
    assert musicxml30.to_xml(conversion.document) == (frozen / "conversion.xml").read_bytes()
    (loss,) = conversion.losses
    assert type(loss) is scorebind.Loss and loss.path.endswith("note[1]/@id")
    assert "MusicXML 3.0 has no such attribute" in repr(conversion)
    assert type(stored["error"]) is scorebind.ConversionError
    assert stored["error"].conversion == conversion


def test_a_diff(frozen):
    diff = opened(frozen, "diff")
    assert type(diff) is scorebind.Diff and {type(x) for x in diff.changes} == {scorebind.Change}
    assert [each.rule for each in diff.changes] == ["enumeration-value-removed", "attribute-added"]
    assert diff.summary().startswith("musicxml-2.0 -> musicxml-3.0: 2 changes")
    assert 'valign="baseline"' in repr(diff)


def test_a_diff_keeps_the_origins_of_its_changes(tmp_path):
    stored = (RELEASES[1] / "diff.pickle").read_bytes()
    for name, values in (("old", "a|b"), ("new", "a")):
        (tmp_path / f"{name}.dtd").write_text(f"<!ELEMENT r EMPTY><!ATTLIST r x ({values}) 'a'>")
    new = scorebind.diff(tmp_path / "old.dtd", tmp_path / "new.dtd")
    for data in (stored, pickle.dumps(new)):
        assert b"scorebind.diffing.model" in data
        assert type(pickle.loads(data).changes[0].origin).__name__ == "Origin"
    assert pickle.loads(pickle.dumps(new)).changes[0].origin.position.line == 1


@pytest.mark.parametrize("file", PICKLES, ids=lambda file: f"{file.parent.name}-{file.stem}")
def test_a_pickle_opens_before_anything_is_imported(file):
    program = (
        "import pickle, sys; pickle.load(open(sys.argv[1], 'rb')); import scorebind; "
        "assert callable(scorebind.diff) and callable(scorebind.convert)"
    )
    done = subprocess.run([sys.executable, "-c", program, file], capture_output=True, text=True)
    assert done.stderr == ""


@pytest.mark.parametrize("name", ["score", "edited", "conversion", "diff"])
def test_new_pickles_name_nothing_private(name):
    data = pickle.dumps(opened(RELEASES[0], name), protocol=2)
    named = [text for code, text, _ in pickletools.genops(data) if code.name == "GLOBAL"]
    modules = {text.split()[0] for text in named}
    assert modules & {"scorebind", "musicxml40", "musicxml40.score"}
    assert [each for each in modules if "._" in each or each.startswith("scorebind.")] == []


def test_tracebacks_name_the_package():
    with pytest.raises(mx.ReadError) as caught:
        mx.from_xml("<")
    assert traceback.format_exception_only(caught.value)[0].startswith("musicxml40.ReadError: ")
