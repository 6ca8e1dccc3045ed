"""What the reference page says, read from its HTML."""

import re
import sys
from importlib import import_module

import musicxml40 as mx
import pytest
from lxml import html

from bindings import bind_file
from pages import SPEC_NAMES, check_examples, check_links, page
from scorebind.specs.registry import find_spec
from suites import TRACKS
from support import CORPUS, SPECS, needs_shared, scorebind

W3C = "https://www.w3.org/2021/06/musicxml40/"

AWKWARD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:odd"
    targetNamespace="urn:odd" elementFormDefault="qualified">
  <xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="size" type="xs:decimal" minOccurs="2" maxOccurs="5"/>
    <xs:element name="set"><xs:complexType><xs:all>
      <xs:element name="day" type="xs:date"/><xs:element name="on" type="xs:boolean"/>
    </xs:all></xs:complexType></xs:element>
    <xs:element name="turns"><xs:complexType><xs:sequence minOccurs="2" maxOccurs="2">
      <xs:element name="up" type="xs:int"/><xs:element name="down" type="xs:NMTOKENS"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="open"><xs:complexType mixed="true">
      <xs:sequence><xs:any namespace="##other" processContents="skip"/></xs:sequence>
      <xs:anyAttribute processContents="skip"/>
    </xs:complexType></xs:element>
    <xs:element name="words" type="xs:NMTOKENS" maxOccurs="2"/>
    <xs:element name="größe" minOccurs="0"><xs:complexType>
      <xs:attribute name="class" type="xs:double" fixed="INF" use="required"/>
    </xs:complexType></xs:element>
    <xs:element name="padded" minOccurs="0"><xs:simpleType><xs:restriction base="xs:int">
      <xs:pattern value="0[0-9]"/>
    </xs:restriction></xs:simpleType></xs:element>
    <xs:element ref="loop" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="loop"><xs:complexType>
    <xs:sequence><xs:element ref="loop"/></xs:sequence>
  </xs:complexType></xs:element>
</xs:schema>"""


def text(node):
    return " ".join(node.text_content().split())


def entry(anchor, source="musicxml-4.0"):
    return page(source).get_element_by_id(anchor)


def row(anchor, source="musicxml-4.0"):
    """The XML name, type, allowed values, default and first version of a field."""
    return [text(cell) for cell in entry(anchor, source).xpath("td")]


def classes(package):
    exported = (getattr(package, name) for name in package.__all__)
    return [c for c in exported if isinstance(c, type) and issubclass(c, package.Element)]


@pytest.mark.parametrize("name", SPEC_NAMES)
def test_each_class_has_an_entry_with_a_diagram_and_an_example_that_runs(name):
    tree, package = page(name), import_module(find_spec(name).package)
    check_links(tree)
    wanted = {
        cls.__name__ for cls in classes(package) if cls._name
    }  # groups of attributes have none
    assert set(tree.xpath("//article[.//svg]/@id")) == wanted
    assert check_examples(tree, package) == len(wanted)


def test_a_diagram_links_to_each_child():
    boxes = {text(box): box.get("href") for box in entry("Pitch").xpath(".//svg//a")}
    assert boxes == {"step": "#Step", "alter": "#Alter", "octave": "#Octave"}
    assert entry("ScoreTimewise").xpath(".//svg//a/@href")[-1] == "#TimewiseMeasure"
    assert len(entry("Dynamics").xpath(".//svg//a")) == 27


def test_fields():
    assert row("Pitch.octave") == ["<octave>", "int", "an integer from 0 to 9", "required", "1.0"]
    assert row("Note.chord") == ["<chord>", "bool", "", "False", "1.0"]
    assert row("Note.tie") == ["<tie>", "list[Tie]", "at most 2", "[]", "1.0"]
    assert row("Note.type")[1:3] == ["Type | None", "also takes values.NoteTypeValue"]
    assert row("Note.rest")[1:3] == ["Rest | None", "also takes bool"]
    assert row("Measure.listening")[1::3] == ["tuple[Listening, ...]", "4.0"]
    assert row("Beam.number") == [
        *("@number", "int | None", "1 2 3 4 5 6 since 3.0: 7 8", "None, meaning 1", "1.0")
    ]
    assert row("ScorePartwise.version")[3] == "'4.0'; None means '1.0'"


def test_the_named_types_are_the_packages_own():
    cells = page("musicxml-4.0").xpath("//td[@class='type']")
    named = {
        (name, text(c.getnext())) for c in cells for name in re.findall(r"values\.(\w+)", text(c))
    }
    assert len(named) > 50
    for name, allowed in named:
        assert all(repr(value) in allowed for value in getattr(mx.values, name).__args__), name


def test_parents_and_the_path_from_the_root():
    parents, path = entry("Step").xpath("dl/dd")
    assert parents.xpath(".//a/@href") == ["#Pitch.step"]
    assert path.xpath(".//a/text()") == [
        "score-partwise",
        "part",
        "measure",
        "note",
        "pitch",
        "step",
    ]
    assert text(path.find("code")) == "score_partwise.part[0].measure[0].note[0].pitch.step"
    assert entry("Note").xpath("dl/dd[1]//a/@href") == ["#Measure.note", "#TimewisePart.note"]


def test_examples_take_the_short_forms():
    assert text(entry("Time")).count('Time(senza_misura="text")') == 1
    assert 'Pitch(step="A", octave=1)' in text(entry("Pitch"))
    assert "Lyric(extend=True)" in text(entry("Lyric"))


@pytest.mark.parametrize(
    "anchor, address",
    [
        ("BeatType", "musicxml-reference/elements/beat-type/"),
        ("Part", "musicxml-reference/elements/part-partwise/"),
        ("TimewiseMeasure", "musicxml-reference/elements/measure-timewise/"),
        ("Rootfile", "container-reference/elements/rootfile/"),
    ],
)
def test_links_to_the_publisher(anchor, address):
    assert entry(anchor).xpath(".//a[@rel]/@href") == [W3C + address]


@needs_shared
def test_comments_are_there_only_with_the_schemas_files():
    assert page("musicxml-sounds-3.0").find_class("comment") == []
    done = scorebind("show", "musicxml-sounds-3.0", "--format", "html", SCOREBIND_SPECS=SPECS)
    comment, *_ = html.fromstring(done.stdout).find_class("comment")
    source = (SPECS / "musicxml-sounds-3.0/sounds.dtd").read_text("utf-8")
    assert len(text(comment)) > 20 and text(comment) in " ".join(source.split())


def test_an_awkward_schema(tmp_path, monkeypatch):
    path = tmp_path / "odd.xsd"
    path.write_text(AWKWARD, encoding="utf-8")
    package = bind_file(tmp_path, path)
    monkeypatch.setitem(sys.modules, "odd", package)
    check_links(page(path))
    assert check_examples(page(path), package) == len(page(path).xpath("//article")) - 1
    assert "no example" in text(entry("Loop", path))
    assert row("R.size", path) == ["<size>", "list[Decimal]", "2 to 5", "[]"]
    notes = {name: entry(name, path).xpath(".//svg//text/text()") for name in ("R", "Set", "Open")}
    assert "2 to 5 times" in notes["R"] and "in any order" in notes["Set"]
    assert "with text anywhere" in notes["Open"]
    assert "any element not in" in " ".join(notes["Open"])


def test_types_nil_and_keys(tmp_path, monkeypatch):
    path = tmp_path / "tracks.xsd"
    path.write_text(TRACKS)
    monkeypatch.setitem(sys.modules, "tracks", bind_file(tmp_path, path))
    check_links(page(path))
    assert check_examples(page(path), sys.modules["tracks"]) == 6

    def relations(anchor):
        return {text(term): text(term.getnext()) for term in entry(anchor, path).xpath("dl/dt")}

    assert relations("Start")["xsi:type"] == "It must have one of these types: note Note"
    assert relations("Note") == {"Base class": "event Event", "Type of": "start"}
    assert "as_element(Note(key=1), Start)" in text(entry("Note", path))
    assert relations("Key")["Path"].endswith("track.start[0].key")
    assert "nil(Year)" in relations("Year")["xsi:nil"]
    assert "key times: @at of each start" in relations("Track")["Constraints"]


@needs_shared
@pytest.mark.slow
def test_mei():
    tree = page(CORPUS / "xsd/mei-3.0/mei-all_anyStart.xsd")
    check_links(tree)
    assert len(tree.xpath("//article")) > 250


def test_the_command_writes_a_file_and_refuses_what_makes_no_sense(tmp_path):
    schema = tmp_path / "a.dtd"
    schema.write_text("<!-- Ünï \u202e --><!ELEMENT a EMPTY>", encoding="utf-8")
    assert scorebind("show", schema, "--format", "html", "-o", tmp_path / "a.html").stdout == ""
    assert text(html.parse(tmp_path / "a.html").getroot().find_class("comment")[0]).startswith(
        "Ünï"
    )
    for arguments, cause in [
        (("-o", schema), "is the schema"),
        (("a",), "leave out 'a'"),
        (("-o", tmp_path / "absent/a.html"), "absent/a.html"),
    ]:
        done = scorebind("show", schema, "--format", "html", *arguments)
        assert done.returncode == 2 and cause in done.stderr
    assert schema.read_text("utf-8").endswith("EMPTY>")
