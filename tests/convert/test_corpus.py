"""Public scores, converted to every version and judged by libxml2."""

import csv
import os
import runpy
from functools import cache

import pytest
from lxml import etree

import scorebind
from official import complaints, score_judges
from support import CORPUS, ROOT, SHARED, VERSIONS, needs_shared

pytestmark = [needs_shared, pytest.mark.slow]

PARTS = range(4)
SAMPLE_SIZE = 300_000


@cache
def outside(name):
    return runpy.run_path(SHARED / "tools/check_corpus.py")[name]


def scores():
    """Those valid under 4.0's DTD and XSD: a fixed sample, or all with SCOREBIND_TEST_CORPUS."""
    lines = (CORPUS / "musicxml/index.tsv").read_text(encoding="utf-8").splitlines()
    valid = [
        (CORPUS / "musicxml" / row["file"], row)
        for row in csv.DictReader(lines, delimiter="\t")
        if "4.0" in row["dtd_valid"] and "4.0" in row["xsd_valid"]
    ]
    if os.environ.get("SCOREBIND_TEST_CORPUS"):
        return valid
    return [each for each in valid[::8] if len(xml_of(each[0])) < SAMPLE_SIZE]


def xml_of(path):
    return outside("score_bytes")(path.read_bytes())


def parsed(xml):
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False))


def remarks(root):
    return [str(each) for each in root.xpath("//comment() | //processing-instruction()")]


def unlabelled(root):
    """The XML without its DOCTYPE and version."""
    root.attrib.pop("version", None)
    return etree.tostring(root)


@pytest.mark.parametrize("part", PARTS)
def test_scores_are_valid_in_every_version_with_all_their_notes(tmp_path, part):
    for path, row in scores()[part :: len(PARTS)]:
        before, output = parsed(xml_of(path)), tmp_path / f"out{path.suffix}"
        for version in VERSIONS:
            case = row["file"], version
            done = scorebind.convert(path, f"musicxml-{version}", output)
            after = parsed(xml_of(output))
            assert not done.problems, case
            assert not complaints(after, *score_judges(version, after)), case
            assert after.xpath("count(//note)") == before.xpath("count(//note)"), case
            assert remarks(after) == remarks(before), case
            assert after.get("version") == (None if version == "1.0" else version), case
            assert f" MusicXML {version} " in after.getroottree().docinfo.public_id, case
            was_valid = version in row["dtd_valid"] and max(version, "2.0") in row["xsd_valid"]
            changed = outside("difference")(unlabelled(before), unlabelled(after))
            assert bool(changed) == bool(done.losses), (case, changed)
            assert not (was_valid and done.losses), case


def test_capxml_moves_between_its_namespaces(tmp_path):
    source = next(CORPUS.glob("capxml/**/Nu_rue_mit_sorgen.capx"))
    done = scorebind.convert(source, "capxml-1.0", tmp_path / "old.capx")
    assert done.losses and not done.problems
    root = parsed(xml_of(tmp_path / "old.capx"))
    assert not complaints(root, etree.XMLSchema(file=ROOT / "dtds/capxml-1.0/capxml.xsd"))
    assert len(root.findall(".//{http://www.capella.de/CapXML/1.0}chord")) == 229


def test_going_up_keeps_all_of_a_capxml_file_that_was_invalid_already(tmp_path):
    for source in CORPUS.glob("capxml/**/*.capx"):
        before = xml_of(source).replace(b"CapXML/1.0", b"CapXML/2.0")
        done = scorebind.convert(source, "capxml-2.0", tmp_path / "new.capx")
        assert not done.losses, source
        assert not outside("difference")(before, xml_of(tmp_path / "new.capx")), source
