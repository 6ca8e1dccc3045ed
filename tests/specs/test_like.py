"""A small format's next version from its XSD: what is carried over, and which schema leads."""

import json
import shutil

import pytest

import scorebind
from loaders import schema_grammar
from scorebind.binding.planner import plan
from scorebind.specs.derived_types import without_derived_types
from scorebind.specs.loading import locked_grammar, spec_grammar
from scorebind.specs.registry import find_spec

DTD = """<!ENTITY % bars SYSTEM "bars.mod"> %bars; <!ENTITY flat "&#9837;">
<!ELEMENT song (title, bar+)> <!ATTLIST song key CDATA #REQUIRED>
<!ELEMENT title (#PCDATA)>"""
BARS = "<!ELEMENT bar (beat*)> <!ATTLIST bar end (thin | thick) #IMPLIED> <!ELEMENT beat (#PCDATA)>"
XSD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="song"><xs:complexType><xs:sequence>
  <xs:element name="title" type="xs:string"/>
  <xs:element name="bar" maxOccurs="9"><xs:complexType>
    <xs:sequence><xs:element name="beat" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>
    <!--bar--></xs:sequence>
    <xs:attribute name="end"><xs:simpleType><xs:restriction base="xs:token">
      <xs:enumeration value="thin"/><xs:enumeration value="thick"/><!--end-->
    </xs:restriction></xs:simpleType></xs:attribute><!--attributes-->
  </xs:complexType></xs:element>
</xs:sequence><xs:attribute name="key"/></xs:complexType></xs:element></xs:schema>"""
FILES = {
    "song.dtd": DTD,
    "bars.mod": BARS,
    "song.xsd": XSD,
    "album.dtd": "<!ELEMENT album (track*)> <!ELEMENT track EMPTY>",
}
WORDS = ("song.xsd", "<!--bar-->", '<xs:element name="words" type="xs:string" minOccurs="0"/>')
LOUD = ("song.xsd", "<!--attributes-->", '<xs:attribute name="loud"/><!--attributes-->')
LOUD_DTD = ("bars.mod", "<!ATTLIST bar", "<!ATTLIST bar loud CDATA #IMPLIED")
SLOW = ("song.xsd", "<!--attributes-->", '<xs:attribute name="slow"/><!--attributes-->')
SLOW_DTD = ("bars.mod", "<!ATTLIST bar", "<!ATTLIST bar slow CDATA #IMPLIED")
DOUBLE = ("song.xsd", "<!--end-->", '<xs:enumeration value="double"/>')
HIGH = ("song.xsd", "<!--attributes-->", '<xs:attribute name="high"/>')


@pytest.fixture
def folder(project):
    def write(name, *edits):
        texts = dict(FILES)
        for file, old, new in edits:
            assert old in texts.setdefault(file, "")
            texts[file] = texts[file].replace(old, new)
        (project / name).mkdir()
        for file, text in texts.items():
            (project / name / file).write_text(text)
        return sorted((project / name).iterdir(), reverse=True)

    return write


@pytest.fixture(autouse=True)
def songs(folder, run):
    run("add", "songs-1.0", *folder("old"))


def add(run, *files, like="songs-1.0", name="songs-1.1", status=0):
    return run("add", name, *files, "--like", like, status=status)


def described(old="songs-1.0", new="songs-1.1", **options):
    return [each.description for each in scorebind.diff(old, new, **options).changes]


def test_an_xsd_takes_over_what_it_cannot_say(run, folder):
    folder("new", WORDS)
    done = add(run, "new/song.xsd")
    assert "no file is given for them: album" in done.out and done.err == ""
    assert described() == ["the element `words` was added", "`words` may now occur in `bar`"]
    assert scorebind.diff("songs-1.0", "songs-1.1").notes == (
        "The packages also differ, only because songs-1.0's comes from a DTD: "
        "`Song.key` may now be None",
    )
    grammar = locked_grammar(find_spec("songs-1.1"))
    assert (grammar.roots, dict(grammar.entities)) == (("song", "album"), {"flat": "\u266d"})
    assert [grammar.elements[key].module for key in ("title", "words")] == ["song", "bars"]
    assert spec_grammar(find_spec("songs-1.1")).grammar == grammar


def test_what_was_carried_lasts_through_updates_and_later_versions(run, project):
    add(run, "old/song.xsd")
    home = project / "dtds/songs-1.1"
    locks = {path: path.read_bytes() for path in home.glob("*.*")}
    for lost in ([], [home / "grammar.json"]):
        for path in lost:
            path.unlink()
        run("add", "songs-1.1", "--update")
        assert {path: path.read_bytes() for path in locks} == locks
    shutil.rmtree(project / "dtds/songs-1.0")
    assert "no changes" in add(run, "old/song.xsd", like="songs-1.1", name="songs-1.2").out
    assert locked_grammar(find_spec("songs-1.2")) == locked_grammar(find_spec("songs-1.1"))


@pytest.mark.parametrize(
    ("edits", "lead", "changes", "warning"),
    [
        ([], "", 0, ""),
        ([WORDS], "xsd", 2, ""),
        ([("song.xsd", "xs:int", "xs:byte")], "", 1, ""),
        ([DOUBLE], "xsd", 1, ""),
        ([("song.xsd", 'name="key"', 'name="key" use="required"')], "xsd", 1, ""),
        ([LOUD_DTD], "", 1, ""),
        ([LOUD, LOUD_DTD], "", 1, ""),
        ([LOUD, LOUD_DTD, SLOW], "xsd", 2, ""),
        ([LOUD, LOUD_DTD, SLOW, SLOW_DTD, WORDS], "xsd", 4, ""),
        ([LOUD, LOUD_DTD, SLOW, SLOW_DTD, HIGH], "", 2, "XSD: `bar/@high` was added"),
        ([LOUD, LOUD_DTD, SLOW, SLOW_DTD, DOUBLE], "", 2, "XSD: `bar/@end` now allows 'double'"),
    ],
)
def test_the_xsd_leads_where_the_dtds_lag(run, folder, edits, lead, changes, warning):
    done = add(run, *folder("new", *edits))
    assert (find_spec("songs-1.1").lead, len(described())) == (lead, changes)
    assert ("The XSD leads" in done.out) == bool(lead)
    assert warning in done.err and bool(done.err) == bool(warning)
    assert locked_grammar(find_spec("songs-1.1")).language == (lead or "dtd")


def test_an_update_gives_the_lead_to_an_edited_xsd(run, project):
    home = project / "dtds/songs-1.0"
    (home / "spec.toml").write_text("# Mine.\n" + (home / "spec.toml").read_text())
    (home / "upstream/song.xsd").write_text(XSD.replace(*WORDS[1:]))
    done = run("add", "songs-1.0", "--update")
    assert "The XSD leads" in done.out and "2 changes" in done.out
    assert "# Mine." in (home / "spec.toml").read_text()
    assert "words" in spec_grammar(find_spec("songs-1.0")).grammar.elements


def test_names_stay_where_a_new_element_would_take_them(run, folder):
    rivals = "".join(
        f'<xs:element name="{x}" type="xs:int" minOccurs="0"/>' for x in ("end", "title")
    )
    folder("new", ("song.xsd", "<!--bar-->", rivals))
    add(run, "new/song.xsd")
    spec = find_spec("songs-1.1")
    classes = plan(locked_grammar(spec), spec).classes
    assert (classes["song/title"].name, classes["bar/title"].name) == ("Title", "BarTitle")
    assert [each.role for each in classes["bar"].fields if each.name == "end"] == ["attribute"]
    assert not any(each.python for each in scorebind.diff("songs-1.0", "songs-1.1").changes)


def test_definitions_that_differ_only_for_xsi_type_become_one_plain_class(project):
    (project / "set.xsd").write_text(
        """<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:s" targetNamespace="urn:s"
          elementFormDefault="qualified">
        <complexType name="set"><choice><element name="set" type="s:set" minOccurs="0"/></choice>
        </complexType><element name="set" type="s:set" block="extension"/></schema>"""
    )
    grammar = schema_grammar("set.xsd").grammar
    assert len(grammar.elements) == 2
    (cls,) = plan(without_derived_types(grammar), find_spec("songs-1.0")).classes.values()
    assert (cls.name, cls.base) == ("Set", "")


def test_a_renamed_enumeration_keeps_its_name_also_in_a_union(run, folder):
    def speed(union, words):
        types = f"""<xs:simpleType name="{words}"><xs:restriction base="xs:token">
          <xs:enumeration value="fast"/></xs:restriction></xs:simpleType>
        <xs:simpleType name="{union}"><xs:union memberTypes="xs:int {words}"/></xs:simpleType>"""
        ending = "</xs:schema>"
        return ("song.xsd", '"xs:int"', f'"{union}"'), ("song.xsd", ending, types + ending)

    run("add", "airs-1", *folder("first", *speed("speed", "pace")))
    folder("second", *speed("tempo", "word"))
    assert "no changes" in add(run, "second/song.xsd", like="airs-1", name="airs-2").out
    value = locked_grammar(find_spec("airs-2")).elements["beat"].value
    assert (value.name, value.members[1].name) == ("speed", "pace")


def test_a_document_without_an_xsd_is_still_compared(run, folder):
    add(run, *folder("new", WORDS, ("album.dtd", "track*", "track+")))
    assert "`track` must now occur in `album`" in described()
    alone = scorebind.diff("songs-1.0", "songs-1.1", against="xsd")
    assert len(alone.changes) == 2 and alone.notes[0].endswith("on both sides: album")
    assert described(against="dtd") == ["`track` must now occur in `album`"]


def test_a_change_that_the_dtds_hide_is_not_blamed_on_the_language(run, folder):
    add(run, *folder("new", WORDS, ("song.xsd", "xs:int", "xs:date")))
    (note,) = scorebind.diff("songs-1.0", "songs-1.1", against="dtd").notes
    assert "for reasons that the DTDs do not show" in note and "`Bar.beat` is now" in note


def test_a_spec_and_a_file_are_compared_in_the_language_of_the_file():
    assert described(new="old/song.xsd") == described(new="old/song.dtd") == []
    assert described("old/song.xsd", "songs-1.0") == []


def test_a_whole_folder_is_taken_as_it_is(run, folder):
    extras = {
        "midi.dtd": '<!ENTITY % events SYSTEM "events.dtd"> %events;',
        "sounds.dtd": "<!ELEMENT sounds EMPTY>",
        "xml.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>',
        "to10.xsl": "<stylesheet/>",
    }
    files = folder("new", *((name, "", text) for name, text in extras.items()))
    for done in (add(run, *files), run("add", "other-1", *files)):
        assert [line.split(": ")[1].rpartition("/")[2] for line in done.err.splitlines()] == sorted(
            extras, reverse=True
        )
        assert "cannot find 'events.dtd'" in done.err and "another format" in done.err
    assert described() == []


def test_a_folder_among_the_files_is_left_out_unless_a_schema_reads_from_it(run, project):
    (project / "source/manual").mkdir()
    done = run("add", "tunes-1.0", *(project / "source").iterdir())
    assert [*find_spec("tunes-1.0").files] == ["parts/bars.mod", "tune.dtd"]
    (warning,) = done.err.splitlines()
    assert warning.endswith("manual: no schema reads from this folder, so it is left out")


def test_a_main_schema_that_lacks_an_include_is_never_left_out(run, project):
    (project / "old/bars.mod").unlink()
    assert "cannot find 'bars.mod'" in add(run, *(project / "old").iterdir(), status=2).err


def test_validate_and_show_go_by_one_schema(run, project):
    (project / "a.xml").write_text(
        "<!DOCTYPE song SYSTEM 'song.dtd'><song><title>&flat;</title><bar/></song>"
    )
    (project / "b.xml").write_text('<song key="C"><title/><bar><beat>x</beat></bar></song>')
    for language, verdicts in (("xsd", ["valid", "invalid"]), ("dtd", ["invalid", "valid"])):
        done = run("validate", "a.xml", "b.xml", "--against", language, "--format=json", status=1)
        assert [each["status"] for each in json.loads(done.out)["files"]] == verdicts
        shown = run("show", "songs-1.0", "song", "--against", language).out
        assert ("required" in shown, "1..9" in shown) == (language == "dtd", language == "xsd")


def test_only_a_dtd_minds_a_doctype_of_another_root(run, project):
    (project / "a.xml").write_text('<!DOCTYPE bar><song key="C"><title/><bar/></song>')
    for language, status in (("xsd", 0), ("dtd", 1)):
        done = run("validate", "a.xml", "--spec=songs-1.0", "--against", language, status=status)
        assert "the DOCTYPE names the root 'bar'" in done.out


def test_since_goes_by_a_language_that_both_have(run, folder):
    files = folder("first", LOUD)
    run("add", "airs-1", *files)
    add(run, "first/song.xsd", like="airs-1", name="airs-2")
    shown = run("show", "airs-2", "bar").out
    assert "loud  since 1" in shown and shown.endswith("Compared: the XSDs\n")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("validate a.xml --spec musicxml-1.1 --against xsd", "musicxml-1.1 has no XSD"),
        ("validate a.xml --against xsd", "musicxml-1.0 has no XSD"),
        ("show capxml-2.0 --against dtd", "capxml-2.0 has no DTD"),
        ("diff musicxml-1.1 musicxml-2.0 --against xsd", "musicxml-1.1 has no XSD"),
        ("diff songs-1.0 old/song.dtd --against xsd", "song.dtd is no XSD"),
    ],
)
def test_a_schema_that_a_version_lacks_is_an_error(run, project, command, message):
    (project / "a.xml").write_text("<score-partwise/>")
    done = run(*command.split(), status=2)
    assert message in done.out + done.err


def test_a_spec_with_only_the_first_lock_reads_its_files_or_says_what_it_needs(run, project):
    home = project / "dtds/songs-1.0"
    for path in [*home.glob("grammar.*.json"), home / "definitions.json"]:
        path.unlink(missing_ok=True)
    assert "no changes" in add(run, "old/song.xsd").out
    shutil.rmtree(home / "upstream")
    found = scorebind.diff("songs-1.0", "songs-1.1")
    assert found.compared == "the DTD of songs-1.0 with the XSD of songs-1.1"
    done = run("show", "songs-1.0", "--against", "xsd", status=2)
    assert "scorebind add songs-1.0 --update" in done.err


def test_other_files_keep_the_settings_of_a_spec_whose_lock_is_lost(run, project):
    home = project / "dtds/songs-1.0"
    text = (home / "spec.toml").read_text()
    (home / "spec.toml").write_text(text.replace("types =", 'system_id = "mine.dtd"\ntypes ='))
    (home / "grammar.json").unlink()
    run("add", "songs-1.0", "old/song.dtd", "--update")
    assert find_spec("songs-1.0").documents[0].system_id == "mine.dtd"
