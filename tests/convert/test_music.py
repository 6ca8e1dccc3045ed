"""The four steps on MusicXML: mend, say it as the target can, drop, leave."""

import pytest
from lxml import etree

from music import music
from scores import PITCH, note, score

ROOT = "<root><root-step>C</root-step></root>"
BASS = "<bass><bass-step>E</bass-step></bass>"
KIND = "<kind>major</kind>"
DEGREE = (
    "<degree><degree-value>9</degree-value><degree-alter>0</degree-alter>"
    "<degree-type>add</degree-type></degree>"
)
MEASURE = "//measure/node()"


def tag(name, *content, **attributes):
    given = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in attributes.items())
    return f"<{name}{given}>{''.join(content)}</{name}>" if content else f"<{name}{given}/>"


def direction(*content, after=""):
    return tag("direction", *(tag("direction-type", each) for each in content), after)


def marked(*notations):
    return note(tag("notations", *notations))


def key(fifths, **attributes):
    return tag("key", tag("fifths", fifths), **attributes)


def steps(there, amount, inside):
    back = "backup" if there == "forward" else "forward"
    return tag(there, tag("duration", amount)) + inside + tag(back, tag("duration", amount))


@pytest.mark.parametrize(
    "template, before, after",
    [
        ('<sound tempo="{}"/>', "1.2e2", "120"),
        ('<sound tempo="{}"/>', "2.5E-3", "0.0025"),
        ('<sound tempo="{}"/>', "185/2", "92.5"),
        ('<sound tempo="{}"/>', "0,125", "0.125"),
        ('<sound tempo="{}"/>', "92.5.", "92.5"),
        ('<sound dacapo="{}"/>', "true", "yes"),
        ('<barline><ending number="{}" type="start"/></barline>', "1., 2.", "1, 2"),
        ('<barline><ending number="{}" type="start"/></barline>', "1 2", "1, 2"),
        ('<barline><ending number="{}" type="start"/></barline>', "1.-3.", "1, 2, 3"),
        (note('<lyric number="{}"><text>a</text></lyric>'), "verse 2", "verse_2"),
        ("<attributes><clef><sign>{}</sign></clef></attributes>", "Percussion", "percussion"),
        ("<attributes><staves>{}</staves></attributes>", "2.0", "2"),
        (tag("attributes", key("{}")), "\N{MINUS SIGN}3", "-3"),
        (tag("harmony", ROOT, "<kind>{}</kind>"), " half diminished ", "half-diminished"),
        (direction('<words color="{}"/>'), "#ff00aa", "#FF00AA"),
    ],
)
def test_a_plain_value_is_respelt(convert, template, before, after):
    done = convert(score(template.format(before)))
    assert (done.xml(MEASURE), done.kinds) == (template.format(after), {"respelt"})


@pytest.mark.parametrize("value", ["1,024", "1/3", "1e999999999", "1,2,3", "1/0", "1-3", "fast"])
def test_a_doubtful_value_is_not_guessed(convert, value):
    assert convert(score(tag("sound", tempo=value))).xml(MEASURE) == "<sound/>"


# The target, the measure's content before and after, and the kinds of loss.
CHANGES = {
    "the nearest order keeps the bass with its own chord": (
        "4.0",
        tag("harmony", ROOT, KIND, DEGREE, BASS, ROOT, KIND),
        tag("harmony", ROOT, KIND, BASS, DEGREE, ROOT, KIND),
        "reordered",
    ),
    "reordering and dropping at once": (
        "4.0",
        "<attributes><time><beat-type>8</beat-type><x/><beats>6</beats></time></attributes>",
        "<attributes><time><beats>6</beats><beat-type>8</beat-type></time></attributes>",
        "reordered dropped",
    ),
    "a syllable's kind is moved, and no elision made up": (
        "4.0",
        note("<lyric><text>la</text><syllabic>end</syllabic></lyric>"),
        note("<lyric><syllabic>end</syllabic><text>la</text></lyric>"),
        "reordered",
    ),
    "a child that carries information is not supplied": (
        "4.0",
        "<attributes><time><beats>3</beats></time></attributes>",
        "<attributes/>",
        "dropped",
    ),
    "nor is one that stands in for a faulty one": (
        "4.0",
        "<attributes><transpose><chromatic>up</chromatic></transpose></attributes>",
        "<attributes/>",
        "dropped",
    ),
    "two kinds of direction get one element each": (
        "4.0",
        direction("<words>a</words><dynamics><p/></dynamics>"),
        direction("<words>a</words>", "<dynamics><p/></dynamics>"),
        "moved",
    ),
    "each staff keeps its key": (
        "1.1",
        tag("attributes", key("1", number=1), "<!--low-->", key("2", number=2)),
        tag("attributes", key("1", number=1)) + tag("attributes", "<!--low-->", key("2", number=2)),
        "moved",
    ),
    "the key of one staff does not become that of all": (
        "1.0",
        tag("attributes", key("2", number=2)),
        "<attributes/>",
        "dropped",
    ),
    "a key is not left empty": ("4.0", tag("attributes", key("x")), "<attributes/>", "dropped"),
    "the pieces of a syllable are joined": (
        "1.1",
        note("<lyric><text>a </text><text>men</text></lyric>"),
        note("<lyric><text>a men</text></lyric>"),
        "moved",
    ),
    "syllables that are only out of order are not joined": (
        "1.1",
        note("<lyric><text>a</text><text>e</text><elision/></lyric>"),
        note("<lyric><text>a</text><elision/><text>e</text></lyric>"),
        "reordered",
    ),
    "a pedal change is a release and a start": (
        "1.0",
        direction(tag("pedal", type="change")),
        direction(tag("pedal", type="stop"), tag("pedal", type="start")),
        "replaced moved",
    ),
    "half pedalling": (
        "1.1",
        tag("sound", damper_pedal="0.0", soft_pedal="50"),
        tag("sound", damper_pedal="no", soft_pedal="yes"),
        "replaced",
    ),
    "a numeral becomes a function": (
        "3.1",
        tag("harmony", '<numeral><numeral-root text="V">5</numeral-root></numeral>', KIND),
        tag("harmony", "<function>V</function>", KIND),
        "replaced",
    ),
    "an altered numeral goes with what belongs to it": (
        "3.1",
        tag(
            "harmony",
            ROOT + KIND,
            "<numeral><numeral-root>2</numeral-root><numeral-alter>-1</numeral-alter></numeral>",
            "<kind>minor</kind>" + BASS,
        ),
        tag("harmony", ROOT, KIND),
        "dropped",
    ),
    "an accidental does not pass to another ornament": (
        "3.0",
        marked("<ornaments><turn/><haydn/><accidental-mark>flat</accidental-mark></ornaments>"),
        marked("<ornaments><turn/></ornaments>"),
        "dropped",
    ),
    "a default does not take the place of a value": (
        "2.0",
        note('<beam number="1">begin</beam><beam number="7">end</beam>'),
        note('<beam number="1">begin</beam>'),
        "dropped",
    ),
    "a grace note stays one": (
        "3.0",
        tag("note", "<grace/><cue/>", PITCH),
        tag("note", "<grace/>", PITCH),
        "dropped",
    ),
    "what takes no time is a grace note, or nothing": (
        "4.0",
        tag("note", PITCH, "<duration>0</duration>") + steps("forward", "0", note()),
        tag("note", "<grace/>", PITCH) + note(),
        "replaced dropped",
    ),
    "a chord symbol without a kind stays": (
        "4.0",
        tag("harmony", ROOT, BASS),
        tag("harmony", ROOT, "<kind>other</kind>", BASS),
        "supplied",
    ),
    "only the brackets that are there make an accidental editorial": (
        "1.0",
        note(tag("accidental", "flat", parentheses="no", bracket="yes")),
        note(tag("accidental", "flat", editorial="yes")),
        "replaced dropped",
    ),
    "attributes are put in order before they are split": (
        "1.1",
        tag("attributes", "<staves>2</staves>", key("1", number=1), key("2", number=2)),
        tag("attributes", key("1", number=1))
        + tag("attributes", key("2", number=2), "<staves>2</staves>"),
        "reordered moved",
    ),
    "an end of an unknown type takes the other end with it": (
        "4.0",
        "".join(
            direction(tag("wedge", type=each))
            for each in ("cresc", "stop", "crescendo", "stop", "diminuendo", "end")
        ),
        "".join(direction(tag("wedge", type=each)) for each in ("crescendo", "stop")),
        "dropped",
    ),
    "a middle piece is no end, even if the span has none": (
        "2.0",
        "".join(direction(tag("dashes", type=each)) for each in ("start", "continue")),
        direction(tag("dashes", type="start")),
        "dropped",
    ),
    "a tie does without its number": (
        "3.1",
        marked(*(tag("tied", type="start", number=n) for n in range(1, 8))),
        marked(*(tag("tied", type="start", number=n) for n in range(1, 7)), '<tied type="start"/>'),
        "dropped",
    ),
    "a chord symbol keeps its time": (
        "1.0",
        tag("harmony", ROOT, KIND, "<offset>1</offset>") + note() + note(),
        steps("forward", "1", tag("harmony", ROOT, KIND)) + note() + note(),
        "moved dropped",
    ),
    "a tempo keeps its time, outside a chord": (
        "1.1",
        note() + tag("sound", "<offset>-0.5</offset>", tempo=60) + note(before="<chord/>"),
        note() + note(before="<chord/>") + steps("backup", "0.5", tag("sound", tempo=60)),
        "moved dropped",
    ),
    "a tempo keeps the time that its direction gave it": (
        "1.1",
        direction("<coda/>", after='<offset sound="yes">1</offset><sound tempo="60"/>') + note(),
        direction("<coda/>", after="<offset>1</offset>")
        + steps("forward", "1", '<sound tempo="60"/>')
        + note(),
        "moved dropped",
    ),
    "the middle of a span goes alone": (
        "2.0",
        "".join(direction(tag("dashes", type=each)) for each in ("start", "continue", "stop")),
        "".join(direction(tag("dashes", type=each)) for each in ("start", "stop")),
        "dropped",
    ),
    "an ending that loses its start loses its stop": (
        "4.0",
        tag("barline", tag("ending", number=1, type="start"), location="front")
        + tag("barline", tag("ending", number=1, type="discontinue")),
        "<barline/>",
        "dropped",
    ),
    "the damper stays, whatever its number": (
        "3.0",
        direction(tag("pedal", type="sostenuto", number=1), tag("pedal", type="start", number=2))
        + direction(tag("pedal", type="stop", number=1))
        + note()
        + direction(tag("pedal", type="stop", number=2)),
        direction(tag("pedal", type="start")) + note() + direction(tag("pedal", type="stop")),
        "dropped",
    ),
    "a slur between voices may stop before it starts": (
        "3.1",
        marked(tag("slur", type="stop", number=9)) + marked(tag("slur", type="start", number=9)),
        marked(tag("slur", type="stop", number=6)) + marked(tag("slur", type="start", number=6)),
        "renamed",
    ),
    "a slur for which no number is free goes at both ends": (
        "3.1",
        "".join(
            marked(*(tag("slur", type=end, number=n) for n in range(1, 8)))
            for end in ("start", "stop")
        ),
        "".join(
            marked(*(tag("slur", type=end, number=n) for n in range(1, 7)))
            for end in ("start", "stop")
        ),
        "dropped",
    ),
}


@pytest.mark.parametrize("to, before, after, kinds", CHANGES.values(), ids=CHANGES)
def test_a_change(convert, to, before, after, kinds):
    done = convert(score(before), to)
    assert (done.xml(MEASURE), done.kinds) == (after, set(kinds.split()))
    assert music(done.root)["note"] == music(etree.fromstring(score(before)))["note"]


def test_a_note_that_also_has_a_real_duration_does_not_become_a_grace_note(convert):
    source = note().replace("<duration>", "<duration>0</duration><duration>")
    assert convert(score(source)).xml(MEASURE) == note()


def test_an_element_is_not_kept_for_the_sake_of_a_supplied_child(convert):
    credit = tag("credit", tag("credit-image", source="a.png", type="image/png"))
    done = convert(score(header=credit), "1.1")
    assert (done.xml("//credit"), done.kinds) == ("", {"dropped"})


def test_what_only_the_xsd_of_the_target_declares_goes(convert):
    unit = "<metronome-note><metronome-type>half</metronome-type></metronome-note>"
    done = convert(score(direction(tag("metronome", "<metronome-arrows/>", unit))), "3.1")
    assert done.xml("//metronome") == tag("metronome", unit)


@pytest.mark.parametrize(
    "fault",
    [
        note().replace("<octave>", "<alter>sharp</alter><octave>"),
        "<attributes><divisions>1/3</divisions></attributes>",
        tag("note", PITCH),
    ],
)
def test_what_no_change_can_keep_is_left_and_the_rest_is_mended(convert, fault):
    other = "<attributes><time><beat-type>8</beat-type><beats>6</beats></time></attributes>"
    done = convert(score(fault + other), valid=False)
    assert done.xml("//measure/*[1]") == fault
    assert (done.root.xpath("//time/*/text()"), done.kinds) == (["6", "8"], {"reordered"})


def test_a_doubled_id_is_renamed_with_the_references_that_mean_it(convert):
    entry = (
        '<score-part id="P"><part-name/><score-instrument id="I"><instrument-name/>'
        '</score-instrument><midi-instrument id="I"/></score-part>'
    )
    parts = '<part id="P"><measure number="1"/></part>' * 2
    done = convert(tag("score-partwise", tag("part-list", entry * 2), parts))
    assert done.root.xpath("//@id") == ["P", "I", "I", "P-2", "I-2", "I-2", "P", "P-2"]


@pytest.mark.parametrize(
    "ids, expected",
    [
        (["A", "I", "a", "B", "I", "b"], "A I I B I-2 I-2 A a I B b I-2"),
        (["1", "1", "a", "B", "B", "b"], "id1 id1-2 id1-2 B B-2 B-2 id1 a id1-2 B b B-2"),
        (["A", "I", "A", "B", "J", "J"], "A I I B J J A A-2 I B J-2 J"),
    ],
    ids=["two instruments", "a part and its instrument", "a note"],
)
def test_a_reference_to_a_doubled_id_means_the_right_kind_in_its_own_part(convert, ids, expected):
    entries = parts = ""
    for part, instrument, own in (ids[:3], ids[3:]):
        declared = tag("score-instrument", "<instrument-name/>", id=instrument)
        midi = tag("midi-instrument", id=instrument)
        entries += tag("score-part", "<part-name/>", declared, midi, id=part)
        played = note(tag("instrument", id=instrument)).replace("<note>", f'<note id="{own}">')
        parts += tag("part", tag("measure", played, number=1), id=part)
    done = convert(tag("score-partwise", tag("part-list", entries), parts, version="4.0"))
    assert done.root.xpath("//@id") == expected.split()


def test_a_new_id_is_none_that_the_score_has(convert):
    done = convert(score(tag("sound", id="id1")).replace('"P1"', '"#1"'))
    assert done.root.xpath("//@id") == ["id1-2", "id1-2", "id1"]


def test_a_comment_follows_what_is_moved_out(convert):
    before = direction("<symbol>a<!--1--></symbol>", after="<!--2--><sound><!--3--></sound>")
    done = convert(score(before + "<!--4-->"), "3.0")
    assert done.kinds == {"dropped", "moved"}
    assert [each.text for each in done.root.xpath("//comment()")] == ["1", "2", "3", "4"]
