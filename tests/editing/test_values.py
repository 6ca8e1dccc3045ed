"""Copies, equality, numbers and truth values from other libraries, and formatting."""

import copy
import dataclasses
import datetime
import itertools
import pickle
import re
from decimal import Decimal

import musicxml40 as mx
import numpy
import pytest

from bindings import bind
from scores import PITCH, canonical, note


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    return bind(
        tmp_path_factory.mktemp("own"),
        r"""<schema xmlns="http://www.w3.org/2001/XMLSchema"
          xmlns:t="urn:t" targetNamespace="urn:t">
        <simpleType name="tenths"><restriction base="decimal"><pattern value="\d+\.\d"/>
          </restriction></simpleType>
        <simpleType name="numbers"><list itemType="int"/></simpleType>
        <complexType name="Base"><sequence>
          <element name="row" type="t:numbers" minOccurs="0" maxOccurs="9"/>
          <element name="last" type="t:numbers" minOccurs="0"/>
          <element name="count" type="int" minOccurs="0" maxOccurs="9"/>
          <element name="on" type="boolean" minOccurs="0" maxOccurs="9"/>
          <element name="p" minOccurs="0"><complexType mixed="true"><sequence>
            <element name="br" minOccurs="0"><complexType/></element>
          </sequence></complexType></element></sequence>
          <attribute name="sizes" type="t:numbers"/><attribute name="tenths" type="t:tenths"/>
          <attribute name="real" type="double"/><attribute name="day" type="date"/>
          <attribute name="at" type="dateTime"/><attribute name="lasts" type="duration"/>
        </complexType>
        <element name="a" type="t:Base"/><element name="b" type="t:Base"/></schema>""",
    )


def inner(package, obj):
    return re.sub(
        r' xmlns(:\w+)?="[\w:]*"|\w+:(?=a\b)', "", canonical(package.to_xml(obj, strict=True))
    )


@pytest.mark.parametrize("by_as_element", [False, True])
def test_a_copy_has_its_own_lists_of_values(own, by_as_element):
    original = own.A(sizes=[1], row=[[2]], last=[3])
    twin = own.as_element(original, own.B) if by_as_element else dataclasses.replace(original)
    for each in (twin.sizes, twin.row[0], twin.last):
        each.append(0)
    twin.row.append([0])
    assert original == own.A(sizes=[1], row=[[2]], last=[3])


@pytest.mark.parametrize("edit", ["", "dot.reverse()", "dot.pop(0)", "tie.insert(0, tie[0])"])
def test_an_object_with_children_out_of_order_equals_its_copies(edit):
    children = ["<x/><dot/>", '<y/><tie type="stop"/>', "t<dot/>", f"<z/>{PITCH}"]
    for order in itertools.permutations(children):
        read = mx.from_xml(f"<note>{''.join(order)}<w/></note>", problems=[])
        exec(edit, {"dot": read.dot, "tie": read.tie})
        twins = [copy.copy(read), copy.deepcopy(read), dataclasses.replace(read)]
        twins += [pickle.loads(pickle.dumps(read)), mx.from_dict(mx.to_dict(read))]
        twins.append(mx.from_xml(mx.to_xml(read, problems=[]), problems=[]))
        assert [twin == read for twin in twins] == [True] * 6


def test_the_order_of_unknown_children_counts():
    one, other = (mx.from_xml(note(x), problems=[]) for x in ("<x/><dot/><y/>", "<y/><dot/><x/>"))
    assert one != other


def test_a_whole_float_is_written_without_a_fraction(own):
    built = mx.Note(pitch=mx.Pitch(step="C", alter=-1.0, octave=4), duration=2.0, default_x=-0.0)
    assert re.findall(r'[>"]([-\d.]+)[<"]', inner(mx, built)) == ["0", "-1", "4", "2"]
    assert inner(mx, mx.Offset(1e20)) == f"<offset>{10**20}</offset>"
    assert inner(mx, mx.Offset(Decimal("2.0"))) == "<offset>2.0</offset>"
    assert inner(own, own.A(real=2.0, tenths=2.0)) == '<a real="2" tenths="2.0"></a>'


@pytest.mark.parametrize("no, yes", [(0, 1), (0.0, 1.0), (numpy.False_, numpy.True_)])
def test_zero_and_one_say_whether_an_empty_child_is_there(no, yes):
    built = mx.Note(chord=no, cue=no, rest=yes, duration=1, dot=no)
    assert inner(mx, built) == "<note><rest></rest><duration>1</duration></note>"
    built.chord, built.dot = yes, numpy.array([yes, no, yes])
    assert built == mx.Note(chord=True, rest=True, duration=1, dot=[True, True])
    assert mx.Dynamics(f=yes, p=no) == mx.Dynamics(f=True)


@pytest.mark.parametrize("name", ["dot", "chord"])
@pytest.mark.parametrize("number", [2, numpy.int8(-1), float("nan")])
def test_any_other_number_is_refused_at_once(name, number):
    with pytest.raises(TypeError, match=f"{name} takes True or False"):
        mx.Note(**{name: number})


def test_stored_data_with_such_a_number_still_opens():
    assert mx.from_dict({"$type": "Note", "dot": [2]}).dot == [2]


@pytest.mark.parametrize(
    "cls, name, given, meant",
    [
        (mx.Note, "print_object", numpy.False_, False),
        (mx.Note, "voice", numpy.str_("1"), "1"),
        (mx.Note, "type", numpy.str_("half"), "half"),
        (mx.Note, "duration", numpy.float32(0.1), 0.1),
        (mx.Note, "duration", numpy.float16(2), 2),
        (mx.Note, "duration", numpy.array(2), 2),
        (mx.Note, "dot", numpy.array(True), True),
        (mx.Note, "font_size", numpy.uint8(12), 12),
        (mx.Direction, "offset", numpy.int64(3), 3),
        (mx.Sound, "damper_pedal", numpy.True_, True),
        (mx.Encoding, "encoding_date", numpy.datetime64("2020-01-02"), datetime.date(2020, 1, 2)),
    ],
)
def test_numpys_scalars_stand_for_pythons(cls, name, given, meant):
    assert repr(cls(**{name: given})) == repr(cls(**{name: meant}))


def test_they_do_so_in_lists_comparisons_and_times(own):
    at, lasts = numpy.datetime64("2020-01-02T03:04:05", "ns"), numpy.timedelta64(90, "m")
    built = own.A(at=at, lasts=lasts, sizes=[numpy.int8(1)])
    built.sizes.append(numpy.int8(2))
    built.count.append(numpy.int64(3))
    built.on.append(numpy.True_)
    assert inner(own, built) == (
        '<a at="2020-01-02T03:04:05" lasts="PT1H30M" sizes="1 2"><count>3</count><on>true</on></a>'
    )
    assert own.from_dict(own.to_dict(built)) == built
    assert mx.Offset(0.1) == numpy.float32(0.1)
    assert len(own.validate(own.A(day=numpy.datetime64("NaT", "D")))) == 1


def test_an_element_that_holds_text_is_formatted_as_its_value(own):
    built = mx.Note(rest=True, duration=1, type="quarter")
    assert f"{built.type}|{built.type:>8}|{built.type!r}" == "quarter| quarter|Type('quarter')"
    assert f"{mx.Offset(1.5):.2f} {own.P('la')}" == "1.50 la"
    for other in (built, own.P(["la", own.Br()])):
        assert f"{other}" == str(other)


def test_a_subclass_may_still_say_how_it_is_shown():
    class Loud(mx.Words):
        def __str__(self):
            return self.value.upper()

    assert f"{Loud('dolce')}" == "DOLCE"
