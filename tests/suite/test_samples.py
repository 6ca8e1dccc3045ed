"""The samples of the generated suites: libxml2 judges them, and they leave nothing out."""

import subprocess
import sys
from functools import cache

import pytest
from lxml import etree

from loaders import schema_grammar
from official import complaints, dtd, xsd
from scorebind.generation import Options, build_project
from scorebind.grammar.algebra import names
from scorebind.samples.references import linked
from scorebind.samples.sampler import Sampler
from scorebind.samples.serializing import Serializer
from scorebind.specs.loading import locked_grammar
from scorebind.specs.registry import known_specs
from scorebind.suite.cases import Cases
from scorebind.suite.files import one_line
from support import ROOT, needs_shared

# Jing is the judge of MEI, in tests/rng, and its shared attributes are tried only once.
SPECS = {name: spec for name, spec in known_specs().items() if spec.family != "mei"}
OFFICIAL = [pytest.param(n, marks=needs_shared) if SPECS[n].url else n for n in SPECS]


@cache
def cases_of(name):
    grammar = locked_grammar(SPECS[name])
    cases = Cases(grammar)
    return grammar, {key: cases.of(key) for key in grammar.elements}


@cache
def judges(name, root):
    spec = SPECS[name]
    document = next(each for each in spec.documents if each.root == root)
    if document.schema.endswith(".xsd"):
        return [etree.XMLSchema(file=str(spec.folder / document.schema))]
    types = [xsd(spec.types_from or name, document.types)] if document.types else []
    return [dtd(name, document.schema), *types]


def shape(sample):
    return [(each.name, [name for name, _ in each.attributes]) for _, each in sample.walk()]


def in_document(sampler, case):
    """The sample in a whole document, with valid IDs unless that would mend its fault."""
    plain = sampler.document(case.sample)
    whole = linked(sampler, plain)
    if case.valid:
        return whole
    path = next(path for path, each in plain.walk() if each.kept)
    return whole if whole and shape(whole.at(path)) == shape(case.sample) else plain


@pytest.mark.parametrize("name", OFFICIAL)
def test_libxml2_agrees_with_every_verdict(name):
    grammar, cases = cases_of(name)
    sampler = Sampler(grammar)
    for key in grammar.elements:
        for case in cases[key]:
            xml = one_line(in_document(sampler, case), Serializer(grammar))
            root = etree.fromstring(xml)
            found = complaints(root, *judges(name, etree.QName(root).localname))
            if name == "musicxml-3.1":  # its DTD forgets to declare this one
                found = [each for each in found if "for element metronome-arrows" not in each]
            if case.valid:
                assert not found, xml
            else:
                assert [each for each in found if "unknown ID" not in each], (case.purpose, xml)


def enumerated(declared):
    return {*declared.enumeration, *(v for each in declared.members for v in enumerated(each))}


@pytest.mark.parametrize("name", SPECS)
def test_every_child_attribute_and_enumerated_value_occurs(name):
    grammar, cases = cases_of(name)
    for key, element in grammar.elements.items():
        samples = [case.sample for case in cases[key] if case.valid]
        children = {child.name for sample in samples for child in sample.children}
        assert children == set(names(element.model)) & set(element.children), key
        for attribute in element.attributes:
            values = {sample.value(attribute.name) for sample in samples} - {None}
            wanted = {attribute.default} if attribute.fixed else enumerated(attribute.type)
            assert values and wanted <= values, (key, attribute.name)
        if element.value:
            assert enumerated(element.value) <= {sample.text for sample in samples}, key


def test_the_invalid_samples_of_a_pitch():
    grammar, cases = cases_of("musicxml-4.0")
    found = {
        case.purpose: one_line(case.sample, Serializer(grammar))
        for case in cases["pitch"] + cases["octave"]
        if not case.valid
    }
    assert found["step missing"] == "<pitch><octave>1</octave></pitch>"
    assert found["octave too early"] == "<pitch><octave>1</octave><step>A</step></pitch>"
    assert found["text against min_inclusive"] == "<octave>-1</octave>"
    assert found["text against max_inclusive"] == "<octave>10</octave>"


def test_a_counted_bound_is_tried_on_both_sides(tmp_path):
    (tmp_path / "a.xsd").write_text("""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="a" type="xs:int" maxOccurs="7"/>
        <xs:element name="huge" minOccurs="0"><xs:complexType><xs:sequence>
          <xs:element name="b" type="xs:int" minOccurs="999999" maxOccurs="unbounded"/>
        </xs:sequence></xs:complexType></xs:element>
      </xs:sequence></xs:complexType></xs:element></xs:schema>""")
    cases = Cases(schema_grammar(tmp_path / "a.xsd").grammar).of("r")
    verdicts = {len(case.sample.children): case.valid for case in cases}
    assert verdicts == {0: False, 1: True, 2: True, 7: True, 8: False}


@pytest.mark.parametrize("seed", ["1", "2"])
def test_the_files_do_not_depend_on_the_hash_seed(seed):
    script = """if True:
        import sys
        from pathlib import Path
        from scorebind.binding.planner import plan
        from scorebind.specs.loading import locked_grammar
        from scorebind.specs.registry import find_spec
        from scorebind.suite import suite_files

        for spec in map(find_spec, ["musicxml-4.0", "capxml-2.0"]):
            for name, text in suite_files(plan(locked_grammar(spec), spec)).items():
                assert text.encode() == Path(sys.argv[1], spec.package, name).read_bytes(), name
    """
    command = [sys.executable, "-c", script, ROOT / "generated"]
    subprocess.run(command, env={"PYTHONHASHSEED": seed}, check=True)


def test_a_fault_that_is_meant_is_not_mended(tmp_path):
    (tmp_path / "a.xsd").write_text("""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int" maxOccurs="2"/>
      </xs:sequence><xs:assert test="a ge 0"/></xs:complexType></xs:element></xs:schema>""")
    invalid = build_project(str(tmp_path / "a.xsd"), Options("p")).files["tests/invalid.tsv"]
    faults = {row.split("\t")[1] for row in invalid.splitlines()}
    assert {"b too early", "a once too often", "b more than 2 times"} <= faults
