"""Inference from public files."""

import os
import shutil
import subprocess
import warnings
import zipfile

import pytest
from lxml import etree

import scorebind
from bindings import bind_file
from support import CORPUS, needs, needs_shared

pytestmark = needs_shared
EVERY = 1 if os.environ.get("SCOREBIND_TEST_CORPUS") else 10


def problems_of(package, path):
    problems = []
    package.read(path, problems=problems)
    return problems


def shape(node):
    """White space is indentation if it is all that stands between children, or holds a line end."""
    texts = [node.text or "", *(child.tail or "" for child in node)]
    is_indentation = (len(node) or "\n" in texts[0]) and not "".join(texts).strip()
    kept = [] if is_indentation else [text for text in texts if text]
    return node.tag, dict(node.attrib), kept, [*map(shape, node)]


@pytest.mark.slow
@needs(shutil.which("trang"), "Debian's trang is not installed")
def test_guitar_pro_files_that_were_not_among_the_samples(tmp_path):
    files = sorted((CORPUS / "no-schema/gpif").iterdir())
    unseen = files[2::3]
    samples = [each for each in files if each not in unseen]
    package = bind_file(tmp_path, scorebind.infer(samples, tmp_path / "gpif.xsd"))
    for path in unseen:
        written = package.to_xml(package.read(path, problems=[]), problems=[])
        assert shape(etree.fromstring(written)) == shape(etree.parse(path).getroot())
    subprocess.run(["trang", "-I", "xml", *samples, tmp_path / "trang.xsd"], check=True)
    peer = bind_file(tmp_path, tmp_path / "trang.xsd")
    ours, theirs = (sum(not problems_of(x, path) for path in unseen) for x in (package, peer))
    assert ours >= max(theirs, 1)


@pytest.mark.slow
def test_musicxml(tmp_path):
    files = sorted(x for x in (CORPUS / "musicxml").rglob("*.*") if x.suffix != ".tsv")[::EVERY]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of files that cannot be read
        package = bind_file(tmp_path, scorebind.infer(files, tmp_path / "scores.xsd"))
    note = "<note><pitch><step>C</step><octave>4</octave></pitch><duration>1</duration></note>"
    children = f"{note}<backup><duration>1</duration></backup>{note}"
    text = f"<score-partwise><part><measure>{children}</measure></part></score-partwise>"
    score = package.from_xml(text, problems=[])
    content = score.part[0].measure[0].content
    assert [type(each).__name__ for each in content] == ["Note", "Backup", "Note"]
    assert content[0].pitch.octave == 4 and type(content[0].pitch.octave) is int
    assert '<xs:element name="octave" type="xs:integer"' in (tmp_path / "scores.xsd").read_text()


@pytest.mark.parametrize("version, count", [("3.0", 3), ("4.0", 1)])
def test_later_versions_of_capxml(tmp_path, version, count):
    def has_version(path):
        with zipfile.ZipFile(path) as archive:
            return f"CapXML/{version}".encode() in archive.read("score.xml")

    files = [*filter(has_version, (CORPUS / "no-schema/capxml").iterdir())]
    path = scorebind.infer(files, tmp_path / "capxml.xsd", like="capxml-2.0")
    package = bind_file(tmp_path, path)
    assert [problems_of(package, each) for each in files] == [[]] * count
    changes = scorebind.diff("capxml-2.0", path).changes
    breaking = [str(each) for each in changes if "old-documents" in each.breaks]
    assert len(breaking) == 1 and "namespace" in breaking[0]
    assert any("fontFace" in str(each) for each in changes)


@pytest.mark.parametrize("standard", ["jats", "opendrive", "ern"])
def test_other_standards(tmp_path, standard):
    folder = CORPUS / "standards" / standard / "documents"
    schema = etree.XMLSchema(file=str(scorebind.infer(folder, tmp_path / "out.xsd")))
    documents = [path for path in folder.rglob("*") if path.is_file()]
    assert documents and [x for x in documents if not schema.validate(etree.parse(x))] == []
