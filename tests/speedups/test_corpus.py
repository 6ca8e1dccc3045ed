"""On public documents the core gives what Python gives, and hands no more back than it did."""

import csv
import json
import os
import zipfile
from collections import Counter
from functools import partial
from importlib import import_module

import pytest

import scorebind
from bindings import bind_file
from cores import needs_core, outcome, same_both_ways
from speedups.handed_back import handed_back
from support import CORPUS, needs_shared

pytestmark = [needs_core, needs_shared]

WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
STANDARDS = {
    "jats": "1.3/JATS-journalpublishing1-3-mathml3.dtd",
    "ern": "4.2/release-notification.xsd",
    "gpx": "1.1/gpx11.xsd",
    "pain": "3/pain.001.001.03.xsd",
    "opendrive": "1.7/opendrive_17_core.xsd",
}

# The most that may be handed back, as `handed_back` counts. Lower a figure when the core gains.
MEASURES = "documents", "parsed whole", "partly read", "partly written", "unread", "unwritten"
HANDED_BACK = {
    "testsuite": (148, 0, 2, 3, 2, 3),
    "mx": (262, 0, 2, 1, 17, 1),
    "libmusicxml": (392, 0, 14, 30, 790, 121),
    "capxml": (38, 0, 34, 6, 1968, 14),
    "mei": (130, 0, 0, 116, 0, 344),
    "jats": (7, 0, 0, 7, 0, 362),
    "ern": (8, 0, 0, 0, 0, 0),
    "gpx": (21, 0, 11, 0, 56, 0),
    "pain": (8, 0, 1, 1, 5, 4),
    "opendrive": (12, 0, 0, 12, 0, 83),
}


def rows(index):
    with (CORPUS / index).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def documents(corpus, folder):
    """Each path, with the package for it."""
    if corpus in STANDARDS:
        home = CORPUS / "standards" / corpus
        package = bind_file(folder, home / STANDARDS[corpus])
        return [(path, package) for path in sorted((home / "documents").iterdir())]
    if corpus == "capxml":
        paths = sorted(CORPUS.glob("capxml/*/*.capx"))
        return [(path, import_module(name)) for path in paths for name in ("capxml10", "capxml20")]
    if corpus == "mei":
        names = [row["file"] for row in rows("mei/index.tsv")]
        packages = {"4": import_module("mei401"), "5": import_module("mei51")}
        return [(CORPUS / "mei" / name, packages[name[0]]) for name in names]
    return [
        (CORPUS / "musicxml" / row["file"], import_module(f"musicxml{version.replace('.', '')}"))
        for row in rows("musicxml/index.tsv")
        if row["file"].startswith(f"{corpus}/")
        for version in (row["dtd_valid"].split() or ["4.0"])[-1:]
    ]


def compare(path, package, times=1):
    data = path.read_bytes()
    return same_both_ways(package, partial(outcome, package, data), path.name, times)


@pytest.mark.parametrize("corpus", ["testsuite", "mx", "libmusicxml", "capxml", "mei"])
def test_some_small_documents(corpus, tmp_path):
    small = [each for each in documents(corpus, tmp_path) if each[0].stat().st_size < 40_000]
    assert all("objects" in compare(*each, times=2) for each in small[:: len(small) // 8])


@pytest.mark.slow
@pytest.mark.parametrize("corpus", HANDED_BACK)
def test_every_document(corpus, tmp_path):
    counts = Counter()
    for path, package in documents(corpus, tmp_path):
        compare(path, package)
        counts += handed_back(package, path.read_bytes())
    most = dict(zip(MEASURES, HANDED_BACK[corpus], strict=True))
    assert counts["documents"] == most["documents"]
    assert {name: counts[name] for name in most if counts[name] > most[name]} == {}


@pytest.mark.slow
def test_scores_of_a_later_version_than_their_package():
    package = import_module("musicxml10")
    outcomes = [compare(path, package) for path, _ in documents("testsuite", None)]
    assert sum(bool(each["problems"]) for each in outcomes) > 50


@pytest.mark.slow
@pytest.mark.parametrize(
    "sample, every",
    [
        ("xsd/w3c-sample.zip", 100),
        ("xsd/w3c-1.1-sample.zip", 30),
        ("relaxng/spectest-sample.zip", 8),
    ],
)
def test_the_documents_of_a_test_suite(sample, every, tmp_path):
    with zipfile.ZipFile(CORPUS / sample) as archive:
        archive.extractall(tmp_path)
    groups = json.loads((tmp_path / "index.json").read_text(encoding="utf-8"))
    compared = 0
    for group in [each for each in groups if each["documents"]][:: 1 if WHOLE else every]:
        schemas = [tmp_path / name for name in group["schemas"]]
        try:
            package = bind_file(tmp_path / "out", schemas if len(schemas) > 1 else schemas[0])
        except scorebind.InputError:
            continue
        compared += len([compare(tmp_path / name, package, 2) for name in group["documents"]])
    assert compared >= 10
