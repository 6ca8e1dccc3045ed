"""The bundled MEI specs and their packages."""

import importlib.util
import os
import shutil

import mei51
import mei401
import pytest

import scorebind
import support
from relax_ng import jing_verdicts, needs_jing
from scorebind.adding.locking import read_files
from scorebind.specs.locks import lock_contents
from scorebind.specs.parsing import Files
from scorebind.specs.registry import find_spec
from support import CORPUS, ROOT, SHARED, needs_shared

MEI = CORPUS / "mei"
WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
ROUND = (ROOT / "examples/round.mei").read_text()
NAMESPACE = 'xmlns="http://www.music-encoding.org/ns/mei"'


@needs_shared
def test_public_documents_come_back_the_same_and_get_jings_verdict():
    spec = importlib.util.spec_from_file_location("check_xsd", SHARED / "tools/check_xsd.py")
    spec.loader.exec_module(judge := importlib.util.module_from_spec(spec))
    rows = [line.split("\t") for line in (MEI / "index.tsv").read_text().splitlines()[1:]]
    for name, verdict in rows[:: 1 if WHOLE else 9]:
        package, problems = mei51 if name.startswith("5.1") else mei401, []
        root = package.read(MEI / name, problems=problems)
        assert ("invalid" if problems else "valid") == verdict, name
        written = package.to_xml(root, problems=[])
        assert judge.shape_of(written) == judge.shape_of((MEI / name).read_bytes()), name


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("version", ["5.1", "4.0.1"][: 2 if WHOLE else 1])
def test_the_locks_equal_a_fresh_parse(version):
    spec = find_spec(f"mei-{version}")
    reading = read_files(spec, Files(MEI / version, MEI / version), None)
    for path, data in lock_contents(spec, reading.grammars).items():
        assert (path.read_bytes() if path.exists() else None) == data, path


def test_a_shared_attribute_is_declared_once():
    folder = ROOT / "generated/mei51/mei51"
    sources = [path.read_text("utf-8") for path in folder.glob("*.py")]
    assert sum(text.count('attribute("copyof"') for text in sources) == 1
    assert max(text.count("\n") for text in sources) < 3000
    assert isinstance(mei51.Note(color="red"), mei51.MeiColorAttributes)


@pytest.mark.parametrize(
    ("text", "spec"),
    [
        (ROUND, "mei51"),
        (ROUND.replace('"5.1"', '"4.0.1"'), "mei401"),
        (f'<?xml-model href="schema/5.1/mei-all.rng"?><music {NAMESPACE}/>', "mei51"),
        (f'<score {NAMESPACE} meiversion="5.1+anyStart"/>', "mei51"),
    ],
)
def test_a_file_tells_its_version(text, spec, tmp_path):
    (tmp_path / "a.mei").write_text(text)
    assert scorebind.binding_for(tmp_path / "a.mei").__name__ == spec


@pytest.mark.slow
def test_a_folder_is_validated_and_a_score_converted(tmp_path):
    text = ROUND.replace("<mei ", '<?xml-model href="schema/5.1/mei-all.rng"?><mei ')
    (tmp_path / "round.mei").write_text(text.replace("<scoreDef ", '<scoreDef keysig="1s" '))
    (tmp_path / "part.mei").write_text(f'<staff {NAMESPACE} meiversion="5.1"/>')
    done = support.scorebind("validate", ".", cwd=tmp_path)
    assert done.returncode == 1 and "<staff> is not allowed as the root" in done.stdout
    assert "round.mei:" not in done.stdout
    done = support.scorebind(
        "convert", "round.mei", "--to", "mei-4.0.1", "-o", "old.mei", cwd=tmp_path
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert 'href="schema/4.0.1/mei-all.rng"' in (tmp_path / "old.mei").read_text()
    old = mei401.read(tmp_path / "old.mei", strict=True)
    assert (old.meiversion, mei401.find_all(old, mei401.ScoreDef)[0].key_sig) == ("4.0.1", ["1s"])


@needs_shared
@needs_jing
@pytest.mark.slow
def test_the_diff_tells_a_shared_change_once_and_jing_confirms_its_examples(tmp_path):
    found = scorebind.diff("mei-4.0.1", "mei-5.1")
    report = support.scorebind("diff", "mei-4.0.1", "mei-5.1", "--no-examples").stdout
    assert report.count("the group `mei_model.msInline` changed") == 1
    assert report.count("`@instr` was removed") == 1
    examples = list({each.example for each in found.changes if each.example})
    assert len(examples) > 100
    assert all(jing_verdicts(MEI / "4.0.1/mei-all.rng", examples, tmp_path))
    assert not any(jing_verdicts(MEI / "5.1/mei-all.rng", examples, tmp_path))


@needs_shared
@pytest.mark.slow
def test_the_next_version_is_added_like_this_one(tmp_path):
    schema = shutil.copy(MEI / "5.0/mei-all.rng", tmp_path)
    done = support.scorebind("add", "mei-5.0", schema, "--like", "mei-5.1", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    spec = find_spec("mei-5.0", tmp_path / "dtds")
    assert (spec.package, spec.family, spec.suffixes) == ("mei50", "mei", (".mei",))
    assert [each.root for each in spec.documents] == ["mei", "meiHead", "meiCorpus", "music"]
