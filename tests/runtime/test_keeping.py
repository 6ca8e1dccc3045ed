"""What is kept beside the fields: seeing it, changing it, editing next to it, storing it."""

import copy
import json
import re
from pathlib import Path

import musicxml40 as mx
import pytest

from scores import PITCH, canonical, note, score

HERE = Path(__file__).parent


def written(obj):
    return re.sub(r"<(\w+)></\1>", r"<\1/>", canonical(mx.to_xml(obj, problems=[])))


def bar(music):
    return mx.from_xml(f'<measure number="1">{music}</measure>', problems=[])


def test_users_see_add_and_remove_nodes():
    technical = mx.from_xml("<technical><?GP7 <x>3</x>?><tap/></technical>")
    kept = mx.extras(technical)
    assert kept.nodes == (mx.XmlInstruction("GP7", "<x>3</x>"),)
    kept.add(mx.XmlComment("last"))
    kept.add(mx.XmlComment("tap"), before=technical.tap[0])
    kept.remove(kept.nodes[0])
    assert written(technical) == "<technical><!--tap--><tap/><!--last--></technical>"


def test_a_node_goes_before_a_plain_value_by_its_field():
    pitch = mx.Pitch(step="C", octave=4)
    mx.extras(pitch).add(mx.XmlComment("c"), before="octave")
    assert written(pitch) == "<pitch><step>C</step><!--c--><octave>4</octave></pitch>"


def test_a_comment_stays_with_its_neighbour_as_a_list_changes():
    measure = bar("<print/><!--b--><barline/>")
    measure.content.insert(0, mx.Sound())
    assert "<sound/><print/><!--b--><barline/>" in written(measure)
    del measure.content[-1]
    assert "<print/><!--b--></measure>" in written(measure)
    assert written(mx.from_dict(mx.to_dict(measure))) == written(measure)
    measure.content = []
    assert "<!--b-->" in written(measure)


def test_faults_survive_edits_beside_them():
    voices = '<voice z="2">1</voice><voice>2</voice>'
    xml = f'<note x="1"><duration>01</duration>{PITCH}<y/>{voices}</note>'
    read = mx.from_xml(xml, problems=[])
    read.pitch.octave, read.voice, read.staff, read.chord = 5, "3", 2, True
    assert written(read) == (
        '<note x="1"><chord/><duration>01</duration><pitch><step>C</step><octave>5</octave></pitch>'
        '<y/><voice z="2">3</voice><staff>2</staff><voice>2</voice></note>'
    )
    assert mx.extras(read).attributes == {"x": "1"}
    assert mx.extras(read, "voice").attributes == {"z": "2"}
    mx.extras(read).clear()
    assert mx.validate(read) == []


def test_a_copy_has_extras_of_its_own():
    original = mx.from_xml(note("<!--c-->"))
    mx.extras(copy.copy(original)).clear()
    assert "<!--c-->" in written(original)


def test_comments_do_not_count_for_equality_but_unknown_data_does():
    assert bar("<!--c--><print/>") == bar("<print/>") != bar("<x/><print/>")


def test_a_regular_element_has_nothing_beside_its_fields():
    assert mx.to_dict(mx.from_xml(note('<tie type="start"/>', "<chord/>"))) == {
        "$type": "Note",
        "chord": True,
        "pitch": {"$type": "Pitch", "step": "C", "octave": 4},
        "duration": "1",
        "tie": [{"$type": "Tie", "type": "start"}],
    }


def test_data_stored_by_the_first_release_opens_whole():
    """Never change these two files: they stand for what users have stored."""
    document = mx.from_dict(json.loads((HERE / "stored.json").read_text(encoding="utf-8")))
    assert mx.to_xml(document, problems=[]) == (HERE / "stored.xml").read_bytes()
    assert mx.extras(document).members["cover.png"] == b"\x89PNG"


@pytest.mark.parametrize(
    "data, said",
    [
        ([], "expected a dict"),
        ({}, r"data.\$type"),
        ({"$type": "Nope"}, "no class 'Nope'"),
        ({"$type": "Note", "pitch": {"stp": "C"}}, "data.pitch: Pitch has no field 'stp'"),
        ({"$type": "Note", "$extras": {"order": ["x"]}}, "no children in 'x'"),
        ({"$type": "Note", "$extras": {"standalone": '"?><x'}}, "'yes' or 'no'"),
        ({"$type": "Note", "$extras": {"members": {"a": "?"}}}, "base64"),
        (
            {"$type": "Note", "$extras": {"nodes": [{"node": {"$type": "XmlComment"}}]}},
            "XmlComment",
        ),
        ({"$type": "Note", "$extras": {"later": 1}}, "unknown key 'later'"),
    ],
)
def test_data_of_the_wrong_shape_is_refused_with_its_place(data, said):
    with pytest.raises(mx.ReadError, match=said):
        mx.from_dict(data)


def test_comments_between_items_hide_no_fault():
    bars = "".join(f'<!--{n}--><measure number="{n}">{note()}</measure>' for n in (2, 3))
    read = mx.from_xml(score().replace("</part>", f"{bars}</part>"))
    part = read.part[0]
    part.measure[1].note[0].staff = 0
    assert [p.path for p in mx.validate(read)] == [
        "part[@id='P1']/measure[@number='2']/note[1]/staff"
    ]
    part.measure[1].note[0].staff, part.id = None, 1
    assert [p.path for p in mx.validate(read)] == ["part[@id='1']/@id"]
    assert written(read).count("<!--") == 2
    part.id, mx.extras(part).nodes[0].text = "P1", "--"
    with pytest.raises(mx.ValidationError, match="a comment cannot hold"):
        mx.to_xml(read)
