"""`find_all`, `walk` and `Place`."""

import dataclasses
import gc
import importlib
import pickle
import random
import weakref

import musicxml31
import musicxml40 as mx
import pytest
from lxml import etree

from bindings import bind
from scores import canonical, note, score
from support import ROOT

FINGERED = note(
    "\n<notations><technical><fingering>1</fingering><!--c--><fingering>1</fingering>"
    "</technical></notations>"
)


@pytest.fixture
def song():
    return mx.from_xml(score(f"{FINGERED}\n<backup><duration>1</duration></backup>{FINGERED}"))


def test_the_example_of_the_design(song, tmp_path):
    mx.write(song, tmp_path / "song.mxl")
    read = mx.read(tmp_path / "song.mxl", mx.ScorePartwise)
    assert mx.find_all(read, mx.Note) == list(song.part[0].measure[0].note)
    seen = []
    for place in mx.walk(song, mx.Fingering):
        seen.append((place.ancestor(mx.Measure).number, place.line, place.element.value))
        assert place.path.endswith("/notations[1]/technical[1]/fingering[1]")
        place.remove()
    assert seen == [("1", 6, "1"), ("1", 6, "1"), ("1", 8, "1"), ("1", 8, "1")]
    assert mx.find_all(song, mx.Fingering) == [] and mx.to_xml(song).count(b"<!--c-->") == 2


def test_objects_come_in_document_order_from_the_top():
    path = ROOT / "examples/round.musicxml"
    read = mx.read(path)
    places = list(mx.walk(read))
    tags = {place.element._tag for place in places}
    lines = [(x.tag, x.sourceline) for x in etree.parse(path).iter(*tags)]
    assert [(x.element._tag, x.line) for x in places] == lines
    assert [id(x) for x in mx.find_all(read, mx.Element)] == [id(x.element) for x in places]
    assert places[0].parent is None and places[0].ancestor(mx.Element) is None
    assert places[1].parent.element is read


def test_several_classes_and_subclasses(song):
    class Marked(mx.Note):
        pass

    found = mx.find_all(song, (mx.Backup, mx.Note))
    assert [type(each) for each in found] == [mx.Note, mx.Backup, mx.Note]
    song.part[0].measure[0].content.append(marked := Marked(rest=True))
    assert mx.find_all(song, Marked) == [marked] == mx.find_all(marked, mx.Note)


def test_children_out_of_order_and_surplus_ones_are_found_where_they_stand():
    read = mx.from_xml(note("<stem>up</stem><type>half</type><stem>down</stem>"), problems=[])
    assert mx.find_all(read, (mx.Type, mx.Stem)) == ["up", "half", "down"]
    assert [x.path for x in mx.walk(read, mx.Stem)] == ["note/stem[1]", "note/stem[2]"]
    for place in mx.walk(read, mx.Stem):
        place.remove()
    assert canonical(mx.to_xml(read)) == note("<type>half</type>")


def test_a_place_has_the_path_and_line_of_a_problem():
    wrong = note('\n<dot/><dot x="1"/><stem x="1">up</stem>')
    read = mx.from_xml(score(f"<barline/>{note()}{wrong}"), problems=(problems := []))
    places = [x for x in mx.walk(read) if mx.extras(x.element).attributes]
    assert [(x.line, f"{x.path}/@x") for x in places] == [(x.line, x.path) for x in problems]


def test_replace_inserts_and_new_elements_are_not_visited(song):
    visited = []
    for place in mx.walk(song, mx.Note):
        visited.append(place.element)
        place.replace(mx.Note(rest=True, duration=1), place.element, mx.Barline())
    kinds = [type(each).__name__ for each in song.part[0].measure[0].content]
    assert kinds == ["Note", "Note", "Barline", "Backup", "Note", "Note", "Barline"]
    assert len(visited) == 2 and all(each.pitch for each in visited)


def test_what_has_been_removed_is_not_visited(song):
    visited = []
    for place in mx.walk(song, (mx.Note, mx.Backup, mx.Fingering)):
        visited.append(type(place.element))
        content = place.parent.element.content
        content[:] = [each for each in content if not isinstance(each, mx.Backup)]
        place.remove()
    assert visited == [mx.Note, mx.Note]


def test_what_a_replacement_still_holds_is_visited_in_its_new_place(song):
    for place in mx.walk(song, (mx.Note, mx.Fingering)):
        if isinstance(place.element, mx.Note):
            place.replace(dataclasses.replace(place.element, voice="1"))
        else:
            assert place.ancestor(mx.Note).voice == "1"
            place.remove()
    assert len(mx.find_all(song, mx.Note)) == 2 and mx.find_all(song, mx.Fingering) == []


@pytest.mark.parametrize("seed", range(30))
def test_a_long_list_may_be_edited_anywhere_during_a_walk(seed):
    chance = random.Random(seed)

    def new():
        return chance.choice([mx.Barline, mx.Print])()

    def index(obj):
        return next((at for at, each in enumerate(content) if each is obj), None)

    bar = mx.Measure([new() for _ in range(80)], number="1")
    content = bar.content
    there = (
        each for each in content[:] if isinstance(each, mx.Barline) and index(each) is not None
    )
    for place in mx.walk(bar, mx.Barline):
        assert place.element is next(there)
        for _ in range(chance.randrange(3)):
            near = (index(place.element) or 0) + chance.randrange(-9, 10)
            at = chance.choice([near, chance.randrange(80)]) % len(content)
            if chance.random() < 0.2:
                content.insert(chance.randrange(len(content)), content.pop(at))
            else:
                content[at : at + chance.randrange(3)] = [new() for _ in range(chance.randrange(3))]
        if (at := index(place.element)) is not None:
            number = sum(isinstance(each, mx.Barline) for each in content[: at + 1])
            assert place.path == f"measure/barline[{number}]"
            place.replace(added := new(), place.element)
            assert content[at] is added
    assert next(there, None) is None


def test_a_walk_leaves_nothing_to_the_cyclic_collector():
    read = mx.from_xml(score(note() * 2))
    gc.disable()
    try:
        assert len([place.path for place in mx.walk(read, mx.Note)]) == 2
        alive, read = weakref.ref(read), None
        assert alive() is None
    finally:
        gc.enable()


def test_a_surplus_child_takes_the_field_that_becomes_free():
    read = mx.from_xml(note("<stem>up</stem><stem>down</stem>"), problems=[])
    next(mx.walk(read, mx.Stem)).remove()
    assert read == mx.from_xml(note("<stem>down</stem>"))


def test_a_single_field_is_replaced_and_emptied():
    built = mx.Note(rest=True, duration=1, type="half")
    next(mx.walk(built, mx.Type)).replace("whole")
    assert built.type == mx.Type("whole")
    place = next(mx.walk(built, mx.Type))
    with pytest.raises(ValueError, match="Note.type holds one Type"):
        place.replace(mx.Type("half"), place.element)
    with pytest.raises(TypeError, match="Note.type holds Type, not Stem"):
        place.replace(mx.Stem("up"))
    place.remove()
    assert built.type is None
    with pytest.raises(ValueError, match="no longer in its Note"):
        place.remove()
    with pytest.raises(ValueError, match="no parent"):
        next(mx.walk(built)).remove()


def test_an_object_that_stands_twice_has_two_places():
    same, other = mx.Barline(), mx.Print()
    bar = mx.Measure([same, other, same], number="1")
    list(mx.walk(bar, mx.Barline))[1].remove()
    assert bar.content == [same, other]


@pytest.mark.parametrize("find", [mx.find_all, mx.walk])
@pytest.mark.parametrize(
    "cls, said",
    [
        (mx.Octave, "plain value.* Pitch.octave"),
        ((mx.Note, mx.Chord), "plain value.* Note.chord"),
        (musicxml31.Note, "not musicxml31.Note; give musicxml40 its own classes"),
        ("note", "expected a class of MusicXML 4.0, not 'note'"),
    ],
)
def test_a_class_that_cannot_be_found_is_refused_at_once(song, find, cls, said):
    with pytest.raises(TypeError, match=said):
        find(song, cls)


@pytest.mark.parametrize(
    "call",
    [mx.extras, mx.to_xml, mx.validate, mx.to_dict, mx.walk, lambda x: mx.find_all(x, mx.Note)],
)
def test_an_object_of_another_package_is_refused_with_the_way_out(call):
    with pytest.raises(TypeError, match="musicxml40 cannot use .* musicxml31: .* musicxml40.read"):
        call(musicxml31.Barline())


def test_wildcards_and_recursion_are_followed(tmp_path):
    dtd = "<!ELEMENT a (a | box)*> <!ELEMENT box ANY> <!ELEMENT b (#PCDATA)>"
    package = bind(tmp_path, dtd, ".dtd", roots=["a"])
    read = package.from_xml("<a><a><box>t<b>1</b><a><box><b>2</b></box></a></box></a></a>")
    assert package.find_all(read, package.B) == ["1", "2"]


@pytest.mark.parametrize("part", ["values", "walk"])
def test_a_schema_keeps_the_names_that_it_had_first(part, tmp_path):
    (tmp_path / f"{part}.mod").write_text(
        "<!ELEMENT place EMPTY><!ATTLIST place at (a|b) #IMPLIED>"
    )
    package = bind(tmp_path, f'<!ELEMENT map (place*)><!ENTITY % m SYSTEM "{part}.mod">%m;', ".dtd")
    (found,) = package.walk(package.Map(place=True), package.Place)
    assert isinstance(found, package.Place_) and package.values.PlaceAt.__args__ == ("a", "b")
    assert importlib.import_module(f"{package.__name__}.{part}").Place is package.Place
    assert pickle.loads(pickle.dumps(found.element)) == package.Place()
