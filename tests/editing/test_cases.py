"""Edits in plain Python, each of which stands for its kind."""

import copy
import io
import pickle
import random
import re
from dataclasses import replace
from fractions import Fraction

import musicxml31
import musicxml40 as mx
import pytest

from scores import DOCTYPE, PITCH, canonical, note, score


def written(obj):
    return re.sub(r"<([\w-]+)></\1>", r"<\1/>", canonical(mx.to_xml(obj, problems=[])))


def notes(steps):
    music = "".join(note().replace(">C<", f">{step}<") for step in steps)
    return mx.from_xml(f'<measure number="1">{music}</measure>')


def part(count=8):
    bars = "\n".join(f'<!--c{n}--><measure number="{n}"/>' for n in range(1, count + 1))
    return mx.from_xml(f'<part id="P1">{bars}</part>')


def sketch(obj):
    """The comments and the numbers of the measures. Every way of copying must agree on them."""
    twins = copy.copy(obj), copy.deepcopy(obj), pickle.loads(pickle.dumps(obj))
    assert {written(each) for each in (*twins, mx.from_dict(mx.to_dict(obj)))} == {written(obj)}
    return " ".join(map("".join, re.findall(r'<!--(.*?)-->|number="(.*?)"', written(obj))))


def groups(xml):
    return mx.from_xml(f'<score-part id="P1"><part-name/>{xml}</score-part>', problems=[])


def test_remove_and_index_take_the_very_object():
    measure = notes("CDC")
    first, _, last = measure.note
    assert isinstance(measure.content, list) and measure.content.index(last) == 2
    assert isinstance(measure.note, tuple) and measure.note.index(last) == 2
    measure.content[measure.content.index(last)] = last = copy.deepcopy(last)
    measure.content.remove(last)
    assert [each.pitch.step for each in measure.note] == ["C", "D"] and measure.note[0] is first


def test_an_equal_object_is_taken_only_otherwise():
    measure = notes("DCC")
    assert measure.content.index(copy.deepcopy(measure.note[2])) == 1
    assert measure.content.index(measure.note[1], 2) == 2
    with pytest.raises(ValueError):
        measure.content.remove(mx.Barline())


@pytest.mark.parametrize(
    "made",
    [
        copy.deepcopy,
        lambda x: pickle.loads(pickle.dumps(x)),
        lambda x: mx.from_dict(mx.to_dict(x)),
        lambda x: mx.Measure(iter(x.content), number="1"),
        lambda x: mx.Measure(note=list(x.note), number="1"),
        lambda x: mx.from_xml(mx.to_xml(x).replace(b"<note>", b"<x/><note>"), problems=[]),
        lambda x: next(mx.iter_read(io.BytesIO(mx.to_xml(x)), mx.Measure)),
    ],
)
def test_every_list_that_the_package_makes_does_so(made):
    measure = made(notes("CDC"))
    assert measure.content.index(measure.note[-1]) == 2


def test_the_callers_list_is_the_one_that_is_held():
    own = list(notes("CDC").note)
    measure = mx.Measure(own, number="1")
    assert measure.content is own and type(own) is list
    list(mx.walk(measure, mx.Note))[-1].remove()
    assert [each.pitch.step for each in own] == ["C", "D"]


@pytest.mark.parametrize(
    "edit, left",
    [
        ("del m[:2]", "c1 c2 c3 3 c4 4"),
        ("part.measure = m[2:]", "c1 c2 c3 3 c4 4"),
        ("del m[::2]", "c1 c2 2 c3 c4 4"),
        ("m.pop(); m.append(new)", "c1 1 c2 2 c3 3 c4 0"),
        ("m.clear()", "c1 c2 c3 c4"),
        ("part.measure = None", "c1 c2 c3 c4"),
        ("m.reverse()", "c4 4 c3 3 c2 2 c1 1"),
        ("m.sort(key=lambda x: -int(x.number))", "c4 4 c3 3 c2 2 c1 1"),
        ("part.measure = reversed(m)", "c4 4 c3 3 c2 2 c1 1"),
        ("m[0], m[2] = m[2], m[0]", "c3 3 c2 2 c1 1 c4 4"),
        ("m.append(m.pop(0))", "c2 2 c3 3 c4 4 c1 1"),
        ("m.append(m[0]); del m[0]", "c2 2 c3 3 c4 4 c1 1"),
        ("m[1] = new", "c1 1 c2 0 c3 3 c4 4"),
        ("m[1] = new; m.reverse()", "c4 4 c3 3 c2 0 c1 1"),
        ("m[1:3] = [new]", "c1 1 c2 0 c3 c4 4"),
        ("del m[1]; m.reverse()", "c4 4 c2 c3 3 c1 1"),
        ("m.reverse(); del m[0]", "c4 c3 3 c2 2 c1 1"),
        ("m.insert(1, new)", "c1 1 0 c2 2 c3 3 c4 4"),
        ("m.insert(0, new); m[:] = map(deepcopy, m)", "0 c1 1 c2 2 c3 3 c4 4"),
        ("m.insert(0, new); part.measure = deepcopy(m)", "0 c1 1 c2 2 c3 3 c4 4"),
        ("m.insert(0, new)\nfor i, x in enumerate(m): m[i] = deepcopy(x)", "0 c1 1 c2 2 c3 3 c4 4"),
        ("part.measure = [new, *deepcopy(m)]", "0 c1 1 c2 2 c3 3 c4 4"),
        ("part.measure = [replace(x, width=1) for x in m[1:]]", "c1 c2 2 c3 3 c4 4"),
        ("part.measure = [new, *deepcopy(m[:3])]", "0 c1 1 c2 2 c3 3 c4"),
        ("part.measure = []; m.reverse()", "c1 c2 c3 c4"),
    ],
)
@pytest.mark.parametrize("own_list", [False, True])
def test_a_comment_moves_with_the_element_after_it_or_stays_in_place(edit, left, own_list):
    edited = part(4)
    if own_list:
        edited.measure = list(edited.measure)
    names = {"part": edited, "m": edited.measure, "deepcopy": copy.deepcopy, "replace": replace}
    for step in edit.split("; "):
        exec(step, names := names | {"new": names.get("new", mx.Measure(number="0"))})
        if own_list:  # a plain list tells nothing, so its edits are seen when it is next used
            mx.validate(edited)
    assert sketch(edited) == left


def test_on_one_line_an_equal_copy_keeps_its_comment():
    edited = mx.from_xml(written(part(3)))
    edited.measure = [mx.Measure(number="0"), *copy.deepcopy(edited.measure)]
    assert sketch(edited) == "0 c1 1 c2 2 c3 3"


def test_comments_follow_a_shuffle():
    edited = part()
    random.Random(1).shuffle(edited.measure)
    assert sketch(edited) == " ".join(f"c{x.number} {x.number}" for x in edited.measure)


def test_a_shallow_copy_follows_the_list_that_it_shares():
    original = part(3)
    twin = copy.copy(original)
    del twin.measure[0]
    assert sketch(twin) == sketch(original) == "c1 c2 2 c3 3"


@pytest.mark.parametrize(
    "edit, left",
    [
        ("del g[0]", "b a"),
        ("g.remove('a')", "b a"),
        ("del g[2]", "xa b"),
        ("g.insert(0, 'a')", "a xa b a"),
        ("g.reverse()", "a b xa"),
        ("g.sort(reverse=True)", "b xa a"),
        ("g[0] = 'c'", "xc b a"),
        ("g[0], g[1] = g[1], g[0]", "b xa a"),
        ("g.append(g.pop(0))", "b a xa"),
        ("owner.group = ['b']", "b"),
        ("owner.group = g[1:]", "b a"),
        ("owner.group = [x.upper() for x in g]", "xA B A"),
    ],
)
def test_what_belongs_to_a_plain_value_goes_with_it(edit, left):
    owner = groups('<group x="1">a</group><group>b</group><group>a</group>')
    exec(edit, {"g": owner.group, "owner": owner})
    found = re.findall(r"<group ?(x?)[^>]*>(.)", written(owner))
    assert " ".join(map("".join, found)) == left
    marks = [bool(mx.extras(owner, "group", at).attributes) for at in range(len(owner.group))]
    assert marks == [each.startswith("x") for each in left.split()]
    assert owner == mx.from_xml(written(owner), problems=[])


def test_a_removed_child_takes_its_surplus_and_its_spelling_along():
    read = mx.from_xml(note('<voice x="1">1</voice><voice>2</voice><staff>01</staff>'), problems=[])
    read.voice = None
    del read.staff
    assert written(read) == note() and read == mx.from_xml(note())
    read.voice, read.staff = "1", 1
    assert written(read) == note("<voice>1</voice><staff>1</staff>")


@pytest.mark.parametrize(
    "node, count",
    [
        (mx.XmlElement("stem", {}, ["sideways"]), 1),
        (mx.XmlElement("stem", {}, ["up"]), 0),
        (mx.XmlElement("stem", {"color": "red", "x": "1"}, ["up"]), 2),
        (mx.XmlElement("staff", {}, ["0"]), 1),
        (mx.XmlElement("lyric", {}, [mx.XmlElement("syllabic", {}, ["single"])]), 1),
        (mx.XmlElement("notations", {"id": "P1"}), 1),
        (mx.XmlElement("instrument", {"id": "P9"}), 1),
        (mx.XmlElement("dot", {}, ["text"]), 1),
    ],
    ids=lambda x: getattr(x, "name", x),
)
def test_a_raw_element_is_judged_as_when_it_is_read(node, count):
    edited = mx.from_xml(score(note()))
    mx.extras(mx.find_all(edited, mx.Note)[0]).add(node)
    assert_judged_as_read(edited, count)


@pytest.mark.parametrize(
    "attributes, count", [({"color": "#000000"}, 0), ({"color": "red"}, 1), ({"id": "P1"}, 1)]
)
def test_a_raw_attribute_is_judged_as_when_it_is_read(attributes, count):
    edited = mx.from_xml(score(note()))
    mx.extras(mx.find_all(edited, mx.Note)[0]).attributes.update(attributes)
    assert_judged_as_read(edited, count)


def assert_judged_as_read(edited, count):
    mx.from_xml(mx.to_xml(edited, problems=(writing := [])), problems=(reading := []))
    assert writing == mx.validate(edited) and len(writing) == count
    assert [(x.path, x.message) for x in writing] == [(x.path, x.message) for x in reading]


@pytest.mark.parametrize("package", [mx, musicxml31])
def test_an_official_doctype_follows_the_version(package):
    read = package.from_xml(score(prolog=DOCTYPE.replace("4.0", "3.1"), root=' version="3.1"'))
    read.version = "4.0"
    assert package.extras(read).doctype == DOCTYPE
    built = package.ScorePartwise(part_list=package.PartList(), version="3.0")
    assert "MusicXML 3.0 Partwise" in package.extras(built).doctype


@pytest.mark.parametrize("doctype", ['<!DOCTYPE score-partwise SYSTEM "mine-4.0.dtd">', None])
def test_any_other_doctype_stays(doctype):
    read = mx.from_xml(score(prolog=doctype or ""))
    read.version = "3.1"
    assert mx.extras(read).doctype == doctype


def test_a_doctype_that_names_another_root_is_a_problem():
    edited = mx.from_xml(score())
    mx.extras(edited).doctype = DOCTYPE.replace("score-partwise", "score-timewise")
    assert_judged_as_read(edited, 1)
    assert "the DOCTYPE names the root 'score-timewise'" in mx.validate(edited)[0].message


@pytest.mark.parametrize(
    "obj, advice",
    [
        (mx.Note(rest=True, duration=1, print_object="no"), "expected bool: write False"),
        (mx.Note(rest=True, duration=1, print_object=0), "expected bool: write True or False"),
        (mx.Beam("begin", number="1"), "expected int: write 1"),
        (mx.Beam("begin", number=1.0), "expected int: write 1"),
        (mx.Sound(tempo="92.5"), "expected Decimal: write 92.5"),
        (mx.Sound(tempo=Fraction(185, 2)), "expected Decimal: write 92.5"),
        (mx.Measure(number=1), "expected str: write '1'"),
        (mx.EncodingDate("2020-01-02"), "write datetime.date(2020, 1, 2)"),
        (mx.Pitch(step=mx.Step("C"), octave=4), "expected str: take its `value`, or write 'C'"),
        (mx.Note(chord=mx.Chord(), rest=True, duration=1), "write True or False"),
        (mx.Note(rest=True, duration=1, stem=True), "write Stem(...)"),
        (mx.Note(pitch="C4", duration=1), "write Pitch(step=..., octave=...)"),
    ],
)
def test_a_message_about_a_python_type_says_what_to_write(obj, advice):
    (problem,) = mx.validate(obj)
    assert problem.message.endswith(advice)


def test_a_comment_before_a_single_child_stays_when_that_goes():
    read = mx.from_xml(note(before="<!--c-->"))
    read.pitch, read.rest = None, True
    assert written(read) == note(before="<!--c-->").replace(PITCH, "<rest/>")


def test_a_view_says_where_to_add_a_child():
    view = mx.Measure(number="1").note
    with pytest.raises(AttributeError, match="no 'append': change `content` instead"):
        view.append(mx.Note(rest=True, duration=1))
    assert not hasattr(view, "_fields")
