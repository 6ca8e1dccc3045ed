"""A package in the cache is used only while all that it was made from stays the same."""

import inspect
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from scorebind.documents import builds, packages
from scorebind.errors import InputError
from scorebind.specs.registry import find_spec
from support import ROOT


@pytest.mark.parametrize(
    "changed",
    ["grammar/algebra.py", "specs/specfile.py", "runtime/reading/text/cache.py", "new/module.py"],
)
def test_a_change_anywhere_in_the_tool_gives_a_new_fingerprint(changed, tmp_path, monkeypatch):
    source, tool_digest = tmp_path / "scorebind", builds._tool_digest.__wrapped__
    shutil.copytree(builds.SOURCE, source, ignore=shutil.ignore_patterns("__pycache__"))
    before = tool_digest()
    monkeypatch.setattr(builds, "SOURCE", source)
    assert tool_digest() == before
    (source / changed).parent.mkdir(exist_ok=True)
    with open(source / changed, "a") as module:
        module.write("# changed\n")
    assert tool_digest() != before


IN_A_POOL = """
import multiprocessing, pickle, sys, scorebind
if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        scores = pool.map_async(scorebind.read, [sys.argv[1]] * 2).get(300)
        failed = pool.apply_async(scorebind.read, ["broken.xml"])
        try:
            failed.get(300)
        except ValueError as error:
            print(type(error).__module__, type(error).__name__)
    pickle.dump(scores[1], open("score.pickle", "wb"))
    encoding = "<encoding><encoding-date>2020-01-01Z</encoding-date></encoding>"
    day = sys.modules["musicxml40"].from_xml(encoding, problems=[]).encoding_date[0].value
    pickle.dump(day, open("day.pickle", "wb"))
"""
ELSEWHERE = """
import copy, pickle
score = pickle.load(open("score.pickle", "rb"))
import musicxml40 as mx
comment = mx.extras(score.part[0].measure[1]).nodes[0]
assert copy.deepcopy(score) == score and copy.copy(comment) == comment
print(len(mx.find_all(score, mx.Note)))
"""


def test_objects_of_a_package_in_the_cache_unpickle_in_a_new_process(tmp_path):
    def run(program):
        (tmp_path / "program.py").write_text(program)
        command = [sys.executable, "program.py", ROOT / "examples/round.musicxml"]
        without_packages = os.environ | {"PYTHONPATH": ""}
        done = subprocess.run(
            command, cwd=tmp_path, env=without_packages, capture_output=True, text=True
        )
        return done.stdout + done.stderr

    (tmp_path / "broken.xml").write_text('<score-partwise version="4.0"><a></score-partwise>')
    assert run(IN_A_POOL) == "musicxml40 ReadError\n"
    assert run(ELSEWHERE) == "3\n"
    assert run("import pickle; print(pickle.load(open('day.pickle', 'rb')))") == "2020-01-01\n"


def test_a_build_shows_its_source():
    package = packages.users_package(replace(find_spec("capxml-1.0"), package="not_installed"))
    assert inspect.getsource(package.module.Score).startswith("class Score(")


def test_another_package_of_the_same_name_is_not_used():
    with pytest.raises(InputError, match="needs the name pytest"):
        packages.users_package(replace(find_spec("capxml-1.0"), package="pytest"))
