"""The programs in examples/ build valid documents of real standards, and mypy accepts them."""

import os
import subprocess
import sys

import pytest
from lxml import etree

import scorebind
from support import CORPUS, ROOT, needs_shared

pytestmark = [needs_shared, pytest.mark.slow]

EXAMPLES = {
    "credit_transfer.py": (
        "pain",
        "pain/9/pain.001.001.09.xsd",
        {"InitgPty/Nm": ["Example Choir"], "Dbtr/Nm": ["Example Choir"]}
        | {"InstdAmt": ["250.00", "39.90"], "ReqdExctnDt/Dt": ["2031-05-02"]},
    ),
    "gpx_track.py": (
        "gpx",
        "gpx/1.1/gpx11.xsd",
        {"wpt/name": ["Viewpoint"], "trkpt/ele": ["408", "411.5", "417"]}
        | {"wpt/time": ["2031-05-02T09:32:00Z"]},
    ),
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs Python where it finds the package of each example."""
    folder = tmp_path_factory.mktemp("examples")
    projects = [
        scorebind.generate(CORPUS / "standards" / schema, folder, name=name, format=False)
        for name, schema, _ in EXAMPLES.values()
    ]
    paths = dict.fromkeys(["PYTHONPATH", "MYPYPATH"], os.pathsep.join(map(str, projects)))

    def python(*arguments):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=folder, env=os.environ | paths, capture_output=True)
        assert done.returncode == 0, (done.stdout + done.stderr).decode()
        return done.stdout

    return python


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_document_is_valid(run, example):
    _, schema, expected = EXAMPLES[example]
    printed = run(ROOT / "examples" / example)
    root = etree.fromstring(printed)
    etree.XMLSchema(file=str(CORPUS / "standards" / schema)).assertValid(root)
    assert b"xsi:" not in printed
    for path, texts in expected.items():
        assert [each.text for each in root.iterfind(f".//{path}", root.nsmap)] == texts


def test_mypy_accepts_the_examples_and_their_packages(run):
    run("-m", "mypy", "--strict", *(ROOT / "examples" / name for name in EXAMPLES))
