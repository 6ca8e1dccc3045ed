"""Documents that other readers alter or refuse."""

from decimal import Decimal

import musicxml40 as mx
import pytest

from scores import PITCH, canonical, note, round_trip, score, words

BAR = "part[@id='P1']/measure[@number='1']"


@pytest.mark.parametrize(
    "music",
    [
        "<barline/>",
        '<barline location="right"/>',
        '<barline><ending number="1, 2" type="start"/></barline>',
        '<sound tempo="+060.0" dynamics=".5" elevation="-0"/>',
        "<backup><duration> 04 </duration></backup>",
        "<harmony><root><root-step>B</root-step><root-alter>-2.0</root-alter></root>"
        "<kind>major</kind></harmony>",
        words("a&#13;b"),
        words("  <![CDATA[<&>]]>  "),
        words("one<!-- cut -->two<?mark?>"),
        '<sound dalsegno="a&#10;b&#9;c &quot;d&quot;"/>',
        note("<notations><technical><?GP7 <x>3</x>?></technical></notations>"),
        f"<!-- a -->{note('<!-- c -->', '<!-- b -->')}<?d?>{note()}<!-- e -->",
        "<note><rest/><duration>1<!-- inside a plain value -->0</duration></note>",
        '<link xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="a.xml"/>',
        f"{note()}<backup><duration>1</duration></backup>{note()}",
    ],
)
def test_valid_music_is_written_as_it_was(music):
    assert round_trip(score(music)) == []


@pytest.mark.parametrize(
    "music, path, said",
    [
        (note("<type>32th</type>"), "note[1]/type", ["'32th'", "'32nd'"]),
        (note().replace(">4<", ">255<"), "note[1]/pitch/octave", ["'255'", "from 0 to 9"]),
        ("<attributes><divisions/></attributes>", "attributes[1]/divisions", ["''", "above 0"]),
        (
            note("<lyric><text>la</text><syllabic>single</syllabic></lyric>"),
            "note[1]/lyric[1]/syllabic[1]",
            ["out of order", "before <text>"],
        ),
        ("<figured-bass/>", "figured-bass[1]", ["missing <figure>"]),
        (note("<duration>2</duration>"), "note[1]/duration[2]", ["another <duration>"]),
        (note("<glitter a='1'> <b/>x</glitter>"), "note[1]/glitter", ["unknown element"]),
        (note("<clef/>"), "note[1]/clef", ["<clef> is not allowed in <note>"]),
        ('<barline colour="red"/>', "barline[1]/@colour", ["unknown attribute", "'location'"]),
        (note('<tie typ="start"/>'), "note[1]/tie[1]/@typ", ["expected 'type'"]),
        (note("<tie/>"), "note[1]/tie[1]", ["missing the required attribute 'type'"]),
        (note('<voice x="1">1</voice>'), "note[1]/voice/@x", ["unknown attribute"]),
        (f"<note>{PITCH}</note>", "note[1]", ["missing <duration>"]),
        ("<note><duration>1</duration></note>", "note[1]", ["<pitch>, <unpitched> or <rest>"]),
        (f"<note><duration>1</duration>{PITCH}</note>", "note[1]/pitch", ["before <duration>"]),
        (note().replace("pitch>", "pich>"), "note[1]/pich", ["<pich>", "<pitch>"]),
        (note().replace("<duration>", "<rest/><duration>"), "note[1]/rest", ["<duration>"]),
        (note("oops"), "note[1]", ["'oops'"]),
        (note(before="<chord>yes</chord>"), "note[1]/chord", ["'yes'", "must be empty"]),
        (note(before="<chord> </chord>"), "note[1]/chord", ["white space"]),
        (words("a <b>bold</b> word"), "direction[1]/direction-type[1]/words[1]/b", ["<b>"]),
        (note('<instrument id="I9"/>') * 2, "note[1]/instrument[@id='I9']/@id", ["'I9'"]),
        ('<barline id="P1"/>', "barline[1]/@id", ["unique", "score-part[@id='P1']"]),
        ('<v:x xmlns:v="urn:v" v:a="1"><v:y/></v:x>', "{urn:v}x", ["unknown element"]),
    ],
)
def test_one_fault_is_one_problem(music, path, said):
    [problem] = round_trip(score(music))
    assert (problem.line, problem.path) == (5, f"{BAR}/{path}")
    assert [part for part in said if part not in problem.message] == []


@pytest.mark.parametrize("text", ["1e2", "1_0", "٣", "NaN", "Infinity", "0x1", "1,5", "- 1", ""])
def test_numbers_follow_xsd_and_not_python(text):
    assert len(round_trip(f'<sound tempo="{text}"/>')) == 1
    assert len(round_trip(f"<staves>{text}</staves>")) == 1


def test_a_malformed_id_and_its_references_are_one_fault():
    [problem] = round_trip(score().replace("P1", "1"))
    assert problem.path == "part-list/score-part[@id='1']/@id"


def test_a_reference_may_come_before_its_id():
    assert round_trip(score(note('<instrument id="later"/>') + '<barline id="later"/>')) == []


def test_values_outside_their_type_are_neither_clamped_nor_zeroed():
    xml = "<note><pitch><step>H</step><octave>255</octave></pitch><duration/></note>"
    read = mx.from_xml(xml, problems=[])
    assert (read.pitch.step, read.pitch.octave, read.duration) == ("H", 255, "")


def test_a_spelling_lasts_until_its_value_changes():
    scaling = mx.from_xml("<scaling><millimeters>+7</millimeters><tenths>40.00</tenths></scaling>")
    assert (scaling.millimeters, scaling.tenths) == (7, 40)
    scaling.millimeters += 1
    assert "<millimeters>8</millimeters><tenths>40.00</tenths>" in canonical(mx.to_xml(scaling))


@pytest.mark.parametrize(
    "value, text", [(5e-7, "0.0000005"), (1e21, "1" + "0" * 21), (Decimal("1E+2"), "100")]
)
def test_a_number_is_never_written_with_an_exponent(value, text):
    assert f'tempo="{text}"'.encode() in mx.to_xml(mx.Sound(tempo=value))


def test_empty_text_is_an_empty_string():
    assert mx.from_xml("<encoding><software/></encoding>").software[0].value == ""


def test_entities_come_from_the_grammar():
    read = mx.from_xml(score(words("caf&eacute;s")), strict=True)
    assert read.part[0].measure[0].direction[0].direction_type[0].words[0].value == "cafés"


def test_entities_need_a_doctype():
    with pytest.raises(mx.ReadError, match="line 5.*eacute"):
        mx.from_xml(score(words("caf&eacute;s"), prolog=""))


def test_an_internal_subset_is_kept_and_leaves_the_lines_right():
    doctype = '<!DOCTYPE score-partwise\nSYSTEM "a]>.dtd" [\n<!-- ]> --><!ENTITY me "]>">\n]\n>'
    problems = []
    read = mx.from_xml(score(words("&me;&auml;") + "<x/>", prolog=doctype), problems=problems)
    assert [problem.line for problem in problems] == [9]
    written = mx.to_xml(read, problems=[]).decode()
    assert doctype in written and "]&gt;ä" in written


@pytest.mark.parametrize("prolog", [{}, {"prolog": ""}])
def test_the_prefix_that_the_dtd_fixes_needs_no_declaration(prolog):
    read = mx.from_xml(score('<link xlink:href="a.xml"/>', **prolog), strict=True)
    assert read.part[0].measure[0].link[0].xlink_href == "a.xml"
    assert b'<link xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="a.xml"/>' in mx.to_xml(
        read
    )


def test_what_stands_around_the_root_keeps_its_order():
    head = '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<!--a-->\n'
    head += "<!DOCTYPE score-partwise>\n<?b c?>"
    xml = score(prolog=head) + "<!--z-->"
    assert round_trip(xml) == []
    assert mx.to_xml(mx.from_xml(xml)).decode().startswith(head)


def test_a_document_without_a_doctype_gets_none():
    read = mx.from_xml(score(prolog=""))
    assert b"DOCTYPE" not in mx.to_xml(read) + mx.to_xml(mx.from_dict(mx.to_dict(read)))


def test_a_document_in_another_namespace_is_read_and_stays_there():
    xml = score(note(), root=' xmlns="urn:other"')
    [problem] = round_trip(xml)
    assert "urn:other" in problem.message
    assert mx.from_xml(xml, problems=[]).part[0].measure[0].note[0].pitch.step == "C"


def test_lines_are_right_in_a_long_file():
    problems = []
    bad = "<note>\n<rest/>\n<duration>x</duration>\n<dot a='1'/>\n</note>"
    mx.from_xml(score(f"{note()}\n" * 7 + "\n" * 70_000 + bad), problems=problems)
    assert [problem.line for problem in problems] == [70_014, 70_015]


@pytest.mark.slow
def test_many_faults_among_many_children_are_each_reported():
    xml = (
        "<key>"
        + "<key-step>C</key-step><key-alter>1</key-alter><fifths>1</fifths>" * 400
        + "</key>"
    )
    assert len(round_trip(xml)) == 400


def test_a_missing_id_and_its_references_are_one_fault():
    xml = score(note('<instrument id="I1"/>')).replace('<score-part id="P1">', "<score-part>")
    missing, dangling = round_trip(xml)
    assert "missing the required attribute 'id'" in missing.message and "'I1'" in dangling.message
