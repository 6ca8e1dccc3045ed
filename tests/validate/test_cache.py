"""A package in the cache is used only while all that it was made from stays the same."""

import shutil

import pytest

from scorebind.documents import packages
from scorebind.specs.registry import find_spec


@pytest.mark.parametrize(
    "changed",
    ["grammar/algebra.py", "specs/specfile.py", "runtime/reading/text/cache.py", "new/module.py"],
)
def test_a_change_anywhere_in_the_tool_gives_a_new_fingerprint(changed, tmp_path, monkeypatch):
    spec, source = find_spec("capxml-1.0"), tmp_path / "scorebind"
    shutil.copytree(packages.SOURCE, source, ignore=shutil.ignore_patterns("__pycache__"))
    before = packages._fingerprint(spec)
    monkeypatch.setattr(packages, "SOURCE", source)
    assert packages._fingerprint(spec) == before
    (source / changed).parent.mkdir(exist_ok=True)
    with open(source / changed, "a") as module:
        module.write("# changed\n")
    assert packages._fingerprint(spec) != before
