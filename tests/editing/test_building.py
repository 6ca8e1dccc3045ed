"""Plain values, `True`, single items and views, in constructors and assignments."""

import re
import typing
from decimal import Decimal

import musicxml40 as mx
import numpy
import pytest

from bindings import bind
from scores import canonical


def tags(obj):
    return [each._tag for each in obj.content]


def test_the_example_of_the_design():
    time = mx.Time(beats="3", beat_type="4")
    pitch = mx.Pitch(step="G", octave=4)
    bar = mx.Measure(
        [
            mx.Attributes(divisions=1, key=mx.Key(fifths=1), time=time),
            mx.Note(pitch=pitch, duration=2, type="half", lyric=mx.Lyric(text="la")),
            mx.Note(rest=True, duration=1, type="quarter"),
        ],
        number="1",
    )
    assert bar.note[0].type == "half" and type(bar.note[0].type) is mx.Type
    assert canonical(mx.to_xml(bar, strict=True)) == (
        '<measure number="1"><attributes><divisions>1</divisions><key><fifths>1</fifths></key>'
        "<time><beats>3</beats><beat-type>4</beat-type></time></attributes>"
        "<note><pitch><step>G</step><octave>4</octave></pitch><duration>2</duration>"
        "<type>half</type><lyric><text>la</text></lyric></note>"
        "<note><rest></rest><duration>1</duration><type>quarter</type></note></measure>"
    )


@pytest.mark.parametrize(
    "cls, name, given, stored",
    [
        (mx.Note, "type", "half", mx.Type("half")),
        (mx.Note, "rest", True, mx.Rest()),
        (mx.Note, "rest", False, None),
        (mx.Note, "dot", True, [mx.Dot()]),
        (mx.Note, "dot", False, []),
        (mx.Note, "dot", [True, False, True], [mx.Dot(), mx.Dot()]),
        (mx.Note, "beam", "begin", [mx.Beam("begin")]),
        (mx.Note, "beam", ("end", mx.Beam("end", number=2)), None),
        (mx.Note, "tie", mx.Tie(type="stop"), [mx.Tie(type="stop")]),
        (mx.Direction, "offset", 0.1, mx.Offset(Decimal("0.1"))),
        (mx.Barline, "fermata", True, [mx.Fermata("")]),
        (mx.Time, "senza_misura", True, ""),
        (mx.Time, "content", mx.Beats("3"), [mx.Beats("3")]),
    ],
)
def test_constructors_and_assignments_store_the_same(cls, name, given, stored):
    stored = [mx.Beam("end"), given[1]] if isinstance(given, tuple) else stored
    setattr(assigned := cls(), name, given)
    for obj in (assigned, cls(**{name: given})):
        assert repr(getattr(obj, name)) == repr(stored)


def test_one_text_is_one_item_and_a_list_of_the_caller_stays_held():
    assert mx.ScorePart(id="P1", part_name="Flute", group="score").group == ["score"]
    beams = ["begin"]
    assert mx.Note(beam=beams).beam is beams and type(beams[0]) is mx.Beam


@pytest.mark.parametrize(
    "obj, order",
    [
        (mx.Measure(barline=True, print=True, number="1"), "barline print"),
        (mx.Time(beat_type="4", beats="3"), "beats beat-type"),
        (mx.Time(beats=["3", "2"], beat_type=["8", "4"]), "beats beat-type beats beat-type"),
        (mx.Lyric(text="la", syllabic="single", extend=True), "syllabic text"),
        (mx.Lyric(text=["e", "a"], elision="_", syllabic="end"), "syllabic text elision text"),
        (
            mx.Metronome(beat_unit=["quarter", "half"], beat_unit_dot=[True, False]),
            "beat-unit beat-unit-dot beat-unit",
        ),
        (
            mx.Metronome(beat_unit=["quarter", "half"], beat_unit_dot=[True, True]),
            "beat-unit beat-unit-dot beat-unit beat-unit-dot",
        ),
        (
            mx.Metronome(beat_unit="half", beat_unit_dot=[True, True], per_minute="60"),
            "beat-unit beat-unit-dot beat-unit-dot",
        ),
        (
            mx.Harmony(
                function=["I", "V"],
                kind=["major", "major"],
                degree=[mx.Degree(degree_value=9, degree_alter=0, degree_type="add")] * 2,
            ),
            "function kind degree function kind degree",
        ),
        (mx.Dynamics(f=[True, True], p=[True, True]), "f f p p"),
        (
            mx.Key(key_step=["C", "D"], key_alter=[1, -1], key_accidental=["sharp", None]),
            "key-step key-alter key-accidental key-step key-alter",
        ),
        (mx.Dynamics(f=True, p=True, mf=False, ff=None), "f p"),
    ],
)
def test_views_fill_content_in_the_order_of_the_call_or_else_a_valid_one(obj, order):
    assert tags(obj) == order.split() and mx.validate(obj) == []


def test_views_keep_their_own_order_and_the_calls_where_none_is_valid():
    assert mx.Time(beat_type=["8", "4"], beats=["3", "2"]).content == ["3", "8", "2", "4"]
    assert tags(mx.Time(beat_type=["8", "4"], beats="3")) == ["beat-type", "beat-type", "beats"]


@pytest.mark.parametrize(
    "build, said",
    [
        (lambda: mx.Time([], beats="3"), "both `content` and its view 'beats'"),
        (lambda: mx.Time(content=[], beats="3"), "both `content` and its view 'beats'"),
        (lambda: mx.Measure(note=mx.Barline(), number="1"), "takes Note for 'note', not Barline"),
        (lambda: mx.Time(beats=["3", None], beat_type="4"), "lists of the same length"),
        (lambda: mx.Time(beat="3"), "did you mean 'beats'"),
    ],
)
def test_a_wrong_use_of_a_view_fails_at_once(build, said):
    with pytest.raises(TypeError, match=re.escape(said)):
        build()


def test_an_element_that_holds_text_equals_its_plain_value():
    assert mx.Type("half", size="cue") == "half" == mx.Type("half") != "whole"
    assert mx.Offset(0.1) == 0.1 and mx.Offset(2) == 2 and mx.Offset(2) != "2"
    assert mx.Type("half") != mx.Words("half") and mx.Rest() != ""


def test_numpys_numbers_are_taken():
    built = mx.Pitch(step="C", alter=numpy.float64(0.5), octave=numpy.int64(4))
    built.alter = numpy.int32(1)
    assert repr(built) == "Pitch(step='C', alter=Decimal('1'), octave=4)"


def test_values_has_the_literal_types():
    assert typing.get_args(mx.values.Step) == tuple("ABCDEFG")
    assert typing.get_type_hints(mx.Pitch)["step"] == mx.values.Step


def test_annotations_say_what_a_field_gives():
    hints = typing.get_type_hints(mx.Note)
    assert (hints["type"], hints["dot"]) == (mx.Type | None, list[mx.Dot])


def test_booleans_mixed_content_and_lists_as_text(tmp_path):
    def text(name, base):
        return f"""<element name="{name}" minOccurs="0"><complexType><simpleContent>
            <extension base="{base}"><attribute name="x"/></extension>
            </simpleContent></complexType></element>"""

    package = bind(
        tmp_path,
        f"""<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
        <sequence>{text("on", "boolean")}{text("names", "NMTOKENS")}
        <element name="p" minOccurs="0"><complexType mixed="true"><sequence>{text("em", "string")}
        </sequence></complexType></element></sequence></complexType></element></schema>""",
    )
    built = package.A(on=False, names=["x", "y"], p="la")
    assert canonical(package.to_xml(built)) == "<a><on>false</on><names>x y</names><p>la</p></a>"
    assert built.p == "la" and built.p != package.P(em="la")
    mixed = package.P((package.Em("la"), "la"))
    mixed.content.remove("la")
    assert mixed == package.P(em="la")
