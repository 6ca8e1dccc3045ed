"""MusicXML from its unedited XSD, against MusicXML from its DTDs."""

import subprocess
import sys
from dataclasses import replace

import pytest

from scorebind.binding.planner import plan
from scorebind.specs.loading import locked_grammar, resolve
from scorebind.specs.registry import find_spec
from support import CORPUS, SHARED, SPECS, needs_shared, scorebind

pytestmark = needs_shared

# musicxml.xsd has scores only. With no opus document beside it, `work/opus` is plain `Opus`.
OTHER_DOCUMENTS = {"Container", "Rootfiles", "Rootfile", "Opus", "OpusLink", "Score", "Title"}
RENAMED = {"WorkOpus": "Opus"}
ELISION = ["underline", "overline", "line_through", "rotation", "letter_spacing", "xml_lang", "dir"]
ONLY_IN_THE_XSD = {"3.0": {f"Elision.{name}" for name in ELISION}, "4.0": set()}
REQUIRED_BY_THE_DTD_ALONE = {"3.0": {"Accord.string", "StaffTuning.line"}, "4.0": {"Accord.string"}}


def fields(classes):
    return {
        f"{name}.{field.name}": replace(
            field,
            classes=tuple(sorted(RENAMED.get(each, each) for each in field.classes)),
            type=None,  # a DTD narrows some values further
            attribute=None,
            preset=None,
            type_classes=(),  # a DTD has no xsi:type
            held_as=(),  # nor named types
        )
        for name, cls in classes.items()
        for field in cls.fields
    }


@pytest.mark.parametrize("version", ["3.0", "4.0"])
def test_classes_and_fields_are_the_same_but_for_the_specs_own_differences(version):
    spec = find_spec(f"musicxml-{version}")
    from_dtd = {
        RENAMED.get(cls.name, cls.name): cls
        for cls in plan(locked_grammar(spec), spec).classes.values()
        if cls.name not in OTHER_DOCUMENTS
    }
    spec, parsed = resolve(SPECS / spec.name / "musicxml.xsd")
    from_xsd = {cls.name: cls for cls in plan(parsed.grammar, spec).classes.values()}
    assert from_xsd.keys() == from_dtd.keys()

    dtd, xsd = fields(from_dtd), fields(from_xsd)
    assert dtd.keys() ^ xsd.keys() == xsd.keys() - dtd.keys() == ONLY_IN_THE_XSD[version]
    assert {name: xsd[name] for name in dtd if xsd[name] != dtd[name]} == {
        name: replace(dtd[name], required=False) for name in REQUIRED_BY_THE_DTD_ALONE[version]
    }


@pytest.mark.slow
def test_the_package_from_the_xsd_holds_on_the_test_suite(tmp_path):
    schema = SPECS / "musicxml-4.0" / "musicxml.xsd"
    done = scorebind("generate", schema, "--name", "from_xsd40", "--out", tmp_path, "--no-format")
    assert done.returncode == 0, done.stderr
    # The judge takes the version for its verdicts from the end of the package's name.
    judge = [SHARED / "tools" / "check_corpus.py", "--package", "from_xsd40"]
    done = subprocess.run(
        [sys.executable, *judge, CORPUS / "musicxml" / "testsuite"],
        env={"PYTHONPATH": str(tmp_path / "from_xsd40")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
