"""OpenDRIVE, whose version 1.8 is written in XSD 1.1. xmlschema is the judge."""

import csv

import pytest
import xmlschema
from lxml import etree

import scorebind
from bindings import bind_file
from suites import run_suite
from support import SHARED, needs_shared
from support import scorebind as command

HOME = SHARED / "corpus" / "standards" / "opendrive"
SCHEMAS = {"1.7": HOME / "1.7/opendrive_17_core.xsd", "1.8": HOME / "1.8/OpenDRIVE_Core.xsd"}

pytestmark = [needs_shared, pytest.mark.slow]


@pytest.mark.parametrize("version", SCHEMAS)
def test_a_package_passes_its_tests_and_gives_the_verdicts(tmp_path, version):
    package = bind_file(tmp_path, SCHEMAS[version])
    assert run_suite(tmp_path / package.__name__).returncode == 0
    with (HOME.parent / "index.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.reader(index, delimiter="\t") if row[0] == "opendrive"]
    assert len(rows) == 12
    for _, name, valid_in in rows:
        package.read(HOME / "documents" / name, problems=(problems := []))
        assert (not problems) == (version in valid_in.split()), name


def test_xmlschema_confirms_every_example_of_the_diff():
    old, new = (xmlschema.XMLSchema11(str(path)) for path in SCHEMAS.values())
    changes = [each for each in scorebind.diff(*SCHEMAS.values()).changes if each.example]
    assert "assertion-added" in [each.rule for each in changes]
    for each in changes:
        assert old.is_valid(each.example) and not new.is_valid(each.example), each.description


def test_converting_keeps_the_junctions(tmp_path):
    for version, path in SCHEMAS.items():
        assert command("add", f"drive-{version}", path, cwd=tmp_path).returncode == 0
    for source in (HOME / "documents").glob("7-*"):
        target, specs = tmp_path / source.name, tmp_path / "dtds"
        done = scorebind.convert(source, "drive-1.8", target, spec="drive-1.7", specs_dir=specs)
        assert not done.problems and not done.losses
        before, after = (etree.parse(x).xpath("count(//junction//*)") for x in (source, target))
        assert before == after > 0
