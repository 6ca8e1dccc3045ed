"""The bundled MusicXML specs: their locks, and what they take from the XSDs."""

import os
import subprocess
import sys

import pytest

from scorebind.adding.locking import read_files
from scorebind.grammar.jsonform import dumps
from scorebind.runtime.constraints.converters import converter
from scorebind.specs.loading import locked_grammar, resolve, spec_grammar
from scorebind.specs.locks import lock_contents
from scorebind.specs.parsing import Files
from scorebind.specs.registry import find_spec, known_specs
from support import SPECS, VERSIONS, needs_shared

NAMES = [*(f"musicxml-{version}" for version in VERSIONS), "musicxml-sounds-3.0"]
EVERYTHING = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
WARNINGS = {"musicxml-1.1": ["%position;", "page-layout"], "musicxml-3.1": ["metronome-arrows"]}


def test_the_specs_come_in_order_of_version():
    assert [name for name in known_specs() if name in NAMES] == NAMES


@needs_shared
@pytest.mark.parametrize("name", NAMES)
def test_the_lock_equals_a_fresh_parse(name, monkeypatch):
    monkeypatch.setenv("SCOREBIND_SPECS", str(SPECS))
    spec = find_spec(name)
    parsed, locked = spec_grammar(spec), locked_grammar(spec)
    assert {file.name for file in parsed.files if file.parent.name == name} == set(spec.files)
    assert parsed.grammar == locked
    assert dumps(parsed.grammar) == dumps(locked) == (spec.folder / "grammar.json").read_text()
    for notice, subject in zip(parsed.notices, WARNINGS.get(name, []), strict=True):
        assert subject in notice.message


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES if EVERYTHING else ["musicxml-1.1", "musicxml-4.0"])
def test_the_other_locks_equal_a_fresh_parse(name):
    spec = find_spec(name)
    reading = read_files(spec, Files(SPECS / name, SPECS / (spec.types_from or name)), None)
    for path, data in lock_contents(spec, reading.grammars).items():
        assert (path.read_bytes() if path.exists() else None) == data, path


@pytest.mark.parametrize("version", VERSIONS)
def test_values_are_typed(version):
    elements = locked_grammar(find_spec(f"musicxml-{version}")).elements
    assert str(elements["octave"].value) == "an integer from 0 to 9"
    types = {each.name: converter(each.type) for each in elements["slur"].attributes}
    assert (types["default-x"].python_type, types["number"].python_type) == ("Decimal", "int")
    assert [types["number"].accepts(text) for text in ("1", "01", "17")] == [True, False, False]
    assert elements["score-part"].attributes[0].type.base == "ID"
    assert ("metronome-arrows" in elements) == (version >= "3.1")


def test_a_lock_is_read_without_the_front_ends():
    script = """
import sys
from scorebind.specs.loading import locked_grammar
from scorebind.specs.registry import find_spec
print(len(locked_grammar(find_spec("musicxml-4.0")).elements))
print({"xmlschema", "scorebind.dtd"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"451", b"set()"]


@needs_shared
def test_a_dtd_given_by_path_has_no_types():
    spec, parsed = resolve(SPECS / "musicxml-3.1/partwise.dtd")
    assert (spec.name, spec.folder) == ("partwise.dtd", None)
    assert str(parsed.grammar.elements["octave"].value) == "text"
    assert [notice.message for notice in parsed.notices] == [
        "metronome may hold metronome-arrows, which is never declared"
    ]
