"""The documents of real standards, converted to the other version and judged by libxml2."""

import csv
import json
import os
import shutil
from collections import Counter

import pytest
from lxml import etree

from support import CORPUS, ROOT, SHARED, needs_shared

pytestmark = needs_shared

STANDARDS = CORPUS / "standards"
SCHEMAS = {
    "gpx": {"1.0": "gpx10.xsd", "1.1": "gpx11.xsd"},
    "pain": {"3": "pain.001.001.03.xsd", "9": "pain.001.001.09.xsd"},
    "ern": {"4.2": "release-notification.xsd", "4.3": "release-notification.xsd"},
    "jats": {
        "1.2": "JATS-journalpublishing1-mathml3.dtd",
        "1.3": "JATS-journalpublishing1-3-mathml3.dtd",
    },
}
# The two packages of JATS take long to build.
NAMES = [name for name in SCHEMAS if name != "jats" or os.environ.get("SCOREBIND_TEST_CORPUS")]


def texts(path, names):
    """Those of the elements with one of these names, or with None, of all."""
    root = etree.parse(path, etree.XMLParser(resolve_entities=False))
    found = (
        (etree.QName(each).localname, " ".join("".join(each.xpath("text()")).split()))
        for each in root.iter("*")
    )
    return Counter(text for name, text in found if text and (names is None or name in names))


class Standard:
    def __init__(self, name, run, folder):
        self.name, self.run, self.folder = name, run, folder
        self.old, self.new = SCHEMAS[name]
        self.judges, self.names = {}, {}
        for version, file in SCHEMAS[name].items():
            schema = str(STANDARDS / name / version / file)
            run("add", f"{name}-{version}", schema)
            is_dtd = file.endswith(".dtd")
            self.judges[version] = etree.DTD(schema) if is_dtd else etree.XMLSchema(file=schema)
            if is_dtd:
                self.names[version] = {each.name for each in self.judges[version].elements()}
            else:
                declared = "//*[local-name()='element']/@name"
                self.names[version] = {*etree.parse(schema).xpath(declared)}

    def documents(self, version):
        with (STANDARDS / "index.tsv").open(encoding="utf-8") as index:
            rows = [x for x in csv.DictReader(index, delimiter="\t") if x["standard"] == self.name]
        home = STANDARDS / self.name / "documents"
        return [home / row["file"] for row in rows if version in row["valid_in"].split()]

    def convert(self, documents, version, label):
        """The valid results. Their status is libxml2's verdict, and they keep their texts."""
        valid, total, kept = [], 0, 0
        for document in documents:
            output = self.folder / f"{label}-{document.name}"
            arguments = document, "--to", f"{self.name}-{version}", "-o", output, "--format", "json"
            done = self.run("convert", *arguments, status=(0, 1))
            is_valid = self.judges[version](etree.parse(output))
            assert (done.status == 0) == is_valid, document
            assert json.loads(done.out)["files"][0]["spec"] != f"{self.name}-{version}"
            valid += [output] * is_valid
            before = texts(document, self.names[version])
            total, kept = total + before.total(), kept + (before & texts(output, None)).total()
        assert kept >= 0.95 * total
        return valid


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_documents_go_there_and_back_and_a_few_rules_make_them_valid(run, tmp_path, name):
    standard = Standard(name, run, tmp_path)
    for own, other in ((standard.old, standard.new), (standard.new, standard.old)):
        there = standard.convert(standard.documents(own), other, f"to-{other}")
        standard.convert(there, own, f"back-to-{own}")
    if name != "jats":
        rules = (ROOT / f"examples/rules/{name}.toml").read_text("utf-8")
        assert len(rules.splitlines()) <= 20
        with (tmp_path / f"dtds/{name}-{standard.new}/spec.toml").open("a") as file:
            file.write(f"\n{rules}")
        documents = standard.documents(standard.old)
        assert len(standard.convert(documents, standard.new, "ruled")) == len(documents)


@pytest.fixture
def case(run, tmp_path):
    def case(name):
        for number in (1, 2):
            schema = shutil.copy(SHARED / f"cases/versions/{name}.{number}.xsd", tmp_path)
            run("add", f"{name}-{number}", schema)
        return "convert", SHARED / f"cases/versions/{name}.xml", "--to", f"{name}-2", "-o", "o.xml"

    return case


def test_a_wrapper_is_made_and_a_value_is_not(case, run, tmp_path):
    out = run(*(command := case("wrapper")), status=1).out
    root = etree.parse(tmp_path / "o.xml").getroot()
    assert root.findtext("{*}track/{*}edition/{*}isrc") == "1"
    assert root.values() == ["urn:a:2 wrapper.2.xsd"]
    assert "kept 100% of the content" in out
    rules = out.split("\n\n")[1]
    assert rules.startswith('[convert.supply]\n"album/@codes" = ')
    with (tmp_path / "dtds/wrapper-2/spec.toml").open("a") as file:
        file.write(f"\n{rules}")
    run(*command)


def test_a_fixed_version_is_updated(case, run, tmp_path):
    assert "with 0 losses" in run(*case("fixed-version")).out
    assert etree.parse(tmp_path / "o.xml").getroot().get("version") == "2"
