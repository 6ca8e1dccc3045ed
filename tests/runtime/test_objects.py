"""Objects built and changed in code."""

import copy
import datetime
import gc
import inspect
import typing
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import musicxml10
import musicxml30
import musicxml40 as mx
import pytest

from scores import canonical, note, score


def middle_c(**more):
    return mx.Note(pitch=mx.Pitch(step="C", octave=4), duration=4, **more)


def changed(obj, **values):
    for name, value in values.items():
        setattr(obj, name, value)
    return obj


def test_a_measure_is_built_in_the_order_given():
    time = musicxml30.Time([musicxml30.Beats("4"), musicxml30.BeatType("4")])
    rest = musicxml30.Note(type=musicxml30.Type("whole"), duration=4, rest=musicxml30.Rest())
    bar = musicxml30.Measure([musicxml30.Attributes(divisions=1, time=[time]), rest], number="1")
    assert canonical(musicxml30.to_xml(bar, strict=True)) == (
        '<measure number="1"><attributes><divisions>1</divisions><time><beats>4</beats>'
        "<beat-type>4</beat-type></time></attributes><note><rest></rest><duration>4</duration>"
        "<type>whole</type></note></measure>"
    )
    assert bar.note == (rest,)
    with pytest.raises(AttributeError, match="change `content`"):
        bar.note = ()


@pytest.mark.parametrize("package, version", [(mx, "4.0"), (musicxml30, "3.0"), (musicxml10, None)])
def test_a_document_built_in_code_states_its_version(package, version):
    built = package.ScorePartwise(part_list=package.PartList())
    written = package.to_xml(built, problems=[]).decode()
    assert f'PUBLIC "-//Recordare//DTD MusicXML {version or "1.0"} Partwise//EN"' in written
    assert (f'<score-partwise version="{version}">' if version else "<score-partwise>") in written


def test_an_absent_attribute_stays_absent_and_has_an_effective_value():
    read = mx.from_xml(score("<barline/>", root=""))
    barline = read.part[0].measure[0].barline[0]
    assert (read.version, barline.location) == (None, None)
    assert (mx.effective(read, "version"), mx.effective(barline, "location")) == ("1.0", "right")
    assert mx.effective(mx.Barline(location="left"), "location") == "left"
    assert mx.effective(mx.Beam("begin"), "number") == 1


def test_values_have_their_python_types():
    read = mx.from_xml('<note default-x="1.50" print-object="no" font-size="large"/>', problems=[])
    assert repr(read) == "Note(default_x=Decimal('1.50'), font_size='large', print_object=False)"
    assert mx.from_xml("<encoding-date>2020-02-29</encoding-date>").value == datetime.date(
        2020, 2, 29
    )
    assert type(changed(middle_c(), duration=0.5).duration) is Decimal


def test_objects_compare_print_and_match():
    built = middle_c(chord=True, type=mx.Type("whole"))
    assert built.tie == [] and built == eval(repr(built), {**vars(mx), "Decimal": Decimal})
    assert built != middle_c() and built.pitch != musicxml30.Pitch(step="C", octave=4)
    match built:
        case mx.Note(type=mx.Type(kind), pitch=mx.Pitch(step="C")):
            assert kind == "whole"
        case _:
            pytest.fail("no match")


def test_introspection_shows_the_fields():
    assert list(inspect.signature(mx.Pitch).parameters) == ["step", "alter", "octave"]
    assert typing.get_type_hints(mx.Note)["footnote"] == mx.Footnote | None


@pytest.mark.parametrize(
    "build, said",
    [
        (lambda: mx.Pitch(step="C"), "missing the required argument 'octave'"),
        (lambda: mx.Pitch("C", 4), "keyword arguments only"),
        (lambda: mx.Barline(locaton="left"), "'locaton'"),
        (lambda: mx.Measure([], number="1", note=[]), "in `content`"),
        (lambda: mx.to_xml(musicxml30.Barline()), "MusicXML 4.0, not a musicxml30"),
        (lambda: mx.read(b"<barline/>"), "a path or a binary file"),
    ],
)
def test_a_wrong_call_says_what_is_wrong(build, said):
    with pytest.raises(TypeError, match=said):
        build()


@pytest.mark.parametrize(
    "obj, path, said",
    [
        (mx.MidiInstrument(id="P1", midi_channel=40), "midi-instrument/midi-channel", "1 to 16"),
        (mx.Pitch(step="C", octave="4"), "pitch/octave", "'4' (str); expected int"),
        (mx.Pitch(step="C", octave=True), "pitch/octave", "(bool); expected int"),
        (mx.Sound(tempo=float("nan")), "sound/@tempo", "a decimal number"),
        (changed(middle_c(), durration=2), "note", "did you mean 'duration'"),
        (middle_c(rest=mx.Rest()), "note/rest", "<rest> is not allowed here"),
        (middle_c(tie="start"), "note", "in Note.tie; expected Tie: write Tie(type=...)"),
        (middle_c(tie=[mx.Dot()]), "note", "found Dot in Note.tie; expected Tie"),
        (middle_c(chord="yes"), "note", "expected bool"),
        (mx.Measure([mx.Rest()], number="1"), "measure", "found Rest in Measure.content"),
        (changed(mx.Pitch(step="C", octave=4), step=None), "pitch", "missing <step>"),
    ],
)
def test_a_fault_made_in_code_is_one_problem(obj, path, said):
    [problem] = mx.validate(obj)
    assert (problem.line, problem.path, said in problem.message) == (None, path, True)
    problems = []
    mx.from_xml(mx.to_xml(obj, problems=problems), problems=[])
    assert problems == [problem]


def with_node(node):
    mx.extras(obj := mx.Barline()).add(node)
    return obj


def holding_itself():
    (opus := mx.Opus()).content.append(opus)
    return opus


@pytest.mark.parametrize(
    "obj",
    [
        mx.Words("\ud800"),
        mx.Sound(segno="\0"),
        mx.Sound(tempo=object()),
        middle_c(tie=[None]),
        middle_c(type=musicxml30.Type("whole")),
        with_node(mx.XmlComment("a--b")),
        with_node(mx.XmlInstruction("x", "?><evil/>")),
        with_node(mx.XmlInstruction("xml")),
        with_node(mx.XmlElement("a b")),
        with_node(mx.XmlElement("a", {'b="" c': ""})),
        holding_itself(),
    ],
    ids=lambda obj: type(obj).__name__,
)
def test_what_cannot_be_xml_is_refused(obj):
    assert len(mx.validate(obj)) == 1
    with pytest.raises(mx.ValidationError):
        mx.to_xml(obj, problems=[])


def test_a_child_of_the_wrong_class_must_still_be_xml():
    note = middle_c(tie=[mx.Words("\0")])
    wrong_class, unwritable = (problem.message for problem in mx.validate(note))
    assert "expected Tie" in wrong_class and "U+0000" in unwritable
    with pytest.raises(mx.ValidationError):
        mx.to_xml(note, problems=[])


def test_a_shared_object_is_reported_in_each_place():
    bad = middle_c(staff=0)
    bars = [mx.Measure([bad], number=number) for number in "12"]
    assert len(mx.validate(mx.Part(measure=bars, id="P1"))) == 2


def test_a_subclass_is_its_element():
    class Marked(mx.Note):
        pass

    marked = changed(mx.from_xml(note(), Marked), remark="mine")
    assert type(marked) is Marked and type(copy.copy(marked)) is Marked
    bar = mx.Measure([marked], number="1")
    assert bar.note == (marked,) and note() in canonical(mx.to_xml(bar, strict=True))


@pytest.mark.parametrize(
    "act", [mx.from_xml, lambda xml, **how: mx.to_xml(mx.from_xml(xml, problems=[]), **how)]
)
def test_problems_warn_once_or_are_collected_or_raise(act):
    xml = score("<x/>" * 5)
    with pytest.warns(UserWarning, match="5 problems") as caught:
        act(xml)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        act(xml, problems=(problems := []))
    with pytest.raises(mx.ValidationError) as error:
        act(xml, strict=True)
    assert error.value.problems == problems and isinstance(error.value, ValueError)


def test_the_collector_is_left_as_it_was_and_is_not_needed():
    thresholds = gc.get_threshold()
    with pytest.raises(mx.ReadError):
        mx.from_xml("<a>")
    assert gc.isenabled() and gc.get_threshold() == thresholds
    gc.disable()
    try:
        read = mx.from_xml(score(note("<!-- kept --><x/>")), problems=[])
        mx.to_xml(read, problems=[])
        alive = weakref.ref(read)
        del read
        assert not gc.isenabled() and alive() is None
    finally:
        gc.enable()


def test_threads_read_and_write_side_by_side():
    def again(xml):
        return canonical(mx.to_xml(mx.from_xml(xml, problems=[]), problems=[]))

    scores = [
        score(
            "".join(f'<sound tempo="{n}.{i}"/>{note("<x/>" * (i % 50 == 0))}' for i in range(1500))
        )
        for n in range(8)
    ]
    thresholds = gc.get_threshold()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(again, scores)) == list(map(canonical, scores))
    assert gc.get_threshold() == thresholds


def test_a_subclass_may_be_generic():
    class Tagged(mx.Words, typing.Generic[typing.AnyStr]):
        pass

    assert Tagged[str]("la") == mx.Words("la")


def test_a_bare_value_for_a_child_is_reported_and_written_as_that_child():
    problems = []
    (built := middle_c(chord=1, cue=0)).beam.append("begin")
    written = mx.to_xml(built, problems=problems)
    assert written == mx.to_xml(middle_c(chord=True, beam=[mx.Beam("begin")]))
    assert any("expected Beam: write Beam('begin')" in problem.message for problem in problems)


def test_an_element_of_another_package_is_named_with_it():
    (problem,) = mx.validate(middle_c(type=musicxml30.Type("whole")))
    assert problem.message == (
        "found musicxml30.Type in Note.type; expected Type; musicxml40 cannot use the objects of "
        "musicxml30: read every file with musicxml40.read, or bring this object over with "
        "scorebind.convert"
    )
