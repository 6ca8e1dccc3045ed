"""Calls and data that are wrong in rare ways still get a clear answer."""

import io

import musicxml40 as mx
import pytest

from scores import note, score


def nested(depth):
    data = {"$type": "Opus"}
    for _ in range(depth):
        data = {"$type": "Opus", "content": [data]}
    return data


def plain_extras(field):
    return {"$type": "Note", "$extras": {"plain": [{"field": field, "extras": {}}]}}


def with_node(node):
    return {"$type": "Note", "$extras": {"nodes": [{"node": node}]}}


@pytest.mark.parametrize(
    "call, error, said",
    [
        (lambda: mx.effective(mx.Note(), "mood"), AttributeError, "Note has no field 'mood'"),
        (lambda: mx.Type("half", value="long"), TypeError, "got two values for 'value'"),
        (lambda: mx.read(io.StringIO("<note/>")), TypeError, "binary mode"),
        (lambda: mx.extras(mx.Note(), "pitch"), ValueError, "not a child held as a plain value"),
        (lambda: mx.extras(mx.Note()).remove(mx.XmlComment("a")), ValueError, "not among the"),
        (
            lambda: mx.extras(mx.Note()).add(mx.XmlComment("a"), before="color"),
            ValueError,
            "Note has no children in 'color'",
        ),
        (
            lambda: mx.extras(mx.Note(dot=True)).add(mx.XmlComment("a"), before=mx.Dot()),
            ValueError,
            "this Dot is not a child",
        ),
        (lambda: mx.to_dict(mx.Sound(tempo=object())), TypeError, "cannot be part of a document"),
        (lambda: mx.from_dict(nested(2000)), mx.ReadError, "nested too deeply"),
        (lambda: mx.from_dict({"$type": "Dot"}, mx.Note), mx.ReadError, "found Dot; expected Note"),
        (lambda: mx.from_dict(plain_extras("pitch")), mx.ReadError, "no such plain child"),
        (lambda: mx.from_dict(with_node({"$type": "XmlComment"})), mx.ReadError, "not the keys"),
    ],
)
def test_a_wrong_call_says_why(call, error, said):
    with pytest.raises(error, match=said):
        call()


def test_an_attribute_has_an_effective_value_under_its_xml_name_too():
    assert mx.effective(mx.Note(default_x=1), "default-x") == 1


@pytest.mark.parametrize(
    "name, value, said",
    [
        ("attributes", ["x"], "expected a dict of attributes"),
        ("prolog", ["text"], "expected XmlComment or XmlInstruction"),
    ],
)
def test_extras_of_the_wrong_type_cannot_be_written(name, value, said):
    read = mx.from_xml(score(note()))
    setattr(mx.extras(read), name, value)
    with pytest.raises(mx.ValidationError, match=said):
        mx.to_xml(read)


def test_extras_show_what_they_hold():
    extras = mx.extras(mx.from_xml('<dot x="1"/>', problems=[]))
    assert repr(extras) == "<Extras nodes=() attributes={'x': '1'}>"


def test_more_sets_of_fields_than_the_writer_remembers():
    names = ["default_x", "default_y", "relative_x", "relative_y", "dynamics", "end_dynamics"]
    names += ["attack", "release", "font_size", "staff"]
    subsets = [{n: 1 for at, n in enumerate(names) if bits >> at & 1} for bits in range(1024)]
    bar = mx.Measure([mx.Note(rest=True, duration=1, **each) for each in subsets], number="1")
    assert mx.from_xml(mx.to_xml(bar, strict=True)) == bar
