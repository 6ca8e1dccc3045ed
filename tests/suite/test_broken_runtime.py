"""A generated suite fails when the generator's runtime misreads values."""

import shutil

import pytest

from suites import run_suite
from support import ROOT, scorebind

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r"><xs:complexType>
    <xs:sequence><xs:element name="day" type="xs:date"/></xs:sequence>
    <xs:attribute name="size"><xs:simpleType><xs:restriction base="xs:decimal">
      <xs:maxInclusive value="100"/>
    </xs:restriction></xs:simpleType></xs:attribute>
    <xs:attribute name="shown"><xs:simpleType><xs:restriction base="xs:token">
      <xs:enumeration value="yes"/><xs:enumeration value="no"/>
    </xs:restriction></xs:simpleType></xs:attribute>
  </xs:complexType></xs:element>
</xs:schema>"""

FAULT = """
import datetime
from decimal import Decimal

def converter(declared, sound=converter):
    made = sound(declared)

    def read(*arguments):
        value, valid = type(made).read(made, *arguments)
        return (value, valid) if isinstance(value, str) else ({result})

    if declared.kind == {kind!r}:
        made.read, made.read_usual = read, lambda text: None
    return made
"""

FAULTS = {
    "decimals go through a float": ("decimal", "Decimal(str(float(value))), valid"),
    "decimals have no bounds": ("decimal", "value, True"),
    "dates are a day late": ("date", "value + datetime.timedelta(1), valid"),
    "dates are all refused": ("date", "value, False"),
    "yes and no are swapped": ("boolean", "not value, valid"),
}


def suite_with(fault, folder):
    """The result of the suite of a package from a copy of the generator with this fault."""
    shutil.copytree(ROOT / "generator", folder / "generator")
    for name in ("templates", "dtds"):
        (folder / name).symlink_to(ROOT / name)
    with open(
        folder / "generator/scorebind/runtime/constraints/converters/__init__.py", "a"
    ) as file:
        file.write(FAULT.format(kind=fault[0], result=fault[1]))
    (folder / "small.xsd").write_text(SCHEMA)
    arguments = ("generate", "small.xsd", "--out", ".", "--no-format")
    made = scorebind(*arguments, cwd=folder, PYTHONPATH=folder / "generator")
    assert made.returncode == 0, made.stderr
    return run_suite(folder / "small")


@pytest.mark.slow
@pytest.mark.parametrize("name", FAULTS)
def test_the_suite_fails(tmp_path, name):
    done = suite_with(FAULTS[name], tmp_path)
    assert done.returncode == 1 and "FAILED tests/test_small.py::test_" in done.stdout


@pytest.mark.slow
def test_it_passes_if_the_fault_does_no_harm(tmp_path):
    done = suite_with(("decimal", "value, valid"), tmp_path)
    assert done.returncode == 0, done.stdout
