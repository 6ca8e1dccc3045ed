"""The benchmark over a corpus takes the right scores, in the groups and forms that it names."""

import musicxml40 as mx
import pytest
from lxml import etree

from benchmarks.composer import compose
from benchmarks.corpus import REST, grouped
from benchmarks.forms import AS_WRITTEN, FORMS
from benchmarks.scores import Score, census, load_folder
from benchmarks.workspace import BenchmarkError

SCORE = compose(measures=3)
FAULTY = [name for name in FORMS if name.endswith("in every note")]


def written_by(program, number, size):
    software = (
        f"<identification><encoding><software>{program}</software></encoding></identification>"
    )
    return Score(f"{number}", f"<score-partwise>{software}{' ' * size}</score-partwise>".encode())


def test_a_program_with_few_or_small_scores_joins_the_rest():
    many = [written_by(f"Alpha {number}.0 for Linux", number, 100_000) for number in range(5)]
    few = [written_by("Beta", number, 500_000) for number in range(4)]
    small = [written_by("Gamma", number, 1000) for number in range(9)]
    groups = grouped([*many, *few, *small, written_by("", 0, 10)])
    assert list(groups.values()) == ["Alpha"] * 5 + [REST] * 14


def test_a_folder_gives_its_partwise_scores_at_any_depth(tmp_path):
    (tmp_path / "below").mkdir()
    (tmp_path / "bad.xml").write_text("<a>")
    with pytest.raises(BenchmarkError, match="holds no partwise score"):
        load_folder(tmp_path)
    (tmp_path / "below/one.musicxml").write_bytes(SCORE)
    (tmp_path / "notes.txt").write_bytes(SCORE)
    assert load_folder(tmp_path) == [Score("one.musicxml", SCORE)]


@pytest.mark.parametrize("form", sorted(FORMS.keys() - {AS_WRITTEN, *FAULTY}))
def test_a_form_of_saving_keeps_the_music(form):
    data = FORMS[form].make(SCORE)
    notes = [mx.find_all(mx.from_xml(each, strict=True), mx.Note) for each in (data, SCORE)]
    assert notes[0] == notes[1]
    assert data != etree.tostring(etree.fromstring(SCORE).getroottree(), encoding="utf-8")


@pytest.mark.parametrize("form", FAULTY)
def test_a_faulty_form_has_one_problem_in_every_note(form):
    problems = []
    mx.from_xml(FORMS[form].make(SCORE), problems=problems)
    notes = {tuple(problem.path.split("/")[:3]) for problem in problems}
    assert len(problems) == len(notes) == census(SCORE)["note"]
