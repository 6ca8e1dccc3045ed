"""The fuzzer's targets hold for their seeds, and for the inputs that once broke them."""

import doctest

import pytest

from files.fuzzing import CONTAINER, SEEDS, dicts, zips
from support import ROOT

FOUND = [
    (zips, f"{CONTAINER}|<a|s\x02.xml|".encode()),
    (zips, b"mimetype|"),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"namespaces": {"?a": "c"}}}'),
]


@pytest.mark.parametrize(
    "target, data",
    [*((target, seed) for target, seeds in SEEDS.items() for seed in seeds), *FOUND],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_target_holds(target, data):
    target(data)


def test_the_guide_runs_as_written():
    result = doctest.testfile(str(ROOT / "docs/files.md"), module_relative=False)
    assert result.attempted and not result.failed
