"""One object that occurs several times. An edit at a place acts on that place alone."""

import copy
import dataclasses
import re

import musicxml40 as mx
import pytest

from bindings import bind
from scores import canonical


def rest(name="r"):
    return mx.Note(rest=True, duration=1, voice=name)


def sketch(obj):
    """The comments and voices, with a bar before each measure."""
    found = re.findall(r"<!--(.*?)-->|<voice>(.*?)<|<(measure)", mx.to_xml(obj).decode())
    return " ".join(map("".join, found)).replace("measure", "|")


def part(*measures):
    return mx.Part(id="P1", measure=list(measures))


@pytest.mark.parametrize(
    "edit, left",
    [
        ("place.replace(new, place.element)", "0 r 1 r 2 r"),
        ("place.replace(place.element, new)", "r 0 r 1 r 2"),
        ("place.replace(new, new, new, place.element)", "0 0 0 r 1 1 1 r 2 2 2 r"),
        ("place.replace(place.element, new, place.element)", "r 0 r r 1 r r 2 r"),
        ("place.replace(new)", "0 1 2"),
        ("place.remove() if n < 2 else place.replace(new, place.element)", "2 r"),
        ("content.remove(place.element)", ""),
        ("content.insert(0, new); place.replace(place.element, new)", "2 1 0 r 0 r 1 r 2"),
        ("content.append(new); place.replace(new, place.element)", "0 r 1 r 2 r 0 1 2"),
    ],
)
@pytest.mark.parametrize("kind", [list, iter])
def test_each_occurrence_in_a_list_is_edited_where_it_stands(edit, left, kind):
    bar = mx.Measure(kind([rest()] * 3), number="1")
    for n, place in enumerate(mx.walk(bar, mx.Note)):
        exec(edit, {"place": place, "new": rest(str(n)), "n": n, "content": bar.content})
    assert sketch(bar) == f"| {left}".strip()


def test_places_that_were_kept_may_be_used_in_any_order():
    bar = mx.Measure([rest()] * 4, number="1")
    places = list(mx.walk(bar, mx.Note))
    for at in (2, 0, 3):
        places[at].replace(rest(str(at)), places[at].element)
    places[1].remove()
    assert sketch(bar) == "| 0 r 2 r 3 r"
    assert [places[at].path[-7:] for at in (0, 2, 3)] == ["note[2]", "note[4]", "note[6]"]
    with pytest.raises(ValueError, match="no longer in its Measure"):
        places[1].remove()


SHARING = {
    "one measure": lambda bar: [bar] * 3,
    "one list": lambda bar: [bar, copy.copy(bar), mx.Measure(bar.content, number="2")],
    "the notes": lambda bar: [dataclasses.replace(bar) for _ in range(3)],
}


@pytest.mark.parametrize("sharing", SHARING)
def test_an_edit_inside_what_is_shared_changes_one_occurrence(sharing):
    edited = part(*SHARING[sharing](mx.Measure([rest("a"), rest("b")], number="1")))
    for n, place in enumerate(mx.walk(edited, mx.Note)):
        place.replace(rest(str(n)), place.element)
    assert sketch(edited) == "| 0 a 1 b | 2 a 3 b | 4 a 5 b"


@pytest.mark.parametrize("sharing", SHARING)
def test_that_holds_at_any_depth(sharing):
    note = mx.Note(rest=True, duration=1, lyric=mx.Lyric(text="la"))
    edited = part(*SHARING[sharing](mx.Measure([note, note], number="1")))
    place = list(mx.walk(edited, mx.Text))[3]
    place.replace(mx.Text("lu"))
    assert mx.find_all(edited, mx.Text) == ["la", "la", "la", "lu", "la", "la"]
    assert place.ancestor(mx.Note) is edited.measure[1].note[1] and note.lyric[0].text == ("la",)


def test_nothing_is_copied_for_the_last_occurrence_or_for_an_edit_that_fails():
    bar = mx.Measure([rest()], number="1")
    edited = part(bar, bar)
    first, second = mx.walk(edited, mx.Note)
    with pytest.raises(TypeError):
        first.replace(mx.Rest())
    assert edited.measure[0] is bar
    first.parent.remove()
    second.remove()
    assert edited.measure[0] is bar and bar.content == []


def test_a_repetition_made_in_the_walk_is_new_and_stays_as_it_was():
    edited = part(mx.Measure([rest("a"), rest("b")], number="1"))
    for place in mx.walk(edited, (mx.Measure, mx.Note)):
        if isinstance(place.element, mx.Measure):
            place.replace(place.element, place.element, dataclasses.replace(place.element))
        elif place.element.voice == "a":
            place.remove()
    assert sketch(edited) == "| b | a b | a b"


def test_such_a_repetition_is_not_taken_for_a_move():
    edited, visited = part(mx.Measure([rest("a"), rest("b")], number="1")), []
    for place in mx.walk(edited, mx.Note):
        visited.append(place.element.voice)
        place.parent.replace(place.parent.element, place.parent.element)
        place.parent.remove()
    assert visited == ["a"] and sketch(edited) == "| a b"


def test_each_occurrence_is_visited_once_in_a_replacement():
    same = rest()
    edited = part(mx.Measure([same] * 3, number="1"), mx.Measure([same], number="2"))
    for n, place in enumerate(mx.walk(edited, mx.Note)):
        place.replace(rest(str(n)), place.element)
        place.parent.replace(dataclasses.replace(place.parent.element, width=n))
    assert sketch(edited) == "| 0 r 1 r 2 r | 3 r"


@pytest.mark.parametrize("kind", [list, iter])
@pytest.mark.parametrize("at, left", [(0, "x y r z r"), (1, "x r y z r"), (2, "x r y r z")])
def test_the_comment_before_a_removed_occurrence_stays(at, left, kind):
    bar = mx.Measure(kind([rest("x"), rest("y"), rest("z")]), number="1")
    for each in bar.content:
        mx.extras(bar).add(mx.XmlComment(each.voice), before=each)
    same = rest()
    for place in mx.walk(bar, mx.Note):
        place.replace(same)
    list(mx.walk(bar, mx.Note))[at].remove()
    assert sketch(bar) == f"| {left}"


def test_the_same_holds_for_a_lists_own_methods():
    same = rest()
    bar = mx.Measure(iter([same, rest("a"), same]), number="1")
    mx.extras(bar).add(mx.XmlComment("c"), before=same)
    del bar.content[0]
    assert sketch(bar) == "| c a r"


def test_surplus_children_may_be_one_object():
    xml = "<note><rest/><duration>1</duration>{}</note>"
    read = mx.from_xml(xml.format("<stem>up</stem><stem>down</stem>"), problems=[])
    last = list(mx.walk(read, mx.Stem))[-1]
    last.replace(last.element, mx.Stem("none"), last.element)
    *_, last = mx.walk(read, mx.Stem)
    assert last.path == "note/stem[4]"
    last.remove()
    assert mx.find_all(read, mx.Stem) == ["up", "down", "none"]


@pytest.fixture(scope="module")
def pay(tmp_path_factory):
    parties = '<element name="debtor" type="t:Party"/><element name="creditor" type="t:Party"/>'
    return bind(
        tmp_path_factory.mktemp("pay"),
        f"""<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t"
          targetNamespace="urn:t" elementFormDefault="qualified">
        <complexType name="Party"><sequence><element name="tag" minOccurs="0" maxOccurs="9">
          <complexType><attribute name="n"/></complexType></element></sequence></complexType>
        <element name="pay"><complexType><sequence>{parties}</sequence></complexType></element>
        <element name="log"><complexType><choice maxOccurs="9">{parties}</choice></complexType>
        </element></schema>""",
    )


def parties(package, obj):
    text = canonical(package.to_xml(obj, problems=[]))
    return " ".join(map("".join, re.findall(r'<(debtor|creditor)|n="(.)"', text)))


@pytest.mark.parametrize("holder", ["Pay", "Log"])
def test_one_object_under_two_names(pay, holder):
    def built():
        party = pay.Party(tag=pay.Tag(n="a"))
        return getattr(pay, holder)(debtor=party, creditor=party)

    for place in pay.walk(both := built(), pay.Tag):
        place.replace(pay.Tag(n=place.path.split("/")[-2][0]), place.element)
    assert parties(pay, both) == "debtor d a creditor c a"
    list(pay.walk(both := built(), pay.Tag))[1].remove()
    assert parties(pay, both) == "debtor a creditor"
    (place,) = pay.walk(both := built(), pay.Creditor)
    place.remove()
    assert parties(pay, both) == "debtor a"
