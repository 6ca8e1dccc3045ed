"""The shared cases, four real schemas, and a part of the W3C's test suite."""

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

from bindings import bind_file
from support import CORPUS, SHARED, needs_shared

pytestmark = needs_shared

CASES = SHARED / "cases" / "xsd"
JUDGE = SHARED / "tools" / "check_xsd.py"
WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))

NAMES = {
    "05-upper-case-names": {"SongBook", "SongType", "Song", "TypeInSong", "Part", "PartType"},
    "05b-case-only-clash": {"Markers", "Song", "SongMarkers"},
    "17-element-in-namesake": {"R", "ReferenceList", "ReferenceListReference", "InnerReference"},
}
REAL = {
    "dawproject": "Project.xsd",
    "reqif": "reqif.xsd",
    "datex": "DATEXIISchema_2_2_3.xsd",
    "mei-3.0": "mei-all_anyStart.xsd",
}


@pytest.fixture(scope="module")
def judge():
    spec = importlib.util.spec_from_file_location("check_xsd", JUDGE)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return lambda *given: [fault for _, fault in module.judge(*given) if fault]


@pytest.mark.parametrize("name", sorted(x.stem for x in CASES.glob("*.xsd") if "." not in x.stem))
def test_case(name, judge, tmp_path):
    schemas = [CASES / f"{name}.xsd", *CASES.glob(f"{name}.import.xsd")]
    if name == "11-types-only":
        xsi = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"'
        assert bind_file(tmp_path, schemas).from_xml(f'<k {xsi} i:type="key">4</k>').value == 4
        return
    package = bind_file(tmp_path, schemas if name == "15-second-schema" else schemas[0])
    for document in CASES.glob(f"{name}.*.xml"):
        assert judge(package, document, ".valid" in document.name) == [], document.name
    classes = {x.__name__ for x in vars(package).values() if getattr(x, "_name", "")}
    assert classes == NAMES.get(name, classes) != set()


def compiled(path):
    """libxml2 takes the model of MEI's `editorialDecl` as ambiguous, so it gets a wildcard."""
    tree = etree.parse(path)
    for model in tree.iterfind("{*}element[@name='editorialDecl']/{*}complexType/{*}sequence"):
        wildcard = model.tag.replace("sequence", "any")
        model[:] = [model.makeelement(wildcard, minOccurs="0", maxOccurs="unbounded")]
    return etree.XMLSchema(tree)


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL)
def test_a_real_schema(name, judge, tmp_path):
    if not WHOLE and name in ("datex", "mei-3.0"):
        pytest.skip("it is large, so it needs SCOREBIND_TEST_CORPUS=1")
    folder = CORPUS / "xsd" / name
    package = bind_file(tmp_path, folder / REAL[name])
    libxml2 = compiled(folder / REAL[name])
    documents = [*folder.glob("*.xml"), *folder.glob("*.mei")]
    assert documents
    for document in documents:
        assert judge(package, document, libxml2.validate(etree.parse(document))) == [], document
    project = Path(package.__file__).parent.parent
    checks = [["pytest", "-q"], ["mypy", "--strict", "-p", package.__name__]]
    for check in checks if WHOLE or name == "dawproject" else ():
        run = subprocess.run([sys.executable, "-m", *check], cwd=project, capture_output=True)
        assert run.returncode == 0, run.stdout.decode()[-3000:]


@pytest.mark.slow
def test_the_w3c_suite():
    every = "1" if WHOLE else "40"
    command = [sys.executable, JUDGE, CORPUS / "xsd" / "w3c-sample.zip", "--every", every]
    run = subprocess.run([*command, "--jobs", "2"], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
