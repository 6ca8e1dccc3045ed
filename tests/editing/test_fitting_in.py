"""Elements beside the standard library, pydantic, IPython and rich."""

import copy
import dataclasses
import inspect
import json
import pprint
import sys

import musicxml31
import musicxml40 as mx
import pydantic
import pytest
from IPython.lib.pretty import pretty
from rich.pretty import pretty_repr

from scores import canonical, note, score

REPLACERS = [dataclasses.replace, *([copy.replace] if sys.version_info >= (3, 13) else [])]


def test_an_element_is_a_dataclass():
    pitch = mx.Pitch(step="C", octave=4)
    assert dataclasses.is_dataclass(pitch) and dataclasses.is_dataclass(mx.Pitch)
    assert dataclasses.asdict(pitch) == {"step": "C", "alter": None, "octave": 4}
    assert [field.name for field in dataclasses.fields(mx.Lyric)][:2] == ["content", "extend"]
    assert "text" in inspect.signature(mx.Lyric).parameters
    assert pprint.pformat(pitch, width=5) == repr(pitch)


@pytest.mark.parametrize("replace", REPLACERS)
def test_replace_keeps_all_that_is_not_replaced(replace):
    xml = note('<!--c--><tie type="stop"/><staff>01</staff>').replace("<note>", '<note x="1">')
    original = mx.from_xml(xml, problems=[])
    changed = replace(original, type="half")
    expected = xml.replace("<staff>", "<type>half</type><staff>")
    assert canonical(mx.to_xml(changed, problems=[])) == canonical(expected)
    changed.tie.clear()
    changed.dot.append(mx.Dot())
    mx.extras(changed).attributes.clear()
    assert canonical(mx.to_xml(original, problems=[])) == canonical(xml)


@pytest.mark.parametrize("replace", REPLACERS)
def test_replace_adds_nothing_and_refuses_unknown_names(replace):
    read = mx.from_xml(score(root=""))
    assert mx.to_xml(replace(read)) == mx.to_xml(read)
    assert "MusicXML 3.1" in mx.extras(replace(read, version="3.1")).doctype
    with pytest.raises(TypeError, match="did you mean 'version'"):
        replace(read, versoin="3.1")
    with pytest.raises(TypeError, match="is a view: replace `content` instead"):
        replace(read.part[0].measure[0], note=[])


class Upload(pydantic.BaseModel):
    song: mx.ScorePartwise
    marks: list[mx.Note | mx.Barline | str] = []


def test_an_element_is_the_field_of_a_pydantic_model():
    song = mx.from_xml(score(note("<!--c--><x/>")), problems=[])
    upload = Upload(song=song, marks=[mx.Barline(), "fine"])
    assert upload.song is song
    stored = upload.model_dump_json()
    assert json.loads(stored) == {"song": mx.to_dict(song), "marks": [{"$type": "Barline"}, "fine"]}
    back = Upload.model_validate_json(stored)
    assert back == upload and mx.to_xml(back.song, problems=[]) == mx.to_xml(song, problems=[])
    for mode in ("validation", "serialization"):
        assert Upload.model_json_schema(mode=mode)["properties"]["song"]["type"] == "object"


@pytest.mark.parametrize(
    "song, said",
    [
        ({"prat": []}, "has no field 'prat'"),
        (mx.Barline(), "expected ScorePartwise or its JSON form, not Barline"),
        (musicxml31.Barline(), "musicxml40 cannot use the objects of musicxml31"),
    ],
)
def test_pydantic_refuses_anything_else(song, said):
    with pytest.raises(pydantic.ValidationError, match=said):
        Upload(song=song)


@pytest.mark.parametrize("show", [str, pretty, pretty_repr])
def test_a_large_object_is_shown_as_an_outline(show):
    song = mx.from_xml(score(note() * 500))
    song.part *= 30
    shown = show(song)
    assert len(shown) < 1000 and "Part(id='P1', measure=[1 Measure])" in shown
    assert "... and 26 more Part" in shown
    assert repr(song).count("Pitch(") == 15_000
    assert show(mx.Pitch(step="C", octave=4)) == "Pitch(step='C', octave=4)"


def test_a_long_list_of_children_prints_as_an_outline_too():
    content = mx.from_xml(score(note() * 500)).part[0].measure[0].content
    assert str(content).endswith("    ... and 496 more Note,\n]")
    assert repr(content) == repr(list(content))
