"""What `compare` finds, and what it lets pass."""

import io
import pickle

import capxml10
import musicxml31
import musicxml40 as mx
import pytest

import scorebind
from bindings import bind
from scores import MANIFEST, note, score, words, zipped
from support import ROOT

BAR = "part[@id='P1']/measure[@number='1']"


def file(xml):
    return io.BytesIO(xml.encode())


def found(old, new, **options):
    sides = (file(each) if isinstance(each, str) else each for each in (old, new))
    return [(x.kind, x.path, x.old, x.new) for x in scorebind.compare(*sides, **options)]


def in_bar(old, new, **options):
    differences = found(score(old), score(new), **options)
    return [(kind, path.removeprefix(f"{BAR}/"), *rest) for kind, path, *rest in differences]


def tune(steps):
    return "".join(note().replace(">C<", f">{step}<") for step in steps)


def measures(tunes, numbers=None):
    bars = zip(numbers or range(1, len(tunes) + 1), tunes, strict=True)
    music = "".join(f'<measure number="{n}">{tune(steps)}</measure>\n' for n, steps in bars)
    return score().replace('<measure number="1">\n\n</measure>', music)


def test_a_difference_has_its_place_both_values_and_both_lines():
    new = score("\n\n" + note().replace(">4<", ">5<"))
    (each,) = scorebind.compare(file(score(note())), file(new))
    assert each == scorebind.Difference("changed", f"{BAR}/note[1]/pitch/octave", "4", "5", 5, 7)
    assert str(each) == f"changed {each.path} (old line 5, new line 7): '4' -> '5'"
    assert pickle.loads(pickle.dumps(each)) == each


def test_lines_past_the_parsers_count_are_exact():
    old, new = (score("\n" * 70_000 + f"<sound tempo='{x}'/>\n\n<barline/>") for x in "12")
    (each,) = scorebind.compare(file(old), file(new))
    assert (each.old_line, each.new_line) == (70_005, 70_005)


@pytest.mark.parametrize(
    "old, new",
    [
        ('<sound tempo="60"/>', "<sound tempo=' +60.00 ' />"),
        ("<barline/>", '<barline location="right">\n</barline>'),
        ('<sound tempo="1" pan="2"/>', '<!-- c --><?p q?><sound pan="2" tempo="1"/>'),
        (words("a &amp; é"), words("<![CDATA[a & ]]><!--c-->&eacute;")),
        (note(), note().replace(">4<", ">\n04<")),
        (note().replace(">4<", ">55<"), note().replace(">4<", ">+55<")),
        ("<x a='1'>\n <y>a\n  b</y>\n</x>", "<x a='1'><y>a b</y></x>"),
    ],
)
def test_spellings_defaults_comments_and_white_space_do_not_count(old, new):
    assert in_bar(old, new) == in_bar(new, old) == []


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ("<sound/>", '<sound tempo="60"/>', ("added", "sound[1]/@tempo", None, "60")),
        ('<sound y="é"/>', "<sound/>", ("removed", "sound[1]/@y", "é", None)),
        (
            "<barline/>",
            '<barline location="left"/>',
            ("changed", "barline[1]/@location", "right", "left"),
        ),
        (note(), note("<dot/>"), ("added", "note[1]/dot[1]", None, "<dot/>")),
        ("<x><y>a</y></x>", "<x><y>b</y></x>", ("changed", "x/y", "a", "b")),
        ("<barline/>", "<barline>oops</barline>", ("changed", "barline[1]", "", "oops")),
        (
            words("la"),
            words("la "),
            ("changed", "direction[1]/direction-type[1]/words[1]", "la", "la "),
        ),
        (
            "<backup><duration>1</duration></backup>",
            "",
            ("removed", "backup[1]", "<backup>\n  <duration>1</duration>\n</backup>", None),
        ),
        (
            tune("CDE"),
            tune("DEC"),
            ("moved", "note[3]", f"{BAR}/note[1]", f"{BAR}/note[3]"),
        ),
    ],
)
def test_each_kind_of_difference(old, new, expected):
    assert in_bar(old, new) == [expected]


def test_transposed_notes_are_changed_and_not_shifted():
    more = "<voice>1</voice><type>half</type></note>"
    old, new = (tune(steps).replace("</note>", more) for steps in ("CDE", "DEF"))
    assert [each[2:] for each in in_bar(old, new)] == [("C", "D"), ("D", "E"), ("E", "F")]


SCALE = "ABCDEFG"
VARIED = [SCALE[n % 7] + SCALE[n // 7 % 7] + SCALE[n // 49] for n in range(300)]
REPEATING = ["CC", "DE", "CC", "FG"] * 75


@pytest.mark.parametrize("tunes", [VARIED, REPEATING], ids=["varied", "repeating"])
def test_an_inserted_measure_is_one_difference(tunes):
    longer = [*tunes[:5], "GFEDC", *tunes[5:]]
    numbers = [*range(1, 6), "5a", *range(6, 301)]
    (added,) = found(measures(tunes), measures(longer, numbers))
    assert added[:2] == ("added", "part[@id='P1']/measure[@number='5a']")
    # If the later ones are numbered anew, those numbers differ too, but no note does.
    others = [x[:2] for x in found(measures(tunes), measures(longer)) if "/@number" not in x[1]]
    assert others == [("added", "part[@id='P1']/measure[@number='6']")]
    longer[290] += "A"
    kinds = [each[0] for each in found(measures(tunes), measures(longer), ignore="@number")]
    assert kinds == ["added", "added"]


def test_an_inserted_measure_is_found_although_every_other_has_changed():
    numbers = [*range(1, 6), *(f"5{x}" for x in "abcdefghijklmnopqrst"), *range(6, 301)]
    longer = measures([*VARIED[:5], *["G"] * 20, *VARIED[5:]], numbers).replace(">4<", ">5<")
    differences = found(measures(VARIED), longer)
    assert [each[0] for each in differences if not each[1].endswith("/octave")] == ["added"] * 20
    assert len(differences) == 920


def test_measures_that_swap_places_have_moved_even_beside_an_edit():
    tunes, numbers = ["AB", "CC", "DD", "EF", "GG"], [4, 2, 3, 1, 5]
    swapped = measures(["EF", "CC", "DD", "AB", "GA"], numbers)
    assert [each[0] for each in found(measures(tunes), swapped)] == ["moved", "moved", "changed"]


def test_a_note_may_move_to_another_measure():
    (moved,) = found(measures(["AB", "C"]), measures(["A", "BC"]))
    assert moved[0] == "moved" and moved[2] == f"{BAR}/note[2]"


PRINTED = '<print new-page="yes"/>' + note("<stem default-y='3'>up</stem>").replace(
    "<note>", "<note default-x='5'>"
)
PLAIN = note("<stem>up</stem>")


@pytest.mark.parametrize(
    "patterns, left",
    [
        ([], 3),
        (["print"], 2),
        (["*/@default-x", "print"], 1),
        (["@default-*"], 1),
        (["note/@default-*"], 2),
        (["note//@default-*"], 1),
        (["stem"], 2),
        (["measure/stem", "/measure", "part[@id='P2']"], 3),
        (["part[@id='P1']/*/print"], 2),
        (["/part/measure/note", "/score-partwise//print"], 0),
        (["score-partwise"], 0),
    ],
)
def test_patterns_set_places_aside(patterns, left):
    assert len(in_bar(PRINTED, PLAIN, ignore=patterns)) == left


@pytest.mark.parametrize("pattern", ["", "a/", "a b", "note[2]", "@a/b", "a[@b=c]"])
def test_a_wrong_pattern_is_refused(pattern):
    with pytest.raises(scorebind.InputError, match="is no pattern"):
        in_bar("", "", ignore=[pattern])


def test_the_layout_is_set_aside_with_what_only_holds_it():
    header = "<defaults><scaling><millimeters>7</millimeters></scaling></defaults>"
    old, new = score(PRINTED, header), score(PLAIN.replace("up", "down"))
    assert [each[2:] for each in found(old, new, ignore_layout=True)] == [("up", "down")]


def test_the_sides_may_be_of_two_versions_and_zipped(tmp_path):
    old = score(note(), root=' version="3.1"')
    members = {"META-INF/container.xml": MANIFEST.format("a.xml"), "a.xml": old}
    (tmp_path / "old.mxl").write_bytes(zipped(members))
    version = [("changed", "score-partwise/@version", "3.1", "4.0")]
    assert found(tmp_path / "old.mxl", score(note().replace(">1<", ">1.0<"))) == version
    assert found(musicxml31.from_xml(old), mx.from_xml(score(note()))) == version


def test_the_namespaces_of_two_versions_are_no_difference():
    old = '<score xmlns="http://www.capella.de/CapXML/1.0"><info><author>A</author></info></score>'
    new = old.replace("1.0", "2.0").replace(">A<", ">B<")
    assert found(old, new) == [("changed", "info/author", "A", "B")]
    assert found(capxml10.from_xml(old, problems=[]), new) == found(old, new)


def test_elements_are_compared_without_lines_and_stay_as_they_are():
    xml = score(words("caf&eacute;"))
    old = mx.from_xml(xml, keep_layout=True)
    assert found(old, xml) == [] and mx.to_xml(old).decode() == xml
    (each,) = scorebind.compare(mx.Pitch(step="C", octave=4), mx.Pitch(step="D", octave=4))
    assert each == scorebind.Difference("changed", "pitch/step", "C", "D", None, None)


def test_what_cannot_be_compared_is_an_error_that_names_it(tmp_path):
    (broken := tmp_path / "broken.xml").write_text(score("<note>"))
    with pytest.raises(scorebind.InputError, match=r"broken\.xml, line 6"):
        found(broken, score())
    with pytest.raises(scorebind.InputError, match=r"MusicXML 4\.0, but .* CapXML"):
        found(score(), '<score xmlns="http://www.capella.de/CapXML/2.0"/>')
    with pytest.raises(TypeError):
        scorebind.compare(1, 2)


SCHEMA = """<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t" xmlns:t="urn:t"
    elementFormDefault="qualified">
  <complexType name="Base"/>
  <complexType name="Sized"><complexContent><extension base="t:Base">
    <attribute name="size" type="int"/>
  </extension></complexContent></complexType>
  <element name="doc"><complexType><choice minOccurs="0" maxOccurs="unbounded">
    <element ref="t:p"/><element name="thing" type="t:Base"/>
    <element name="name" type="QName"/><element name="at" type="dateTime" nillable="true"/>
    <element name="on" type="boolean" default="true"/>
  </choice></complexType></element>
  <element name="p"><complexType mixed="true">
    <sequence><element ref="t:p" minOccurs="0" maxOccurs="unbounded"/></sequence>
  </complexType></element>
</schema>"""


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("compare"), SCHEMA)


@pytest.fixture
def own(package):
    """Compares two documents of a schema that has no spec."""
    start = '<doc xmlns="urn:t" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">'
    return lambda *sides: found(*(package.from_xml(f"{start}{x}</doc>") for x in sides))


@pytest.mark.parametrize(
    "old, new, expected",
    [
        ("<at>2020-01-01T12:00:00Z</at>", "<at>2020-01-01T13:00:00+01:00</at>", []),
        ('<at i:nil="1"/>', '<at i:nil="true"/>', []),
        ("<on/>", "<on>1</on>", []),
        ("<on/>", "<on>0</on>", [("changed", "on[1]", "true", "0")]),
        ('<name xmlns:a="urn:a">a:x</name>', '<name xmlns:b="urn:a">b:x</name>', []),
        (
            '<name xmlns:a="urn:a">a:x</name>',
            '<name xmlns:a="urn:b">a:x</name>',
            [("changed", "name[1]", "a:x", "a:x")],
        ),
        (
            '<thing i:type="Sized" size="1"/>',
            '<thing xmlns:t="urn:t" i:type="t:Sized" size="01"/>',
            [],
        ),
        ("<p>a b <p>c</p> d</p>", "<p>\n a\n b <p>c</p>  d\n</p>", []),
        ("<p>a <p>c</p> d</p>", "<p>a <p>c</p> e</p>", [("changed", "p[1]/text()[2]", " d", " e")]),
        ("<p>a b</p>", "<p>a <p>c</p>b</p>", [("added", "p[1]/p[1]", None, "<p>c</p>")]),
    ],
)
def test_any_schema_gives_the_types(own, old, new, expected):
    assert own(old, new) == expected


def test_a_package_without_a_spec_also_reads_the_other_side(package):
    old = '<doc xmlns="urn:t"><on>1</on><p xmlns=""/></doc>'
    new = package.from_xml(old.replace(' xmlns=""', "").replace("1", "true"))
    assert [each[:2] for each in found(old, new)] == [("removed", "{}p"), ("added", "p[1]")]


def test_a_format_without_patterns_for_its_layout_warns():
    sounds = "<sounds><sound id='a'/></sounds>"
    with pytest.warns(UserWarning, match="no layout was ignored"):
        assert found(sounds, sounds, ignore_layout=True, specs_dir=ROOT / "dtds") == []
