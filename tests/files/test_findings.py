"""The fuzzer's targets hold for their seeds, and for the inputs that once broke them."""

import os
from unittest import mock

import musicxml40 as mx
import pytest

from cores import needs_core, with_core
from files.core_fuzzing.targets import CORE_SEEDS
from files.fuzzing import CONTAINER, SEEDS, dicts, zips

FOUND = [
    (zips, f"{CONTAINER}|<a|s\x02.xml|".encode()),
    (zips, b"mimetype|"),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"namespaces": {"?a": "c"}}}'),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"namespaces": {"a": "b c"}}}'),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"namespaces": {"a": ""}}}'),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"namespace": "b c"}}'),
    (dicts, b'{"$type": "Words", "value": "", "$extras": {"attributes": {"{b c}d": ""}}}'),
    (
        dicts,
        b'{"$type": "Pitch", "step": "C", "octave": 4, "$extras": {"plain": '
        b'[{"field": "step", "index": 1, "extras": {"attributes": {"@": ""}}}]}}',
    ),
]


@pytest.mark.parametrize(
    "target, data",
    [*((target, seed) for target, seeds in SEEDS.items() for seed in seeds), *FOUND],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_target_holds(target, data):
    target(data)


@pytest.mark.slow
@needs_core
@pytest.mark.parametrize("target", CORE_SEEDS, ids=lambda target: target.__name__)
def test_a_target_of_the_core_holds(target):
    with mock.patch.dict(os.environ, SCOREBIND_PURE="0"), with_core(mx):
        for data in CORE_SEEDS[target]:
            target(data)


@pytest.mark.parametrize("name, declared", [("{b c}d", {}), ("d", {"a": "b c"})])
def test_a_namespace_that_could_not_be_read_is_not_written(name, declared):
    mx.extras(words := mx.Words("la")).add(mx.XmlElement(name, namespaces=declared))
    with pytest.raises(mx.ValidationError, match="'b c' cannot be a namespace"):
        mx.to_xml(words, problems=[])
