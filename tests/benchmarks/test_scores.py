"""The scores that the benchmark measures on are what it says they are."""

import musicxml40 as mx
import pytest
from lxml import etree

from benchmarks.composer import compose
from benchmarks.scores import census, enlarged, load, spoiled
from benchmarks.workspace import BenchmarkError
from support import SPECS, needs_shared


@pytest.fixture(scope="module")
def score():
    return compose(measures=3)


def test_the_built_score_depends_on_its_seed_alone(score):
    assert compose(measures=3) == score != compose(measures=3, seed=2)


@needs_shared
def test_the_built_score_is_valid_also_when_enlarged(score):
    dtd = etree.DTD(SPECS / "musicxml-4.0" / "partwise.dtd")
    for data in [score, enlarged(score, 2)]:
        assert dtd.validate(etree.fromstring(data)), dtd.error_log


def test_an_enlarged_score_has_that_many_times_the_music(score):
    small, large = census(score), census(enlarged(score, 10))
    assert (large["measure"], large["note"]) == (10 * small["measure"], 10 * small["note"])
    assert large["part"] == small["part"]


def test_a_spoiled_score_has_a_problem_in_every_note(score):
    problems = []
    mx.from_xml(spoiled(score), problems=problems)
    notes = {tuple(problem.path.split("/")[:3]) for problem in problems}
    assert len(notes) == census(score)["note"]


def test_a_zipped_score_is_measured_unzipped(score, tmp_path):
    mx.write(mx.from_xml(score), tmp_path / "score.mxl")
    assert load(tmp_path / "score.mxl") == ("score.mxl", score)


@pytest.mark.parametrize("text, cause", [("<opus/>", "the root is 'opus'"), ("<a>", "line 1")])
def test_what_is_no_partwise_score_is_refused_by_name(tmp_path, text, cause):
    (tmp_path / "bad.xml").write_text(text)
    with pytest.raises(BenchmarkError, match=f"bad.xml: .*{cause}"):
        load(tmp_path / "bad.xml")
