"""A package uses the core only if it is there, is wanted, and fits."""

import os
import re
import subprocess
import sys
from types import SimpleNamespace

import musicxml40 as mx
import pytest

from cores import needs_core, runtime, switched, with_core
from scorebind.runtime import fast_paths, limits, speedups
from scorebind.runtime.reading.compiled import records
from scores import note, score
from speedups.handed_back import noting
from support import ROOT

SOURCES = {path.name: path.read_text("utf-8") for path in ROOT.glob("speedups/src/*.[ch]")}
SCRIPT = """
import sys, musicxml40 as mx
mx.to_xml(mx.from_xml(sys.argv[1]))
print(mx.speedups_active(), "scorebind_speedups" in sys.modules)
"""


def test_every_package_exports_the_question():
    for path in ROOT.glob("generated/*/pyproject.toml"):
        assert "speedups_active" in __import__(path.parent.name).__all__


@needs_core
@pytest.mark.parametrize("pure, active", [(None, True), ("", True), ("0", True), ("1", False)])
def test_the_environment_variable(pure, active):
    environment = {name: value for name, value in os.environ.items() if name != "SCOREBIND_PURE"}
    environment |= {} if pure is None else {"SCOREBIND_PURE": pure}
    command = [sys.executable, "-c", SCRIPT, score(note())]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == (f"{active} {active}\n", "")


@needs_core
def test_an_active_core_does_the_work():
    with (
        with_core(mx),
        noting(runtime(mx, "reading.text.reader").TextReader, "read") as reads,
        noting(runtime(mx, "writing.writer").Writer, "write_regular") as writes,
    ):
        assert b"<step>C</step>" in mx.to_xml(mx.from_xml(score(note())))
        assert reads == writes == []
        with switched(mx, "1"):
            mx.to_xml(mx.from_xml(score(note())))
        assert reads and writes


@pytest.mark.parametrize(
    "module",
    [None, SimpleNamespace(), *(SimpleNamespace(PROTOCOL=speedups.PROTOCOL + x) for x in (-1, 1))],
    ids=["absent", "no protocol", "earlier", "later"],
)
def test_a_core_that_does_not_fit_is_passed_over(module, monkeypatch):
    monkeypatch.setitem(sys.modules, "scorebind_speedups", module)
    with switched(mx, ""):
        assert not mx.speedups_active()
        assert b"<step>C</step>" in mx.to_xml(mx.from_xml(score(note())))


def numbers_in(file):
    """The numbers that a header defines, by name."""
    text = re.sub(r"/\*.*?\*/", "", SOURCES[file], flags=re.DOTALL)
    numbers = {name: int(value) for name, value in re.findall(r"#define (\w+) (\d+)\s", text)}
    for members in re.findall(r"^enum \{(.*?)\}", text, re.MULTILINE | re.DOTALL):
        number = -1
        for name, value in re.findall(r"(\w+)(?: = (\d+))?", members):
            numbers[name] = number = int(value) if value else number + 1
    return numbers


def test_the_numbers_that_c_and_python_share_agree():
    python = vars(fast_paths) | vars(limits) | vars(speedups)
    shared = numbers_in("core.h")
    assert shared.pop("MAX_DEPTH") == limits.DEFAULT_LIMITS.depth
    assert len(shared) > 20 and shared == {name: python[name] for name in shared}
    assert numbers_in("scanner.h")["MAX_ATTRIBUTES"] == limits.MAX_SIMPLE_ATTRIBUTES
    holds = {name[6:]: x for name, x in numbers_in("reader.h").items() if name[:6] == "HOLDS_"}
    assert len(holds) == 5 and holds == {name: getattr(records, name) for name in holds}


def test_the_tuples_that_c_and_python_share_agree():
    enums = re.findall(r"enum \{ (.*), SIZE \}", SOURCES["entries.c"].replace("CLASS", "CLS"))
    tuples = records.Slot, records.Record, records.Child
    assert [each.lower().split(", ") for each in enums] == [[*each._fields] for each in tuples]
