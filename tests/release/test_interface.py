"""A program written for any release still finds every name, argument and flag that it uses."""

import json
from pathlib import Path

import pytest

from interface import breaks, describe

FROZEN = sorted(Path(__file__).parent.glob("frozen/*/*.json"))


@pytest.mark.parametrize("file", FROZEN, ids=lambda file: f"{file.parent.name}-{file.stem}")
def test_nothing_that_was_released_has_changed(file):
    assert list(breaks(json.loads(file.read_text("utf-8")), describe(file.stem))) == []


@pytest.mark.parametrize(
    "takes, members, said",
    [
        (["a", "b=1", "*c=2", "*d=3"], ["x", "y"], []),
        (["a=0", "b=1", "*c=2"], ["x"], []),
        (["a", "b=1", "*c=2"], [], ["f has lost x from its members"]),
        (["a", "b=1"], ["x"], ["f no longer takes *c=2"]),
        (["a", "b=5", "*c=2"], ["x"], ["f no longer takes b=1"]),
        (["a", "z=0", "b=1", "*c=2"], ["x"], ["f has moved b"]),
        (["a", "b=1", "*c=2", "*d"], ["x"], ["f now requires *d"]),
    ],
)
def test_each_kind_of_break_is_noticed(takes, members, said):
    released = {"f": {"takes": ["a", "b=1", "*c=2"], "members": ["x"]}}
    assert list(breaks(released, {"f": {"takes": takes, "members": members}})) == said
    assert list(breaks(released, {})) == ["f is gone"]
