"""A generated suite passes for any schema, and fails when its package is misspelt."""

import shutil
from pathlib import Path

import pytest
from lxml import etree

from suites import TRACKS, run_suite
from support import ROOT, needs, scorebind

DOCBOOK = Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd")
W3C = Path("/usr/share/xml/w3c-sgml-lib/schema/dtd")
XHTML = W3C / "REC-xhtml1-20020801/xhtml1-strict.dtd"

ODD_DTD = """
<!ELEMENT r (tree, (loop | ghost | note)*, any?)>  <!ATTLIST r first IDREF #REQUIRED>
<!ELEMENT tree ((tree, tree) | leaf)>              <!ELEMENT loop (loop)>
<!ELEMENT leaf EMPTY>                              <!ATTLIST leaf id ID #REQUIRED>
<!ELEMENT note (#PCDATA | leaf)*>                  <!ELEMENT any ANY>
<!ATTLIST note said CDATA #FIXED 'a&#9;"b"&#10;=\\&#x2028;' to IDREFS #IMPLIED é (ü|ß) 'ß'
               xmlns:x CDATA #FIXED 'urn:x' x:k NMTOKENS #IMPLIED xml:lang CDATA #IMPLIED>
"""
ODD_XSD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:odd"
    targetNamespace="urn:odd">
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="local" type="xs:byte" default="7" minOccurs="2" maxOccurs="3"/>
    <xs:element name="set"><xs:complexType><xs:all>
      <xs:element name="day" type="xs:date"/><xs:element name="on" type="xs:boolean" minOccurs="0"/>
    </xs:all></xs:complexType></xs:element>
    <xs:element name="open"><xs:complexType mixed="true">
      <xs:sequence><xs:any processContents="lax" maxOccurs="unbounded"/></xs:sequence>
      <xs:anyAttribute processContents="skip"/>
    </xs:complexType></xs:element>
    <xs:element ref="head" minOccurs="0"/>
    <xs:element name="anything" minOccurs="0"/>
    <xs:any namespace="##other" processContents="skip" minOccurs="0"/>
  </xs:sequence>
    <xs:attribute name="sizes">
      <xs:simpleType><xs:list itemType="size"/></xs:simpleType></xs:attribute>
    <xs:attribute name="scan" type="xs:ENTITY"/><xs:attribute name="scans" type="xs:ENTITIES"/>
    <xs:attribute name="far" type="xs:double" form="qualified"/>
  </xs:complexType></xs:element>
  <xs:element name="head" type="xs:string" abstract="true"/>
  <xs:element name="member" type="xs:token" substitutionGroup="head" fixed="x"/>
  <xs:element name="huge"><xs:complexType><xs:sequence>
    <xs:element ref="member" minOccurs="6000" maxOccurs="6000"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:simpleType name="size"><xs:union memberTypes="xs:unsignedByte"><xs:simpleType>
    <xs:restriction base="xs:token"><xs:enumeration value="big"/></xs:restriction>
  </xs:simpleType></xs:union></xs:simpleType>
</xs:schema>"""


def passes(schema, out, *options):
    made = scorebind("generate", schema, "--name", "odd", "--out", out, "--no-format", *options)
    assert made.returncode == 0, made.stderr
    done = run_suite(out / "odd")
    assert done.returncode == 0, done.stdout[-6000:]
    return (out / "odd/tests/test_odd.py").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "name, text, unsampled",
    [("odd.dtd", ODD_DTD, "Loop"), ("odd.xsd", ODD_XSD, "Huge")],
    ids=["dtd", "xsd"],
)
def test_an_awkward_schema(tmp_path, name, text, unsampled):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert f'UNSAMPLED = ["{unsampled}"]' in passes(tmp_path / name, tmp_path)


def test_types_nil_and_keys(tmp_path):
    (tmp_path / "tracks.xsd").write_text(TRACKS)
    assert "UNSAMPLED = []" in passes(tmp_path / "tracks.xsd", tmp_path)
    judge, purposes = etree.XMLSchema(file=tmp_path / "tracks.xsd"), set()
    for name in ("valid", "invalid"):
        for line in (tmp_path / f"odd/tests/{name}.tsv").read_text().splitlines()[1:]:
            cls, purpose, xml, *_ = line.split("\t")
            purposes.add(f"{name} {cls}: {purpose}")
            if cls == "Track":
                assert judge.validate(etree.fromstring(xml)) == (name == "valid"), line
    assert purposes >= {
        *("valid Start: note fullest", "invalid Start: xsi:type missing"),
        *("valid Year: xsi:nil smallest", "invalid Year: xsi:nil with content"),
        *("invalid Track: against key times", "invalid Track: against keyref jumps"),
    }


@needs(XHTML.is_file(), "Debian's w3c-sgml-lib is not installed")
def test_xhtml(tmp_path):
    assert "UNSAMPLED = []" in passes(XHTML, tmp_path, "--catalog", W3C / "catalog.xml")


@needs(DOCBOOK.is_file(), "Debian's docbook-xml is not installed")
@pytest.mark.slow
def test_docbook(tmp_path):
    assert "UNSAMPLED = []" in passes(DOCBOOK, tmp_path)


@pytest.mark.parametrize(
    "right, wrong",
    [
        ('tag="octave"', 'tag="octav"'),
        ("alter?, octave", "altre?, octave"),
        ('"print-leger"', '"print-ledger"'),
        ('"sharp-sharp"', '"sharp-shrap"'),
    ],
)
@pytest.mark.slow
def test_one_misspelling_fails_the_suite(tmp_path, right, wrong):
    project = tmp_path / "project"
    shutil.copytree(
        ROOT / "generated/musicxml40", project, ignore=shutil.ignore_patterns("*cache*")
    )
    modules = sorted(project.glob("musicxml40/*.py"))
    module = next(each for each in modules if right in each.read_text(encoding="utf-8"))
    module.write_text(module.read_text(encoding="utf-8").replace(right, wrong, 1), encoding="utf-8")
    done = run_suite(project, "-x")
    assert done.returncode == 1
    assert "FAILED tests/test_musicxml40.py::test_valid_samples_round_trip" in done.stdout
