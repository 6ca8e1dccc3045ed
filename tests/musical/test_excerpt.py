"""An excerpt stands on its own."""

import copy

import musicxml40 as mx
import pytest

import scorebind
from notation import (
    BACKWARD_REPEAT,
    FORWARD_REPEAT,
    attributes,
    clef,
    direction,
    ending,
    key,
    note,
    score,
    time,
    tree,
    xml,
)
from scorebind import music

HALF = note("C4", 24)


def cut(document, *bounds, **options):
    """The excerpt's tree. It is valid and has no fault, and the score is as it was."""
    before = copy.deepcopy(document)
    result = music.excerpt(document, *bounds, **options)
    assert document == before and music.check(result) == []
    return tree(result)


@pytest.mark.parametrize(
    "bounds, numbers",
    [(("2", "3"), "23"), ((1, 2), "23"), (("3",), "34"), ((0, 0), "1"), ((-2, "4"), "34")],
)
def test_measures_are_named_by_number_or_index(bounds, numbers):
    assert "".join(cut(score([HALF] * 4), *bounds).xpath("//measure/@number")) == numbers


@pytest.mark.parametrize(
    "bounds, parts, cause",
    [
        (("9",), None, "no measure '9'; its numbers run from '1' to '2'"),
        ((2,), None, "no measure of index 2"),
        (("2", "1"), None, "is before the first"),
        ((0,), ["P7"], "no part 'P7'; it has 'P1'"),
        ((0,), [], "at least one part"),
    ],
)
def test_what_is_not_there_is_refused(bounds, parts, cause):
    with pytest.raises(scorebind.InputError, match=cause):
        music.excerpt(score([HALF] * 2), *bounds, parts=parts)


def test_all_that_is_in_force_is_carried_over():
    signs = key(1) + time(2) + "<staves>2</staves>" + clef("G") + clef("F", 2)
    signs += "<transpose><chromatic>-2</chromatic></transpose>"
    tempo = direction("<words>Largo</words>", '<sound tempo="40" dacapo="yes"/>')
    change = attributes("<key><cancel>1</cancel><fifths>-3</fifths></key>" + clef("C", 2))
    bars = [tempo + HALF, note() + change + note(), attributes(time(3)) + note(length=36)]
    (measure,) = cut(score(bars, signs=signs), "3").iter("measure")
    assert [each.text for each in measure[0].iter() if not len(each)] == [
        *("12", "-3", "3", "4", "2", "G", "C", "-2")
    ]
    assert measure.findtext(".//words") == "Largo"
    assert measure.find(".//sound").attrib == {"tempo": "40"}


def test_what_the_first_measure_sets_after_a_direction_is_not_carried_too():
    bars = [HALF, direction("<words/>") + attributes(key(3)) + HALF]
    assert cut(score(bars, signs=key(1)), "2").xpath("//fifths/text()") == ["3"]


def test_spans_are_shortened_or_dropped_at_both_cuts():
    starts = direction('<wedge type="crescendo"/>') + direction('<octave-shift type="down"/>')
    stops = direction('<wedge type="stop"/>') + direction('<octave-shift type="stop"/>')
    bars = [
        starts
        + note()
        + note(tie="start", marks='<slur type="start"/>', more="<beam>begin</beam>"),
        note(tie="stop", more="<beam>continue</beam>") + note(more="<beam>end</beam>"),
        note() + note(tie="start", marks='<glissando type="start"/>'),
        note("C4", 24, tie="stop", marks='<slur type="stop"/><glissando type="stop"/>') + stops,
    ]
    root = cut(score(bars), "2", "3")
    assert [(each.tag, each.get("type")) for each in root.xpath("//*[@type]")] == [
        *(("octave-shift", "down"), ("wedge", "crescendo"), ("slur", "start"), ("slur", "stop")),
        *(("octave-shift", "stop"), ("wedge", "stop")),
    ]
    assert root.xpath("//beam/text()") == ["begin", "end"]


def test_repeats_endings_and_jumps_lead_nowhere_outside():
    bars = [
        '<sound segno="s"/>' + HALF,
        FORWARD_REPEAT + HALF + '<sound dalsegno="s"/>',
        ending(1, "start", "left") + HALF,
        HALF + ending(1, "stop") + BACKWARD_REPEAT,
    ]
    root = cut(score(bars), "2", "3")
    assert root.xpath("//ending/@type") == ["start", "discontinue"]
    assert not root.xpath("//repeat | //@dalsegno")
    assert cut(score(bars), "4").xpath("//ending/@type") == ["start", "stop"]


def test_half_a_split_measure_and_half_a_word():
    sung = note(last="<lyric><syllabic>begin</syllabic><text>a</text></lyric>")
    root = cut(score([HALF, HALF, sung + BACKWARD_REPEAT, note(), HALF]), "2", "3")
    assert root.xpath("//syllabic/text()") == ["single"]


def test_a_long_rest_is_shortened():
    style = attributes("<measure-style><multiple-rest>4</multiple-rest></measure-style>")
    rest = note("rest", 24)
    root = cut(score([style + rest, rest, rest, rest]), "2", "3")
    assert root.xpath("//multiple-rest/text()") == ["2"]


def test_a_part_takes_over_the_marks_of_the_top_part():
    slower = note() + direction("<words>Lento</words>", '<sound tempo="30"/>') + note()
    marked = direction("<rehearsal>A</rehearsal>") + direction("<words>solo</words>") + HALF
    top = [slower, ending(1, "start", "left") + marked + ending(1, "stop")]
    document = score(top, [HALF] * 2)
    root = cut(document, 0, parts=["P2"])
    assert root.xpath("//@id") == ["P2", "P2"]
    assert root.xpath("//words/text() | //rehearsal/text()") == ["Lento", "A"]
    assert len(root.xpath("//ending")) == 2
    assert [row.seconds for row in music.notes(music.excerpt(document, 0, parts="P2"))] == [0, 2.5]


def test_all_else_stays(tmp_path):
    text = xml([HALF, "<!-- kept -->" + HALF]).replace("<note>", '<note mood="calm">')
    document = mx.from_xml(f'<!DOCTYPE score-partwise SYSTEM "p.dtd">{text}', problems=[])
    mx.extras(document).members["cover.png"] = b"picture"
    assert music.excerpt(document, 0) == document
    result = music.excerpt(document, 1)
    written = mx.to_xml(result, problems=[]).decode()
    assert all(each in written for each in ("p.dtd", "<!-- kept -->", 'mood="calm"'))
    assert mx.extras(result).members == {"cover.png": b"picture"}


def test_a_timewise_score_stays_timewise():
    document = score([HALF, note("D4", 24)], [HALF, note("E4", 24)])
    timewise = scorebind.convert(document, root="score-timewise").document
    root = cut(timewise, "2", parts=["P2"])
    assert root.xpath("measure/part//*[self::divisions or self::step]/text()") == ["12", "E"]
