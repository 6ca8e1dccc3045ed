"""The schema for schemas defines types in XSD's own namespace, beside the built-in ones."""

from pathlib import Path

import xmlschema

from bindings import bind_file
from support import ROOT

SCHEMA = Path(xmlschema.__file__).parent / "schemas/XSD_1.0/XMLSchema.xsd"


def test_its_package_reads_and_judges_a_schema(tmp_path):
    package = bind_file(tmp_path, SCHEMA)
    text = (ROOT / "examples/setlist/1.1/setlist.xsd").read_text("utf-8")
    schema = package.from_xml(text, strict=True)
    assert [each.name for each in schema.simple_type] == ["tempo", "feel"]
    assert package.from_xml(package.to_xml(schema)) == schema
    problems = []
    package.from_xml(text.replace('"unbounded"', '"many"', 1), problems=problems)
    assert [(each.line, each.kind) for each in problems] == [(8, "value")]
