"""Elements beside the standard library, pydantic, IPython and rich."""

import copy
import dataclasses
import inspect
import json
import pprint
import sys

import jsonschema
import musicxml31
import musicxml40 as mx
import pydantic
import pytest
from IPython.lib.pretty import pretty
from rich.pretty import pretty_repr

from bindings import bind
from scores import canonical, note, score
from support import ROOT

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


@pytest.mark.parametrize("as_any", [False, True])
def test_pydantic_gives_the_json_form_also_where_it_goes_by_the_object(as_any):
    class Box(pydantic.BaseModel):
        declared: mx.Note
        marked: pydantic.SerializeAsAny[mx.Note]
        anything: object

    read = mx.from_xml(note("<!--c--><type>half</type>"))
    box, form = Box(declared=read, marked=read, anything=[read]), mx.to_dict(read)
    expected = {"declared": form, "marked": form, "anything": [form]}
    assert box.model_dump(serialize_as_any=as_any) == expected
    assert json.loads(box.model_dump_json(serialize_as_any=as_any)) == expected


def test_the_json_schema_describes_the_fields():
    described = Upload.model_json_schema()
    assert described["properties"]["song"]["required"] == ["$type", "part_list"]
    pitch = described["$defs"]["Pitch"]
    assert pitch["required"] == ["$type", "step", "octave"]
    assert pitch["properties"]["step"]["enum"] == list("ABCDEFG")
    octave = pitch["properties"]["octave"]
    assert (octave["type"], octave["description"]) == ("integer", "an integer from 0 to 9")


@pytest.mark.parametrize("mode", ["validation", "serialization"])
def test_the_json_schema_takes_the_json_form_and_refuses_mistakes(mode):
    judge = jsonschema.Draft202012Validator(Upload.model_json_schema(mode=mode))
    upload = Upload(song=mx.read(ROOT / "examples/round.musicxml")).model_dump_json()
    judge.validate(json.loads(upload))
    for right, wrong in [('"octave"', '"octav"'), ('"D"', '"H"'), ('"$type":"Note",', "")]:
        assert not judge.is_valid(json.loads(upload.replace(right, wrong)))


def test_the_json_schema_of_derived_types_nil_and_wildcards(tmp_path):
    package = bind(
        tmp_path,
        """<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
        <complexType name="Shape"><attribute name="sizes" type="NMTOKENS"/></complexType>
        <complexType name="Ring"><complexContent><extension base="t:Shape">
          <attribute name="radius" type="double"/></extension></complexContent></complexType>
        <element name="a"><complexType><sequence>
          <element name="shape" type="t:Shape"/><element name="day" type="date" nillable="true"/>
          <any namespace="##other" processContents="lax"/>
        </sequence></complexType></element></schema>""",
    )
    read = package.from_xml(
        """<t:a xmlns:t="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
        <shape xsi:type="t:Ring" sizes="a b" radius="INF"/><day xsi:nil="true"/>
        <x xmlns="urn:x">text</x></t:a>""",
        strict=True,
    )
    described = pydantic.TypeAdapter(package.A).json_schema()
    jsonschema.validate(package.to_dict(read), described)
    assert "radius" in described["$defs"]["Ring"]["properties"]


def test_the_json_schema_of_many_elements_that_hold_each_other(tmp_path):
    dtd = "".join(f"<!ELEMENT e{n} (#PCDATA | e{(n + 1) % 250})*>" for n in range(250))
    package = bind(tmp_path, dtd, ".dtd", roots=["e0"])
    described = pydantic.TypeAdapter(package.E0).json_schema()
    jsonschema.validate(package.to_dict(package.from_xml("<e0>a<e1><e2/></e1></e0>")), described)
    assert "content" in described["$defs"]["E1"]["properties"]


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
