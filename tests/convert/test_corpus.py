"""Public scores, converted to every version and judged by libxml2."""

import csv
import io
import os
import random
import re
import runpy
from functools import cache
from itertools import pairwise, takewhile

import pytest
from lxml import etree

import scorebind
from music import music
from official import complaints, score_judges
from support import CORPUS, ROOT, SHARED, VERSIONS, needs_shared

pytestmark = [needs_shared, pytest.mark.slow]

PARTS = range(4)
ORDERED = re.findall(
    r"\S+",
    """note pitch time-modification attributes time clef transpose staff-details direction
    degree barline identification midi-instrument print defaults page-margins
    system-layout forward score-partwise""",
)
ORDERED_IF_DISTINCT = ["harmony", "key", "lyric", "metronome"]
# Its DTD allows its octaves of -1, which no XSD does. They are left and reported.
LOW_NOTES = "jazz.xml"
SAMPLE_SIZE = 100_000


@cache
def outside(name):
    return runpy.run_path(SHARED / "tools/check_corpus.py")[name]


def scores(*, valid=True, step=16):
    """Those valid in their own version, or not: a sample, or all with SCOREBIND_TEST_CORPUS."""
    lines = (CORPUS / "musicxml/index.tsv").read_text(encoding="utf-8").splitlines()
    found = [
        (CORPUS / "musicxml" / row["file"], row)
        for row in csv.DictReader(lines, delimiter="\t")
        if is_valid(row, own_version(row)) == valid
    ]
    if os.environ.get("SCOREBIND_TEST_CORPUS"):
        return found
    return [each for each in found[::step] if len(xml_of(each[0])) < SAMPLE_SIZE]


def own_version(row):
    return max(row["version_attribute"] or row["doctype_version"], "1.0")


def is_valid(row, version):
    return version in row["dtd_valid"] and (version < "2.0" or version in row["xsd_valid"])


def xml_of(path):
    return outside("score_bytes")(path.read_bytes())


def parsed(xml):
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False))


def remarks(root):
    return [str(each) for each in root.xpath("//comment() | //processing-instruction()")]


def sayable(found, version):
    """MusicXML 1.0 has one key and one time signature for all the staves of a part."""
    for kind in ("key", "time") if version == "1.0" else ():
        found[kind] = [(part, when, said) for part, when, said in found[kind] if said[0] == "1"]
    return found


def converted(xml, **options):
    output = io.BytesIO()
    return scorebind.convert(io.BytesIO(xml), output=output, **options), output.getvalue()


def unlabelled(root):
    """The XML without its DOCTYPE and version."""
    root.attrib.pop("version", None)
    return etree.tostring(root)


@pytest.mark.parametrize("part", PARTS)
def test_scores_are_valid_in_every_version_with_all_their_music(tmp_path, part):
    for path, row in scores()[part :: len(PARTS)]:
        before, output = parsed(xml_of(path)), tmp_path / f"out{path.suffix}"
        played = music(before)
        for version in VERSIONS:
            case = row["file"], version
            done = scorebind.convert(path, f"musicxml-{version}", output)
            after = parsed(xml_of(output))
            if path.name == LOW_NOTES:
                assert all(each.path.endswith("/octave") for each in done.problems), case
            else:
                assert not done.problems, case
                assert not complaints(after, *score_judges(version, after)), case
            assert music(after) == sayable(dict(played), version), case
            assert remarks(after) == remarks(before), case
            assert after.get("version") == (None if version == "1.0" else version), case
            assert f" MusicXML {version} " in after.getroottree().docinfo.public_id, case
            was_valid = version in row["dtd_valid"] and max(version, "2.0") in row["xsd_valid"]
            changed = outside("difference")(unlabelled(before), unlabelled(after))
            assert bool(changed) == bool(done.losses), (case, changed)
            assert not (was_valid and done.losses), case


def is_remark(node):
    return not isinstance(node.tag, str)


def swappable(parent):
    """The neighbours of different names, in an element whose children have only one order."""
    children = parent.findall("*")
    distinct = len({each.tag for each in children}) == len(children)
    ordered = parent.tag in ORDERED or (parent.tag in ORDERED_IF_DISTINCT and distinct)
    return [(a, b) for a, b in pairwise(children) if ordered and a.tag != b.tag]


@pytest.mark.parametrize("part", PARTS)
def test_swapped_neighbours_are_put_back(part):
    swaps = 0
    for path, row in scores()[part :: len(PARTS)]:
        original, chance = xml_of(path), random.Random(row["file"])
        expected, root = converted(original), parsed(original)
        parents = [each for each in root.iter("*") if swappable(each)]
        for parent in chance.sample(parents, min(len(parents), 20)):
            first, second = chance.choice(swappable(parent))
            remarks_before = takewhile(is_remark, first.itersiblings(preceding=True))
            start = [first, *remarks_before][-1]  # a comment stays before its own element
            for node in [*takewhile(is_remark, first.itersiblings()), second]:
                start.addprevious(node)
            swaps += 1
        done, result = converted(etree.tostring(root.getroottree(), encoding="UTF-8"))
        assert not outside("difference")(expected[1], result), row["file"]
        assert {loss.kind for loss in {*done.losses} - {*expected[0].losses}} <= {"reordered"}
    assert swaps


@pytest.mark.parametrize("part", PARTS)
def test_the_other_root_and_back_is_the_same_music(part):
    for path, row in scores()[part :: len(PARTS)]:
        before = parsed(xml_of(path))
        (other,) = {"score-partwise", "score-timewise"} - {before.tag}
        there = converted(xml_of(path), root=other)[1]
        for root in (parsed(there), parsed(converted(there, root=before.tag)[1])):
            assert not complaints(root, *score_judges(own_version(row), root)), row["file"]
            assert music(root) == music(before), row["file"]
        assert (parsed(there).tag, root.tag) == (other, before.tag)


def test_invalid_scores_are_mended_or_reported_with_all_their_notes():
    left = set()
    for path, row in scores(valid=False, step=2):
        done, result = converted(xml_of(path))
        root = parsed(result)
        left |= {path.name} if done.problems else set()
        assert done.problems or not complaints(root, *score_judges(own_version(row), root))
        notes = [[each[1:] for each in music(r)["note"]] for r in (root, parsed(xml_of(path)))]
        assert notes[0] == notes[1], row["file"]
    # Nothing tells which entry of the list of parts a part without an ID means.
    assert left <= {"41g-PartNoId.xml"}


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
