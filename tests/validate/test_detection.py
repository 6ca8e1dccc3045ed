"""`binding_for` and `read` pick a file's version."""

import os
import subprocess
import sys

import pytest

import scorebind
from scorebind.documents import detection
from scores import MANIFEST, note, score, zipped
from support import ROOT


def doctype(version):
    public_id = f"-//Recordare//DTD MusicXML {version} Partwise//EN"
    return f'<!DOCTYPE score-partwise PUBLIC "{public_id}" "partwise.dtd">'


def capella(version):
    return f'<score xmlns="http://www.capella.de/CapXML/{version}"/>'


@pytest.mark.parametrize(
    "xml, package",
    [
        (score(prolog=doctype("2.0"), root=' version="3.1"'), "musicxml31"),
        (score(prolog=doctype("2.0"), root=""), "musicxml20"),
        (score(prolog=doctype("2.0"), root=' version="new"'), "musicxml20"),
        (score(prolog="", root=""), "musicxml10"),
        (score(prolog=doctype("0.6b"), root=""), "musicxml10"),
        (score(root=' version="4.1"'), "musicxml40"),
        (score(root=' version="3"'), "musicxml30"),
        ('<opus version="2.0"/>', "musicxml20"),
        ("<sounds/>", "musicxml_sounds30"),
        (capella("1.0"), "capxml10"),
        (capella("2.0"), "capxml20"),
        (capella("5.1"), "capxml20"),
    ],
)
def test_the_version_that_a_file_declares(tmp_path, xml, package):
    (tmp_path / "a.xml").write_text(xml)
    assert scorebind.binding_for(tmp_path / "a.xml").__name__ == package


def test_read_passes_its_options_on_and_obeys_the_caller(tmp_path):
    path, problems = tmp_path / "a.mxl", []
    xml = score(note("<voice>\xe9</voice><staff>0</staff>")).encode("latin-1")
    path.write_bytes(zipped({"META-INF/container.xml": MANIFEST.format("s"), "s": xml}))
    read = scorebind.read(path, spec="musicxml-3.0", encoding="latin-1", problems=problems)
    assert type(read).__module__.startswith("musicxml30.")
    assert read.part[0].measure[0].note[0].voice == "\xe9" and len(problems) == 1


def test_a_foreign_file_is_a_value_error_that_names_it(tmp_path):
    (tmp_path / "a.xml").write_text("<museScore/>")
    with pytest.raises(ValueError, match="a.xml.*MuseScore"):
        scorebind.read(tmp_path / "a.xml")


def test_a_package_that_is_not_installed_is_built_once_into_the_cache(tmp_path):
    code = """import pickle, scorebind, sys
score = scorebind.read(sys.argv[1], strict=True)
assert pickle.loads(pickle.dumps(score)) == score
print(scorebind.binding_for(sys.argv[1]).__file__)"""
    command = [sys.executable, "-c", code, ROOT / "examples/round.musicxml"]
    environment = os.environ | {"PYTHONPATH": "", "SCOREBIND_CACHE": str(tmp_path)}
    built = subprocess.check_output(command, env=environment, text=True).strip()
    if not built.startswith(str(tmp_path)):
        assert "site-packages" in built
        pytest.skip("musicxml40 is installed")
    stamp = os.stat(built).st_mtime_ns
    assert subprocess.check_output(command, env=environment, text=True).strip() == built
    assert os.stat(built).st_mtime_ns == stamp


def test_a_stated_version_needs_no_other_lock(tmp_path, monkeypatch):
    loaded, usual = [], detection._names
    monkeypatch.setattr(detection, "_names", lambda spec: loaded.append(spec.name) or usual(spec))
    (tmp_path / "a.xml").write_text(score(prolog=doctype("3.1"), root=' version="3.1"'))
    assert detection.declared(tmp_path / "a.xml").spec.name == "musicxml-3.1"
    assert {name for name in loaded if name.startswith("musicxml")} == {"musicxml-3.1"}
