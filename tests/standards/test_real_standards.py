"""Standards that people really bind generate, pass their own checks, and judge real documents."""

import csv
import inspect
import os
import runpy
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from bindings import bind_file
from suites import run_suite
from support import CORPUS, SHARED, needs, needs_shared

pytestmark = pytest.mark.slow

STANDARDS = CORPUS / "standards"
W3C = Path("/usr/share/xml/w3c-sgml-lib/schema/dtd")

# Of each standard, the version for which there are the most valid documents.
SCHEMAS = [
    "jats/1.3/JATS-journalpublishing1-3-mathml3.dtd",
    "pain/3/pain.001.001.03.xsd",
    "gpx/1.0/gpx10.xsd",
    "ern/4.2/release-notification.xsd",
]
if os.environ.get("SCOREBIND_TEST_CORPUS"):
    SCHEMAS += [
        "jats/1.2/JATS-journalpublishing1-mathml3.dtd",
        "pain/9/pain.001.001.09.xsd",
        "gpx/1.1/gpx11.xsd",
        "ern/4.3/release-notification.xsd",
    ]


@pytest.fixture(scope="module", params=SCHEMAS, ids=lambda path: path.rpartition("/")[0])
def schema(request):
    return request.param


@pytest.fixture(scope="module")
def package(schema, tmp_path_factory):
    return bind_file(tmp_path_factory.mktemp("standard"), STANDARDS / schema)


@needs_shared
def test_the_generated_tests_pass(package):
    done = run_suite(Path(package.__file__).parent.parent)
    assert done.returncode == 0, done.stdout


@needs_shared
def test_mypy_accepts_the_package(package, tmp_path_factory):
    # The packages share what mypy has learnt of the standard library.
    cache = tmp_path_factory.getbasetemp() / "mypy"
    home = Path(package.__file__).parent
    command = [sys.executable, "-m", "mypy", "--strict", "--cache-dir", cache, home.name]
    done = subprocess.run(command, cwd=home.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@needs_shared
def test_documents_get_their_verdicts_and_come_back_the_same(schema, package):
    tool = runpy.run_path(str(SHARED / "tools/check_xsd.py"))
    judge, shape_of = tool["judge"], tool["shape_of"]
    standard, version, _ = schema.split("/")
    with (STANDARDS / "index.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["standard"] == standard]
    assert rows
    for row in rows:
        path = STANDARDS / standard / "documents" / row["file"]
        outcomes = judge(package, path, version in row["valid_in"].split())
        assert [fault for _, fault in outcomes if fault] == [], path.name
        # The judge writes only valid documents back. One in another namespace cannot be read.
        with suppress(package.ReadError):
            written = package.to_xml(package.read(path, problems=[]), problems=[])
            assert shape_of(written) == shape_of(path.read_bytes()), path.name


@needs(W3C.is_dir(), "Debian's w3c-sgml-lib is not installed")
def test_mathml_2_has_the_names_of_the_first_release(tmp_path):
    dtd = W3C / "XX-MathML2-20031104/mathml2.dtd"
    m = bind_file(tmp_path, dtd, catalogs=[W3C / "catalog.xml"])
    assert {"Abs", "And", "Int", "List", "Set", "NoneElement", "TrueElement"} <= {*m.__all__}
    arguments = {"content", "xlink_href", "xlink_type", "class_", "style", "id", "xref", "other"}
    assert arguments <= inspect.signature(m.Apply).parameters.keys()
    formula = m.Math([m.Apply([m.Max(), m.List([m.Cn(["1"]), m.Cn(["2"])])])])
    read = m.from_xml(m.to_xml(formula, strict=True), strict=True)
    assert read == formula and read.apply[0].list[0].cn[1] == "2"
