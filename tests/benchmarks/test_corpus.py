"""The benchmark over a corpus takes the right scores, in the groups and forms that it names."""

import musicxml40 as mx
import pytest
from lxml import etree

from benchmarks.composer import compose
from benchmarks.corpus import OTHERS, exporter
from benchmarks.forms import FORMS
from benchmarks.scores import Score, census, load_folder
from benchmarks.workspace import BenchmarkError

SCORE = compose(measures=3)
FAULTY = [name for name in FORMS if name.endswith("in every note")]


@pytest.mark.parametrize(
    "programs, group",
    [
        (["Finale v25", "Sibelius 8"], "Finale"),
        (["MuseScore 2.1", "music21 v.9"], "music21"),
        (["Dolet for Finale"], OTHERS),
        ([""], OTHERS),
    ],
)
def test_a_score_is_grouped_by_the_program_that_wrote_it(programs, group):
    software = "".join(f"<software>{program}</software>" for program in programs)
    text = f"<a><identification><encoding>{software}</encoding></identification></a>"
    assert exporter(Score("a", text.encode())) == group


def test_a_folder_gives_its_partwise_scores_at_any_depth(tmp_path):
    (tmp_path / "below").mkdir()
    (tmp_path / "bad.xml").write_text("<a>")
    with pytest.raises(BenchmarkError, match="holds no partwise score"):
        load_folder(tmp_path)
    (tmp_path / "below/one.musicxml").write_bytes(SCORE)
    (tmp_path / "notes.txt").write_bytes(SCORE)
    assert load_folder(tmp_path) == [Score("one.musicxml", SCORE)]


@pytest.mark.parametrize("form", sorted(FORMS.keys() - set(FAULTY)))
def test_a_form_of_saving_keeps_the_music(form):
    data = FORMS[form](SCORE)
    notes = [mx.find_all(mx.from_xml(each, strict=True), mx.Note) for each in (data, SCORE)]
    assert notes[0] == notes[1]
    assert data != etree.tostring(etree.fromstring(SCORE).getroottree(), encoding="utf-8")


@pytest.mark.parametrize("form", FAULTY)
def test_a_faulty_form_has_one_problem_in_every_note(form):
    problems = []
    mx.from_xml(FORMS[form](SCORE), problems=problems)
    notes = {tuple(problem.path.split("/")[:3]) for problem in problems}
    assert len(problems) == len(notes) == census(SCORE)["note"]
